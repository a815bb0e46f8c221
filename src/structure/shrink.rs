//! A faithful action on fewer points, for a group whose points are subsets or words.

use super::forest::act;
use super::{PermutationGroup, Shape};
use crate::action::{Coordinates, Scheme};
use crate::chain::Bound;
use crate::job::Job;
use crate::{Certainty, FromImages, PermutationBackend, Point, Result, check_images};

/// The map to the small action. The points that are left as they are come first in it.
#[derive(Clone, Debug)]
pub(crate) struct Shrink {
    unchanged: Vec<Point>,
    /// Orbits, each as a list of minimal blocks, with the coordinates that every block has.
    orbits: Vec<(Vec<Point>, Coordinates)>,
    /// For each point, its place in the list that holds it.
    places: Vec<u32>,
}

impl Shrink {
    pub(super) fn new(degree: usize, orbits: Vec<(Vec<Point>, Coordinates)>) -> Self {
        let mut places = vec![u32::MAX; degree];
        for (points, _) in &orbits {
            points.iter().zip(0..).for_each(|(&point, place)| places[point as usize] = place);
        }
        let unchanged: Vec<Point> =
            (0..degree as Point).filter(|&p| places[p as usize] == u32::MAX).collect();
        unchanged.iter().zip(0..).for_each(|(&point, place)| places[point as usize] = place);
        Self { unchanged, orbits, places }
    }

    pub(crate) fn into_shape<P: FromImages>(
        self,
        backend: &P,
        generators: &[P::Element],
        bound: Option<Bound>,
        job: &mut Job,
    ) -> Result<(Shape<P>, Certainty)> {
        let shrunk =
            |(points, c): &(Vec<Point>, Coordinates)| points.len() / c.degree() * c.small_degree();
        let degree = self.unchanged.len() + self.orbits.iter().map(shrunk).sum::<usize>();
        let images = |g: &_| self.shrink(backend, g).expect("the coordinates were checked");
        let generators = act(backend, generators, degree, images);
        let small = PermutationGroup::build(&backend.with_degree(degree), generators, bound, job)?;
        let certainty = small.certainty();
        Ok((Shape::Reduced(self, Box::new(small)), certainty))
    }

    /// The map for a primitive group.
    pub fn of_all_points(coordinates: Coordinates) -> Self {
        let degree = coordinates.degree();
        Self::new(degree, vec![((0..degree as Point).collect(), coordinates)])
    }

    pub fn has_words(&self) -> bool {
        self.orbits
            .iter()
            .any(|(_, coordinates)| matches!(coordinates.scheme, Scheme::Words { .. }))
    }

    /// The only permutation of the small points that `element` can correspond to.
    pub fn shrink<P: PermutationBackend>(
        &self,
        backend: &P,
        element: &P::Element,
    ) -> Option<Vec<Point>> {
        let place = |point: Point| self.places[backend.image(element, point) as usize];
        let mut small: Vec<Point> = self.unchanged.iter().map(|&point| place(point)).collect();
        for (points, coordinates) in &self.orbits {
            let (offset, size) = (small.len() as Point, coordinates.degree() as Point);
            for block in points.chunks(size as usize) {
                let start = offset + place(block[0]) / size * coordinates.small_degree() as Point;
                let local = coordinates.shrink(|i| place(block[i as usize]) % size)?;
                small.extend(local.into_iter().map(|image| start + image));
            }
        }
        check_images(small.len(), &small).is_ok().then_some(small)
    }

    /// The element that corresponds to a member of the small group.
    pub fn enlarge<P: FromImages>(&self, backend: &P, small: &[Point]) -> P::Element {
        let mut images = vec![0; self.places.len()];
        for (&point, &place) in self.unchanged.iter().zip(small) {
            images[point as usize] = self.unchanged[place as usize];
        }
        let mut offset = self.unchanged.len();
        for (points, coordinates) in &self.orbits {
            let (size, small_size) = (coordinates.degree(), coordinates.small_degree());
            for (block, part) in points.chunks(size).zip(small[offset..].chunks(small_size)) {
                let target = &points[(part[0] as usize - offset) / small_size * size..];
                let local: Vec<Point> =
                    part.iter().map(|&x| (x - offset as Point) % small_size as Point).collect();
                for (&point, image) in block.iter().zip(coordinates.enlarge(&local)) {
                    images[point as usize] = target[image as usize];
                }
            }
            offset += points.len() / size * small_size;
        }
        backend.element_unchecked(images)
    }
}
