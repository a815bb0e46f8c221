//! The canonical base: each point is the least that lies in a shortest orbit, other than a fixed
//! point, of the stabiliser of those before it.

use crate::permutation::search::acting::Acting;
use crate::permutation::search::chain::Chain;
use crate::permutation::search::plain::{Images, Orbits, for_each_cycle, identity};
use crate::permutation::search::shape::{Allowance, Shape};
use crate::permutation::search::tree::Tree;
use crate::{Context, Point, Result};

// Canonical images are defined by these three numbers, so they must never change.
/// The limit on the total valency of the group's orbital graphs, times the number of moved points. More
/// arcs may split more cells, but a refinement follows every one.
const MOST_ARCS: usize = 1 << 22;
/// The limit on the total valency of a stabiliser's orbital graphs. Denser ones may split more cells,
/// but every node of that depth pays for their arcs.
const STABILISER_VALENCY: usize = 32;
/// Orbital graphs are sought in the stabilisers of at most this many base points. Deeper ones have more
/// nodes to pay for their graphs, and mostly have short orbits already.
const DEEPEST_ORBITALS: usize = 3;

/// The sparse orbitals of the first stabiliser that has any, which is that of `depth` base points.
#[derive(Debug)]
pub(super) struct Orbitals {
    pub depth: usize,
    pub shape: Shape,
}

#[derive(Debug)]
pub(super) enum Base {
    /// The trees, and the orbits of each stabiliser.
    Chain { trees: Vec<Tree>, floors: Vec<Orbits> },
    /// A giant on these points, which are its base in ascending order. It needs no tables.
    Giant { moved: Vec<Point>, leaders: Vec<Point>, is_alternating: bool },
}

impl Base {
    /// Also gives the orbitals that refine the tree.
    pub fn new(
        group: &dyn Acting,
        orbits: &Orbits,
        context: &mut Context,
    ) -> Result<(Self, Option<Orbitals>)> {
        if group.is_giant(orbits) {
            let (moved, leaders) = (orbits.points_of(orbits.longest()), orbits.leaders().to_vec());
            let is_alternating = group.generator_images().iter().all(|g| is_even(g));
            return Ok((Self::Giant { moved, leaders, is_alternating }, None));
        }
        let mut chain = Chain::new(group, orbits.clone());
        loop {
            let mut depth = 0;
            while let orbits = chain.orbits(depth)
                && let Some(point) = orbits.moved().min_by_key(|&leader| orbits.length(leader))
            {
                chain.fix(depth, point, context)?;
                depth += 1;
            }
            if chain.confirm(depth, context)? {
                let orbitals = first_orbitals(&mut chain, context)?;
                let floors = chain.floors.into_iter().map(|floor| floor.orbits).collect();
                return Ok((Self::Chain { trees: chain.trees, floors }, orbitals));
            }
        }
    }

    fn len(&self) -> usize {
        match self {
            Self::Chain { trees, .. } => trees.len(),
            Self::Giant { moved, is_alternating, .. } => {
                moved.len() - 1 - usize::from(*is_alternating)
            }
        }
    }

    pub fn giant_points(&self) -> Option<&[Point]> {
        if let Self::Giant { moved, .. } = self { Some(moved) } else { None }
    }

    pub fn point(&self, depth: usize) -> Point {
        match self {
            Self::Chain { trees, .. } => trees[depth].root(),
            Self::Giant { moved, .. } => moved[depth],
        }
    }

    /// The least point and the length of the orbit of `point`, under the stabiliser of `depth` base
    /// points.
    #[inline]
    pub fn orbit(&self, depth: usize, point: Point) -> (Point, usize) {
        match self {
            Self::Chain { floors, .. } => {
                (floors[depth].leader(point), floors[depth].length(point))
            }
            Self::Giant { moved, leaders, .. } => {
                let is_free = leaders[point as usize] == moved[0] && point >= moved[depth];
                match is_free && depth < self.len() {
                    true => (moved[depth], moved.len() - depth),
                    false => (point, 1),
                }
            }
        }
    }

    /// Multiplies `g` by an element of that stabiliser that takes `point` to the next base point.
    pub fn lead_home(&self, depth: usize, point: Point, g: &mut [Point]) {
        match self {
            Self::Chain { trees, .. } => trees[depth].lead_home(point, g),
            Self::Giant { moved, is_alternating, .. } if point != moved[depth] => {
                swap_images(g, point, moved[depth]);
                if *is_alternating {
                    swap_images(g, moved[depth + 1], moved[depth + 2]);
                }
            }
            Self::Giant { .. } => {}
        }
    }

    /// An element of a giant that takes `set` to its least image.
    pub fn least_in_giant(&self, moved: &[Point], set: &[Point], degree: usize) -> Images {
        let mut g = identity(degree);
        let (inside, outside): (Vec<Point>, Vec<Point>) =
            moved.iter().partition(|point| set.binary_search(point).is_ok());
        inside.iter().chain(&outside).zip(moved).for_each(|(&x, &image)| g[x as usize] = image);
        if matches!(self, Self::Giant { is_alternating: true, .. }) && !is_even(&g) {
            let larger = if inside.len() > 1 { inside } else { outside };
            g.swap(larger[0] as usize, larger[1] as usize);
        }
        g
    }
}

fn first_orbitals(chain: &mut Chain, context: &mut Context) -> Result<Option<Orbitals>> {
    for depth in 0..chain.trees.len().min(DEEPEST_ORBITALS + 1) {
        let orbits = chain.orbits(depth);
        let shape = match depth {
            0 => Shape::of(chain.group, orbits, Allowance::of_orbitals(MOST_ARCS), context)?,
            _ => {
                let arcs = STABILISER_VALENCY * orbits.moved_count();
                chain.shape(depth, Allowance::of_orbitals(arcs), context)?
            }
        };
        if !shape.orbitals.is_empty() {
            return Ok(Some(Orbitals { depth, shape }));
        }
    }
    Ok(None)
}

fn swap_images(g: &mut [Point], a: Point, b: Point) {
    g.iter_mut().filter(|image| **image == a || **image == b).for_each(|image| *image ^= a ^ b);
}

fn is_even(g: &[Point]) -> bool {
    let mut transpositions = 0;
    for_each_cycle(g, |cycle| transpositions += cycle.len() - 1);
    transpositions % 2 == 0
}
