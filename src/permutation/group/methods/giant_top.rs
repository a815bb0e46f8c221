//! Wreath products with a giant on top, from any generators, and their subgroups that contain the
//! derived group. The Weyl groups of types B and D are examples.
//!
//! An element has a *top*, its permutation of the blocks, and a *part* on each block. The method shows
//! that G contains nearly the whole wreath product, and then needs no chain.
//!
//! 1. Let G induce a giant on n blocks, and L on a block, and let some odd prime p ≤ n/2 not divide
//!    |L|. Then some element of G moves just p blocks and fixes all other points. A commutator of two
//!    of its conjugates does the same for any three blocks.
//! 2. Let M be the normal subgroup of L that is induced on a block by the elements that move points of
//!    just that block and one more. If g fixes three blocks, two commutators with the 3-cycles of step
//!    1 show that its parts on those blocks are conjugate modulo M.
//! 3. If the parts of some random elements cannot be conjugate modulo any proper M, then M = L. So G
//!    contains every element whose top is even and whose parts multiply into L′.
//!
//! G is then determined by its image in L/L′ × C2. The *total* of an element is the product of its
//! parts, with the sign of its top.

use num_integer::Integer;

use super::{Found, Held, layers};
use crate::arithmetic::number_theory::{Order, is_prime};
use crate::black_box::Overgroup;
use crate::black_box::simple_groups::SimpleGroup;
use crate::black_box::{Mixer, power_by};
use crate::permutation::action::elements::{
    alternating_generators, complement, cycle_type_of, order_of, random_even, spread,
};
use crate::permutation::action::{LabelledBlocks, orbits};
use crate::permutation::geometry::{Translations, translates};
use crate::permutation::group::Subgroup;
use crate::permutation::group::factors::{Composer, NotSimple, Step, Steps, Verdict};
use crate::permutation::group::normal::{
    ChiefFactor, LocalFactors, MeatAxe, giant_module, split_socle,
};
use crate::permutation::group::questions::Questions;
use crate::permutation::group::stabiliser;
use crate::permutation::group::structure::Structure;
use crate::permutation::group::survey::Survey;
use crate::traits::error::MISSED_ELEMENTS;
use crate::traits::run::Run;
use crate::{FromImages, PermutationGroup, Point, RandomSource, Result};

/// The least number of blocks for which the method is used. With fewer, a layered chain is as quick.
const LEAST_BLOCKS: usize = 32;
/// How many random elements have their parts compared. If they do not show that M = L, the group is
/// left to the later methods. More would lose fewer groups, but a group with a smaller M pays for them
/// all.
const DRAWS: usize = 24;
/// The most pairs of cycles that are compared in one element. Each adds two generators to the groups
/// that are built afterwards, and spares some draws.
const MOST_PAIRS: usize = 8;

#[derive(Clone, Debug)]
pub(in crate::permutation::group) struct GiantTop<P: FromImages> {
    blocks: LabelledBlocks,
    local: PermutationGroup<P>,
    /// The totals: the preimage in L × C2 of the image of G. It acts on one block, and on two more
    /// points for the sign.
    totals: PermutationGroup<P>,
}

pub(super) fn find<P: FromImages>(survey: &mut Survey<P>, run: &mut Run) -> Result<Found<P>> {
    let (backend, generators) = (survey.backend, survey.generators);
    if !survey.is_transitive() {
        return Ok(None);
    }
    let (forest, locals) = survey.forest(run)?;
    let count = forest.storeys[0].children;
    let size = backend.degree() / count;
    if locals[0].giant().is_none() || count < LEAST_BLOCKS.max(2 * size) {
        return Ok(None);
    }
    let system = translates(backend, generators, &forest.points_by_slot(0)[..size]);
    let blocks = LabelledBlocks::new(system.expect("the children of a node are blocks"));
    let on_block = backend.with_degree(size);
    let local = PermutationGroup::generated_by(
        &on_block,
        blocks.local_generators(backend, generators),
        None,
        run,
    )?;
    let is_spare = |p: u64| is_prime(p) && local.order().exponent_of(p) == 0;
    if !(3..=count as u64 / 2).any(is_spare) {
        return Ok(None);
    }
    let derived = local.derive(run)?;
    if !parts_are_independent(backend, generators, &blocks, &local, &derived, run)? {
        return Ok(None);
    }
    let beside = backend.with_degree(size + 2);
    let commutators = derived.generators().iter().map(|g| with_sign(on_block.images(g), true));
    let totals = commutators.chain(generators.iter().map(|g| total(backend, &blocks, g)));
    let totals = totals.map(|images| beside.element_unchecked(images));
    let totals = PermutationGroup::generated_by(&beside, totals, None, run)?;
    let certainty = local.certainty().and(derived.certainty()).and(totals.certainty());
    Ok(Some((Held::GiantTop(Box::new(GiantTop { blocks, local, totals })), certainty)))
}

/// Whether random elements show that M = L. If parts a and b are conjugate modulo M, then ab⁻¹ lies in
/// ML′, and a raised to the order of b lies in M. The elements of the first kind must show that L/M is
/// perfect, and those of the second kind that it is solvable.
fn parts_are_independent<P: FromImages>(
    backend: &P,
    generators: &[P::Element],
    blocks: &LabelledBlocks,
    local: &PermutationGroup<P>,
    derived: &PermutationGroup<P>,
    run: &mut Run,
) -> Result<bool> {
    let on_block = local.backend();
    let (mut quotients, mut powers) = (derived.generators().to_vec(), Vec::new());
    let mut mixer = Mixer::for_permutations(backend, generators);
    mixer.mix(backend, run)?;
    for done in 0..DRAWS {
        run.checkpoint("comparing blocks", done as u64, None)?;
        let cycles = cycle_products(backend, blocks, mixer.next_independent(backend, run.random()));
        for pair in cycles.windows(2).take(MOST_PAIRS).filter(|pair| pair[0].0 + pair[1].0 >= 3) {
            let common = pair[0].0.lcm(&pair[1].0);
            let [a, b] =
                [&pair[0], &pair[1]].map(|(length, part)| on_block.power(part, common / length));
            quotients.push(on_block.multiply(&a, &on_block.invert(&b)));
            powers.push(power_by(on_block, &a, &order_of(&on_block.cycle_type(&b))));
        }
    }
    if PermutationGroup::generated_by(on_block, quotients, None, run)?.order() != local.order() {
        return Ok(false);
    }
    let residual = local.perfect_residual(run)?;
    let closure = local.close_normally(powers, run)?;
    Ok(residual.generators().iter().all(|g| closure.contains(g)))
}

/// For each cycle of `element` on the blocks, its length c and the part of the c-th power on a block.
fn cycle_products<P: FromImages>(
    backend: &P,
    blocks: &LabelledBlocks,
    element: &P::Element,
) -> Vec<(u64, P::Element)> {
    let (on_blocks, on_block) =
        (backend.with_degree(blocks.count()), backend.with_degree(blocks.size));
    let top = on_blocks.element_unchecked(blocks.top(backend, element));
    let parts = blocks.local_parts(backend, element);
    let product = |cycle: &[Point]| {
        let parts = cycle.iter().map(|&block| &parts[block as usize * blocks.size..]);
        (cycle.len() as u64, on_block.element_unchecked(product_of(blocks.size, parts)))
    };
    orbits(&on_blocks, &[top]).blocks().map(product).collect()
}

fn product_of<'a>(size: usize, parts: impl Iterator<Item = &'a [Point]>) -> Vec<Point> {
    let mut images: Vec<Point> = (0..size as Point).collect();
    parts.for_each(|part| images.iter_mut().for_each(|x| *x = part[*x as usize]));
    images
}

fn with_sign(mut images: Vec<Point>, is_even: bool) -> Vec<Point> {
    let size = images.len() as Point;
    images.extend(if is_even { [size, size + 1] } else { [size + 1, size] });
    images
}

/// The product of the parts of an element that keeps the blocks, beside the sign of its top.
fn total<P: FromImages>(backend: &P, blocks: &LabelledBlocks, element: &P::Element) -> Vec<Point> {
    let product = product_of(blocks.size, blocks.local_parts(backend, element).chunks(blocks.size));
    with_sign(product, cycle_type_of(backend, blocks.top(backend, element)).is_even())
}

impl<P: FromImages> GiantTop<P> {
    /// Whether it is the whole wreath product of its local group and its top.
    pub fn has_whole_base(&self) -> bool {
        let total = |g| with_sign(self.local.backend().images(g), true);
        self.local.generators().iter().all(|g| self.totals.contains_images(total(g)))
    }
}

impl<P: FromImages> Structure<P> for GiantTop<P> {
    fn method(&self) -> &'static str {
        "giant-on-blocks"
    }

    fn order(&self) -> Order {
        let count = self.blocks.count();
        Order::alternating(count) * &self.local.order().pow(count as u32 - 1) * self.totals.order()
    }

    fn contains(&self, backend: &P, element: &P::Element) -> bool {
        let blocks = &self.blocks;
        let is_local = |part: &[Point]| self.local.contains_images(part.to_vec());
        blocks.system.induced(backend, element).is_some()
            && blocks.local_parts(backend, element).chunks(blocks.size).all(is_local)
            && self.totals.contains_images(total(backend, blocks, element))
    }

    fn append_random(&self, backend: &P, element: &mut P::Element, random: &mut dyn RandomSource) {
        let (size, count) = (self.blocks.size, self.blocks.count());
        let (total, mut top) = (self.totals.random_images(random), random_even(count, random));
        if total[size] as usize != size {
            top.swap(0, 1);
        }
        // The last part makes up the total.
        let mut parts: Vec<_> = (1..count).map(|_| self.local.random_images(random)).collect();
        let mut last = vec![0; size];
        for (so_far, &wanted) in
            product_of(size, parts.iter().map(Vec::as_slice)).into_iter().zip(&total)
        {
            last[so_far as usize] = wanted;
        }
        parts.push(last);
        let images = self
            .blocks
            .assemble(|block| top[block] as usize, |block, label| parts[block][label] as usize);
        backend.multiply_assign(element, &backend.element_unchecked(images));
    }

    fn parts(&self) -> Vec<(&PermutationGroup<P>, usize)> {
        vec![(&self.totals, 1), (&self.local, self.blocks.count() - 1)]
    }

    fn steps(
        &self,
        group: &PermutationGroup<P>,
        composer: &mut Composer,
    ) -> Result<Steps<P::Element>> {
        if composer.wants_generators {
            return layers::steps_anew(group, composer);
        }
        let mut steps =
            vec![Step::repeated(SimpleGroup::Alternating(self.blocks.count() as u64), 1)];
        for (part, copies) in self.parts() {
            steps.extend(composer.steps(part)?.iter().map(|step| step.times(copies)));
        }
        Ok(steps)
    }

    fn verdict(&self, _: &PermutationGroup<P>, _: &mut Composer) -> Result<Verdict> {
        Ok(Err(NotSimple::Kernel))
    }

    fn is_solvable(&self, _: &PermutationGroup<P>, _: &mut Run) -> Result<bool> {
        Ok(false)
    }
}

impl<P: FromImages> Questions<P> for GiantTop<P> {
    /// The blocks that contain none of the points carry a group of the same kind. It can correct the
    /// total of any action on the blocks that do.
    fn stabiliser(
        &self,
        group: &PermutationGroup<P>,
        points: &[Point],
        run: &mut Run,
    ) -> Result<Subgroup<P::Element>> {
        let (backend, Self { blocks, local, totals }, labels) =
            (group.backend(), self, self.blocks.sort(points));
        let (free, on_block) =
            (complement(blocks.count(), labels.keys().copied()), local.backend());
        if free.len() < 5 {
            return stabiliser::of_any_group(group, points, 0, run);
        }
        let element = |on_free: &[Point], parts: &[(Point, &[Point])]| {
            let top = spread(blocks.count(), [(&free[..], on_free)]);
            let part = |block: usize| parts.iter().find(|part| part.0 as usize == block);
            let image =
                |block, label: usize| part(block).map_or(label, |part| part.1[label] as usize);
            backend.element_unchecked(blocks.assemble(|block| top[block] as usize, image))
        };
        let balanced = |block: Point, g: &P::Element| {
            element(
                &[],
                &[(block, &on_block.images(g)), (free[0], &on_block.images(&on_block.invert(g)))],
            )
        };
        let mut generators =
            Vec::from(alternating_generators(free.len()).map(|top| element(&top, &[])));
        generators.extend(local.generators().iter().map(|g| balanced(free[1], g)));
        for total in totals.generators().iter().map(|g| totals.backend().images(g)) {
            let is_odd = total[blocks.size] as usize != blocks.size;
            generators.push(element(if is_odd { &[1, 0] } else { &[] }, &[(free[0], &total)]));
        }
        let mut order = Order::alternating(free.len())
            * &local.order().pow(free.len() as u32 - 1)
            * totals.order();
        for (&block, labels) in &labels {
            let within = local.fixing(labels, run)?;
            generators.extend(within.generators.iter().map(|g| balanced(block, g)));
            order *= &within.order;
        }
        Ok(Subgroup::new(generators, order))
    }

    fn is_perfect(&self, _: &PermutationGroup<P>, composer: &mut Composer) -> Result<bool> {
        let derived = self.local.derive(&mut composer.run)?;
        composer.run.rely_on(derived.certainty());
        Ok(derived.order() == self.totals.order())
    }

    /// The totals give the factors above A_n. They also account for the top factor, the sum of the
    /// coordinates, of each permutation module that comes from L/L′.
    fn chief_factors(
        &self,
        _: &PermutationGroup<P>,
        meataxe: &dyn MeatAxe,
        composer: &mut Composer,
    ) -> Result<Vec<ChiefFactor>> {
        let (local, count) =
            (LocalFactors::new(&self.local, meataxe, composer)?, self.blocks.count());
        let top = (self.totals.order().clone() * &local.index).divided_by(self.local.order());
        let mut factors: Vec<_> =
            ChiefFactor::of_prime_orders(&top.ok_or(MISSED_ELEMENTS)?).collect();
        factors.push(ChiefFactor::new(SimpleGroup::Alternating(count as u64), 1));
        factors.extend(local.on_blocks(count, 1, |prime| Ok(giant_module(count, prime)))?);
        Ok(factors)
    }

    /// A central subgroup of L of prime order p gives a permutation module in the base. If p divides
    /// the number of blocks, only its diagonal lies in the socle. Otherwise the module is semisimple,
    /// and all of it that lies in the group does.
    fn socle(
        &self,
        group: &PermutationGroup<P>,
        meataxe: &dyn MeatAxe,
        composer: &mut Composer,
    ) -> Result<Subgroup<P::Element>> {
        let (backend, count, on_block) =
            (group.backend(), self.blocks.count(), self.local.backend());
        let ([moved, central], run) =
            (split_socle(&self.local, meataxe, composer)?, &mut composer.run);
        let moved = Subgroup::of(&moved).with_few_generators(on_block, run)?;
        let element = |parts: &[(usize, &P::Element)]| {
            let part =
                |&(block, g): &(usize, _)| (self.blocks.system.block(block), on_block.images(g));
            backend.element_unchecked(spread(backend.degree(), parts.iter().map(part)))
        };
        let on_each = |g| (0..count).map(move |block| element(&[(block, g)]));
        let mut socle = Subgroup::new(
            moved.generators.iter().flat_map(on_each).collect(),
            moved.order.pow(count as u32),
        );
        let central =
            Translations::new(on_block, central.generators(), run)?.ok_or(MISSED_ELEMENTS)?;
        for sylow in &central.sylows {
            let (prime, rank) = (sylow.span.prime(), sylow.span.orders().len());
            let basis = (0..rank)
                .map(|i| on_block.element_unchecked(central.basis_images(sylow, i, prime)));
            let mut members = vec![on_block.identity()];
            for z in basis {
                if (count as u64).is_multiple_of(prime) {
                    socle
                        .generators
                        .push(element(&Vec::from_iter((0..count).map(|block| (block, &z)))));
                    socle.order *= &prime.into();
                    continue;
                }
                let inverse = on_block.invert(&z);
                socle
                    .generators
                    .extend((1..count).map(|block| element(&[(0, &inverse), (block, &z)])));
                socle.order *= &Order::from(prime).pow(count as u32 - 1);
                // The centre is semiregular, and so short enough to be searched for another total.
                let known = members.len();
                (0..known * (prime as usize - 1))
                    .for_each(|i| members.push(on_block.multiply(&members[i], &z)));
                let is_total =
                    |g: &&_| self.totals.contains_images(with_sign(on_block.images(g), true));
                if let Some(total) = members[known..].iter().find(is_total) {
                    socle.generators.push(element(&[(0, total)]));
                    socle.order *= &prime.into();
                }
            }
        }
        Ok(socle)
    }
}
