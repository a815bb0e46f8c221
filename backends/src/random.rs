//! Sources of randomness.

use groupsift::RandomSource;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

/// Makes a [`RandomSource`] of any generator from the `rand` crate.
#[derive(Clone, Debug)]
pub struct FromRand<R>(pub R);

impl<R: Rng> RandomSource for FromRand<R> {
    fn word(&mut self) -> u64 {
        self.0.next_u64()
    }
}

/// The default source: xoshiro256++, which gives the same words for a seed on every platform.
#[derive(Clone, Debug)]
pub struct Seeded(Xoshiro256PlusPlus);

impl Seeded {
    /// Starts the stream of `seed`.
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }
}

impl RandomSource for Seeded {
    #[inline]
    fn word(&mut self) -> u64 {
        self.0.next_u64()
    }
}

/// Passes on the words of another source and keeps them, so that a run can be replayed.
#[derive(Clone, Debug)]
pub struct Recorder<R> {
    source: R,
    words: Vec<u64>,
}

impl<R: RandomSource> Recorder<R> {
    /// Starts recording `source`.
    pub fn new(source: R) -> Self {
        Self { source, words: Vec::new() }
    }

    /// The words drawn so far.
    pub fn words(&self) -> &[u64] {
        &self.words
    }
}

impl<R: RandomSource> RandomSource for Recorder<R> {
    fn word(&mut self) -> u64 {
        let word = self.source.word();
        self.words.push(word);
        word
    }
}

/// Plays back recorded words. Past their end it goes on with `Seeded::new(0)`, since a constant
/// stream could keep a driver from ending.
#[derive(Clone, Debug)]
pub struct Replay {
    words: std::vec::IntoIter<u64>,
    fallback: Seeded,
    overran: bool,
}

impl Replay {
    /// Plays `words` from the start.
    pub fn new(words: impl Into<Vec<u64>>) -> Self {
        Self { words: words.into().into_iter(), fallback: Seeded::new(0), overran: false }
    }

    /// Whether more words were drawn than had been recorded.
    pub fn overran(&self) -> bool {
        self.overran
    }
}

impl RandomSource for Replay {
    fn word(&mut self) -> u64 {
        self.words.next().unwrap_or_else(|| {
            self.overran = true;
            self.fallback.word()
        })
    }
}
