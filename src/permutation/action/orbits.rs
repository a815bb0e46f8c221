//! Orbits by breadth-first search.

use std::ops::Range;

use super::{Classes, Partition};
use crate::traits::check_elements;
use crate::{PermutationBackend, Point};

/// The points that a search has reached, in order.
#[derive(Clone, Debug)]
pub(crate) struct Reach {
    points: Vec<Point>,
    seen: Vec<u64>,
}

impl Reach {
    /// How many points are mapped together, with no branch on the result, so that their cache misses
    /// overlap. They take 4 KiB, and so stay in the first-level cache.
    const BATCH: usize = 1024;
    /// The same for a long run of points. It is enough for a dense backend to share between threads.
    const LONG_BATCH: usize = 1 << 18;

    pub fn new(degree: usize) -> Self {
        Self { points: Vec::new(), seen: vec![0; degree.div_ceil(64)] }
    }

    pub fn points(&self) -> &[Point] {
        &self.points
    }

    pub fn len(&self) -> usize {
        self.points.len()
    }

    #[inline]
    pub fn contains(&self, point: Point) -> bool {
        self.seen[point as usize / 64] >> (point % 64) & 1 == 1
    }

    /// Adds a point that has not been reached.
    #[inline]
    pub fn push(&mut self, point: Point) {
        self.seen[point as usize / 64] |= 1 << (point % 64);
        self.points.push(point);
    }

    pub fn clear(&mut self) {
        self.points.clear();
        self.seen.fill(0);
    }

    /// Overwrites `list` by the points of `range` that have not been reached. The range starts at a
    /// multiple of 64.
    pub fn list_unreached(&self, range: Range<usize>, list: &mut Vec<Point>) {
        list.clear();
        for first in range.clone().step_by(64) {
            let mut bits = !self.seen[first / 64] & u64::MAX >> (64 - (range.end - first).min(64));
            while bits != 0 {
                list.push(first as Point + bits.trailing_zeros());
                bits &= bits - 1;
            }
        }
    }

    /// Appends the new ones among the images of the points at these positions.
    #[inline]
    pub fn push_images<P: PermutationBackend>(
        &mut self,
        backend: &P,
        element: &P::Element,
        positions: Range<usize>,
    ) {
        let batch = if positions.len() < Self::LONG_BATCH { Self::BATCH } else { Self::LONG_BATCH };
        for start in positions.clone().step_by(batch) {
            let known = self.points.len();
            self.points.extend_from_within(start..positions.end.min(start + batch));
            let images = &mut self.points[known..];
            backend.map_points(element, images);
            let mut kept = 0;
            for i in 0..images.len() {
                let point = images[i];
                let word = &mut self.seen[point as usize / 64];
                images[kept] = point;
                kept += (!*word >> (point % 64) & 1) as usize;
                *word |= 1 << (point % 64);
            }
            self.points.truncate(known + kept);
        }
    }

    /// Adds the orbit of a point that has not been reached, and returns it.
    pub fn push_orbit<'g, P: PermutationBackend<Element: 'g>>(
        &mut self,
        backend: &P,
        generators: impl IntoIterator<Item = &'g P::Element> + Clone,
        point: Point,
    ) -> &[Point] {
        let start = self.len();
        self.push(point);
        self.explore(backend, generators, start, backend.degree());
        &self.points[start..]
    }

    /// Follows the points from position `done` on, until none is left or `enough` are reached.
    /// Returns the position to go on from.
    pub fn explore<'g, P: PermutationBackend<Element: 'g>>(
        &mut self,
        backend: &P,
        generators: impl IntoIterator<Item = &'g P::Element> + Clone,
        mut done: usize,
        enough: usize,
    ) -> usize {
        while done < self.len() && self.len() < enough {
            let batch = done..self.len().min(done + Self::BATCH);
            for generator in generators.clone() {
                self.push_images(backend, generator, batch.clone());
            }
            done = batch.end;
        }
        done
    }

    pub fn into_points(self) -> Vec<Point> {
        self.points
    }
}

/// With more generators than this, orbits are found by merging classes in one pass over each generator.
/// A search of short orbits would fetch every generator from memory again and again. With few
/// generators the search is quicker, since a step of it costs less than a merge.
const MANY_GENERATORS: usize = 32;

/// The orbit of a point below the degree.
pub(crate) fn orbit<P: PermutationBackend>(
    backend: &P,
    generators: &[P::Element],
    point: Point,
) -> Vec<Point> {
    let mut reach = Reach::new(backend.degree());
    reach.points.reserve(backend.degree() + Reach::BATCH.min(backend.degree()));
    reach.push_orbit(backend, generators, point);
    reach.points
}

/// The orbits of the group of `generators`, fixed points included. Each starts with its least
/// point, and they come in the order of those.
///
/// There is no block if a generator fails
/// [`check_element`](crate::GroupBackend::check_element).
pub fn orbits<P: PermutationBackend>(backend: &P, generators: &[P::Element]) -> Partition {
    if check_elements(backend, generators).is_err() {
        return Partition::empty(backend.degree());
    }
    let degree = backend.degree();
    if generators.len() > MANY_GENERATORS {
        return by_merging(backend, generators);
    }
    let (mut reach, mut orbits) = (Reach::new(degree), Partition::empty(degree));
    for point in 0..degree as Point {
        if !reach.contains(point) {
            orbits.push(reach.push_orbit(backend, generators, point));
        }
    }
    orbits
}

/// The orbits, from one pass over each generator.
fn by_merging<P: PermutationBackend>(backend: &P, generators: &[P::Element]) -> Partition {
    let mut classes = Classes::new(backend.degree());
    for generator in generators {
        let mut images = backend.moved_points(generator);
        let moved = images.clone();
        backend.map_points(generator, &mut images);
        moved.into_iter().zip(images).for_each(|(point, image)| classes.merge(point, image));
    }
    classes.into_partition()
}
