//! Quotients, greatest common divisors and resultants.

use super::{Over, Polynomial, PolynomialRing};
use crate::FieldBackend;

/// The length of a quotient from which a power series inverse replaces long division. The inverse takes
/// more products of coefficients, but in a few long convolutions, which repay their setup only at some
/// length.
const BARRETT_THRESHOLD: usize = 48;

impl<F: FieldBackend> PolynomialRing<'_, F> {
    /// Returns the quotient and remainder of a by b. Division by 0 gives the quotient 0.
    pub fn divide(self, a: &Over<F>, b: &Over<F>) -> (Over<F>, Over<F>) {
        if b.is_zero() || a.0.len() < b.0.len() {
            return (Polynomial::default(), a.clone());
        }
        let mut quotient = self.quotient(&a.0, &b.0);
        let mut remainder = a.0[..b.degree()].to_vec();
        let minus_one = self.field.negate(&self.field.one());
        self.field.scale(&mut quotient, &minus_one);
        self.add_partial_product(&mut remainder, &quotient, &b.0, 0);
        self.field.scale(&mut quotient, &minus_one);
        (Polynomial(quotient), self.polynomial(remainder))
    }

    /// Returns the monic greatest common divisor, in O(n²) field operations.
    pub fn gcd(self, a: &Over<F>, b: &Over<F>) -> Over<F> {
        let (long, short) = if a.0.len() < b.0.len() { (b, a) } else { (a, b) };
        if !short.is_zero() && long.0.len() - short.0.len() >= BARRETT_THRESHOLD {
            return self.gcd(short, &self.divide(long, short).1);
        }
        let (mut a, mut b) = (self.times_x(&long.0), self.times_x(&short.0));
        while b.len() > 2 {
            self.long_division(&mut a, &b, |_, _| ());
            std::mem::swap(&mut a, &mut b);
        }
        if b.len() == 2 { self.one() } else { self.monic(Polynomial(a.split_off(1))) }
    }

    /// Returns the resultant of a and b, in O(n²) field operations. It is 0 if either is 0.
    pub fn resultant(self, a: &Over<F>, b: &Over<F>) -> F::Element {
        let field = self.field;
        let (mut a, mut b) = (self.times_x(&a.0), self.times_x(&b.0));
        let mut result = field.one();
        while a.len() > 1 && b.len() > 1 {
            let (m, n) = (a.len() - 2, b.len() - 2);
            self.long_division(&mut a, &b, |_, _| ());
            for _ in a.len().saturating_sub(2)..m {
                result = field.multiply(&result, &b[n + 1]);
            }
            if n == 0 {
                return result;
            }
            if m % 2 == 1 && n % 2 == 1 {
                result = field.negate(&result);
            }
            std::mem::swap(&mut a, &mut b);
        }
        field.zero()
    }

    /// Returns a/b, for a multiple a of b, neither of them 0.
    pub(crate) fn exact_quotient(self, a: &Over<F>, b: &Over<F>) -> Over<F> {
        Polynomial(self.quotient(&a.0, &b.0))
    }

    /// Divides f, which is not 0, by the highest power of g that goes into it, and returns the exponent.
    pub(super) fn remove_powers(self, f: &mut Over<F>, g: &Over<F>) -> usize {
        let divide_once = |f: &mut Over<F>| {
            let (quotient, remainder) = self.divide(f, g);
            remainder.is_zero().then(|| *f = quotient).is_some()
        };
        if !divide_once(f) {
            return 0;
        }
        let has_room = f.degree() >= 2 * g.degree();
        let squares = if has_room { self.remove_powers(f, &self.multiply(g, g)) } else { 0 };
        1 + 2 * squares + usize::from(divide_once(f))
    }

    /// The quotient of a by a divisor b, which has at most as many coefficients.
    pub(super) fn quotient(self, a: &[F::Element], b: &[F::Element]) -> Vec<F::Element> {
        let len = a.len() - b.len() + 1;
        // Lower coefficients reach only the remainder.
        let unused = b.len().saturating_sub(len);
        let (a, b) = (&a[unused..], &b[unused..]);
        let mut quotient = self.zeros(len);
        if len < BARRETT_THRESHOLD {
            let record = |i: usize, negated: &F::Element| quotient[i] = self.field.negate(negated);
            self.long_division(&mut self.times_x(a), &self.times_x(b), record);
        } else {
            self.barrett_division(&mut quotient, a.to_vec(), b);
        }
        quotient
    }

    /// Fills in the quotient from the top, in blocks as long as the divisor, each by one product.
    fn barrett_division(
        self,
        quotient: &mut [F::Element],
        mut a: Vec<F::Element>,
        b: &[F::Element],
    ) {
        let (n, block) = (b.len() - 1, b.len().max(2 * BARRETT_THRESHOLD).min(quotient.len()));
        let mut inverse = self.series_inverse(&b.iter().rev().cloned().collect::<Vec<_>>(), block);
        inverse.reverse();
        let mut negated = b[..n].to_vec();
        self.field.scale(&mut negated, &self.field.negate(&self.field.one()));
        for terms in quotient.rchunks_mut(block) {
            let (len, kept) = (terms.len(), a.len() - terms.len());
            self.add_partial_product(terms, &a[kept..], &inverse[block - len..], len - 1);
            a.truncate(kept);
            if kept > n {
                self.add_partial_product(&mut a[kept - n..], terms, &negated, 0);
            }
        }
    }

    /// The first `len` coefficients of 1/f, by Newton's iteration.
    fn series_inverse(self, f: &[F::Element], len: usize) -> Vec<F::Element> {
        let mut inverse = vec![self.field.invert(&f[0])];
        while inverse.len() < len {
            let (known, wanted) = (inverse.len(), len.min(2 * inverse.len()));
            let mut error = self.zeros(wanted - known);
            self.add_partial_product(&mut error, &f[..wanted.min(f.len())], &inverse, known);
            self.field.scale(&mut error, &self.field.negate(&self.field.one()));
            inverse.resize(wanted, self.field.zero());
            let (low, high) = inverse.split_at_mut(known);
            self.add_partial_product(high, &error, low, 0);
        }
        inverse
    }

    fn times_x(self, f: &[F::Element]) -> Vec<F::Element> {
        let mut shifted = Vec::with_capacity(f.len() + 1);
        shifted.push(self.field.zero());
        shifted.extend_from_slice(f);
        shifted
    }

    /// Replaces a by its remainder, and shows `record` the negated terms of the quotient.
    ///
    /// Both polynomials come [times x](Self::times_x). The divisor and its shift are then two
    /// overlapping rows, and one pass clears two coefficients: a whole step of Euclid's algorithm.
    #[inline]
    fn long_division(
        self,
        a: &mut Vec<F::Element>,
        b: &[F::Element],
        mut record: impl FnMut(usize, &F::Element),
    ) {
        let (field, n) = (self.field, b.len() - 1);
        let factor = field.negate(&field.invert(&b[n]));
        while a.len() > b.len() {
            let (top, shift) = (a.len() - 1, a.len() - b.len() - 1);
            let high = field.multiply(&a[top], &factor);
            let next = field.add(&a[top - 1], &field.multiply(&high, &b[n - 1]));
            let low = field.multiply(&next, &factor);
            record(shift + 1, &high);
            record(shift, &low);
            a.truncate(top - 1);
            field.add_combination(&mut a[shift + 1..], &[high, low], b, 1);
        }
        if a.len() == b.len() {
            let last = field.multiply(&a[n], &factor);
            record(0, &last);
            a.truncate(n);
            field.add_combination(&mut a[1..], &[last], &b[1..], 0);
        }
        while a.len() > 1 && a.pop_if(|top| field.is_zero(top)).is_some() {}
    }
}
