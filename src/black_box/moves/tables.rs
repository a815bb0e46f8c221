//! A stabiliser chain whose every level keeps the shortest words that were found for it.
//!
//! If two words u and v take the next base point to the same place, then uv⁻¹ fixes it. Sometimes the
//! conjugate of a word by one move fixes it too. The shortest of these words make the next level. They
//! may generate only a proper subgroup of the stabiliser, so a few long random words are carried down
//! as well, as in Minkwitz, *An algorithm for solving the factorization problem in permutation groups*.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use super::spelling::{Alphabet, Spelled};
use crate::{Context, Error, Result};

/// How many random words are carried down the chain in the first attempt. Uniform ones would all lie in
/// a given subgroup of index 2 once in 4,096 times.
const CARRIED: usize = 12;
/// How many times that number is doubled, while the chain comes out smaller than the group. The last
/// attempt carries 384 words, and then the group is refused.
const DOUBLINGS: u32 = 5;
/// The most words that are kept for each point of an orbit, besides its shortest path. They are the
/// choices of the beam search. More give shorter words, and the time of the search grows in proportion.
const ALTERNATIVES: usize = 16;
/// The most moves in a carried word. Words can grow exponentially with the depth, so beyond this the
/// group is refused. Such a word takes 4 MiB.
const MOST_MOVES: u64 = 1 << 20;
/// In choosing a base point, the word in place i has the weight 1/(i + this). The shortest words count
/// most, and the offset keeps the first few from deciding alone.
const RANK_OFFSET: usize = 8;

#[derive(Debug)]
struct Level {
    base: u16,
    words: Vec<Spelled>,
    /// For each point of the orbit but the base, the first word on a shortest path to the base.
    first: Vec<Option<u32>>,
    /// For each point, some more words that take it to the base.
    alternatives: Vec<Vec<u32>>,
}

impl Level {
    /// Dijkstra's search among `words`, which ascend in length and hold their inverses.
    fn new(base: u16, words: &[&Spelled]) -> Self {
        let degree = words[0].images.len();
        let (mut distances, mut reached_by) = (vec![usize::MAX; degree], vec![None; degree]);
        let mut queue = BinaryHeap::from([Reverse((0, base))]);
        distances[usize::from(base)] = 0;
        while let Some(Reverse((distance, point))) = queue.pop() {
            if distance > distances[usize::from(point)] {
                continue;
            }
            for &word in words {
                let (image, distance) =
                    (word.images[usize::from(point)], distance + word.moves.len());
                if distance < distances[usize::from(image)] {
                    (distances[usize::from(image)], reached_by[usize::from(image)]) =
                        (distance, Some(word));
                    queue.push(Reverse((distance, image)));
                }
            }
        }
        let mut level = Self {
            base,
            words: Vec::new(),
            first: Vec::new(),
            alternatives: vec![Vec::new(); degree],
        };
        let mut kept = std::collections::HashMap::new();
        let mut keep = |word: &Spelled| {
            *kept.entry(std::ptr::from_ref(word)).or_insert_with(|| {
                level.words.push(word.inverse());
                level.words.len() as u32 - 1
            })
        };
        level.first = reached_by.into_iter().map(|word| word.map(&mut keep)).collect();
        for word in words {
            let list = &mut level.alternatives[usize::from(word.images[usize::from(base)])];
            if list.len() < ALTERNATIVES {
                list.push(keep(word));
            }
        }
        level
    }

    /// Multiplies an element by words until it fixes the base, unless it takes that out of the orbit.
    fn strip<'a>(&'a self, images: &mut [u16], mut note: impl FnMut(&'a Spelled)) -> bool {
        while let Some(next) = self.first[usize::from(images[usize::from(self.base)])] {
            let word = &self.words[next as usize];
            word.follow(images);
            note(word);
        }
        images[usize::from(self.base)] == self.base
    }
}

/// The tables of a permutation group, for short words in its generators.
#[derive(Debug)]
pub(super) struct Tables {
    alphabet: Alphabet,
    levels: Vec<Level>,
}

impl Tables {
    /// Each level is made from up to `width` words.
    pub fn new(
        alphabet: Alphabet,
        log2_order: f64,
        width: usize,
        context: &mut Context,
    ) -> Result<Self> {
        /// The levels need not be nested groups, so a chain may fall short by just one point of one
        /// orbit. At the largest degree that is 0.00035 bits, which is still far above rounding errors.
        const ROUNDING: f64 = 1e-4;
        for doublings in 0..=DOUBLINGS {
            let levels = descend(&alphabet, width, CARRIED << doublings, context)?;
            let lengths = levels.iter().map(|level| 1 + level.first.iter().flatten().count());
            if lengths.map(|length| (length as f64).log2()).sum::<f64>() > log2_order - ROUNDING {
                return Ok(Self { alphabet, levels });
            }
        }
        Err(crate::black_box::tree::out_of_reach("its short words all lie in a subgroup"))
    }

    pub fn generator_count(&self) -> usize {
        self.alphabet.len()
    }

    /// A short word for a member. A beam of `width` partial words descends the levels. Each is scored
    /// by the length that it would have if it were completed along shortest paths.
    pub fn solve(&self, images: Vec<u16>, width: usize, context: &Context) -> Result<Vec<i32>> {
        let start = Spelled { images, moves: Vec::new() };
        // Stripping finds a word for the inverse of what it starts from. So start from both g⁻¹ and g,
        // and invert the word in the second case.
        let mut beam = vec![(start.inverse(), false), (start, true)];
        let mut scratch = Vec::new();
        for (depth, level) in self.levels.iter().enumerate() {
            context.checkpoint(
                "shortening a word",
                depth as u64,
                Some(self.levels.len() as u64),
            )?;
            let mut options = Vec::new();
            for (i, (state, _)) in beam.iter().enumerate() {
                let others =
                    &level.alternatives[usize::from(state.images[usize::from(level.base)])];
                for choice in others.iter().map(Some).chain([None]) {
                    let (mut length, choice) =
                        (state.moves.len(), choice.map(|&k| &level.words[k as usize]));
                    scratch.clone_from(&state.images);
                    choice.inspect(|word| word.follow(&mut scratch));
                    length += choice.map_or(0, |word| word.moves.len());
                    for level in &self.levels[depth..] {
                        level.strip(&mut scratch, |word| length += word.moves.len());
                    }
                    options.push((length, i, choice));
                }
            }
            options.sort_by_key(|option| option.0);
            let mut seen = HashSet::new();
            let take = |(_, i, choice): (_, usize, Option<&Spelled>)| {
                let (state, is_inverted) = &beam[i];
                let mut state =
                    choice.map_or_else(|| state.clone(), |it| self.alphabet.product(state, it));
                level.strip(&mut state.images, |word| {
                    self.alphabet.append(&mut state.moves, &word.moves)
                });
                seen.insert(state.images.clone()).then_some((state, *is_inverted))
            };
            beam = options.into_iter().filter_map(take).take(width).collect();
        }
        let (best, is_inverted) = beam.swap_remove(0);
        Ok(if is_inverted { best.inverse() } else { best }.moves)
    }
}

/// The levels of the group, or by bad luck of a part of it.
fn descend(
    alphabet: &Alphabet,
    width: usize,
    carried: usize,
    context: &mut Context,
) -> Result<Vec<Level>> {
    let mut carried: Vec<_> =
        (0..carried).map(|_| alphabet.random_word(context.random())).collect();
    let (mut levels, mut base) = (Vec::<Level>::new(), Vec::new());
    let mut pool = alphabet.ball(width);
    loop {
        context.checkpoint("collecting short words", levels.len() as u64, None)?;
        carried.retain(|word| !word.is_identity());
        let inverses: Vec<_> = carried.iter().map(Spelled::inverse).collect();
        let words: Vec<_> = pool[1..].iter().chain(&carried).chain(&inverses).collect();
        let Some(point) = least_moved(&words) else { return Ok(levels) };
        let level = Level::new(point, &words);
        for word in &mut carried {
            level.strip(&mut word.images, |step| alphabet.append(&mut word.moves, &step.moves));
            Error::check_limit(
                "the number of moves in a word",
                word.moves.len() as u64,
                MOST_MOVES,
            )?;
        }
        base.push(point);
        pool = stabilising(alphabet, &pool, &carried, &base, width);
        levels.push(level);
    }
}

/// The next base point: the one that the fewest short words move, among the points that some word
/// moves. Most of the short words then survive to the next level.
fn least_moved(words: &[&Spelled]) -> Option<u16> {
    let mut weights = vec![0.0; words.first()?.images.len()];
    for (rank, word) in words.iter().enumerate() {
        for (point, (weight, &image)) in weights.iter_mut().zip(&word.images).enumerate() {
            *weight +=
                if usize::from(image) == point { 0.0 } else { 1.0 / (rank + RANK_OFFSET) as f32 };
        }
    }
    let moved = weights.into_iter().enumerate().filter(|pair| pair.1 > 0.0);
    moved.min_by(|a, b| a.1.total_cmp(&b.1)).map(|pair| pair.0 as u16)
}

/// The shortest words that fix `base`, from a `pool` that fixes all of it but the last point. Each pool
/// starts with the identity, ascends in length, and holds its inverses.
fn stabilising(
    alphabet: &Alphabet,
    pool: &[Spelled],
    carried: &[Spelled],
    base: &[u16],
    width: usize,
) -> Vec<Spelled> {
    /// The most pairs of words that are multiplied, for each word that is wanted. It allows for
    /// repeats, and ends the search in a stabiliser that has too few elements to fill the level.
    const PAIRS_PER_WORD: usize = 3;
    enum Source {
        Pair { bucket: usize, longer: usize, shorter: usize },
        Conjugates(usize),
    }
    let mut buckets = vec![Vec::new(); pool[0].images.len()];
    pool.iter().for_each(|word| {
        buckets[usize::from(word.images[usize::from(base[base.len() - 1])])].push(word)
    });
    let mut by_length: Vec<Vec<Source>> = Vec::new();
    let offer = |by_length: &mut Vec<Vec<Source>>, length: usize, source| {
        by_length.resize_with(by_length.len().max(length + 1), Vec::new);
        by_length[length].push(source);
    };
    for (bucket, words) in buckets.iter().enumerate() {
        for (longer, word) in words.iter().enumerate().skip(1) {
            offer(
                &mut by_length,
                word.moves.len() + words[0].moves.len(),
                Source::Pair { bucket, longer, shorter: 0 },
            );
        }
    }
    for (i, word) in pool.iter().enumerate().skip(1) {
        offer(&mut by_length, word.moves.len() + 2, Source::Conjugates(i));
    }
    let (mut found, mut tries) = (super::spelling::Pool::new(&pool[0]), 0);
    let mut length = 0;
    while length < by_length.len() && found.len() < width && tries < PAIRS_PER_WORD * width {
        match by_length[length].pop() {
            None => length += 1,
            Some(Source::Conjugates(i)) => {
                alphabet.conjugates_fixing(&pool[i], base).for_each(|it| found.add(it))
            }
            Some(Source::Pair { bucket, longer, shorter }) => {
                let words = &buckets[bucket];
                found.add(alphabet.product(words[longer], &words[shorter].inverse()));
                tries += 1;
                if shorter + 1 < longer {
                    let length = words[longer].moves.len() + words[shorter + 1].moves.len();
                    offer(
                        &mut by_length,
                        length,
                        Source::Pair { bucket, longer, shorter: shorter + 1 },
                    );
                }
            }
        }
    }
    if found.len() < width {
        carried.iter().for_each(|word| found.add(word.clone()));
    }
    found.into_ascending()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::linear::Weyl;

    #[test]
    fn a_chain_that_lacks_one_point_is_not_accepted() {
        let accepts = |order: f64| {
            let cycle = Alphabet::new(10, vec![vec![1, 2, 3, 4, 5, 6, 7, 8, 0, 9]]);
            Tables::new(cycle, order.log2(), 64, &mut Context::new(&mut Weyl::default())).is_ok()
        };
        assert!(accepts(9.0) && !accepts(10.0));
    }
}
