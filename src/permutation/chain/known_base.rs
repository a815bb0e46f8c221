//! Points that are proved to be a base before the chain is. An element of the group is then known by
//! their images, and a sift needs no product.

use super::frames::Frames;
use super::{Chain, Tree};
use crate::arithmetic::number_theory::{Order, prime_power};
use crate::black_box::multiply_out;
use crate::permutation::action::elements::is_identity;
use crate::permutation::action::{Reach, search_prime_orders};
use crate::traits::run::Run;
use crate::{PermutationBackend, Point, Result};

/// The least number of fixed points of the stabiliser for which the centraliser is used. A centraliser
/// of order k gives a base of about n/k points, so a smaller one saves too little.
const LEAST_CENTRALISER: usize = 8;
/// How many random elements of the centraliser are used. Each costs a pass over all points for each
/// generator, and too few generate a smaller group, which gives a longer base.
const SYMMETRIES: usize = 4;
/// The most random elements whose powers are searched for an element of a regular normal subgroup. A
/// group with no such subgroup pays for them all, and a miss only makes the verification dearer.
const ATTEMPTS: u64 = 12;

pub(super) struct KnownBase<E> {
    pub points: Vec<Point>,
    /// The tree of a regular normal subgroup, if that is how the base is known.
    pub regular: Option<Tree<E>>,
}

impl<E: Clone> KnownBase<E> {
    /// A base of the group of `generators`, if that is transitive and `chain` suggests one.
    pub fn find<P>(
        chain: &Chain<E>,
        backend: &P,
        generators: &[E],
        run: &mut Run,
    ) -> Result<Option<Self>>
    where
        P: PermutationBackend<Element = E>,
    {
        if chain.levels.len() < 2 || chain.levels[0].tree.orbit().len() < backend.degree() {
            return Ok(None);
        }
        match Self::by_centraliser(chain, backend, generators, run) {
            None => Self::by_regular_subgroup(chain, backend, generators, run),
            found => Ok(found),
        }
    }

    /// A base from the centraliser in the symmetric group. Each fixed point of the stabiliser gives a
    /// permutation that commutes with the group. An element that fixes a point also fixes the orbit of
    /// that point under these permutations, so one point from each such orbit is a base.
    fn by_centraliser<P>(
        chain: &Chain<E>,
        backend: &P,
        generators: &[E],
        run: &mut Run,
    ) -> Option<Self>
    where
        P: PermutationBackend<Element = E>,
    {
        let degree = backend.degree();
        let mut fixed: Vec<Point> = (0..degree as Point).collect();
        chain
            .generators_from(1)
            .for_each(|g| fixed.retain(|&point| backend.image(g, point) == point));
        if fixed.len() < LEAST_CENTRALISER {
            return None;
        }
        let chosen = [(); SYMMETRIES].map(|()| fixed[run.random().index(fixed.len())]);
        let frames = Frames::new(backend, &chain.levels[0].tree, &chosen);
        frames.are_kept_by(&generators.iter().collect::<Vec<_>>()).then_some(())?;
        let symmetries: Vec<Vec<Point>> =
            (0..SYMMETRIES).map(|i| frames.column(i).collect()).collect();
        let (mut reach, mut points, mut done) = (Reach::new(degree), Vec::new(), 0);
        for start in 0..degree as Point {
            if !reach.contains(start) {
                points.push(start);
                reach.push(start);
            }
            while let Some(&point) = reach.points().get(done) {
                for image in symmetries.iter().map(|symmetry| symmetry[point as usize]) {
                    if !reach.contains(image) {
                        reach.push(image);
                    }
                }
                done += 1;
            }
        }
        Some(Self { points, regular: None })
    }

    /// With a regular normal subgroup M, as in T × T, the stabiliser of α acts faithfully on M. So α
    /// and its images under the generators of M are a base.
    fn by_regular_subgroup<P>(
        chain: &Chain<E>,
        backend: &P,
        generators: &[E],
        run: &mut Run,
    ) -> Result<Option<Self>>
    where
        P: PermutationBackend<Element = E>,
    {
        let (degree, root) = (backend.degree() as u64, chain.levels[0].tree.root());
        if prime_power(degree).is_some()
            || chain.order().divided_by(&Order::from(degree).pow(2)).is_none()
        {
            return Ok(None);
        }
        search_prime_orders(backend, generators, ATTEMPTS, run, |power, run| {
            if power.fixed_points > 0 {
                return Ok(None);
            }
            let seed = power.element();
            let mut conjugate = || {
                backend.conjugate(
                    &seed,
                    &multiply_out(backend, &chain.random_word(backend, 0, run.random())),
                )
            };
            let elements = vec![conjugate(), conjugate(), seed.clone()];
            // The cycles of an element of a regular group have one length.
            if backend.cycle_type(&backend.multiply(&elements[0], &elements[1])).parts().len() > 1 {
                return Ok(None);
            }
            let points: Vec<Point> =
                [root].into_iter().chain(elements.iter().map(|g| backend.image(g, root))).collect();
            let tree = Tree::with_labels(backend, elements.clone(), root);
            let holds = |mut element: E| {
                tree.strip(backend, &mut element) && is_identity(backend, &element)
            };
            // If the stabiliser of the root in this subgroup fixes those points, then the generators
            // normalise it. A normal point stabiliser of a transitive group is trivial.
            let is_regular_and_normal = tree.orbit().len() as u64 == degree
                && Frames::new(backend, &tree, &points[1..])
                    .are_kept_by(&elements.iter().collect::<Vec<_>>())
                && generators
                    .iter()
                    .all(|g| elements.iter().all(|x| holds(backend.conjugate(x, g))));
            Ok(is_regular_and_normal.then_some(Self { points, regular: Some(tree) }))
        })
    }
}
