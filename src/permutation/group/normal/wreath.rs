//! The normal structure of the base of a wreath product, from that of its local group L.
//!
//! A chief factor of L that is not central gives a single chief factor of the wreath product, since the
//! action of the base tells its copies apart. A central factor gives the permutation module of the top,
//! which may split further.

use super::centraliser::centraliser;
use super::{ChiefFactor, Link, MeatAxe, refine};
use crate::arithmetic::number_theory::Order;
use crate::black_box::simple_groups::SimpleGroup;
use crate::black_box::{Overgroup, Rows};
use crate::permutation::group::Subgroup;
use crate::permutation::group::factors::Composer;
use crate::traits::error::MISSED_ELEMENTS;
use crate::traits::run::Run;
use crate::{Error, FromImages, PermutationGroup, Result};

/// The largest dimension of a permutation module that is given to the MeatAxe. At four bytes an entry,
/// each of its matrices then takes a gigabyte.
const LARGEST_MODULE: u64 = 1 << 14;

/// The chief factors of a local group.
pub(in crate::permutation::group) struct LocalFactors {
    /// The index of its derived subgroup.
    pub index: Order,
    /// Those below that, from the top down, each with whether it is central.
    derived: Vec<(ChiefFactor, bool)>,
}

impl LocalFactors {
    pub fn new<P: FromImages>(
        local: &PermutationGroup<P>,
        meataxe: &dyn MeatAxe,
        composer: &mut Composer,
    ) -> Result<Self> {
        let (backend, actors) = (local.backend(), local.generators());
        let derived = local.derive(&mut composer.run)?;
        let index = local.order().divided_by(derived.order()).ok_or(MISSED_ELEMENTS)?;
        let (steps, run) = (composer.steps(&derived)?, &mut composer.run);
        run.rely_on(derived.certainty());
        let links = refine(local, Subgroup::new(Vec::new(), Order::ONE), steps, actors, run)?;
        let mut derived = Vec::new();
        for (i, Link { factor, multiplicity, generators, action, .. }) in links.iter().enumerate() {
            let is_central = match (*factor, multiplicity) {
                (SimpleGroup::Cyclic(prime), 2..) => {
                    let factors = meataxe.factors(prime, action, run)?.into_iter();
                    derived
                        .extend(factors.map(|(d, is)| (ChiefFactor::new(*factor, d as u64), is)));
                    continue;
                }
                (SimpleGroup::Cyclic(2), _) => true,
                (SimpleGroup::Cyclic(_), _) => {
                    let lower = run.group(backend, Link::term(&links[i + 1..]), None)?;
                    let is_fixed =
                        |x| actors.iter().all(|g| lower.contains(&backend.commutator(x, g)));
                    generators.iter().all(is_fixed)
                }
                _ => false,
            };
            derived.push((ChiefFactor::new(*factor, *multiplicity), is_central));
        }
        Ok(Self { index, derived })
    }

    /// The chief factors in the base, from the top down. `module` gives the dimensions of the
    /// composition factors of the permutation module for a prime. For the modules that come from L/L′,
    /// the first `skipped` of those are left out.
    pub fn on_blocks(
        &self,
        blocks: usize,
        skipped: usize,
        mut module: impl FnMut(u64) -> Result<Vec<usize>>,
    ) -> Result<Vec<ChiefFactor>> {
        let above = ChiefFactor::of_prime_orders(&self.index).map(|it| (it, true, skipped));
        let (mut found, mut known) = (Vec::new(), std::collections::BTreeMap::new());
        for (it, is_central, skipped) in above.chain(self.derived.iter().map(|it| (it.0, it.1, 0)))
        {
            let (SimpleGroup::Cyclic(prime), true) = (it.factor, is_central) else {
                found.push(ChiefFactor::new(it.factor, it.multiplicity * blocks as u64));
                continue;
            };
            let dimensions = known.remove(&prime).map_or_else(|| module(prime), Ok)?;
            found.extend(
                dimensions[skipped..].iter().map(|&d| ChiefFactor::new(it.factor, d as u64)),
            );
            known.insert(prime, dimensions);
        }
        Ok(found)
    }
}

/// The dimensions of the factors of the permutation module of a giant, from the top down. The first
/// is the sum of the coordinates.
pub(in crate::permutation::group) fn giant_module(degree: usize, prime: u64) -> Vec<usize> {
    match (degree as u64).is_multiple_of(prime) {
        true => vec![1, degree - 2, 1],
        false => vec![1, degree - 1],
    }
}

/// The permutation matrices of the generators.
pub(in crate::permutation::group) fn permutation_module<P: FromImages>(
    group: &PermutationGroup<P>,
) -> Result<Vec<Rows>> {
    let (backend, degree) = (group.backend(), group.backend().degree());
    Error::check_limit("the dimension of a permutation module", degree as u64, LARGEST_MODULE)?;
    let unit = |i| (0..degree as u32).map(|j| u32::from(i == j)).collect();
    Ok(group
        .generators()
        .iter()
        .map(|g| backend.images(g).into_iter().map(unit).collect())
        .collect())
}

/// The product of the minimal normal subgroups that are not central, and that of the others.
pub(in crate::permutation::group) fn split_socle<P: FromImages>(
    local: &PermutationGroup<P>,
    meataxe: &dyn MeatAxe,
    composer: &mut Composer,
) -> Result<[PermutationGroup<P>; 2]> {
    let (backend, generators) = (local.backend(), local.socle_by(meataxe, composer)?.generators);
    let run: &mut Run = &mut composer.run;
    let commutators = |x| local.generators().iter().map(move |g| backend.commutator(x, g));
    let moved = local.close_normally(generators.iter().flat_map(commutators).collect(), run)?;
    run.rely_on(moved.certainty());
    let socle = run.group(backend, generators, None)?;
    Ok([moved, centraliser(socle, local.generators(), run)?])
}
