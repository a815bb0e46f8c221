//! Proving a chain complete, from the bottom up.
//!
//! At each level, K is the group of the strong generators from there down, α is the base point, and
//! H is the group of the levels below, which are already proved. It has to be shown that H is all of
//! K's stabiliser of α. Schreier's lemma asks for a sift for each point and generator; the other
//! methods need only a few.

mod abelian;
mod double_cosets;
mod normaliser;
mod small_stabiliser;
#[cfg(test)]
mod tests;

use super::known_base::KnownBase;
use super::{Chain, Tree};
use crate::black_box::sieve::Verification;
use crate::black_box::stopping_rule::sifts_needed;
use crate::black_box::{in_parallel, multiply_out};
use crate::traits::run::Run;
use crate::{Certainty, Error, GroupBackend, PermutationBackend, Result};

/// Schreier's lemma is used directly on a level where it takes at most this many operations, about a
/// millisecond. The other methods would cost more than they save.
const PLAIN_WORK: usize = 1 << 20;
/// It is also used where it costs at most this many products. The other methods take some dozens of
/// products to prepare.
const PLAIN_PRODUCTS: usize = 32;
/// How many sifts are done together, perhaps in parallel, between two checkpoints. More would keep more
/// threads busy, but waste more work after a failure.
const SIFTS_PER_BATCH: usize = 32;
/// When Schreier's lemma is weighed against those limits, a factor of a word is charged at least this
/// many operations. It stands for the bookkeeping, which dominates at a small degree.
const LEAST_FACTOR_WORK: f64 = 256.0;

/// Why a verification ended early.
enum Halt<E> {
    Lacks(E),
    TooDear,
    Failed(Error),
}

impl<E> From<Error> for Halt<E> {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

struct Verifier<'a, 'r, 'c, P: PermutationBackend> {
    chain: &'a Chain<P::Element>,
    backend: &'a P,
    known_base: Option<&'a KnownBase<P::Element>>,
    run: &'a mut Run<'r, 'c>,
    /// The operations spent so far, and those that the stopping rule would take instead.
    work: f64,
    alternative: f64,
}

impl<E: Clone + Send + Sync> Chain<E> {
    /// Whether this chain of a faithful action holds the group of `generators`. Random choices
    /// change only the time.
    pub(super) fn verify<P: PermutationBackend<Element = E>>(
        &self,
        backend: &P,
        generators: &[E],
        known_base: Option<&KnownBase<E>>,
        run: &mut Run,
    ) -> Result<Verification<E>> {
        match Verifier::new(self, backend, known_base, run).prove(generators) {
            Ok(()) => Ok(Verification::Complete(Certainty::Proved)),
            Err(Halt::Lacks(element)) => Ok(Verification::Lacks(element)),
            Err(Halt::TooDear) => Ok(Verification::TooDear),
            Err(Halt::Failed(error)) => Err(error),
        }
    }
}

impl<'a, 'r, 'c, E: Clone + Send + Sync, P: PermutationBackend<Element = E>>
    Verifier<'a, 'r, 'c, P>
{
    fn new(
        chain: &'a Chain<E>,
        backend: &'a P,
        known_base: Option<&'a KnownBase<E>>,
        run: &'a mut Run<'r, 'c>,
    ) -> Self {
        let sifts = sifts_needed(run.error_bound());
        let mut verifier = Self { chain, backend, known_base, run, work: 0.0, alternative: 0.0 };
        verifier.alternative = sifts * verifier.lookups(chain.depth(0));
        verifier
    }

    fn prove(&mut self, generators: &[E]) -> Result<(), Halt<E>> {
        let chain = self.chain;
        // No method takes less than a few sifts for each strong generator.
        self.afford_factors(4 * chain.generators_from(0).count() * chain.sift_cost(0))?;
        self.require(0, unlisted::<P>(chain, generators).map(|g| vec![g]))?;
        for level in (0..chain.levels.len()).rev() {
            // At the top the group's own generators will do, and they may be fewer.
            let mut spanning: Vec<&E> = chain.spanning_from(level).collect();
            if level == 0 && generators.len() < spanning.len() {
                spanning = generators.iter().collect();
            }
            if let Some(regular) =
                self.known_base.and_then(|base| base.regular.as_ref()).filter(|_| level == 0)
            {
                self.by_splitting(level, regular, &spanning, true)?;
                continue;
            }
            let factors = chain.levels[level]
                .tree
                .orbit()
                .len()
                .saturating_mul(spanning.len() * (chain.sift_cost(level) + 2));
            let least = PLAIN_WORK.max(PLAIN_PRODUCTS * self.backend.degree());
            // Double cosets are hardly fewer than points, unless the stabiliser is larger than the orbit.
            let below = chain.orbit_lengths().skip(level + 1).fold(1, usize::saturating_mul);
            let is_small =
                self.lookups(factors).max(LEAST_FACTOR_WORK * factors as f64) <= least as f64;
            let is_plain = is_small
                || (self.known_base.is_some()
                    && below < chain.levels[level].tree.orbit().len()
                    && self.run.will_verify(self.lookups(factors), 0.0));
            let spent = self.work;
            match if is_plain { Ok(false) } else { self.by_few_sifts(level, &spanning) } {
                Ok(true) => continue,
                // With a known base, Schreier's lemma may still be cheap.
                Ok(false) | Err(Halt::TooDear) if self.known_base.is_some() => self.work = spent,
                other => _ = other?,
            }
            if is_small || !self.by_normaliser(level, &spanning)? {
                self.spend_factors(factors)?;
                self.by_schreier_generators(level, &spanning)?;
            }
        }
        Ok(())
    }

    /// Proves a level without Schreier's lemma, if it suits another method. Returns whether it did.
    fn by_few_sifts(&mut self, level: usize, generators: &[&E]) -> Result<bool, Halt<E>> {
        Ok(self.by_small_stabiliser(level, generators)?
            || self.by_abelian_subgroup(level)?
            || self.by_double_cosets(level)?)
    }

    fn by_schreier_generators(&mut self, level: usize, generators: &[&E]) -> Result<(), Halt<E>> {
        let (chain, backend) = (self.chain, self.backend);
        let tree = &chain.levels[level].tree;
        for points in tree.orbit().chunks(SIFTS_PER_BATCH) {
            self.spend(0)?;
            let stranger = |i: usize| {
                let mut path = tree.path_from_root(backend, points[i]);
                // Where sifts take products, all generators share the one along the path.
                let product = self.known_base.is_none().then(|| multiply_out(backend, &path));
                path = product.as_ref().map_or(path, |product| vec![product]);
                let mut words = generators.iter().map(|&g| [&path[..], &[g]].concat());
                words
                    .find(|word| !chain.holds(backend, level, word, self.known_base))
                    .map(|word| multiply_out(backend, &word))
            };
            if let Some(element) =
                in_parallel(backend, points.len(), stranger).into_iter().flatten().next()
            {
                return Err(Halt::Lacks(element));
            }
        }
        Ok(())
    }

    /// K splits over a normal subgroup M that is regular on the orbit, and has this `tree`. So the
    /// stabiliser is generated by K's generators, each brought back to α within M.
    ///
    /// If K `is_faithful` on the orbit, then its stabiliser is faithful on M. An element of it is then
    /// known by the images of a few points, and takes no product to test.
    fn by_splitting(
        &mut self,
        level: usize,
        tree: &Tree<E>,
        generators: &[&E],
        is_faithful: bool,
    ) -> Result<(), Halt<E>> {
        let (chain, backend) = (self.chain, self.backend);
        let image_of_root = |g: &E| backend.image(g, tree.root());
        let back = |g| Vec::from_iter([g].into_iter().chain(tree.path(backend, image_of_root(g))));
        let mut words = generators.iter().copied().map(back);
        if !is_faithful {
            return self.require(level + 1, words);
        }
        let base = Vec::from_iter(tree.generators().iter().map(|it| image_of_root(&it.element)));
        match words.find(|word| !chain.holds_on(backend, level + 1, word, &base)) {
            Some(word) => Err(Halt::Lacks(multiply_out(backend, &word))),
            None => Ok(()),
        }
    }

    /// Halts unless the product of each word sifts from `level` on.
    fn require<'w>(
        &mut self,
        level: usize,
        words: impl IntoIterator<Item = Vec<&'w E>>,
    ) -> Result<(), Halt<E>>
    where
        E: 'w,
    {
        let (chain, backend, known_base) = (self.chain, self.backend, self.known_base);
        let mut words = words.into_iter().peekable();
        while words.peek().is_some() {
            let batch: Vec<_> = words.by_ref().take(SIFTS_PER_BATCH).collect();
            self.spend_factors(batch.iter().map(|word| word.len() + chain.sift_cost(level)).sum())?;
            let held = in_parallel(backend, batch.len(), |i| {
                chain.holds(backend, level, &batch[i], known_base)
            });
            if let Some(failed) = held.iter().position(|&held| !held) {
                return Err(Halt::Lacks(multiply_out(backend, &batch[failed])));
            }
        }
        Ok(())
    }

    /// The operations that sifts with so many factors in all take.
    fn lookups(&self, factors: usize) -> f64 {
        /// About how many lookups of a product take as long as one lookup that must wait for the last.
        /// Independent lookups overlap in the processor, and the ratio grows as the tables outgrow the
        /// caches.
        const WAITING: usize = 8;
        let width = self
            .known_base
            .map_or(usize::MAX, |base| base.points.len() + WAITING * self.chain.levels.len());
        factors as f64 * width.min(self.backend.product_cost()) as f64
    }

    fn afford_work(&self, work: f64) -> Result<(), Halt<E>> {
        if self.run.will_verify(self.work + work, self.alternative) {
            Ok(())
        } else {
            Err(Halt::TooDear)
        }
    }

    /// Halts if sifting so many more factors would be too expensive.
    fn afford_factors(&self, factors: usize) -> Result<(), Halt<E>> {
        self.afford_work(self.lookups(factors))
    }

    fn spend_factors(&mut self, factors: usize) -> Result<(), Halt<E>> {
        self.spend_work(self.lookups(factors))
    }

    /// Counts so many passes over all points.
    fn spend(&mut self, passes: usize) -> Result<(), Halt<E>> {
        self.spend_work(passes as f64 * self.backend.degree() as f64)
    }

    fn spend_work(&mut self, work: f64) -> Result<(), Halt<E>> {
        self.afford_work(work)?;
        self.work += work;
        let done = self.work / self.backend.product_cost().max(1) as f64;
        Ok(self.run.checkpoint("verifying a stabiliser chain", done as u64, None)?)
    }
}

/// Those of `generators` that are not among the top level's own, which the verification covers anyway.
fn unlisted<'g, G: GroupBackend>(
    chain: &Chain<G::Element>,
    generators: &'g [G::Element],
) -> impl Iterator<Item = &'g G::Element> {
    let listed = chain.levels.first().map_or(&[][..], |level| &level.generators);
    generators.iter().filter(move |&g| listed.iter().all(|label| label.element != *g))
}
