//! Shares the rows of a matrix product between the threads of its field.

use std::iter::Zip;
use std::ops::Range;
use std::slice::ChunksMut;
use std::sync::Mutex;

use groupsift::{FieldBackend, Panels};

/// The least share of a product that is handed to another thread, in bytes of multiplied entries. It
/// takes some microseconds, which repays sending the right factor to another core's cache.
const LEAST_SHARE: usize = 256 << 10;

/// Rows of one panel, each with its number.
type Rows<'a, E> = Zip<Range<usize>, ChunksMut<'a, E>>;

/// Calls `fill(columns, rows)` for each thread's rows in each panel of `product`, whose entries are sums
/// of `inner` terms. The matching panel of the right factor stays in the cache meanwhile.
#[inline]
pub(super) fn fill_product<E: Send>(
    field: &impl FieldBackend,
    product: &mut Panels<E>,
    inner: usize,
    fill: impl Fn(Range<usize>, Rows<E>) + Sync,
) {
    let ((rows, columns), stride) = (product.shape(), product.stride());
    let fill_part = |first: usize, columns: &Range<usize>, part: &mut [E]| {
        fill(columns.clone(), (first..rows).zip(part.chunks_mut(stride)));
    };
    let most = (rows * columns * size_of::<E>()).saturating_mul(inner) / LEAST_SHARE;
    let threads = if most < 2 { 1 } else { most.min(field.threads()) };
    if threads == 1 {
        return product.panels_mut().for_each(|(columns, panel)| fill_part(0, &columns, panel));
    }
    let each = rows.div_ceil(threads);
    let mut shares = Vec::from_iter((0..threads).map(|_| Vec::new()));
    for (columns, panel) in product.panels_mut() {
        for (share, part) in shares.iter_mut().zip(panel.chunks_mut(each * stride)) {
            share.push((columns.clone(), part));
        }
    }
    let shares = Vec::from_iter(shares.into_iter().map(Mutex::new));
    field.run_tasks(threads, &|k| {
        let mut share = shares[k].lock().expect("each task has a lock of its own");
        share.iter_mut().for_each(|(columns, part)| fill_part(k * each, columns, part));
    });
}
