//! Normal subgroups, and what Clifford's theorem makes of them.
//!
//! An irreducible module, restricted to a normal subgroup, is a direct sum of conjugate irreducible
//! modules. The way in which it falls apart shows whether the group is semilinear, a tensor product,
//! imprimitive, or the normaliser of an extraspecial group. This file finds likely normal subgroups and
//! offers each restriction to those four reductions. See Holt, Leedham-Green, O'Brien and Rees,
//! *Computing matrix group decompositions with respect to a normal subgroup*.

use std::ops::Range;

use super::{Attempt, Subject, extraspecial, imprimitive, semilinear, tensor};
use crate::arithmetic::linear::{Blocks, LinearAlgebra, Subspace};
use crate::black_box::{Mixer, Outcome};
use crate::matrix::chain::{Work, prime_order_power};
use crate::matrix::module::{Module, Peak};
use crate::{Context, GeneralLinear, GroupBackend, MatrixBackend, Result};

/// How many normal subgroups are tried at low, medium and high effort. Each costs a run of the MeatAxe,
/// which a nearly simple group pays in vain, so low effort tries few.
pub(super) const ROUNDS: [usize; 3] = [4, 24, 24];
/// How many random elements of prime order go into one blind descent; see [`search`]. Each is one more
/// chance to enter a proper normal subgroup, and costs a long power.
const DESCENT: usize = 4;
/// How many random elements are used to conjugate an element towards its normal closure. They should
/// generate the group, and each costs a draw and an inverse. Too few only waste the round.
const CONJUGATORS: usize = 6;

/// The module, restricted to a subgroup that is likely to be normal. Normality is not proved, so each
/// reduction checks the structure that it derives from this on the generators of the group.
pub(crate) struct Restriction<'a, M: MatrixBackend> {
    pub whole: Module<'a, M>,
    /// An irreducible submodule, with its peak and the rows that span it.
    pub constituent: Module<'a, M>,
    pub peak: Peak<M>,
    pub rows: M::Matrix,
    /// If the module seems to be a direct sum of copies of the constituent, the standard bases of the
    /// copies, one below the other.
    pub copies: Option<M::Matrix>,
}

type Use<'u, M, T> = dyn FnMut(&Restriction<M>, &mut Context) -> Result<Option<T>> + 'u;

/// Looks for normal subgroups, and offers each to the reductions that need one.
pub(super) fn by_normal_subgroup<M: MatrixBackend + 'static>(
    subject: &mut Subject<M>,
    work: &mut Work<M>,
) -> Attempt<M> {
    let subject = &*subject;
    let found = search(
        &subject.module,
        0..subject.effort.pick(ROUNDS),
        work.run,
        &mut |restriction, context| {
            let methods =
                [semilinear::over_centre, tensor::split, imprimitive::split, extraspecial::split];
            for method in methods {
                if let Some(series) = method(subject, restriction, context)? {
                    return Ok(Some(series));
                }
            }
            Ok(None)
        },
    );
    found.map(Outcome::of_search)
}

/// Offers restrictions to likely normal subgroups to `use_it`, until that function returns a result.
///
/// Round 0 takes the normal closure of a random commutator. The other rounds use Babai and Beals's
/// blind descent, which replaces x by [x, y] for several y of prime order: a commutator lies in a
/// proper normal subgroup if either of its two elements does.
pub(crate) fn search<M: MatrixBackend, T>(
    module: &Module<M>,
    rounds: Range<usize>,
    context: &mut Context,
    use_it: &mut Use<M, T>,
) -> Result<Option<T>> {
    let (matrices, d) = (module.matrices(), module.dimension());
    let gl = GeneralLinear::new(matrices.clone(), d);
    let mut mixer = Mixer::new(&gl, module.generators(), 0);
    mixer.mix(&gl, context)?;
    let mut draw = |context: &mut Context| mixer.next_independent(&gl, context.random()).clone();
    for round in rounds.clone() {
        context.checkpoint("seeking a normal subgroup", round as u64, Some(rounds.end as u64))?;
        let mut x = match round {
            0 => gl.commutator(&draw(context), &draw(context)),
            _ => gl.identity(),
        };
        for _ in 0..if round == 0 { 0 } else { DESCENT } {
            let y = prime_order_power(&gl, &draw(context), context)?;
            let commutator = gl.commutator(&x, &y);
            if !matrices.is_scalar(&commutator) {
                x = commutator;
            } else if matrices.is_scalar(&x) {
                x = y;
            }
        }
        if matrices.is_scalar(&x) {
            continue;
        }
        // An abelian subgroup needs enough elements to tell d eigenspaces apart.
        let (count, mut closure) = (4 + 2 * d.ilog2() as usize, vec![x]);
        let conjugators = [0; CONJUGATORS].map(|_| draw(context)).map(|g| [gl.invert(&g), g]);
        for last in 0..2 * count {
            let [inverse, g] = &conjugators[context.random().index(CONJUGATORS)];
            let conjugate = matrices.sandwich(inverse, &closure[last], g);
            closure.push(gl.multiply(&conjugate, &closure[context.random().index(last + 1)]));
        }
        let restriction = restrict(Module::new(matrices, closure.split_off(count))?, context)?;
        if let Some(found) = use_it(&restriction, context)? {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

fn restrict<'a, M: MatrixBackend>(
    whole: Module<'a, M>,
    context: &mut Context,
) -> Result<Restriction<'a, M>> {
    let (matrices, d) = (whole.matrices(), whole.dimension());
    let (constituent, peak, rows) = whole.minimal_submodule(context)?;
    let (k, mut copies) = (constituent.dimension(), None);
    if d % k == 0 && (k < d || peak.degree() > 1) {
        let standard = peak.standard(&constituent, context)?;
        let seeds = matrices.nullspace(&peak.evaluate(&whole)?);
        let (mut span, mut bases) = (Subspace::new(matrices, d), Vec::new());
        for seed in (0..matrices.shape(&seeds).0).map(|i| matrices.row(&seeds, i)) {
            if !span.contains(&seed)? {
                let basis = standard.replay(&whole, seed);
                (0..k).for_each(|i| _ = span.take(&mut matrices.row(&basis, i)));
                bases.push(basis);
            }
        }
        copies = (span.is_everything() && bases.len() * k == d).then(|| matrices.pile(&bases));
    }
    Ok(Restriction { whole, constituent, peak, rows, copies })
}
