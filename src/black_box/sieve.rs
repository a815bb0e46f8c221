//! The randomised Schreier–Sims loop, for any structure that elements can be sifted through: a
//! stabiliser chain, a chain in layers, or a recognition tree.

use super::stopping_rule::{Description, find_missing};
use super::{Mixer, multiply_out};
use crate::traits::run::Run;
use crate::{Certainty, GroupBackend, Result};

/// With more generators than this, the walk is mixed before it is used. Otherwise its first products
/// would each involve only a few of the generators. A lower value would make easy groups pay for the
/// mixing.
const FEW_GENERATORS: usize = 8;

/// A description of a group that grows.
pub(crate) trait Sieve<E: Clone>: Description<E> {
    /// How many random products in a row must sift before a verification is tried. Only the running
    /// time depends on it. A uniform element sifts through an incomplete description at most half the
    /// time, so four in a row do at most once in 16.
    const QUIET_PRODUCTS: u64 = 4;

    /// How sure it is that the description is complete, if it has reached a known overgroup.
    fn reached_bound(&self) -> Option<Certainty>;

    /// Whether the product of `word` seems to sift, if that can be seen without forming it. Nothing
    /// but the time rests on this.
    fn glance(&self, _word: &[&E]) -> Option<bool> {
        None
    }

    /// An element of the group that the description lacks, if a quick search finds one. This avoids
    /// most of the verifications that would fail.
    fn plainly_missing(&self, _generators: &[E], _: &mut Run) -> Result<Option<E>> {
        Ok(None)
    }

    /// Sifts an element of the group, adds what is left, and returns whether that was anything.
    fn absorb(&mut self, element: E, mixer: &mut Mixer<E>, run: &mut Run) -> Result<bool>;

    /// Proves or refutes that the description holds the group of `generators`.
    fn verify(&mut self, generators: &[E], run: &mut Run) -> Result<Verification<E>>;
}

pub(crate) enum Verification<E> {
    Complete(Certainty),
    Lacks(E),
    TooDear,
}

/// Feeds elements to `sieve` until it is proved complete, or passes the stopping rule with a share
/// of the error bound. The walk of `mixer` finds most of them, but no bound rests on it.
pub(crate) fn sift_until_complete<G: GroupBackend, S: Sieve<G::Element>>(
    sieve: &mut S,
    backend: &G,
    generators: &[G::Element],
    mut mixer: Mixer<G::Element>,
    run: &mut Run,
) -> Result<Certainty> {
    let (walks, mut passes) = (S::QUIET_PRODUCTS > 0, 0);
    if walks && generators.len() > FEW_GENERATORS && sieve.reached_bound().is_none() {
        mixer.mix(backend, run)?;
    }
    loop {
        if let Some(certainty) = sieve.reached_bound() {
            return Ok(certainty);
        }
        run.checkpoint("sifting random elements", passes, None)?;
        let element = if passes < S::QUIET_PRODUCTS {
            let word = mixer.next_word(backend, run.random());
            if sieve.glance(&word) == Some(true) {
                passes += 1;
                continue;
            }
            multiply_out(backend, &word)
        } else if let Some(missing) = sieve.plainly_missing(generators, run)? {
            missing
        } else {
            let missing = match sieve.verify(generators, run)? {
                Verification::Complete(certainty) => return Ok(certainty),
                Verification::Lacks(element) => element,
                Verification::TooDear => {
                    let bound = run.take_share();
                    match find_missing(backend, generators, sieve, bound, run)? {
                        Some(element) => element,
                        None => return Ok(Certainty::Probable(bound)),
                    }
                }
            };
            if walks {
                mixer.mix(backend, run)?;
            }
            missing
        };
        passes = if sieve.absorb(element, &mut mixer, run)? { 0 } else { passes + 1 };
    }
}

/// Feeds elements to `sieve` until it reaches its bound, which is the order of the group.
pub(crate) fn sift_until_bound<G: GroupBackend>(
    sieve: &mut impl Sieve<G::Element>,
    backend: &G,
    mut mixer: Mixer<G::Element>,
    run: &mut Run,
) -> Result<()> {
    while sieve.reached_bound().is_none() {
        run.checkpoint("sifting random elements", 0, None)?;
        let element = multiply_out(backend, &mixer.next_word(backend, run.random()));
        if !sieve.absorb(element, &mut mixer, run)? {
            mixer.round(backend, run.random());
        }
    }
    Ok(())
}
