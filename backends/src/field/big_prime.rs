use groupsift::{FieldBackend, Prime};
use num_bigint::BigUint;
use num_traits::{One, Zero};

/// GF(p) for a prime of any size, on `num-bigint`.
#[derive(Clone, Debug)]
pub struct BigPrimeField {
    p: BigUint,
}

impl BigPrimeField {
    /// The field with p elements.
    pub fn new(p: &Prime) -> Self {
        Self { p: p.get().clone() }
    }
}

impl FieldBackend for BigPrimeField {
    type Element = BigUint;

    /// It is half the default, since a product of long integers costs much more than a sum.
    const KARATSUBA_THRESHOLD: usize = 24;

    super::lend_threads!();

    fn characteristic(&self) -> BigUint {
        self.p.clone()
    }

    fn degree(&self) -> u32 {
        1
    }

    fn decode(&self, code: &BigUint) -> BigUint {
        code % &self.p
    }

    fn encode(&self, a: &BigUint) -> BigUint {
        a.clone()
    }

    fn zero(&self) -> BigUint {
        BigUint::ZERO
    }

    fn one(&self) -> BigUint {
        BigUint::one()
    }

    fn add(&self, a: &BigUint, b: &BigUint) -> BigUint {
        let sum = a + b;
        if sum < self.p { sum } else { sum - &self.p }
    }

    fn negate(&self, a: &BigUint) -> BigUint {
        if a.is_zero() { BigUint::ZERO } else { &self.p - a }
    }

    fn multiply(&self, a: &BigUint, b: &BigUint) -> BigUint {
        a * b % &self.p
    }

    fn invert(&self, a: &BigUint) -> BigUint {
        a.modinv(&self.p).unwrap_or_default()
    }

    fn add_combination(
        &self,
        sum: &mut [BigUint],
        coefficients: &[BigUint],
        rows: &[BigUint],
        stride: usize,
    ) {
        for (i, factor) in coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
            let row = &rows[i * stride..][..sum.len()];
            sum.iter_mut().zip(row).for_each(|(total, entry)| *total += factor * entry);
        }
        sum.iter_mut().for_each(|total| *total %= &self.p);
    }

    fn add_convolution(&self, sum: &mut [BigUint], a: &[BigUint], b: &[BigUint], skip: usize) {
        // A large field of small characteristic spends nearly all its time here.
        if self.p.bits() <= 32 {
            let words = |all: &[BigUint]| Vec::from_iter(all.iter().map(super::low_word));
            let (a, b, p) = (words(a), words(b), super::low_word(&self.p));
            for (k, total) in (skip..).zip(sum) {
                let terms = ((k + 1).saturating_sub(b.len())..a.len().min(k + 1))
                    .map(|i| u128::from(a[i] * b[k - i]));
                *total = (((terms.sum::<u128>() + u128::from(super::low_word(total)))
                    % u128::from(p)) as u64)
                    .into();
            }
            return;
        }
        for (k, total) in (skip..).zip(sum) {
            for i in (k + 1).saturating_sub(b.len())..a.len().min(k + 1) {
                *total += &a[i] * &b[k - i];
            }
            *total %= &self.p;
        }
    }
}
