//! Rank, nullspace, determinant and solving.

use std::fmt;

use super::{Blocks, Echelon, Subspace};
use crate::{AlgebraError, Entry, Error, FieldBackend, MatrixBackend, Result};

/// Rows of a transpose that are filled together, so that each cache line is read once. So many entries
/// fill a line of 64 bytes if each takes two or more.
const STRIP: usize = 32;

/// Linear algebra, which every [`MatrixBackend`] has. On d × d matrices, each method that eliminates
/// takes O(d³) field operations.
pub trait LinearAlgebra: MatrixBackend {
    /// Builds the matrix with these rows.
    ///
    /// # Errors
    /// [`AlgebraError::Shape`], if their lengths differ.
    fn with_rows(&self, rows: &[impl AsRef<[Entry<Self>]>]) -> Result<Self::Matrix> {
        let columns = rows.first().map_or(0, |row| row.as_ref().len());
        rows.iter().try_for_each(|row| check_length(row.as_ref().len(), columns))?;
        Ok(self.stack(rows, columns))
    }

    /// Returns the transpose.
    fn transpose(&self, matrix: &Self::Matrix) -> Self::Matrix {
        let ((rows, columns), entries) = (self.shape(matrix), self.entries(matrix));
        let mut transpose = self.zero(columns, rows);
        let mut strip = vec![self.field().zero(); STRIP.min(columns) * rows];
        for first in (0..columns).step_by(STRIP) {
            let width = STRIP.min(columns - first);
            for (i, row) in entries.chunks(columns).enumerate() {
                for (j, entry) in row[first..][..width].iter().enumerate() {
                    strip[j * rows + i].clone_from(entry);
                }
            }
            for j in 0..width {
                self.write_row(&mut transpose, first + j, &strip[j * rows..][..rows]);
            }
        }
        transpose
    }

    /// Returns the rank.
    fn rank(&self, matrix: &Self::Matrix) -> usize {
        Subspace::spanned_by(self, matrix).dimension()
    }

    /// Returns a matrix whose rows are a basis of the vectors v with v·`matrix` = 0.
    fn nullspace(&self, matrix: &Self::Matrix) -> Self::Matrix {
        let mut relations = Vec::new();
        eliminate(self, matrix, |relation| relations.push(relation.to_vec()));
        self.stack(&relations, self.shape(matrix).0)
    }

    /// Returns the determinant.
    ///
    /// # Errors
    /// [`AlgebraError::NotSquare`].
    fn determinant(&self, matrix: &Self::Matrix) -> Result<Entry<Self>> {
        let (field, d) = (self.field(), self.dimension(matrix)?);
        let (mut echelon, mut determinant) = (Echelon::new(self, d, d), field.one());
        for i in 0..d {
            let mut row = self.row(matrix, i);
            echelon.reduce(&mut row, 0);
            let Some(pivot) = row.iter().position(|entry| !field.is_zero(entry)) else {
                return Ok(field.zero());
            };
            determinant = field.multiply(&determinant, &row[pivot]);
            if echelon.pivots().iter().filter(|&&earlier| earlier > pivot).count() % 2 == 1 {
                determinant = field.negate(&determinant);
            }
            echelon.insert(&mut row, i, d);
        }
        Ok(determinant)
    }

    /// Returns some x with xa = b, if there is one.
    ///
    /// # Errors
    /// [`AlgebraError::Shape`], unless a and b have equally many columns.
    fn solve(&self, a: &Self::Matrix, b: &Self::Matrix) -> Result<Option<Self::Matrix>> {
        let (field, (unknowns, columns), count) = (self.field(), self.shape(a), self.shape(b).0);
        self.check_shape(b, (count, columns))?;
        let (mut echelon, mut solution) = (eliminate(self, a, |_| {}), self.zero(count, unknowns));
        for i in 0..count {
            let mut row = self.row(b, i);
            field.scale(&mut row, &field.negate(&field.one()));
            row.resize(columns + unknowns, field.zero());
            echelon.reduce(&mut row, 0);
            if !row[..columns].iter().all(|entry| field.is_zero(entry)) {
                return Ok(None);
            }
            self.write_row(&mut solution, i, &row[columns..]);
        }
        Ok(Some(solution))
    }

    /// Prints the codes of the entries in aligned columns, one row a line.
    fn display(&self, matrix: &Self::Matrix) -> impl fmt::Display {
        let code = |entry| self.field().encode(entry).to_string();
        let entries = self.entries(matrix);
        let codes: Vec<String> = entries.iter().map(code).collect();
        let width = codes.iter().map(String::len).max().unwrap_or(0);
        let line = |row: &[String]| {
            row.iter().map(|code| format!("{code:>width$}")).collect::<Vec<_>>().join(" ")
        };
        codes.chunks(self.shape(matrix).1.max(1)).map(line).collect::<Vec<_>>().join("\n")
    }

    /// Succeeds if the matrix has these numbers of rows and columns.
    ///
    /// # Errors
    /// [`AlgebraError::Shape`].
    fn check_shape(&self, matrix: &Self::Matrix, expected: (usize, usize)) -> Result<()> {
        match self.shape(matrix) {
            found if found == expected => Ok(()),
            found => Err(AlgebraError::Shape { expected, found }.into()),
        }
    }

    /// Returns the dimension of some square matrices.
    ///
    /// # Errors
    /// If there are none, or they are not square matrices of one positive dimension.
    fn common_dimension(&self, matrices: &[Self::Matrix]) -> Result<usize> {
        let first = matrices.first().ok_or(Error::Precondition("there are no matrices"))?;
        let d = self.dimension(first)?;
        if d == 0 {
            return Err(Error::Precondition("the matrices have dimension 0"));
        }
        matrices.iter().try_for_each(|matrix| self.check_shape(matrix, (d, d)))?;
        Ok(d)
    }
}

impl<M: MatrixBackend> LinearAlgebra for M {}

pub(super) fn check_length(found: usize, expected: usize) -> Result<()> {
    match found == expected {
        true => Ok(()),
        false => Err(AlgebraError::Shape { expected: (1, expected), found: (1, found) }.into()),
    }
}

/// An echelon form whose rows are (w·`matrix`, w). Each row of the matrix that depends on the
/// earlier ones gives a w with w·`matrix` = 0.
fn eliminate<'a, M: MatrixBackend>(
    backend: &'a M,
    matrix: &M::Matrix,
    mut on_relation: impl FnMut(&[Entry<M>]),
) -> Echelon<'a, M> {
    let (field, (rows, columns)) = (backend.field(), backend.shape(matrix));
    let mut echelon = Echelon::new(backend, columns, columns + rows);
    let mut row = vec![field.zero(); columns + rows];
    for i in 0..rows {
        row.fill(field.zero());
        backend.read_row(matrix, i, &mut row[..columns]);
        row[columns + i] = field.one();
        if echelon.insert(&mut row, 0, columns + i + 1).is_none() {
            on_relation(&row[columns..]);
        }
    }
    echelon
}
