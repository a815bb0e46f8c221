//! Building the chain of a faithful action.

use super::word::{image_under, moves_any};
use super::{Chain, Level, Sieve, Tree, Verification, sift_until_complete};
use crate::action::Suborbits;
use crate::chain::Bound;
use crate::job::Job;
use crate::oracle::Mixer;
use crate::{Certainty, PermutationBackend, Point, Result};

/// From this degree on, products are dear enough to be avoided at the price of more bookkeeping.
const LARGE_DEGREE: usize = 1 << 12;

/// What is known of a group before its chain is built.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Expectation {
    /// The group is primitive. The building then stops as soon as the chain
    /// [shows a giant](Chain::is_giant) of degree 8 or more.
    pub primitive: bool,
    /// The order of an overgroup. Reaching it is a proof.
    pub bound: Option<Bound>,
}

impl<E: Clone> Chain<E> {
    /// A chain for a faithful action. `suborbits`, if given, supplies the first level.
    pub fn build<P: PermutationBackend<Element = E>>(
        backend: &P,
        generators: &[E],
        suborbits: Option<Suborbits<E>>,
        expectation: Expectation,
        job: &mut Job,
    ) -> Result<(Self, Certainty)> {
        let mut chain = Self::new(backend.degree());
        if backend.degree() >= LARGE_DEGREE {
            chain.descend(backend, generators, suborbits, expectation, job)?;
        }
        let certainty = chain.complete(backend, generators, expectation, job)?;
        Ok((chain, certainty))
    }

    fn meets(&self, degree: usize, expectation: Expectation) -> bool {
        expectation.bound.is_some_and(|bound| bound.is_reached(self.log2_order()))
            || (expectation.primitive && degree >= 8 && self.is_giant(degree))
    }

    /// Builds each level from a few Schreier generators of the one above. That is usually the whole
    /// chain, and no element has to be sifted from the top.
    fn descend<P: PermutationBackend<Element = E>>(
        &mut self,
        backend: &P,
        generators: &[E],
        suborbits: Option<Suborbits<E>>,
        expectation: Expectation,
        job: &mut Job,
    ) -> Result<()> {
        let first_moved =
            |elements: &[E]| elements.iter().find_map(|g| backend.first_moved_point(g));
        let (mut next, mut sample) = match suborbits {
            Some(Suborbits { tree, stabiliser, .. }) => (Some(tree), Some(stabiliser)),
            None => (
                first_moved(generators)
                    .map(|root| Tree::of_group(backend, generators, root, job))
                    .transpose()?,
                None,
            ),
        };
        // A tree's shortcuts come after its sample, and add nothing to the group.
        let mut count = usize::MAX;
        while let Some(tree) = next {
            let generators = tree.labels().iter().take(count).cloned().collect();
            self.levels.push(Level { generators, tree });
            if self.meets(backend.degree(), expectation) {
                break;
            }
            let above = self.levels.len() - 1;
            let tree = &self.levels[above].tree;
            let stabiliser =
                sample.take().map_or_else(|| tree.sample_stabiliser(backend, above, job), Ok)?;
            count = stabiliser.len();
            next =
                first_moved(&stabiliser).map(|root| Tree::with_labels(backend, stabiliser, root));
        }
        Ok(())
    }

    /// Extends a chain of a subgroup to one of the group of `generators`.
    pub fn complete<P: PermutationBackend<Element = E>>(
        &mut self,
        backend: &P,
        generators: &[E],
        expectation: Expectation,
        job: &mut Job,
    ) -> Result<Certainty> {
        let mut growing = Growing { chain: self, backend, expectation };
        sift_until_complete(&mut growing, backend, generators, job)
    }
}

struct Growing<'a, P: PermutationBackend> {
    chain: &'a mut Chain<P::Element>,
    backend: &'a P,
    expectation: Expectation,
}

impl<P: PermutationBackend> Sieve<P::Element> for Growing<'_, P> {
    /// Sifts an element of a large primitive group without a product, and tries the residue on
    /// random points.
    ///
    /// Unless the group is a giant, a residue other than 1 moves at least 2(√n − 1) points (Liebeck
    /// and Saxl, *Minimal degrees of primitive permutation groups*), so it slips through with
    /// probability below e^-15. In a giant, the residues of random elements move nearly all points.
    fn seems_to_hold(&self, word: &[&P::Element], job: &mut Job) -> bool {
        let Self { chain, backend, expectation } = self;
        let degree = backend.degree();
        expectation.primitive && degree >= LARGE_DEGREE && {
            let image = |point| image_under(*backend, word, point);
            let (factors, passed) = chain.sift_lazily(*backend, image);
            let word = [word, &factors].concat();
            let probes = (0..8 * degree.isqrt()).map(|_| job.random().index(degree) as Point);
            passed && !moves_any(*backend, &word, &probes.collect::<Vec<_>>())
        }
    }

    fn reached_bound(&self) -> Option<Certainty> {
        self.chain.meets(self.backend.degree(), self.expectation).then_some(Certainty::Proved)
    }

    fn absorb(
        &mut self,
        element: P::Element,
        _: &mut Mixer<P::Element>,
        _: &mut Job,
    ) -> Result<bool> {
        Ok(self.chain.insert(self.backend, element))
    }

    fn verify(&self, generators: &[P::Element], job: &mut Job) -> Result<Verification<P::Element>> {
        self.chain.verify(self.backend, generators, job)
    }
}
