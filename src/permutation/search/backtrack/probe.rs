//! Ruling a child out by the images of a few points.
//!
//! Near the end of a chain, or where the base points lie in small cells, a child holds few elements. Each
//! is a short word, which can be tried on some points without multiplying it out. So a group of large
//! degree and short base takes nearly linear time, where a refinement for each child would take quadratic
//! time.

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
    /// For each level, lists the chains whose next base point is the one that is branched on.
    pub(super) fn plan_probes(&mut self) -> Result<()> {
        for (index, chain) in self.chains.iter().enumerate() {
            if !chain.is_complete()? {
                continue;
            }
            for level in &mut self.levels {
                let tree = chain.trees.get(level.snapshot.cosets[index].depth);
                if tree.is_some_and(|tree| level.points == [tree.root()]) {
                    level.probed_chains.push(index);
                }
            }
        }
        Ok(())
    }

    /// Whether a child of the present node, which is at `level`, is seen to hold no solution.
    pub(super) fn is_ruled_out(&mut self, level: usize, child: Point) -> Result<bool> {
        let trees = |index: usize| &self.chains[index].trees[self.cosets[index].depth..];
        let is_cheap = |&index: &usize| self.has_few_extensions(&trees(index)[1..]);
        let Some(index) = self.levels[level].probed_chains.iter().copied().find(is_cheap) else {
            return Ok(false);
        };
        self.context.checkpoint("searching", self.nodes, None)?;
        let (trees, to_first, mut tried) = (trees(index), &self.cosets[index].to_first, 0);
        let mut may_solve = |word: &[&[Point]]| {
            tried += 1;
            self.fits(word, self.levels[level].cell)
        };
        let start = to_first[child as usize];
        let has_hope = trees[0].contains(start) && {
            let mut word = vec![&to_first[..]];
            word.extend(trees[0].path(start));
            self.any_extension(&mut word, &trees[1..], &mut may_solve)
        };
        self.cells.work += REJECTION_WORK * tried;
        Ok(!has_hope)
    }

    /// The points to which a solution below the present node may take a point of the first branch.
    fn candidates(&self, point: Point) -> &[Point] {
        let in_its_place = self.cells.points()[self.first_places[point as usize] as usize];
        self.cells.members(self.cells.cell_of(in_its_place))
    }

    /// Whether [`any_extension`](Self::any_extension) would cost less than a refinement.
    fn has_few_extensions(&self, trees: &[Tree]) -> bool {
        let most = self.degree() / 16;
        let mut choices =
            trees.iter().map(|tree| tree.len().min(self.candidates(tree.root()).len()));
        choices
            .try_fold(1, |count, it| Some(count * it).filter(|&count| count <= most))
            .is_some_and(|count| count <= most)
    }

    /// Whether the test holds for `word` followed by some element of the group of `trees`. Where a base
    /// point has fewer candidates than its orbit has points, only those are tried.
    fn any_extension<'t>(
        &self,
        word: &mut Vec<&'t [Point]>,
        trees: &'t [Tree],
        test: &mut dyn FnMut(&[&[Point]]) -> bool,
    ) -> bool {
        let [tree, below @ ..] = trees else { return test(word) };
        let (length, candidates) = (word.len(), self.candidates(tree.root()));
        let is_by_cell = candidates.len() < tree.len();
        (if is_by_cell { candidates } else { tree.points() }).iter().any(|&point| {
            word.truncate(length);
            let point = if is_by_cell { image_under(word, point) } else { point };
            tree.contains(point) && {
                word.extend(tree.path(point));
                self.any_extension(word, below, test)
            }
        })
    }

    /// Whether a word takes some points to the first branch as the inverse of a solution would.
    fn fits(&self, word: &[&[Point]], cell: u32) -> bool {
        let image = |point: Point| image_under(word, point);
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

fn image_under(word: &[&[Point]], point: Point) -> Point {
    word.iter().fold(point, |image, step| step[image as usize])
}
