//! The exact discriminant, from its residues modulo word-sized primes.

use std::iter::{repeat, repeat_n};
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use groupsift::number_theory::is_prime;
use groupsift::polynomial::{Polynomial, PolynomialRing};
use groupsift::{Context, FieldBackend, Result};
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::chinese::{Residue, combine};
use super::remainders::Remainders;
use super::{Parity, Separable};
use crate::kernels::algebra::{LANES, Lanes, Machine};

/// The primes that are used lie just below 2^31, above every degree.
const PRIME_BITS: u64 = 30;
/// So many are taken one by one, since they usually show that the discriminant is no square. Each does
/// so half the time, so three do in seven cases out of eight.
const SINGLE_PRIMES: usize = 3;

/// The polynomial modulo a prime that leaves its degree alone.
type Image = (Remainders<u32>, Polynomial<u32>);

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

/// The discriminants of at most [`LANES`] images of one polynomial.
fn discriminants(images: Vec<Image>) -> impl Iterator<Item = Residue> {
    let [numerators, denominators] =
        if images.len() > 1 { resultants_with_derivative(&images) } else { [[0; LANES]; 2] };
    images.into_iter().enumerate().map(move |(lane, (remainders, f))| {
        let (field, n) = (&remainders.field, f.degree());
        let ring = PolynomialRing::new(field);
        let (numerator, denominator) = match denominators[lane] {
            0 => (ring.resultant(&f, &ring.derivative(&f)), 1),
            denominator => (numerators[lane] as u32, denominator as u32),
        };
        let divisor = field.multiply(&denominator, &f.coefficients()[n]);
        let size = field.multiply(&numerator, &field.invert(&divisor));
        let residue = if n % 4 >= 2 { field.negate(&size) } else { size };
        (remainders, residue)
    })
}

/// See [`Machine::resultants`]. Spare lanes repeat an image.
fn resultants_with_derivative(images: &[Image]) -> [Lanes; 2] {
    let images: [&Image; LANES] = std::array::from_fn(|lane| &images[lane % images.len()]);
    let terms = |i: usize, factor: u32| {
        images
            .map(|(remainders, f)| remainders.field.multiply(&f.coefficients()[i], &factor).into())
    };
    let n = images[0].1.degree();
    let f: Vec<Lanes> = (0..=n).map(|i| terms(i, 1)).collect();
    let derivative: Vec<Lanes> = (1..=n).map(|i| terms(i, i as u32)).collect();
    Machine::active().resultants(&images.map(|image| image.0.prime), &f, &derivative)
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
        combine(&self.residues(context).collect::<Result<Vec<_>>>()?, context)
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
        /// How many primes are tested before the discriminant is computed in full. A non-square passes
        /// each about half the time, so it seldom passes all: about once in 2⁴⁰.
        const TRIALS: usize = 40;
        let (mut residues, mut tried) = (self.residues(context), Vec::new());
        for residue in residues.by_ref().take(TRIALS) {
            let (remainders, residue) = residue?;
            let Remainders { field, prime, .. } = &remainders;
            if field.power(&residue, &(prime / 2).into()) == field.negate(&1) {
                return Ok(Parity::NonResidue(*prime));
            }
            tried.push((remainders, residue));
        }
        tried.extend(residues.collect::<Result<Vec<_>>>()?);
        let discriminant = combine(&tried, context)?;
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
        let count = (self.discriminant_bits() + 1).div_ceil(PRIME_BITS);
        let image = |r: Remainders<u32>| r.of_polynomial(&self.0).map(|f| (r, f));
        let mut images = primes().map(Remainders::new).filter_map(image).take(count as usize);
        let batches = repeat_n(1, SINGLE_PRIMES).chain(repeat(LANES)).map_while(move |size| {
            Some(images.by_ref().take(size).collect::<Vec<_>>()).filter(|batch| !batch.is_empty())
        });
        let residues = batches.flat_map(discriminants);
        (0..count).zip(residues).map(move |(done, residue)| {
            context.checkpoint("discriminant", done, Some(count)).map(|()| residue)
        })
    }
}
