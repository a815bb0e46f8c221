//! Building a chain of large degree from the top down, where sifting would cost too many products.

use super::{Chain, Expectation, Label, Level, Tree};
use crate::permutation::action::elements::is_identity;
use crate::traits::run::Run;
use crate::{PermutationBackend, Point, Result};

/// How many of the first points of an orbit, which are those nearest to its root, are tried as the next
/// base point. Later points are less likely to be neighbours, and an unmoved one costs a lookup in
/// every generator.
const NEIGHBOURS: usize = 4;

impl<E: Clone + Send + Sync> Chain<E> {
    /// Appends a level with this tree, and builds each further one from a few Schreier generators
    /// of the one above, starting with `sample` if that is given. That is usually the whole chain,
    /// and no element has to be sifted from the top.
    pub(super) fn descend<P: PermutationBackend<Element = E>>(
        &mut self,
        backend: &P,
        tree: Tree<E>,
        mut sample: Option<Vec<E>>,
        expectation: Expectation,
        run: &mut Run,
    ) -> Result<()> {
        self.levels.push(Level::new(tree, false));
        while !self.meets(backend.degree(), expectation) {
            let above = self.levels.len() - 1;
            let tree = &self.levels[above].tree;
            let stabiliser =
                sample.take().map_or_else(|| tree.sample_stabiliser(backend, above, run), Ok)?;
            // With a neighbour of the last base point as the next one, few other neighbours remain,
            // which makes the verification cheaper.
            let is_moved =
                |&point: &Point| stabiliser.iter().any(|g| backend.image(g, point) != point);
            let neighbour = tree.orbit().iter().copied().take(NEIGHBOURS).find(is_moved);
            let Some(root) =
                neighbour.or_else(|| stabiliser.iter().find_map(|g| backend.first_moved_point(g)))
            else {
                break;
            };
            let tree = Tree::with_labels(backend, stabiliser, root);
            self.levels.push(Level::new(tree, true));
        }
        Ok(())
    }

    /// Descends anew from the first level whose orbit `elements` show to be too small. Everything below
    /// that level was built from too small a group, and mending it one element at a time would take far
    /// longer.
    ///
    /// The chain must have been built by descents alone.
    pub(super) fn descend_again<P: PermutationBackend<Element = E>>(
        &mut self,
        backend: &P,
        mut elements: Vec<E>,
        expectation: Expectation,
        run: &mut Run,
    ) -> Result<()> {
        let mut short = None;
        for (level, Level { tree, .. }) in self.levels.iter().enumerate() {
            if !elements.iter().all(|g| tree.is_closed_under(backend, g)) {
                short = Some(level);
                break;
            }
            for element in &mut elements {
                tree.strip(backend, element);
            }
        }
        elements.retain(|g| !is_identity(backend, g));
        let tree = match short.and_then(|level| self.levels.drain(level..).next()) {
            Some(Level { mut tree, .. }) => {
                tree.add_labels(backend, elements.into_iter().map(|g| Label::new(backend, g)));
                tree
            }
            None => match elements.first().and_then(|g| backend.first_moved_point(g)) {
                Some(root) => Tree::with_labels(backend, elements, root),
                None => return Ok(()),
            },
        };
        self.descend(backend, tree, None, expectation, run)
    }
}
