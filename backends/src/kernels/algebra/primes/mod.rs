//! Kernels over prime fields. Their combinations are integer dot products, reduced once at the end.

mod prime16;
mod prime31;
mod prime64;
mod prime8;
mod resultants;

pub(crate) use prime8::Prime8;
pub(crate) use prime16::Prime16;
pub(crate) use prime31::Prime31;
pub(crate) use prime64::Prime64;
pub(crate) use resultants::{LANES, Lanes};

use super::Simd;

/// Columns that a portable kernel sums at once. Their totals take at most 1 KiB, and so stay in the
/// first-level cache.
const STRIP: usize = 64;

/// The portable twin for narrow entries. Reduced entries are at most p − 1, so a 64-bit total that
/// starts below p takes (2^64 − p)/(p − 1)² products, which is at least 4 for p below 2^31.
fn combine_narrow<E: Copy + Into<u64>>(
    p: u64,
    narrow: impl Fn(u64) -> E,
    (sum, coefficients, rows, stride): (&mut [E], &[E], &[E], usize),
) {
    let run = usize::try_from((u64::MAX - p) / (p - 1).pow(2)).unwrap_or(usize::MAX);
    // Where a run is short, the high and low halves of its total are added up apart.
    let high_unit = (1 << 32) % p;
    for (strip, sum) in sum.chunks_mut(STRIP).enumerate() {
        let mut halves = [[0u64; STRIP]; 2];
        for (first, group) in (0..).step_by(run).zip(coefficients.chunks(run)) {
            let mut totals = [0u64; STRIP];
            for (i, &c) in (first..).zip(group) {
                let row = &rows[i * stride + strip * STRIP..][..sum.len()];
                totals.iter_mut().zip(row).for_each(|(total, &x)| *total += c.into() * x.into());
            }
            for j in 0..sum.len() {
                halves[0][j] += totals[j] & 0xffff_ffff;
                halves[1][j] += totals[j] >> 32;
            }
        }
        for (j, entry) in sum.iter_mut().enumerate() {
            let high = if halves[1][j] == 0 { 0 } else { halves[1][j] % p * high_unit };
            *entry = narrow((high + halves[0][j] + (*entry).into()) % p);
        }
    }
}

/// A prime below 2^16, for signed 32-bit totals.
#[derive(Clone, Copy, Debug)]
struct SmallModulus {
    p: u32,
    reciprocal: f32,
}

impl SmallModulus {
    fn new(p: u32) -> Self {
        Self { p, reciprocal: 1.0 / p as f32 }
    }

    /// A number congruent to x, of size at most p/2 + 3|x|/2^24, for there are three roundings.
    #[inline(always)]
    fn shrink<S: Simd>(self, s: S, x: S::Vector) -> S::Vector {
        s.sub32(x, s.multiply32(s.scale32(x, self.reciprocal), s.splat32(self.p)))
    }

    /// The residue of x, if |x| is at most 2^21·p, so that it shrinks to less than p in size.
    #[inline(always)]
    fn reduce<S: Simd>(self, s: S, x: S::Vector) -> S::Vector {
        let small = self.shrink(s, x);
        s.min32(small, s.add32(small, s.splat32(self.p)))
    }
}
