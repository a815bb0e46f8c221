//! The *shape* of a group: some block systems and sparse orbital graphs that it preserves.
//!
//! Every solution of a search in the group preserves them too, so they can refine the search. The
//! suborbits are guessed from uniform elements, and each orbital graph is then checked on the
//! generators.

use std::cmp::Reverse;

use super::acting::Acting;
use super::plain::{Images, Orbits, apply, mix};
use super::refiner::Diagram;
use super::tree::Tree;
use crate::{Context, Point, Result};

// Canonical images are defined by these two numbers, so they must never change.
/// Only this many orbits are looked at, the longest first. Each costs a sample of a point stabiliser,
/// and the short ones tell least.
const MOST_ORBITS: usize = 16;
/// For each of those orbits, only this many suborbits are used, the shortest first. Each costs a graph,
/// and the long ones give dense graphs that add little.
const MOST_SUBORBITS: usize = 12;

/// How much of a group's shape is wanted.
#[derive(Clone, Copy)]
pub(super) struct Allowance {
    /// The limit on the total valency of an orbit's graphs times the number of moved points.
    arcs: usize,
    /// Whether a block system may stand for an orbital graph that nearly fills its blocks.
    takes_blocks: bool,
    /// Whether orbits and suborbits of equal length are taken either all together or not at all. The
    /// normaliser of the group then preserves the union of the graphs of each valency.
    is_impartial: bool,
}

impl Allowance {
    pub fn of_orbitals(arcs: usize) -> Self {
        Self { arcs, takes_blocks: false, is_impartial: false }
    }

    pub fn with_blocks(arcs: usize) -> Self {
        Self { takes_blocks: true, ..Self::of_orbitals(arcs) }
    }

    pub fn impartial(arcs: usize) -> Self {
        Self { is_impartial: true, ..Self::of_orbitals(arcs) }
    }
}

/// An orbit on ordered pairs.
#[derive(Clone, Debug)]
pub(super) struct Orbital {
    tails: Vec<Point>,
    /// The heads of the arcs from each tail in turn.
    heads: Vec<Point>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Shape {
    systems: Vec<Orbits>,
    pub orbitals: Vec<Orbital>,
}

type Draw<'d> = dyn FnMut(&mut Context) -> Result<Images> + 'd;

impl Shape {
    pub fn of(
        group: &dyn Acting,
        orbits: &Orbits,
        allowance: Allowance,
        context: &mut Context,
    ) -> Result<Self> {
        let draw = &mut |context: &mut Context| Ok(group.draw(context.random()));
        Self::new(group, &group.generator_images(), orbits, draw, allowance, context)
    }

    /// The suborbits come from the uniform elements of `draw`, and the generators check the graphs.
    /// So the result does not depend on chance. `threads` is any group on the same backend.
    pub fn new(
        threads: &dyn Acting,
        generators: &[Images],
        orbits: &Orbits,
        draw: &mut Draw,
        allowance: Allowance,
        context: &mut Context,
    ) -> Result<Self> {
        let (degree, mut shape) = (orbits.leaders().len(), Self::default());
        let mut roots: Vec<Point> = orbits.moved().collect();
        roots.sort_by_key(|&root| Reverse(orbits.length(root)));
        cut(&mut roots, MOST_ORBITS, allowance, |&root| orbits.length(root));
        let size = roots.iter().map(|&root| orbits.length(root)).sum();
        let tree = Tree::of_uniform(degree, roots.clone(), size, &mut |_| draw(context))?;
        let mut sample: Vec<Images> = Vec::new();
        for root in roots {
            let (mut suborbits, mut used, mut patience) = (Orbits::new(degree), 0, 3);
            let part = loop {
                let mut calm = 0;
                while calm < patience {
                    context.checkpoint("finding orbital graphs", used as u64, None)?;
                    if used == sample.len() {
                        sample.push(draw(context)?);
                    }
                    let mut g = sample[used].clone();
                    tree.strip(root, &mut g);
                    (calm, used) = (if suborbits.join(&g) { 0 } else { calm + 1 }, used + 1);
                }
                let view = View { generators, orbits, tree: &tree, root, suborbits: &suborbits };
                match view.shape(allowance, threads) {
                    Some(part) => break part,
                    None => patience *= 2,
                }
            };
            shape.systems.extend(part.systems);
            shape.orbitals.extend(part.orbitals);
        }
        Ok(shape)
    }

    pub fn draw(&self, diagram: &mut Diagram) {
        diagram.next_layer();
        for (label, system) in (0..).zip(&self.systems) {
            system.moved_sets().into_iter().for_each(|block| diagram.add_set(block, label));
        }
        for (label, orbital) in (0..).zip(&self.orbitals) {
            orbital.draw(diagram, label);
        }
    }

    /// Moves the points and their `colours` by `g`, and adds to each point's entry in `sums` a hash of
    /// the colours of its neighbours and its blocks. Returns the operations that this took.
    pub fn gather_through(&self, g: &[Point], colours: &[u64], sums: &mut [u64]) -> usize {
        let (mut moved, mut seen) = (vec![0; g.len()], vec![0; g.len()]);
        g.iter().zip(colours).for_each(|(&image, &colour)| moved[image as usize] = colour);
        let work = self.gather(&moved, &mut seen);
        sums.iter_mut().zip(g).for_each(|(sum, &it)| *sum = sum.wrapping_add(seen[it as usize]));
        work + 4 * g.len()
    }

    fn gather(&self, colours: &[u64], sums: &mut [u64]) -> usize {
        let add = |sum: &mut u64, label: usize, seen: u64| {
            *sum = sum.wrapping_add(mix(seen.wrapping_add(label as u64)));
        };
        for (label, orbital) in self.orbitals.iter().enumerate() {
            for (tail, heads) in orbital.lists() {
                let seen = heads.iter().map(|&head| colours[head as usize]);
                add(&mut sums[tail as usize], label, seen.fold(0, u64::wrapping_add));
            }
        }
        for (label, system) in self.systems.iter().enumerate() {
            sums.iter_mut().zip(system.sum(colours)).for_each(|(sum, seen)| add(sum, label, seen));
        }
        let arcs =
            self.orbitals.iter().map(|orbital| orbital.heads.len() + 2 * orbital.tails.len());
        arcs.sum::<usize>() + 4 * self.systems.len() * colours.len()
    }
}

/// Keeps the first `count` items, or fewer where an impartial choice demands it.
fn cut<T>(items: &mut Vec<T>, count: usize, allowance: Allowance, length: impl Fn(&T) -> usize) {
    let first_lost = items.get(count).map(&length).filter(|_| allowance.is_impartial);
    items.truncate(count);
    items.retain(|item| Some(length(item)) != first_lost);
}

/// A group as seen from one point, the root.
struct View<'v> {
    generators: &'v [Images],
    orbits: &'v Orbits,
    tree: &'v Tree,
    root: Point,
    /// The orbits of some subgroup of the stabiliser of the root.
    suborbits: &'v Orbits,
}

impl View<'_> {
    /// `None` if the guessed suborbits turn out to be finer than the true ones.
    fn shape(&self, allowance: Allowance, threads: &dyn Acting) -> Option<Shape> {
        let Self { generators, orbits, root, suborbits, .. } = *self;
        let (degree, length) = (orbits.leaders().len(), |&head: &Point| suborbits.length(head));
        // A suborbit that is more than half of its orbit is the complement of the others, and adds
        // nothing.
        let is_sparse = |head: &Point| *head != root && 2 * length(head) <= orbits.length(*head);
        let mut heads: Vec<Point> = suborbits.iter().filter(is_sparse).collect();
        heads.sort_by_key(length);
        let (mut shape, mut room) = (Shape::default(), allowance.arcs / orbits.moved_count());
        let mut count = MOST_SUBORBITS;
        if allowance.takes_blocks {
            heads.truncate(2 * MOST_SUBORBITS);
            // For each head, the size of the least block that holds it, and the blocks if they are proper.
            let found = threads.map_in_parallel(&heads, |&head| {
                if orbits.leader(head) != root {
                    return (usize::MAX, None);
                }
                let system = Orbits::of_block(degree, generators, [root, head]);
                (system.length(root), (system.length(root) < orbits.length(root)).then_some(system))
            });
            for (head, (size, system)) in std::mem::take(&mut heads).into_iter().zip(found) {
                let is_new =
                    |it: &Orbits| shape.systems.iter().all(|old| old.leaders() != it.leaders());
                shape.systems.extend(system.filter(is_new));
                heads.extend((2 * length(&head) < size).then_some(head));
            }
        }
        for (index, head) in heads.iter().enumerate().take(count) {
            let Some(left) = room.checked_sub(length(head)) else {
                count = index;
                break;
            };
            room = left;
        }
        // An impartial choice drops the suborbits that are as long as the first one left out. That is
        // right only if those up to it are true suborbits, and not pieces of longer ones.
        if let Some(lost) = heads.get(count).filter(|_| allowance.is_impartial) {
            let mut dropped = heads[..=count].iter().filter(|head| length(head) == length(lost));
            dropped.try_for_each(|&head| self.orbital_if_affordable(head, allowance))?;
        }
        cut(&mut heads, count, allowance, length);
        let orbitals = threads.map_in_parallel(&heads, |&head| self.orbital(head));
        shape.orbitals = orbitals.into_iter().collect::<Option<_>>()?;
        Some(shape)
    }

    /// Checks that a guessed suborbit is a true one, unless it is too long for the allowance. The true
    /// suborbit is no shorter, so in that case it could not affect which graphs are chosen.
    fn orbital_if_affordable(&self, head: Point, allowance: Allowance) -> Option<()> {
        let arcs = self.suborbits.length(head) * self.orbits.moved_count();
        if arcs <= allowance.arcs { self.orbital(head).map(drop) } else { Some(()) }
    }

    /// The orbital graph got by carrying one suborbit along the tree, if the generators preserve it.
    fn orbital(&self, head: Point) -> Option<Orbital> {
        let mut heads = self.suborbits.points_of(head);
        let (valency, degree) = (heads.len(), self.orbits.leaders().len());
        let in_orbit = self.tree.points().iter().filter(|&&it| self.orbits.leader(it) == self.root);
        let (tails, mut starts): (Vec<Point>, _) = (in_orbit.copied().collect(), vec![0; degree]);
        for &tail in &tails[1..] {
            let (above, step) = self.tree.above(tail);
            let (from, start) = (starts[above as usize], heads.len());
            starts[tail as usize] = start;
            heads.extend_from_within(from..from + valency);
            apply(&mut heads[start..], step);
        }
        let list = |tail: Point| &heads[starts[tail as usize]..][..valency];
        let mut owners = vec![Point::MAX; degree];
        let mut is_kept = |g: &Images, tail: Point| {
            let image = g[tail as usize];
            list(image).iter().for_each(|&head| owners[head as usize] = image);
            list(tail).iter().all(|&head| owners[g[head as usize] as usize] == image)
        };
        self.generators.iter().all(|g| tails.iter().all(|&tail| is_kept(g, tail))).then_some(())?;
        Some(Orbital { tails, heads })
    }
}

impl Orbital {
    pub fn valency(&self) -> usize {
        self.heads.len() / self.tails.len()
    }

    fn lists(&self) -> impl Iterator<Item = (Point, &[Point])> {
        self.tails.iter().copied().zip(self.heads.chunks_exact(self.valency()))
    }

    pub fn draw(&self, diagram: &mut Diagram, label: u32) {
        let is_symmetric = self
            .lists()
            .any(|(tail, heads)| tail == self.heads[0] && heads.contains(&self.tails[0]));
        for (tail, heads) in self.lists() {
            for &head in heads {
                match is_symmetric {
                    true if head < tail => {}
                    true => diagram.add_edge(tail, head, label),
                    false => diagram.add_arc(tail, head, label),
                }
            }
        }
    }
}
