use crate::{CycleTally, CycleType, Error, GroupBackend, Invariant, Result, Scratch};

/// A point. Points count from 0.
pub type Point = u32;

/// A group backend whose elements act on the points `0..degree`.
///
/// Only [`degree`](Self::degree) and [`image`](Self::image) are required, so elements need not
/// store their images. The other methods are bulk forms that a fast backend overrides.
pub trait PermutationBackend: GroupBackend {
    /// The number of points.
    fn degree(&self) -> usize;

    /// Returns the image of `point`, which is below the degree.
    fn image(&self, element: &Self::Element, point: Point) -> Point;

    /// Replaces each of `points` by its image.
    fn map_points(&self, element: &Self::Element, points: &mut [Point]) {
        for point in points {
            *point = self.image(element, *point);
        }
    }

    /// Returns the images of all points, in order.
    fn images(&self, element: &Self::Element) -> Vec<Point> {
        (0..self.degree() as Point).map(|point| self.image(element, point)).collect()
    }

    /// Returns the least point that `element` moves.
    fn first_moved_point(&self, element: &Self::Element) -> Option<Point> {
        // Most elements move an early point, and a compact one can be told from 1 without a scan.
        const EARLY: Point = 64;
        let (degree, moves) = (self.degree() as Point, |&x: &Point| self.image(element, x) != x);
        (0..degree.min(EARLY)).find(moves).or_else(|| {
            let may_move_more = degree > EARLY && *element != self.identity();
            may_move_more.then(|| (EARLY..degree).find(moves))?
        })
    }

    /// About how many images could be looked up in the time of one product. Drivers weigh their
    /// methods by it. The default is the degree, unless elements own no memory.
    fn product_cost(&self) -> usize {
        /// The cost, in operations, that is assumed for a product of elements that own no memory. Such
        /// an element fits in a few vector registers, so its product costs far less than a lookup for
        /// each point.
        const COMPACT: usize = 16;
        if std::mem::needs_drop::<Self::Element>() { self.degree() } else { COMPACT }
    }

    /// Returns the points that `element` moves, in ascending order.
    fn moved_points(&self, element: &Self::Element) -> Vec<Point> {
        (0..self.degree() as Point).filter(|&point| self.image(element, point) != point).collect()
    }

    /// Adds each cycle of `element` to `tally`, fixed points included.
    fn count_cycles(&self, element: &Self::Element, tally: &mut CycleTally, scratch: &mut Scratch) {
        let seen = scratch.zeroed(self.degree().div_ceil(64));
        tally.walk_unseen_cycles(self.degree(), seen, |point| self.image(element, point));
    }

    /// Returns the cycle type of `element`.
    fn cycle_type(&self, element: &Self::Element) -> CycleType {
        let mut result = CycleType::default();
        result.measure(self, element, &mut Scratch::default());
        result
    }
}

/// A permutation backend that can hold any permutation of its points, and of fewer points.
///
/// Induced actions need this, and so do the drivers that recurse through them.
pub trait FromImages: PermutationBackend {
    /// Returns the same kind of backend on `degree` points, at most as many as `self` has.
    fn with_degree(&self, degree: usize) -> Self;

    /// Builds the element with these images, which the caller knows to be a permutation of
    /// `0..degree`.
    ///
    /// # Panics
    /// Anything else may panic here, or give meaningless answers later.
    fn element_unchecked(&self, images: Vec<Point>) -> Self::Element;

    /// Builds the element with these images, after checking them.
    ///
    /// # Errors
    /// Those of [`check_images`].
    fn element(&self, images: Vec<Point>) -> Result<Self::Element> {
        check_images(self.degree(), &images)?;
        Ok(self.element_unchecked(images))
    }

    /// Copies elements of another backend of the same degree, such as an implicit one.
    ///
    /// # Errors
    /// If the degrees differ, or `source` refuses an element.
    fn import<Q: PermutationBackend>(
        &self,
        source: &Q,
        elements: &[Q::Element],
    ) -> Result<Vec<Self::Element>> {
        super::check_elements(source, elements)?;
        elements.iter().map(|element| self.element(source.images(element))).collect()
    }
}

/// Checks that `images` is a permutation of `0..degree`.
///
/// # Errors
/// [`Error::DegreeMismatch`], [`Error::PointOutOfRange`] or [`Error::RepeatedImage`].
pub fn check_images(degree: usize, images: &[Point]) -> Result<()> {
    if images.len() != degree {
        return Err(Error::DegreeMismatch { expected: degree as u64, found: images.len() as u64 });
    }
    let mut seen = vec![0u64; degree.div_ceil(64)];
    for &point in images {
        if point as usize >= degree {
            return Err(Error::PointOutOfRange { point, degree });
        }
        let (word, bit) = (&mut seen[point as usize / 64], 1 << (point % 64));
        if *word & bit != 0 {
            return Err(Error::RepeatedImage { point });
        }
        *word |= bit;
    }
    Ok(())
}

impl<P: PermutationBackend> Invariant<P> for CycleType {
    fn measure(&mut self, backend: &P, element: &P::Element, scratch: &mut Scratch) {
        self.recount(|tally| backend.count_cycles(element, tally, scratch));
    }
}
