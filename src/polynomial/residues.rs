//! Arithmetic modulo one polynomial.

use num_bigint::BigUint;

use super::{Over, Polynomial, PolynomialRing};
use crate::{AlgebraError, AlignedRows, FieldBackend, Result};

/// The polynomials modulo a fixed one, of degree n. A residue is a polynomial of lower degree.
///
/// Reduction is Barrett's: a stored quotient of x^(2n − 1) turns it into two half products.
#[derive(Clone, Debug)]
pub struct Residues<'a, F: FieldBackend> {
    ring: PolynomialRing<'a, F>,
    modulus: Over<F>,
    /// x^n, reduced, with all n coefficients.
    overflow: Vec<F::Element>,
    reciprocal: Vec<F::Element>,
}

impl<'a, F: FieldBackend> Residues<'a, F> {
    /// The residues modulo a polynomial that is not constant.
    pub fn new(ring: PolynomialRing<'a, F>, modulus: &Over<F>) -> Result<Self> {
        let (field, n) = (ring.field, modulus.degree());
        if n == 0 {
            return Err(AlgebraError::Modulus("it is constant").into());
        }
        let modulus = ring.monic(modulus.clone());
        let mut overflow = modulus.0[..n].to_vec();
        field.scale(&mut overflow, &field.negate(&field.one()));
        let mut power = ring.zeros(2 * n);
        power[2 * n - 1] = field.one();
        let reciprocal = ring.quotient(&power, &modulus.0);
        Ok(Self { ring, modulus, overflow, reciprocal })
    }

    /// The modulus, made monic.
    pub fn modulus(&self) -> &Over<F> {
        &self.modulus
    }

    /// The ring that the residues come from.
    pub fn ring(&self) -> PolynomialRing<'a, F> {
        self.ring
    }

    /// Returns the residue of any polynomial.
    pub fn reduce(&self, mut f: Over<F>) -> Over<F> {
        let n = self.modulus.degree();
        while f.0.len() > n {
            let excess = (f.0.len() - n).min(n);
            let kept = f.0.len() - excess;
            let mut quotient = self.ring.zeros(excess);
            let reciprocal = &self.reciprocal[n - excess..];
            self.ring.add_partial_product(&mut quotient, &f.0[kept..], reciprocal, excess - 1);
            f.0.truncate(kept);
            self.ring.add_partial_product(&mut f.0[kept - n..], &quotient, &self.overflow, 0);
        }
        self.ring.polynomial(f.0)
    }

    /// Returns the residue of ab.
    pub fn multiply(&self, a: &Over<F>, b: &Over<F>) -> Over<F> {
        self.reduce(self.ring.multiply(a, b))
    }

    /// Returns the residue of a to the power `exponent`.
    pub fn power(&self, a: &Over<F>, exponent: &BigUint) -> Over<F> {
        let Some(top_bit) = exponent.bits().checked_sub(1) else { return self.ring.one() };
        (0..top_bit).rev().fold(self.reduce(a.clone()), |result, bit| {
            let square = self.multiply(&result, &result);
            if exponent.bit(bit) { self.multiply(&square, a) } else { square }
        })
    }

    /// Returns the residue of f(a).
    pub fn compose(&self, f: &Over<F>, a: &Over<F>) -> Over<F> {
        f.0.iter().rfold(Polynomial::default(), |value, coefficient| {
            let constant = self.ring.polynomial(vec![coefficient.clone()]);
            self.ring.add(&self.multiply(&value, a), &constant)
        })
    }

    /// The table of x^(n + i), reduced, for i below `count`.
    pub(super) fn overflow_table(&self, count: usize) -> AlignedRows<F::Element> {
        self.shift_table(&self.overflow, count)
    }

    /// The table of x^i times a residue, reduced, for i below `count`.
    pub(super) fn shift_table(
        &self,
        first: &[F::Element],
        count: usize,
    ) -> AlignedRows<F::Element> {
        let (field, n) = (self.ring.field, self.modulus.degree());
        let mut table = AlignedRows::new(count, n, field.zero());
        // Each row is a window on one buffer, a step lower than the row before.
        let mut buffer = self.ring.zeros(count + n);
        buffer[count..][..first.len()].clone_from_slice(first);
        for i in 0..count {
            let window = &mut buffer[count - i - 1..][..=n];
            table.row_mut(i).clone_from_slice(&window[1..]);
            let (low, top) = window.split_at_mut(n);
            field.add_combination(low, top, &self.overflow, 0);
        }
        table
    }
}
