use std::sync::Arc;

use groupsift::number_theory::{is_prime, multiply_mod};
use groupsift::{AlgebraError, FieldBackend, Result};
use num_bigint::BigUint;

use super::{by_rows, low_word};
use crate::kernels::algebra::Machine;

/// Below this, a table of inverses is cheaper than a few dozen inversions.
const TABLE_LIMIT: u64 = 256;

/// How a [`PrimeField`] stores an element: `u8`, `u16`, `u32` for p below 2^31, or `u64`.
pub trait Width: sealed::Storage {}

impl<W: sealed::Storage> Width for W {}

// The trait cannot be named outside the crate, so the kernels in it stay private.
#[allow(private_interfaces)]
mod sealed {
    use crate::kernels::algebra::{Machine, Prime8, Prime16, Prime31, Prime64};

    type Rows<'a, W> = (&'a mut [W], &'a [W], &'a [W], usize);

    pub trait Storage: Copy + Default + Eq + std::fmt::Debug + Send + Sync + Into<u64> {
        type Kernel: Copy + std::fmt::Debug + Send + Sync;
        /// Primes are below 2 to this power.
        const BITS: u32;
        const FIELDS: &str;
        fn truncate(word: u64) -> Self;
        fn kernel(p: Self) -> Self::Kernel;
        fn combine(machine: Machine, kernel: &Self::Kernel, rows: Rows<Self>);
    }

    macro_rules! storage {
        ($word:ty, $bits:literal, $kernel:ty, $combine:expr) => {
            impl Storage for $word {
                type Kernel = $kernel;
                const BITS: u32 = $bits;
                const FIELDS: &str = concat!("GF(p) for a prime p below 2^", $bits);

                #[inline]
                fn truncate(word: u64) -> Self {
                    word as Self
                }

                fn kernel(p: Self) -> $kernel {
                    <$kernel>::new(p)
                }

                #[inline(never)]
                fn combine(machine: Machine, kernel: &$kernel, rows: Rows<Self>) {
                    $combine(machine, *kernel, rows.0, rows.1, rows.2, rows.3)
                }
            }
        };
    }

    storage!(u8, 8, Prime8, Machine::combine);
    storage!(u16, 16, Prime16, Machine::combine);
    storage!(u32, 31, Prime31, Machine::combine);
    storage!(u64, 64, Prime64, |_, k, a, b, c, d| Prime64::combine(k, a, b, c, d));
}

/// GF(p) for a prime that fits the [`Width`] `W`. An element is its least residue, and the narrowest
/// word is the fastest.
///
/// ```
/// use groupsift::FieldBackend;
/// use groupsift_backends::field::PrimeField;
///
/// assert_eq!(PrimeField::<u16>::new(65521)?.invert(&2), 32761);
/// assert!(PrimeField::<u8>::new(65521).is_err());
/// # Ok::<(), groupsift::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PrimeField<W: Width> {
    p: u64,
    /// 2^64/p, rounded down, for Barrett's reduction.
    reciprocal: u64,
    inverses: Arc<[W]>,
    kernel: W::Kernel,
    machine: Machine,
}

impl<W: Width> PrimeField<W> {
    /// The field with p elements.
    ///
    /// # Errors
    /// Unless p is a prime that this width can hold.
    pub fn new(p: u64) -> Result<Self> {
        if !is_prime(p) {
            return Err(AlgebraError::NotPrime(p.into()).into());
        }
        if p.ilog2() >= W::BITS {
            return Err(AlgebraError::UnsupportedField(W::FIELDS).into());
        }
        Ok(Self::of_prime(p))
    }

    /// The same, for a number that is known to be such a prime.
    pub(crate) fn of_prime(p: u64) -> Self {
        let mut inverses = Vec::with_capacity(p.min(TABLE_LIMIT) as usize);
        inverses.extend([0, 1]);
        for a in 2..if p < TABLE_LIMIT { p } else { 0 } {
            inverses.push((p - p / a) * inverses[(p % a) as usize] % p);
        }
        Self {
            p,
            reciprocal: u64::MAX / p,
            inverses: inverses.into_iter().map(W::truncate).collect(),
            kernel: W::kernel(W::truncate(p)),
            machine: Machine::active(),
        }
    }
}

impl<W: Width> FieldBackend for PrimeField<W> {
    type Element = W;

    /// Vector kernels take time by the byte, so the narrow widths all change over at 2 KiB of
    /// coefficients. Products of 64-bit words are dearer, and are worth saving sooner.
    const KARATSUBA_THRESHOLD: usize = if W::BITS < 64 { 16_384 / W::BITS as usize } else { 96 };

    super::lend_threads!();

    fn characteristic(&self) -> BigUint {
        self.p.into()
    }

    fn degree(&self) -> u32 {
        1
    }

    fn decode(&self, code: &BigUint) -> W {
        W::truncate(low_word(code))
    }

    fn encode(&self, a: &W) -> BigUint {
        self.encode_word(a).into()
    }

    #[inline]
    fn decode_word(&self, code: u64) -> W {
        W::truncate(code)
    }

    #[inline]
    fn encode_word(&self, a: &W) -> u64 {
        (*a).into()
    }

    #[inline]
    fn zero(&self) -> W {
        W::default()
    }

    #[inline]
    fn one(&self) -> W {
        W::truncate(1)
    }

    #[inline]
    fn add(&self, a: &W, b: &W) -> W {
        let (difference, is_below) = (*a).into().overflowing_sub(self.p - (*b).into());
        W::truncate(std::hint::select_unpredictable(
            is_below,
            difference.wrapping_add(self.p),
            difference,
        ))
    }

    #[inline]
    fn negate(&self, a: &W) -> W {
        if self.is_zero(a) { *a } else { W::truncate(self.p - (*a).into()) }
    }

    #[inline]
    fn multiply(&self, a: &W, b: &W) -> W {
        if W::BITS == 64 {
            return W::truncate(multiply_mod((*a).into(), (*b).into(), self.p));
        }
        // The product is below 2^62, so the estimated quotient is short by at most 1.
        let product = (*a).into() * (*b).into();
        let quotient = ((u128::from(product) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = product - quotient * self.p;
        W::truncate(rest.min(rest.wrapping_sub(self.p)))
    }

    fn invert(&self, a: &W) -> W {
        let a = (*a).into();
        if a < self.inverses.len() as u64 {
            return self.inverses[a as usize];
        }
        // Euclid's algorithm on the sizes of the cofactors, whose signs alternate.
        let (mut rests, mut cofactors, mut is_negative) = ((self.p, a), (0, 1), false);
        while rests.1 > 1 {
            cofactors = (cofactors.1, cofactors.0 + rests.0 / rests.1 * cofactors.1);
            (rests, is_negative) = ((rests.1, rests.0 % rests.1), !is_negative);
        }
        W::truncate(if is_negative { self.p - cofactors.1 } else { cofactors.1 })
    }

    fn scale(&self, row: &mut [W], factor: &W) {
        by_rows::scale(self, row, factor);
    }

    #[inline]
    fn add_combination(&self, sum: &mut [W], coefficients: &[W], rows: &[W], stride: usize) {
        W::combine(self.machine, &self.kernel, (sum, coefficients, rows, stride));
    }

    fn add_convolution(&self, sum: &mut [W], a: &[W], b: &[W], skip: usize) {
        by_rows::add_convolution(self, sum, (a, b), skip);
    }
}
