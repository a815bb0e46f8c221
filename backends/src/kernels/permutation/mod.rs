//! Kernels for permutations stored as tables of images.

mod compose;
mod cycles;
#[cfg(target_arch = "x86_64")]
mod shuffle;
mod table;

pub use table::{Images, PointWidth};

/// From this many entries on, a table is taken not to stay in the cache. At four bytes each they take 2
/// MiB, the size of a large second-level cache.
const UNCACHED: usize = 1 << 19;
/// How many lookups ahead such a table is prefetched. The processor alone sees too few to hide the
/// latency of memory. The lines that are on their way take 16 KiB, which a first-level cache can hold.
const LOOKAHEAD: usize = 256;

/// Whether a pass over `len` points is worth sharing among threads.
#[cfg(feature = "threads")]
fn worth_threads(len: usize) -> bool {
    /// The least number of points in a pass that is shared among threads. Below it, waking a thread
    /// costs as much as the pass.
    const LEAST_SHARED: usize = 1 << 18;
    len >= LEAST_SHARED && super::pool::threads() > 1
}

#[inline(always)]
fn prefetch<T>(address: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch reads nothing, whatever the address, and SSE is part of x86-64.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(address.cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}

/// Runs tasks of a few products each on `degree` points, at once if that repays waking a thread.
pub(crate) fn run_tasks(degree: usize, count: usize, task: &(dyn Fn(usize) + Sync)) {
    /// About how many products one task takes, which is used to weigh it against waking a thread. A
    /// typical task is a sift, which takes a few products on each of several levels.
    const PRODUCTS: usize = 64;
    #[cfg(feature = "threads")]
    if count > 1 && worth_threads(degree * PRODUCTS) {
        use rayon::prelude::*;
        return (0..count).into_par_iter().with_max_len(1).for_each(task);
    }
    let _ = (degree, PRODUCTS);
    (0..count).for_each(task);
}
