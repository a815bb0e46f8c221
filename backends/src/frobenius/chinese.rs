//! The Chinese remainder theorem, for many word-sized primes.

use groupsift::{Context, FieldBackend, Result};
use num_bigint::{BigInt, BigUint};
use num_traits::One;

use super::remainders::{Remainders, centred};

/// Up to so many primes are joined one by one, and more by halves. Halving pays only when the products
/// are long enough for fast multiplication, and so many primes make just 31 words.
const FEW_PRIMES: usize = 64;

/// An integer modulo one prime.
pub(super) type Residue = (Remainders<u32>, u32);

/// The integer of least size with these residues.
pub(super) fn combine(residues: &[Residue], context: &Context) -> Result<BigInt> {
    let (moduli, one) = (Moduli::of(residues), BigUint::one());
    let value = moduli.solve(residues, &one, context)? % &moduli.product;
    Ok(centred(value.into(), &moduli.product.into()))
}

/// The product of some primes, and unless they are few, those of their halves.
struct Moduli {
    product: BigUint,
    halves: Option<Box<[Moduli; 2]>>,
}

fn halve(residues: &[Residue]) -> [&[Residue]; 2] {
    residues.split_at(residues.len() / 2).into()
}

impl Moduli {
    fn of(residues: &[Residue]) -> Self {
        if residues.len() <= FEW_PRIMES {
            let product = residues.iter().map(|(remainders, _)| remainders.prime).product();
            return Self { product, halves: None };
        }
        let halves = halve(residues).map(Self::of);
        Self { product: &halves[0].product * &halves[1].product, halves: Some(Box::new(halves)) }
    }

    /// An x for which x·`factor` has these residues. No prime divides the factor.
    fn solve(&self, residues: &[Residue], factor: &BigUint, context: &Context) -> Result<BigUint> {
        context.checkpoint("Chinese remainders", 0, None)?;
        let Some(halves) = &self.halves else {
            return Ok(solve_in_turn(residues, factor));
        };
        let mut value = BigUint::ZERO;
        for (i, residues) in halve(residues).into_iter().enumerate() {
            let (own, other) = (&halves[i], &halves[1 - i].product);
            let factor = factor % &own.product * other % &own.product;
            value += own.solve(residues, &factor, context)? * other;
        }
        Ok(value)
    }
}

/// The same by Garner's method, in quadratic time.
fn solve_in_turn(residues: &[Residue], factor: &BigUint) -> BigUint {
    let (mut value, mut modulus) = (BigUint::ZERO, BigUint::one());
    for (remainders, residue) in residues {
        let (field, factor) = (&remainders.field, remainders.of(factor));
        let scaled = |n: &BigUint| field.multiply(&remainders.of(n), &factor);
        let gap = field.subtract(residue, &scaled(&value));
        value += &modulus * field.multiply(&gap, &field.invert(&scaled(&modulus)));
        modulus *= remainders.prime;
    }
    value
}
