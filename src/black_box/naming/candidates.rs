//! The finitely many simple groups whose elements have orders about as large as those drawn.

use std::collections::BTreeSet;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use super::lie::{Lie, least_root};
use super::model::{Model, least_degree};
use super::samples::Sample;
use super::sporadic;
use super::tori::Tori;
use crate::arithmetic::number_theory::prime_power;
use crate::black_box::log2;
use crate::black_box::simple_groups::LieFamily;
use crate::{Context, Prime, Result};

/// How many of the largest orders drawn are used to guess the field. Each brings more fields to test.
/// This and the limits below are judgements that the error bound does not cover, since it assumes that
/// the group is among the candidates.
const GUIDES: usize = 6;
/// One of those orders is assumed to be the order of a maximal torus divided by a small cofactor. The
/// cofactor is at most this plus twice the rank. The cofactor allows for the centre, and for an element
/// that does not generate its torus. Each value brings more fields to test.
const COFACTOR: u32 = 24;
/// Alternating groups are tried up to this degree. It bounds the trial division of each order, and lies
/// far above the degrees that the draws can tell apart.
const LARGEST_DEGREE: u64 = 1 << 17;
/// How many degrees of alternating group are tried, starting from the least that has every order drawn.
/// Each costs a simulation. As the draws go on, a group of still larger degree shows an order that
/// needs more points, and the list moves up.
const DEGREES: u64 = 4;
/// A candidate's tori have at most a·k + b bits, for this (a, b), where the largest order drawn has k.
/// Larger tori should have given larger orders. The margin allows for bad luck, and more of it brings
/// more ranks and fields to test.
const TORUS_BITS: (f64, f64) = (1.25, 7.0);

pub(super) fn candidates(drawn: &Sample, context: &Context) -> Result<Vec<Model>> {
    let mut models = Vec::from_iter(sporadic::all());
    let mut degrees = drawn.orders().rev().map(|order| least_degree(order, LARGEST_DEGREE));
    if let Some(least) = degrees.try_fold(5, |least, degree| Some(degree?.max(least))) {
        models.extend((least..least + DEGREES).map(Model::Alternating));
    }
    let guides: Vec<&BigUint> = drawn.orders().rev().take(GUIDES).collect();
    let torus_bits = TORUS_BITS.0 * log2(guides[0]) + TORUS_BITS.1;
    for (p, exponent) in fields(&guides, torus_bits) {
        context.checkpoint("listing candidates", 0, None)?;
        let q = p.pow(exponent);
        let most_rank = (torus_bits / log2(&q)) as usize;
        let Some(least_rank) = least_rank(&guides, &p, &q, most_rank) else { continue };
        // Type C stands for type B as well.
        let families = LieFamily::up_to(2 * most_rank as u32).filter(|family| {
            (least_rank..=most_rank).contains(&family.rank())
                && family.is_named(p.to_u64().unwrap_or(u64::MAX), exponent)
                && !matches!(family, LieFamily::Orthogonal(_))
        });
        models.extend(families.map(|family| Model::Lie(Tori::new(Lie::new(family, &p, exponent)))));
    }
    Ok(models)
}

/// The fields over which a torus has about one of these orders. One of rank r has an order between
/// (q − 1)^r and (q + 1)^r, but for those of Suzuki and Ree, whose characteristic is 2 or 3.
fn fields(orders: &[&BigUint], torus_bits: f64) -> Vec<(BigUint, u32)> {
    let mut sizes = BTreeSet::<BigUint>::new();
    for p in [2u32, 3] {
        let powers = std::iter::successors(Some(BigUint::from(p)), |q| Some(q * p));
        sizes.extend(powers.take_while(|q| log2(q) <= torus_bits));
    }
    let mut roots = BTreeSet::new();
    for &order in orders {
        for rank in 1..=(torus_bits / 2.0) as u32 {
            let (bits, cofactors) = (log2(order), 1..=COFACTOR + 2 * rank);
            let root = |c: u32| match (bits + f64::from(c).log2()) / f64::from(rank) {
                bits @ ..40.0 => BigUint::from(bits.exp2() as u64),
                _ => (order * c).nth_root(rank),
            };
            roots.extend(cofactors.map(root).map(|root| (root, rank)));
        }
    }
    for (root, rank) in roots {
        let near = (0..4u32).map(|i| &root + i - 1u32).filter(|q| q.is_odd() && !q.is_one());
        // Most large numbers fail this, which is quicker than a test for primes.
        let is_possible = |q: &BigUint| {
            q.bits() <= 64 || least_rank(&orders[..1], q, q, rank as usize + 8).is_some()
        };
        sizes.extend(near.filter(is_possible));
    }
    let split = |q: BigUint| match q.to_u64() {
        Some(q) => prime_power(q).map(|(p, exponent)| (p.into(), exponent)),
        None => Some(least_root(&q)).filter(|(p, _)| Prime::new(p.clone()).is_ok()),
    };
    sizes.into_iter().filter_map(split).collect()
}

/// A lower bound on the rank over GF(q) of a group with these orders, unless it is above `most`.
/// In rank r, a semisimple order divides the product of the q^k − 1 for k up to 6r.
fn least_rank(orders: &[&BigUint], p: &BigUint, q: &BigUint, most: usize) -> Option<usize> {
    let mut last = 0;
    for &order in orders {
        let mut rest = order.clone();
        while rest.is_multiple_of(p) {
            rest /= p;
        }
        let (mut power, mut product) = (BigUint::one(), BigUint::one());
        let reaches = |_: &usize| {
            power = &power * q % &rest;
            product = &product * (&power + &rest - 1u32) % &rest;
            product == BigUint::ZERO
        };
        last = last.max((1..=(6 * most).min(30.max(2 * most + 2))).find(reaches)?);
    }
    Some(last.div_ceil(6))
}
