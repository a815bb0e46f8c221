//! When to believe that a description holds a whole group, with no random element of that group.
//!
//! Let T be the subset of G that is described. For g in G let f(g) be the share of the t in T with
//! tg outside T, so that f(gh) ≤ f(g) + f(h) and f(g⁻¹) = f(g), and let δ be the mean of f over T.
//!
//! 1. Take uniform t and u in T. Just one of tg and ug lies in T with probability 2f(g)(1 − f(g)).
//!    Then w = ut⁻¹ lies outside T, or takes tg out of T, or its inverse takes ug out of T. Each of
//!    the three has probability at most δ, since a share 1 − δ of the pairs in T have their product
//!    there. So 2f(g)(1 − f(g)) ≤ 3δ.
//! 2. So if δ < 4/27, no f(g) lies in [1/3, 2/3], and H = {g : f(g) < 1/3} is a subgroup.
//! 3. The mean of f over G is 1 − |T|/|G|. If |T| ≤ |G|/2, then H is proper, and a random
//!    subproduct s of the generators lies outside it at least half the time.
//!
//! So for uniform t and u in T, either tu lies outside T with probability at least 4/27, or ts does
//! with probability at least 1/3. The argument is that of Blum, Luby and Rubinfeld, *Self-testing
//! and correcting with applications to numerical problems*.

use std::borrow::Cow;

use super::{in_parallel, multiply_out};
use crate::{Context, GroupBackend, RandomSource, Result};

/// Trials that are drawn together, and may run at once. It is fixed, so that the answer does not depend
/// on the number of threads. A larger batch would keep more threads busy, but waste more work after a
/// failed trial.
const TRIALS_PER_BATCH: usize = 4;

/// A subset T of a group that is either all of it or at most half.
pub(crate) trait Description<E: Clone>: Sync {
    /// Factors whose product is exactly uniform in T.
    fn draw(&self, random: &mut dyn RandomSource) -> Vec<Cow<'_, E>>;

    /// Whether the product of `word`, which lies in the group, lies in T.
    fn holds(&self, word: &[&E]) -> bool;

    /// How many trials are best done together, once the first few have passed.
    fn batch_size(&self) -> usize {
        TRIALS_PER_BATCH
    }

    /// [`draw`](Self::draw), so many times. Override this if they can share work.
    fn draw_many(&self, count: usize, random: &mut dyn RandomSource) -> Vec<Vec<Cow<'_, E>>> {
        (0..count).map(|_| self.draw(random)).collect()
    }

    /// The index of a word that it does not [hold](Self::holds). Override this if they can share work.
    fn first_missing<G: GroupBackend<Element = E>>(
        &self,
        backend: &G,
        words: &[Vec<&E>],
    ) -> Option<usize>
    where
        E: Sync,
    {
        in_parallel(backend, words.len(), |i| self.holds(&words[i])).iter().position(|&held| !held)
    }
}

/// What a trial multiplies a uniform element of T by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Trial {
    /// Another one.
    Closure,
    /// A random subproduct of the generators.
    Generators,
}

impl Trial {
    pub const BOTH: [Self; 2] = [Self::Generators, Self::Closure];

    /// An incomplete description fails one of the two kinds at least this often.
    pub fn rejection_rate(self) -> f64 {
        match self {
            Self::Closure => 4.0 / 27.0,
            Self::Generators => 1.0 / 3.0,
        }
    }

    /// How many must pass for this error bound.
    pub fn needed(self, bound: f64) -> usize {
        (bound.max(f64::MIN_POSITIVE).ln() / (1.0 - self.rejection_rate()).ln()).ceil() as usize
    }

    /// The words of `count` independent trials.
    pub fn words<'a, E: Clone>(
        self,
        count: usize,
        description: &'a impl Description<E>,
        generators: &'a [E],
        random: &mut dyn RandomSource,
    ) -> Vec<Vec<Cow<'a, E>>> {
        let mut words =
            description.draw_many(if self == Self::Closure { 2 * count } else { count }, random);
        let mut others = words.split_off(count).into_iter();
        for word in &mut words {
            match others.next() {
                Some(other) => word.extend(other),
                None => word.extend(generators.iter().filter(|_| random.coin()).map(Cow::Borrowed)),
            }
        }
        words
    }
}

/// About how many sifts the rule is worth, with its draws, when it finds nothing.
pub(crate) fn sifts_needed(bound: f64) -> f64 {
    (3 * Trial::Closure.needed(bound) + 2 * Trial::Generators.needed(bound)) as f64
}

/// An element of the group of `generators` that `description` lacks. If there is one, the result is
/// `None` with probability at most `bound`.
///
/// A caller that mends the description and asks again must give each call its own share of the
/// error bound.
pub(crate) fn find_missing<G: GroupBackend>(
    backend: &G,
    generators: &[G::Element],
    description: &impl Description<G::Element>,
    bound: f64,
    context: &mut Context,
) -> Result<Option<G::Element>> {
    let (mut done, total) = (0, Trial::BOTH.map(|trial| trial.needed(bound) as u64).iter().sum());
    // An incomplete description mostly fails at once, so the first batches are small.
    let early = Trial::BOTH.map(|trial| (trial, trial.needed(bound).min(TRIALS_PER_BATCH)));
    let rest = early.map(|(trial, count)| (trial, trial.needed(bound) - count));
    for (trial, mut left) in early.into_iter().chain(rest) {
        while left > 0 {
            context.checkpoint("testing for missing elements", done, Some(total))?;
            let count = left.min(description.batch_size());
            let words = trial.words(count, description, generators, context.random());
            let words: Vec<Vec<_>> =
                words.iter().map(|word| word.iter().map(|g| &**g).collect()).collect();
            if let Some(failed) = description.first_missing(backend, &words) {
                return Ok(Some(multiply_out(backend, &words[failed])));
            }
            (done, left) = (done + count as u64, left - count);
        }
    }
    Ok(None)
}
