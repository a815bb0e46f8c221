//! Cuts a matrix product into bands of rows for threads, and into panels for the cache.

use std::ops::Range;

use groupsift::AlignedRows;

/// The bytes of the right factor that stay in the second-level cache while rows pass over them.
const PANEL_BYTES: usize = 384 << 10;
/// The least number of rows in a panel, since each ends in a reduction.
const LEAST_PANEL: usize = 128;
/// The bytes of multiplied entries that repay waking a thread.
const BAND_WORK: usize = 32 << 20;

/// Calls `add(i, inner, row)` for each row i of `product` and each range of a partition of the rows
/// of the right factor, which number `inner`.
pub(super) fn for_each_panel<E: Send>(
    product: &mut AlignedRows<E>,
    inner: usize,
    add: impl Fn(usize, Range<usize>, &mut [E]) + Sync,
) {
    let (columns, stride) = (product.shape().1, product.stride());
    if columns == 0 {
        return;
    }
    let row_bytes = (columns * size_of::<E>()).max(1);
    let panel = (PANEL_BYTES / row_bytes).max(LEAST_PANEL).next_multiple_of(64);
    let band = (BAND_WORK / (row_bytes * inner).max(1)).max(64);
    let fill = |(k, rows): (usize, &mut [E])| {
        for first in (0..inner).step_by(panel) {
            for (i, row) in (k * band..).zip(rows.chunks_mut(stride)) {
                add(i, first..inner.min(first + panel), &mut row[..columns]);
            }
        }
    };
    #[cfg(feature = "threads")]
    if product.shape().0 > band {
        use rayon::prelude::*;
        return product.padded_mut().par_chunks_mut(band * stride).enumerate().for_each(fill);
    }
    product.padded_mut().chunks_mut(band.saturating_mul(stride)).enumerate().for_each(fill);
}
