use groupsift::{AlignedRows, FieldBackend, MatrixBackend};

use super::bands::for_each_panel;

/// Matrices over any field backend, row by row on cache lines. They are as fast as its kernels.
#[derive(Clone, Debug)]
pub struct Dense<F> {
    field: F,
}

impl<F: FieldBackend> Dense<F> {
    /// The matrices over `field`.
    pub fn new(field: F) -> Self {
        Self { field }
    }
}

impl<F: FieldBackend> MatrixBackend for Dense<F> {
    type Field = F;
    type Matrix = AlignedRows<F::Element>;

    fn field(&self) -> &F {
        &self.field
    }

    fn zero(&self, rows: usize, columns: usize) -> Self::Matrix {
        AlignedRows::new(rows, columns, self.field.zero())
    }

    fn shape(&self, matrix: &Self::Matrix) -> (usize, usize) {
        matrix.shape()
    }

    #[inline]
    fn read_row(&self, matrix: &Self::Matrix, row: usize, entries: &mut [F::Element]) {
        entries.clone_from_slice(matrix.row(row));
    }

    #[inline]
    fn write_row(&self, matrix: &mut Self::Matrix, row: usize, entries: &[F::Element]) {
        matrix.row_mut(row).clone_from_slice(entries);
    }

    #[inline]
    fn add_combination(
        &self,
        sum: &mut [F::Element],
        coefficients: &[F::Element],
        matrix: &Self::Matrix,
        (row, column): (usize, usize),
    ) {
        self.field.add_combination(sum, coefficients, matrix.onward(row, column), matrix.stride());
    }

    fn product(&self, a: &Self::Matrix, b: &Self::Matrix) -> Self::Matrix {
        let mut product = self.zero(a.shape().0, b.shape().1);
        for_each_panel(&mut product, a.shape().1, |i, inner, sum| {
            self.add_combination(sum, &a.row(i)[inner.clone()], b, (inner.start, 0));
        });
        product
    }
}
