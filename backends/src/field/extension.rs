use std::sync::Arc;

use groupsift::polynomial::PolynomialRing;
use groupsift::{AlgebraError, Context, Error, FieldBackend, Panels, Result};
use num_bigint::BigUint;
use num_integer::Integer;

use crate::random::Seeded;

/// GF(p^k) as the polynomials over a prime field `F` modulo an irreducible one. An element is its
/// k coefficients, constant first.
///
/// ```
/// use groupsift::FieldBackend;
/// use groupsift_backends::field::{ExtensionField, PrimeField};
///
/// let field = ExtensionField::new(PrimeField::<u8>::new(3)?, &[1u32, 0, 1].map(Into::into))?;
/// let z = field.decode_word(3);
/// assert_eq!(field.multiply(&z, &z), field.negate(&field.one()));
/// # Ok::<(), groupsift::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ExtensionField<F: FieldBackend> {
    base: F,
    degree: usize,
    /// Row i is z^(k + i).
    overflow: Arc<Panels<F::Element>>,
}

impl<F: FieldBackend> ExtensionField<F> {
    /// The largest degree k. A product of two elements then takes up to k² = 2²⁴ operations, and cannot
    /// be interrupted.
    pub const MAX_DEGREE: u64 = 4096;

    /// Adjoins a root z of `modulus`, which is given constant first and must be irreducible.
    ///
    /// # Errors
    /// Unless the modulus is irreducible.
    pub fn new(base: F, modulus: &[BigUint]) -> Result<Self> {
        if base.degree() != 1 {
            return Err(AlgebraError::UnsupportedField("a prime field as its base").into());
        }
        let (ring, p) = (PolynomialRing::new(&base), base.characteristic());
        let coefficients = modulus.iter().map(|c| base.decode(&(c % &p))).collect();
        let modulus = ring.monic(ring.polynomial(coefficients));
        let degree = modulus.degree();
        Error::check_limit("the degree of a field", degree as u64, Self::MAX_DEGREE)?;
        if !ring.is_irreducible(&modulus, &mut Context::new(&mut Seeded::new(0)))? {
            return Err(AlgebraError::Modulus("it is not irreducible").into());
        }
        let mut overflow = Panels::new(degree - 1, degree, base.zero());
        let mut power = vec![base.zero(); degree];
        power[degree - 1] = base.one();
        for i in 0..degree - 1 {
            power.rotate_right(1);
            let top = base.negate(&std::mem::replace(&mut power[0], base.zero()));
            base.add_combination(&mut power, &[top], modulus.coefficients(), 0);
            overflow.write_row(i, &power);
        }
        Ok(Self { base, degree, overflow: Arc::new(overflow) })
    }

    /// Adds Σ ab to `total`, and reduces only once.
    fn add_products<'a>(
        &'a self,
        total: &mut Vec<F::Element>,
        pairs: impl Iterator<Item = (&'a Vec<F::Element>, &'a Vec<F::Element>)>,
    ) {
        total.resize(2 * self.degree - 1, self.base.zero());
        for (a, b) in pairs.filter(|(a, b)| !self.is_zero(a) && !self.is_zero(b)) {
            self.base.add_convolution(total, a, b, 0);
        }
        let (low, high) = total.split_at_mut(self.degree);
        self.overflow.add_combination(&self.base, low, high, (0, 0));
        total.truncate(self.degree);
    }
}

impl<F: FieldBackend> FieldBackend for ExtensionField<F> {
    type Element = Vec<F::Element>;

    /// It is low because a product of two elements takes k² operations, and a sum only k.
    const KARATSUBA_THRESHOLD: usize = 16;

    super::lend_threads!();

    fn characteristic(&self) -> BigUint {
        self.base.characteristic()
    }

    fn degree(&self) -> u32 {
        self.degree as u32
    }

    fn decode(&self, code: &BigUint) -> Self::Element {
        let (p, mut rest) = (self.characteristic(), code.clone());
        let next_digit = |_| {
            let (quotient, digit) = rest.div_rem(&p);
            rest = quotient;
            self.base.decode(&digit)
        };
        (0..self.degree).map(next_digit).collect()
    }

    fn encode(&self, a: &Self::Element) -> BigUint {
        let p = self.characteristic();
        a.iter().rfold(BigUint::ZERO, |high, digit| high * &p + self.base.encode(digit))
    }

    fn zero(&self) -> Self::Element {
        vec![self.base.zero(); self.degree]
    }

    fn one(&self) -> Self::Element {
        let mut one = self.zero();
        one[0] = self.base.one();
        one
    }

    fn is_zero(&self, a: &Self::Element) -> bool {
        a.iter().all(|digit| self.base.is_zero(digit))
    }

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        a.iter().zip(b).map(|(a, b)| self.base.add(a, b)).collect()
    }

    fn negate(&self, a: &Self::Element) -> Self::Element {
        a.iter().map(|digit| self.base.negate(digit)).collect()
    }

    fn multiply(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let mut product = Vec::new();
        self.add_products(&mut product, [(a, b)].into_iter());
        product
    }

    fn add_combination(
        &self,
        sum: &mut [Self::Element],
        coefficients: &[Self::Element],
        rows: &[Self::Element],
        stride: usize,
    ) {
        for (j, total) in sum.iter_mut().enumerate() {
            let column = (0..coefficients.len()).map(|i| &rows[i * stride + j]);
            self.add_products(total, coefficients.iter().zip(column));
        }
    }

    fn add_convolution(
        &self,
        sum: &mut [Self::Element],
        a: &[Self::Element],
        b: &[Self::Element],
        skip: usize,
    ) {
        for (k, total) in (skip..).zip(sum) {
            let terms = (k + 1).saturating_sub(b.len())..a.len().min(k + 1);
            self.add_products(total, terms.map(|i| (&a[i], &b[k - i])));
        }
    }
}
