//! GF(2), as bytes of 0 or 1 and packed into words. Sums are exclusive ors, and cannot overflow.

use super::combination::Tile;
use super::{Combination, Job, Machine, Simd};

/// The words of the widest vector.
const MARGIN: usize = 8;

/// Rows with one entry in each byte.
#[derive(Clone, Copy)]
pub(crate) struct ByteBits;

/// Rows with 64 entries in each word.
#[derive(Clone, Copy)]
pub(crate) struct BitRows;

fn xor_selected<E: Copy + std::ops::BitXorAssign>(
    (sum, coefficients, rows, stride): (&mut [E], &[u8], &[E], usize),
) {
    for i in (0..coefficients.len()).filter(|&i| coefficients[i] != 0) {
        sum.iter_mut().zip(&rows[i * stride..]).for_each(|(total, &x)| *total ^= x);
    }
}

impl Combination for ByteBits {
    type Entry = u8;
    type Coefficient = u8;
    const ACCUMULATORS: usize = 1;

    fn portable(self, sum: &mut [u8], coefficients: &[u8], rows: &[u8], stride: usize) {
        xor_selected((sum, coefficients, rows, stride));
    }

    #[inline(always)]
    fn tile<S: Simd, const N: usize>(
        self,
        s: S,
        mut sum: [S::Vector; N],
        coefficients: &[u8],
        tile: Tile<S, N>,
    ) -> [S::Vector; N] {
        for (i, &c) in coefficients.iter().enumerate() {
            for j in 0..N {
                sum[j] = s.xor(sum[j], s.and(tile.load(i, j), s.splat8(c)));
            }
        }
        sum
    }
}

impl Combination for BitRows {
    type Entry = u64;
    type Coefficient = u8;
    const ACCUMULATORS: usize = 1;

    fn portable(self, sum: &mut [u64], coefficients: &[u8], rows: &[u64], stride: usize) {
        xor_selected((sum, coefficients, rows, stride));
    }

    #[inline(always)]
    fn tile<S: Simd, const N: usize>(
        self,
        s: S,
        mut sum: [S::Vector; N],
        coefficients: &[u8],
        tile: Tile<S, N>,
    ) -> [S::Vector; N] {
        for (k, group) in coefficients.chunks(64).enumerate() {
            let mut selected = pack_word(s, group);
            while selected != 0 {
                let i = 64 * k + selected.trailing_zeros() as usize;
                selected &= selected - 1;
                for j in 0..N {
                    sum[j] = s.xor(sum[j], tile.load(i, j));
                }
            }
        }
        sum
    }
}

/// Packs from 1 to 64 bytes.
#[inline(always)]
fn pack_word<S: Simd>(s: S, bytes: &[u8]) -> u64 {
    let mut word = s.low_bits(s.load(bytes));
    if S::BYTES < 64 && bytes.len() > S::BYTES {
        word |= s.low_bits(s.load(&bytes[S::BYTES..])) << (S::BYTES % 64);
    }
    word & u64::MAX >> (64 - bytes.len())
}

impl Machine {
    /// Packs bytes of 0 or 1 into the first words, lowest bit first.
    pub fn pack(self, words: &mut [u64], bytes: &[u8]) {
        self.run(Pack { words, bytes });
    }

    /// Adds the bits of `words` from number `skip` on to `sum`, which they must cover.
    pub fn add_unpacked(self, sum: &mut [u8], words: &[u64], skip: usize) {
        self.run(AddUnpacked { sum, words: &words[skip / 64..], shift: skip % 64 });
    }

    /// Adds the coefficients of ab from x^`skip` on to `sum`, by carry-less products of words.
    pub fn convolve_bits(self, sum: &mut [u8], a: &[u8], b: &[u8], skip: usize) {
        // The word below the first that is wanted carries into it.
        let first = (skip / 64).saturating_sub(1);
        let span = ((skip + sum.len()).div_ceil(64) - first).next_multiple_of(MARGIN);
        let (a_len, b_len) = (a.len().div_ceil(64), b.len().div_ceil(64) + 2 * MARGIN);
        let mut buffer = vec![0; a_len + b_len + 2 * span];
        let (packed_a, rest) = buffer.split_at_mut(a_len);
        let (padded_b, rest) = rest.split_at_mut(b_len);
        let (even, odd) = rest.split_at_mut(span);
        self.pack(packed_a, a);
        self.pack(&mut padded_b[MARGIN..], b);
        self.run(Carryless { even, odd, first, a: packed_a, padded_b });
        even[1..].iter_mut().zip(odd).for_each(|(word, below)| *word ^= *below);
        self.add_unpacked(sum, even, skip - 64 * first);
    }
}

struct Pack<'a> {
    words: &'a mut [u64],
    bytes: &'a [u8],
}

impl Job for Pack<'_> {
    fn portable(self) {
        for (word, bytes) in self.words.iter_mut().zip(self.bytes.chunks(64)) {
            *word = bytes.iter().rfold(0, |high, &bit| high << 1 | u64::from(bit));
        }
    }

    #[inline(always)]
    fn vector<S: Simd>(self, s: S) {
        let (whole, rest) = self.bytes.as_chunks::<64>();
        for (word, bytes) in self.words.iter_mut().zip(whole) {
            *word = pack_word(s, bytes);
        }
        if !rest.is_empty() {
            self.words[whole.len()] = pack_word(s, rest);
        }
    }
}

struct AddUnpacked<'a> {
    sum: &'a mut [u8],
    words: &'a [u64],
    shift: usize,
}

/// The 64 bits that start `shift` bits into word k.
#[inline(always)]
fn shifted(words: &[u64], k: usize, shift: usize) -> u64 {
    let next = words.get(k + 1).copied().unwrap_or(0);
    ((u128::from(next) << 64 | u128::from(words[k])) >> (shift % 64)) as u64
}

impl AddUnpacked<'_> {
    #[inline(always)]
    fn add_word<S: Simd>(s: S, bytes: &mut [u8], word: u64) {
        for (part, bytes) in bytes.chunks_mut(S::BYTES).enumerate() {
            s.store(bytes, s.xor(s.load(bytes), s.spread_bits(word >> (part * S::BYTES))));
        }
    }
}

impl Job for AddUnpacked<'_> {
    fn portable(self) {
        for (k, bytes) in self.sum.chunks_mut(64).enumerate() {
            let word = shifted(self.words, k, self.shift);
            bytes.iter_mut().enumerate().for_each(|(i, byte)| *byte ^= (word >> i) as u8 & 1);
        }
    }

    #[inline(always)]
    fn vector<S: Simd>(self, s: S) {
        let (whole, rest) = self.sum.as_chunks_mut::<64>();
        if self.shift == 0 {
            for (bytes, &word) in whole.iter_mut().zip(self.words) {
                Self::add_word(s, bytes, word);
            }
        } else {
            for (k, bytes) in whole.iter_mut().enumerate() {
                Self::add_word(s, bytes, shifted(self.words, k, self.shift));
            }
        }
        if !rest.is_empty() {
            Self::add_word(s, rest, shifted(self.words, whole.len(), self.shift));
        }
    }
}

/// For even t, words t and t + 1 of `even` become Σ aᵢ·b[first + t − i], and those of `odd` the same
/// sum for t + 1.
struct Carryless<'a> {
    even: &'a mut [u64],
    odd: &'a mut [u64],
    first: usize,
    a: &'a [u64],
    padded_b: &'a [u64],
}

impl Carryless<'_> {
    /// The words of a that meet b in the `count` words of the product from `start` on.
    #[inline(always)]
    fn terms(&self, start: usize, count: usize) -> std::ops::Range<usize> {
        let b_len = self.padded_b.len() - 2 * MARGIN;
        (start + 1).saturating_sub(b_len)..self.a.len().min(start + count)
    }
}

/// The carry-less product, by integer products of every fifth bit: at most 13 terms meet in a
/// place, so no carry reaches the next.
fn carryless_product(a: u64, b: u64) -> u128 {
    const FIFTHS: u128 = 0x21084210842108421084210842108421;
    let part = |x: u64, k: usize| u128::from(x & (FIFTHS as u64) << k);
    let class = |k: usize| (0..5).fold(0, |sum, i| sum ^ (part(a, i) * part(b, (k + 5 - i) % 5)));
    (0..5).fold(0, |product, k| product | class(k) & FIFTHS << k)
}

impl Job for Carryless<'_> {
    fn portable(self) {
        for t in 0..self.even.len() {
            let start = self.first + t;
            let term = |i| carryless_product(self.a[i], self.padded_b[MARGIN + start - i]);
            let sum = self.terms(start, 1).fold(0, |sum, i| sum ^ term(i));
            let side = if t % 2 == 0 { &mut *self.even } else { &mut *self.odd };
            side[t & !1..][..2].copy_from_slice(&[sum as u64, (sum >> 64) as u64]);
        }
    }

    #[inline(always)]
    fn vector<S: Simd>(self, s: S) {
        let words = S::BYTES / 8;
        for t in (0..self.even.len()).step_by(words) {
            let (start, mut sums) = (self.first + t, [s.zero(); 2]);
            for i in self.terms(start, words) {
                let b = s.load(&self.padded_b[MARGIN + start - i..][..words]);
                let [even, odd] = s.carryless(b, s.splat64(self.a[i]));
                sums = [s.xor(sums[0], even), s.xor(sums[1], odd)];
            }
            s.store(&mut self.even[t..], sums[0]);
            s.store(&mut self.odd[t..], sums[1]);
        }
    }
}
