//! Actions of symmetric and alternating groups on *patterns*.
//!
//! A pattern is a short tuple of distinct entries from a *ground* set, taken up to a group of
//! permutations of its positions. Cycles and pairs of pairs are examples. Given the action of the
//! generators on the ground set, this file labels each point by its pattern, and converts permutations
//! between the two actions.

use super::coordinates::binomial;
use crate::permutation::action::Classes;
use crate::{PermutationBackend, Point, check_images};

/// The lengths of tuple that are tried. Pairs have other labellings, and the tables have an entry for
/// each of the length! orderings of a tuple. That is 5,040 entries at length 7, and would be 40,320 at
/// length 8.
const LENGTHS: std::ops::RangeInclusive<usize> = 3..=7;

/// A labelling of all points by the patterns of one kind in `0..ground`.
#[derive(Clone, Debug)]
pub(crate) struct Patterns {
    ground: usize,
    length: usize,
    /// A tuple for each point.
    tuples: Vec<Point>,
    /// For each [`ordering`] of a set, the number of the pattern on that set to which it belongs.
    kinds: Vec<u32>,
    /// `weights[i][x]` is what the entry x, as the i-th smallest of a set, adds to the index in
    /// `points` at which that set's patterns start.
    weights: Vec<Vec<usize>>,
    /// Set after set, the points of its patterns.
    points: Vec<Point>,
}

/// The place of a tuple among all rearrangements of it, in lexicographic order.
fn ordering(tuple: &[Point]) -> usize {
    let later_and_less = |i: usize| tuple[i + 1..].iter().filter(|&&x| x < tuple[i]).count();
    (0..tuple.len()).fold(0, |rank, i| rank * (tuple.len() - i) + later_and_less(i))
}

/// The tuple of the numbers below `length` that has this [`ordering`].
fn arrangement(length: usize, mut rank: usize) -> Vec<Point> {
    let mut tuple: Vec<Point> = Vec::new();
    for count in 1..=length {
        let first = (rank % count) as Point;
        tuple.iter_mut().for_each(|x| *x += Point::from(*x >= first));
        tuple.insert(0, first);
        rank /= count;
    }
    tuple
}

impl Patterns {
    /// The pairs of a ground size and a length for which there can be exactly `degree` patterns, with
    /// more than one pattern on each set.
    pub fn shapes(degree: usize) -> Vec<(usize, usize)> {
        let of_length = |length: usize| {
            let grounds = (2 * length..).take_while(move |&m| binomial(m, length) < degree);
            let fits = move |&ground: &usize| {
                let sets = binomial(ground, length);
                degree.is_multiple_of(sets)
                    && (1..=length).product::<usize>() % (degree / sets) == 0
            };
            grounds.filter(fits).map(move |ground| (ground, length))
        };
        LENGTHS.flat_map(of_length).collect()
    }

    /// The labelling in which point 0 has the pattern of `first`, and each generator of a transitive
    /// group acts as its partner in `small` does. This is checked for every point and every generator.
    pub fn new<P: PermutationBackend>(
        backend: &P,
        generators: &[P::Element],
        small: &[Vec<Point>],
        first: &[Point],
    ) -> Option<Self> {
        let (degree, ground, length) = (backend.degree(), small.first()?.len(), first.len());
        let orderings = (1..=length).product();
        let (mut tuples, mut alike) = (vec![Point::MAX; degree * length], Classes::new(orderings));
        tuples[..length].copy_from_slice(first);
        let (mut queue, mut done, mut moved) = (vec![0], 0, first.to_vec());
        while let Some(&point) = queue.get(done) {
            for (g, small) in generators.iter().zip(small) {
                let tuple = &tuples[point as usize * length..];
                moved.iter_mut().zip(tuple).for_each(|(to, &entry)| *to = small[entry as usize]);
                let image = backend.image(g, point);
                let known = &mut tuples[image as usize * length..][..length];
                if known[0] == Point::MAX {
                    known.copy_from_slice(&moved);
                    queue.push(image);
                    continue;
                }
                // Two tuples for one point show a symmetry of the pattern.
                for entry in &mut moved {
                    *entry = known.iter().position(|other| other == entry)? as Point;
                }
                if alike.least(ordering(&moved) as u32) != 0 {
                    for rank in 0..orderings {
                        let tuple = arrangement(length, rank);
                        let twin: Vec<_> = moved.iter().map(|&i| tuple[i as usize]).collect();
                        alike.merge(rank as u32, ordering(&twin) as u32);
                    }
                }
            }
            done += 1;
        }
        let leaders: Vec<u32> = (0..orderings as u32).filter(|&i| alike.least(i) == i).collect();
        (binomial(ground, length).checked_mul(leaders.len()) == Some(degree)).then_some(())?;
        let kind = |rank| leaders.binary_search(&alike.least(rank)).unwrap_or_default() as u32;
        let weights = |i| (0..ground).map(|x| binomial(x, i) * leaders.len()).collect();
        let (kinds, weights) =
            ((0..orderings as u32).map(kind).collect(), (1..=length).map(weights).collect());
        let mut patterns = Self { ground, length, tuples, kinds, weights, points: Vec::new() };
        let mut points = vec![Point::MAX; degree];
        for (point, tuple) in (0..).zip(patterns.tuples.chunks(length)) {
            points[patterns.place(tuple)] = point;
        }
        patterns.points = points;
        check_images(degree, &patterns.points).is_ok().then_some(patterns)
    }

    fn place(&self, tuple: &[Point]) -> usize {
        let position = |entry: Point| tuple.iter().filter(|&&other| other < entry).count();
        let set: usize = tuple.iter().map(|&x| self.weights[position(x)][x as usize]).sum();
        set + self.kinds[ordering(tuple)] as usize
    }

    pub fn degree(&self) -> usize {
        self.points.len()
    }

    pub fn small_degree(&self) -> usize {
        self.ground
    }

    /// The only permutation of the ground that can induce `image`.
    pub fn shrink(&self, image: impl Fn(Point) -> Point) -> Option<Vec<Point>> {
        let Self { ground, length, .. } = *self;
        let moved = |entry: usize, skipped: usize| {
            let others = (1..length).map(|i| (entry + skipped + i) % ground);
            let tuple: Vec<_> = others.chain([entry]).map(|x| x as Point).collect();
            &self.tuples[image(self.points[self.place(&tuple)]) as usize * length..][..length]
        };
        let common = |entry| {
            let other = moved(entry, length - 1);
            moved(entry, 0).iter().copied().find(|x| other.contains(x))
        };
        let images: Vec<Point> = (0..ground).map(common).collect::<Option<_>>()?;
        check_images(ground, &images).is_ok().then_some(images)
    }

    /// The images of all points under a permutation of the ground.
    pub fn enlarge(&self, small: &[Point]) -> Vec<Point> {
        let moved: Vec<Point> = self.tuples.iter().map(|&entry| small[entry as usize]).collect();
        moved.chunks(self.length).map(|tuple| self.points[self.place(tuple)]).collect()
    }
}
