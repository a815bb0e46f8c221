//! Splitting a group into direct factors. By the theorem of Krull and Schmidt, every way of doing so
//! gives the same factors up to isomorphism.
//!
//! Cyclic factors are split off from the centre first. The others are found as centralisers of random
//! normal subgroups.

use num_bigint::BigUint;

use super::{Name, Study, name_of, prime_to};
use crate::Result;
use crate::arithmetic::number_theory::factorise;
use crate::black_box::Overgroup;
use crate::black_box::group::Group;
use crate::black_box::tree::Backend;
use crate::traits::error::MISSED_ELEMENTS;
use crate::traits::run::Run;

/// The most central elements that are tried as a cyclic direct factor, for each prime power. The number
/// is generous because each costs only some powers and a sift, and a miss may cost the name.
const CENTRAL_DRAWS: usize = 64;
/// How many random normal subgroups are tried, in search of one that lies in a direct factor. Each
/// builds several subgroups, and a group that is no direct product pays for them all.
const NORMAL_DRAWS: usize = 40;

impl<G: Backend> Study<'_, G> {
    /// If G = A × B, the centraliser of a large enough part of A is Z(A) × B, and the centraliser of
    /// that is A × Z(B).
    pub(super) fn direct_product(&self, run: &mut Run) -> Result<Option<Name>> {
        let group = self.group;
        let Some((abelian, core)) = without_abelian_factors(group, run)? else { return Ok(None) };
        if !core.has_order_of(group) {
            return Ok(name_of(&core, run)?.map(|name| name.times(abelian)));
        }
        let (order, mut seen) = (group.order().to_biguint(), Vec::<[Group<G>; 2]>::new());
        let primes = group.order().factored().unwrap_or_default().primes().to_vec();
        for attempt in 0..if primes.is_empty() { 0 } else { NORMAL_DRAWS } {
            let source = match seen.len() {
                count @ 1.. if attempt % 2 == 1 => &seen[run.random().index(count)][1],
                _ => group,
            };
            let prime = primes[run.random().index(primes.len())].0.into();
            let cofactor = prime_to(&prime, order.clone());
            let seeds = (0..1 + attempt / 2 % 2)
                .map(|_| Ok(self.power(&source.random_element(run)?, &cofactor)));
            let normal = group.close_normally(seeds.collect::<Result<_>>()?, run)?;
            if normal.has_order_of(group) || is_among(&normal, seen.iter().map(|it| &it[0]), run)? {
                continue;
            }
            let Some(first) = group.centraliser_of_normal(normal.generators(), run)? else { break };
            let is_new = !is_among(&first, seen.iter().map(|it| &it[1]), run)?;
            seen.push([normal, first.clone()]);
            if is_new && let Some([a, b]) = self.split_at(&first, run)? {
                let Some(name) = name_of(&a, run)? else { break };
                return Ok(name_of(&b, run)?.map(|other| name.times(other)));
            }
        }
        Ok(None)
    }

    /// Two proper direct factors, within a normal subgroup and its centraliser.
    fn split_at(&self, first: &Group<G>, run: &mut Run) -> Result<Option<[Group<G>; 2]>> {
        let Some(second) = self.group.centraliser_of_normal(first.generators(), run)? else {
            return Ok(None);
        };
        let mut generate = |a: &Group<G>, b: &Group<G>| -> Result<bool> {
            Ok(self
                .group
                .generated([a.generators(), b.generators()].concat(), run)?
                .has_order_of(self.group))
        };
        if first.has_order_of(self.group)
            || second.has_order_of(self.group)
            || !generate(first, &second)?
        {
            return Ok(None);
        }
        let (Some((_, a)), Some((_, b))) =
            (without_abelian_factors(first, run)?, without_abelian_factors(&second, run)?)
        else {
            return Ok(None);
        };
        let both = self.group.generated([a.generators(), b.generators()].concat(), run)?;
        let is_direct = both.has_order_of(self.group)
            && a.order().to_biguint() * b.order().to_biguint() == both.order().to_biguint();
        Ok(is_direct.then_some([a, b]))
    }
}

fn is_among<'a, G: Backend>(
    group: &Group<G>,
    known: impl Iterator<Item = &'a Group<G>>,
    run: &mut Run,
) -> Result<bool> {
    'known: for other in known.filter(|other| other.has_order_of(group)) {
        for g in group.generators() {
            if !other.holds(g, run)? {
                continue 'known;
            }
        }
        return Ok(true);
    }
    Ok(false)
}

/// An abelian direct factor, most likely the largest, and a complement. It is `None` if the centre
/// cannot be found.
fn without_abelian_factors<G: Backend>(
    group: &Group<G>,
    run: &mut Run,
) -> Result<Option<(Name, Group<G>)>> {
    let (mut abelian, mut core) = (Name::default(), group.clone());
    loop {
        let Some(centre) = core.centraliser_of_normal(core.generators(), run)? else {
            return Ok(None);
        };
        let Some((order, complement)) = cyclic_factor(&core, &centre, run)? else {
            return Ok(Some((abelian, core)));
        };
        (abelian, core) = (abelian.times(Name::cyclic(order)), complement);
    }
}

/// The order of a cyclic direct factor, and a complement. A central element of order pᵏ gives one if it
/// keeps that order modulo all commutators and pᵏ-th powers.
fn cyclic_factor<G: Backend>(
    group: &Group<G>,
    centre: &Group<G>,
    run: &mut Run,
) -> Result<Option<(u64, Group<G>)>> {
    let Some(size @ 2..) = centre.order().to_u64() else { return Ok(None) };
    let (backend, derived) = (group.backend(), group.derive(run)?);
    for (prime, most) in factorise(size) {
        for order in (1..=most).map(|k| prime.pow(k)) {
            let powers = group.generators().iter().map(|g| backend.power(g, order));
            let lower = group
                .generated(powers.chain(derived.generators().iter().cloned()).collect(), run)?;
            for _ in 0..CENTRAL_DRAWS.min(8 * size as usize) {
                let mut z = backend.power(&centre.random_element(run)?, size / prime.pow(most));
                while backend.power(&z, order) != backend.identity() {
                    z = backend.power(&z, prime);
                }
                if !lower.holds(&backend.power(&z, order / prime), run)? {
                    return Ok(Some((order, complement(group, lower, &z, (prime, order), run)?)));
                }
            }
        }
    }
    Ok(None)
}

/// Extends `lower` to a complement of ⟨z⟩. For each generator, the first of its p-power powers that
/// lies in the product of `lower` and ⟨z⟩ shows by which power of z to correct it.
fn complement<G: Backend>(
    group: &Group<G>,
    mut lower: Group<G>,
    z: &G::Element,
    (prime, order): (u64, u64),
    run: &mut Run,
) -> Result<Group<G>> {
    let backend = group.backend();
    'generators: for g in group.generators() {
        for exponent in (0..=order.ilog(prime)).map(|k| prime.pow(k)) {
            let (mut rest, step) = (backend.power(g, exponent), backend.power(z, exponent));
            for turns in 0..order / exponent {
                if lower.holds(&rest, run)? {
                    let divided = backend.multiply(g, &backend.power(z, turns));
                    lower = group.generated([lower.generators(), &[divided]].concat(), run)?;
                    continue 'generators;
                }
                backend.multiply_assign(&mut rest, &step);
            }
        }
    }
    run.rely_on(lower.certainty());
    let is_complement =
        lower.order().to_biguint() * BigUint::from(order) == group.order().to_biguint();
    is_complement.then_some(lower).ok_or(MISSED_ELEMENTS)
}
