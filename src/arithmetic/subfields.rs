//! One finite field inside another.
//!
//! ```
//! use groupsift::{Context, FieldBackend, Prime, subfields};
//! use groupsift_backends::field::{NibbleField, conway_polynomial};
//! use groupsift_backends::random::Seeded;
//!
//! let modulus = conway_polynomial(&Prime::new(2u32)?, 4, &mut Context::new(&mut Seeded::new(0)))?;
//! let field = NibbleField::new(2, &modulus)?;
//! let omega = subfields::conway_image(&field, 2, &2u32.into())?; // z⁵, the z of GF(4)
//! assert_eq!(field.encode_word(&omega), 6);
//! assert_eq!(field.power(&omega, &4u32.into()), omega);
//! # Ok::<(), groupsift::Error>(())
//! ```

use num_bigint::BigUint;
use num_integer::Integer;

use crate::arithmetic::linear::{Blocks, LinearAlgebra};
use crate::arithmetic::number_theory::divisors;
use crate::arithmetic::polynomial::{Polynomial, PolynomialRing};
use crate::{Context, Entry, Error, FieldBackend, MatrixBackend, Result};

/// Maps from a field with at most this many elements are tabulated. A table makes each map one lookup,
/// but costs time and memory for every element, whether it is used or not.
const TABLE_SIZE: u64 = 1 << 16;

/// The coordinates of `elements` over the prime field, one after the other, as elements of `field`.
pub(crate) fn digits<F: FieldBackend>(field: &F, elements: &[F::Element]) -> Vec<F::Element> {
    let (p, degree) = (field.characteristic(), field.degree());
    let mut digits = Vec::with_capacity(elements.len() * degree as usize);
    match u64::try_from(&p) {
        _ if degree == 1 => digits.extend_from_slice(elements),
        Ok(p) if p.checked_pow(degree).is_some() => {
            for mut code in elements.iter().map(|a| field.encode_word(a)) {
                for _ in 0..degree {
                    digits.push(field.decode_word(code % p));
                    code /= p;
                }
            }
        }
        _ => {
            for code in elements.iter().map(|a| field.encode(a)) {
                digits.extend((0..degree).map(|i| field.decode(&(&code / p.pow(i) % &p))));
            }
        }
    }
    digits
}

/// The basis 1, z, z², … of a field over its prime field.
pub(crate) fn power_basis<F: FieldBackend>(field: &F) -> Vec<F::Element> {
    (0..field.degree()).map(|i| field.decode(&field.characteristic().pow(i))).collect()
}

/// The degree over the prime field of the subfield that `a` generates.
pub(crate) fn degree_of<F: FieldBackend>(field: &F, a: &F::Element) -> u32 {
    let (p, degrees) = (field.characteristic(), divisors(field.degree().into()));
    let fixes = |&k: &u32| k == field.degree() || field.power(a, &p.pow(k)) == *a;
    degrees.into_iter().map(|k| k as u32).find(fixes).unwrap_or(1)
}

/// The element that has `code` in the subfield of this degree, where both fields are defined by
/// Conway polynomials. The root of the smaller is then the norm of that of the larger.
///
/// # Errors
/// If there is no such subfield, or no such code in it.
pub fn conway_image<F: FieldBackend>(field: &F, degree: u32, code: &BigUint) -> Result<F::Element> {
    let p = field.characteristic();
    if degree == 0 || !field.degree().is_multiple_of(degree) || *code >= p.pow(degree) {
        return Err(Error::Precondition("the field has no such subfield, or that no such element"));
    }
    if *code < p {
        return Ok(field.decode(code));
    }
    let root = field.power(&field.decode(&p), &((field.size() - 1u32) / (p.pow(degree) - 1u32)));
    let digits = (0..degree).rev().map(|i| field.decode(&(code / p.pow(i) % &p)));
    Ok(digits.fold(field.zero(), |high, digit| field.add(&field.multiply(&high, &root), &digit)))
}

/// The degree of the subfield that `elements` generate.
pub(crate) fn common_degree<F: FieldBackend>(field: &F, elements: &[F::Element]) -> u32 {
    elements
        .iter()
        .fold(1, |k, a| if k == field.degree() { k } else { k.lcm(&degree_of(field, a)) })
}

/// The distinct roots of f in its own field.
pub(crate) fn roots<F: FieldBackend>(
    field: &F,
    f: &Polynomial<F::Element>,
    context: &mut Context,
) -> Result<Vec<F::Element>> {
    let mut factors = PolynomialRing::new(field).factor(f, context)?;
    factors.dedup();
    let linear = factors.iter().filter(|factor| factor.degree() == 1);
    Ok(linear.map(|factor| field.negate(&factor.coefficients()[0])).collect())
}

/// A field as a subfield of another, for two values of one backend.
pub(crate) struct Embedding<M: MatrixBackend> {
    small: M,
    large: M,
    /// The images of the small field's [`power_basis`].
    images: Vec<Entry<M>>,
    /// Takes the digits of an image to those of the element.
    projection: M::Matrix,
    /// The images by code, if they are few.
    table: Vec<Entry<M>>,
    /// The other way, if the large field too is small.
    reverse: Vec<Option<Entry<M>>>,
}

impl<M: MatrixBackend> Embedding<M> {
    pub fn new(small: &M, large: &M, context: &mut Context) -> Result<Self> {
        const NO_SUBFIELD: Error = Error::Precondition("the one field is no subfield of the other");
        let (from, to, k) = (small.field(), large.field(), small.field().degree() as usize);
        let mut images = vec![to.one()];
        if k > 1 {
            // The digits of z^k give the polynomial of z.
            let top = from.negate(&from.power(&power_basis(from)[1], &k.into()));
            let lower = digits(from, &[top]).into_iter().map(|c| to.decode(&from.encode(&c)));
            let f = PolynomialRing::new(to).polynomial(lower.chain([to.one()]).collect());
            let root = roots(to, &f, context)?.pop().ok_or(NO_SUBFIELD)?;
            images.extend((1..k).map(|i| to.power(&root, &i.into())));
        }
        let all = digits(to, &images);
        let rows = large.with_rows(&all.chunks(to.degree() as usize).collect::<Vec<_>>())?;
        let inverse = large.solve(&large.transpose(&rows), &large.identity(k))?;
        let projection = large.transpose(&inverse.ok_or(NO_SUBFIELD)?);
        let (small, large, table, reverse) = (small.clone(), large.clone(), vec![], vec![]);
        let mut embedding = Self { small, large, images, projection, table, reverse };
        let size = |field: &M::Field| u64::try_from(field.size()).ok().filter(|&q| q <= TABLE_SIZE);
        let codes = 0..size(from).unwrap_or(0);
        embedding.table = codes.map(|code| embedding.embed(&from.decode_word(code))).collect();
        if let Some(size) = size(to) {
            embedding.reverse = vec![None; size as usize];
            for (code, image) in (0..).zip(&embedding.table) {
                embedding.reverse[to.encode_word(image) as usize] = Some(from.decode_word(code));
            }
        }
        Ok(embedding)
    }

    pub fn embed(&self, a: &Entry<M>) -> Entry<M> {
        let (from, to) = (self.small.field(), self.large.field());
        if !self.table.is_empty() {
            return self.table[from.encode_word(a) as usize].clone();
        }
        let digits = digits(from, std::slice::from_ref(a));
        let lifted: Vec<_> = digits.iter().map(|c| to.decode(&from.encode(c))).collect();
        self.large.dot(&lifted, &self.images)
    }

    /// The element of the small field that `b` is, if any.
    pub fn restrict(&self, b: &Entry<M>) -> Option<Entry<M>> {
        let (from, to) = (self.small.field(), self.large.field());
        if !self.reverse.is_empty() {
            return self.reverse[to.encode_word(b) as usize].clone();
        }
        let digits = self.large.apply(&digits(to, std::slice::from_ref(b)), &self.projection);
        let p = to.characteristic();
        let code = digits.iter().rfold(BigUint::ZERO, |high, digit| high * &p + to.encode(digit));
        (self.large.dot(&digits, &self.images) == *b).then(|| from.decode(&code))
    }
}
