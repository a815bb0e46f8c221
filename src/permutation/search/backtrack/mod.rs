//! One attempt at a backtrack search.
//!
//! The [first branch](first) fixes points of the source until only one permutation is left, and records
//! the splits that [refinement](node) makes on the way. [Other branches](explore) fix points of the
//! target in the corresponding cells, and are abandoned as soon as their splits differ from that
//! record. A branch that reaches a leaf pairs its points with those of the first leaf, and that
//! permutation is tested.

mod explore;
mod first;
mod node;
mod probe;

use std::rc::Rc;

use super::acting::Generated;
use super::cells::{Cells, Mark, Trace};
use super::chain::Chain;
use super::graph::Adjacency;
use super::plain::{Images, Orbits, add_cycle, identity, moved_points};
use super::refiner::{Objects, Side};
use super::symmetries::{self, Children};
use super::tree::Generator;
use crate::arithmetic::number_theory::Order;
use crate::{Context, Error, Point};

/// The limit on the number of generators times the degree. A generator and its inverse take eight bytes
/// for each point, so this is 4 GiB.
const MOST_IMAGES: u64 = 1 << 29;
/// With at most this many known symmetries, their point stabilisers are sampled too. A longer list
/// comes from an earlier attempt, and already has elements for the deeper levels.
const FEW_KNOWN: usize = 32;

/// How to search.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    /// Whether to use the expensive refinements.
    pub is_thorough: bool,
    /// Whether to branch on the largest cell, which suits geometries, or else on the smallest.
    pub takes_largest: bool,
    /// The operations that may be spent on branches without a solution.
    pub budget: usize,
}

/// Why an attempt has no answer.
pub(super) enum Stop {
    OverBudget,
    /// The stabiliser is so large that a relaxed group cannot have small index in it.
    TooLarge,
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// Where a branch is in the chain of one group.
#[derive(Clone)]
struct Coset {
    depth: usize,
    /// How many of the node's fixed points have been dealt with.
    seen: usize,
    /// An element of the group that takes those points to the fixed points of the first branch.
    to_first: Rc<Images>,
}

/// What must be restored to come back to a node.
#[derive(Clone)]
struct Snapshot {
    mark: Mark,
    trace: usize,
    cosets: Vec<Coset>,
}

/// A node of the first branch.
struct Level {
    cell: u32,
    /// The point that is fixed next. If there are several, they are the whole cell, and every
    /// permutation of them is a symmetry.
    points: Vec<Point>,
    snapshot: Snapshot,
    /// The chains by which its children may be [probed](probe).
    probed_chains: Vec<usize>,
}

pub(super) struct Search<'s, 'g, 'c> {
    objects: &'s dyn Objects,
    /// The diagrams of the source and of the target, each with the structures that the groups preserve.
    graphs: [&'s Adjacency; 2],
    /// Where the first branch runs.
    first_side: Side,
    chains: &'s mut [Chain<'g>],
    plan: Plan,
    context: &'s mut Context<'c>,

    side: Side,
    cells: Cells,
    cosets: Vec<Coset>,
    trace: Trace,
    colours: Vec<u64>,

    levels: Vec<Level>,
    /// The points by their places, at the end of the first branch, and the place of each.
    first_leaf: Vec<Point>,
    first_places: Vec<u32>,
    /// The operations that one branch takes.
    branch_work: usize,
    /// The count of operations at which the attempt is given up.
    last_work: usize,
    nodes: u64,
}

impl<'s, 'g, 'c> Search<'s, 'g, 'c> {
    /// Runs the first branch on the object of `side`.
    pub fn new(
        (objects, graphs): (&'s dyn Objects, [&'s Adjacency; 2]),
        side: Side,
        chains: &'s mut [Chain<'g>],
        plan: Plan,
        context: &'s mut Context<'c>,
    ) -> Result<Self, Stop> {
        let graph = graphs[side as usize];
        let mut search = Self {
            objects,
            graphs,
            first_side: side,
            chains,
            plan,
            context,
            side,
            cells: Cells::new(graph),
            cosets: Vec::new(),
            trace: Trace::default(),
            colours: vec![0; graph.points],
            levels: Vec::new(),
            first_leaf: Vec::new(),
            first_places: Vec::new(),
            branch_work: 0,
            last_work: usize::MAX,
            nodes: 0,
        };
        search.run_first_branch()?;
        Ok(search)
    }

    fn degree(&self) -> usize {
        self.graphs[0].points
    }

    fn snapshot(&self) -> Snapshot {
        Snapshot { mark: self.cells.mark(), trace: self.trace.at, cosets: self.cosets.clone() }
    }

    fn restore(&mut self, snapshot: &Snapshot) {
        self.cells.restore(snapshot.mark);
        self.trace.at = snapshot.trace;
        self.cosets.clone_from(&snapshot.cosets);
    }

    /// Goes to the root on one side, and says whether it may hold a solution.
    fn start(&mut self, side: Side) -> crate::Result<bool> {
        (self.side, self.trace.at) = (side, 0);
        self.cells = Cells::new(self.graphs[side as usize]);
        let root = |_| Coset { depth: 0, seen: 0, to_first: Rc::new(identity(self.degree())) };
        self.cosets = (0..self.chains.len()).map(root).collect();
        self.settle()
    }

    /// An element that takes the source to the target, given some symmetries of the target.
    pub fn transporter(mut self, symmetries: &[Generator]) -> Result<Option<Images>, Stop> {
        if !self.graphs[0].resembles(self.graphs[1]) || !self.start(Side::Target)? {
            return Ok(None);
        }
        self.explore(0, None, symmetries)
    }

    /// The stabiliser, level by level from the bottom. Each generator found is added to the `known`
    /// symmetries, so that a later attempt need not find it again. The attempt stops if the order is
    /// seen to exceed 2^`bits`.
    pub fn stabiliser(
        mut self,
        known: &mut Vec<Generator>,
        mut bits: f64,
    ) -> Result<Generated, Stop> {
        let (degree, mut known_by_level) = (self.degree(), self.sort_by_level(known));
        let (mut orbits, mut found, mut indices) = (Orbits::new(degree), Vec::new(), Vec::new());
        for level in (0..self.levels.len()).rev() {
            let Level { cell, ref points, ref snapshot, .. } = self.levels[level];
            let (point, snapshot) = (points[0], snapshot.clone());
            bits -= indices.last().map_or(0.0, Order::log2);
            if bits < 0.0 {
                return Err(Stop::TooLarge);
            }
            Error::check_limit(
                "the number of generators times the degree",
                (found.len() * degree) as u64,
                MOST_IMAGES,
            )?;
            if points.len() > 1 {
                for cycle in generating_cycles(points) {
                    let mut g = identity(degree);
                    add_cycle(&mut g, cycle);
                    orbits.join(&g);
                    found.push(Generator::new(g));
                }
                indices.push(Order::factorial(points.len()));
                continue;
            }
            found.extend(known_by_level[level].drain(..).filter(|g| orbits.join(g.as_ref())));
            self.restore(&snapshot);
            let mut children = Children::new(self.cells.members(cell).to_vec(), vec![point]);
            children.prune_by(orbits.clone());
            while let Some(image) = children.next() {
                if let Some(g) = self.explore(level, Some(image), &found)? {
                    orbits.join(&g);
                    children.prune_by(orbits.clone());
                    found.push(Generator::new(g));
                    known.extend(found.last().cloned());
                    self.last_work = self.last_work.saturating_add(self.branch_work);
                }
                self.restore(&snapshot);
            }
            indices.push(Order::from(orbits.length(point) as u64));
        }
        let generators = found.iter().rev().map(|g| g.as_ref().to_vec()).collect();
        Ok(Generated { generators, order: indices.into_iter().product() })
    }

    /// For each level, the elements that move its points and none above.
    fn sort_by_level(&mut self, given: &[Generator]) -> Vec<Vec<Generator>> {
        // A few elements are seldom strong generators, so their stabilisers are sampled as well.
        let (mut elements, mut fixing) = (given.to_vec(), given.to_vec());
        for level in self.levels.iter().take_while(|it| it.points.len() == 1) {
            if (1..=FEW_KNOWN).contains(&fixing.len()) {
                fixing = symmetries::fixing(&fixing, level.points[0], self.context.random());
                elements.extend_from_slice(&fixing);
            }
        }
        let (mut level_of, mut sorted) = (vec![None; self.degree()], Vec::new());
        for (level, Level { points, .. }) in self.levels.iter().enumerate() {
            points.iter().for_each(|&point| level_of[point as usize] = Some(level));
            sorted.push(Vec::new());
        }
        for g in &elements {
            let first = moved_points(g.as_ref()).filter_map(|it| level_of[it as usize]).min();
            first.inspect(|&level| sorted[level].push(g.clone()));
        }
        sorted
    }
}

/// Cycles that generate the symmetric group on at least two points.
fn generating_cycles(points: &[Point]) -> impl Iterator<Item = &[Point]> {
    [&points[..2], points].into_iter().take(points.len() - 1)
}
