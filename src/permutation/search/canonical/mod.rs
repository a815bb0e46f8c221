//! Canonical images of sets and of sets of sets.
//!
//! The canonical image is the least leaf of a [search tree](frame) that depends only on the group and
//! the orbit. People store canonical images, so the manual fixes that tree and it must never change.
//! The order in which it is searched, and the pruning, may change. The search is in the style of
//! Jefferson, Waldecker and Wilson, *Computing canonical images in permutation groups with graph
//! backtracking*.

mod base;
mod frame;
mod least;

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use base::{Base, Orbitals};
use frame::Walk;

use super::Sets;
use super::acting::Acting;
use super::plain::{Images, inverse, is_identity, product};
use super::refiner::check_points;
use super::tree::Generator;
use crate::{Certainty, Context, Point, Result};

/// The most random leaves that are visited in search of symmetries, before the full search. By the
/// birthday bound, so many are likely to show a repeat if there are up to about 2¹⁵ different leaves.
const MOST_WALKS: f64 = 256.0;
/// The visits end early once this many leaves have repeated an earlier one. Each repeat gives a random
/// symmetry, and a few of those usually generate most of the group.
const ENOUGH_SYMMETRIES: usize = 6;
/// The cache of leaves is cleared once it holds about this many points: 64 MiB, at 4 bytes each.
const MOST_KEPT: usize = 1 << 24;

/// The canonical member of an orbit.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CanonicalImage {
    /// It depends only on the orbit, and on the group as a set of permutations. The manual
    /// defines it, and no release changes it.
    pub image: Sets,
    /// The images of an element of the group that takes the given sets to it.
    pub by: Vec<Point>,
    /// How sure it is.
    pub certainty: Certainty,
}

/// What a group needs for canonical images. It remembers the leaves that it has seen, so that later
/// images from the same orbits take one descent of a stabiliser chain.
///
/// ```
/// use groupsift::search::Sets;
/// use groupsift::{Context, FromImages, PermutationGroup};
/// use groupsift_backends::{permutation::Dense, random::Seeded};
///
/// let (backend, mut random) = (Dense::<u8>::new(5)?, Seeded::new(0));
/// let context = &mut Context::new(&mut random);
/// let turns = PermutationGroup::new(&backend, vec![backend.element(vec![1, 2, 3, 4, 0])?], context)?;
/// let canoniser = turns.canoniser(context)?;
/// let [a, b] = [[0, 2], [1, 4]].map(|set| canoniser.image(&Sets::single(set), context));
/// assert_eq!(a?.image, b?.image);
/// # Ok::<(), groupsift::Error>(())
/// ```
#[derive(Debug)]
pub struct Canoniser {
    degree: usize,
    /// The points that the group moves, and the place of each among them, from 1. Fixed points have 0.
    moved: Vec<Point>,
    ranks: Vec<u32>,
    base: Base,
    orbitals: Option<Orbitals>,
    certainty: Certainty,
    memory: Mutex<Memory>,
}

/// For each leaf, its canonical image and an element that takes it there.
#[derive(Debug, Default)]
struct Memory {
    leaves: HashMap<Sets, (Arc<Sets>, Images)>,
    points: usize,
}

impl Canoniser {
    pub(super) fn new(
        group: &dyn Acting,
        certainty: Certainty,
        context: &mut Context,
    ) -> Result<Self> {
        let orbits = group.orbits();
        let (base, orbitals) = Base::new(group, &orbits, context)?;
        let (degree, moved) = (group.degree(), orbits.moved_points());
        let mut ranks = vec![0; degree];
        (1..).zip(&moved).for_each(|(rank, &point)| ranks[point as usize] = rank);
        Ok(Self { degree, moved, ranks, base, orbitals, certainty, memory: Mutex::default() })
    }

    /// The canonical image of `sets`. It takes exponential time at worst.
    ///
    /// # Errors
    /// [`Error::PointOutOfRange`](crate::Error::PointOutOfRange), or an interruption.
    pub fn image(&self, sets: &Sets, context: &mut Context) -> Result<CanonicalImage> {
        check_points(self.degree, sets.as_slice().iter().filter_map(|set| set.last().copied()))?;
        let (image, by) = match (self.base.giant_points(), sets.as_slice()) {
            (Some(moved), [set]) => {
                let by = self.base.least_in_giant(moved, set, self.degree);
                (sets.image(&by), by)
            }
            _ => self.search(sets, context)?,
        };
        Ok(CanonicalImage { image, by, certainty: self.certainty })
    }

    /// Visits random leaves first. A leaf that is in the cache gives the answer at once. Two equal
    /// leaves give a symmetry of the sets, which then prunes the full search.
    fn search(&self, sets: &Sets, context: &mut Context) -> Result<(Sets, Images)> {
        let mut walk = Walk::new(self, sets);
        let (root, mut symmetries) = (walk.root(), Vec::new());
        let (mut met, mut walks, mut repeats) = (HashMap::<Sets, Images>::new(), 0.0, 0);
        let (image, by) = loop {
            let (g, leaves) = walk.random_leaf(&root, context)?;
            let leaf = sets.image(&g);
            if let Some((image, onward)) = self.recall(&leaf, &g) {
                break (image, onward);
            }
            if leaves == 1.0 {
                return Ok((leaf, g));
            }
            match met.get(&leaf).map(|earlier| product(&g, &inverse(earlier))) {
                Some(symmetry) => {
                    repeats += 1;
                    symmetries.extend((!is_identity(&symmetry)).then(|| Generator::new(symmetry)));
                }
                None => _ = met.insert(leaf, g),
            }
            walks += 1.0;
            if repeats == ENOUGH_SYMMETRIES || walks >= leaves.sqrt().min(MOST_WALKS) {
                let by = walk.least_leaf(root, symmetries, context)?;
                break (Arc::new(sets.image(&by)), by);
            }
        };
        self.remember(met, &image, &by);
        Ok((Sets::clone(&image), by))
    }

    /// A lock that is not free is never waited for: a forked child may have inherited it.
    fn recall(&self, leaf: &Sets, g: &[Point]) -> Option<(Arc<Sets>, Images)> {
        let memory = self.memory.try_lock().ok()?;
        memory.leaves.get(leaf).map(|(image, onward)| (Arc::clone(image), product(g, onward)))
    }

    fn remember(&self, met: HashMap<Sets, Images>, image: &Arc<Sets>, by: &[Point]) {
        let Ok(mut memory) = self.memory.try_lock() else { return };
        for (leaf, g) in met {
            if memory.points > MOST_KEPT {
                *memory = Memory::default();
            }
            memory.points +=
                g.len() + leaf.as_slice().iter().map(|it| it.len() + 32).sum::<usize>();
            memory.leaves.insert(leaf, (Arc::clone(image), product(&inverse(&g), by)));
        }
    }
}
