//! Combinations for several vectors at once, so that a large matrix is read from memory only once
//! for all of them.

use std::ops::Range;

use super::shares::{bytes_of, is_binary, share_count, share_vectors};
use crate::{FieldBackend, Panels};

/// The rows in a tile of a matrix. A tile is one panel wide, so that makes 24 KiB, which stays in the
/// first-level cache. Over GF(3) it was a fifth faster than tiles for the second level.
const TILE_ROWS: usize = 96;
/// The rows and columns of a tile over GF(2). Each sum is unpacked once for each tile, and by
/// measurement that outweighs the first-level cache.
const BINARY_TILE: (usize, usize) = (512, 2048);
/// A matrix of fewer bytes than this is taken to stay in the second-level cache as a whole. Such a
/// cache usually holds from 512 KiB to 2 MiB.
const CACHED_BYTES: usize = 512 << 10;

/// How many vectors should share a pass over a square matrix: 1, if it fits in the cache and one
/// thread does the work. By measurement, 8 are best near dimension 1,000 and 16 near 3,000.
pub(crate) fn batch_size<F: FieldBackend>(field: &F, dimension: usize) -> usize {
    let entries = dimension * dimension;
    match (bytes_of(field, entries) / CACHED_BYTES, share_count(field, entries)) {
        (0, 1) => 1,
        (times, threads) => times.clamp(8, 16).div_ceil(threads).max(4) * threads.min(8),
    }
}

/// Calls `add(vector, rows, columns)` for each vector and each tile of a block, tile by tile. The
/// vectors are shared between threads.
#[inline]
pub(crate) fn add_products<F: FieldBackend, T: Send>(
    field: &F,
    vectors: &mut [T],
    (rows, columns): (Range<usize>, Range<usize>),
    add: impl Fn(&mut T, Range<usize>, Range<usize>) + Sync,
) {
    share_vectors(field, vectors, rows.len() * columns.len(), |_, vectors| {
        let block = (rows.clone(), columns.clone());
        for_each_tile(field, vectors.len(), block, |k, rows, columns| {
            add(&mut vectors[k], rows, columns);
        });
    });
}

/// Calls `add(k, rows, columns)` for each k below `count` and each tile of a block, tile by tile.
#[inline]
pub(super) fn for_each_tile<F: FieldBackend>(
    field: &F,
    count: usize,
    (rows, columns): (Range<usize>, Range<usize>),
    mut add: impl FnMut(usize, Range<usize>, Range<usize>),
) {
    if count == 1 {
        return add(0, rows, columns);
    }
    let (height, width) =
        if is_binary(field) { BINARY_TILE } else { (TILE_ROWS, Panels::<F::Element>::WIDTH) };
    for left in (columns.start - columns.start % width..columns.end).step_by(width) {
        let columns = left.max(columns.start)..columns.end.min(left + width);
        for top in rows.clone().step_by(height) {
            (0..count).for_each(|k| add(k, top..rows.end.min(top + height), columns.clone()));
        }
    }
}
