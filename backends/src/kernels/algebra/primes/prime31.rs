//! Primes of up to 31 bits.

use super::combine_narrow;
use crate::kernels::algebra::combination::Tile;
use crate::kernels::algebra::{Combination, Simd};

/// GF(p) in 32 bits, for p below 2^31. Four products fit 64 bits. Such sums are added up modulo 2^64,
/// and so are their high halves, which together give the exact total.
#[derive(Clone, Copy, Debug)]
pub struct Prime31 {
    p: u32,
    /// 1, 2^32 and 2^64 modulo p, each with its product by 2^32/p, for Shoup's multiplication.
    units: [(u32, u32); 3],
}

impl Prime31 {
    pub(crate) fn new(p: u32) -> Self {
        let unit = |bits: u32| {
            let residue = ((1u128 << bits) % u128::from(p)) as u64;
            (residue as u32, ((residue << 32) / u64::from(p)) as u32)
        };
        Self { p, units: [0, 32, 64].map(unit) }
    }

    #[inline(always)]
    fn add_rows<S: Simd, const N: usize>(
        s: S,
        totals: &mut [[[S::Vector; 2]; 2]; N],
        coefficients: &[u32],
        tile: Tile<S, N>,
    ) {
        for j in 0..N {
            let mut parts = [s.zero(); 2];
            for (i, &c) in coefficients.iter().enumerate() {
                let (x, c) = (tile.load(i, j), s.splat32(c));
                parts[0] = s.add64(parts[0], s.multiply_wide(x, c));
                parts[1] = s.add64(parts[1], s.multiply_wide(s.shift_down(x, 32), c));
            }
            for parity in 0..2 {
                let [wrapped, high] = &mut totals[j][parity];
                *wrapped = s.add64(*wrapped, parts[parity]);
                *high = s.add64(*high, s.shift_down(parts[parity], 32));
            }
        }
    }

    /// The low halves of the 64-bit lanes of two vectors, in turn.
    #[inline(always)]
    fn join<S: Simd>(s: S, even: S::Vector, odd: S::Vector) -> S::Vector {
        s.xor(s.and(even, s.splat64(0xffff_ffff)), s.shift_up(odd, 32))
    }

    /// The residue of x, if that is below 2p.
    #[inline(always)]
    fn fold<S: Simd>(self, s: S, x: S::Vector) -> S::Vector {
        s.min32(x, s.sub32(x, s.splat32(self.p)))
    }
}

impl Combination for Prime31 {
    type Entry = u32;
    type Coefficient = u32;
    const ACCUMULATORS: usize = 4;
    /// The halves of 2^8 sums stay below 2^40.
    const ROWS: usize = 1 << 10;

    fn portable(self, sum: &mut [u32], coefficients: &[u32], rows: &[u32], stride: usize) {
        combine_narrow(self.p.into(), |x| x as u32, (sum, coefficients, rows, stride));
    }

    #[inline(always)]
    fn tile<S: Simd, const N: usize>(
        self,
        s: S,
        mut sum: [S::Vector; N],
        coefficients: &[u32],
        tile: Tile<S, N>,
    ) -> [S::Vector; N] {
        let mut totals = [[[s.zero(); 2]; 2]; N];
        let (groups, (rest, last_rows)) = tile.groups::<_, 4>(coefficients);
        for (group, rows) in groups {
            Self::add_rows(s, &mut totals, group, rows);
        }
        Self::add_rows(s, &mut totals, rest, last_rows);
        for j in 0..N {
            let mut limbs = [[s.zero(); 3]; 2];
            for parity in 0..2 {
                let [wrapped, high] = totals[j][parity];
                let low = s.sub64(wrapped, s.shift_up(high, 32));
                let upper = s.add64(high, s.shift_down(low, 32));
                limbs[parity] = [low, upper, s.shift_down(upper, 32)];
            }
            // A single sum has no third limb.
            for k in 0..if coefficients.len() <= 4 { 2 } else { 3 } {
                let (unit, ratio) = (s.splat32(self.units[k].0), s.splat32(self.units[k].1));
                let even = s.shift_down(s.multiply_wide(limbs[0][k], ratio), 32);
                let odd = s.shift_down(s.multiply_wide(limbs[1][k], ratio), 32);
                let multiple = s.multiply32(Self::join(s, even, odd), s.splat32(self.p));
                let product = s.multiply32(Self::join(s, limbs[0][k], limbs[1][k]), unit);
                sum[j] = self.fold(s, s.add32(sum[j], self.fold(s, s.sub32(product, multiple))));
            }
        }
        sum
    }
}
