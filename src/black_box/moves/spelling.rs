//! Permutations that carry a word in the generators, as a plain sequence of moves.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use crate::RandomSource;

/// A permutation, with a word for it. Move k is generator k, from 1, and −k is its inverse.
#[derive(Clone, Debug)]
pub(super) struct Spelled {
    pub images: Vec<u16>,
    pub moves: Vec<i32>,
}

impl Spelled {
    pub fn is_identity(&self) -> bool {
        self.images.iter().enumerate().all(|(point, &image)| point == usize::from(image))
    }

    /// Multiplies a permutation by this one.
    pub fn follow(&self, images: &mut [u16]) {
        images.iter_mut().for_each(|image| *image = self.images[usize::from(*image)]);
    }

    pub fn inverse(&self) -> Self {
        let mut images = vec![0; self.images.len()];
        self.images.iter().enumerate().for_each(|(x, &y)| images[usize::from(y)] = x as u16);
        Self { images, moves: self.moves.iter().rev().map(|step| -step).collect() }
    }

    /// A hash of the permutation. Two permutations with the same hash count as one, which at worst
    /// loses a useful word.
    fn fingerprint(&self) -> u64 {
        let word = |four: &[u16]| four.iter().fold(0, |word, &x| word << 16 | u64::from(x));
        let mix = |hash: u64, word: u64| {
            (hash.rotate_left(29) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15)
        };
        self.images.chunks(4).map(word).fold(0, mix)
    }
}

/// Distinct permutations with their inverses, each with the shortest word that it came with.
pub(super) struct Pool {
    words: Vec<Spelled>,
    places: HashMap<u64, usize>,
}

impl Pool {
    pub fn new(identity: &Spelled) -> Self {
        Self { words: vec![identity.clone()], places: [(identity.fingerprint(), 0)].into() }
    }

    pub fn len(&self) -> usize {
        self.words.len()
    }

    pub fn add(&mut self, word: Spelled) {
        if let Some(place) = self.insert(word) {
            self.insert(self.words[place].inverse());
        }
    }

    /// Returns its place, if it is kept.
    fn insert(&mut self, word: Spelled) -> Option<usize> {
        match self.places.entry(word.fingerprint()) {
            Entry::Vacant(vacant) => {
                self.words.push(word);
                Some(*vacant.insert(self.words.len() - 1))
            }
            Entry::Occupied(known) => (word.moves.len() < self.words[*known.get()].moves.len())
                .then(|| {
                    self.words[*known.get()] = word;
                    *known.get()
                }),
        }
    }

    pub fn into_ascending(mut self) -> Vec<Spelled> {
        self.words.sort_by_key(|word| word.moves.len());
        self.words
    }
}

/// The moves of a group.
#[derive(Debug)]
pub(super) struct Alphabet {
    identity: Spelled,
    /// Each generator that is not trivial, beside its inverse.
    steps: Vec<[Spelled; 2]>,
    /// The order of each generator, if it is small.
    orders: Vec<Option<usize>>,
}

impl Alphabet {
    pub fn new(degree: usize, generators: Vec<Vec<u16>>) -> Self {
        /// The largest order of a generator that is used to shorten its powers. Finding it takes as
        /// many products. A short word seldom has a power long enough to gain from a larger order.
        const LARGEST_ORDER: usize = 64;
        let identity =
            Spelled { images: (0..degree).map(|x| x as u16).collect(), moves: Vec::new() };
        let steps: Vec<_> = generators
            .into_iter()
            .zip(1..)
            .map(|(images, k)| Spelled { images, moves: vec![k] })
            .collect();
        let order = |step: &Spelled| {
            let mut power = identity.images.clone();
            (1..=LARGEST_ORDER).find(|_| {
                step.follow(&mut power);
                power == identity.images
            })
        };
        let orders = steps.iter().map(order).collect();
        let steps =
            steps.into_iter().filter(|it| !it.is_identity()).map(|it| [it.inverse(), it]).collect();
        Self { identity, steps, orders }
    }

    pub fn len(&self) -> usize {
        self.orders.len()
    }

    /// Appends moves to a word. A move cancels against its inverse, and a power of a generator that
    /// passes half its order is replaced by the shorter power of the inverse.
    pub fn append(&self, word: &mut Vec<i32>, mut moves: &[i32]) {
        while let (Some(&last), [next, rest @ ..]) = (word.last(), moves)
            && last.abs() == next.abs()
        {
            let run = word.iter().rev().take_while(|&&step| step == last).count();
            match self.orders[last.unsigned_abs() as usize - 1] {
                _ if last != *next => _ = word.pop(),
                Some(order) if 2 * (run + 1) > order => {
                    word.truncate(word.len() - run);
                    word.extend(std::iter::repeat_n(-last, order.saturating_sub(run + 1)));
                }
                _ => word.push(last),
            }
            moves = rest;
        }
        word.extend_from_slice(moves);
    }

    pub fn product(&self, first: &Spelled, second: &Spelled) -> Spelled {
        let mut product = Spelled {
            images: first.images.clone(),
            moves: Vec::with_capacity(first.moves.len() + second.moves.len()),
        };
        second.follow(&mut product.images);
        product.moves.extend_from_slice(&first.moves);
        self.append(&mut product.moves, &second.moves);
        product
    }

    /// The shortest words: all moves, and then more until there are about `count`.
    pub fn ball(&self, count: usize) -> Vec<Spelled> {
        let (mut ball, mut done) = (Pool::new(&self.identity), 0);
        while done < ball.len() && (done == 0 || ball.len() < count) {
            for step in self.steps.iter().flatten() {
                ball.add(self.product(&ball.words[done], step));
            }
            done += 1;
        }
        ball.into_ascending()
    }

    /// A word that is long enough to be far from any short one.
    pub fn random_word(&self, random: &mut dyn RandomSource) -> Spelled {
        let length = 4 * self.steps.len() + random.index(self.identity.images.len() + 2);
        let steps = (0..if self.steps.is_empty() { 0 } else { length })
            .map(|_| random.index(2 * self.steps.len()));
        steps.fold(self.identity.clone(), |word, i| self.product(&word, &self.steps[i / 2][i % 2]))
    }

    /// The conjugates of a word by one move that fix all of `base`.
    pub fn conjugates_fixing(&self, word: &Spelled, base: &[u16]) -> impl Iterator<Item = Spelled> {
        let pairs = self.steps.iter().flat_map(|[a, b]| [(a, b), (b, a)]);
        let fixes = move |there: &Spelled| {
            base.iter()
                .rev()
                .map(|&x| there.images[usize::from(x)])
                .all(|x| word.images[usize::from(x)] == x)
        };
        pairs
            .filter(move |pair| fixes(pair.0))
            .map(move |(there, back)| self.product(&self.product(there, word), back))
    }
}
