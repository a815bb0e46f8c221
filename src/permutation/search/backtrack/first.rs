//! The first branch, which chooses the cells to branch on, and with them the bases of the chains.

use super::{Level, Search, generating_cycles};
use crate::permutation::search::cells::Trace;
use crate::permutation::search::plain::{add_cycle, identity, inverse};
use crate::{Point, Result};

/// The most cells of several points that are compared when choosing one to branch on. The limit keeps
/// the choice cheap when there are very many cells.
const CELLS_COMPARED: usize = 256;

impl Search<'_, '_, '_> {
    pub(super) fn run_first_branch(&mut self) -> Result<()> {
        let mut scratch = identity(self.degree());
        loop {
            (self.trace, self.levels) = (Trace::recording(), Vec::new());
            self.start(self.first_side)?;
            let mut first_open = 0;
            while !self.is_leaf() {
                let cell = self.choose_cell(&mut first_open);
                let is_free = self.chains.is_empty() && self.is_free(cell, &mut scratch)?;
                let members = self.cells.members(cell);
                let points = members[..if is_free { members.len() } else { 1 }].to_vec();
                let snapshot = self.snapshot();
                self.branch(&points)?;
                self.levels.push(Level { cell, points, snapshot, probed_chains: Vec::new() });
            }
            let mut were_right = true;
            for (chain, coset) in self.chains.iter_mut().zip(&self.cosets) {
                were_right &= chain.confirm(coset.depth, self.context)?;
            }
            if were_right {
                break;
            }
        }
        self.trace.is_recording = false;
        self.first_leaf = self.cells.points().to_vec();
        self.first_places = inverse(&self.first_leaf);
        self.branch_work = self.cells.work + self.leaf_work();
        self.last_work = self.plan.budget.saturating_add(2 * self.branch_work);
        self.plan_probes()
    }

    /// Chooses the cell to branch on. Every cell before `first_open` is a single point, here and at all
    /// deeper nodes.
    fn choose_cell(&self, first_open: &mut u32) -> u32 {
        let size = |&cell: &u32| self.cells.members(cell).len();
        let mut open = self.cells.iter_from(*first_open).filter(|it| size(it) > 1).peekable();
        *first_open = *open.peek().expect("only a leaf has no cell with a choice");
        let rank = |cell: &u32| if self.plan.takes_largest { !size(cell) } else { size(cell) };
        open.take(CELLS_COMPARED).min_by_key(rank).unwrap_or(*first_open)
    }

    /// Whether every permutation of a cell is a symmetry. Its points are then fixed all at once, so
    /// a symmetric group on a million points takes one node. `scratch` is the identity.
    fn is_free(&mut self, cell: u32, scratch: &mut [Point]) -> Result<bool> {
        let graph = self.graphs[self.first_side as usize];
        for cycle in generating_cycles(self.cells.members(cell)) {
            add_cycle(scratch, cycle);
            let is_symmetry = graph.maps(graph, scratch, cycle.iter().copied())
                && self.objects.maps([self.first_side; 2], scratch, self.context)?;
            cycle.iter().for_each(|&point| scratch[point as usize] = point);
            if !is_symmetry {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
