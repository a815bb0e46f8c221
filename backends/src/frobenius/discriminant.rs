//! The exact discriminant, from its residues modulo word-sized primes.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use groupsift::number_theory::is_prime;
use groupsift::polynomial::PolynomialRing;
use groupsift::{Context, FieldBackend, Result};
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed, Zero};

use super::remainders::{Remainders, centred};
use super::{Parity, Separable};

/// The primes that are used lie just below 2^31, above every degree.
const PRIME_BITS: u64 = 30;

/// The discriminant modulo one prime.
type Residue = (Remainders<u32>, u32);

/// The primes of 31 bits, from the largest down. Finding one takes as long as a small resultant, so
/// the first are kept.
fn primes() -> impl Iterator<Item = u64> {
    static FIRST: [AtomicU32; 256] = [const { AtomicU32::new(0) }; 256];
    (0..).scan(2 << PRIME_BITS, |last: &mut u32, i| {
        *last = match FIRST.get(i).map_or(0, |kept| kept.load(Relaxed)) {
            0 => (1 << PRIME_BITS..*last).rfind(|&p| is_prime(p.into()))?,
            kept => kept,
        };
        FIRST.get(i).inspect(|kept| kept.store(*last, Relaxed));
        Some((*last).into())
    })
}

/// The integer of least size with these residues.
fn combine(residues: impl Iterator<Item = Result<Residue>>) -> Result<BigInt> {
    let (mut value, mut modulus) = (BigUint::ZERO, BigUint::one());
    for residue in residues {
        let (remainders, residue) = residue?;
        let field = &remainders.field;
        let gap = field.subtract(&residue, &remainders.of(&value));
        value += &modulus * field.multiply(&gap, &field.invert(&remainders.of(&modulus)));
        modulus *= remainders.prime;
    }
    Ok(centred(value.into(), &modulus.into()))
}

impl Separable {
    /// Returns the discriminant, by the Chinese remainder theorem up to Mahler's bound. For
    /// coefficients of b bits that takes about n(2b + 2 log n)/30 resultants of O(n²) operations.
    ///
    /// ```
    /// use groupsift::{BigInt, Context};
    /// use groupsift_backends::{frobenius::Separable, random::Seeded};
    ///
    /// let mut random = Seeded::new(0);
    /// let context = &mut Context::new(&mut random);
    /// let f = Separable::new([-1, -1, 0, 1].map(BigInt::from).to_vec(), context)?;
    /// assert_eq!(f.discriminant(context)?, BigInt::from(-23));
    /// # Ok::<(), groupsift::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the observer stops it.
    pub fn discriminant(&self, context: &mut Context) -> Result<BigInt> {
        combine(self.residues(context))
    }

    pub(super) fn has_repeated_root(&self, context: &Context) -> Result<bool> {
        for residue in self.residues(context) {
            if residue?.1 != 0 {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the discriminant is a square. One that is not seldom passes for one modulo many primes.
    pub(super) fn parity(&self, context: &mut Context) -> Result<Parity> {
        const TRIALS: usize = 40;
        let (mut residues, mut tried) = (self.residues(context), Vec::new());
        for residue in residues.by_ref().take(TRIALS) {
            let (remainders, residue) = residue?;
            let Remainders { field, prime, .. } = &remainders;
            if field.power(&residue, &(prime / 2).into()) == field.negate(&1) {
                return Ok(Parity::NonResidue(*prime));
            }
            tried.push(Ok((remainders, residue)));
        }
        let discriminant = combine(tried.into_iter().chain(residues))?;
        let root = discriminant.magnitude().sqrt();
        let is_square = discriminant.is_positive() && root.pow(2) == *discriminant.magnitude();
        Ok(if is_square { Parity::Square(root) } else { Parity::NonSquare(discriminant) })
    }

    /// A bound on the bits of the discriminant. Its size is at most nⁿ·‖f‖^(2n − 2), and replacing x by
    /// 2^s·x multiplies it by 2^(sn(n − 1)); the best s brings the roots near the unit circle.
    fn discriminant_bits(&self) -> u64 {
        let n = self.degree() as i64;
        let terms =
            || (0..).zip(&self.0).filter(|(_, c)| !c.is_zero()).map(|(i, c)| (i, c.bits() as i64));
        let spread = i64::from(terms().count().next_power_of_two().ilog2());
        let bound = |s: i64| {
            let height = terms().map(|(i, bits)| bits + s * i).max().unwrap_or(0);
            n * i64::from(n.ilog2() + 1) + (n - 1) * (2 * height + spread - s * n)
        };
        let (lowest, bits) = terms().next().unwrap_or_default();
        let balanced = (bits - self.0[self.degree()].bits() as i64) / (n - lowest).max(1);
        [0, balanced, balanced + 1].map(bound).into_iter().fold(i64::MAX, i64::min).max(0) as u64
    }

    /// The discriminant in enough prime fields to determine it.
    fn residues(&self, context: &Context) -> impl Iterator<Item = Result<Residue>> {
        let (n, count) = (self.degree(), (self.discriminant_bits() + 1).div_ceil(PRIME_BITS));
        let residues = primes().filter_map(move |p| {
            let remainders = Remainders::new(p);
            let (field, f) = (&remainders.field, remainders.of_polynomial(&self.0)?);
            let ring = PolynomialRing::new(field);
            let resultant = ring.resultant(&f, &ring.derivative(&f));
            let size = field.multiply(&resultant, &field.invert(f.coefficients().last()?));
            let residue = if n % 4 >= 2 { field.negate(&size) } else { size };
            Some((remainders, residue))
        });
        (0..count).zip(residues).map(move |(done, residue)| {
            context.checkpoint("discriminant", done, Some(count)).map(|()| residue)
        })
    }
}
