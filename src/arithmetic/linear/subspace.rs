//! Subspaces in echelon form, and spinning.

use std::fmt;

use super::algebra::check_length;
use super::{Blocks, Echelon, LinearAlgebra};
use crate::{Context, Entry, FieldBackend, MatrixBackend, Result};

/// How many vectors are added between two checkpoints. More would delay an interruption, and fewer
/// would show in the time for short vectors.
const CHECKPOINT_STEP: usize = 16;

/// A subspace of the row vectors of some length d. Testing or adding a vector takes O(d²) field
/// operations, and uses working memory of its own: hence `&mut self`.
pub struct Subspace<'a, M: MatrixBackend> {
    matrices: &'a M,
    length: usize,
    echelon: Echelon<'a, M>,
}

impl<'a, M: MatrixBackend> Subspace<'a, M> {
    /// The zero subspace of the vectors of this length.
    pub fn new(matrices: &'a M, length: usize) -> Self {
        Self { matrices, length, echelon: Echelon::new(matrices, length, length) }
    }

    /// The span of the rows of a matrix.
    pub fn spanned_by(matrices: &'a M, rows: &M::Matrix) -> Self {
        let (count, length) = matrices.shape(rows);
        let mut span = Self::new(matrices, length);
        for i in 0..count {
            span.take(&mut matrices.row(rows, i));
        }
        span
    }

    /// The dimension.
    pub fn dimension(&self) -> usize {
        self.echelon.rank()
    }

    /// Whether it holds every vector.
    pub fn is_everything(&self) -> bool {
        self.dimension() == self.length
    }

    /// The columns in which the rows of the [`basis`](Self::basis) start.
    pub fn pivots(&self) -> Vec<usize> {
        let mut pivots = self.echelon.pivots().to_vec();
        pivots.sort_unstable();
        pivots
    }

    /// The basis in reduced row echelon form, which depends on the subspace alone.
    pub fn basis(&mut self) -> M::Matrix {
        let (field, pivots) = (self.matrices.field(), self.pivots());
        // A unit vector at a pivot differs from its reduction by the row of the reduced form.
        self.matrices.build(pivots.len(), self.length, |i, row| {
            row[pivots[i]] = field.negate(&field.one());
            self.echelon.reduce(row, 0);
            row[pivots[i]] = field.one();
        })
    }

    /// Whether it holds `vector`.
    ///
    /// # Errors
    /// [`AlgebraError::Shape`](crate::AlgebraError::Shape), for a vector of another length.
    pub fn contains(&mut self, vector: &[Entry<M>]) -> Result<bool> {
        check_length(vector.len(), self.length)?;
        let mut rest = vector.to_vec();
        self.echelon.reduce(&mut rest, 0);
        Ok(rest.iter().all(|entry| self.matrices.field().is_zero(entry)))
    }

    /// Adds `vector`, and returns whether that made the subspace larger.
    ///
    /// # Errors
    /// [`AlgebraError::Shape`](crate::AlgebraError::Shape), for a vector of another length.
    pub fn insert(&mut self, vector: &[Entry<M>]) -> Result<bool> {
        check_length(vector.len(), self.length)?;
        Ok(self.take(&mut vector.to_vec()))
    }

    /// [`insert`](Self::insert), which leaves in `vector` a multiple of what was new in it.
    pub(crate) fn take(&mut self, vector: &mut [Entry<M>]) -> bool {
        self.echelon.insert(vector, 0, self.length).is_some()
    }

    /// Adds `seed` and its images under all products of `generators`. If the subspace was invariant
    /// under them, it is so again. Each new dimension costs O(d²) for each generator.
    ///
    /// # Errors
    /// [`AlgebraError::Shape`](crate::AlgebraError::Shape), or an interruption.
    pub fn spin(
        &mut self,
        seed: &[Entry<M>],
        generators: &[M::Matrix],
        context: &Context,
    ) -> Result<()> {
        let (matrices, d) = (self.matrices, self.length);
        check_length(seed.len(), d)?;
        generators.iter().try_for_each(|g| matrices.check_shape(g, (d, d)))?;
        let mut seed = seed.to_vec();
        let mut waiting = if self.take(&mut seed) { vec![seed] } else { Vec::new() };
        // The latest vector goes first: it has the most leading zeros.
        while let Some(vector) = waiting.pop() {
            let first = vector.iter().position(|entry| !matrices.field().is_zero(entry));
            let first = first.unwrap_or(0);
            for g in generators {
                if self.is_everything() {
                    return Ok(());
                }
                let mut image = vec![matrices.field().zero(); d];
                matrices.add_combination(&mut image, &vector[first..], g, (first, 0));
                if self.take(&mut image) {
                    waiting.push(image);
                    if self.dimension().is_multiple_of(CHECKPOINT_STEP) {
                        context.checkpoint("spinning", self.dimension() as u64, Some(d as u64))?;
                    }
                }
            }
        }
        Ok(())
    }
}

impl<M: MatrixBackend> fmt::Debug for Subspace<'_, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Subspace(dimension {} of {})", self.dimension(), self.length)
    }
}
