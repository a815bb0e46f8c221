//! The search tree whose least leaf is the canonical image. `docs/searches.md` defines it in the same
//! terms.
//!
//! A node at depth k has chosen which points go to the first k base points. It colours every point in a
//! way that does not depend on how the sets were presented. Its children are the points of the rarest
//! colour that can go to the next base point.

use std::collections::BTreeSet;

use super::Canoniser;
use crate::permutation::search::Sets;
use crate::permutation::search::plain::{Images, identity, mix};
use crate::{Context, Point, Result};

/// The most rounds of refinement at a node. Canonical images depend on it, so it must never change.
/// More rounds would split more cells in graphs of large diameter, at a pass over the arcs for each.
const MOST_ROUNDS: usize = 16;

/// A node: an element that takes the chosen points to the start of the base, and a colouring.
#[derive(Clone, Default)]
pub(super) struct Frame {
    pub depth: usize,
    pub element: Images,
    /// Whether the stabiliser of those base points keeps each set of the image.
    pub is_leaf: bool,
    colours: Vec<u64>,
    /// Whether no two moved points have one colour, so that no round can add any.
    is_discrete: bool,
}

impl Frame {
    /// A copy that reuses this one's memory.
    pub fn copy(&mut self, other: &Self) {
        (self.depth, self.is_leaf) = (other.depth, other.is_leaf);
        self.is_discrete = other.is_discrete;
        self.element.clone_from(&other.element);
        self.colours.clone_from(&other.colours);
    }
}

/// The tree of some sets, with working memory.
pub(super) struct Walk<'w> {
    pub canoniser: &'w Canoniser,
    pub sets: &'w Sets,
    next: Vec<u64>,
    sorted: Vec<u64>,
    is_in_set: Vec<bool>,
}

impl<'w> Walk<'w> {
    pub fn new(canoniser: &'w Canoniser, sets: &'w Sets) -> Self {
        let is_in_set = vec![false; canoniser.degree];
        Self { canoniser, sets, next: Vec::new(), sorted: Vec::new(), is_in_set }
    }

    pub fn root(&mut self) -> Frame {
        let degree = self.canoniser.degree;
        let mut root =
            Frame { element: identity(degree), colours: vec![0; degree], ..Frame::default() };
        let points = self.sets.as_slice().iter().flatten().copied();
        let fixed = BTreeSet::from_iter(points.filter(|&x| self.canoniser.ranks[x as usize] == 0));
        (1..).zip(fixed).for_each(|(rank, point)| root.colours[point as usize] = rank);
        self.colour(&mut root);
        root
    }

    /// What nodes of one depth are compared by.
    pub fn value(&self, frame: &Frame) -> (bool, u64) {
        let colours = self.canoniser.moved.iter().map(|&point| frame.colours[point as usize]);
        (!frame.is_leaf, colours.fold(0, u64::wrapping_add))
    }

    /// Whether the image of a set is a union of orbits: it holds the least point of each orbit that it
    /// meets, and is as large as those orbits together.
    fn is_settled(&mut self, set: &[Point], frame: &Frame) -> bool {
        let images = set.iter().map(|&point| frame.element[point as usize]);
        let orbits = images.clone().map(|image| self.canoniser.base.orbit(frame.depth, image));
        let led = images.clone().zip(orbits.clone()).filter(|(image, orbit)| *image == orbit.0);
        if led.map(|(_, (_, length))| length).sum::<usize>() != set.len() {
            return false;
        }
        images.clone().for_each(|image| self.is_in_set[image as usize] = true);
        let holds_leaders = orbits.clone().all(|(leader, _)| self.is_in_set[leader as usize]);
        images.for_each(|image| self.is_in_set[image as usize] = false);
        holds_leaders
    }

    /// The points that can go to the next base point, and have the rarest colour among such points.
    pub fn children(&mut self, frame: &Frame, children: &mut Vec<Point>) {
        let (base, depth) = (&self.canoniser.base, frame.depth);
        let root = base.point(depth);
        let in_orbit = (0..).zip(&frame.element).filter(|it| base.orbit(depth, *it.1).0 == root);
        children.clear();
        children.extend(in_orbit.map(|(point, _): (Point, _)| point));
        self.sorted.clear();
        self.sorted.extend(children.iter().map(|&point| frame.colours[point as usize]));
        let rarest = match frame.is_discrete {
            true => self.sorted.iter().min(),
            false => {
                self.sorted.sort_unstable();
                self.sorted.chunk_by(u64::eq).min_by_key(|run| run.len()).map(|run| &run[0])
            }
        };
        children.retain(|&point| Some(&frame.colours[point as usize]) == rarest);
    }

    pub fn descend(&mut self, frame: &mut Frame, point: Point) {
        let image = frame.element[point as usize];
        self.canoniser.base.lead_home(frame.depth, image, &mut frame.element);
        frame.depth += 1;
        self.colour(frame);
    }

    /// The element at a random leaf, and an estimate of the number of leaves.
    pub fn random_leaf(&mut self, root: &Frame, context: &mut Context) -> Result<(Images, f64)> {
        let (mut frame, mut children, mut leaves) = (root.clone(), Vec::new(), 1.0);
        while !frame.is_leaf {
            context.checkpoint("seeking symmetries", frame.depth as u64, None)?;
            self.children(&frame, &mut children);
            leaves *= children.len() as f64;
            self.descend(&mut frame, children[context.random().index(children.len())]);
        }
        Ok((frame.element, leaves))
    }

    fn colour(&mut self, frame: &mut Frame) {
        let Canoniser { base, orbitals, moved, ranks, .. } = self.canoniser;
        frame.is_leaf = self.sets.as_slice().iter().all(|set| self.is_settled(set, frame));
        for (colour, &image) in frame.colours.iter_mut().zip(&frame.element) {
            let (leader, _) = base.orbit(frame.depth, image);
            *colour = mix(colour.wrapping_add(ranks[leader as usize].into()));
        }
        let orbitals = orbitals.as_ref().filter(|it| it.depth <= frame.depth);
        // With a single set and no orbital graph, a round below the root cannot split any colour.
        let is_spent = frame.depth > 0 && orbitals.is_none() && self.sets.as_slice().len() < 2;
        if frame.is_discrete || is_spent {
            return;
        }
        let mut count = count_distinct(moved, &frame.colours, &mut self.sorted);
        for _ in 0..MOST_ROUNDS {
            if count == moved.len() {
                break;
            }
            self.next.clone_from(&frame.colours);
            for set in self.sets.as_slice() {
                let colours = set.iter().map(|&point| frame.colours[point as usize]);
                let seen = mix(colours.fold(0, u64::wrapping_add));
                set.iter().for_each(|&x| {
                    self.next[x as usize] = self.next[x as usize].wrapping_add(seen)
                });
            }
            if let Some(orbitals) = orbitals {
                orbitals.shape.gather_through(&frame.element, &frame.colours, &mut self.next);
            }
            self.next.iter_mut().for_each(|colour| *colour = mix(*colour));
            let next_count = count_distinct(moved, &self.next, &mut self.sorted);
            if next_count <= count {
                break;
            }
            count = next_count;
            std::mem::swap(&mut frame.colours, &mut self.next);
        }
        frame.is_discrete = count == moved.len();
    }
}

fn count_distinct(points: &[Point], colours: &[u64], sorted: &mut Vec<u64>) -> usize {
    sorted.clear();
    sorted.extend(points.iter().map(|&point| colours[point as usize]));
    sorted.sort_unstable();
    sorted.chunk_by(u64::eq).count()
}
