//! The map a ↦ a^q on residues, where q is the size of the field.

use std::borrow::Cow;

use super::{Over, Residues};
use crate::arithmetic::linear::{add_products, batch_size, share_entries};
use crate::{Context, FieldBackend, Panels, Result};

/// The most rows of the matrix that are computed between two checkpoints. More would delay an
/// interruption, and fewer would show in the time for small degrees.
const CHECKPOINT_STEP: usize = 32;
/// A matrix of more bytes than this outgrows a second-level cache, and reading it is taken to cost more
/// than two products.
const UNCACHED_BYTES: usize = 4 << 20;

/// Residues, with the Frobenius map. That is linear, so its matrix is stored, unless q is so small
/// that a power is cheaper.
#[derive(Debug)]
pub(crate) struct Frobenius<'a, F: FieldBackend> {
    pub residues: Residues<'a, F>,
    matrix: Option<Panels<F::Element>>,
}

impl<'a, F: FieldBackend> Frobenius<'a, F> {
    /// Takes about n²·min(n, q) multiplications.
    pub fn new(residues: Residues<'a, F>, context: &Context) -> Result<Self> {
        let (ring, n) = (residues.ring(), residues.modulus().degree());
        let (field, q) = (ring.field, ring.field.size());
        let shift = usize::try_from(&q).unwrap_or(usize::MAX);
        if shift == 2 || (shift <= 4 && n * n * size_of::<F::Element>() > UNCACHED_BYTES) {
            return Ok(Self { residues, matrix: None });
        }
        // Row i + b is row i times x^(qb). That shifts any low coefficients; a table takes the rest.
        let mut rows = vec![ring.padded(&[field.one()], n)];
        let table = if shift <= n {
            residues.overflow_table(shift)
        } else {
            let second = residues.power(&ring.variable(), &q);
            let mut leap = second.clone();
            for _ in 1..batch_size(field, n) {
                rows.push(ring.padded(&leap.0, n));
                leap = residues.multiply(&leap, &second);
            }
            Cow::Owned(residues.shift_table(&leap.0, n))
        };
        let (kept, mut matrix) = (n.saturating_sub(shift), Panels::new(n, n, field.zero()));
        let mut pairs: Vec<_> = rows.into_iter().map(|row| (row, ring.zeros(n))).collect();
        for first in (0..n).step_by(pairs.len()) {
            checkpoint(context, first, pairs.len(), n)?;
            for (i, (row, next)) in (first..n).zip(&mut pairs) {
                matrix.write_row(i, row);
                next[..n - kept].fill(field.zero());
                next[n - kept..].clone_from_slice(&row[..kept]);
            }
            if let [(row, next)] = &mut pairs[..] {
                add_image(field, next, &row[kept..], &table);
            } else {
                add_products(
                    field,
                    &mut pairs,
                    (0..n - kept, 0..n),
                    |(row, next), terms, columns| {
                        let corner = (terms.start, columns.start);
                        table.add_combination(
                            field,
                            &mut next[columns],
                            &row[kept..][terms],
                            corner,
                        );
                    },
                );
            }
            pairs.iter_mut().for_each(|(row, next)| std::mem::swap(row, next));
        }
        Ok(Self { residues, matrix: Some(matrix) })
    }

    /// The same map modulo a divisor of the modulus.
    pub fn restrict(&self, divisor: &Over<F>, context: &Context) -> Result<Self> {
        let residues = Residues::new(self.residues.ring(), divisor)?;
        let (field, m) = (residues.ring().field, divisor.degree());
        let dropped = self.residues.modulus().degree() - m;
        let is_cheaper = |_: &_| dropped < 2 * m && field.size() > dropped.into();
        let Some(whole) = self.matrix.as_ref().filter(is_cheaper) else {
            return Self::new(residues, context);
        };
        let (table, batch) = (residues.overflow_table(dropped), batch_size(field, m));
        let mut matrix = Panels::new(m, m, field.zero());
        let mut rows = vec![residues.ring().zeros(m + dropped); batch];
        for first in (0..m).step_by(batch) {
            checkpoint(context, first, batch, m)?;
            (first..m).zip(&mut rows).for_each(|(i, row)| whole.read_row(i, row));
            let filled = &mut rows[..batch.min(m - first)];
            add_products(field, filled, (0..dropped, 0..m), |row, terms, columns| {
                let ((low, high), corner) = (row.split_at_mut(m), (terms.start, columns.start));
                table.add_combination(field, &mut low[columns], &high[terms], corner);
            });
            (first..m).zip(&rows).for_each(|(i, row)| matrix.write_row(i, &row[..m]));
        }
        Ok(Self { residues, matrix: Some(matrix) })
    }

    /// Returns a^q for a residue a.
    pub fn apply(&self, a: &Over<F>) -> Over<F> {
        let ring = self.residues.ring();
        let Some(matrix) = &self.matrix else { return self.residues.power(a, &ring.field.size()) };
        let mut image = ring.zeros(matrix.shape().1);
        add_image(ring.field, &mut image, &a.0, matrix);
        ring.polynomial(image)
    }
}

/// Adds the product of a vector and the first rows of a matrix to `sum`.
#[inline]
fn add_image<F: FieldBackend>(
    field: &F,
    sum: &mut [F::Element],
    vector: &[F::Element],
    matrix: &Panels<F::Element>,
) {
    let add = |first, share: &mut _| matrix.add_combination(field, share, vector, (0, first));
    share_entries(field, sum, |columns| columns * vector.len(), add);
}

fn checkpoint(context: &Context, done: usize, batch: usize, total: usize) -> Result<()> {
    match done % CHECKPOINT_STEP + batch >= CHECKPOINT_STEP {
        true => context.checkpoint("Frobenius map", done as u64, Some(total as u64)),
        false => Ok(()),
    }
}
