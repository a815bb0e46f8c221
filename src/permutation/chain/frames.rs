//! Schreier's lemma on a few points at a time.
//!
//! Let u(δ) be the element of a tree that takes the root to δ. The *frame* at δ is the image of a
//! fixed list of points under u(δ). A Schreier generator u(δ)·g·u(δ^g)⁻¹ permutes that list as g
//! takes the frame at δ to the frame at δ^g, so all of them can be compared in one pass.

use super::Tree;
use crate::black_box::in_parallel;
use crate::{PermutationBackend, Point};

/// How many points are handled together, in one pass for each step, so that their cache misses overlap.
/// One image of each takes 4 KiB, which stays in the first-level cache.
const BATCH: usize = 1024;

pub(super) struct Frames<'a, P: PermutationBackend> {
    backend: &'a P,
    tree: &'a Tree<P::Element>,
    width: usize,
    /// A frame for every point, though only those of the orbit are filled in.
    table: Vec<Point>,
}

impl<'a, P: PermutationBackend> Frames<'a, P> {
    /// `points` must not be empty.
    pub fn new(backend: &'a P, tree: &'a Tree<P::Element>, points: &[Point]) -> Self {
        let width = points.len();
        let mut table = vec![0; backend.degree() * width];
        table[tree.root() as usize * width..][..width].copy_from_slice(points);
        let (mut parents, mut frames) = (Vec::new(), Vec::new());
        for (run, inwards, outwards) in tree.branches() {
            for points in run.chunks(BATCH) {
                points.clone_into(&mut parents);
                backend.map_points(inwards, &mut parents);
                gather(&table, width, &parents, &mut frames);
                backend.map_points(outwards, &mut frames);
                for (&point, frame) in points.iter().zip(frames.chunks(width)) {
                    table[point as usize * width..][..width]
                        .iter_mut()
                        .zip(frame)
                        .for_each(|(to, &x)| *to = x);
                }
            }
        }
        Self { backend, tree, width, table }
    }

    /// The image of the i-th point under each u(δ), in the order of the δ.
    pub fn column(&self, i: usize) -> impl Iterator<Item = Point> {
        self.table.iter().skip(i).step_by(self.width).copied()
    }

    /// A point and a generator whose Schreier generator permutes the list in none of the `allowed`
    /// ways, each of which gives the place of the image of each point. The generators keep the orbit.
    pub fn find_stranger<'g>(
        &self,
        generators: &[&'g P::Element],
        allowed: &[Vec<usize>],
    ) -> Option<(Point, &'g P::Element)> {
        let (backend, width) = (self.backend, self.width);
        let search = |g: &P::Element| {
            let (mut images, mut targets) = (Vec::new(), Vec::new());
            (0..).step_by(BATCH).zip(self.table.chunks(BATCH * width)).find_map(
                |(first, frames)| {
                    frames.clone_into(&mut images);
                    backend.map_points(g, &mut images);
                    let points = first..first + (frames.len() / width) as Point;
                    let mut moved: Vec<Point> = points.clone().collect();
                    backend.map_points(g, &mut moved);
                    gather(&self.table, width, &moved, &mut targets);
                    let is_allowed = |(image, target): (&[Point], &[Point])| {
                        allowed.iter().any(|places| {
                            image.iter().zip(places).all(|(&x, &place)| x == target[place])
                        })
                    };
                    let mut pairs = points.zip(images.chunks(width).zip(targets.chunks(width)));
                    pairs
                        .find(|&(point, pair)| !is_allowed(pair) && self.tree.contains(point))
                        .map(|found| found.0)
                },
            )
        };
        let found = in_parallel(backend, generators.len(), |i| search(generators[i]));
        found.into_iter().zip(generators).find_map(|(point, &g)| Some((point?, g)))
    }

    /// Whether every Schreier generator fixes every point of the list.
    pub fn are_kept_by(&self, generators: &[&P::Element]) -> bool {
        self.find_stranger(generators, &[(0..self.width).collect()]).is_none()
    }
}

/// Overwrites `frames` by those at `points`.
fn gather(table: &[Point], width: usize, points: &[Point], frames: &mut Vec<Point>) {
    frames.resize(points.len() * width, 0);
    // Column by column, no load waits for another.
    for i in 0..width {
        for (frame, &point) in frames.chunks_exact_mut(width).zip(points) {
            frame[i] = table[point as usize * width + i];
        }
    }
}
