//! The late steps of a breadth-first search, which ask of each point outside the tree whether it has a
//! neighbour inside. Once the frontier is large, most points find one at once, the permutations are read
//! in order, and the points can be shared between threads.

use std::sync::{Arc, Mutex};

use super::{Label, Tree};
use crate::black_box::in_parallel;
use crate::permutation::action::Reach;
use crate::{PermutationBackend, Point};

/// The points of one task. It takes some hundreds of microseconds, which repays waking a thread.
const SHARE: usize = 1 << 16;

/// Adds the next layer of points to `tree`.
pub(super) fn step_inwards<A: PermutationBackend>(tree: &mut Tree<A::Element>, action: &A) {
    let Tree { orbit, labels, edges, .. } = tree;
    let shares = Vec::from_iter(edges.chunks_mut(SHARE).map(Mutex::new));
    let found = in_parallel(action, shares.len(), |i| {
        let mut edges = shares[i].lock().expect("each task has a lock of its own");
        neighbours_of(orbit, action, labels, i * SHARE, &mut edges)
    });
    found.into_iter().flatten().for_each(|point| orbit.push(point));
}

/// The points outside `orbit` that have a neighbour inside it, among those that `edges` stand for, which
/// start at `first`. Their edges are set to lead there.
fn neighbours_of<A: PermutationBackend>(
    orbit: &Reach,
    action: &A,
    labels: &[Arc<Label<A::Element>>],
    first: usize,
    edges: &mut [u32],
) -> Vec<Point> {
    /// How many points are tested together. Their two lists take 32 KiB, and so stay in the cache.
    const BATCH: usize = 4096;
    let (mut found, mut left, mut images) = (Vec::new(), Vec::new(), Vec::new());
    let end = first + edges.len();
    for start in (first..end).step_by(BATCH) {
        orbit.list_unreached(start..end.min(start + BATCH), &mut left);
        for edge in 0..2 * labels.len() as u32 {
            images.clone_from(&left);
            action.map_points(Label::step(labels, edge), &mut images);
            // This loop has no branch that depends on the test. An edge that is written for a miss is
            // overwritten later.
            let (mut hits, mut misses) = (0, 0);
            for i in 0..left.len() {
                let (point, is_hit) = (left[i], orbit.contains(images[i]));
                edges[point as usize - first] = edge;
                (images[hits], left[misses]) = (point, point);
                (hits, misses) = (hits + usize::from(is_hit), misses + usize::from(!is_hit));
            }
            found.extend_from_slice(&images[..hits]);
            left.truncate(misses);
        }
    }
    found
}
