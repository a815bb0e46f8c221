//! Large integers modulo a prime below 2^31, with one division for every sixteen words.

use groupsift::FieldBackend;
use groupsift::polynomial::{Polynomial, PolynomialRing};
use num_bigint::{BigInt, BigUint, Sign};

use crate::field::{PrimeField, Width};

/// How many words are summed between two divisions. A longer run saves divisions, but needs more powers
/// of 2^64 for each prime.
const WORDS_PER_RUN: usize = 16;

/// A prime field, with the powers of 2^64 in it.
pub(super) struct Remainders<W: Width> {
    pub field: PrimeField<W>,
    pub prime: u64,
    powers: [u64; WORDS_PER_RUN + 1],
}

impl<W: Width> Remainders<W> {
    /// For a prime below 2^31 that fits the word.
    pub fn new(prime: u64) -> Self {
        let (field, mut powers) = (PrimeField::<W>::of_prime(prime), [1; WORDS_PER_RUN + 1]);
        let radix = field.decode_word((u64::MAX % prime + 1) % prime);
        for i in 0..WORDS_PER_RUN {
            powers[i + 1] =
                field.encode_word(&field.multiply(&field.decode_word(powers[i]), &radix));
        }
        Self { field, prime, powers }
    }

    pub fn of(&self, n: &BigUint) -> W {
        // Horner's rule on runs of words. Each term is below 2^95.
        let (mut total, words) = (0, n.iter_u64_digits());
        for (place, word) in (0..words.len()).rev().zip(words.rev()) {
            total += u128::from(word) * u128::from(self.powers[place % WORDS_PER_RUN]);
            if place % WORDS_PER_RUN == 0 {
                total %= u128::from(self.prime);
                total *= if place > 0 { self.powers[WORDS_PER_RUN].into() } else { 1 };
            }
        }
        self.field.decode_word(total as u64)
    }

    /// An integer polynomial over the field, unless its degree drops there.
    pub fn of_polynomial(&self, f: &[BigInt]) -> Option<Polynomial<W>> {
        reduce(&self.field, f, |c| self.of(c))
    }
}

/// The same in any prime field, given the `remainder` of a natural number.
pub(super) fn reduce<F: FieldBackend>(
    field: &F,
    f: &[BigInt],
    remainder: impl Fn(&BigUint) -> F::Element,
) -> Option<Polynomial<F::Element>> {
    let residue = |c: &BigInt| {
        let size = remainder(c.magnitude());
        if c.sign() == Sign::Minus { field.negate(&size) } else { size }
    };
    let reduced = PolynomialRing::new(field).polynomial(f.iter().map(residue).collect());
    (reduced.coefficients().len() == f.len()).then_some(reduced)
}

/// The integer of least size that is congruent to `residue`, which lies below `modulus`.
pub(super) fn centred(residue: BigInt, modulus: &BigInt) -> BigInt {
    if &residue << 1 > *modulus { residue - modulus } else { residue }
}
