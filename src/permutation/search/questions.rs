//! Centralisers, conjugating elements, intersections and normalisers.
//!
//! Each function first looks for a case that needs no search, such as a symmetric or alternating group
//! or one group inside the other. Otherwise it sets up a backtrack search with the right refiner.

use std::collections::BTreeSet;

use num_integer::Integer;

use super::acting::{Acting, Generated};
use super::cosets::Cosets;
use super::normaliser::Conjugates;
use super::objects::Elements;
use super::plain::{Images, conjugate, identity, product};
use super::refiner::Objects;
use super::strategy::Problem;
use super::{Sets, giant};
use crate::arithmetic::number_theory::Order;
use crate::traits::error::MISSED_ELEMENTS;
use crate::{Context, Error, Point, Result};

/// Up to this order, the normaliser of a cyclic group ⟨g⟩ is found by testing which powers of g are
/// conjugate to g. That takes at most one search for each power. For larger orders, one general search
/// is likely to be quicker than so many.
const SHORT_CYCLE: u64 = 64;

pub(super) fn stabiliser(
    groups: &[&dyn Acting],
    objects: &dyn Objects,
    known: Vec<Images>,
    context: &mut Context,
) -> Result<Generated> {
    Problem::new(groups[0].degree(), groups, objects).stabiliser(known, context)
}

fn is_natural_giant(group: &dyn Acting) -> bool {
    let orbits = group.orbits();
    orbits.count() == 1 && group.is_giant(&orbits)
}

fn cosets_in_giant(group: &dyn Acting, centralised: &[Point], context: &Context) -> Result<Cosets> {
    Cosets::new(giant::centraliser(centralised), &[group], context)?.ok_or(MISSED_ELEMENTS)
}

pub(super) fn centraliser(
    group: &dyn Acting,
    elements: Vec<Images>,
    context: &mut Context,
) -> Result<Generated> {
    let is_central = |g: &Images| elements.iter().all(|h| conjugate(h, g) == *h);
    match &elements[..] {
        [g] if is_natural_giant(group) => Ok(cosets_in_giant(group, g, context)?.part),
        _ if group.generator_images().iter().all(is_central) => Ok(group.whole()),
        _ => stabiliser(&[group], &[&Elements(elements); 2], Vec::new(), context),
    }
}

pub(super) fn conjugator(
    group: &dyn Acting,
    from: &[Point],
    to: &[Point],
    context: &mut Context,
) -> Result<Option<Images>> {
    let Some(g) = giant::conjugator(from, to) else { return Ok(None) };
    if from == to {
        return Ok(Some(identity(g.len())));
    }
    if !is_natural_giant(group) {
        let [from, to] = [from, to].map(|it| Elements(vec![it.to_vec()]));
        return Problem::new(g.len(), &[group], &[&from, &to]).transporter(context);
    }
    let transversal = cosets_in_giant(group, to, context)?.transversal;
    Ok(transversal.iter().map(|h| product(&g, h)).find(|it| group.holds(it)))
}

fn check_degrees(group: &dyn Acting, other: &dyn Acting) -> Result<()> {
    let [expected, found] = [group, other].map(|it| it.degree() as u64);
    if expected == found { Ok(()) } else { Err(Error::DegreeMismatch { expected, found }) }
}

/// The generators of one group that lie in another, and whether all of them do.
fn generators_in(group: &dyn Acting, other: &dyn Acting) -> (Vec<Images>, bool) {
    let (inside, outside): (Vec<_>, Vec<_>) =
        group.generator_images().into_iter().partition(|g| other.holds(g));
    (inside, outside.is_empty())
}

pub(super) fn intersection(
    a: &dyn Acting,
    b: &dyn Acting,
    context: &mut Context,
) -> Result<Generated> {
    check_degrees(a, b)?;
    let [smaller, larger] = if a.size().log2() <= b.size().log2() { [a, b] } else { [b, a] };
    let (known, is_subgroup) = generators_in(smaller, larger);
    if is_subgroup {
        return Ok(smaller.whole());
    }
    if is_natural_giant(larger) {
        return Ok(Cosets::new(smaller.whole(), &[larger], context)?.ok_or(MISSED_ELEMENTS)?.part);
    }
    stabiliser(&[smaller, larger], &[&Sets::default(); 2], known, context)
}

pub(super) fn normaliser(
    group: &dyn Acting,
    other: &dyn Acting,
    context: &mut Context,
) -> Result<Generated> {
    check_degrees(group, other)?;
    let conjugates = Conjugates::new(other);
    if group.generator_images().iter().all(|g| conjugates.is_normalised_by(g)) {
        return Ok(group.whole());
    }
    match (&other.generator_images()[..], other.size().to_u64()) {
        ([g], Some(order @ ..=SHORT_CYCLE)) => normaliser_of_cyclic(group, g, order, context),
        _ => stabiliser(&[group], &[&conjugates; 2], generators_in(other, group).0, context),
    }
}

/// The centraliser of `g`, with an element for each power of `g` that is conjugate to it.
fn normaliser_of_cyclic(
    group: &dyn Acting,
    g: &Images,
    order: u64,
    context: &mut Context,
) -> Result<Generated> {
    let mut found = centraliser(group, vec![g.clone()], context)?;
    let (mut reached, mut missed, mut power) = (BTreeSet::from([1]), Vec::new(), g.clone());
    for exponent in 2..order {
        power = product(&power, g);
        let is_known = |factor: &u64| reached.iter().any(|it| it * factor % order == exponent);
        if exponent.gcd(&order) > 1 || is_known(&1) || missed.iter().any(is_known) {
            continue;
        }
        let Some(h) = conjugator(group, g, &power, context)? else {
            missed.push(exponent);
            continue;
        };
        found.generators.push(h);
        while let next = Vec::from_iter(reached.iter().map(|it| it * exponent % order))
            && next.iter().any(|it| !reached.contains(it))
        {
            reached.extend(next);
        }
    }
    found.order *= &Order::from(reached.len() as u64);
    Ok(found)
}
