//! Plain stabiliser chains, for matrix groups that act on few points.

use num_bigint::BigUint;

use super::{Candidates, OrbitChain, Series, Torus, View, Work};
use crate::black_box::tree::{Node, complete};
use crate::black_box::{Traced, Tracing};
use crate::traits::run::Run;
use crate::{Certainty, Entry, Error, GeneralLinear, MatrixBackend, Result};

/// The most points in an orbit that is listed for the sake of a proof: when no proof was demanded, and
/// when one was. Higher limits prove more orders, but Schreier's test sifts several elements for each
/// point.
const PROOF_ORBITS: [usize; 2] = [1 << 11, 1 << 20];

/// The order, from a stabiliser chain on points followed by the scalars. The chain is complete as soon
/// as it reaches the order of an `overgroup`.
pub(crate) fn plain_order<M: MatrixBackend + 'static>(
    gl: &GeneralLinear<M>,
    generators: &[M::Matrix],
    overgroup: &BigUint,
    run: &mut Run,
) -> Result<(BigUint, Certainty)> {
    order_from(gl, generators, (None, usize::MAX), Some(overgroup), run)
}

/// The order, if the group has a short orbit and a proof comes cheap.
pub(crate) fn proved_small_order<M: MatrixBackend + 'static>(
    gl: &GeneralLinear<M>,
    generators: &[M::Matrix],
    run: &mut Run,
) -> Result<Option<BigUint>> {
    let limit = PROOF_ORBITS[usize::from(run.demands_proof())];
    let Some(point) = Candidates::new().shortest(gl, generators, limit, run)? else {
        return Ok(None);
    };
    match order_from(gl, generators, (Some(point), limit), None, run) {
        Ok((order, certainty)) => Ok(certainty.is_proved().then_some(order)),
        Err(Error::Interrupted) => Err(Error::Interrupted),
        Err(_) => Ok(None),
    }
}

fn order_from<M: MatrixBackend + 'static>(
    gl: &GeneralLinear<M>,
    generators: &[M::Matrix],
    (first_point, longest_orbit): (Option<Vec<Entry<M>>>, usize),
    overgroup: Option<&BigUint>,
    run: &mut Run,
) -> Result<(BigUint, Certainty)> {
    let view = View::natural(gl);
    let mut chain = Series::new("orbits", &view)
        .then(OrbitChain::new(&view, first_point, longest_orbit))
        .then(Torus::scalars(&view));
    let work = &mut Work { ambient: &Tracing(gl.clone()), methods: None, run };
    let certainty = complete(&mut chain, &Traced::generators(generators), overgroup, work)?;
    Ok((chain.order(), certainty))
}
