//! Primes of up to 8 bits.

use super::{SmallModulus, combine_narrow};
use crate::kernels::algebra::combination::Tile;
use crate::kernels::algebra::{Combination, Simd};

/// GF(p) in bytes: four rows are zipped, and meet their coefficients in one dot product.
#[derive(Clone, Copy, Debug)]
pub struct Prime8(SmallModulus);

impl Prime8 {
    pub(crate) fn new(p: u8) -> Self {
        Self(SmallModulus::new(p.into()))
    }

    #[inline(always)]
    fn add_four<S: Simd, const N: usize>(
        self,
        s: S,
        totals: &mut [[S::Vector; 4]; N],
        coefficients: u32,
        (tile, rows): (Tile<S, N>, [usize; 4]),
    ) {
        // A coefficient from 128 on becomes c − p, which fits a signed byte.
        let (c, p) = (s.splat32(coefficients), s.splat8(self.0.p as u8));
        let c = s.add8(s.sub8(c, p), s.look_up(p, c));
        for j in 0..N {
            let upper = s.zip8(tile.load(rows[0], j), tile.load(rows[1], j));
            let lower = s.zip8(tile.load(rows[2], j), tile.load(rows[3], j));
            for half in 0..2 {
                let [left, right] = s.zip16(upper[half], lower[half]);
                totals[j][2 * half] = s.dot8(totals[j][2 * half], left, c);
                totals[j][2 * half + 1] = s.dot8(totals[j][2 * half + 1], right, c);
            }
        }
    }

    /// Where a dot product of bytes takes several instructions, the two nibbles of the coefficients
    /// have 16-bit sums of their own, which hold sixteen products below 2^12.
    #[inline(always)]
    fn add_sixteen<S: Simd, const N: usize>(
        s: S,
        totals: &mut [[S::Vector; 4]; N],
        coefficients: &[u8; 16],
        tile: Tile<S, N>,
    ) {
        let nibbles = s.nibbles(s.splat128(coefficients));
        // The sums are widened as signed numbers, so they start at −2^15.
        let mut sums = [[[s.splat32(0x8000_8000); 2]; 2]; N];
        for pair in 0..8 {
            let chosen = s.splat32(0x0100_0100 + 0x0202_0202 * pair as u32);
            let c = [s.look_up(nibbles[0], chosen), s.look_up(nibbles[1], chosen)];
            for j in 0..N {
                let zipped = s.zip8(tile.load(2 * pair, j), tile.load(2 * pair + 1, j));
                for half in 0..2 {
                    for k in 0..2 {
                        sums[j][half][k] = s.add16(sums[j][half][k], s.pair8(zipped[half], c[k]));
                    }
                }
            }
        }
        for j in 0..N {
            for half in 0..2 {
                let zipped = s.zip16(sums[j][half][0], sums[j][half][1]);
                for side in 0..2 {
                    let total = s.add32(totals[j][2 * half + side], s.splat32(17 << 15));
                    totals[j][2 * half + side] =
                        s.dot16(total, zipped[side], s.splat32(16 << 16 | 1));
                }
            }
        }
    }
}

impl Combination for Prime8 {
    type Entry = u8;
    type Coefficient = u8;
    const ACCUMULATORS: usize = 4;
    /// A product is below 256p in size, so a total stays below 2^18·p + p.
    const ROWS: usize = 1 << 10;

    fn portable(self, sum: &mut [u8], coefficients: &[u8], rows: &[u8], stride: usize) {
        combine_narrow(self.0.p.into(), |x| x as u8, (sum, coefficients, rows, stride));
    }

    #[inline(always)]
    fn tile<S: Simd, const N: usize>(
        self,
        s: S,
        mut sum: [S::Vector; N],
        mut coefficients: &[u8],
        mut tile: Tile<S, N>,
    ) -> [S::Vector; N] {
        let mut totals = [[s.zero(); 4]; N];
        for j in 0..N {
            let [low, high] = s.zip8(sum[j], s.zero());
            let ([a, b], [c, d]) = (s.zip16(low, s.zero()), s.zip16(high, s.zero()));
            totals[j] = [a, b, c, d];
        }
        if !S::HAS_DOT8 {
            let groups;
            (groups, (coefficients, tile)) = tile.groups(coefficients);
            for (group, rows) in groups {
                Self::add_sixteen(s, &mut totals, group, rows);
            }
        }
        let (groups, (rest, last_rows)) = tile.groups(coefficients);
        for (&group, rows) in groups {
            self.add_four(s, &mut totals, u32::from_le_bytes(group), (rows, [0, 1, 2, 3]));
        }
        if let Some(last) = rest.len().checked_sub(1) {
            let padded = rest.iter().rfold(0, |high, &c| high << 8 | u32::from(c));
            self.add_four(s, &mut totals, padded, (last_rows, [0, last.min(1), last, last]));
        }
        for j in 0..N {
            let [a, b, c, d] = totals[j];
            let low = s.pack32(self.0.reduce(s, a), self.0.reduce(s, b));
            sum[j] = s.pack16(low, s.pack32(self.0.reduce(s, c), self.0.reduce(s, d)));
        }
        sum
    }
}
