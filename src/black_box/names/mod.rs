//! The name of a group up to isomorphism, such as `S4`, `PGL(2,9)` or `C2 x A5`.
//!
//! A name is given only for a reason that determines the group: its composition factors, relations
//! among some elements, or the orders of subgroups. Chance decides only whether a reason is found. The
//! cheap reasons are tried first, and the expensive ones only on a group of small *weight*, which is
//! the size of an element times the number of bits in the order.

mod classical;
mod cosets;
mod name;
mod products;
mod shape;
mod simple;
mod solvable;

use num_bigint::BigUint;
use num_traits::Zero;

pub use name::Name;
pub(crate) use simple::{Extension, general_linear, of_factors};

use super::group::{Description, Group, Properties};
use super::tree::Backend;
use super::{Effort, Factors, Overgroup, commute, long_power};
use crate::traits::run::Run;
use crate::{Certainty, Context, Error, Result};

/// The largest weight of a group for which subgroups are built to find a name. For permutations, the
/// weight is about the operations in one sift or one long power, and a subgroup takes many of those.
/// Higher limits would name more groups, but slow down every description.
const FOR_SUBGROUPS: f64 = (1 << 20) as f64;
/// The largest weight for which a chief series is computed, to print the shape. A series also builds a
/// few subgroups, so the limit is the same.
const FOR_SERIES: f64 = (1 << 20) as f64;
/// The largest weight for which a search for direct factors or a natural action is made. It is lower
/// because such a search builds hundreds of subgroups.
const FOR_SEARCH: f64 = (1 << 15) as f64;
/// The factor by which the weight is raised if subgroups need recognition trees, which take many more
/// products than stabiliser chains do. It is a rough estimate, and decides only whether a name or a
/// shape is sought.
pub(crate) const DEARER: usize = 64;
/// How many uniform elements are drawn in search of one of a given kind. A kind that makes up a share s
/// of the group is missed with probability about e^(−400s), which only costs the name.
const DRAWS: usize = 400;
/// A group with more generators than this is given this many random ones instead, if they generate it.
/// They all lie in a given subgroup of index 2 once in 4,096 times, and have only 66 commutators.
const FEW_GENERATORS: usize = 12;

/// A name, if one was found, with how sure it is.
pub(crate) type Named = (Option<Name>, Certainty);

/// The name and the shape of a group that is otherwise `described`.
pub(crate) fn identify<G: Backend>(
    group: &Group<G>,
    described: &Description,
    run: &mut Run,
) -> Result<(Option<Name>, String)> {
    let (answers, factors) = (group.answers(run)?, &described.factors);
    let name = within_reach(run.trust(|context| answers.name(group, described, context)))?;
    let series = if described.is_nilpotent || factors.as_simple().is_some() {
        // Any order of the primes gives a chief series, and a long series is not printed anyway.
        let few = |(it, copies): (&super::Factor, u64)| {
            vec![(it.clone(), 1); copies.min(shape::MOST_TERMS as u64 + 1) as usize]
        };
        Some(Vec::from_iter(factors.iter().flat_map(few)))
            .filter(|it| it.len() <= shape::MOST_TERMS)
    } else if answers.weight_of_series(group) <= FOR_SERIES {
        let series = |context: &mut Context| {
            answers.chief_factors(group, context).map(|it| (Some(it.factors), it.certainty))
        };
        within_reach(run.trust(series))?
    } else {
        None
    };
    Ok((name, series.map_or_else(|| shape::unspecified(factors), |it| shape::of_series(&it))))
}

/// A group that cannot be worked out far enough is left without a name.
fn within_reach<T>(found: Result<Option<T>>) -> Result<Option<T>> {
    match found {
        Err(Error::OutOfReach(_) | Error::Limit { .. } | Error::NoProof(_) | Error::Algebra(_)) => {
            Ok(None)
        }
        found => found,
    }
}

/// The name of a group that is part of another.
pub(crate) fn name_of<G: Backend>(group: &Group<G>, run: &mut Run) -> Result<Option<Name>> {
    run.rely_on(group.certainty());
    let factors = run.trust(|context| group.factors_given_order(context))?;
    let described = group.decide(factors, run)?;
    run.trust(|context| group.answers(context)?.name(group, &described, context))
}

/// The name of any group. More can be recognised in a permutation group, so a faithful action on few
/// points is used if one is found cheaply.
pub(crate) fn name<G: Backend>(
    group: &Group<G>,
    described: &Description,
    context: &mut Context,
) -> Result<Named> {
    let (run, size) = (&mut Run::new(context), group.backend().element_size());
    let mut name = of_factors(&described.factors, described.is_perfect);
    if name.is_none() {
        let is_light = size as f64 * group.order().log2() <= FOR_SEARCH;
        name = match if is_light { group.as_permutations(&[Effort::Low], run)? } else { None } {
            Some(it) => run.trust(|context| it.answers(context)?.name(&it, described, context))?,
            None => by_subgroups(group, described, DEARER * size, run)?,
        };
    }
    Ok((name, run.certainty()))
}

/// The name of a group whose composition factors do not determine it, and whose elements have this
/// `size`.
pub(crate) fn by_subgroups<G: Backend>(
    group: &Group<G>,
    described: &Description,
    size: usize,
    run: &mut Run,
) -> Result<Option<Name>> {
    let weight = size as f64 * group.order().log2();
    let is_cheap = weight <= FOR_SUBGROUPS;
    let few = if is_cheap && !described.is_abelian {
        with_few_generators(group, run)?
    } else {
        group.clone()
    };
    let study = Study { group: &few, factors: &described.factors };
    if described.is_abelian {
        return if is_cheap || few.generators().len() < 2 {
            study.abelian(run).map(Some)
        } else {
            Ok(None)
        };
    }
    let mut name = if described.is_solvable { study.dihedral_or_quaternion() } else { None };
    if name.is_none() && is_cheap && !described.is_nilpotent {
        name = study.above_derived(run)?;
    }
    // Only a leaf that can compute centralisers builds its subgroups quickly enough for a search.
    let searches =
        name.is_none() && weight <= FOR_SEARCH && few.centraliser_of_normal(&[], run)?.is_some();
    if searches {
        name = study.direct_product(run)?;
    }
    if name.is_none() {
        name = run.trust(|context| group.answers(context)?.name_by_action(group, context))?;
    }
    if name.is_none() && searches {
        name = study.on_cosets(run)?;
    }
    Ok(name)
}

fn with_few_generators<G: Backend>(group: &Group<G>, run: &mut Run) -> Result<Group<G>> {
    if group.generators().len() > FEW_GENERATORS {
        let sample =
            (0..FEW_GENERATORS).map(|_| group.random_element(run)).collect::<Result<_>>()?;
        let subgroup = group.generated(sample, run)?;
        if subgroup.has_order_of(group) {
            return Ok(subgroup);
        }
    }
    Ok(group.clone())
}

/// A group that is being named.
struct Study<'a, G: Backend> {
    group: &'a Group<G>,
    factors: &'a Factors,
}

impl<G: Backend> Study<'_, G> {
    fn whole(&self, text: impl ToString) -> Name {
        Name::whole(text.to_string(), self.group.order().log2())
    }

    /// The names that follow from the derived subgroup, and a few elements.
    fn above_derived(&self, run: &mut Run) -> Result<Option<Name>> {
        let is_small_solvable = self.factors.is_solvable() && self.group.order().to_u64().is_some();
        if !is_small_solvable && Extension::of(self.factors).is_none() {
            return Ok(None);
        }
        let derived = run.trust(|context| {
            let derived = self.group.answers(context)?.derived_subgroup(self.group, context)?;
            Ok((derived.clone(), derived.certainty()))
        })?;
        match self.factors.is_solvable() {
            true => self.solvable(&derived, run),
            false => self.nearly_simple(derived, run),
        }
    }

    /// Whether a uniform element has the property, within so many draws.
    fn meets(
        &self,
        draws: usize,
        run: &mut Run,
        holds: impl Fn(&G::Element) -> bool,
    ) -> Result<bool> {
        for drawn in 0..draws {
            run.checkpoint("looking for an element", drawn as u64, None)?;
            if holds(&self.group.random_element(run)?) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn power(&self, g: &G::Element, exponent: &BigUint) -> G::Element {
        long_power(self.group.backend(), g, exponent)
    }

    fn is_one(&self, g: &G::Element) -> bool {
        *g == self.group.backend().identity()
    }

    fn centralises(&self, g: &G::Element, subgroup: &Group<G>) -> bool {
        subgroup.generators().iter().all(|h| commute(self.group.backend(), g, h))
    }

    /// Whether g has this order modulo the normal subgroup of the elements that are `trivial`.
    fn has_order(&self, g: &G::Element, order: u64, trivial: impl Fn(&G::Element) -> bool) -> bool {
        let is_killed = |exponent: u64| trivial(&self.group.backend().power(g, exponent));
        let primes = || crate::arithmetic::number_theory::factorise(order).into_iter();
        is_killed(order) && !primes().any(|(prime, _)| is_killed(order / prime))
    }
}

/// The part of a number that is prime to `prime`.
fn prime_to(prime: &BigUint, mut number: BigUint) -> BigUint {
    while (&number % prime).is_zero() {
        number /= prime;
    }
    number
}
