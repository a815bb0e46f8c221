//! The laws of [`PermutationBackend`], and the drivers that need no more than it.

use std::collections::BTreeSet;

use super::group::sample;
use super::{Outcome, check_group, require_equal};
use crate::arithmetic::number_theory::Order;
use crate::permutation::action::orbits;
use crate::permutation::giant::giant;
use crate::{
    Context, CycleTally, CycleType, PermutationBackend, Point, RandomSource, Scratch,
    StabiliserChain, check_images,
};

/// The largest group that the checks list element by element. A higher limit would check more orders
/// exactly, but every larger group is listed this far in vain.
const MOST_LISTED: usize = 100_000;
/// The most images of points that such a list may hold in all. At four bytes each they take 128 MiB.
const MOST_IMAGES: usize = 1 << 25;

/// Checks the laws of a permutation backend on the group of `generators`, of any size, and then the
/// giant test and the stabiliser chain. A small group is listed for that; in a larger one the chain
/// must hold the generators' products, and agree with the giant test.
///
/// # Errors
/// The first law that is broken.
pub fn check_permutations<P: PermutationBackend>(
    backend: &P,
    generators: &[P::Element],
    random: &mut dyn RandomSource,
) -> Outcome {
    /// Beyond this degree, the chain of a giant would take minutes.
    const LONGEST_BASE: usize = 100;
    check_laws(backend, generators, random)?;
    let listed = list_group(backend, generators).map(|all| all.len() as u64);
    let products = sample(backend, generators, random);
    let context = &mut Context::new(random).with_proof_demanded(listed.is_some());
    let is_giant = giant(backend, generators, context)?.giant.is_some();
    if is_giant && backend.degree() > LONGEST_BASE {
        return Ok(());
    }
    let chain = StabiliserChain::new(backend, generators, context)?;
    let order = chain.order();
    require_equal(
        "a stabiliser chain has the order of the group",
        listed.and(order.to_u64()),
        listed,
    )?;
    let holds_all = products.iter().all(|g| chain.contains(g));
    require_equal("a stabiliser chain holds the products of the generators", holds_all, true)?;
    let is_large = order.log2() > Order::factorial(backend.degree()).log2() - 1.1;
    require_equal("a giant is a group of index 1 or 2", is_giant, is_large)
}

pub(super) fn check_laws<P: PermutationBackend>(
    backend: &P,
    generators: &[P::Element],
    random: &mut dyn RandomSource,
) -> Outcome {
    check_group(backend, generators, random)?;
    let (elements, degree) = (sample(backend, generators, random), backend.degree());
    let points: Vec<Point> = (0..degree as Point).collect();
    require_equal(
        "the identity fixes every point",
        &one_by_one(backend, &backend.identity()),
        &points,
    )?;
    for a in &elements {
        let b = &elements[random.index(elements.len())];
        let images = one_by_one(backend, a);
        require_equal("an element permutes the points", check_images(degree, &images), Ok(()))?;
        let then_b: Vec<Point> = images.iter().map(|&point| backend.image(b, point)).collect();
        require_equal(
            "the product ab acts as a and then as b",
            one_by_one(backend, &backend.multiply(a, b)),
            then_b,
        )?;
        require_equal(
            "elements are equal just when their images are",
            a == b,
            images == one_by_one(backend, b),
        )?;

        let mut mapped = points.clone();
        backend.map_points(a, &mut mapped);
        require_equal("map_points agrees with image", &mapped, &images)?;
        require_equal("images agrees with image", &backend.images(a), &images)?;
        let moved: Vec<Point> =
            points.iter().copied().filter(|&point| images[point as usize] != point).collect();
        let first_moved = moved.first().copied();
        require_equal("moved_points agrees with image", backend.moved_points(a), moved)?;
        require_equal(
            "first_moved_point agrees with image",
            backend.first_moved_point(a),
            first_moved,
        )?;
        require_equal(
            "the cycle type agrees with image",
            backend.cycle_type(a),
            plain_cycle_type(&images),
        )?;
        let (mut leaders, scratch) = (Vec::with_capacity(degree), &mut Scratch::default());
        let count = |tally: &mut CycleTally| backend.count_cycles(a, tally, scratch);
        CycleType::default().recount_with_leaders(Some(&mut leaders), count);
        let cycles = orbits(backend, std::slice::from_ref(a));
        let met: BTreeSet<_> = leaders.iter().filter_map(|&point| cycles.block_of(point)).collect();
        require_equal("each cycle is counted at a point of its own", met.len(), leaders.len())?;
    }
    Ok(())
}

fn one_by_one<P: PermutationBackend>(backend: &P, element: &P::Element) -> Vec<Point> {
    (0..backend.degree() as Point).map(|point| backend.image(element, point)).collect()
}

pub(super) fn plain_cycle_type(images: &[Point]) -> CycleType {
    let mut seen = vec![false; images.len()];
    let length_from = |mut point: usize| {
        let mut length = 0;
        while !std::mem::replace(&mut seen[point], true) {
            (point, length) = (images[point] as usize, length + 1);
        }
        length
    };
    CycleType::from_lengths((0..images.len()).map(length_from).filter(|&length| length > 0))
        .unwrap_or_default()
}

/// All elements as lists of images, found without the backend's products, if they are few.
pub(super) fn list_group<P: PermutationBackend>(
    backend: &P,
    generators: &[P::Element],
) -> Option<BTreeSet<Vec<Point>>> {
    let mut pending = vec![(0..backend.degree() as Point).collect::<Vec<_>>()];
    let mut elements = BTreeSet::from_iter(pending.clone());
    while let Some(images) = pending.pop() {
        let products = generators
            .iter()
            .map(|g| images.iter().map(|&x| backend.image(g, x)).collect::<Vec<_>>());
        pending.extend(products.filter(|product| elements.insert(product.clone())));
        if elements.len() > MOST_LISTED || elements.len() * backend.degree() > MOST_IMAGES {
            return None;
        }
    }
    Some(elements)
}
