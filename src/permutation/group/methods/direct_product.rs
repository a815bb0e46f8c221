//! Direct products that show in the generators. If the generators fall into classes that move disjoint
//! sets of points, the group is the product of the groups of those classes. This also drops the points
//! that every generator fixes.

use super::{Found, Held};
use crate::arithmetic::number_theory::Order;
use crate::permutation::action::elements::spread;
use crate::permutation::action::{Classes, restricted_images};
use crate::permutation::chain::Bound;
use crate::permutation::group::Subgroup;
use crate::permutation::group::factors::{Composer, NotSimple, Steps, Verdict, carry};
use crate::permutation::group::normal::{ChiefFactor, MeatAxe};
use crate::permutation::group::questions::Questions;
use crate::permutation::group::structure::Structure;
use crate::permutation::group::survey::Survey;
use crate::traits::run::Run;
use crate::{
    Certainty, FromImages, PermutationBackend, PermutationGroup, Point, RandomSource, Result, Word,
};

/// Each factor with the points that it moves, in ascending order. The trivial group has none.
#[derive(Clone, Debug)]
pub(in crate::permutation::group) struct DirectProduct<P: FromImages> {
    factors: Vec<(Vec<Point>, PermutationGroup<P>)>,
    /// For each factor, the places of its generators among the group's, if they are there.
    members: Option<Vec<Vec<usize>>>,
}

impl<P: FromImages> DirectProduct<P> {
    /// The product of factors whose generators are not the group's.
    pub(super) fn of_other_generators(factors: Vec<(Vec<Point>, PermutationGroup<P>)>) -> Self {
        Self { factors, members: None }
    }
}

/// Applies unless the supports of the generators form one connected set that covers all points. Its
/// time is proportional to the sizes of the supports.
pub(super) fn find<P: FromImages>(survey: &mut Survey<P>, run: &mut Run) -> Result<Found<P>> {
    let (backend, generators) = (survey.backend, survey.generators);
    // With few generators that move most points, one orbit search is quicker than the supports.
    let is_dense = generators.len() <= FEW_GENERATORS && !seems_to_fix_many(backend, generators);
    if survey.is_known_transitive() || (is_dense && survey.is_transitive()) {
        return Ok(None);
    }
    let Some(components) = components(backend, generators) else { return Ok(None) };
    let (count, mut factors) = (components.len(), Vec::new());
    let (mut bound, mut certainty) = (survey.bound, Certainty::Proved);
    for (points, members) in &components {
        run.checkpoint("splitting a direct product", factors.len() as u64, Some(count as u64))?;
        let small = backend.with_degree(points.len());
        let restricted =
            members.iter().filter_map(|&i| restricted_images(backend, &generators[i], points));
        let restricted = restricted.map(|images| small.element_unchecked(images)).collect();
        let factor = PermutationGroup::build(&small, restricted, bound, run)?;
        bound = bound.map(|whole| Bound(whole.0 - factor.order().log2()));
        certainty = certainty.and(factor.certainty());
        factors.push(factor);
    }
    (survey.transitive, survey.primitive) = (Some(false), Some(false));
    let (supports, members): (Vec<_>, _) = components.into_iter().unzip();
    let factors = supports.into_iter().zip(factors).collect();
    Ok(Some((Held::DirectProduct(DirectProduct { factors, members: Some(members) }), certainty)))
}

/// With at most this many generators, transitivity is tested before the supports are computed. A
/// transitive group then skips the supports, but the test costs a pass over each generator, and a long
/// list is more likely to be a product.
const FEW_GENERATORS: usize = 8;

/// Whether one of a few points, evenly spread, is fixed by all generators.
fn seems_to_fix_many<P: PermutationBackend>(backend: &P, generators: &[P::Element]) -> bool {
    let mut probes = (0..backend.degree() as Point).step_by(backend.degree() / 16 + 1);
    probes.any(|point| generators.iter().all(|g| backend.image(g, point) == point))
}

/// A connected component of overlapping supports: its points, and the indices of its generators.
type Component = (Vec<Point>, Vec<usize>);

/// The components, unless there is one and it moves every point.
fn components<P: PermutationBackend>(
    backend: &P,
    generators: &[P::Element],
) -> Option<Vec<Component>> {
    // For each point, 1 more than the first generator that moves it. Untouched pages cost nothing.
    let (mut owners, mut moved) = (vec![0u32; backend.degree()], Vec::new());
    let mut classes = Classes::new(generators.len());
    for (i, generator) in (0..).zip(generators) {
        for point in backend.moved_points(generator) {
            match owners[point as usize].checked_sub(1) {
                Some(owner) => classes.merge(owner, i),
                None => {
                    owners[point as usize] = i + 1;
                    moved.push(point);
                }
            }
        }
        // Once one class moves every point, all other generators belong to it.
        if moved.len() == backend.degree() && (0..=i).all(|other| classes.least(other) == 0) {
            return None;
        }
    }
    moved.sort();
    let mut components = vec![(Vec::new(), Vec::new()); generators.len()];
    for point in moved {
        components[classes.least(owners[point as usize] - 1) as usize].0.push(point);
    }
    for i in 0..generators.len() {
        components[classes.least(i as u32) as usize].1.push(i);
    }
    components.retain(|(points, _)| !points.is_empty());
    Some(components)
}

/// The element that acts on the points of some factors by the given images.
fn embed<'a, P: FromImages, I: AsRef<[Point]>>(
    backend: &P,
    parts: impl IntoIterator<Item = (&'a Vec<Point>, I)>,
) -> P::Element {
    let parts = parts.into_iter().map(|(points, places)| (&points[..], places));
    backend.element_unchecked(spread(backend.degree(), parts))
}

impl<P: FromImages> Structure<P> for DirectProduct<P> {
    fn method(&self) -> &'static str {
        let single = if self.members.is_some() { "moved-points" } else { "few-generators" };
        ["trivial", single, "direct-product"][self.factors.len().min(2)]
    }

    fn order(&self) -> Order {
        self.factors.iter().map(|(_, factor)| factor.order().clone()).product()
    }

    fn contains(&self, backend: &P, element: &P::Element) -> bool {
        let mut moved = 0;
        let holds_all = self.factors.iter().all(|(points, factor)| {
            restricted_images(backend, element, points).is_some_and(|images| {
                moved += (0..).zip(&images).filter(|&(place, &image)| place != image).count();
                factor.contains_images(images)
            })
        });
        holds_all && moved == backend.moved_points(element).len()
    }

    fn append_random(&self, backend: &P, element: &mut P::Element, random: &mut dyn RandomSource) {
        let parts =
            self.factors.iter().map(|(points, factor)| (points, factor.random_images(random)));
        backend.multiply_assign(element, &embed(backend, parts));
    }

    fn parts(&self) -> Vec<(&PermutationGroup<P>, usize)> {
        self.factors.iter().map(|(_, factor)| (factor, 1)).collect()
    }

    fn steps(
        &self,
        group: &PermutationGroup<P>,
        composer: &mut Composer,
    ) -> Result<Steps<P::Element>> {
        let mut steps = Vec::new();
        for (points, factor) in &self.factors {
            let lift = |images: &[Point]| embed(group.backend(), [(points, images)]);
            steps.extend(carry(&composer.steps(factor)?, factor.backend(), lift));
        }
        Ok(steps)
    }

    fn verdict(&self, _: &PermutationGroup<P>, composer: &mut Composer) -> Result<Verdict> {
        match &self.factors[..] {
            [] => Ok(Err(NotSimple::Trivial)),
            [(_, only)] => composer.verdict(only),
            _ => Ok(Err(NotSimple::Kernel)),
        }
    }
}

impl<P: FromImages> DirectProduct<P> {
    /// The product of a subgroup of each factor, which is given with its points.
    fn product_of(
        &self,
        backend: &P,
        mut part: impl FnMut(&[Point], &PermutationGroup<P>) -> Result<Subgroup<P::Element>>,
    ) -> Result<Subgroup<P::Element>> {
        let (mut generators, mut orders) = (Vec::new(), Vec::new());
        for (points, factor) in &self.factors {
            let found = part(points, factor)?;
            generators.extend(
                found.lifted(factor.backend(), |images| embed(backend, [(points, images)])),
            );
            orders.push(found.order);
        }
        Ok(Subgroup::new(generators, orders.into_iter().product()))
    }
}

impl<P: FromImages> Questions<P> for DirectProduct<P> {
    fn word(
        &self,
        group: &PermutationGroup<P>,
        element: &P::Element,
        run: &mut Run,
    ) -> Result<Word> {
        let Some(members) = &self.members else {
            return Ok(group.speller(|| self.speller(group, run))?.word(group, element));
        };
        let (mut word, mut product) = (Word::new(group.generators().len()), Vec::new());
        for ((points, factor), members) in self.factors.iter().zip(members) {
            let images = restricted_images(group.backend(), element, points)
                .expect("a member keeps the points");
            if !images.is_sorted() {
                let part =
                    factor.word_of_member(&factor.backend().element_unchecked(images), run)?;
                product.push((word.append_word(&part, members), 1));
            }
        }
        word.append(product);
        Ok(word)
    }

    fn stabiliser(
        &self,
        group: &PermutationGroup<P>,
        points: &[Point],
        run: &mut Run,
    ) -> Result<Subgroup<P::Element>> {
        self.product_of(group.backend(), |support, factor| {
            let places = points.iter().filter_map(|point| support.binary_search(point).ok());
            factor.fixing(&Vec::from_iter(places.map(|place| place as Point)), run)
        })
    }

    /// Only a single factor can be primitive.
    fn transitivity(&self, _: usize) -> usize {
        self.factors[0].1.transitivity()
    }

    fn is_perfect(&self, _: &PermutationGroup<P>, composer: &mut Composer) -> Result<bool> {
        for (_, factor) in &self.factors {
            if !factor.perfectness(composer)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn chief_factors(
        &self,
        _: &PermutationGroup<P>,
        meataxe: &dyn MeatAxe,
        composer: &mut Composer,
    ) -> Result<Vec<ChiefFactor>> {
        let of_each =
            self.factors.iter().map(|(_, factor)| factor.chief_factors_by(meataxe, composer));
        Ok(of_each.collect::<Result<Vec<_>>>()?.concat())
    }

    fn socle(
        &self,
        group: &PermutationGroup<P>,
        meataxe: &dyn MeatAxe,
        composer: &mut Composer,
    ) -> Result<Subgroup<P::Element>> {
        self.product_of(group.backend(), |_, factor| factor.socle_by(meataxe, composer))
    }
}
