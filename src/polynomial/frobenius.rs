//! The map a ↦ a^q on residues, where q is the size of the field.

use std::borrow::Cow;

use super::{Over, Residues};
use crate::{Context, FieldBackend, Panels, Result};

/// Rows of the matrix between two checkpoints.
const CHECKPOINT_STEP: usize = 32;

/// Residues, with the Frobenius map. That is linear, so its matrix is stored, except over GF(2),
/// where a square is cheaper.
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
        let overflowing = usize::try_from(&q).unwrap_or(usize::MAX);
        if overflowing == 2 {
            return Ok(Self { residues, matrix: None });
        }
        // Multiplying by x^q shifts the low coefficients; a table takes care of the others.
        let table = match overflowing <= n {
            true => residues.overflow_table(overflowing),
            false => Cow::Owned(residues.shift_table(&residues.power(&ring.variable(), &q).0, n)),
        };
        let shifted = n.saturating_sub(overflowing);
        let mut matrix = Panels::new(n, n, field.zero());
        let (mut row, mut next) = (ring.padded(&[field.one()], n), ring.zeros(n));
        for i in 0..n {
            if i % CHECKPOINT_STEP == CHECKPOINT_STEP - 1 {
                context.checkpoint("Frobenius map", i as u64, Some(n as u64))?;
            }
            matrix.write_row(i, &row);
            next[..n - shifted].fill(field.zero());
            next[n - shifted..].clone_from_slice(&row[..shifted]);
            table.add_combination(field, &mut next, &row[shifted..], (0, 0));
            std::mem::swap(&mut row, &mut next);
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
        let table = residues.overflow_table(dropped);
        let mut matrix = Panels::new(m, m, field.zero());
        let mut row = residues.ring().zeros(m + dropped);
        for i in 0..m {
            if i % CHECKPOINT_STEP == CHECKPOINT_STEP - 1 {
                context.checkpoint("Frobenius map", i as u64, Some(m as u64))?;
            }
            whole.read_row(i, &mut row);
            let (low, high) = row.split_at_mut(m);
            table.add_combination(field, low, high, (0, 0));
            matrix.write_row(i, low);
        }
        Ok(Self { residues, matrix: Some(matrix) })
    }

    /// Returns a^q for a residue a.
    pub fn apply(&self, a: &Over<F>) -> Over<F> {
        let Some(matrix) = &self.matrix else { return self.residues.multiply(a, a) };
        let ring = self.residues.ring();
        let mut image = ring.zeros(matrix.shape().1);
        matrix.add_combination(ring.field, &mut image, &a.0, (0, 0));
        ring.polynomial(image)
    }
}
