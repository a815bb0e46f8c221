//! Pruning by the symmetries that are already known.
//!
//! Two children of a node are alike if a symmetry that fixes the path to it takes one to the other.
//! Any subgroup of that stabiliser is safe to use, so a few random elements of it serve.

use std::collections::HashSet;

use super::plain::{Orbits, apply, identity, is_identity};
use super::tree::{Generator, Tree};
use crate::{Point, RandomSource};

/// How many random Schreier generators are drawn for the stabiliser of a point. Each costs several
/// products at a node, and too few only make the pruning weaker.
const DRAWS: usize = 6;
/// A random element is dropped if making it fix the point would take more than this many products.
/// Dropping it only weakens the pruning, while a long cycle would make it cost a product for each
/// point.
const LONGEST_PATH: usize = 64;

/// About the operations that [`fixing`] takes.
pub(super) fn cost(generators: usize, degree: usize) -> usize {
    (2 * generators + 6 * DRAWS) * degree
}

/// Generators of some subgroup of the stabiliser of `point`: most likely all of it.
pub(super) fn fixing(
    generators: &[Generator],
    point: Point,
    random: &mut dyn RandomSource,
) -> Vec<Generator> {
    let fixes = |g: &&Generator| g.as_ref()[point as usize] == point;
    let mut kept: Vec<Generator> = generators.iter().filter(fixes).cloned().collect();
    if kept.len() == generators.len() {
        return kept;
    }
    let degree = generators[0].as_ref().len();
    let (tree, mut walker) =
        (Tree::new(degree, vec![point], generators.to_vec()), identity(degree));
    for _ in 0..DRAWS {
        generators.iter().filter(|_| random.coin()).for_each(|g| apply(&mut walker, g.as_ref()));
        if tree.path(walker[point as usize]).nth(LONGEST_PATH).is_none() {
            let mut g = walker.clone();
            tree.strip(point, &mut g);
            if !is_identity(&g) && kept.iter().all(|other| other.as_ref() != g) {
                kept.push(Generator::new(g));
            }
        }
    }
    kept
}

/// The children of a node, of which one in each known orbit is tried.
#[derive(Default)]
pub(super) struct Children {
    waiting: Vec<Point>,
    tried: Vec<Point>,
    /// The known orbits, with the leaders of those that have been tried.
    orbits: Option<(Orbits, HashSet<Point>)>,
}

impl Children {
    pub fn new(waiting: Vec<Point>, tried: Vec<Point>) -> Self {
        Self { waiting, tried, orbits: None }
    }

    pub fn is_empty(&self) -> bool {
        self.waiting.is_empty()
    }

    pub fn prune_by(&mut self, orbits: Orbits) {
        let tried = self.tried.iter().map(|&point| orbits.leader(point)).collect();
        self.orbits = Some((orbits, tried));
    }
}

impl Iterator for Children {
    type Item = Point;

    fn next(&mut self) -> Option<Point> {
        loop {
            let point = self.waiting.pop()?;
            if self.orbits.as_mut().is_none_or(|(all, tried)| tried.insert(all.leader(point))) {
                self.tried.push(point);
                return Some(point);
            }
        }
    }
}
