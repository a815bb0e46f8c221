//! Kernels for permutations stored as tables of images.

mod compose;
mod cycles;
#[cfg(target_arch = "x86_64")]
mod shuffle;
mod table;

pub use table::{Images, PointWidth};

/// Whether a pass over `len` points is worth sharing among threads.
#[cfg(feature = "threads")]
fn worth_threads(len: usize) -> bool {
    /// Below this, waking a thread costs as much as the pass.
    const LEAST_SHARED: usize = 1 << 18;
    len >= LEAST_SHARED && rayon::current_num_threads() > 1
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
