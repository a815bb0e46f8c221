use groupsift::{MatrixBackend, Panels};

use super::product::fill_product;
use crate::field::BinaryField;
use crate::kernels::algebra::BitRows;

/// The words in one row of a panel.
const WORDS: usize = Panels::<u64>::WIDTH;
/// The columns of a panel, at 64 entries to a word.
const COLUMNS: usize = 64 * WORDS;

/// Matrices over GF(2), with 64 entries to a word.
#[derive(Clone, Copy, Debug, Default)]
pub struct Packed {
    field: BinaryField,
}

/// A matrix of the backend [`Packed`].
#[derive(Clone, Debug, PartialEq)]
pub struct BitMatrix {
    /// Bits past the last column are 0.
    words: Panels<u64>,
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
        BitMatrix { words: Panels::new(rows, columns.div_ceil(64), 0), columns }
    }

    fn shape(&self, matrix: &BitMatrix) -> (usize, usize) {
        (matrix.words.shape().0, matrix.columns)
    }

    fn read_row(&self, matrix: &BitMatrix, row: usize, entries: &mut [u8]) {
        entries.fill(0);
        for (k, part) in entries.chunks_mut(COLUMNS).enumerate() {
            self.field.machine.add_unpacked(part, matrix.words.onward(row, k * WORDS), 0);
        }
    }

    fn write_row(&self, matrix: &mut BitMatrix, row: usize, entries: &[u8]) {
        for (k, part) in entries[..matrix.columns].chunks(COLUMNS).enumerate() {
            self.field.machine.pack(matrix.words.onward_mut(row, k * WORDS), part);
        }
    }

    fn add_combination(
        &self,
        mut sum: &mut [u8],
        coefficients: &[u8],
        matrix: &BitMatrix,
        (row, mut column): (usize, usize),
    ) {
        while !sum.is_empty() {
            let (skip, len) = (column % 64, sum.len().min(COLUMNS - column % COLUMNS));
            let Some(part) = sum.split_off_mut(..len) else { break };
            let words = &mut [0; WORDS][..(skip + part.len()).div_ceil(64)];
            self.add_rows(words, coefficients, matrix, (row, column / 64));
            self.field.machine.add_unpacked(part, words, skip);
            column += part.len();
        }
    }

    fn product(&self, a: &BitMatrix, b: &BitMatrix) -> BitMatrix {
        let mut product = self.zero(self.shape(a).0, b.columns);
        if a.columns.max(b.columns) <= 64 && a.columns.min(b.columns) > 0 {
            // With one word to a row, unpacking it would cost more than the sums.
            let (right, stride) = (b.words.onward(0, 0), b.words.stride());
            for i in 0..self.shape(a).0 {
                let (mut selected, mut sum) = (a.words.onward(i, 0)[0], 0);
                while selected != 0 {
                    sum ^= right[selected.trailing_zeros() as usize * stride];
                    selected &= selected - 1;
                }
                product.words.onward_mut(i, 0)[0] = sum;
            }
            return product;
        }
        fill_product(&self.field, &mut product.words, a.columns, |words, rows| {
            let mut selected = vec![0; a.columns];
            for (i, sum) in rows {
                self.read_row(a, i, &mut selected);
                self.add_rows(&mut sum[..words.len()], &selected, b, (0, words.start));
            }
        });
        product
    }
}
