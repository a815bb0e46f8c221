//! Ruling a child out by the images of a few points.
//!
//! Near the end of a chain a child holds few elements. Each is a short word, which can be tried on some
//! points without multiplying it out. So a group of large degree and short base takes nearly linear
//! time, where a refinement for each child would take quadratic time.

use super::Search;
use crate::permutation::search::plain::mix;
use crate::permutation::search::tree::Tree;
use crate::{Point, Result};

/// How many points of the cell that is branched on are tried. As many more are taken from all points. A
/// wrong element that fits each point half the time passes all twelve once in 4,096 times.
const PROBES: u64 = 6;
/// About the operations that it takes to reject one element. It is charged to the search's budget. Most
/// elements fail at the first point or two, after a few lookups in each factor.
const REJECTION_WORK: usize = 64;

impl Search<'_, '_, '_> {
    /// For each level, finds a chain in which a child has so few elements that probing them pays.
    pub(super) fn plan_probes(&mut self) -> Result<()> {
        let most = self.degree() / 16;
        for (index, chain) in self.chains.iter().enumerate() {
            if !chain.is_complete()? {
                continue;
            }
            for level in &mut self.levels {
                let depth = level.snapshot.cosets[index].depth;
                let [tree, below @ ..] = &chain.trees[depth..] else { continue };
                let count = below.iter().fold(1, |count: usize, it| count.saturating_mul(it.len()));
                if level.points == [tree.root()] && count <= most {
                    level.probed_chain = Some(index);
                }
            }
        }
        Ok(())
    }

    /// Whether a child of the present node, which is at `level`, is seen to hold no solution.
    pub(super) fn is_ruled_out(&mut self, level: usize, child: Point) -> Result<bool> {
        let Some(index) = self.levels[level].probed_chain else { return Ok(false) };
        self.context.checkpoint("searching", self.nodes, None)?;
        let (coset, mut tried) = (&self.cosets[index], 0);
        let (trees, start) =
            (&self.chains[index].trees[coset.depth..], coset.to_first[child as usize]);
        let mut may_solve = |word: &[&[Point]]| {
            tried += 1;
            self.fits(word, self.levels[level].cell)
        };
        let has_hope = trees[0].contains(start) && {
            let mut word = vec![&coset.to_first[..]];
            word.extend(trees[0].path(start));
            any_extension(&mut word, &trees[1..], &mut may_solve)
        };
        self.cells.work += REJECTION_WORK * tried;
        Ok(!has_hope)
    }

    /// Whether a word takes some points to the first branch as the inverse of a solution would.
    fn fits(&self, word: &[&[Point]], cell: u32) -> bool {
        let image = |point: Point| word.iter().fold(point, |x, step| step[x as usize]);
        let [from, to] = [self.side, self.first_side].map(|side| self.graphs[side as usize]);
        let lists = [self.cells.members(cell), self.cells.points()];
        let pick = |i: u64| lists.map(|list| list[(mix(i) % list.len() as u64) as usize]);
        (0..PROBES).flat_map(pick).all(|point| {
            let in_its_place =
                self.cells.points()[self.first_places[image(point) as usize] as usize];
            self.cells.cell_of(in_its_place) == self.cells.cell_of(point)
                && from.maps_near(to, &image, point)
        })
    }
}

/// Whether the test holds for `word` followed by some element of the group of `trees`.
fn any_extension<'t>(
    word: &mut Vec<&'t [Point]>,
    trees: &'t [Tree],
    test: &mut dyn FnMut(&[&[Point]]) -> bool,
) -> bool {
    let [tree, below @ ..] = trees else { return test(word) };
    let length = word.len();
    tree.points().iter().any(|&point| {
        word.truncate(length);
        word.extend(tree.path(point));
        any_extension(word, below, test)
    })
}
