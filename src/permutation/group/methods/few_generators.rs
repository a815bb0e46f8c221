//! Very many generators of small support, such as those of a Coxeter group.
//!
//! A random subproduct costs only the sum of the supports, and lies outside any proper subgroup at
//! least half the time. So a few subproducts usually generate the group, and replace the given
//! generators. Further subproducts are then tested for membership, to bound the chance that they do
//! not.

use std::collections::BTreeMap;

use super::direct_product::DirectProduct;
use super::{Found, Held};
use crate::permutation::giant::Giant;
use crate::permutation::group::survey::Survey;
use crate::traits::run::{Rigour, Run};
use crate::{Certainty, FromImages, PermutationGroup, Point, RandomSource, Result};

/// The least number of generators for which the method is used. It replaces k generators by up to 30 +
/// log₂ k, which must be far fewer to repay the check that they generate the same group.
const LEAST_GENERATORS: usize = 256;
/// The generators must move at most one point in this many, on average. A subproduct of 256 generators,
/// which takes half of them, then costs about as many moves as four dense products.
const SPARSENESS: usize = 32;
/// The most given generators that are kept, one for each size of support. A generator of small support
/// may reveal a wreath product. Each one that is kept slows the later methods.
const MOST_KEPT_GENERATORS: usize = 24;
/// How many subproducts are drawn beyond log₂ k, for k generators. Each leaves a proper subgroup at
/// least half the time, and each slows the later methods.
const SPARE_SUBPRODUCTS: u32 = 6;

type Moves = Vec<(Point, Point)>;

pub(super) fn find<P: FromImages>(survey: &mut Survey<P>, run: &mut Run) -> Result<Found<P>> {
    let (backend, generators, degree) =
        (survey.backend, survey.generators, survey.backend.degree());
    if generators.len() < LEAST_GENERATORS {
        return Ok(None);
    }
    let (mut room, mut moves) = (generators.len() * (degree / SPARSENESS), Vec::<Moves>::new());
    for g in generators.iter() {
        let moved = backend.moved_points(g);
        let Some(left) = room.checked_sub(moved.len()) else { return Ok(None) };
        room = left;
        moves.push(moved.into_iter().map(|point| (point, backend.image(g, point))).collect());
    }
    let by_size: BTreeMap<_, _> = moves.iter().map(Vec::len).zip(generators.iter()).collect();
    let draw = |run: &mut Run| backend.element_unchecked(subproduct(degree, &moves, run.random()));
    let mut few: Vec<_> = by_size.into_values().take(MOST_KEPT_GENERATORS).cloned().collect();
    few.extend((0..generators.len().ilog2() + SPARE_SUBPRODUCTS).map(|_| draw(run)));
    let group = PermutationGroup::generated_by(backend, few, survey.bound, run)?;

    let is_largest = survey.bound.is_some_and(|bound| bound.is_reached(group.order().log2()));
    let certainty = if is_largest || group.giant() == Some(Giant::Symmetric) {
        Some(Certainty::Proved)
    } else if run.rigour == Rigour::Proof || group.giant().is_some() {
        generators.iter().all(|g| group.contains(g)).then_some(Certainty::Proved)
    } else {
        let bound = run.take_share().max(f64::MIN_POSITIVE);
        let mut trials = 0..-bound.log2().floor() as u32;
        trials.all(|_| group.contains(&draw(run))).then_some(Certainty::Probable(bound))
    };
    let Some(certainty) = certainty.map(|it| it.and(group.certainty())) else { return Ok(None) };
    (survey.transitive, survey.primitive) = (Some(group.is_transitive), Some(group.is_primitive()));
    Ok(Some(match group.giant() {
        Some(_) => (group.held, certainty),
        None => {
            let whole = vec![((0..degree as Point).collect(), group)];
            (Held::DirectProduct(DirectProduct::of_other_generators(whole)), certainty)
        }
    }))
}

/// The images of the product of a random subset of the generators, in a random order.
fn subproduct(degree: usize, moves: &[Moves], random: &mut dyn RandomSource) -> Vec<Point> {
    let (mut images, mut changed) = (Vec::from_iter(0..degree as Point), Vec::new());
    for i in random.permutation(moves.len()).into_iter().filter(|_| random.coin()) {
        // A factor on the left changes only the images of the points that it moves.
        let moves = &moves[i as usize];
        changed.extend(moves.iter().map(|&(_, image)| images[image as usize]));
        moves.iter().zip(changed.drain(..)).for_each(|(&(x, _), image)| images[x as usize] = image);
    }
    images
}
