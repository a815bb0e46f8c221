//! A diagram as adjacency lists. The first vertices are the points, and each set of the diagram is one
//! more vertex, joined to its members.

use std::collections::HashSet;

use super::plain::mix;
use super::refiner::{Diagram, Kind};
use crate::Point;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Arc {
    pub head: u32,
    kind: Kind,
}

impl Arc {
    /// A hash of the arc's kind. It is never zero, and is small enough that no sum of weights
    /// overflows.
    #[inline]
    pub fn weight(self) -> u64 {
        (mix(u64::from(self.kind[0]) << 32 | u64::from(self.kind[1])) >> 33) + 1
    }
}

pub(super) struct Adjacency {
    pub points: usize,
    starts: Vec<usize>,
    /// The arcs from each vertex in turn, in ascending order.
    arcs: Vec<Arc>,
    sets: Vec<(Kind, Vec<Point>)>,
}

impl Adjacency {
    pub fn new(Diagram { degree: points, arcs: drawn, mut sets, .. }: Diagram) -> Self {
        sets.sort_unstable();
        sets.dedup();
        let memberships = (points as u32..).zip(&sets).flat_map(|(vertex, (kind, set))| {
            set.iter().flat_map(move |&point| [(point, vertex, *kind), (vertex, point, *kind)])
        });
        let all = drawn.iter().copied().chain(memberships);
        let (vertices, mut total) = (points + sets.len(), 0);
        let mut ends = vec![0; vertices];
        all.clone().for_each(|(tail, ..)| ends[tail as usize] += 1);
        for end in &mut ends {
            total += std::mem::replace(end, total);
        }
        let mut arcs = vec![Arc::default(); total];
        all.for_each(|(tail, head, kind)| {
            arcs[ends[tail as usize]] = Arc { head, kind };
            ends[tail as usize] += 1;
        });
        let (mut starts, mut start, mut kept) = (vec![0], 0, 0);
        for end in ends {
            arcs[start..end].sort_unstable();
            for index in start..end {
                if index == start || arcs[index] != arcs[kept - 1] {
                    (arcs[kept], kept) = (arcs[index], kept + 1);
                }
            }
            starts.push(kept);
            start = end;
        }
        arcs.truncate(kept);
        Self { points, starts, arcs, sets }
    }

    pub fn vertices(&self) -> usize {
        self.starts.len() - 1
    }

    /// About the number of operations that checking a permutation takes.
    pub fn size(&self) -> usize {
        self.arcs.len() + self.vertices()
    }

    #[inline]
    pub fn arcs_from(&self, vertex: u32) -> &[Arc] {
        &self.arcs[self.starts[vertex as usize]..self.starts[vertex as usize + 1]]
    }

    /// Whether the two have equally many arcs, and sets of the same kinds and sizes.
    pub fn resembles(&self, other: &Self) -> bool {
        let census = |graph: &Self| {
            let mut sets: Vec<_> =
                graph.sets.iter().map(|(kind, set)| (*kind, set.len())).collect();
            sets.sort_unstable();
            (graph.arcs.len(), sets)
        };
        census(self) == census(other)
    }

    /// Whether a permutation takes the first few arcs and small sets at one point into `other`.
    pub fn maps_near(&self, other: &Self, image: &dyn Fn(Point) -> Point, point: Point) -> bool {
        /// The most arcs that are checked, and the most points in a set that is checked. This is only a
        /// quick filter, so it need not check all. More would let fewer wrong elements reach the full
        /// test, but slow the filter.
        const MOST_CHECKED: usize = 16;
        let onward = other.arcs_from(image(point));
        self.arcs_from(point).iter().take(MOST_CHECKED).all(|&Arc { head, kind }| {
            match (head as usize).checked_sub(self.points).map(|index| &self.sets[index].1) {
                None => onward.binary_search(&Arc { head: image(head), kind }).is_ok(),
                Some(set) => {
                    set.len() > MOST_CHECKED || other.has_set(kind, set.iter().map(|&x| image(x)))
                }
            }
        })
    }

    fn has_set(&self, kind: Kind, points: impl Iterator<Item = Point>) -> bool {
        let mut set = Vec::from_iter(points);
        set.sort_unstable();
        self.sets.binary_search(&(kind, set)).is_ok()
    }

    /// Whether `g` takes every arc and set at these points into `other`. That proves `g` an isomorphism
    /// in two cases: the graphs [resemble](Self::resembles) each other and `points` lists every point;
    /// or they are the same graph and `points` lists every point that `g` moves.
    pub fn maps(&self, other: &Self, g: &[Point], mut points: impl Iterator<Item = Point>) -> bool {
        let mut seen_sets = HashSet::new();
        points.all(|point| {
            let onward = other.arcs_from(g[point as usize]);
            self.arcs_from(point).iter().all(|&Arc { head, kind }| match g.get(head as usize) {
                Some(&head) => onward.binary_search(&Arc { head, kind }).is_ok(),
                None if !seen_sets.insert(head) => true,
                None => {
                    let set = &self.sets[head as usize - self.points].1;
                    other.has_set(kind, set.iter().map(|&x| g[x as usize]))
                }
            })
        })
    }
}
