//! Combinations over fields whose elements are bytes that add nibble by nibble, so that a product
//! by a constant is the sum of two look-ups in 16-entry tables.

use super::combination::Tile;
use super::{Combination, Simd};

/// Columns that the portable kernel sums at once. Their totals take 256 bytes for each plane, and so
/// stay in the first-level cache.
const STRIP: usize = 64;

/// A map on bytes that is linear over GF(2).
#[derive(Clone, Copy, Debug)]
pub(crate) struct ByteMap {
    /// Its values on the low and on the high nibble.
    pub(super) nibbles: [[u8; 16]; 2],
    /// Its matrix as GFNI takes it: byte 7 − i selects the inputs of bit i.
    pub(super) matrix: u64,
}

impl ByteMap {
    pub fn new(map: impl Fn(u8) -> u8) -> Self {
        let nibbles = [0, 4].map(|shift| std::array::from_fn(|x| map((x as u8) << shift)));
        let row = |i: usize| (0..8).map(|j| (map(1 << j) >> i & 1) << j).sum();
        Self { nibbles, matrix: u64::from_be_bytes(std::array::from_fn(row)) }
    }
}

/// Characteristic 2: the product by each coefficient. Sums are exclusive ors, and cannot overflow.
#[derive(Clone, Copy)]
pub(crate) struct ByteMaps<'a>(pub &'a [ByteMap; 256]);

impl Combination for ByteMaps<'_> {
    type Entry = u8;
    type Coefficient = u8;
    const ACCUMULATORS: usize = 1;

    fn portable(self, sum: &mut [u8], coefficients: &[u8], rows: &[u8], stride: usize) {
        for (i, &c) in coefficients.iter().enumerate() {
            let ([low, high], row) = (&self.0[usize::from(c)].nibbles, &rows[i * stride..]);
            for (total, &x) in sum.iter_mut().zip(row) {
                *total ^= low[usize::from(x & 15)] ^ high[usize::from(x >> 4)];
            }
        }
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
                sum[j] = s.xor(sum[j], s.map_bytes(tile.load(i, j), &self.0[usize::from(c)]));
            }
        }
        sum
    }
}

/// What [`DigitPlanes`] needs to know of a field of characteristic at most 13.
#[derive(Debug)]
pub(crate) struct DigitTables {
    p: u8,
    /// How many rows a plane takes between two folds.
    run: usize,
    /// x and 16x modulo p.
    residues: [[u8; 16]; 2],
    /// For each plane, the element that has a given digit there.
    places: [[u8; 16]; 4],
    /// For each coefficient, plane and nibble in turn, the digits of the products.
    products: Vec<[u8; 16]>,
}

impl DigitTables {
    /// The element with digit 1 in plane k is `places[k]`, and `digit(c, x, k)` is digit k of cx.
    pub fn new(p: u8, places: &[u8], halves: usize, digit: impl Fn(u8, u8, usize) -> u8) -> Self {
        let table = |entry: &dyn Fn(u8) -> u8| std::array::from_fn(|x| entry(x as u8));
        let mut products = Vec::new();
        for c in 0..=u8::MAX >> (8 - 4 * halves) {
            for (k, half) in (0..places.len()).flat_map(|k| (0..halves).map(move |half| (k, half)))
            {
                products.push(table(&|x| digit(c, x << (4 * half), k)));
            }
        }
        // A fold leaves at most 2(p − 1), and each nibble of a row adds at most p − 1.
        let run = (255 / usize::from(p - 1) - 2) / halves;
        let residues = [table(&|x| x % p), table(&|x| (x << 4) % p)];
        let places = std::array::from_fn(|k| table(&|x| x % p * places.get(k).unwrap_or(&0)));
        Self { p, run, residues, places, products }
    }
}

/// Odd characteristic: each of the PLANES digits of an element is added up in a byte of its own.
/// Elements take HALVES nibbles.
#[derive(Clone, Copy)]
pub(crate) struct DigitPlanes<'a, const PLANES: usize, const HALVES: usize>(pub &'a DigitTables);

impl<'a, const PLANES: usize, const HALVES: usize> DigitPlanes<'a, PLANES, HALVES> {
    /// Gives the tables of a coefficient. Their bounds are checked here once, and not at every row.
    #[inline(always)]
    fn tables(self) -> impl Fn(u8) -> &'a [[u8; 16]] {
        let (count, each) = (1 << (4 * HALVES), PLANES * HALVES);
        let all = &self.0.products[..count * each];
        move |c| &all[usize::from(c) % count * each..][..each]
    }

    #[inline(always)]
    fn add_product<S: Simd>(
        s: S,
        planes: &mut [S::Vector; PLANES],
        tables: &[[u8; 16]],
        x: S::Vector,
    ) {
        let nibbles = if HALVES == 1 { [x; 2] } else { s.nibbles(x) };
        for k in 0..PLANES {
            for half in 0..HALVES {
                let table = s.splat128(&tables[k * HALVES + half]);
                planes[k] = s.add8(planes[k], s.look_up(table, nibbles[half]));
            }
        }
    }
}

impl<const PLANES: usize, const HALVES: usize> Combination for DigitPlanes<'_, PLANES, HALVES> {
    type Entry = u8;
    type Coefficient = u8;
    const ACCUMULATORS: usize = PLANES;

    fn portable(self, sum: &mut [u8], coefficients: &[u8], rows: &[u8], stride: usize) {
        // A digit is below 16, so 32 bits take 2^27 rows: more than fit in memory with any width.
        let add_row = |planes: &mut [[u32; STRIP]; PLANES], c: u8, row: &[u8]| {
            for (plane, tables) in planes.iter_mut().zip(self.tables()(c).chunks(HALVES)) {
                for (total, &x) in plane.iter_mut().zip(row) {
                    let digit = |half: usize| tables[half][usize::from(x >> (4 * half) & 15)];
                    *total += u32::from((0..HALVES).map(digit).sum::<u8>());
                }
            }
        };
        for (strip, sum) in sum.chunks_mut(STRIP).enumerate() {
            let mut planes = [[0; STRIP]; PLANES];
            add_row(&mut planes, 1, sum);
            for (i, &c) in coefficients.iter().enumerate().filter(|&(_, &c)| c != 0) {
                add_row(&mut planes, c, &rows[i * stride + strip * STRIP..][..sum.len()]);
            }
            for (j, entry) in sum.iter_mut().enumerate() {
                let digit = |k: usize| (planes[k][j] % u32::from(self.0.p)) as usize;
                *entry = (0..PLANES).map(|k| self.0.places[k][digit(k)]).sum();
            }
        }
    }

    #[inline(always)]
    fn tile<S: Simd, const N: usize>(
        self,
        s: S,
        mut sum: [S::Vector; N],
        coefficients: &[u8],
        tile: Tile<S, N>,
    ) -> [S::Vector; N] {
        let (mut planes, tables) = ([[s.zero(); PLANES]; N], self.tables());
        for j in 0..N {
            match PLANES {
                1 => planes[j][0] = sum[j],
                _ => Self::add_product(s, &mut planes[j], tables(1), sum[j]),
            }
        }
        let residues = [s.splat128(&self.0.residues[0]), s.splat128(&self.0.residues[1])];
        let mut first = 0;
        while first < coefficients.len() {
            let end = coefficients.len().min(first + self.0.run);
            for i in first..end {
                let tables = tables(coefficients[i]);
                for j in 0..N {
                    Self::add_product(s, &mut planes[j], tables, tile.load(i, j));
                }
            }
            for j in 0..N {
                for k in 0..PLANES {
                    let [low, high] = s.nibbles(planes[j][k]);
                    planes[j][k] =
                        s.add8(s.look_up(residues[0], low), s.look_up(residues[1], high));
                }
            }
            first = end;
        }
        for j in 0..N {
            for k in 0..PLANES {
                let digit = s.min8(planes[j][k], s.sub8(planes[j][k], s.splat8(self.0.p)));
                sum[j] = match k {
                    0 => digit,
                    _ => s.add8(sum[j], s.look_up(s.splat128(&self.0.places[k]), digit)),
                };
            }
        }
        sum
    }
}
