//! Building the chain of a faithful action.
//!
//! At a small degree, random elements are sifted and their residues added. At a large degree, the chain
//! is built by a *descent*: each level comes from a few Schreier generators of the one above. Missing
//! elements are then sought at a *glance*, by sifting on a sample of the points with no product.

use std::borrow::Cow;

use super::known_base::KnownBase;
use super::{Bound, Chain, Tree};
use crate::black_box::sieve::{Sieve, Verification, sift_until_bound, sift_until_complete};
use crate::black_box::stopping_rule::{Description, Trial};
use crate::black_box::{Mixer, multiply_out};
use crate::traits::run::Run;
use crate::{Certainty, PermutationBackend, Point, RandomSource, Result};

/// The cost of one product, in operations, from which products are avoided at the price of more
/// bookkeeping. For dense permutations that cost is the degree. The bookkeeping is paid for each factor
/// of a word whatever the degree, so it would dominate at a small one.
const LARGE_DEGREE: usize = 1 << 12;
/// The most times that the lower levels are built anew. After that the chain only grows, so that the
/// construction is sure to end. A new descent keeps the strong generators few, but repeats the work on
/// every lower level.
const MOST_DESCENTS: usize = 8;

/// What is known of a group before its chain is built.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Expectation {
    /// The group is primitive. The building then stops as soon as the chain
    /// [shows a giant](Chain::is_giant) of degree 8 or more.
    pub primitive: bool,
    /// Only a [short](Chain::is_short) chain is of use. The building stops as soon as it is none.
    pub short: bool,
    /// The order of an overgroup. Reaching it is a proof.
    pub bound: Option<Bound>,
}

impl<E: Clone + Send + Sync> Chain<E> {
    /// A chain for a faithful action. `top`, if given, is the first tree and some of its stabiliser.
    pub fn build<P: PermutationBackend<Element = E>>(
        backend: &P,
        generators: &[E],
        top: Option<(Tree<E>, Vec<E>)>,
        expectation: Expectation,
        run: &mut Run,
    ) -> Result<(Self, Certainty)> {
        Self::grow(backend, generators, top, (expectation, None), run)
    }

    /// [`build`](Self::build), for a group in which only the identity fixes all of `base`. Testing an
    /// element then takes no product.
    pub fn with_known_base<P: PermutationBackend<Element = E>>(
        backend: &P,
        generators: &[E],
        top: Option<(Tree<E>, Vec<E>)>,
        (base, bound): (Vec<Point>, Option<Bound>),
        run: &mut Run,
    ) -> Result<(Self, Certainty)> {
        let expectation = Expectation { bound, ..Expectation::default() };
        let known_base = KnownBase { points: base, regular: None };
        Self::grow(backend, generators, top, (expectation, Some(known_base)), run)
    }

    fn grow<P: PermutationBackend<Element = E>>(
        backend: &P,
        generators: &[E],
        top: Option<(Tree<E>, Vec<E>)>,
        (expectation, known_base): (Expectation, Option<KnownBase<E>>),
        run: &mut Run,
    ) -> Result<(Self, Certainty)> {
        let mut chain = Self::new(backend.degree());
        let mut growing = chain.start(backend, generators, top, expectation, run)?;
        growing.known_base = known_base;
        let mixer = Mixer::for_permutations(backend, generators);
        let certainty = sift_until_complete(&mut growing, backend, generators, mixer, run)?;
        Ok((chain, certainty))
    }

    /// A chain for a group whose order is known.
    pub fn of_order<P: PermutationBackend<Element = E>>(
        backend: &P,
        generators: &[E],
        order: Bound,
        run: &mut Run,
    ) -> Result<Self> {
        let mut chain = Self::new(backend.degree());
        let expectation = Expectation { bound: Some(order), ..Expectation::default() };
        let mut growing = chain.start(backend, generators, None, expectation, run)?;
        sift_until_bound(&mut growing, backend, Mixer::for_permutations(backend, generators), run)?;
        Ok(chain)
    }

    fn start<'a, P: PermutationBackend<Element = E>>(
        &'a mut self,
        backend: &'a P,
        generators: &[E],
        top: Option<(Tree<E>, Vec<E>)>,
        expectation: Expectation,
        run: &mut Run,
    ) -> Result<Growing<'a, P>> {
        let mut descents = 0;
        if backend.product_cost() >= LARGE_DEGREE {
            let root = generators.iter().find_map(|g| backend.first_moved_point(g));
            let (tree, sample) = match (top, root) {
                (Some((tree, stabiliser)), _) => (Some(tree), Some(stabiliser)),
                (None, Some(root)) => (Some(Tree::of_group(backend, generators, root, run)?), None),
                (None, None) => (None, None),
            };
            if let Some(tree) = tree {
                self.descend(backend, tree, sample, expectation, run)?;
                descents = MOST_DESCENTS;
            }
        }
        Ok(Growing { chain: self, backend, expectation, descents, known_base: None })
    }

    pub(super) fn meets(&self, degree: usize, expectation: Expectation) -> bool {
        expectation.bound.is_some_and(|bound| bound.is_reached(self.log2_order()))
            || (expectation.primitive && degree >= 8 && self.is_giant(degree))
            || (expectation.short && !self.is_short(degree))
    }

    /// Prepares for the stopping rule, which follows some hundreds of paths through each tree. A dozen
    /// more labels about halve the length of those paths.
    fn shorten<P: PermutationBackend<Element = E>>(
        &mut self,
        backend: &P,
        run: &mut Run,
    ) -> Result<()> {
        /// The number of labels that a deep tree is brought up to, if memory allows. More labels
        /// shorten the paths only as the logarithm of their number, and each takes two permutations.
        const LABELS: usize = 16;
        /// The images that the labels of all trees, with their inverses, may then hold: 256 MiB.
        const MOST_IMAGES: usize = 1 << 26;
        let wanted = LABELS.min(MOST_IMAGES / (2 * self.levels.len() * backend.degree()).max(1));
        for tree in self.levels.iter_mut().map(|level| &mut level.tree) {
            run.checkpoint("shortening a Schreier tree", 0, None)?;
            if tree.depth() > 3 && tree.labels().len() < wanted {
                tree.shorten(backend, wanted - tree.labels().len(), run.random());
            }
        }
        Ok(())
    }

    /// Extends a chain of a subgroup to one of the group of `generators`.
    pub fn complete<P: PermutationBackend<Element = E>>(
        &mut self,
        backend: &P,
        generators: &[E],
        expectation: Expectation,
        run: &mut Run,
    ) -> Result<Certainty> {
        let mut growing =
            Growing { chain: self, backend, expectation, descents: 0, known_base: None };
        let mixer = Mixer::for_permutations(backend, generators);
        sift_until_complete(&mut growing, backend, generators, mixer, run)
    }
}

struct Growing<'a, P: PermutationBackend> {
    chain: &'a mut Chain<P::Element>,
    backend: &'a P,
    expectation: Expectation,
    /// How many more times the lower levels may be built anew.
    descents: usize,
    known_base: Option<KnownBase<P::Element>>,
}

impl<P: PermutationBackend> Description<P::Element> for Growing<'_, P> {
    fn draw(&self, random: &mut dyn RandomSource) -> Vec<Cow<'_, P::Element>> {
        self.chain.random_word(self.backend, 0, random).into_iter().map(Cow::Borrowed).collect()
    }

    fn holds(&self, word: &[&P::Element]) -> bool {
        self.chain.holds(self.backend, 0, word, self.known_base.as_ref())
    }
}

impl<P: PermutationBackend> Sieve<P::Element> for Growing<'_, P> {
    fn glance(&self, word: &[&P::Element]) -> Option<bool> {
        /// The most points that a glance looks at. Only the running time depends on what it sees. An
        /// element that moves a random hundredth of the points escapes so many with probability about
        /// e⁻⁵.
        const PROBES: usize = 509;
        let degree = self.backend.degree();
        (self.backend.product_cost() >= LARGE_DEGREE).then(|| {
            let count = PROBES.min(degree / 64);
            let probes: Vec<_> = (0..degree as Point).step_by(degree / count.max(1) + 1).collect();
            self.chain.holds_on(self.backend, 0, word, &probes)
        })
    }

    /// Some trials of the stopping rule, at a glance.
    fn plainly_missing(
        &self,
        generators: &[P::Element],
        run: &mut Run,
    ) -> Result<Option<P::Element>> {
        /// How many trials of each kind are made at a glance. An incomplete chain fails one kind with
        /// probability at least 4/27, so if the glance sees each failure, it escapes with probability
        /// at most (23/27)¹², or 15%.
        const TRIALS: usize = 12;
        let trials = Trial::BOTH.into_iter().filter(|_| self.glance(&[]).is_some());
        let mut words =
            trials.flat_map(|trial| trial.words(TRIALS, self, generators, run.random()));
        Ok(words.find_map(|word| {
            let word: Vec<_> = word.iter().map(|factor| &**factor).collect();
            (self.glance(&word) == Some(false)).then(|| multiply_out(self.backend, &word))
        }))
    }

    fn reached_bound(&self) -> Option<Certainty> {
        self.chain.meets(self.backend.degree(), self.expectation).then_some(Certainty::Proved)
    }

    fn absorb(
        &mut self,
        mut element: P::Element,
        mixer: &mut Mixer<P::Element>,
        run: &mut Run,
    ) -> Result<bool> {
        let Self { chain, backend, expectation, descents, .. } = self;
        if *descents == 0 {
            return Ok(chain.insert(*backend, element));
        }
        if chain.sift(*backend, &mut element).is_none() {
            return Ok(false);
        }
        *descents -= 1;
        mixer.mix(*backend, run)?;
        let mixed = [(); 2].map(|()| mixer.next_independent(*backend, run.random()).clone());
        let elements = [element].into_iter().chain(mixed).collect();
        chain.descend_again(*backend, elements, *expectation, run)?;
        Ok(true)
    }

    fn verify(
        &mut self,
        generators: &[P::Element],
        run: &mut Run,
    ) -> Result<Verification<P::Element>> {
        if self.known_base.is_none() && self.backend.product_cost() >= LARGE_DEGREE {
            self.known_base = KnownBase::find(self.chain, self.backend, generators, run)?;
        }
        let outcome = self.chain.verify(self.backend, generators, self.known_base.as_ref(), run)?;
        if matches!(outcome, Verification::TooDear) && self.known_base.is_none() {
            self.chain.shorten(self.backend, run)?;
        }
        Ok(outcome)
    }
}
