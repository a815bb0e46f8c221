//! Sims's verification (Seress, *Permutation Group Algorithms*, section 8.2).
//!
//! The *head* of an H-orbit is one chosen point of it. Each point δ of the level's orbit is assigned
//! the coset H·u(δ), where u(δ) takes α to the head of δ's H-orbit, and then on to δ within H. If K
//! permutes these cosets as it does the points, then the stabiliser of α is H.
//!
//! To check this for H takes one sift for each generator of the stabiliser in H of each head. To check
//! it for an element that takes a head to α takes one sift for each orbit of that head's stabiliser.

use super::{Halt, Verifier};
use crate::black_box::multiply_out;
use crate::permutation::action::Reach;
use crate::permutation::chain::word::image_under;
use crate::permutation::chain::{Bound, Chain, Label, Labels, Tree};
use crate::{PermutationBackend, Point};

/// The least mean length of the H-orbits for which the method is used. With shorter orbits, Schreier's
/// lemma is as quick.
const LEAST_MEAN_LENGTH: usize = 8;
/// A head whose stabiliser has more orbits than this is put off, since the check of another head may
/// make it unnecessary. Each orbit costs a sift, so a head with few is cheaper to check than to keep.
const FEW_ORBITS: usize = 12;

fn elements<E>(labels: &Labels<E>) -> impl Iterator<Item = &E> + Clone {
    labels.iter().map(|label| &label.element)
}

/// The elements u(δ), as words.
struct Transversal<'a, P: PermutationBackend> {
    backend: &'a P,
    tree: &'a Tree<P::Element>,
    /// The labels of H's trees, in which each of its elements is a short word.
    labels: Labels<P::Element>,
    /// The head of each H-orbit, with its length. The first is α.
    heads: Vec<(Point, usize)>,
    /// For each point, the step towards its head, unless it is one.
    edges: Vec<Option<u32>>,
}

impl<'a, E: Clone, P: PermutationBackend<Element = E>> Transversal<'a, P> {
    fn new(chain: &'a Chain<E>, backend: &'a P, level: usize) -> Self {
        let (tree, below) = (&chain.levels[level].tree, &chain.levels[level + 1..]);
        let labels: Labels<E> = below.iter().flat_map(|l| l.tree.labels()).cloned().collect();
        let (mut heads, mut edges) = (Vec::new(), vec![None; backend.degree()]);
        let mut reach = Reach::new(backend.degree());
        // The next base point is a head whose stabiliser is known.
        let next_root = below.first().map(|level| level.tree.root()).filter(|&x| tree.contains(x));
        for head in [tree.root()].into_iter().chain(next_root).chain(tree.orbit().iter().copied()) {
            if reach.contains(head) {
                continue;
            }
            let start = reach.len();
            reach.push(head);
            let mut frontier = start..start + 1;
            while !frontier.is_empty() && reach.len() < tree.orbit().len() {
                let note = |point: Point, edge| edges[point as usize] = Some(edge);
                Label::step_outwards(&labels, backend, &mut reach, frontier.clone(), note);
                frontier = frontier.end..reach.len();
            }
            heads.push((head, reach.len() - start));
        }
        Self { backend, tree, labels, heads, edges }
    }

    fn edges_to_head(&self, mut point: Point) -> (Vec<u32>, Point) {
        let mut path = Vec::new();
        while let Some(edge) = self.edges[point as usize] {
            point = self.backend.image(Label::step(&self.labels, edge), point);
            path.push(edge);
        }
        (path, point)
    }

    /// The part of u(δ)⁻¹ that lies in H, and the head that it leads to.
    fn to_head(&self, point: Point) -> (Vec<&E>, Point) {
        let (edges, head) = self.edges_to_head(point);
        (edges.into_iter().map(|edge| Label::step(&self.labels, edge)).collect(), head)
    }

    /// u(δ)·g·u(δ^g)⁻¹, which lies in H just when g takes the coset of δ to that of δ^g.
    fn schreier_word<'w>(&'w self, point: Point, g: &'w E) -> Vec<&'w E> {
        let (edges, head) = self.edges_to_head(point);
        let mut word = self.tree.path_from_root(self.backend, head);
        word.extend(edges.into_iter().rev().map(|edge| Label::step(&self.labels, edge ^ 1)));
        word.push(g);
        let (within, head) = self.to_head(self.backend.image(g, point));
        word.extend(within);
        word.extend(self.tree.path(self.backend, head));
        word
    }
}

impl<E: Clone + Send + Sync, P: PermutationBackend<Element = E>> Verifier<'_, '_, '_, P> {
    /// Proves the level, unless H has too many orbits. Returns whether it did.
    pub(super) fn by_double_cosets(&mut self, level: usize) -> Result<bool, Halt<E>> {
        let (chain, backend) = (self.chain, self.backend);
        let tree = &chain.levels[level].tree;
        let search_cost = chain.levels[level + 1..].iter().map(|l| 4 * l.tree.labels().len()).sum();
        self.spend(search_cost)?;
        let transversal = Transversal::new(chain, backend, level);
        if transversal.heads.len() * LEAST_MEAN_LENGTH > tree.orbit().len() {
            return Ok(false);
        }
        self.afford_factors(
            (transversal.heads.len() - 1) * (tree.depth() + chain.sift_cost(level)),
        )?;

        // Short orbits have large stabilisers, so their heads come first.
        let mut heads = transversal.heads[1..].to_vec();
        heads.sort_by_key(|&(_, length)| length);
        // The orbit of α under H and the elements that are known to permute the cosets.
        let (mut reach, mut proved) = (Reach::new(backend.degree()), Vec::new());
        reach.push(tree.root());
        let mut deferred = Vec::new();
        let mut prove = |this: &mut Self, reach: &mut Reach, head, points: Vec<Point>| {
            this.spend(search_cost + tree.depth())?;
            this.afford_factors(points.len() * (tree.depth() + chain.sift_cost(level)))?;
            // This element conjugates the head's stabiliser into H, so it is enough to check one coset
            // from each orbit of that stabiliser.
            let g = multiply_out(backend, &tree.path(backend, head).collect::<Vec<_>>());
            this.require(
                level + 1,
                points.into_iter().map(|point| transversal.schreier_word(point, &g)),
            )?;
            proved.push(g);
            reach.explore(
                backend,
                proved.iter().chain(chain.spanning_from(level + 1)),
                0,
                tree.orbit().len(),
            );
            Ok::<_, Halt<E>>(())
        };
        for (head, length) in heads {
            let stabiliser = self.stabiliser(level + 1, &transversal, head, length)?;
            self.require(
                level + 1,
                elements(&stabiliser).map(|g| transversal.schreier_word(head, g)),
            )?;
            if !reach.contains(head) {
                match self.orbit_leaders(tree, &stabiliser) {
                    points if points.len() > FEW_ORBITS => deferred.push((head, points)),
                    points => prove(self, &mut reach, head, points)?,
                }
            }
        }
        deferred.sort_by_key(|(_, points)| points.len());
        for (head, points) in deferred {
            if !reach.contains(head) {
                prove(self, &mut reach, head, points)?;
            }
        }
        // Those elements are transitive on the cosets, and must generate K.
        let generators = elements(&chain.levels[level].generators);
        self.require(level + 1, generators.map(|g| transversal.schreier_word(tree.root(), g)))?;
        Ok(true)
    }

    /// A point from each orbit of `stabiliser` within that of `tree`.
    fn orbit_leaders(&self, tree: &Tree<E>, stabiliser: &Labels<E>) -> Vec<Point> {
        let (mut reach, mut points) = (Reach::new(self.backend.degree()), Vec::new());
        for &point in tree.orbit() {
            if !reach.contains(point) {
                reach.push_orbit(self.backend, elements(stabiliser), point);
                points.push(point);
            }
        }
        points
    }

    /// Generators for the stabiliser of a head in H, which starts at level `first`. Random ones are
    /// added until they reach its order, which the `length` of the head's orbit gives.
    fn stabiliser(
        &mut self,
        first: usize,
        transversal: &Transversal<P>,
        head: Point,
        length: usize,
    ) -> Result<Labels<E>, Halt<E>> {
        let (chain, backend) = (self.chain, self.backend);
        if length == 1 || chain.levels[first].tree.root() == head {
            let level = if length == 1 { first } else { first + 1 };
            return Ok(chain.labelled_spanning_from(level).cloned().collect());
        }
        let log2_order: f64 = chain.orbit_lengths().skip(first).map(|l| (l as f64).log2()).sum();
        let order = Bound(log2_order - (length as f64).log2());
        let (mut found, mut generators) = (Chain::new(usize::MAX), Vec::new());
        while !order.is_reached(found.log2_order()) {
            let mut word = Vec::new();
            for tree in chain.levels[first..].iter().map(|level| &level.tree) {
                let point = tree.orbit()[self.run.random().index(tree.orbit().len())];
                word.extend(tree.path(backend, point));
            }
            word.extend(transversal.to_head(image_under(backend, &word, head)).0);
            self.spend(3 * word.len())?;
            let element = multiply_out(backend, &word);
            if found.insert(backend, element.clone()) {
                generators.push(Label::new(backend, element));
            }
        }
        Ok(generators)
    }
}
