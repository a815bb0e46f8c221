//! Which searches are attempted, and in what order.
//!
//! A stabiliser chain is expensive for a group with a long base. But such a group is often the full
//! automorphism group of its blocks and orbital graphs, or has small index in it. So the group is first
//! *relaxed*: the search preserves only those structures, and its answer is cut down to the group by
//! membership tests. If that fails, a second stage uses a chain. Symmetric and alternating groups are
//! relaxed in both stages.
//!
//! Within a stage, several plans take turns with a growing budget, so that the total cost is not much
//! more than that of the best plan.

use super::acting::{Acting, Generated};
use super::backtrack::{Plan, Search, Stop};
use super::chain::Chain;
use super::cosets::{Cosets, LARGEST_INDEX};
use super::graph::Adjacency;
use super::plain::{Images, Orbits, product};
use super::refiner::{Diagram, Objects, Side};
use super::shape::{Allowance, Shape};
use super::tree::Generator;
use crate::traits::error::MISSED_ELEMENTS;
use crate::{Context, Result};

/// A group counts as having a long base if log |G| / log n, a lower bound for the length of any base,
/// exceeds this. Such a group is first searched without its chain, whose cost grows as the square of
/// that length. A lower value would give up the pruning of cheap chains.
const SHORT_BASE: f64 = 7.0;
/// The most arcs in the orbital graphs that are drawn for one orbit of a group. More arcs may split
/// more cells, but a refinement follows every one.
const MOST_ARCS: usize = 1 << 22;

/// A group that the solutions must lie in.
struct Constraint<'g> {
    group: &'g dyn Acting,
    orbits: Orbits,
    is_giant: bool,
    is_long: bool,
    shape: Option<Shape>,
}

/// Objects, and the groups in which they are to be kept or matched.
pub(super) struct Problem<'g> {
    degree: usize,
    objects: &'g dyn Objects,
    constraints: Vec<Constraint<'g>>,
    /// The diagrams for each side, for a light search and for a thorough one.
    graphs: [[Option<Adjacency>; 2]; 2],
}

/// The groups that have chains for now, and those that are relaxed.
struct Stage<'g> {
    chains: Vec<Chain<'g>>,
    relaxed: Vec<&'g dyn Acting>,
    /// The largest budget that an attempt gets in this stage, in operations.
    largest_budget: usize,
}

type Attempt<'a, T> = dyn FnMut(Search) -> std::result::Result<T, Stop> + 'a;

impl<'g> Problem<'g> {
    pub fn new(degree: usize, groups: &[&'g dyn Acting], objects: &'g dyn Objects) -> Self {
        let constraint = |&group: &&'g dyn Acting| {
            let orbits = group.orbits();
            let (is_giant, is_long) =
                (group.is_giant(&orbits), group.least_base_length() > SHORT_BASE);
            Constraint { group, orbits, is_giant, is_long, shape: None }
        };
        let constraints = groups.iter().map(constraint).collect();
        Self { degree, objects, constraints, graphs: Default::default() }
    }

    /// The stabiliser of the target, of which some elements may be `known`.
    pub fn stabiliser(&mut self, known: Vec<Images>, context: &mut Context) -> Result<Generated> {
        let known: Vec<Generator> = known.into_iter().map(Generator::new).collect();
        for mut stage in self.stages() {
            if let Some(whole) = self.relaxed_stabiliser(&mut stage, known.clone(), context)?
                && let Some(cosets) = Cosets::new(whole, &stage.relaxed, context)?
            {
                return Ok(cosets.part);
            }
        }
        Err(MISSED_ELEMENTS)
    }

    /// An element that takes the source to the target.
    pub fn transporter(&mut self, context: &mut Context) -> Result<Option<Images>> {
        for mut stage in self.stages() {
            if let Some(outcome) = self.transporter_in(&mut stage, context)? {
                return Ok(outcome);
            }
        }
        Err(MISSED_ELEMENTS)
    }

    /// `None` if the stage cannot tell.
    fn transporter_in(
        &mut self,
        stage: &mut Stage<'g>,
        context: &mut Context,
    ) -> Result<Option<Option<Images>>> {
        // A short search often finds a solution at once. If not, the stabiliser of the target is
        // computed first, since otherwise each failed branch would be repeated under every one of its
        // elements.
        let (first, mut whole) = (self.plans().take(1), None);
        let mut outcome =
            self.attempt(stage, Side::Source, first, &mut |it| it.transporter(&[]), context)?;
        if outcome.is_none() {
            whole = self.relaxed_stabiliser(stage, Vec::new(), context)?;
            let Some(Generated { generators, .. }) = &whole else { return Ok(None) };
            let known: Vec<_> = generators.iter().cloned().map(Generator::new).collect();
            let (plans, search) = (self.plans(), &mut |it: Search| it.transporter(&known));
            outcome = self.attempt(stage, Side::Source, plans, search, context)?;
        }
        let relaxed = stage.relaxed.clone();
        let is_inside = |g: &Images| relaxed.iter().all(|group| group.holds(g));
        let Some(Some(g)) = outcome.as_ref().filter(|it| !it.iter().all(is_inside)) else {
            return Ok(outcome);
        };
        if whole.is_none() {
            whole = self.relaxed_stabiliser(stage, Vec::new(), context)?;
        }
        let cosets =
            whole.map(|whole| Cosets::new(whole, &relaxed, context)).transpose()?.flatten();
        Ok(cosets.map(|it| it.transversal.iter().map(|h| product(g, h)).find(is_inside)))
    }

    fn relaxed_stabiliser(
        &mut self,
        stage: &mut Stage<'g>,
        mut known: Vec<Generator>,
        context: &mut Context,
    ) -> Result<Option<Generated>> {
        let least = stage.relaxed.iter().map(|it| it.size().log2()).fold(f64::INFINITY, f64::min);
        let bits = least + (1.0 + LARGEST_INDEX as f64).log2();
        self.attempt(
            stage,
            Side::Target,
            self.plans(),
            &mut |it| it.stabiliser(&mut known, bits),
            context,
        )
    }

    fn stages(&self) -> Vec<Stage<'g>> {
        let stage = |is_relaxed: fn(&Constraint) -> bool, largest_budget| {
            let (relaxed, exact): (Vec<_>, Vec<_>) =
                self.constraints.iter().partition(|it| is_relaxed(it));
            let chains = exact.iter().map(|it| Chain::new(it.group, it.orbits.clone())).collect();
            Stage { chains, relaxed: relaxed.iter().map(|it| it.group).collect(), largest_budget }
        };
        let long = self.constraints.iter().filter(|it| it.is_long && !it.is_giant);
        let chain_work =
            |it: &Constraint| 16.0 * it.group.least_base_length().powi(2) * self.degree as f64;
        let hopeful = long.map(chain_work).reduce(f64::max).map(|work| {
            stage(|it| it.is_giant || it.is_long, (work as usize).max(self.first_budget()))
        });
        hopeful.into_iter().chain([stage(|it| it.is_giant, usize::MAX)]).collect()
    }

    /// About the operations that preparing a thorough search takes.
    fn first_budget(&self) -> usize {
        (1 << 14) + 512 * self.degree + (self.degree * self.degree).min(MOST_ARCS)
    }

    fn plans(&self) -> impl Iterator<Item = Plan> + use<> {
        let budgets =
            std::iter::successors(Some(self.first_budget()), |it| Some(it.saturating_mul(4)));
        budgets.flat_map(|budget| {
            [(false, false, budget), (true, false, budget.saturating_mul(4)), (true, true, budget)]
                .map(|(is_thorough, takes_largest, budget)| Plan {
                    is_thorough,
                    takes_largest,
                    budget,
                })
        })
    }

    /// Tries the plans until one succeeds, or the stage has no more to spend.
    fn attempt<T>(
        &mut self,
        stage: &mut Stage<'g>,
        side: Side,
        plans: impl Iterator<Item = Plan>,
        search: &mut Attempt<T>,
        context: &mut Context,
    ) -> Result<Option<T>> {
        for plan in plans.take_while(|plan| plan.budget <= stage.largest_budget) {
            let has_more = self.constraints.iter().any(|it| !it.is_giant && !it.is_long);
            let is_full = plan.is_thorough && has_more;
            [side, Side::Target]
                .into_iter()
                .try_for_each(|it| self.prepare(it, is_full, context))?;
            let graph = |side: Side| self.graphs[side as usize][usize::from(is_full)].as_ref();
            let graphs = [side, Side::Target].map(|it| graph(it).expect("it has been prepared"));
            let begun = Search::new((self.objects, graphs), side, &mut stage.chains, plan, context);
            match begun.and_then(&mut *search) {
                Ok(found) => return Ok(Some(found)),
                Err(Stop::Failed(error)) => return Err(error),
                Err(Stop::TooLarge) => break,
                Err(Stop::OverBudget) => {}
            }
        }
        Ok(None)
    }

    /// Draws an object together with the structures that the groups preserve. A group with a short base
    /// adds only its orbits, unless `is_full` is set.
    fn prepare(&mut self, side: Side, is_full: bool, context: &mut Context) -> Result<()> {
        if self.graphs[side as usize][usize::from(is_full)].is_some() {
            return Ok(());
        }
        let mut diagram = Diagram::new(self.degree);
        self.objects.draw(side, &mut diagram, context)?;
        diagram.check()?;
        diagram.begin_groups();
        for Constraint { group, orbits, is_giant, is_long, shape } in &mut self.constraints {
            diagram.next_layer();
            let others = (0..).zip(orbits.leaders()).filter(|it| *it.1 != orbits.longest());
            others.for_each(|(point, &leader)| diagram.add_colour(point, leader));
            if !*is_giant && (*is_long || is_full) {
                if shape.is_none() {
                    let allowance = Allowance::with_blocks(MOST_ARCS);
                    *shape = Some(Shape::of(*group, orbits, allowance, context)?);
                }
                shape.iter().for_each(|shape| shape.draw(&mut diagram));
            }
        }
        self.graphs[side as usize][usize::from(is_full)] = Some(Adjacency::new(diagram));
        Ok(())
    }
}
