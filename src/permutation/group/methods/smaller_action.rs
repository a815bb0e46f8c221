//! Groups that have a faithful action on fewer points, where all the work is then done.
//!
//! The points may be subsets, words or patterns, and the group then acts on their entries. They may be
//! the cells of a grid, and the group acts on its rows and columns. Or some orbits may be images of
//! another, and are dropped.

use super::block_map::{BlockMap, Labels};
use super::{Found, Held};
use crate::arithmetic::number_theory::Order;
use crate::black_box::Mixer;
use crate::permutation::action::elements::complement;
use crate::permutation::action::orbits;
use crate::permutation::chain::Bound;
use crate::permutation::geometry::{BlockPair, Coordinates, Covering, Patterns};
use crate::permutation::group::Subgroup;
use crate::permutation::group::factors::{Composer, NotSimple, Steps, Verdict, carry};
use crate::permutation::group::forest::{act, on_orbit};
use crate::permutation::group::normal::{ChiefFactor, MeatAxe};
use crate::permutation::group::questions::Questions;
use crate::permutation::group::stabiliser::{self, Sampling};
use crate::permutation::group::structure::Structure;
use crate::permutation::group::survey::Survey;
use crate::traits::run::Run;
use crate::{FromImages, PermutationBackend, PermutationGroup, Point, RandomSource, Result, Word};

/// The least length of an imprimitive orbit for which a smaller action is sought. On fewer points, a
/// chain costs little more than the search would.
const LEAST_DEGREE: usize = 256;
/// The least degree at which redundant orbits are sought. On fewer points, keeping such an orbit costs
/// less than the search for it.
const LEAST_COVERED: usize = 1 << 12;
/// A group with at least this many suborbits may have many block systems, so a single chain is tried
/// for it before layers are.
const MANY_SUBORBITS: usize = 16;

/// How the points of a set are described by fewer other points.
#[derive(Clone, Debug)]
enum Labelling {
    Lists(Coordinates),
    Blocks(BlockPair),
    Patterns(Patterns),
    Covering(Covering),
}

impl Labels for Labelling {
    fn degrees(&self) -> (usize, usize) {
        match self {
            Self::Lists(lists) => (lists.degree(), lists.small_degree()),
            Self::Blocks(pair) => (pair.degree(), pair.small_degree()),
            Self::Patterns(patterns) => (patterns.degree(), patterns.small_degree()),
            Self::Covering(covering) => (covering.degree(), covering.small_degree()),
        }
    }

    fn shrink(&self, image: impl Fn(Point) -> Point) -> Option<Vec<Point>> {
        match self {
            Self::Lists(lists) => lists.shrink(image),
            Self::Blocks(pair) => pair.shrink(image),
            Self::Patterns(patterns) => patterns.shrink(image),
            Self::Covering(covering) => covering.shrink(image),
        }
    }

    fn enlarge(&self, small: &[Point]) -> Vec<Point> {
        match self {
            Self::Lists(lists) => lists.enlarge(small),
            Self::Blocks(pair) => pair.enlarge(small),
            Self::Patterns(patterns) => patterns.enlarge(small),
            Self::Covering(covering) => covering.enlarge(small),
        }
    }
}

/// Drops the orbits that are images of the longest.
pub(super) fn find_on_longest<P: FromImages>(
    survey: &mut Survey<P>,
    run: &mut Run,
) -> Result<Found<P>> {
    let (backend, generators) = (survey.backend, survey.generators);
    if backend.degree() < LEAST_COVERED || survey.is_transitive() {
        return Ok(None);
    }
    let covering = Covering::find(backend, generators, &survey.orbits(), run)?;
    let on_all =
        |covering| ((0..backend.degree() as Point).collect(), Labelling::Covering(covering));
    found(survey, Vec::from_iter(covering.map(on_all)), run)
}

/// Labels a transitive group, or each imprimitive orbit that allows it.
pub(super) fn find_on_orbits<P: FromImages>(
    survey: &mut Survey<P>,
    run: &mut Run,
) -> Result<Found<P>> {
    let (backend, generators) = (survey.backend, survey.generators);
    let mut labelled = Vec::new();
    if survey.is_transitive() {
        labelled.extend(
            label(survey, run)?.map(|found| ((0..backend.degree() as Point).collect(), found)),
        );
    } else if backend.degree() > LEAST_DEGREE {
        let mut places = vec![0; backend.degree()];
        for orbit in survey.orbits().blocks().filter(|orbit| orbit.len() >= LEAST_DEGREE) {
            let (points, acting) = on_orbit(backend, generators, orbit, &mut places);
            let action = backend.with_degree(points.len());
            let part = &mut Survey::of_transitive(&action, &acting);
            if !part.is_primitive(run)? {
                labelled.extend(label(part, run)?.map(|found| (points, found)));
                survey.has_many_suborbits |= part.has_many_suborbits;
            }
        }
    }
    found(survey, labelled, run)
}

fn label<P: FromImages>(survey: &mut Survey<P>, run: &mut Run) -> Result<Option<Labelling>> {
    let (backend, generators) = (survey.backend, survey.generators);
    if survey.is_primitive(run)? {
        return Ok(Coordinates::find(backend, generators, &mut survey.suborbits, run)?
            .map(Labelling::Lists));
    }
    if backend.degree() < LEAST_DEGREE {
        return Ok(None);
    }
    let suborbits = survey.suborbits(run)?;
    let found = match Coordinates::find_in_imprimitive(backend, generators, suborbits, run)? {
        Some(lists) => Some(Labelling::Lists(lists)),
        None => BlockPair::find(backend, generators, suborbits, run)?.map(Labelling::Blocks),
    };
    survey.has_many_suborbits = suborbits.partition.len() >= MANY_SUBORBITS;
    match found {
        None => Ok(find_patterns(survey, run)?.map(Labelling::Patterns)),
        found => Ok(found),
    }
}

/// Looks for a giant that acts on patterns. On its maximal blocks, such a group acts as on the ground
/// set or on subsets of it, which gives its natural action. There the stabiliser of a pattern has one
/// long orbit, and the points outside that orbit are the pattern's entries.
fn find_patterns<P: FromImages>(survey: &mut Survey<P>, run: &mut Run) -> Result<Option<Patterns>> {
    /// How many samples of the stabiliser are tried. Generators that move few points can make the first
    /// sample poor. Each further sample costs another search for the suborbits.
    const REFINEMENTS: usize = 4;
    let (backend, generators) = (survey.backend, survey.generators);
    let shapes = Patterns::shapes(backend.degree());
    if shapes.is_empty() {
        return Ok(None);
    }
    survey.minimal_blocks(None, run)?;
    let Some(mut suborbits) = survey.suborbits.take() else { return Ok(None) };
    let (forest, locals) = survey.forest(run)?;
    let (on_blocks, lists) = (forest.on_children(backend, 0, 0), locals[0].coordinates());
    let ground = lists.map_or(on_blocks.degree(), Coordinates::small_degree);
    let natural = |g: &P::Element| match lists {
        Some(lists) => lists.shrink(|block| on_blocks.image(g, block)).unwrap_or_default(),
        None => on_blocks.images(g),
    };
    let (small, mut mixer) =
        (backend.with_degree(ground), Mixer::for_permutations(backend, generators));
    for _ in (0..REFINEMENTS).filter(|_| shapes.iter().any(|shape| shape.0 == ground)) {
        let orbits = orbits(&small, &act(backend, &suborbits.stabiliser, ground, natural));
        let longest = orbits.blocks().max_by_key(|orbit| orbit.len()).unwrap_or_default();
        let entries = complement(ground, longest.iter().copied());
        if shapes.contains(&(ground, entries.len()))
            && let images = Vec::from_iter(generators.iter().map(natural))
            && let found @ Some(_) = Patterns::new(backend, generators, &images, &entries)
        {
            return Ok(found);
        }
        suborbits.refine(backend, &mut mixer, run)?;
    }
    Ok(None)
}

/// Labels the minimal blocks, and the primitive orbits, on which the group has coordinates.
pub(super) fn find_on_blocks<P: FromImages>(
    survey: &mut Survey<P>,
    run: &mut Run,
) -> Result<Found<P>> {
    let (forest, locals) = survey.forest(run)?;
    let lowest = forest.storeys.iter().zip(locals).filter(|(storey, _)| storey.height == 0);
    let labelled = lowest
        .filter_map(|(storey, local)| {
            let lists = Labelling::Lists(local.coordinates()?.clone());
            Some((storey.members.clone(), lists))
        })
        .collect();
    found(survey, labelled, run)
}

fn found<P: FromImages>(
    survey: &mut Survey<P>,
    labelled: Vec<(Vec<Point>, Labelling)>,
    run: &mut Run,
) -> Result<Found<P>> {
    if labelled.is_empty() {
        return Ok(None);
    }
    (survey.search, survey.suborbits, survey.forest) = (None, None, None);
    let action =
        SmallerAction::new(survey.backend, survey.generators, labelled, survey.bound, run)?;
    let certainty = action.small.certainty();
    Ok(Some((Held::SmallerAction(Box::new(action)), certainty)))
}

#[derive(Clone, Debug)]
pub(crate) struct SmallerAction<P: FromImages> {
    map: BlockMap<Labelling>,
    pub small: PermutationGroup<P>,
}

impl<P: FromImages> SmallerAction<P> {
    fn new(
        backend: &P,
        generators: &[P::Element],
        labelled: Vec<(Vec<Point>, Labelling)>,
        bound: Option<Bound>,
        run: &mut Run,
    ) -> Result<Self> {
        let map = BlockMap::new(backend.degree(), labelled);
        let images = |g: &_| map.shrink(backend, g).expect("the generators keep the labelling");
        let generators = act(backend, generators, map.small_degree(), images);
        let small = PermutationGroup::build(
            &backend.with_degree(map.small_degree()),
            generators,
            bound,
            run,
        )?;
        Ok(Self { map, small })
    }

    /// The action of a primitive group on the entries of its coordinates.
    pub fn on_entries(
        group: &PermutationGroup<P>,
        lists: Coordinates,
        run: &mut Run,
    ) -> Result<Self> {
        let labelled = vec![((0..lists.degree() as Point).collect(), Labelling::Lists(lists))];
        Self::new(
            group.backend(),
            group.generators(),
            labelled,
            Some(Bound::of(group.order())),
            run,
        )
    }

    pub(super) fn coordinates(&self) -> Option<&Coordinates> {
        if let [(_, Labelling::Lists(lists))] = &self.map.orbits[..] { Some(lists) } else { None }
    }
}

impl<P: FromImages> Structure<P> for SmallerAction<P> {
    fn method(&self) -> &'static str {
        "smaller-action"
    }

    fn order(&self) -> Order {
        self.small.order().clone()
    }

    fn contains(&self, backend: &P, element: &P::Element) -> bool {
        self.map.shrink(backend, element).is_some_and(|images| {
            self.small.contains_images(images.clone())
                && self.map.enlarge(backend, &images) == *element
        })
    }

    fn append_random(&self, backend: &P, element: &mut P::Element, random: &mut dyn RandomSource) {
        backend.multiply_assign(
            element,
            &self.map.enlarge(backend, &self.small.random_images(random)),
        );
    }

    fn parts(&self) -> Vec<(&PermutationGroup<P>, usize)> {
        vec![(&self.small, 1)]
    }

    fn steps(
        &self,
        group: &PermutationGroup<P>,
        composer: &mut Composer,
    ) -> Result<Steps<P::Element>> {
        let enlarge = |images: &[Point]| self.map.enlarge(group.backend(), images);
        Ok(carry(&composer.steps(&self.small)?, self.small.backend(), enlarge))
    }

    fn verdict(&self, group: &PermutationGroup<P>, composer: &mut Composer) -> Result<Verdict> {
        Ok(match composer.verdict(&self.small)? {
            Err(NotSimple::Kernel) if group.is_primitive() => Err(NotSimple::ProductAction),
            verdict => verdict,
        })
    }
}

impl<P: FromImages> Questions<P> for SmallerAction<P> {
    fn word(
        &self,
        group: &PermutationGroup<P>,
        element: &P::Element,
        run: &mut Run,
    ) -> Result<Word> {
        let images =
            self.map.shrink(group.backend(), element).expect("a member keeps the labelling");
        self.small.word_of_member(&self.small.backend().element_unchecked(images), run)
    }

    fn stabiliser(
        &self,
        group: &PermutationGroup<P>,
        points: &[Point],
        run: &mut Run,
    ) -> Result<Subgroup<P::Element>> {
        let (backend, small) = (group.backend(), self.small.backend());
        let draw = &|random: &mut dyn RandomSource| {
            self.map.enlarge(backend, &self.small.random_images(random))
        };
        let measure = &|sample: &[_], bound, run: &mut Run| {
            let shrunk = sample.iter().filter_map(|g| self.map.shrink(backend, g));
            let shrunk = Vec::from_iter(shrunk.map(|images| small.element_unchecked(images)));
            stabiliser::measure(small, &shrunk, bound, run)
        };
        let multiply = &|word: &[&_]| {
            self.map.enlarge(
                backend,
                &self.map.shrink_word(backend, word).expect("members keep the labelling"),
            )
        };
        let (generators, order) = (group.generators(), group.order());
        Sampling { backend, generators, order, draw, multiply, measure }.stabiliser(
            points,
            &[],
            0,
            run,
        )
    }

    fn is_perfect(&self, _: &PermutationGroup<P>, composer: &mut Composer) -> Result<bool> {
        self.small.perfectness(composer)
    }

    fn chief_factors(
        &self,
        _: &PermutationGroup<P>,
        meataxe: &dyn MeatAxe,
        composer: &mut Composer,
    ) -> Result<Vec<ChiefFactor>> {
        self.small.chief_factors_by(meataxe, composer)
    }

    fn socle(
        &self,
        group: &PermutationGroup<P>,
        meataxe: &dyn MeatAxe,
        composer: &mut Composer,
    ) -> Result<Subgroup<P::Element>> {
        let socle = self.small.socle_by(meataxe, composer)?;
        let socle = socle.with_few_generators(self.small.backend(), &mut composer.run)?;
        let generators =
            socle.lifted(self.small.backend(), |images| self.map.enlarge(group.backend(), images));
        Ok(Subgroup::new(generators.collect(), socle.order.clone()))
    }
}
