//! Kernels for finite fields.
//!
//! Each is written once over the [`Simd`] operations, beside a portable twin. Nearly all are a
//! [`Combination`]: a linear combination of rows, reduced as late as the accumulators allow.

// Without a vector instruction set, only the portable twins are called.
#![cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
// The index of a vector runs over several arrays of registers at once.
#![allow(clippy::needless_range_loop)]

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod bits;
mod combination;
mod nibbles;
mod primes;
mod simd;
#[cfg(test)]
mod tests;

pub(crate) use bits::{BitRows, ByteBits};
pub(crate) use combination::Combination;
pub(crate) use nibbles::{ByteMap, ByteMaps, DigitPlanes, DigitTables};
pub(crate) use primes::{LANES, Lanes, Prime8, Prime16, Prime31, Prime64};
use simd::Simd;

use super::InstructionSet;

/// An instruction set that this processor is known to have.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Machine(InstructionSet);

/// Work that every instruction set does with the same result.
trait Job {
    fn portable(self);
    /// Must be `#[inline(always)]`, as must all it calls, to be compiled for the set of `simd`.
    fn vector<S: Simd>(self, simd: S);
}

impl Machine {
    pub fn active() -> Self {
        Self(InstructionSet::active())
    }

    #[inline(always)]
    fn vector_bytes(self) -> usize {
        if self.0 == InstructionSet::Avx512 { 64 } else { 32 }
    }

    #[inline(always)]
    fn run(self, job: impl Job) {
        match self.0 {
            // SAFETY: a `Machine` holds only a set that was detected.
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512 => unsafe { avx512::run(job) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2 => unsafe { avx2::run(job) },
            _ => job.portable(),
        }
    }
}
