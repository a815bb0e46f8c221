//! Shallow Schreier trees.
//!
//! The edges of a tree are *labels*: elements stored with their inverses. Besides the generators, the
//! labels include *shortcuts*, products that are added to keep the depth near log₂ of the degree.

mod inwards;
mod search;
mod stabiliser;

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use crate::permutation::action::Reach;
use crate::{GroupBackend, PermutationBackend, Point, RandomSource};

/// A tree stores whole transversal elements if they take at most this many points in all: 64 MiB, at
/// four bytes each.
const TRANSVERSAL_BUDGET: usize = 1 << 24;

/// An element with its inverse.
#[derive(Debug)]
pub(crate) struct Label<E> {
    pub element: E,
    pub inverse: E,
}

/// Labels are shared between trees and lists of generators.
pub(crate) type Labels<E> = Vec<Arc<Label<E>>>;

impl<E> Label<E> {
    pub fn new<G: GroupBackend<Element = E>>(backend: &G, element: E) -> Arc<Self> {
        Arc::new(Self { inverse: backend.invert(&element), element })
    }

    /// Edge 2i stands for the element of label i, and edge 2i + 1 for its inverse.
    pub fn step(labels: &[Arc<Self>], edge: u32) -> &E {
        let label = &labels[edge as usize / 2];
        if edge.is_multiple_of(2) { &label.element } else { &label.inverse }
    }

    /// Adds the neighbours of the points at these positions, and `note`s the edge back from each.
    pub fn step_outwards<A: PermutationBackend<Element = E>>(
        labels: &[Arc<Self>],
        action: &A,
        reach: &mut Reach,
        frontier: Range<usize>,
        mut note: impl FnMut(Point, u32),
    ) {
        for edge in 0..2 * labels.len() as u32 {
            let known = reach.len();
            if known < action.degree() {
                reach.push_images(action, Self::step(labels, edge), frontier.clone());
            }
            reach.points()[known..].iter().for_each(|&point| note(point, edge ^ 1));
        }
    }
}

/// The orbit of a root, with a short word that takes each of its points to the root.
#[derive(Clone, Debug)]
pub(crate) struct Tree<E> {
    orbit: Reach,
    labels: Labels<E>,
    /// The labels that are no shortcuts. They generate the same group.
    generators: Labels<E>,
    /// For each point of the orbit but the root, the [`step`](Self::step) towards the root.
    edges: Vec<u32>,
    /// Where in the orbit the points of each depth from 1 on end.
    depth_ends: Vec<usize>,
    /// Where they fit, the products along the paths, each worked out on first use.
    transversal: Option<OnceLock<Vec<OnceLock<E>>>>,
}

impl<E: Clone> Tree<E> {
    /// The tree of the trivial group. An element takes as much room as `element_size` points.
    pub fn new(degree: usize, root: Point, element_size: usize) -> Self {
        let mut orbit = Reach::new(degree);
        orbit.push(root);
        let fits = degree.saturating_mul(element_size) <= TRANSVERSAL_BUDGET;
        Self {
            orbit,
            labels: Vec::new(),
            generators: Vec::new(),
            edges: vec![0; degree],
            depth_ends: Vec::new(),
            transversal: fits.then(OnceLock::new),
        }
    }

    pub fn root(&self) -> Point {
        self.orbit.points()[0]
    }

    pub fn orbit(&self) -> &[Point] {
        self.orbit.points()
    }

    pub fn random_point(&self, random: &mut dyn RandomSource) -> Point {
        self.orbit()[random.index(self.orbit.len())]
    }

    pub fn contains(&self, point: Point) -> bool {
        self.orbit.contains(point)
    }

    pub fn labels(&self) -> &[Arc<Label<E>>] {
        &self.labels
    }

    pub fn generators(&self) -> &[Arc<Label<E>>] {
        &self.generators
    }

    /// All points but the root, each after its parent, in runs that share a step towards the root.
    /// Each run comes with that step and its inverse.
    pub fn branches(&self) -> impl Iterator<Item = (&[Point], &E, &E)> {
        let starts = [1].into_iter().chain(self.depth_ends.iter().copied());
        let edge = |point: Point| self.edges[point as usize];
        (starts.zip(&self.depth_ends))
            .flat_map(move |(start, &end)| {
                self.orbit()[start..end].chunk_by(move |&a, &b| edge(a) == edge(b))
            })
            .map(move |run| (run, self.step(edge(run[0])), self.step(edge(run[0]) ^ 1)))
    }

    /// The length of the longest [`path`](Self::path).
    pub fn depth(&self) -> usize {
        self.depth_ends.len()
    }

    /// The products that [`strip`](Self::strip) takes at most, once the transversal is known.
    pub fn strip_cost(&self) -> usize {
        if self.transversal.is_none() { self.depth() } else { 1 }
    }

    fn step(&self, edge: u32) -> &E {
        Label::step(&self.labels, edge)
    }

    fn edges_to_root<A>(&self, action: &A, mut point: Point) -> impl Iterator<Item = u32>
    where
        A: PermutationBackend<Element = E>,
    {
        std::iter::from_fn(move || {
            let edge = (point != self.root()).then(|| self.edges[point as usize])?;
            point = action.image(self.step(edge), point);
            Some(edge)
        })
    }

    /// Elements whose product takes a point of the orbit to the root.
    pub fn path<'t, A>(&'t self, action: &A, point: Point) -> impl Iterator<Item = &'t E>
    where
        A: PermutationBackend<Element = E>,
    {
        self.edges_to_root(action, point).map(|edge| self.step(edge))
    }

    /// For each pair, applies to the second point the [`path`](Self::path) that takes the first to the
    /// root. All pairs step together, so that their cache misses overlap.
    pub fn carry<A: PermutationBackend<Element = E>>(
        &self,
        action: &A,
        drivers_and_passengers: &mut [[Point; 2]],
    ) {
        for batch in drivers_and_passengers.chunks_mut(256) {
            for _ in 0..self.depth() {
                for pair in batch.iter_mut().filter(|pair| pair[0] != self.root()) {
                    let step = self.step(self.edges[pair[0] as usize]);
                    *pair = pair.map(|point| action.image(step, point));
                }
            }
        }
    }

    /// Elements whose product takes the root to a point of the orbit.
    pub fn path_from_root<A>(&self, action: &A, point: Point) -> Vec<&E>
    where
        A: PermutationBackend<Element = E>,
    {
        let mut path: Vec<&E> =
            self.edges_to_root(action, point).map(|e| self.step(e ^ 1)).collect();
        path.reverse();
        path
    }

    /// Multiplies `element` by one that takes `point`, of the orbit, to the root.
    pub fn append_path<A>(&self, action: &A, point: Point, element: &mut E)
    where
        A: PermutationBackend<Element = E>,
    {
        match &self.transversal {
            None => self.path(action, point).for_each(|step| action.multiply_assign(element, step)),
            Some(_) if point == self.root() => {}
            Some(known) => {
                let known = known.get_or_init(|| vec![OnceLock::new(); self.edges.len()]);
                action.multiply_assign(element, self.whole_path(action, point, known));
            }
        }
    }

    fn whole_path<'t, A>(&'t self, action: &A, point: Point, known: &'t [OnceLock<E>]) -> &'t E
    where
        A: PermutationBackend<Element = E>,
    {
        let step = self.step(self.edges[point as usize]);
        let parent = action.image(step, point);
        if parent == self.root() {
            return step;
        }
        let product = || action.multiply(step, self.whole_path(action, parent, known));
        known[point as usize].get_or_init(product)
    }

    /// Makes `element` fix the root, or returns `false` if it takes the root out of the orbit.
    pub fn strip<A: PermutationBackend<Element = E>>(&self, action: &A, element: &mut E) -> bool {
        let point = action.image(element, self.root());
        self.contains(point) && {
            self.append_path(action, point, element);
            true
        }
    }
}
