//! Partitions of points.

use crate::{Error, PermutationBackend, Point, Result};

/// Disjoint sets of points, such as the orbits or a block system. They need not cover all points.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Partition {
    /// The points, block after block.
    points: Vec<Point>,
    /// Where each block starts, and where the last one ends.
    starts: Vec<u32>,
    /// For each point below the degree, its block or `UNCOVERED`.
    blocks: Vec<u32>,
}

const UNCOVERED: u32 = u32::MAX;

impl Partition {
    /// Collects disjoint, non-empty sets of points below `degree`.
    ///
    /// # Errors
    /// If they are not such sets.
    pub fn new<B: AsRef<[Point]>>(
        degree: usize,
        blocks: impl IntoIterator<Item = B>,
    ) -> Result<Self> {
        let mut partition = Self::empty(degree);
        for block in blocks {
            let block = block.as_ref();
            if let Some(&point) = block.iter().find(|&&point| point as usize >= degree) {
                return Err(Error::PointOutOfRange { point, degree });
            }
            if block.is_empty() || !partition.push(block) {
                return Err(Error::Precondition("blocks must be disjoint and not empty"));
            }
        }
        Ok(partition)
    }

    pub(crate) fn empty(degree: usize) -> Self {
        Self { points: Vec::new(), starts: vec![0], blocks: vec![UNCOVERED; degree] }
    }

    /// All points in one block.
    pub(crate) fn whole(degree: usize) -> Self {
        Self {
            points: (0..degree as Point).collect(),
            starts: vec![0, degree as u32],
            blocks: vec![0; degree],
        }
    }

    /// Adds a block, and returns whether all its points were new.
    #[inline]
    pub(crate) fn push(&mut self, block: &[Point]) -> bool {
        let (index, mut all_new) = (self.len() as u32, true);
        for &point in block {
            all_new &= std::mem::replace(&mut self.blocks[point as usize], index) == UNCOVERED;
        }
        self.points.extend_from_slice(block);
        self.starts.push(self.points.len() as u32);
        all_new
    }

    /// The number of blocks.
    #[inline]
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// Whether there is no block.
    pub fn is_empty(&self) -> bool {
        self.points.is_empty()
    }

    /// The number of points that the blocks were chosen from.
    pub fn degree(&self) -> usize {
        self.blocks.len()
    }

    /// The points of the block with this index.
    ///
    /// # Panics
    /// Unless the index is below [`len`](Self::len).
    #[inline]
    pub fn block(&self, index: usize) -> &[Point] {
        &self.points[self.starts[index] as usize..self.starts[index + 1] as usize]
    }

    /// The blocks in order.
    pub fn blocks(&self) -> impl ExactSizeIterator<Item = &[Point]> {
        (0..self.len()).map(|index| self.block(index))
    }

    /// The index of the block that holds `point`.
    #[inline]
    pub fn block_of(&self, point: Point) -> Option<usize> {
        self.blocks.get(point as usize).filter(|&&index| index != UNCOVERED).map(|&i| i as usize)
    }

    /// All covered points, block after block.
    pub(crate) fn points(&self) -> &[Point] {
        &self.points
    }

    /// The image of a block, under an element that is known to permute them.
    #[inline]
    pub(crate) fn image_of<P: PermutationBackend>(
        &self,
        backend: &P,
        element: &P::Element,
        block: Point,
    ) -> Point {
        self.blocks
            [backend.image(element, self.points[self.starts[block as usize] as usize]) as usize]
    }

    /// [`induced`](Self::induced), for such an element.
    pub(crate) fn on_kept<P: PermutationBackend>(
        &self,
        backend: &P,
        element: &P::Element,
    ) -> Vec<Point> {
        (0..self.len() as Point).map(|block| self.image_of(backend, element, block)).collect()
    }

    /// The permutation of the blocks that `element` induces, if it maps blocks onto blocks.
    pub fn induced<P: PermutationBackend>(
        &self,
        backend: &P,
        element: &P::Element,
    ) -> Option<Vec<Point>> {
        let target = |&point: &Point| self.block_of(backend.image(element, point));
        let image = |block: &[Point]| {
            let index = target(&block[0])?;
            let fits = self.block(index).len() == block.len();
            (fits && block[1..].iter().all(|point| target(point) == Some(index)))
                .then_some(index as Point)
        };
        (self.degree() == backend.degree() && backend.check_element(element).is_ok())
            .then(|| self.blocks().map(image).collect())?
    }
}
