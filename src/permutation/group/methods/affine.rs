//! The groups between ASL(d, p) and AGL(d, p), which need no chain.
//!
//! The stabiliser of the origin is proved to contain SL(d, p) from its transitivity, in the same way as
//! for a [linear](super::linear) group. Elements are then held as affine maps.

use super::{Found, Held};
use crate::arithmetic::number_theory::{Order, prime_power};
use crate::black_box::simple_groups::SimpleGroup;
use crate::black_box::{Mixer, in_parallel};
use crate::permutation::action::orbit;
use crate::permutation::chain::Tree;
use crate::permutation::geometry::{AboveSpecialLinear, AffineMap, AffineSpace, Suborbits};
use crate::permutation::group::Subgroup;
use crate::permutation::group::factors::{Composer, NotSimple, Steps, Verdict, linear_steps};
use crate::permutation::group::normal::{ChiefFactor, MeatAxe};
use crate::permutation::group::questions::Questions;
use crate::permutation::group::stabiliser;
use crate::permutation::group::structure::Structure;
use crate::permutation::group::survey::Survey;
use crate::permutation::group::words::Speller;
use crate::traits::run::Run;
use crate::{
    Certainty, FromImages, PermutationBackend, PermutationGroup, Point, RandomSource, Result,
};

/// The least dimension that is tried. Below it a chain is short, and translations are hard to find.
const LEAST_DIMENSION: u32 = 6;
/// The least degree that is tried. On fewer points a chain is cheap.
const LEAST_DEGREE: usize = 512;
/// The most random elements whose powers are searched for a translation. The limit is generous because
/// few other groups pass the test of suborbits before it, and a miss leaves the group to a much slower
/// chain.
const ATTEMPTS: u64 = 200;

#[derive(Clone, Debug)]
pub(in crate::permutation::group) struct Affine {
    space: AffineSpace,
    stabiliser: AboveSpecialLinear,
}

pub(super) fn find<P: FromImages>(survey: &mut Survey<P>, run: &mut Run) -> Result<Found<P>> {
    let (backend, generators, degree) =
        (survey.backend, survey.generators, survey.backend.degree());
    if !(LEAST_DEGREE..=run.primitive_limit).contains(&degree) || !survey.is_primitive(run)? {
        return Ok(None);
    }
    let Some((p, LEAST_DIMENSION..)) = prime_power(degree as u64) else { return Ok(None) };
    if !is_transitive_off_a_line(backend, generators, survey.suborbits(run)?, p, run)? {
        return Ok(None);
    }
    Ok(AffineSpace::find(backend, generators, ATTEMPTS, run)?.map(|space| {
        let matrices: Vec<_> =
            generators.iter().map(|g| space.only_map_for(backend, g).rows).collect();
        let stabiliser = AboveSpecialLinear::generated_by(space.vectors, &matrices);
        (Held::Affine(Affine { space, stabiliser }), Certainty::Proved)
    }))
}

impl Affine {
    fn translations(&self) -> Order {
        (self.space.vectors.count() as u64).into()
    }
}

impl<P: FromImages> Structure<P> for Affine {
    fn method(&self) -> &'static str {
        "affine"
    }

    fn order(&self) -> Order {
        self.stabiliser.order() * &self.translations()
    }

    fn contains(&self, backend: &P, element: &P::Element) -> bool {
        self.space.map_of(backend, element).is_some_and(|map| self.stabiliser.contains(&map.rows))
    }

    fn append_random(&self, backend: &P, element: &mut P::Element, random: &mut dyn RandomSource) {
        let map = AffineMap {
            rows: self.stabiliser.random(random),
            shift: random.index(backend.degree()) as u32,
        };
        backend.multiply_assign(element, &backend.element_unchecked(self.space.images(&map)));
    }

    fn steps(
        &self,
        group: &PermutationGroup<P>,
        composer: &mut Composer,
    ) -> Result<Steps<P::Element>> {
        match composer.wants_generators {
            true => composer.primitive(group),
            false => Ok(linear_steps(
                self.space.vectors,
                &(self.stabiliser.solvable_order() * &self.translations()),
            )),
        }
    }

    fn verdict(&self, _: &PermutationGroup<P>, _: &mut Composer) -> Result<Verdict> {
        Ok(Err(NotSimple::RegularNormalSubgroup))
    }

    fn is_solvable(&self, _: &PermutationGroup<P>, _: &mut Run) -> Result<bool> {
        Ok(false)
    }
}

/// Whether the group is seen to be 2-transitive, and the stabiliser of two points to have an orbit that
/// misses just p points, as it misses their line in an affine space.
fn is_transitive_off_a_line<P: PermutationBackend>(
    backend: &P,
    generators: &[P::Element],
    suborbits: &mut Suborbits<P::Element>,
    p: u64,
    run: &mut Run,
) -> Result<bool> {
    let mut mixer = Mixer::for_permutations(backend, generators);
    // Sparse generators make a poor first sample, which is given two more chances.
    for is_last in [false, false, true] {
        if suborbits.partition.len() == 2 {
            let tree = Tree::with_labels(backend, suborbits.stabiliser.clone(), 1);
            let stabiliser = tree.sample_stabiliser(backend, 1, run)?;
            let moved = stabiliser.iter().filter_map(|g| backend.first_moved_point(g)).max();
            let length = |point: Point| orbit(backend, &stabiliser, point).len();
            if moved.map(length) == Some(backend.degree() - p as usize) {
                return Ok(true);
            }
        }
        if !is_last {
            suborbits.refine(backend, &mut mixer, run)?;
        }
    }
    Ok(false)
}

impl<P: FromImages> Questions<P> for Affine {
    fn speller(&self, group: &PermutationGroup<P>, run: &mut Run) -> Result<Speller<P>> {
        Speller::chain(group, run)
    }

    fn stabiliser(
        &self,
        group: &PermutationGroup<P>,
        points: &[Point],
        run: &mut Run,
    ) -> Result<Subgroup<P::Element>> {
        let (backend, vectors, origin) =
            (group.backend(), self.space.vectors, self.space.vector_of(points[0]));
        let minus = |a: &[u32], b: &[u32]| vectors.sum(a, vectors.prime - 1, b);
        let fixed: Vec<_> =
            points[1..].iter().map(|&point| minus(&self.space.vector_of(point), &origin)).collect();
        let Some((matrices, order)) = self.stabiliser.stabiliser(&fixed, 1) else {
            return stabiliser::of_any_group(group, points, 0, run);
        };
        let element = |i: usize| {
            let shift = vectors.code(&minus(&origin, &vectors.combination(&origin, &matrices[i])));
            backend.element_unchecked(
                self.space.images(&AffineMap { rows: matrices[i].clone(), shift }),
            )
        };
        Ok(Subgroup::new(in_parallel(backend, matrices.len(), element), order))
    }

    fn transitivity(&self, _: usize) -> usize {
        if self.space.vectors.prime == 2 { 3 } else { 2 }
    }

    fn is_perfect(&self, _: &PermutationGroup<P>, _: &mut Composer) -> Result<bool> {
        Ok(self.stabiliser.determinants == 1)
    }

    fn chief_factors(
        &self,
        _: &PermutationGroup<P>,
        _: &dyn MeatAxe,
        _: &mut Composer,
    ) -> Result<Vec<ChiefFactor>> {
        let (vectors, top) = (self.space.vectors, Order::from(self.stabiliser.determinants));
        let centre = Order::from(u64::from(num_integer::gcd(vectors.dimension, vectors.prime - 1)));
        let mut factors: Vec<_> = ChiefFactor::of_prime_orders(&top).collect();
        factors.push(ChiefFactor::new(vectors.simple_group(), 1));
        factors.extend(ChiefFactor::of_prime_orders(&centre));
        factors.push(ChiefFactor::new(
            SimpleGroup::Cyclic(vectors.prime.into()),
            vectors.dimension.into(),
        ));
        Ok(factors)
    }

    fn socle(
        &self,
        group: &PermutationGroup<P>,
        _: &dyn MeatAxe,
        _: &mut Composer,
    ) -> Result<Subgroup<P::Element>> {
        Ok(Subgroup::new(self.space.translations(group.backend()), self.translations()))
    }
}
