//! Shallow Schreier trees.

use std::sync::{Arc, OnceLock};

use crate::action::Reach;
use crate::job::Job;
use crate::oracle::Mixer;
use crate::{GroupBackend, PermutationBackend, Point, Result};

/// A tree keeps whole transversal elements if they take at most this many points in all.
const TRANSVERSAL_BUDGET: usize = 1 << 24;
/// A tree starts from the generators if there are at most this many, else from random products.
const FEW_GENERATORS: usize = 6;

/// An element with its inverse.
#[derive(Debug)]
pub(crate) struct Label<E> {
    pub element: E,
    pub inverse: E,
}

impl<E> Label<E> {
    pub fn new<G: GroupBackend<Element = E>>(backend: &G, element: E) -> Arc<Self> {
        Arc::new(Self { inverse: backend.invert(&element), element })
    }
}

/// The orbit of a root, with a short word that takes each of its points to the root.
#[derive(Clone, Debug)]
pub(crate) struct Tree<E> {
    orbit: Reach,
    labels: Vec<Arc<Label<E>>>,
    /// For each point of the orbit but the root, the [`step`](Self::step) towards the root.
    edges: Vec<u32>,
    depth: usize,
    /// Where they fit, the products along the paths, each worked out on first use.
    transversal: Vec<OnceLock<E>>,
}

impl<E: Clone> Tree<E> {
    /// The tree of the trivial group. An element takes as much room as `element_size` points.
    pub fn new(degree: usize, root: Point, element_size: usize) -> Self {
        let mut orbit = Reach::new(degree);
        orbit.push(root);
        let kept =
            if degree.saturating_mul(element_size) <= TRANSVERSAL_BUDGET { degree } else { 0 };
        let transversal = vec![OnceLock::new(); kept];
        Self { orbit, labels: Vec::new(), edges: vec![0; degree], depth: 0, transversal }
    }

    /// The tree of the group of `generators`, in a faithful action.
    pub fn of_group<P>(backend: &P, generators: &[E], root: Point, job: &mut Job) -> Result<Self>
    where
        P: PermutationBackend<Element = E>,
    {
        let start = if generators.len() <= FEW_GENERATORS {
            generators.to_vec()
        } else {
            let mut mixer = Mixer::for_permutations(backend, generators);
            mixer.mix(backend, job)?;
            (0..FEW_GENERATORS).map(|_| mixer.next(backend, job.random()).clone()).collect()
        };
        let mut tree = Self::with_labels(backend, start, root);
        let label = |element: &E| Label::new(backend, element.clone());
        loop {
            job.checkpoint("building a Schreier tree", 0, None)?;
            let leaving = generators.iter().filter(|g| !tree.is_closed_under(backend, g));
            let more: Vec<_> = leaving.map(label).collect();
            if more.is_empty() {
                return Ok(tree);
            }
            tree.labels.extend(more);
            tree.rebuild(backend);
        }
    }

    /// The tree of the group of `elements`, in a faithful action, with all of them as labels.
    pub fn with_labels<P: PermutationBackend<Element = E>>(
        backend: &P,
        elements: Vec<E>,
        root: Point,
    ) -> Self {
        let mut tree = Self::new(backend.degree(), root, backend.degree());
        tree.labels = elements.into_iter().map(|element| Label::new(backend, element)).collect();
        tree.rebuild(backend);
        tree
    }

    pub fn root(&self) -> Point {
        self.orbit.points()[0]
    }

    pub fn orbit(&self) -> &[Point] {
        self.orbit.points()
    }

    pub fn contains(&self, point: Point) -> bool {
        self.orbit.contains(point)
    }

    pub fn labels(&self) -> &[Arc<Label<E>>] {
        &self.labels
    }

    /// The products that [`strip`](Self::strip) takes at most, once the transversal is known.
    pub fn strip_cost(&self) -> usize {
        if self.transversal.is_empty() { self.depth } else { 1 }
    }

    fn step(&self, edge: u32) -> &E {
        let label = &self.labels[edge as usize / 2];
        if edge.is_multiple_of(2) { &label.element } else { &label.inverse }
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
        if self.transversal.is_empty() {
            self.path(action, point).for_each(|step| action.multiply_assign(element, step));
        } else if point != self.root() {
            action.multiply_assign(element, self.whole_path(action, point));
        }
    }

    fn whole_path<A: PermutationBackend<Element = E>>(&self, action: &A, point: Point) -> &E {
        let step = self.step(self.edges[point as usize]);
        let parent = action.image(step, point);
        if parent == self.root() {
            return step;
        }
        let product = || action.multiply(step, self.whole_path(action, parent));
        self.transversal[point as usize].get_or_init(product)
    }

    /// Makes `element` fix the root, or returns `false` if it takes the root out of the orbit.
    pub fn strip<A: PermutationBackend<Element = E>>(&self, action: &A, element: &mut E) -> bool {
        let point = action.image(element, self.root());
        self.contains(point) && {
            self.append_path(action, point, element);
            true
        }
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
            self.labels.extend(more);
            self.rebuild(action);
        }
    }

    /// Searches breadth first, and adds a label that leads to the deepest point whenever the depth
    /// passes about log2 of the degree.
    fn rebuild<A: PermutationBackend<Element = E>>(&mut self, action: &A) {
        let (degree, root) = (action.degree(), self.root());
        let depth_limit = degree.ilog2() as usize + 3;
        self.transversal.iter_mut().for_each(|known| *known = OnceLock::new());
        loop {
            self.orbit = Reach::new(degree);
            self.orbit.push(root);
            let mut frontier = 0..1;
            self.depth = 0;
            while !frontier.is_empty() && self.depth < depth_limit && self.orbit.len() < degree {
                for (label, edge) in self.labels.iter().zip((0..).step_by(2)) {
                    for (step, back) in [(&label.element, edge + 1), (&label.inverse, edge)] {
                        let known = self.orbit.len();
                        if known < degree {
                            self.orbit.push_images(action, step, frontier.clone());
                        }
                        self.orbit.points()[known..]
                            .iter()
                            .for_each(|&p| self.edges[p as usize] = back);
                    }
                }
                frontier = frontier.end..self.orbit.len();
                self.depth += usize::from(!frontier.is_empty());
            }
            if frontier.is_empty() || self.orbit.len() == degree {
                return;
            }
            let shortcut = self.product_along_path(action, self.orbit()[frontier.end - 1]);
            self.labels.push(Label::new(action, shortcut));
        }
    }

    /// Deep paths repeat one step, so runs are multiplied by squaring.
    fn product_along_path<A: PermutationBackend<Element = E>>(
        &self,
        action: &A,
        point: Point,
    ) -> E {
        let edges: Vec<u32> = self.edges_to_root(action, point).collect();
        edges.chunk_by(u32::eq).fold(action.identity(), |mut product, run| {
            match run {
                &[edge] => action.multiply_assign(&mut product, self.step(edge)),
                _ => action.multiply_assign(
                    &mut product,
                    &action.power(self.step(run[0]), run.len() as u64),
                ),
            }
            product
        })
    }

    /// Random elements of the root's stabiliser, for a tree with `above` levels over it. Those that
    /// seem trivial are not multiplied out.
    ///
    /// Three generate most groups. But deep in the chain of a linear group, where the orbit misses a
    /// good share of the points, the stabiliser has a copy of a small module for each base point.
    pub fn sample_stabiliser<P>(&self, backend: &P, above: usize, job: &mut Job) -> Result<Vec<E>>
    where
        P: PermutationBackend<Element = E>,
    {
        const PROBES: usize = 32;
        let missed = 1.0 - self.orbit.len() as f64 / backend.degree() as f64;
        let wanted = 3 + (above as f64 / (-missed.ln() - 1.2).max(1.0)) as usize;
        let (tries, mut sample) = (if self.labels.is_empty() { 0 } else { 8 * wanted }, Vec::new());
        for attempt in 0..tries {
            job.checkpoint("sampling a point stabiliser", sample.len() as u64, None)?;
            let random = job.random();
            let [first, last] =
                [(); 2].map(|()| self.step(random.index(2 * self.labels.len()) as u32));
            // An earlier element leads to a random point in one product, where a path takes many.
            let mut word = match sample.last() {
                Some(earlier) if attempt < tries / 4 => vec![first, earlier],
                _ => self.path_from_root(backend, self.orbit()[random.index(self.orbit.len())]),
            };
            word.push(last);
            let point = word.iter().fold(self.root(), |point, g| backend.image(g, point));
            word.extend(self.path(backend, point));
            let probes = [(); PROBES].map(|()| random.index(backend.degree()) as Point);
            // A word that only repeats the earlier element would leave the sample too small.
            let is_new = word.len() > 5 || sample.is_empty() || attempt >= tries / 4;
            if is_new && moves_any(backend, &word, &probes) {
                sample.push(multiply_out(backend, &word));
            }
            if sample.len() == wanted {
                break;
            }
        }
        Ok(sample)
    }
}

pub(crate) fn multiply_out<G: GroupBackend>(backend: &G, word: &[&G::Element]) -> G::Element {
    let (mut product, rest) = match word {
        [] => return backend.identity(),
        [only] => return (*only).clone(),
        [first, second, rest @ ..] => (backend.multiply(first, second), rest),
    };
    rest.iter().for_each(|factor| backend.multiply_assign(&mut product, factor));
    product
}

/// Whether the product of `word` moves one of `points`.
pub(super) fn moves_any<P: PermutationBackend>(
    backend: &P,
    word: &[&P::Element],
    points: &[Point],
) -> bool {
    let mut images = points.to_vec();
    word.iter().for_each(|factor| backend.map_points(factor, &mut images));
    images != points
}
