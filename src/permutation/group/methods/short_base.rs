//! Groups with many blocks and a short base, by one stabiliser chain.
//!
//! A layer for each block system would take far longer. The composition factors come from one action,
//! on large blocks or on an orbit, and from its kernel. The kernel is faithful on the blocks that
//! contain base points, so it too is handled on few points.

use super::{Found, Held, layers};
use crate::arithmetic::number_theory::Order;
use crate::permutation::action::{Partition, Uniform, View, orbits, restrict};
use crate::permutation::chain::{Bound, Chain, Expectation};
use crate::permutation::geometry::Suborbits;
use crate::permutation::group::Subgroup;
use crate::permutation::group::factors::{Composer, Steps, Verdict, cyclic_steps};
use crate::permutation::group::forces_solvability;
use crate::permutation::group::forest::act;
use crate::permutation::group::questions::Questions;
use crate::permutation::group::stabiliser;
use crate::permutation::group::structure::Structure;
use crate::permutation::group::survey::Survey;
use crate::permutation::group::words::Speller;
use crate::traits::error::MISSED_ELEMENTS;
use crate::traits::run::Run;
use crate::{FromImages, PermutationGroup, Point, RandomSource, Result};

/// The least degree at which the method is tried. Below it, a layered chain is as quick.
const LEAST_DEGREE: usize = 1024;
/// How many samples of a kernel are tried. The first has 4 elements, and each has twice as many as the
/// last. The last thus has 2,048, and all together cost less than twice the last.
const MOST_DOUBLINGS: u32 = 10;

#[derive(Clone, Debug)]
pub(in crate::permutation::group) struct ShortBase<P: FromImages>(pub Chain<P::Element>);

/// Tries a chain on a group with many suborbits, and gives it up as soon as it grows long.
pub(super) fn find<P: FromImages>(survey: &mut Survey<P>, run: &mut Run) -> Result<Found<P>> {
    let (backend, generators) = (survey.backend, survey.generators);
    if backend.degree() < LEAST_DEGREE || !survey.has_many_suborbits {
        return Ok(None);
    }
    let expectation = Expectation { short: true, bound: survey.bound, ..Expectation::default() };
    let top = survey.suborbits.take().map(Suborbits::into_top);
    let (chain, certainty) = Chain::build(backend, generators, top, expectation, run)?;
    Ok(chain.is_short(backend.degree()).then_some((Held::ShortBase(ShortBase(chain)), certainty)))
}

/// Large blocks or the points of an orbit, with the group that is induced on them.
fn image<P: FromImages>(
    group: &PermutationGroup<P>,
    run: &mut Run,
) -> Result<(Partition, PermutationGroup<P>)> {
    let (backend, generators) = (group.backend(), group.generators());
    let orbits = orbits(backend, generators);
    let blocks = match orbits.len() {
        1 => Suborbits::new(backend, generators, run)?.large_blocks(backend, generators, run)?,
        _ => Partition::new(backend.degree(), orbits.block(0).chunks(1)).ok(),
    };
    let blocks = blocks.expect("the group is not primitive");
    let induced = act(backend, generators, blocks.len(), |g| blocks.on_kept(backend, g));
    let bound = Some(Bound::of(group.order()));
    let image = PermutationGroup::build(&backend.with_degree(blocks.len()), induced, bound, run)?;
    run.rely_on(image.certainty());
    Ok((blocks, image))
}

impl<P: FromImages> ShortBase<P> {
    /// The kernel of the action on `blocks`, which has this `order`. It is returned as a group on the
    /// blocks that contain base points, together with the points that are in no block.
    fn kernel(
        &self,
        group: &PermutationGroup<P>,
        blocks: &Partition,
        order: &Order,
        run: &mut Run,
    ) -> Result<PermutationGroup<P>> {
        let backend = group.backend();
        let of_base: Vec<_> =
            self.0.base().into_iter().map(|point| blocks.block_of(point)).collect();
        let is_kept = |&point: &Point| {
            blocks.block_of(point).is_none() || of_base.contains(&blocks.block_of(point))
        };
        let points: Vec<Point> = (0..backend.degree() as Point).filter(is_kept).collect();
        let on_blocks = View::new(backend, blocks.len(), |g: &P::Element, block| {
            blocks.image_of(backend, g, block)
        });
        let (mut above, mut generators) = (Chain::new(usize::MAX), Vec::new());
        for wanted in (0..MOST_DOUBLINGS).map(|doublings| 4 << doublings) {
            while generators.len() < wanted {
                run.checkpoint("sampling a kernel", generators.len() as u64, None)?;
                let mut element = backend.identity();
                group.append_random(&mut element, run.random());
                match above.sift(&on_blocks, &mut element) {
                    Some(level) => above.add(&on_blocks, level, element),
                    None => generators.extend(restrict(backend, &element, &points)),
                }
            }
            let small = backend.with_degree(points.len());
            let kernel = PermutationGroup::generated_by(
                &small,
                generators.clone(),
                Some(Bound::of(order)),
                run,
            )?;
            if kernel.order() == order {
                return Ok(kernel);
            }
        }
        Err(MISSED_ELEMENTS)
    }
}

impl<P: FromImages> Structure<P> for ShortBase<P> {
    fn method(&self) -> &'static str {
        "short-base"
    }

    fn order(&self) -> Order {
        self.0.order()
    }

    fn contains(&self, backend: &P, element: &P::Element) -> bool {
        self.0.contains(backend, element)
    }

    fn append_random(&self, backend: &P, element: &mut P::Element, random: &mut dyn RandomSource) {
        self.0.append_random(backend, element, random);
    }

    fn steps(
        &self,
        group: &PermutationGroup<P>,
        composer: &mut Composer,
    ) -> Result<Steps<P::Element>> {
        if composer.wants_generators {
            return layers::steps_anew(group, composer);
        }
        let (blocks, image) = image(group, &mut composer.run)?;
        let order = group.order().divided_by(image.order()).ok_or(MISSED_ELEMENTS)?;
        let mut steps = composer.steps(&image)?;
        steps.extend(if forces_solvability(&order) {
            cyclic_steps(&order)
        } else {
            let kernel = self.kernel(group, &blocks, &order, &mut composer.run)?;
            composer.steps(&kernel)?
        });
        Ok(steps)
    }

    fn verdict(&self, group: &PermutationGroup<P>, composer: &mut Composer) -> Result<Verdict> {
        let (_, image) = image(group, &mut composer.run)?;
        composer.verdict_through(group, &image)
    }

    fn is_solvable(&self, group: &PermutationGroup<P>, run: &mut Run) -> Result<bool> {
        let (blocks, image) = image(group, run)?;
        let order = group.order().divided_by(image.order()).ok_or(MISSED_ELEMENTS)?;
        Ok(image.solvability(run)?
            && (forces_solvability(&order)
                || self.kernel(group, &blocks, &order, run)?.solvability(run)?))
    }
}

impl<P: FromImages> Questions<P> for ShortBase<P> {
    fn speller(&self, group: &PermutationGroup<P>, run: &mut Run) -> Result<Speller<P>> {
        Speller::chain(group, run)
    }

    fn stabiliser(
        &self,
        group: &PermutationGroup<P>,
        points: &[Point],
        run: &mut Run,
    ) -> Result<Subgroup<P::Element>> {
        stabiliser::of_chain(group, &self.0, points, run)
    }
}
