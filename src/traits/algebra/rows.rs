use std::fmt;

const CACHE_LINE: usize = 64;

/// A table whose rows start on cache lines, as the slice kernels of a
/// [`FieldBackend`](crate::FieldBackend) like them.
pub struct AlignedRows<E> {
    storage: Vec<E>,
    start: usize,
    stride: usize,
    shape: (usize, usize),
}

impl<E: Clone> AlignedRows<E> {
    /// A table with every entry equal to `fill`.
    pub fn new(rows: usize, columns: usize, fill: E) -> Self {
        let line = (CACHE_LINE / size_of::<E>().max(1)).max(1);
        // An odd number of lines keeps a column from crowding into a few cache sets.
        let lines = columns.div_ceil(line);
        let stride = line * if lines < 4 { lines } else { lines | 1 };
        let storage = vec![fill; rows * stride + line];
        let start = storage.as_ptr().align_offset(CACHE_LINE).min(line);
        Self { storage, start, stride, shape: (rows, columns) }
    }
}

impl<E> AlignedRows<E> {
    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        self.shape
    }

    /// The distance between the starts of two rows.
    pub fn stride(&self) -> usize {
        self.stride
    }

    /// Row i.
    #[inline]
    pub fn row(&self, i: usize) -> &[E] {
        &self.onward(i, 0)[..self.shape.1]
    }

    /// Row i, to be changed.
    #[inline]
    pub fn row_mut(&mut self, i: usize) -> &mut [E] {
        &mut self.storage[self.start + i * self.stride..][..self.shape.1]
    }

    /// The storage from the given entry to the end, padding included.
    #[inline]
    pub fn onward(&self, row: usize, column: usize) -> &[E] {
        &self.storage[self.start + row * self.stride + column..]
    }

    /// The storage of all rows, each padded to the stride.
    pub fn padded_mut(&mut self) -> &mut [E] {
        &mut self.storage[self.start..][..self.shape.0 * self.stride]
    }

    fn rows(&self) -> impl Iterator<Item = &[E]> {
        (0..self.shape.0).map(|i| self.row(i))
    }
}

impl<E: Clone> Clone for AlignedRows<E> {
    // A copy of the storage would lie at another address, and lose the alignment.
    fn clone(&self) -> Self {
        let mut copy = Self::new(self.shape.0, self.shape.1, self.storage[0].clone());
        self.rows().enumerate().for_each(|(i, row)| copy.row_mut(i).clone_from_slice(row));
        copy
    }
}

impl<E: PartialEq> PartialEq for AlignedRows<E> {
    fn eq(&self, other: &Self) -> bool {
        self.shape == other.shape && self.rows().eq(other.rows())
    }
}

impl<E: fmt::Debug> fmt::Debug for AlignedRows<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.rows()).finish()
    }
}
