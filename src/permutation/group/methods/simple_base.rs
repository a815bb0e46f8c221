//! A group that holds a simple group T on each minimal block of an orbit, independently.
//!
//! That is so if some element moves just one of those blocks, and the local group L is almost simple
//! with socle T. The quotient by those copies acts with the cosets of T in place of each block.

use std::collections::BTreeMap;

use super::block_map::{BlockMap, Labels};
use super::{Found, Held};
use crate::arithmetic::number_theory::Order;
use crate::black_box::simple_groups::SimpleGroup;
use crate::black_box::{Mixer, power_by};
use crate::permutation::action::elements::{cycle_type_of, order_of, power_of_order, spread};
use crate::permutation::chain::Bound;
use crate::permutation::group::Subgroup;
use crate::permutation::group::factors::{Composer, NotSimple, Step, Steps, Verdict, carry};
use crate::permutation::group::forest::Storey;
use crate::permutation::group::normal::{self, ChiefFactor, MeatAxe};
use crate::permutation::group::questions::Questions;
use crate::permutation::group::structure::Structure;
use crate::permutation::group::survey::Survey;
use crate::traits::run::Run;
use crate::{FromImages, PermutationGroup, Point, RandomSource, Result, check_images};

/// The least degree at which the method is tried. On fewer points, a layered chain is as quick.
const LEAST_DEGREE: usize = 128;
/// The least number of minimal blocks, for the same reason.
const LEAST_BLOCKS: usize = 8;
/// The most orbits that are searched for an element that moves just one block. Each search mixes a walk
/// of its own, so with many orbits a layered chain may be quicker.
const MOST_SEARCHES: usize = 16;
/// The random elements that each of those searches may take. A success ends the search, so the limit
/// weighs the groups that would be lost against the time spent on those with no such element.
const STEPS: usize = 64;

/// The cosets of the socle of a local group.
#[derive(Clone, Debug)]
struct Cosets<P: FromImages> {
    simple: SimpleGroup,
    socle: PermutationGroup<P>,
    /// An element of each, the identity first.
    members: Vec<P::Element>,
    /// The permutation of the cosets by each of those.
    table: Vec<Vec<Point>>,
}

impl<P: FromImages> Cosets<P> {
    fn new(simple: SimpleGroup, local: &PermutationGroup<P>, run: &mut Run) -> Result<Self> {
        let (backend, socle) = (local.backend(), local.perfect_residual(run)?);
        let (mut cosets, mut done) =
            (Self { simple, socle, members: vec![backend.identity()], table: Vec::new() }, 0);
        while done < cosets.members.len() {
            for g in local.generators() {
                let product = backend.multiply(&cosets.members[done], g);
                if cosets.number_of(&product).is_none() {
                    cosets.members.push(product);
                }
            }
            done += 1;
        }
        let row = |g| {
            cosets
                .members
                .iter()
                .filter_map(|h| cosets.number_of(&backend.multiply(h, g)))
                .collect()
        };
        cosets.table = cosets.members.iter().map(row).collect();
        Ok(cosets)
    }

    fn number_of(&self, g: &P::Element) -> Option<Point> {
        let (backend, inverse) = (self.socle.backend(), self.socle.backend().invert(g));
        (0..)
            .zip(&self.members)
            .find(|(_, h)| self.socle.contains(&backend.multiply(h, &inverse)))
            .map(|it| it.0)
    }
}

impl<P: FromImages> Labels for Cosets<P> {
    fn degrees(&self) -> (usize, usize) {
        (self.socle.backend().degree(), self.members.len())
    }

    fn shrink(&self, image: impl Fn(Point) -> Point) -> Option<Vec<Point>> {
        let images: Vec<Point> = (0..self.degrees().0 as Point).map(image).collect();
        check_images(images.len(), &images).ok()?;
        Some(
            self.table[self.number_of(&self.socle.backend().element_unchecked(images))? as usize]
                .clone(),
        )
    }

    fn enlarge(&self, small: &[Point]) -> Vec<Point> {
        self.socle.backend().images(&self.members[small[0] as usize])
    }
}

#[derive(Clone, Debug)]
pub(in crate::permutation::group) struct SimpleBase<P: FromImages> {
    map: BlockMap<Cosets<P>>,
    quotient: PermutationGroup<P>,
}

pub(super) fn find<P: FromImages>(survey: &mut Survey<P>, run: &mut Run) -> Result<Found<P>> {
    let (backend, generators, bound) = (survey.backend, survey.generators, survey.bound);
    if backend.degree() < LEAST_DEGREE {
        return Ok(None);
    }
    let (forest, locals) = survey.forest(run)?;
    let may_serve = |&i: &usize| {
        forest.storeys[i].height == 0
            && locals[i].known_chain().is_some()
            && forest.storeys[i].children > 4
    };
    let lowest: Vec<usize> = (0..locals.len()).filter(may_serve).collect();
    if lowest.iter().map(|&i| forest.storeys[i].nodes()).sum::<usize>() < LEAST_BLOCKS {
        return Ok(None);
    }
    let mut context = run.step();
    let composer = &mut Composer::new(&mut context, false);
    let Some(factors) = composer.factors_of_each(locals)? else { return Ok(None) };
    let mut copies = BTreeMap::<_, usize>::new();
    for (storey, factors) in forest.storeys.iter().zip(&factors) {
        factors
            .iter()
            .for_each(|it| *copies.entry(it.0).or_default() += storey.nodes() * it.1 as usize);
    }
    let (mut labelled, mut searches, mut log2_base) = (Vec::new(), 0..MOST_SEARCHES, 0.0);
    for i in lowest {
        let (storey, run) = (&forest.storeys[i], &mut composer.run);
        let others: Vec<_> =
            factors[i].iter().filter(|it| !matches!(it.0, SimpleGroup::Cyclic(_))).collect();
        // This tells an almost simple group from an affine one, in which the index of the simple factor
        // is at least the degree.
        let [&(simple, 1)] = others[..] else { continue };
        let is_almost_simple =
            locals[i].order().log2() - simple.log2_order() < (storey.children as f64 - 0.5).log2();
        // If the simple group occurs just once among all the local groups, it must survive when all
        // other points are fixed, and no search is needed.
        if is_almost_simple
            && (copies[&simple] == 1
                || searches.next().is_some() && moves_one_block(backend, generators, storey, run)?)
        {
            log2_base += simple.log2_order() * storey.nodes() as f64;
            labelled.push((storey.members.clone(), Cosets::new(simple, &locals[i], run)?));
        }
    }
    // A single copy may be the whole group.
    if labelled.iter().map(|it| it.0.len() / it.1.degrees().0).sum::<usize>() < 2 {
        return Ok(None);
    }
    let (certainty, map) = (composer.run.certainty(), BlockMap::new(backend.degree(), labelled));
    // A socle that chance has left too small would show here.
    let Some(images) =
        generators.iter().map(|g| map.shrink(backend, g)).collect::<Option<Vec<_>>>()
    else {
        return Ok(None);
    };
    let (small, bound) =
        (backend.with_degree(map.small_degree()), bound.map(|it| Bound(it.0 - log2_base)));
    let images = images.into_iter().map(|images| small.element_unchecked(images));
    let quotient = PermutationGroup::generated_by(&small, images, bound, run)?;
    let certainty = certainty.and(quotient.certainty());
    Ok(Some((Held::SimpleBase(Box::new(SimpleBase { map, quotient })), certainty)))
}

/// Whether an element turns up that moves the points of just one node of a storey. A suitable power of
/// a random element fixes every node. Its product with a conjugate is random on the nodes that it
/// moves, and a power of prime order of that product then moves fewer of them. This step is repeated.
fn moves_one_block<P: FromImages>(
    backend: &P,
    generators: &[P::Element],
    storey: &Storey,
    run: &mut Run,
) -> Result<bool> {
    let mut nodes: Vec<Point> = (0..backend.degree() as Point).collect();
    for node in storey.members.chunks(storey.children) {
        node.iter().for_each(|&point| nodes[point as usize] = node[0]);
    }
    let order_above = |g: &P::Element| {
        let image =
            |(x, y): (Point, Point)| if nodes[x as usize] == x { nodes[y as usize] } else { x };
        order_of(&cycle_type_of(backend, (0..).zip(backend.images(g)).map(image).collect()))
    };
    let nodes_moved = |g: &P::Element| {
        let moves = |node: &&[Point]| node.iter().any(|&point| backend.image(g, point) != point);
        storey.members.chunks(storey.children).filter(moves).count()
    };
    let mut mixer = Mixer::for_permutations(backend, generators);
    mixer.mix(backend, run)?;
    let (mut wide, mut narrow) = (backend.identity(), None);
    for step in 0..STEPS {
        run.checkpoint("isolating a block", step as u64, Some(STEPS as u64))?;
        let g = mixer.next_independent(backend, run.random());
        let fresh = power_by(backend, g, &order_above(g));
        wide = backend.multiply(&backend.multiply(&wide, &fresh), &backend.conjugate(&wide, g));
        let candidate =
            narrow.as_ref().map_or(fresh, |it| backend.multiply(it, &backend.conjugate(it, &wide)));
        let order = order_of(&backend.cycle_type(&candidate));
        let powers = order
            .primes()
            .iter()
            .filter_map(|it| power_of_order(backend, &candidate, &order, it.0));
        narrow = powers.chain(narrow).min_by_key(nodes_moved);
        if narrow.as_ref().is_some_and(|it| nodes_moved(it) == 1) {
            return Ok(true);
        }
    }
    Ok(false)
}

impl<P: FromImages> SimpleBase<P> {
    fn blocks(&self) -> impl Iterator<Item = (&[Point], &Cosets<P>)> {
        self.map
            .orbits
            .iter()
            .flat_map(|(points, it)| points.chunks(it.degrees().0).map(move |block| (block, it)))
    }

    /// Generators of the copy on a block.
    fn on_block(backend: &P, (block, it): (&[Point], &Cosets<P>)) -> Vec<P::Element> {
        let lift = |g| {
            backend.element_unchecked(spread(
                backend.degree(),
                [(block, it.socle.backend().images(g))],
            ))
        };
        it.socle.generators().iter().map(lift).collect()
    }

    fn base_order(&self) -> Order {
        let of_orbit = |(points, it): &(Vec<Point>, Cosets<P>)| {
            it.socle.order().pow((points.len() / it.degrees().0) as u32)
        };
        self.map.orbits.iter().map(of_orbit).product()
    }
}

impl<P: FromImages> Structure<P> for SimpleBase<P> {
    fn method(&self) -> &'static str {
        "simple-base"
    }

    fn order(&self) -> Order {
        self.base_order() * self.quotient.order()
    }

    fn contains(&self, backend: &P, element: &P::Element) -> bool {
        self.map.is_kept_by(backend, element)
            && self.map.shrink(backend, element).is_some_and(|it| self.quotient.contains_images(it))
    }

    fn append_random(&self, backend: &P, element: &mut P::Element, random: &mut dyn RandomSource) {
        let parts = self.blocks().map(|(block, it)| (block, it.socle.random_images(random)));
        backend
            .multiply_assign(element, &backend.element_unchecked(spread(backend.degree(), parts)));
        backend.multiply_assign(
            element,
            &self.map.enlarge(backend, &self.quotient.random_images(random)),
        );
    }

    fn parts(&self) -> Vec<(&PermutationGroup<P>, usize)> {
        let socles =
            self.map.orbits.iter().map(|(points, it)| (&it.socle, points.len() / it.degrees().0));
        [(&self.quotient, 1)].into_iter().chain(socles).collect()
    }

    fn steps(
        &self,
        group: &PermutationGroup<P>,
        composer: &mut Composer,
    ) -> Result<Steps<P::Element>> {
        let (backend, above) = (group.backend(), composer.steps(&self.quotient)?);
        let mut steps =
            carry(&above, self.quotient.backend(), |images| self.map.enlarge(backend, images));
        let step = |block: (_, &Cosets<P>)| -> Step<_> {
            composer.step(block.1.simple, || Self::on_block(backend, block))
        };
        steps.extend(self.blocks().map(step));
        Ok(steps)
    }

    fn verdict(&self, _: &PermutationGroup<P>, _: &mut Composer) -> Result<Verdict> {
        Ok(Err(NotSimple::Kernel))
    }
}

impl<P: FromImages> Questions<P> for SimpleBase<P> {
    fn is_perfect(&self, _: &PermutationGroup<P>, composer: &mut Composer) -> Result<bool> {
        self.quotient.perfectness(composer)
    }

    fn chief_factors(
        &self,
        _: &PermutationGroup<P>,
        meataxe: &dyn MeatAxe,
        composer: &mut Composer,
    ) -> Result<Vec<ChiefFactor>> {
        let mut factors = self.quotient.chief_factors_by(meataxe, composer)?;
        let of_orbit = |(points, it): &(Vec<Point>, Cosets<P>)| {
            ChiefFactor::new(it.simple, (points.len() / it.degrees().0) as u64)
        };
        factors.extend(self.map.orbits.iter().map(of_orbit));
        Ok(factors)
    }

    /// The centraliser of the base fixes all points of the blocks.
    fn socle(
        &self,
        group: &PermutationGroup<P>,
        meataxe: &dyn MeatAxe,
        composer: &mut Composer,
    ) -> Result<Subgroup<P::Element>> {
        if self.blocks().map(|it| it.0.len()).sum::<usize>() < group.backend().degree() {
            return normal::socle_of_any_group(group, meataxe, composer);
        }
        let generators = self.blocks().flat_map(|block| Self::on_block(group.backend(), block));
        Ok(Subgroup::new(generators.collect(), self.base_order()))
    }
}
