//! A stabiliser chain whose base is chosen, and changed, as a search goes.
//!
//! The chain needs only the order of the group and uniform elements, so it works for a group held by
//! any method. A *floor* is the stabiliser of the first few base points. A few uniform elements are
//! carried down from floor to floor, and their orbits are taken to be those of the floor. That is a
//! guess until the chain is complete. Once the lengths of the basic orbits multiply to the order, every
//! orbit is known, and the caller learns whether a guess was wrong.

use super::acting::Acting;
use super::plain::{Images, Orbits, is_identity};
use super::shape::{Allowance, Shape};
use super::tree::Tree;
use crate::arithmetic::number_theory::Order;
use crate::traits::error::MISSED_ELEMENTS;
use crate::{Context, Error, Point, Result};

/// The limit on the degree times the number of levels. A level takes some 40 bytes for each point, so
/// this is about 5 GB.
const MOST_POINTS_IN_LEVELS: u64 = 1 << 27;

/// What is known of the stabiliser of the first few base points.
pub(super) struct Floor {
    pub orbits: Orbits,
    pub shape: Option<Shape>,
}

pub(super) struct Chain<'g> {
    pub group: &'g dyn Acting,
    pub trees: Vec<Tree>,
    /// One more than there are trees.
    pub floors: Vec<Floor>,
    /// Uniform elements of the last floor, which no tree has used.
    reserve: Vec<Images>,
    /// The orbits of a floor are accepted once this many uniform elements in a row have not changed
    /// them.
    patience: usize,
    /// The first floor whose orbits have grown since they were guessed.
    first_wrong: usize,
    log2_order: f64,
}

impl<'g> Chain<'g> {
    pub fn new(group: &'g dyn Acting, orbits: Orbits) -> Self {
        Self {
            group,
            trees: Vec::new(),
            floors: vec![Floor { orbits, shape: None }],
            reserve: Vec::new(),
            patience: 1 + (2.0 + group.least_base_length()).log2() as usize,
            first_wrong: usize::MAX,
            log2_order: group.size().log2(),
        }
    }

    pub fn orbits(&self, depth: usize) -> &Orbits {
        &self.floors[depth].orbits
    }

    /// Whether the floor at `depth` seems to be regular on its longest orbit, so that one more base point
    /// ends the chain.
    pub fn is_regular(&self, depth: usize) -> bool {
        let above: f64 = self.trees[..depth].iter().map(|tree| (tree.len() as f64).log2()).sum();
        let orbits = self.orbits(depth);
        self.log2_order - above < (orbits.length(orbits.longest()) as f64).log2() + 0.5
    }

    /// Makes `point`, which the floor at `depth` moves, the base point there.
    pub fn fix(&mut self, depth: usize, point: Point, context: &mut Context) -> Result<()> {
        match self.trees.get(depth) {
            Some(tree) if tree.root() == point => return Ok(()),
            Some(_) => {
                self.trees.truncate(depth);
                self.floors.truncate(depth + 1);
                self.reserve.clear();
            }
            None => {}
        }
        let degree = self.group.degree();
        let what = "the degree times the length of the base to be searched";
        Error::check_limit(what, ((depth + 1) * degree) as u64, MOST_POINTS_IN_LEVELS)?;
        let size = self.orbits(depth).length(point);
        let mut tree = Tree::of_uniform(degree, vec![point], size, &mut |short| loop {
            let serves = |g: &Images| short.is_none_or(|tree| tree.is_left_by(g));
            match self.reserve.iter().position(serves) {
                Some(index) => return Ok(self.reserve.remove(index)),
                None => self.replenish(context)?,
            }
        })?;
        while let Some(index) = self.reserve.iter().position(|g| !tree.contains(g[point as usize]))
        {
            tree.add(self.reserve.remove(index));
        }
        self.reserve = self.group.map_in_parallel(&self.reserve, |g| {
            let mut g = g.clone();
            tree.strip(point, &mut g);
            g
        });
        self.reserve.retain(|g| !is_identity(g));
        self.trees.push(tree);
        let (mut orbits, mut calm) = (Orbits::new(degree), 0);
        for g in &self.reserve {
            calm = if orbits.join(g) { 0 } else { calm + 1 };
        }
        self.floors.push(Floor { orbits, shape: None });
        while calm < self.patience && !self.is_complete()? {
            let g = self.draw(depth + 1, context)?;
            calm = if self.floors[depth + 1].orbits.join(&g) { 0 } else { calm + 1 };
            self.reserve.push(g);
        }
        Ok(())
    }

    /// Adds an element to the reserve, after the orbits of the last floor were guessed.
    fn replenish(&mut self, context: &mut Context) -> Result<()> {
        let (depth, g) = (self.trees.len(), self.draw(self.trees.len(), context)?);
        if self.floors[depth].orbits.join(&g) {
            self.first_wrong = self.first_wrong.min(depth);
        }
        self.reserve.push(g);
        Ok(())
    }

    /// A uniform element of a floor. A tree that is found too small on the way is enlarged.
    fn draw(&mut self, depth: usize, context: &mut Context) -> Result<Images> {
        loop {
            context.checkpoint("changing the base", depth as u64, None)?;
            let mut g = self.group.draw(context.random());
            let mut trees = self.trees[..depth].iter();
            let Some(level) = trees.position(|tree| !tree.strip(tree.root(), &mut g)) else {
                return Ok(g);
            };
            self.first_wrong = self.first_wrong.min(level);
            self.floors[level].orbits.join(&g);
            self.trees[level].add(g);
            self.is_complete()?;
        }
    }

    pub fn is_complete(&self) -> Result<bool> {
        /// The tolerance, in bits, for rounding errors in the sum of logarithms. Within it, the orders
        /// are compared exactly. Each addition errs by at most 2⁻⁵³ of the sum, so 10⁴ levels and 10⁶
        /// bits give an error of about 10⁻⁶.
        const ROUNDING: f64 = 1e-5;
        let lengths = || self.trees.iter().map(|tree| tree.len() as u64);
        match self.log2_order - lengths().map(|length| (length as f64).log2()).sum::<f64>() {
            missing if missing < -ROUNDING => Err(MISSED_ELEMENTS),
            missing if missing > ROUNDING => Ok(false),
            _ => Ok(lengths().map(Order::from).product::<Order>() == *self.group.size()),
        }
    }

    /// Extends the base until the chain holds the whole group, which makes all orbits right.
    fn complete(&mut self, context: &mut Context) -> Result<()> {
        while !self.is_complete()? {
            let (depth, orbits) = (self.trees.len(), self.orbits(self.trees.len()));
            match orbits.is_trivial() {
                false => self.fix(depth, orbits.longest(), context)?,
                true => self.replenish(context)?,
            }
        }
        // The generators of the trees from some level downwards generate the floor at that level.
        for depth in (1..self.trees.len()).rev() {
            let (upper, lower) = self.floors.split_at_mut(depth + 1);
            if upper[depth].orbits.join(lower[0].orbits.leaders()) {
                self.first_wrong = self.first_wrong.min(depth);
            }
        }
        Ok(())
    }

    /// Whether the orbits down to `depth` were guessed correctly. If not, they have now been corrected,
    /// and whatever was computed from them must be done again.
    pub fn confirm(&mut self, depth: usize, context: &mut Context) -> Result<bool> {
        if depth == 0 {
            return Ok(true);
        }
        self.complete(context)?;
        let was_right = std::mem::replace(&mut self.first_wrong, usize::MAX) > depth;
        self.patience += if was_right { 0 } else { 2 };
        Ok(was_right)
    }

    /// The blocks and the sparse orbital graphs of a floor.
    pub fn shape(
        &mut self,
        depth: usize,
        wanted: Allowance,
        context: &mut Context,
    ) -> Result<Shape> {
        self.complete(context)?;
        let strong = self.trees[depth..].iter().flat_map(Tree::generators);
        let generators: Vec<Images> = strong.map(|g| g.as_ref().to_vec()).collect();
        let (group, orbits) = (self.group, self.orbits(depth).clone());
        let draw = &mut |context: &mut Context| self.draw(depth, context);
        Shape::new(group, &generators, &orbits, draw, wanted, context)
    }
}
