//! Shares the panels of a matrix product between threads.

use groupsift::Panels;

/// The bytes of multiplied entries that repay waking a thread. At 32 bytes to an instruction they take
/// a million instructions, or some hundreds of microseconds.
#[cfg(feature = "threads")]
const PARALLEL_WORK: usize = 32 << 20;

/// Calls `fill(first column, width, rows)` for each panel of `product`, whose entries are sums of
/// `inner` terms. The matching panel of the right factor stays in cache meanwhile.
pub(super) fn for_each_panel<E: Send>(
    product: &mut Panels<E>,
    #[cfg_attr(not(feature = "threads"), expect(unused))] inner: usize,
    fill: impl Fn(usize, usize, std::slice::ChunksMut<E>) + Sync,
) {
    let stride = product.stride();
    let fill = |(columns, panel): (std::ops::Range<usize>, &mut [E])| {
        fill(columns.start, columns.len(), panel.chunks_mut(stride));
    };
    #[cfg(feature = "threads")]
    if (product.shape().0 * product.shape().1 * size_of::<E>()).saturating_mul(inner)
        > PARALLEL_WORK
        && crate::kernels::pool::threads() > 1
    {
        return rayon::scope(|scope| {
            product.panels_mut().for_each(|panel| scope.spawn(|_| fill(panel)));
        });
    }
    product.panels_mut().for_each(fill);
}
