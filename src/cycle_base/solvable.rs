//! The cycle base of a solvable group, by lifting classes through abelian layers.
//!
//! Let g induce a full cycle on the minimal blocks, and let Q be an abelian layer of their kernel.
//! Every element of gQ is conjugate to gq for q in a transversal of [Q, g]. That has as many
//! elements as the centraliser of g in Q, which is no larger than a layer on one block.

use super::classes::{Classes, multipliers};
use super::primitive::find_full_cycle;
use super::{CycleBase, exacting_job, is_full_cycle, is_transitive, local_group, minimal_blocks};
use crate::action::elements::cycle_through_zero;
use crate::action::{LabelledBlocks, View, translates};
use crate::chain::Bound;
use crate::error::MISSED_ELEMENTS;
use crate::job::Job;
use crate::number_theory::units;
use crate::structure::layered::Sections;
use crate::{
    Context, Error, FromImages, InducedAction, PermutationBackend, PermutationGroup, Point, Result,
};

/// Finds one full cycle for each conjugacy class of regular cyclic subgroups of a solvable group.
///
/// It lifts the classes down a chain of block systems. There are at most φ(n) of them, and each
/// costs O(n²) products, for an elimination in a layer of up to n/2 blocks.
///
/// ```
/// use groupsift::{Context, FromImages, PermutationGroup, cycle_base::solvable_cycle_base};
/// use groupsift_backends::{permutation::Dense, random::Seeded};
///
/// let (backend, mut random) = (Dense::<u8>::new(9)?, Seeded::new(0));
/// let context = &mut Context::new(&mut random);
/// let base = backend.element(vec![1, 2, 0, 3, 4, 5, 6, 7, 8])?;
/// let top = backend.element(vec![3, 4, 5, 6, 7, 8, 0, 1, 2])?;
/// let c3_wr_c3 = PermutationGroup::new(&backend, vec![base, top], context)?;
/// assert_eq!(solvable_cycle_base(&c3_wr_c3, context)?.cycles.len(), 2);
/// # Ok::<(), groupsift::Error>(())
/// ```
pub fn solvable_cycle_base<P: FromImages>(
    group: &PermutationGroup<P>,
    context: &mut Context,
) -> Result<CycleBase<P::Element>> {
    let job = &mut exacting_job(context);
    if !group.solvability(job)? {
        return Err(Error::Precondition("the group must be solvable"));
    }
    let cycles = lift_classes(group, job)?;
    Ok(CycleBase { cycles, certainty: job.certainty().and(group.certainty()) })
}

pub(super) fn lift_classes<P: FromImages>(
    group: &PermutationGroup<P>,
    job: &mut Job,
) -> Result<Vec<P::Element>> {
    let (backend, degree) = (group.backend(), group.backend().degree());
    if degree < 2 || !is_transitive(backend, group.generators()) {
        return Ok(Vec::from_iter((degree == 1).then(|| backend.identity())));
    }
    // A primitive solvable group with a full cycle is S4 or has prime degree: it has one class.
    let Some(blocks) = minimal_blocks(group, job)? else {
        return Ok(Vec::from_iter(find_full_cycle(group, job)?));
    };
    let local = local_group(group, &blocks, job)?;
    let Some(cycle) = find_full_cycle(&local, job)? else { return Ok(Vec::new()) };
    let along_cycle = cycle_through_zero(local.backend(), &cycle).into_iter();
    let first: Vec<Point> =
        along_cycle.map(|label| blocks.system.block(0)[label as usize]).collect();
    let system = translates(backend, group.generators(), &first).ok_or(MISSED_ELEMENTS)?;

    let action = InducedAction::build(group, system.clone(), job)?;
    job.rely_on(action.image().certainty());
    let upper = lift_classes(action.image(), job)?;
    if upper.is_empty() {
        return Ok(upper);
    }
    let kernel = Kernel::new(backend, LabelledBlocks::new(system), &action, job)?;
    let mut base = Vec::new();
    for cycle in upper {
        let candidates =
            kernel.full_cycles_above(action.lift(&cycle).ok_or(MISSED_ELEMENTS)?, job)?;
        if candidates.len() < 2 {
            base.extend(candidates);
            continue;
        }
        // All induce the same cycle on the blocks, so only powers that keep its class can relate them.
        let (path, count) = (cycle_through_zero(action.image().backend(), &cycle), blocks.count());
        let allowed = multipliers(action.image(), &path, &units(count).collect::<Vec<_>>(), job)?;
        let exponents = units(degree).filter(|k| allowed.binary_search(&(k % count)).is_ok());
        base.extend(Classes::with_exponents(group, exponents.collect()).merge(&candidates, job)?);
    }
    Ok(base)
}

/// An action of the group on a block, whose image is abelian once those before it are trivial.
/// The labels of a block of prime size p make the group affine. S4 is AGL(2, 2) in any labels.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Lens {
    /// The sign of S4.
    Sign,
    /// The linear part, on the differences of two labels other than 0.
    Differences,
    Points,
}

/// The kernel of the action on the blocks, in abelian layers.
struct Kernel<'a, P: FromImages> {
    backend: &'a P,
    blocks: LabelledBlocks,
    layers: Vec<(Lens, Sections<P::Element>)>,
}

impl<'a, P: FromImages> Kernel<'a, P> {
    fn new(
        backend: &'a P,
        blocks: LabelledBlocks,
        action: &InducedAction<P>,
        job: &mut Job,
    ) -> Result<Self> {
        let lenses: &[Lens] = match blocks.size {
            2 => &[Lens::Points],
            4 => &[Lens::Sign, Lens::Differences, Lens::Points],
            _ => &[Lens::Differences, Lens::Points],
        };
        let mut kernel = Self { backend, blocks, layers: Vec::new() };
        let mut layers: Vec<_> = lenses
            .iter()
            .map(|&lens| (lens, Sections::new(backend.degree(), kernel.blocks.count())))
            .collect();
        let whole = Bound::of(&action.kernel_order());
        while !whole.is_reached(layers.iter().map(|(_, layer)| layer.log2_order()).sum()) {
            job.checkpoint("splitting a kernel into layers", 0, None)?;
            let mut element = action.random_in_kernel(job.random());
            layers.iter_mut().any(|(lens, layer)| kernel.insert(*lens, layer, &mut element));
        }
        kernel.layers = layers;
        Ok(kernel)
    }

    fn through(
        &self,
        lens: Lens,
        block: usize,
    ) -> impl PermutationBackend<Element = P::Element> + '_ {
        let (points, size) = (self.blocks.system.block(block), self.blocks.size as Point);
        let label = move |g: &P::Element, i: Point| {
            self.blocks.label(self.backend.image(g, points[i as usize]))
        };
        let difference = move |g: &P::Element, d: Point| match size {
            4 => (label(g, d + 1) ^ label(g, 0)) - 1,
            _ => (label(g, d + 1) + size - label(g, 0)) % size - 1,
        };
        let degree = match lens {
            Lens::Sign => 2,
            Lens::Differences => size - 1,
            Lens::Points => size,
        };
        View::new(self.backend, degree as usize, move |g: &P::Element, point: Point| match lens {
            Lens::Sign => point ^ Point::from((difference(g, 0) + 1) % 3 != difference(g, 1)),
            Lens::Differences => difference(g, point),
            Lens::Points => label(g, point),
        })
    }

    fn sift(
        &self,
        lens: Lens,
        layer: &Sections<P::Element>,
        element: &mut P::Element,
    ) -> Option<(usize, usize)> {
        layer.sift(self.blocks.count(), |block| self.through(lens, block), element)
    }

    /// Sifts `element`, and adds what is left of it if that is stuck. Returns whether it was.
    fn insert(
        &self,
        lens: Lens,
        layer: &mut Sections<P::Element>,
        element: &mut P::Element,
    ) -> bool {
        let stuck = self.sift(lens, layer, element);
        stuck
            .map(|place| layer.add(|block| self.through(lens, block), place, element.clone()))
            .is_some()
    }

    /// Adds an element to a subgroup of an abelian layer, with the powers that later blocks see.
    /// Returns its order modulo the subgroup as it was.
    fn adjoin(
        &self,
        lens: Lens,
        subgroup: &mut Sections<P::Element>,
        mut element: P::Element,
    ) -> u64 {
        // Each power is sifted before anything is added, or it could cancel against its own root.
        let (mut order, mut residues) = (1, Vec::new());
        while let Some(place) = self.sift(lens, subgroup, &mut element) {
            let action = self.through(lens, place.0);
            let tree = subgroup.at(place.0).map(|chain| &chain.levels[0].tree);
            let root = tree.map_or(0, |tree| tree.root());
            let is_reached =
                |point: Point| point == root || tree.is_some_and(|tree| tree.contains(point));
            let walk =
                std::iter::successors(Some(root), |&point| Some(action.image(&element, point)));
            let growth = 1 + walk.skip(1).take_while(|&point| !is_reached(point)).count() as u64;
            let power = self.backend.power(&element, growth);
            residues.push((place, std::mem::replace(&mut element, power)));
            order *= growth;
        }
        for (place, residue) in residues {
            subgroup.add(|block| self.through(lens, block), place, residue);
        }
        order
    }

    /// Full cycles in the coset of `lift`, at least one from each class of subgroups.
    fn full_cycles_above(&self, lift: P::Element, job: &Job) -> Result<Vec<P::Element>> {
        let mut candidates = vec![lift];
        for (lens, layer) in &self.layers {
            let mut refined = Vec::new();
            for candidate in candidates {
                refined.extend(self.refine(*lens, layer, candidate, job)?);
            }
            candidates = refined;
        }
        Ok(candidates)
    }

    /// The products of `g` with a transversal of [Q, g] in the layer Q that can still become full cycles.
    fn refine(
        &self,
        lens: Lens,
        layer: &Sections<P::Element>,
        g: P::Element,
        job: &Job,
    ) -> Result<Vec<P::Element>> {
        let (backend, count) = (self.backend, self.blocks.count());
        let mut commutators = Sections::new(backend.degree(), count);
        for (done, generator) in (0..).zip(layer.generators()) {
            job.checkpoint("lifting classes of full cycles", done, None)?;
            self.adjoin(lens, &mut commutators, backend.commutator(generator, &g));
        }
        let mut covered = commutators.clone();
        let mut steps = Vec::new();
        for generator in layer.generators() {
            if covered.log2_order() < layer.log2_order() - 0.5 {
                steps.push((generator, self.adjoin(lens, &mut covered, generator.clone())));
            }
        }
        steps.retain(|&(_, order)| order > 1);

        let (mut kept, mut candidate) = (Vec::new(), g);
        let total: u64 = steps.iter().map(|&(_, order)| order).product();
        for done in 1..=total {
            job.checkpoint("lifting classes of full cycles", done, Some(total))?;
            if lens != Lens::Points {
                kept.extend(self.may_become_full(&candidate).then(|| candidate.clone()));
            } else if is_full_cycle(backend, &candidate) {
                // If its own power generates Q/[Q, g], the other candidates generate conjugate subgroups.
                let mut power = backend.power(&candidate, count as u64);
                kept.push(candidate.clone());
                if self.blocks.size != 4 && self.sift(lens, &commutators, &mut power).is_some() {
                    break;
                }
            }
            // A step that comes round changes only the coset of the steps before it, so this is an odometer.
            let mut period = 1;
            for &(step, order) in &steps {
                if done % period == 0 {
                    backend.multiply_assign(&mut candidate, step);
                }
                period *= order;
            }
        }
        Ok(kept)
    }

    /// Whether, on blocks of prime size, going once round all of them is a translation.
    fn may_become_full(&self, g: &P::Element) -> bool {
        let Self { backend, blocks, .. } = self;
        let round = |label: usize| {
            let start = blocks.system.block(0)[label];
            blocks.label((0..blocks.count()).fold(start, |point, _| backend.image(g, point)))
                as usize
        };
        blocks.size == 4 || (round(0) + 1) % blocks.size == round(1)
    }
}
