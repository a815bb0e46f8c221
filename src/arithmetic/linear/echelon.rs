//! Gaussian elimination, one row at a time, in terms of linear combinations of many rows.

use std::borrow::Cow;
use std::ops::Range;

use super::batch::{batch_size, for_each_tile};
use super::shares::{is_binary, share_count, share_vectors};
use crate::{AlgebraError, Entry, FieldBackend, MatrixBackend, Panels, Result};

/// Combinations start at a multiple of this column, which is a whole word of packed bits and a whole
/// cache line of bytes.
const COLUMN_STEP: usize = 64;

/// A growing basis in semi-echelon form. Columns past the `dimension` hold no pivots; they record
/// how each row was made.
///
/// Every pivot entry is −1, and the rows of one block are zero at each other's pivots. So a vector
/// shows its own coefficients for a whole block, and one combination reduces it. Equal blocks merge
/// like the digits of a binary counter, up to a largest size.
pub(crate) struct Echelon<'a, M: MatrixBackend> {
    backend: Cow<'a, M>,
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
        Self::on(Cow::Borrowed(backend), dimension, width, dimension)
    }

    /// One that owns its backend, and has room for only `capacity` rows.
    pub fn with_capacity(backend: M, dimension: usize, width: usize, capacity: usize) -> Self {
        Self::on(Cow::Owned(backend), dimension, width, capacity)
    }

    fn on(backend: Cow<'a, M>, dimension: usize, width: usize, capacity: usize) -> Self {
        // Merging costs half a block for each row, and each block a pass over every later vector.
        // The limits were measured on characteristic polynomials. Over GF(2) a pass unpacks its sum.
        let most = if is_binary(backend.field()) { 256 } else { 64 };
        let largest_block = (capacity / 8).next_power_of_two().clamp(16, most);
        Self {
            dimension,
            rows: backend.zero(capacity, width),
            pivots: Vec::with_capacity(capacity),
            is_pivot: vec![false; dimension],
            first_free: 0,
            blocks: Vec::with_capacity(capacity / largest_block + 8),
            largest_block,
            coefficients: vec![backend.field().zero(); largest_block],
            spare_row: vec![backend.field().zero(); width],
            backend,
        }
    }

    /// Rounds a number of columns up to whole cache lines, which kernels load and store the fastest.
    pub fn padded(columns: usize) -> usize {
        columns.next_multiple_of(Panels::<Entry<M>>::WIDTH / 4)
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

    /// Adds rows to each vector until it is zero at every pivot. Returns the rank.
    pub fn reduce_all(&mut self, vectors: &mut [impl AsMut<[Entry<M>]> + Send]) -> usize {
        if let [vector] = vectors {
            self.reduce(vector.as_mut(), 0);
            return self.rank();
        }
        let products = self.rank() * self.dimension;
        share_vectors(self.backend.field(), vectors, products, |_, share| {
            self.reduce_together(&self.blocks, share);
        });
        self.rank()
    }

    fn reduce_together(&self, blocks: &[Block], vectors: &mut [impl AsMut<[Entry<M>]>]) {
        let (backend, stride) = (&*self.backend, self.largest_block);
        let mut coefficients = vec![backend.field().zero(); stride * vectors.len()];
        for Block { rows, columns } in blocks {
            for (vector, coefficients) in vectors.iter_mut().zip(coefficients.chunks_mut(stride)) {
                gather(coefficients, vector.as_mut(), &self.pivots[rows.clone()]);
            }
            let block = (0..rows.len(), columns.clone());
            for_each_tile(backend.field(), vectors.len(), block, |k, terms, columns| {
                let corner = (rows.start + terms.start, columns.start);
                let (sum, terms) =
                    (&mut vectors[k].as_mut()[columns], &coefficients[k * stride..][terms]);
                backend.add_combination(sum, terms, &self.rows, corner);
            });
        }
    }

    /// The same for one vector, which is zero at the first `known` pivots already.
    pub fn reduce(&mut self, vector: &mut [Entry<M>], known: usize) {
        if known < self.rank() {
            for i in self.blocks.partition_point(|block| block.rows.end <= known)..self.blocks.len()
            {
                let Block { rows, columns } = self.blocks[i].clone();
                self.reduce_by(Block { rows: rows.start.max(known)..rows.end, columns }, vector);
            }
        }
    }

    /// [Reduces](Self::reduce) `vector`, which is zero from column `end` on. If it is independent,
    /// scales it, adds it to the basis and returns its pivot, the first column in which it is not zero.
    pub fn insert(&mut self, vector: &mut [Entry<M>], known: usize, end: usize) -> Option<usize> {
        self.reduce(vector, known);
        let field = self.backend.field();
        let pivot = (self.first_free..self.dimension).find(|&j| !field.is_zero(&vector[j]))?;
        let columns = pivot - pivot % COLUMN_STEP..Self::padded(end).min(vector.len());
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
        gather(coefficients, vector, &self.pivots[block.rows.clone()]);
        let corner = (block.rows.start, block.columns.start);
        self.backend.add_combination(&mut vector[block.columns], coefficients, &self.rows, corner);
    }

    fn push_block(&mut self, mut later: Block) {
        while later.rows.len() < self.largest_block
            && let Some(earlier) = self.blocks.pop_if(|top| top.rows.len() == later.rows.len())
        {
            match share_count(self.backend.field(), later.rows.len().pow(2) * later.columns.len()) {
                1 => self.clear(earlier.rows.clone(), &later),
                _ => self.clear_in_shares(earlier.rows.clone(), &later),
            }
            later.rows.start = earlier.rows.start;
            later.columns.start = later.columns.start.min(earlier.columns.start);
        }
        self.blocks.push(later);
    }

    /// Makes some rows of the basis zero at the pivots of a block.
    fn clear(&mut self, rows: Range<usize>, block: &Block) {
        let mut row = std::mem::take(&mut self.spare_row);
        for i in rows {
            self.backend.read_row(&self.rows, i, &mut row);
            self.reduce_by(block.clone(), &mut row);
            self.backend.write_row(&mut self.rows, i, &row);
        }
        self.spare_row = row;
    }

    /// The same, on copies, since threads cannot write to one matrix.
    fn clear_in_shares(&mut self, rows: Range<usize>, block: &Block) {
        let mut copies = vec![Vec::new(); rows.len()];
        let (field, products) = (self.backend.field(), block.rows.len() * block.columns.len());
        share_vectors(field, &mut copies, products, |first, share| {
            for (i, copy) in (rows.start + first..).zip(&mut *share) {
                copy.clone_from(&self.spare_row);
                self.backend.read_row(&self.rows, i, copy);
            }
            self.reduce_together(std::slice::from_ref(block), share);
        });
        rows.zip(copies).for_each(|(i, copy)| self.backend.write_row(&mut self.rows, i, &copy));
    }
}

#[inline]
fn gather<E: Clone>(coefficients: &mut [E], vector: &[E], pivots: &[usize]) {
    for (coefficient, &pivot) in coefficients.iter_mut().zip(pivots) {
        coefficient.clone_from(&vector[pivot]);
    }
}

/// Every row (u, w) has u = −w·matrix, so (eᵢ, 0) reduces to (0, row i of the inverse).
pub(crate) fn inverse<M: MatrixBackend>(backend: &M, matrix: &M::Matrix) -> Result<M::Matrix> {
    let (field, d) = (backend.field(), backend.dimension(matrix)?);
    let (mut echelon, batch) = (Echelon::new(backend, d, 2 * d), batch_size(field, d));
    let with_entry = |column: usize, entry| {
        let mut vector = vec![field.zero(); 2 * d];
        vector[column] = entry;
        vector
    };
    for first in (0..d).step_by(batch) {
        let augmented = |i| {
            let mut vector = with_entry(d + i, field.negate(&field.one()));
            backend.read_row(matrix, i, &mut vector[..d]);
            vector
        };
        let mut vectors: Vec<_> = (first..d).take(batch).map(augmented).collect();
        let known = echelon.reduce_all(&mut vectors);
        for (i, vector) in (first..).zip(&mut vectors) {
            echelon.insert(vector, known, d + i + 1).ok_or(AlgebraError::Singular)?;
        }
    }
    let mut inverse = backend.zero(d, d);
    for first in (0..d).step_by(batch) {
        let mut units: Vec<_> =
            (first..d).take(batch).map(|i| with_entry(i, field.one())).collect();
        echelon.reduce_all(&mut units);
        (first..)
            .zip(units)
            .for_each(|(i, vector)| backend.write_row(&mut inverse, i, &vector[d..]));
    }
    Ok(inverse)
}
