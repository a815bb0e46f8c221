//! Growing a tree by breadth-first search, with shortcuts that keep it shallow.

use std::sync::{Arc, OnceLock};

use super::inwards::step_inwards;
use super::{Label, Labels, Tree};
use crate::black_box::{Mixer, in_parallel};
use crate::traits::run::Run;
use crate::{GroupBackend, PermutationBackend, Point, RandomSource, Result};

/// With at most this many generators, they are the first labels of a tree. Each label costs an inverse
/// and a share of the search, but random ones cost the mixing of a walk.
const FEW_GENERATORS: usize = 12;
/// With more generators, the tree starts from this many random elements instead. With their inverses
/// they give 12 steps from each point, so a million points lie at a depth of about six.
const RANDOM_LABELS: usize = 6;
/// The least degree at which the search may turn round and [step inwards](step_inwards). Below
/// it, the search is over before that would pay.
const LEAST_TURNED: usize = 512;
/// The search turns round once fewer than this many points are unreached for each point of the
/// frontier. An unreached point then meets the frontier within a few steps, while most steps outwards
/// would find nothing new.
const UNREACHED_PER_FRONTIER: usize = 4;

impl<E: Clone> Tree<E> {
    /// The tree of the group of `generators`, in a faithful action.
    pub fn of_group<P>(backend: &P, generators: &[E], root: Point, run: &mut Run) -> Result<Self>
    where
        P: PermutationBackend<Element = E>,
    {
        let start = if generators.len() <= FEW_GENERATORS {
            generators.to_vec()
        } else {
            let mut mixer = Mixer::for_permutations(backend, generators);
            mixer.mix(backend, run)?;
            (0..RANDOM_LABELS).map(|_| mixer.next(backend, run.random()).clone()).collect()
        };
        let mut tree = Self::with_labels(backend, start, root);
        let label = |element: &E| Label::new(backend, element.clone());
        loop {
            run.checkpoint("building a Schreier tree", 0, None)?;
            let leaving = generators.iter().filter(|g| !tree.is_closed_under(backend, g));
            let more: Vec<_> = leaving.map(label).collect();
            if more.is_empty() {
                return Ok(tree);
            }
            tree.add_labels(backend, more);
        }
    }

    /// The tree of the group of `elements`, in a faithful action, with all of them as labels.
    pub fn with_labels<P: PermutationBackend<Element = E>>(
        backend: &P,
        elements: Vec<E>,
        root: Point,
    ) -> Self {
        let mut tree = Self::new(backend.degree(), root, backend.degree());
        tree.add_labels(backend, labelled(backend, elements));
        tree
    }

    pub fn is_closed_under<A: PermutationBackend<Element = E>>(&self, action: &A, g: &E) -> bool {
        let degree = action.degree();
        let stays = |point: Point| self.contains(action.image(g, point)) == self.contains(point);
        match self.orbit.len() {
            len if len == degree => true,
            len if 2 * len <= degree => self.orbit().iter().all(|&point| stays(point)),
            _ => (0..degree as Point).filter(|&point| !self.contains(point)).all(stays),
        }
    }

    /// Grows the orbit until all `generators` keep it.
    pub fn close_under<'g, A>(
        &mut self,
        action: &A,
        generators: impl Iterator<Item = &'g Arc<Label<E>>> + Clone,
    ) where
        A: PermutationBackend<Element = E>,
        E: 'g,
    {
        // Taking ever more at a time bounds the rebuilding when each adds only a point or two.
        for batch in (0..).map(|round| 1usize << round.min(30)) {
            let leaving = generators.clone().filter(|g| !self.is_closed_under(action, &g.element));
            let more: Vec<_> = leaving.take(batch).cloned().collect();
            if more.is_empty() {
                return;
            }
            self.add_labels(action, more);
        }
    }

    /// Searches anew with more labels. Whenever the depth passes about log2 of the degree, it adds
    /// a shortcut to the deepest point.
    pub fn add_labels<A: PermutationBackend<Element = E>>(
        &mut self,
        action: &A,
        labels: impl IntoIterator<Item = Arc<Label<E>>>,
    ) {
        let known = self.generators.len();
        self.generators.extend(labels);
        self.labels.extend_from_slice(&self.generators[known..]);
        let (degree, root) = (action.degree(), self.root());
        let depth_limit = degree.ilog2() as usize + 3;
        self.transversal.iter_mut().for_each(|known| *known = OnceLock::new());
        loop {
            self.orbit.clear();
            self.orbit.push(root);
            let mut frontier = 0..1;
            self.depth_ends.clear();
            while !frontier.is_empty() && self.depth() < depth_limit && self.orbit.len() < degree {
                if degree >= LEAST_TURNED
                    && degree - self.orbit.len() < UNREACHED_PER_FRONTIER * frontier.len()
                {
                    step_inwards(self, action);
                } else {
                    let Self { orbit, labels, edges, .. } = self;
                    let note = |point: Point, edge| edges[point as usize] = edge;
                    Label::step_outwards(labels, action, orbit, frontier.clone(), note);
                }
                frontier = frontier.end..self.orbit.len();
                self.depth_ends.extend((!frontier.is_empty()).then_some(frontier.end));
            }
            if frontier.is_empty() || self.orbit.len() == degree {
                return;
            }
            let shortcut = self.product_along_path(action, self.orbit()[frontier.end - 1]);
            self.labels.push(Label::new(action, shortcut));
        }
    }

    /// Adds so many random shortcuts, which make its paths shorter.
    pub fn shorten<A: PermutationBackend<Element = E>>(
        &mut self,
        action: &A,
        count: usize,
        random: &mut dyn RandomSource,
    ) where
        E: Send + Sync,
    {
        let points = Vec::from_iter((0..count).map(|_| self.random_point(random)));
        let shortcut = |i: usize| Label::new(action, self.product_along_path(action, points[i]));
        let shortcuts = in_parallel(action, count, shortcut);
        self.labels.extend(shortcuts);
        self.add_labels(action, []);
    }

    /// Deep paths repeat one step, so runs are multiplied by squaring.
    fn product_along_path<A: PermutationBackend<Element = E>>(
        &self,
        action: &A,
        point: Point,
    ) -> E {
        let edges: Vec<u32> = self.edges_to_root(action, point).collect();
        let mut runs = edges.chunk_by(u32::eq).map(|run| (self.step(run[0]), run.len() as u64));
        let first = runs.next().map_or_else(|| action.identity(), |it| action.power(it.0, it.1));
        runs.fold(first, |mut product, (step, times)| {
            match times {
                ..=3 => (0..times).for_each(|_| action.multiply_assign(&mut product, step)),
                _ => action.multiply_assign(&mut product, &action.power(step, times)),
            }
            product
        })
    }
}

/// Each of `elements` with its inverse.
fn labelled<G: GroupBackend>(backend: &G, elements: Vec<G::Element>) -> Labels<G::Element> {
    let inverses = in_parallel(backend, elements.len(), |i| backend.invert(&elements[i]));
    let label = |(element, inverse)| Arc::new(Label { element, inverse });
    elements.into_iter().zip(inverses).map(label).collect()
}
