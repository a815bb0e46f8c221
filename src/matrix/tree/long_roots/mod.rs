//! Groups of Lie type in their own characteristic, on any irreducible module.
//!
//! The group acts on the conjugates of a long root subgroup, and the stabiliser is a parabolic subgroup
//! QL, with unipotent radical Q and Levi factor L. The subspaces V ⊃ [V, Q] ⊃ [V, Q, Q] ⊃ … form a
//! *flag* that QL preserves, so the orbit can be seen as an orbit of flags. Most flags in it are
//! *opposite* to the first, that is, their terms are complements of its terms. Q acts regularly on the
//! opposite flags, so it supplies coset representatives and the orbit need not be listed. The
//! stabiliser is reducible, and goes back to the reductions.
//!
//! The idea is that of Kantor and Magaard, *Black box exceptional groups of Lie type*, but here linear
//! algebra finds the element of Q between two flags.

mod counts;
mod flags;
mod level;
mod search;

use self::counts::Conjugates;
use self::flags::Grading;
use self::level::Flags;
use self::search::{Neighbours, centralising, unipotent_elements};
use super::radical::Radical;
use super::stabiliser::Draws;
use super::{Attempt, Piece, Subject};
use crate::black_box::naming::Lie;
use crate::black_box::simple_groups::LieFamily;
use crate::black_box::{Effort, Outcome};
use crate::matrix::chain::{Element, Layers, Node, Series, Work};
use crate::traits::run::Rigour;
use crate::{FieldBackend, GroupBackend, MatrixBackend, Result};

/// How many candidates for a long root element are tried. A candidate may turn out to be a short root
/// element, or no root element at all. Few are tried because each repeats the whole search, and the
/// next effort tries again.
const ATTEMPTS: usize = 3;
/// How many times more commutators are sought, while those found generate too small a radical. A true
/// root element should need few, and a false one pays for them all.
const HELPINGS: usize = 4;
/// How many elements are sought beyond the dimension of the space that they should span. With s spare
/// ones, uniform vectors fail to span with probability below 2⁻ˢ, here 1/64.
const SPARE: usize = 6;
/// How many random elements are tried in search of one that takes the flag to an opposite flag. At
/// least a quarter of the flags are opposite, so with a true flag all fail with probability below
/// 10⁻¹².
const OPPOSITE_DRAWS: usize = 100;

pub(super) fn split<M: MatrixBackend + 'static>(
    subject: &mut Subject<M>,
    work: &mut Work<M>,
) -> Attempt<M> {
    if work.run.rigour == Rigour::Proof {
        return Ok(Outcome::Never);
    }
    if subject.effort == Effort::Low {
        return Ok(Outcome::Unlucky);
    }
    let p = subject.view.matrices.field().characteristic();
    let Some(group) = subject.name(work.run)?.and_then(Lie::of).filter(|group| group.p == p) else {
        return Ok(Outcome::Never);
    };
    let mut draws = Draws::new(subject.view, subject.generators, work)?;
    for _ in 0..ATTEMPTS {
        if let Some(series) = attempt(&group, &mut draws, work)? {
            return Ok(Outcome::Applies(series));
        }
    }
    Ok(Outcome::Unlucky)
}

fn attempt<M: MatrixBackend + 'static>(
    group: &Lie,
    draws: &mut Draws<M>,
    work: &mut Work<M>,
) -> Result<Option<Series<M>>> {
    let (view, ambient) = (draws.view, work.ambient);
    let mut stabiliser = Piece::new(view.clone());
    let Some((conjugates, mut grading, radical)) = radical(group, draws, &mut stabiliser, work)?
    else {
        return Ok(None);
    };
    for _ in 0..OPPOSITE_DRAWS {
        let (away, _) = draws.next(work)?;
        if grading.start_from(&away.value) {
            let openers =
                (1..conjugates.openers(work.run.error_bound())).map(|_| Ok(draws.next(work)?.0));
            let openers =
                [Ok(ambient.identity())].into_iter().chain(openers).collect::<Result<_>>()?;
            let (simple, count, home) = (group.name(), conjugates.count, ambient.invert(&away));
            let level = Flags { simple, count, grading, radical, away, home, openers };
            return Ok(Some(Series::new("long roots", view).then(level).then(stabiliser)));
        }
    }
    Ok(None)
}

type Found<M> = Option<(Conjugates, Grading<M>, Layers<M>)>;

/// The unipotent radical of the normaliser of some long root subgroup. If generators of the normaliser
/// are found on the way, the piece `stabiliser` is started with them.
fn radical<M: MatrixBackend + 'static>(
    group: &Lie,
    draws: &mut Draws<M>,
    stabiliser: &mut Piece<M>,
    work: &mut Work<M>,
) -> Result<Found<M>> {
    let (view, commuting) = (draws.view, Conjugates::of(group, true));
    let unipotents = unipotent_elements(group, draws, work)?;
    let point = unipotents.iter().find_map(|u| u.only_point(&view.matrices));
    let roots = unipotents.into_iter().map(|u| u.of_prime_order(view, work.ambient));
    let Some(root) = roots.min_by_key(|x| x.support(&view.matrices)) else { return Ok(None) };
    let wanted = commuting.dimension + group.exponent as usize + SPARE;
    let fixing = match point {
        Some(point) if commuting.is_of_rank_one => {
            draws.fixing(&point, (&commuting.count, None), work)?
        }
        None if commuting.is_of_rank_one => return Ok(None),
        _ if group.family == LieFamily::TwistedF4 => {
            centralising(&root, group, wanted, draws, work)?
        }
        _ => {
            // If a conjugate of the root element is not opposite to it, their commutator lies in Q. In
            // the symplectic and unitary groups this commutator is always trivial, but then those
            // conjugates generate nearly all of the normaliser.
            let mut neighbours = Neighbours::new(root, group, draws, work)?;
            neighbours.collect(wanted, draws, work)?;
            if !neighbours.commutators.is_empty() {
                return by_commutators(group, neighbours, draws, work);
            }
            neighbours.commuting
        }
    };
    stabiliser.start(fixing.clone(), work)?;
    let (known, rank) = (stabiliser.radical(), commuting.dimension * group.exponent as usize);
    let Some(grading) = Grading::new(view, &known) else { return Ok(None) };
    Ok(close(&grading, known, &fixing, rank, work)?.map(|layers| (commuting, grading, layers)))
}

fn by_commutators<M: MatrixBackend + 'static>(
    group: &Lie,
    mut neighbours: Neighbours<M>,
    draws: &mut Draws<M>,
    work: &mut Work<M>,
) -> Result<Found<M>> {
    let conjugates = Conjugates::of(group, false);
    let rank = conjugates.dimension * group.exponent as usize;
    for helping in 1..=HELPINGS {
        let more = (helping * rank + SPARE).saturating_sub(neighbours.commutators.len());
        neighbours.collect(more, draws, work)?;
        let known = Vec::from_iter(&neighbours.commutators);
        // Too few commutators may give a flag whose block sizes are not symmetric.
        if let Some(grading) = Grading::new(draws.view, &known)
            && let Some(layers) = close(&grading, known, &neighbours.commutators, rank, work)?
        {
            return Ok(Some((conjugates, grading, layers)));
        }
    }
    Ok(None)
}

fn close<M: MatrixBackend + 'static>(
    grading: &Grading<M>,
    known: Vec<&Element<M>>,
    normaliser: &[Element<M>],
    rank: usize,
    work: &mut Work<M>,
) -> Result<Option<Layers<M>>> {
    Radical { known, normaliser, rank }.close(&grading.view.matrices, &|g| grading.band(g), work)
}
