use groupsift::{FieldBackend, MatrixBackend, Panels};

use super::product::fill_product;

/// Matrices over any field backend, stored in [`Panels`]. They are as fast as its kernels.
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
    type Matrix = Panels<F::Element>;

    fn field(&self) -> &F {
        &self.field
    }

    fn zero(&self, rows: usize, columns: usize) -> Self::Matrix {
        Panels::new(rows, columns, self.field.zero())
    }

    fn shape(&self, matrix: &Self::Matrix) -> (usize, usize) {
        matrix.shape()
    }

    #[inline]
    fn read_row(&self, matrix: &Self::Matrix, row: usize, entries: &mut [F::Element]) {
        matrix.read_row(row, entries);
    }

    #[inline]
    fn write_row(&self, matrix: &mut Self::Matrix, row: usize, entries: &[F::Element]) {
        matrix.write_row(row, entries);
    }

    #[inline]
    fn add_combination(
        &self,
        sum: &mut [F::Element],
        coefficients: &[F::Element],
        matrix: &Self::Matrix,
        corner: (usize, usize),
    ) {
        matrix.add_combination(&self.field, sum, coefficients, corner);
    }

    fn product(&self, a: &Self::Matrix, b: &Self::Matrix) -> Self::Matrix {
        let mut product = self.zero(a.shape().0, b.shape().1);
        fill_product(&self.field, &mut product, a.shape().1, |columns, rows| {
            let (column, width) = (columns.start, columns.len());
            // A row that lies in one panel needs no copy, which counts in small dimensions.
            if let inner @ 1.. = a.shape().1
                && inner <= Panels::<F::Element>::WIDTH
            {
                let (right, stride) = (b.onward(0, column), b.stride());
                for (i, sum) in rows {
                    let coefficients = &a.onward(i, 0)[..inner];
                    self.field.add_combination(&mut sum[..width], coefficients, right, stride);
                }
                return;
            }
            let mut coefficients = vec![self.field.zero(); a.shape().1];
            for (i, sum) in rows {
                a.read_row(i, &mut coefficients);
                self.add_combination(&mut sum[..width], &coefficients, b, (0, column));
            }
        });
        product
    }
}
