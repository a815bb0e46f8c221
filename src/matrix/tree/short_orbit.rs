//! Groups with a short orbit of points or of larger subspaces.
//!
//! The orbit is listed, as one level of a stabiliser chain. The stabiliser is reducible, and goes back
//! to the reductions as a group of its own.

use super::{Attempt, Piece, Subject};
use crate::black_box::Outcome;
use crate::matrix::chain::{Candidates, OrbitLevel, Series, Work};
use crate::{Entry, FieldBackend, MatrixBackend};

/// The most points or subspaces in an orbit that is listed, at low, medium and high effort. Each is
/// about a hundred times the last, which is the step between efforts. The last is about what [`MEMORY`]
/// holds at 256 bytes for each point.
const LONGEST: [usize; 3] = [400, 40_000, 1 << 22];
/// The operations that listing an orbit of subspaces may cost for each generator, at each effort. One
/// image counts as d³ operations. The search for a short orbit grows as the square root of this budget,
/// and the last value keeps a fruitless search to some seconds.
const SUBSPACE_WORK: [f64; 3] = [0.0, 4e9, 1e11];
/// The most bytes that a listed orbit may take: one gibibyte, which an ordinary computer can spare.
const MEMORY: usize = 1 << 30;
/// What a listed point takes besides its entries: 16 bytes to point to them, 8 in the Schreier tree, 16
/// to 32 in the hash table, and the allocator's own.
const BYTES_PER_POINT: usize = 64;

pub(super) fn of_points<M: MatrixBackend + 'static>(
    subject: &mut Subject<M>,
    work: &mut Work<M>,
) -> Attempt<M> {
    let (gl, bits) = (subject.view.group(), subject.view.matrices.field().size().bits() as usize);
    let limit =
        subject.effort.pick(LONGEST).min(MEMORY / (BYTES_PER_POINT + gl.dimension() * bits / 8));
    match subject.candidates.shortest(&gl, subject.module.generators(), limit, work.run)? {
        Some(point) => list(subject, point, limit, work),
        None => Ok(Outcome::Unlucky),
    }
}

/// For groups such as the double cover of Sₙ on its spin module, where no large subgroup fixes a
/// vector.
pub(super) fn of_subspaces<M: MatrixBackend + 'static>(
    subject: &mut Subject<M>,
    work: &mut Work<M>,
) -> Attempt<M> {
    let (gl, bits) = (subject.view.group(), subject.view.matrices.field().size().bits() as usize);
    let d = gl.dimension();
    let affordable = (subject.effort.pick(SUBSPACE_WORK) / (d as f64).powi(3)) as usize;
    let limit = affordable
        .min(MEMORY / (BYTES_PER_POINT + d * d * bits / 16))
        .min(subject.effort.pick(LONGEST));
    if limit < d {
        return Ok(Outcome::Unlucky);
    }
    match Candidates::subspaces().shortest(&gl, subject.module.generators(), limit, work.run)? {
        Some(point) => list(subject, point, limit, work),
        None => Ok(Outcome::Unlucky),
    }
}

fn list<M: MatrixBackend + 'static>(
    subject: &Subject<M>,
    point: Vec<Entry<M>>,
    limit: usize,
    work: &mut Work<M>,
) -> Attempt<M> {
    let (view, mut level) = (subject.view, OrbitLevel::new(subject.view, point, limit));
    let is_short = level.extend(subject.generators, work)?;
    let series = || Series::new("short orbit", view).then(level).then(Piece::new(view.clone()));
    Ok(Outcome::of_search(is_short.then(series)))
}
