//! Primes of up to 16 bits.

use super::{SmallModulus, combine_narrow};
use crate::kernels::algebra::combination::Tile;
use crate::kernels::algebra::{Combination, Simd};

/// GF(p) in 16 bits. Entries are lowered by 2^15 to make them signed, and each byte of a
/// coefficient has a total of its own.
#[derive(Clone, Copy, Debug)]
pub struct Prime16(SmallModulus);

impl Prime16 {
    pub(crate) fn new(p: u16) -> Self {
        Self(SmallModulus::new(p.into()))
    }

    #[inline(always)]
    fn add_two<S: Simd, const N: usize>(
        s: S,
        totals: &mut [[[S::Vector; 2]; 2]; N],
        coefficients: u32,
        (tile, rows): (Tile<S, N>, [usize; 2]),
    ) {
        let (c, mask) = (s.splat32(coefficients), s.splat32(0x00ff_00ff));
        let bytes = [s.and(c, mask), s.and(s.shift_down(c, 8), mask)];
        for j in 0..N {
            let zipped = s.zip16(tile.load(rows[0], j), tile.load(rows[1], j));
            for half in 0..2 {
                let lowered = s.xor(zipped[half], s.splat32(0x8000_8000));
                for k in 0..2 {
                    totals[j][half][k] = s.dot16(totals[j][half][k], lowered, bytes[k]);
                }
            }
        }
    }
}

impl Combination for Prime16 {
    type Entry = u16;
    type Coefficient = u16;
    const ACCUMULATORS: usize = 4;
    /// A product is at most 255·2^15 in size, and 256 of them stay below 2^31.
    const ROWS: usize = 256;

    fn portable(self, sum: &mut [u16], coefficients: &[u16], rows: &[u16], stride: usize) {
        combine_narrow(self.0.p.into(), |x| x as u16, (sum, coefficients, rows, stride));
    }

    #[inline(always)]
    fn tile<S: Simd, const N: usize>(
        self,
        s: S,
        mut sum: [S::Vector; N],
        coefficients: &[u16],
        tile: Tile<S, N>,
    ) -> [S::Vector; N] {
        let mut totals = [[[s.zero(); 2]; 2]; N];
        let (pairs, (rest, last_row)) = tile.groups(coefficients);
        for (&[a, b], rows) in pairs {
            Self::add_two(s, &mut totals, u32::from(a) | u32::from(b) << 16, (rows, [0, 1]));
        }
        if let [last] = *rest {
            Self::add_two(s, &mut totals, last.into(), (last_row, [0, 0]));
        }
        let weight: u32 = coefficients.iter().map(|&c| u32::from(c)).sum();
        // The weight is below 2^24, and each shrunk number at most p/2 + 384 in size.
        let raise = s.multiply32(self.0.shrink(s, s.splat32(weight << 7)), s.splat32(256));
        for j in 0..N {
            let mut halves = s.zip16(sum[j], s.zero());
            for half in 0..2 {
                let [low, high] = totals[j][half];
                let high = s.multiply32(self.0.shrink(s, high), s.splat32(256));
                let low = s.add32(self.0.shrink(s, low), s.add32(halves[half], raise));
                halves[half] = self.0.reduce(s, s.add32(low, high));
            }
            sum[j] = s.pack32(halves[0], halves[1]);
        }
        sum
    }
}
