use groupsift::{AlignedRows, MatrixBackend};

use super::bands::for_each_panel;
use crate::field::BinaryField;
use crate::kernels::algebra::BitRows;

/// The words of a combination that are summed on the stack before they are unpacked.
const STRIP: usize = 32;

/// Matrices over GF(2), with 64 entries to a word.
#[derive(Clone, Copy, Debug, Default)]
pub struct Packed {
    field: BinaryField,
}

/// A matrix of the backend [`Packed`].
#[derive(Clone, Debug, PartialEq)]
pub struct BitMatrix {
    /// Bits past the last column are 0.
    words: AlignedRows<u64>,
    columns: usize,
}

impl Packed {
    /// The matrices over GF(2).
    pub fn new() -> Self {
        Self::default()
    }

    fn add_rows(
        &self,
        sum: &mut [u64],
        selected: &[u8],
        matrix: &BitMatrix,
        corner: (usize, usize),
    ) {
        let rows = matrix.words.onward(corner.0, corner.1);
        self.field.machine.combine(BitRows, sum, selected, rows, matrix.words.stride());
    }
}

impl MatrixBackend for Packed {
    type Field = BinaryField;
    type Matrix = BitMatrix;

    fn field(&self) -> &BinaryField {
        &self.field
    }

    fn zero(&self, rows: usize, columns: usize) -> BitMatrix {
        BitMatrix { words: AlignedRows::new(rows, columns.div_ceil(64), 0), columns }
    }

    fn shape(&self, matrix: &BitMatrix) -> (usize, usize) {
        (matrix.words.shape().0, matrix.columns)
    }

    fn read_row(&self, matrix: &BitMatrix, row: usize, entries: &mut [u8]) {
        entries.fill(0);
        self.field.machine.add_unpacked(entries, matrix.words.row(row), 0);
    }

    fn write_row(&self, matrix: &mut BitMatrix, row: usize, entries: &[u8]) {
        self.field.machine.pack(matrix.words.row_mut(row), &entries[..matrix.columns]);
    }

    fn add_combination(
        &self,
        mut sum: &mut [u8],
        coefficients: &[u8],
        matrix: &BitMatrix,
        (row, mut column): (usize, usize),
    ) {
        while !sum.is_empty() {
            let (skip, part);
            skip = column % 64;
            (part, sum) = sum.split_at_mut(sum.len().min(64 * STRIP - skip));
            let words = &mut [0; STRIP][..(skip + part.len()).div_ceil(64)];
            self.add_rows(words, coefficients, matrix, (row, column / 64));
            self.field.machine.add_unpacked(part, words, skip);
            column += part.len();
        }
    }

    fn product(&self, a: &BitMatrix, b: &BitMatrix) -> BitMatrix {
        const GROUP: usize = 1024;
        let mut product = self.zero(self.shape(a).0, b.columns);
        for_each_panel(&mut product.words, a.columns, |i, inner, sum| {
            for first in inner.clone().step_by(GROUP) {
                let selected = &mut [0; GROUP][..GROUP.min(inner.end - first)];
                self.field.machine.add_unpacked(selected, a.words.row(i), first);
                self.add_rows(sum, selected, b, (first, 0));
            }
        });
        product
    }
}
