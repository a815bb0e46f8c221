//! Gaussian elimination, one row at a time, in terms of linear combinations of many rows.

use std::ops::Range;

use crate::{AlgebraError, Entry, FieldBackend, MatrixBackend, Result};

/// Combinations start at a multiple of this column, which suits packed and aligned rows.
const COLUMN_STEP: usize = 64;

/// A growing basis in semi-echelon form. Columns past the `dimension` hold no pivots; they record
/// how each row was made.
///
/// Every pivot entry is −1, and the rows of one block are zero at each other's pivots. So a vector
/// shows its own coefficients for a whole block, and one combination reduces it. Equal blocks merge
/// like the digits of a binary counter, up to a largest size.
pub(crate) struct Echelon<'a, M: MatrixBackend> {
    backend: &'a M,
    dimension: usize,
    rows: M::Matrix,
    pivots: Vec<usize>,
    is_pivot: Vec<bool>,
    first_free: usize,
    blocks: Vec<Block>,
    largest_block: usize,
    coefficients: Vec<Entry<M>>,
    spare_row: Vec<Entry<M>>,
}

/// Consecutive rows, and the columns outside which they are zero.
#[derive(Clone)]
struct Block {
    rows: Range<usize>,
    columns: Range<usize>,
}

impl<'a, M: MatrixBackend> Echelon<'a, M> {
    pub fn new(backend: &'a M, dimension: usize, width: usize) -> Self {
        // Merging costs half a block for each row, and each block a pass over every later vector.
        let largest_block = (dimension / 8).next_power_of_two().clamp(16, 256);
        Self {
            backend,
            dimension,
            rows: backend.zero(dimension, width),
            pivots: Vec::with_capacity(dimension),
            is_pivot: vec![false; dimension],
            first_free: 0,
            blocks: Vec::with_capacity(dimension / largest_block + 8),
            largest_block,
            coefficients: vec![backend.field().zero(); largest_block],
            spare_row: vec![backend.field().zero(); width],
        }
    }

    pub fn rank(&self) -> usize {
        self.pivots.len()
    }

    /// The least column that holds no pivot.
    pub fn first_free(&self) -> usize {
        self.first_free
    }

    /// The pivot columns, in the order of their rows.
    pub fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    /// Adds rows to `vector` until it is zero at every pivot.
    pub fn reduce(&mut self, vector: &mut [Entry<M>]) {
        for i in 0..self.blocks.len() {
            self.reduce_by(self.blocks[i].clone(), vector);
        }
    }

    /// Reduces `vector`, which is zero from column `end` on. If it is independent, scales it, adds
    /// it to the basis and returns its pivot, the first column in which it is not zero.
    pub fn insert(&mut self, vector: &mut [Entry<M>], end: usize) -> Option<usize> {
        self.reduce(vector);
        let field = self.backend.field();
        let pivot = (self.first_free..self.dimension).find(|&j| !field.is_zero(&vector[j]))?;
        let columns = pivot - pivot % COLUMN_STEP..end;
        let factor = field.negate(&field.invert(&vector[pivot]));
        field.scale(&mut vector[columns.clone()], &factor);

        let row = self.rank();
        self.backend.write_row(&mut self.rows, row, vector);
        self.pivots.push(pivot);
        self.is_pivot[pivot] = true;
        while self.is_pivot.get(self.first_free) == Some(&true) {
            self.first_free += 1;
        }
        self.push_block(Block { rows: row..row + 1, columns });
        Some(pivot)
    }

    #[inline]
    fn reduce_by(&mut self, block: Block, vector: &mut [Entry<M>]) {
        let coefficients = &mut self.coefficients[..block.rows.len()];
        for (coefficient, &pivot) in coefficients.iter_mut().zip(&self.pivots[block.rows.clone()]) {
            coefficient.clone_from(&vector[pivot]);
        }
        let corner = (block.rows.start, block.columns.start);
        self.backend.add_combination(&mut vector[block.columns], coefficients, &self.rows, corner);
    }

    fn push_block(&mut self, mut later: Block) {
        let mut row = std::mem::take(&mut self.spare_row);
        while later.rows.len() < self.largest_block
            && let Some(earlier) = self.blocks.pop_if(|top| top.rows.len() == later.rows.len())
        {
            for i in earlier.rows.clone() {
                self.backend.read_row(&self.rows, i, &mut row);
                self.reduce_by(later.clone(), &mut row);
                self.backend.write_row(&mut self.rows, i, &row);
            }
            later.rows.start = earlier.rows.start;
            later.columns.start = later.columns.start.min(earlier.columns.start);
        }
        self.spare_row = row;
        self.blocks.push(later);
    }
}

pub(super) fn inverse<M: MatrixBackend>(backend: &M, matrix: &M::Matrix) -> Result<M::Matrix> {
    let (field, d) = (backend.field(), backend.dimension(matrix)?);
    let mut echelon = Echelon::new(backend, d, 2 * d);
    let mut vector = vec![field.zero(); 2 * d];
    // Every row (u, w) has u = −w·matrix, so (eᵢ, 0) reduces to (0, row i of the inverse).
    for i in 0..d {
        vector.fill(field.zero());
        backend.read_row(matrix, i, &mut vector[..d]);
        vector[d + i] = field.negate(&field.one());
        echelon.insert(&mut vector, d + i + 1).ok_or(AlgebraError::Singular)?;
    }
    Ok(backend.build(d, d, |i, row| {
        vector.fill(field.zero());
        vector[i] = field.one();
        echelon.reduce(&mut vector);
        row.clone_from_slice(&vector[d..]);
    }))
}
