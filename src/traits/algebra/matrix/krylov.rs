//! The characteristic polynomial, by spinning vectors.

use super::Echelon;
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::{Context, Entry, FieldBackend, MatrixBackend, Result};

/// Rows between two checkpoints.
const CHECKPOINT_STEP: usize = 32;

/// Spins a seed outside the invariant subspace found so far until it closes, and repeats.
///
/// Each row (v, f) has v = seed·f(matrix) modulo that subspace, so a row that reduces to v = 0 shows
/// the characteristic polynomial on the quotient. The polynomials of each seed take fresh columns,
/// where earlier rows are zero. It is the *reduced* vector that is multiplied next: its leading
/// zeros halve the work.
pub(super) fn characteristic_polynomial<M: MatrixBackend>(
    backend: &M,
    matrix: &M::Matrix,
    context: &Context,
) -> Result<Polynomial<Entry<M>>> {
    let (field, d) = (backend.field(), backend.dimension(matrix)?);
    let ring = PolynomialRing::new(field);
    let mut echelon = Echelon::new(backend, d, 2 * d + 1);
    let mut row = vec![field.zero(); 2 * d + 1];
    let mut image = row.clone();
    let mut product = ring.one();
    while echelon.rank() < d {
        let (start, mut end) = (d + echelon.rank(), d + echelon.rank() + 1);
        row.fill(field.zero());
        (row[echelon.first_free()], row[start]) = (field.one(), field.one());
        while let Some(pivot) = echelon.insert(&mut row, end) {
            if echelon.rank().is_multiple_of(CHECKPOINT_STEP) {
                let (done, total) = (echelon.rank() as u64, Some(d as u64));
                context.checkpoint("characteristic polynomial", done, total)?;
            }
            image.fill(field.zero());
            image[start + 1..=end].clone_from_slice(&row[start..end]);
            backend.add_combination(&mut image[..d], &row[pivot..d], matrix, (pivot, 0));
            std::mem::swap(&mut row, &mut image);
            end += 1;
        }
        product = ring.multiply(&product, &ring.polynomial(row[start..end].to_vec()));
    }
    Ok(ring.monic(product))
}
