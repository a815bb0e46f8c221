//! Combinations over prime fields: integer dot products, reduced once at the end.

use super::combination::Tile;
use super::{Combination, Simd};

/// Columns that a portable kernel sums at once.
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
}

impl Combination for Prime8 {
    type Entry = u8;
    type Coefficient = u8;
    const ACCUMULATORS: usize = 4;
    /// A product is below 128p in size, so a total stays below 2^17·p + p.
    const ROWS: usize = 1 << 10;

    fn portable(self, sum: &mut [u8], coefficients: &[u8], rows: &[u8], stride: usize) {
        combine_narrow(self.0.p.into(), |x| x as u8, (sum, coefficients, rows, stride));
    }

    #[inline(always)]
    fn tile<S: Simd, const N: usize>(
        self,
        s: S,
        mut sum: [S::Vector; N],
        coefficients: &[u8],
        tile: Tile<S, N>,
    ) -> [S::Vector; N] {
        let mut totals = [[s.zero(); 4]; N];
        for j in 0..N {
            let [low, high] = s.zip8(sum[j], s.zero());
            let ([a, b], [c, d]) = (s.zip16(low, s.zero()), s.zip16(high, s.zero()));
            totals[j] = [a, b, c, d];
        }
        let (groups, rest) = coefficients.as_chunks::<4>();
        for (k, &group) in groups.iter().enumerate() {
            let rows = [4 * k, 4 * k + 1, 4 * k + 2, 4 * k + 3];
            self.add_four(s, &mut totals, u32::from_le_bytes(group), (tile, rows));
        }
        if !rest.is_empty() {
            let (first, last) = (4 * groups.len(), coefficients.len() - 1);
            let padded = rest.iter().rfold(0, |high, &c| high << 8 | u32::from(c));
            self.add_four(s, &mut totals, padded, (tile, [first, last.min(first + 1), last, last]));
        }
        for j in 0..N {
            let [a, b, c, d] = totals[j];
            let low = s.pack32(self.0.reduce(s, a), self.0.reduce(s, b));
            sum[j] = s.pack16(low, s.pack32(self.0.reduce(s, c), self.0.reduce(s, d)));
        }
        sum
    }
}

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
        let (pairs, rest) = coefficients.as_chunks::<2>();
        let mut weight = 0;
        for (k, &[a, b]) in pairs.iter().enumerate() {
            let (a, b) = (u32::from(a), u32::from(b));
            weight += a + b;
            Self::add_two(s, &mut totals, a | b << 16, (tile, [2 * k, 2 * k + 1]));
        }
        if let [last] = *rest {
            weight += u32::from(last);
            Self::add_two(s, &mut totals, last.into(), (tile, [2 * pairs.len(); 2]));
        }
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
        (tile, first): (Tile<S, N>, usize),
    ) {
        for j in 0..N {
            let mut parts = [s.zero(); 2];
            for (i, &c) in coefficients.iter().enumerate() {
                let (x, c) = (tile.load(first + i, j), s.splat32(c));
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
        let (groups, rest) = coefficients.as_chunks::<4>();
        for (k, group) in groups.iter().enumerate() {
            Self::add_rows(s, &mut totals, group, (tile, 4 * k));
        }
        Self::add_rows(s, &mut totals, rest, (tile, 4 * groups.len()));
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

/// GF(p) in 64 bits. No vector instruction beats the scalar 128-bit product here.
#[derive(Clone, Copy, Debug)]
pub struct Prime64 {
    p: u64,
}

impl Prime64 {
    pub(crate) fn new(p: u64) -> Self {
        Self { p }
    }

    pub(crate) fn combine(
        self,
        sum: &mut [u64],
        coefficients: &[u64],
        rows: &[u64],
        stride: usize,
    ) {
        let (strips, rest) = sum.as_chunks_mut::<3>();
        for (k, strip) in strips.iter_mut().enumerate() {
            self.strip(strip, coefficients, (rows, 3 * k), stride);
        }
        for (j, entry) in rest.iter_mut().enumerate() {
            self.strip(
                std::array::from_mut(entry),
                coefficients,
                (rows, 3 * strips.len() + j),
                stride,
            );
        }
    }

    /// Each total has 192 bits, and so room for 2^64 products.
    #[inline(always)]
    fn strip<const N: usize>(
        self,
        sum: &mut [u64; N],
        coefficients: &[u64],
        (rows, column): (&[u64], usize),
        stride: usize,
    ) {
        let mut totals = sum.map(|entry| (u128::from(entry), 0u64));
        for (i, &c) in coefficients.iter().enumerate() {
            for ((low, high), &x) in totals.iter_mut().zip(&rows[i * stride + column..][..N]) {
                let carry;
                (*low, carry) = low.overflowing_add(u128::from(c) * u128::from(x));
                *high += u64::from(carry);
            }
        }
        let p = u128::from(self.p);
        *sum = totals.map(|(low, high)| {
            let upper = u128::from(high) << 64 | low >> 64;
            let upper = if upper < p { upper } else { upper % p };
            ((upper << 64 | low & u128::from(u64::MAX)) % p) as u64
        });
    }
}
