//! Refinement at a node of the search. Cells are split by three means, the cheapest first: the arcs of
//! the diagram, the orbits of the point stabilisers in each chain, and colours from the refiner and
//! from the stabilisers' orbital graphs.

use std::cell::Cell;
use std::rc::Rc;

use super::{Coset, Search};
use crate::permutation::search::plain::mix;
use crate::permutation::search::refiner::Node;
use crate::permutation::search::shape::Allowance;
use crate::{Point, Result};

/// The most stabilisers in each chain whose blocks and orbital graphs a thorough search uses. Each one
/// prunes more, but costs a search for its graphs and slows the refinement of every node below it.
const MOST_SHAPES: usize = 5;
/// The limit on the total valency of those graphs, for a stabiliser that moves most points. Denser
/// graphs may split more cells, but a refinement follows every arc.
const SHAPE_VALENCY: usize = 32;

impl Search<'_, '_, '_> {
    /// Fixes these points of one cell in turn, and says whether there may be a solution below.
    pub(super) fn branch(&mut self, points: &[Point]) -> Result<bool> {
        self.nodes += 1;
        self.context.checkpoint("searching", self.nodes, None)?;
        let keys = points.iter().copied().zip(1..);
        Ok(self.cells.split_by(keys, &mut self.trace) && self.settle()?)
    }

    /// The chain in which only one element is left, if there is one.
    pub(super) fn exhausted_chain(&self) -> Option<usize> {
        let mut pairs = self.chains.iter().zip(&self.cosets);
        pairs.position(|(chain, coset)| chain.orbits(coset.depth).is_trivial())
    }

    pub(super) fn is_leaf(&self) -> bool {
        self.cells.is_discrete() || self.exhausted_chain().is_some()
    }

    /// Refines until nothing splits, by the cheaper means first.
    pub(super) fn settle(&mut self) -> Result<bool> {
        loop {
            if !self.cells.equalise(self.graphs[self.side as usize], &mut self.trace) {
                return Ok(false);
            }
            let mark = self.cells.mark();
            for index in 0..self.chains.len() {
                if !self.is_leaf() && !self.follow_chain(index)? {
                    return Ok(false);
                }
            }
            if !self.is_leaf() && !self.cells.has_split_since(mark) && !self.split_by_colours()? {
                return Ok(false);
            }
            if self.is_leaf() || !self.cells.has_split_since(mark) {
                let is_leaf = u64::from(self.is_leaf());
                return Ok(self.trace.note(2 * self.cells.fixed().len() as u64 + is_leaf));
            }
        }
    }

    /// Descends one chain by the points that have newly become fixed, and splits the cells by the
    /// orbits of the stabiliser reached. Returns whether there may still be a solution.
    fn follow_chain(&mut self, index: usize) -> Result<bool> {
        let (chain, Coset { depth, seen, to_first }) =
            (&mut self.chains[index], &mut self.cosets[index]);
        let (before, mut work) = (*depth, 0);
        for (place, &fixed) in self.cells.fixed().iter().enumerate().skip(*seen) {
            let point = to_first[fixed as usize];
            if chain.orbits(*depth).length(point) == 1 {
                continue;
            }
            if self.trace.is_recording {
                chain.fix(*depth, point, self.context)?;
            }
            let Some(tree) = chain.trees.get(*depth).filter(|tree| tree.contains(point)) else {
                return Ok(false);
            };
            if !self.trace.note(place as u64) {
                return Ok(false);
            }
            if point != tree.root() {
                tree.lead_home(point, Rc::make_mut(to_first).as_mut_slice());
            }
            work += tree.depth() * to_first.len();
            *depth += 1;
        }
        *seen = self.cells.fixed().len();
        self.cells.work += work;
        if *depth == before || chain.orbits(*depth).is_trivial() {
            return Ok(true);
        }
        let shapes = chain.floors[..=*depth].iter().filter(|floor| floor.shape.is_some()).count();
        let wants_shape = shapes < MOST_SHAPES && chain.floors[*depth].shape.is_none();
        // Below a regular floor each child is one element, and probing those costs less than a shape.
        if self.trace.is_recording
            && self.plan.is_thorough
            && wants_shape
            && !chain.is_regular(*depth)
        {
            let wanted = Allowance::with_blocks(SHAPE_VALENCY * to_first.len());
            chain.floors[*depth].shape = Some(chain.shape(*depth, wanted, self.context)?);
        }
        let orbits = chain.orbits(*depth);
        let longest = orbits.longest();
        let keys = (0..).zip(to_first.iter().map(|&it| u64::from(orbits.leader(it) ^ longest)));
        Ok(self.cells.split_by(keys, &mut self.trace))
    }

    /// Splits by the shapes of the stabilisers so far, and by what the refiner says.
    fn split_by_colours(&mut self) -> Result<bool> {
        let (mut has_colours, mut cells) = (false, Vec::new());
        for (chain, Coset { depth, to_first, .. }) in self.chains.iter().zip(&self.cosets) {
            let shapes = chain.floors[..=*depth].iter().filter_map(|floor| floor.shape.as_ref());
            for shape in shapes.filter(|_| self.plan.is_thorough) {
                if !std::mem::replace(&mut has_colours, true) {
                    let points = 0..to_first.len() as Point;
                    cells.extend(points.map(|point| mix(self.cells.cell_of(point).into())));
                }
                self.colours.iter_mut().for_each(|colour| *colour = mix(*colour));
                self.cells.work += shape.gather_through(to_first, &cells, &mut self.colours);
            }
        }
        let node =
            Node { cells: &self.cells, is_thorough: self.plan.is_thorough, work: Cell::new(0) };
        has_colours |= self.objects.refine(self.side, &node, &mut self.colours, self.context)?;
        self.cells.work += node.work.get();
        let keys = (0..).zip(self.colours.iter_mut().map(std::mem::take));
        Ok(!has_colours || self.cells.split_by(keys, &mut self.trace))
    }
}
