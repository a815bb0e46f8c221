//! Minimal polynomials of matrices.

use crate::arithmetic::linear::{Blocks, LinearAlgebra, Subspace};
use crate::arithmetic::polynomial::{Polynomial, PolynomialRing};
use crate::black_box::log2;
use crate::{Context, Entry, FieldBackend, MatrixBackend};

/// A minimal polynomial misses a factor with a chance of 2 to the minus this, times the error bound.
/// That is negligible beside the bound even over a million calls. A random vector over GF(q) misses the
/// factor with probability at most 1/q, and so checks log₂ q bits.
const CHECKED_BITS: f64 = 34.0;

/// The monic polynomial of least degree in g that kills `vector`.
pub(crate) fn minimal_polynomial_of<M: MatrixBackend>(
    matrices: &M,
    mut vector: Vec<Entry<M>>,
    g: &M::Matrix,
) -> Polynomial<Entry<M>> {
    let (ring, d) = (PolynomialRing::new(matrices.field()), vector.len());
    let (mut span, mut images) = (Subspace::new(matrices, d), vec![vector.clone()]);
    while span.take(&mut vector) {
        vector = matrices.apply(&images[images.len() - 1], g);
        images.push(vector.clone());
    }
    let relation = matrices.nullspace(&matrices.stack(&images, d));
    ring.monic(ring.polynomial(matrices.row(&relation, 0)))
}

/// The minimal polynomial of g. A candidate is multiplied up until it kills enough random vectors for
/// [`CHECKED_BITS`], or a whole basis if that takes fewer.
pub(crate) fn minimal_polynomial<M: MatrixBackend>(
    matrices: &M,
    g: &M::Matrix,
    context: &mut Context,
) -> Polynomial<Entry<M>> {
    let (field, d) = (matrices.field(), matrices.shape(g).0);
    let bits = CHECKED_BITS - context.error_bound().max(f64::MIN_POSITIVE).log2();
    let (ring, count) = (PolynomialRing::new(field), (bits / log2(&field.size())) as usize + 1);
    let mut minimal =
        minimal_polynomial_of(matrices, field.random_elements(d, context.random()), g);
    for i in 0..count.min(d) {
        if minimal.degree() == d {
            break;
        }
        let vector = match count < d {
            true => field.random_elements(d, context.random()),
            false => (0..d).map(|j| if i == j { field.one() } else { field.zero() }).collect(),
        };
        let rest = matrices.apply_polynomial(&vector, &minimal, g);
        if !matrices.is_null(&rest) {
            minimal = ring.multiply(&minimal, &minimal_polynomial_of(matrices, rest, g));
        }
    }
    minimal
}
