//! Schreier's lemma in two steps, through the normaliser N of H, as for a linear group on vectors.
//!
//! If H is the stabiliser of α, its fixed points Δ in the orbit are a block, and N is the stabiliser of
//! that block. So one step is taken inside Δ, and one on the blocks. Together they need about
//! |Δ| + n/|Δ| sifts for each generator, where the lemma itself needs n.

use super::{Halt, Verifier};
use crate::black_box::multiply_out;
use crate::permutation::action::Partition;
use crate::permutation::chain::word::image_under;
use crate::permutation::chain::{Label, Tree};
use crate::{PermutationBackend, Point};

/// The least number of points in Δ, and the least number of blocks. The words are nearly twice as long
/// as those of Schreier's lemma, so a smaller factor would save little.
const LEAST_SAVING: usize = 4;

impl<E: Clone + Send + Sync, P: PermutationBackend<Element = E>> Verifier<'_, '_, '_, P> {
    /// Proves a level whose group has these `generators`, if H fixes a block. Returns whether it did.
    pub(super) fn by_normaliser(
        &mut self,
        level: usize,
        generators: &[&E],
    ) -> Result<bool, Halt<E>> {
        let (chain, backend) = (self.chain, self.backend);
        let (tree, mut fixed) =
            (&chain.levels[level].tree, chain.levels[level].tree.orbit().to_vec());
        chain.spanning_from(level + 1).for_each(|h| fixed.retain(|&x| backend.image(h, x) == x));
        if fixed.len().min(tree.orbit().len() / fixed.len()) < LEAST_SAVING {
            return Ok(false);
        }
        self.spend(tree.depth())?;
        let Some(blocks) = translates_along(backend, tree, &fixed) else { return Ok(false) };
        let sifts = fixed.len() + blocks.len() * generators.len();
        self.afford_factors(sifts * (tree.depth() + chain.sift_cost(level)))?;
        let inside = self.normaliser(level, &fixed)?;

        // K permutes the cosets of N that belong to the blocks, so it has no more elements than they.
        let first = |point: Point| blocks.block_of(point).map(|block| blocks.block(block)[0]);
        let words = blocks.blocks().flat_map(|block| {
            generators.iter().map(|&g| {
                let image = backend.image(g, block[0]);
                let home = Vec::from_iter(
                    tree.path(backend, first(image).expect("the blocks cover the orbit")),
                );
                let within = inside.path(backend, image_under(backend, &home, image)).collect();
                [tree.path_from_root(backend, block[0]), vec![g], home, within].concat()
            })
        });
        self.require(level + 1, words)?;
        Ok(true)
    }

    /// The tree on Δ of a group N in which H is the stabiliser of α.
    fn normaliser(&mut self, level: usize, fixed: &[Point]) -> Result<Tree<E>, Halt<E>> {
        let (chain, backend) = (self.chain, self.backend);
        let whole = &chain.levels[level].tree;
        let mut tree = Tree::new(backend.degree(), whole.root(), usize::MAX);
        for &point in fixed {
            if !tree.contains(point) {
                self.spend(4 * whole.depth())?;
                let label = Label::new(
                    backend,
                    multiply_out(backend, &whole.path_from_root(backend, point)),
                );
                // This conjugate fixes α, so if it fails, the chain really lacks it.
                let conjugate = |h| vec![&label.element, h, &label.inverse];
                self.require(level + 1, chain.spanning_from(level + 1).map(conjugate))?;
                // An element that normalises H keeps its fixed points, so the tree stays inside Δ.
                tree.add_labels(backend, [label]);
            }
        }
        // The tree's elements normalise H, so only their own Schreier generators are left to test.
        let words = fixed.iter().flat_map(|&point| {
            let tree = &tree;
            tree.generators().iter().map(move |label| {
                let home = tree.path(backend, backend.image(&label.element, point)).collect();
                [tree.path_from_root(backend, point), vec![&label.element], home].concat()
            })
        });
        self.require(level + 1, words)?;
        Ok(tree)
    }
}

/// Images of `block`, which starts with the root, that partition the orbit. Each is the image under the
/// path to its own first point. `None` if two of them overlap.
fn translates_along<P: PermutationBackend>(
    backend: &P,
    tree: &Tree<P::Element>,
    block: &[Point],
) -> Option<Partition> {
    let mut blocks = Partition::empty(backend.degree());
    for &point in tree.orbit() {
        if blocks.block_of(point).is_none() {
            let mut image = block.to_vec();
            tree.path_from_root(backend, point)
                .iter()
                .for_each(|g| backend.map_points(g, &mut image));
            blocks.push(&image).then_some(())?;
        }
    }
    Some(blocks)
}
