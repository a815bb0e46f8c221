//! The exact discriminant, from its residues modulo word-sized primes.

use groupsift::number_theory::power_mod;
use groupsift::polynomial::PolynomialRing;
use groupsift::{Context, FieldBackend, Result};
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed, Zero};

use super::{Parity, Separable, centred, reduce};
use crate::field::PrimeField;

/// The primes that are used lie just below 2^31, above every degree.
const PRIME_BITS: u64 = 30;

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
    pub fn discriminant(&self, context: &mut Context) -> Result<BigInt> {
        let (mut value, mut modulus) = (BigUint::ZERO, BigUint::one());
        for residue in self.residues(context) {
            let (field, residue) = residue?;
            let p = field.characteristic();
            let gap = field.subtract(&residue, &field.decode(&(&value % &p)));
            value +=
                &modulus * field.multiply(&gap, &field.invert(&field.decode(&(&modulus % &p))));
            modulus *= p;
        }
        Ok(centred(value.into(), &modulus.into()))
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
        for residue in self.residues(context).take(TRIALS) {
            let (field, residue) = residue?;
            let p = u64::from(field.negate(&1)) + 1;
            if power_mod(residue.into(), p / 2, p) == p - 1 {
                return Ok(Parity::NonResidue(p));
            }
        }
        let discriminant = self.discriminant(context)?;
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
    fn residues(&self, context: &Context) -> impl Iterator<Item = Result<(PrimeField<u32>, u32)>> {
        let (n, count) = (self.degree(), (self.discriminant_bits() + 1).div_ceil(PRIME_BITS));
        // The field tests its prime, which takes far longer than this sieve.
        let is_rough = |p: &u64| [2, 3, 5, 7, 11, 13, 17, 19].iter().all(|&r| !p.is_multiple_of(r));
        let primes = (1 << PRIME_BITS..2 << PRIME_BITS).rev().filter(is_rough);
        let residues = primes.filter_map(move |p| {
            let field = PrimeField::<u32>::new(p).ok()?;
            let (ring, f) = (PolynomialRing::new(&field), reduce(&field, &self.0)?);
            let resultant = ring.resultant(&f, &ring.derivative(&f));
            let size = field.multiply(&resultant, &field.invert(f.coefficients().last()?));
            let residue = if n % 4 >= 2 { field.negate(&size) } else { size };
            Some((field, residue))
        });
        (0..count).zip(residues).map(move |(done, residue)| {
            context.checkpoint("discriminant", done, Some(count)).map(|()| residue)
        })
    }
}
