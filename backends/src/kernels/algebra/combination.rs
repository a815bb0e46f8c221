//! The loop that all linear combinations share: cut the rows into tiles whose sums fit in registers.

use std::marker::PhantomData;

use super::simd::Lane;
use super::{Job, Machine, Simd};

/// The rows that stay in the second-level cache while narrow tiles take turns on them. At four cache
/// lines to a row of a panel, they take 256 KiB.
const CACHED_ROWS: usize = 1024;

/// The arithmetic of `sum[j] += Σᵢ coefficients[i] · rows[i * stride + j]` in one representation.
pub(crate) trait Combination: Copy {
    type Entry: Lane;
    type Coefficient;
    /// The registers that one vector of the sum occupies while it is being added up.
    const ACCUMULATORS: usize;
    /// The most rows that [`tile`](Self::tile) takes without overflow.
    const ROWS: usize = usize::MAX;

    fn portable(
        self,
        sum: &mut [Self::Entry],
        coefficients: &[Self::Coefficient],
        rows: &[Self::Entry],
        stride: usize,
    );

    /// Returns `sum` with the combination of the rows of the tile added. There is at least one.
    fn tile<S: Simd, const N: usize>(
        self,
        simd: S,
        sum: [S::Vector; N],
        coefficients: &[Self::Coefficient],
        tile: Tile<S, N>,
    ) -> [S::Vector; N];
}

/// Rows of N vectors, the last of which may be cut short.
#[derive(Clone, Copy)]
pub(crate) struct Tile<'a, S, const N: usize> {
    simd: S,
    start: *const u8,
    /// In bytes. For every row i below `count`, `i * stride + width` is at most `len`.
    len: usize,
    stride: usize,
    width: usize,
    count: usize,
    /// Whether that holds for N whole vectors too. It is a constant wherever a tile is made.
    is_padded: bool,
    rows: PhantomData<&'a [u8]>,
}

/// Some coefficients, and the tile of their rows.
type Rest<'c, C, T> = (&'c [C], T);

impl<S: Simd, const N: usize> Tile<'_, S, N> {
    /// Vector j of row i. Lanes past the width are arbitrary.
    #[inline(always)]
    pub fn load(&self, i: usize, j: usize) -> S::Vector {
        assert!(i < self.count && j < N);
        let offset = i * self.stride + j * S::BYTES;
        // SAFETY: row i lies within `len`, and its width reaches into vector N − 1 but not past it.
        unsafe {
            let from = self.start.add(offset);
            match j + 1 < N || self.is_padded {
                true => self.simd.read(from),
                false => self.simd.read_part(from, self.width - j * S::BYTES, self.len - offset),
            }
        }
    }

    /// The rows with their coefficients, K at a time, and then those that are left over.
    #[inline(always)]
    pub fn groups<C, const K: usize>(
        self,
        coefficients: &[C],
    ) -> (impl Iterator<Item = (&[C; K], Self)>, Rest<'_, C, Self>) {
        assert!(coefficients.len() == self.count);
        let rows = move |first: usize, count| {
            let offset = first.wrapping_mul(self.stride);
            let (start, len) = (self.start.wrapping_add(offset), self.len.wrapping_sub(offset));
            Self { start, len, count, ..self }
        };
        let (groups, rest) = coefficients.as_chunks();
        let tiles = groups.iter().enumerate().map(move |(k, group)| (group, rows(K * k, K)));
        (tiles, (rest, rows(K * groups.len(), rest.len())))
    }
}

impl Machine {
    /// Adds a combination of rows to `sum`. It panics if `rows` does not hold the last one.
    #[inline]
    pub fn combine<K: Combination>(
        self,
        kernel: K,
        sum: &mut [K::Entry],
        coefficients: &[K::Coefficient],
        rows: &[K::Entry],
        stride: usize,
    ) {
        let Some(last) = coefficients.len().checked_sub(1).filter(|_| !sum.is_empty()) else {
            return;
        };
        let end = last.saturating_mul(stride).saturating_add(sum.len());
        assert!(end <= rows.len(), "the rows end before the last coefficient's does");
        let is_narrow = size_of_val(sum) <= self.vector_bytes() && coefficients.len() <= K::ROWS;
        let job = Combine { kernel, sum, coefficients, rows, stride };
        if is_narrow { self.run(Narrow(job)) } else { self.run(job) }
    }
}

/// Made only by [`Machine::combine`], which checks that `rows` holds a row for each coefficient.
struct Combine<'a, K: Combination> {
    kernel: K,
    sum: &'a mut [K::Entry],
    coefficients: &'a [K::Coefficient],
    rows: &'a [K::Entry],
    stride: usize,
}

/// A combination that is a single tile of one vector. Setting up the loops would take as long as it.
struct Narrow<'a, K: Combination>(Combine<'a, K>);

impl<K: Combination> Job for Narrow<'_, K> {
    fn portable(self) {
        self.0.portable();
    }

    #[inline(always)]
    fn vector<S: Simd>(self, simd: S) {
        self.0.one_tile::<S, 1>(simd, false);
    }
}

impl<K: Combination> Job for Combine<'_, K> {
    fn portable(self) {
        self.kernel.portable(self.sum, self.coefficients, self.rows, self.stride);
    }

    #[inline(always)]
    fn vector<S: Simd>(self, simd: S) {
        let Self { kernel, sum, coefficients, rows, stride } = self;
        let lanes = S::BYTES / size_of::<K::Entry>();
        let widest = (S::REGISTERS / 2 / K::ACCUMULATORS).clamp(1, 4);
        // Without masks, a load that may be cut short has a branch, which spills the accumulators.
        // So if the last row ends within a vector, that vector is a tile of its own.
        let reach = (coefficients.len() - 1) * stride + sum.len().next_multiple_of(lanes);
        let end =
            sum.len() - if S::HAS_MASKS || reach <= rows.len() { 0 } else { sum.len() % lanes };
        let (run, mut first) = (K::ROWS.min(CACHED_ROWS), 0);
        while first < coefficients.len() {
            let coefficients = &coefficients[first..][..run.min(coefficients.len() - first)];
            let (rows, mut column) = (&rows[first * stride..], 0);
            while column < end {
                let width = (end - column).min(widest * lanes);
                let (sum, rows) = (&mut sum[column..][..width], &rows[column..]);
                let part = Combine { kernel, sum, coefficients, rows, stride };
                match width.div_ceil(lanes) {
                    4 if widest >= 4 => part.one_tile::<S, 4>(simd, !S::HAS_MASKS),
                    3 if widest >= 3 => part.one_tile::<S, 3>(simd, !S::HAS_MASKS),
                    2 => part.one_tile::<S, 2>(simd, !S::HAS_MASKS),
                    _ => part.one_tile::<S, 1>(simd, !S::HAS_MASKS),
                }
                column += width;
            }
            if !S::HAS_MASKS && end < sum.len() {
                let (sum, rows) = (&mut sum[end..], &rows[end..]);
                Combine { kernel, sum, coefficients, rows, stride }.one_tile::<S, 1>(simd, false);
            }
            first += coefficients.len();
        }
    }
}

impl<K: Combination> Combine<'_, K> {
    /// The sum takes exactly N vectors. If `is_padded`, `rows` holds N whole ones for each row.
    #[inline(always)]
    fn one_tile<S: Simd, const N: usize>(self, simd: S, is_padded: bool) {
        let (size, lanes) = (size_of::<K::Entry>(), S::BYTES / size_of::<K::Entry>());
        let tile = Tile::<S, N> {
            simd,
            start: self.rows.as_ptr().cast(),
            len: size_of_val(self.rows),
            stride: self.stride.wrapping_mul(size),
            width: size_of_val(self.sum),
            count: self.coefficients.len(),
            is_padded,
            rows: PhantomData,
        };
        let mut sum = [simd.zero(); N];
        for j in 0..N {
            sum[j] = simd.load(&self.sum[j * lanes..]);
        }
        sum = self.kernel.tile(simd, sum, self.coefficients, tile);
        for j in 0..N {
            simd.store(&mut self.sum[j * lanes..], sum[j]);
        }
    }
}
