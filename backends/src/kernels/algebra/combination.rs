//! The loop that all linear combinations share: cut the rows into tiles whose sums fit in registers.

use std::marker::PhantomData;

use super::simd::Lane;
use super::{Job, Machine, Simd};

/// The rows that stay in the second-level cache while narrow tiles take turns on them.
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
    rows: PhantomData<&'a [u8]>,
}

impl<S: Simd, const N: usize> Tile<'_, S, N> {
    /// Vector j of row i. Lanes past the width are arbitrary.
    #[inline(always)]
    pub fn load(&self, i: usize, j: usize) -> S::Vector {
        assert!(i < self.count && j < N);
        let offset = i * self.stride + j * S::BYTES;
        // SAFETY: row i lies within `len`, and its width reaches into vector N − 1 but not past it.
        unsafe {
            let from = self.start.add(offset);
            match j + 1 < N {
                true => self.simd.read(from),
                false => self.simd.read_part(from, self.width - j * S::BYTES, self.len - offset),
            }
        }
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
        self.0.one_tile::<S, 1>(simd);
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
        let (run, mut first) = (K::ROWS.min(CACHED_ROWS), 0);
        while first < coefficients.len() {
            let coefficients = &coefficients[first..][..run.min(coefficients.len() - first)];
            let mut column = 0;
            while column < sum.len() {
                let width = (sum.len() - column).min(widest * lanes);
                let (sum, rows) = (&mut sum[column..][..width], &rows[first * stride + column..]);
                let part = Combine { kernel, sum, coefficients, rows, stride };
                match width.div_ceil(lanes) {
                    4 if widest >= 4 => part.one_tile::<S, 4>(simd),
                    3 if widest >= 3 => part.one_tile::<S, 3>(simd),
                    2 => part.one_tile::<S, 2>(simd),
                    _ => part.one_tile::<S, 1>(simd),
                }
                column += width;
            }
            first += coefficients.len();
        }
    }
}

impl<K: Combination> Combine<'_, K> {
    /// The sum takes exactly N vectors.
    #[inline(always)]
    fn one_tile<S: Simd, const N: usize>(self, simd: S) {
        let (size, lanes) = (size_of::<K::Entry>(), S::BYTES / size_of::<K::Entry>());
        let tile = Tile::<S, N> {
            simd,
            start: self.rows.as_ptr().cast(),
            len: size_of_val(self.rows),
            stride: self.stride.wrapping_mul(size),
            width: size_of_val(self.sum),
            count: self.coefficients.len(),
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
