//! The refiner for normalisers: a group H, on which permutations act by conjugation.
//!
//! If g normalises H and takes a list of points A to a list B, it conjugates the stabiliser of A in H
//! to the stabiliser of B. So g takes the orbits and orbitals of the first to those of the second,
//! though it need not preserve any one of them. The refiner colours points by these orbits and
//! orbitals, in a way that does not depend on their numbering (Theißen, *Eine Methode zur
//! Normalisatorberechnung in Permutationsgruppen*).

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use super::acting::Acting;
use super::plain::{Images, Orbits, conjugate, identity, inverse, mix};
use super::shape::{Allowance, Shape};
use super::tree::{Generator, Tree};
use super::{Diagram, Node, Refiner};
use crate::{Context, Point, Result};

/// The most base points whose stabilisers are used by a search that is not thorough. Each prunes more,
/// but costs the orbits of another stabiliser at every node.
const LIGHT_DEPTH: usize = 16;
/// How many [echoes](Path::add_echoes) are sought at a node. There is one for each starting place that
/// the function lists.
const ECHOES: usize = 5;
/// The most points in an echo. A longer one tells more, but each point costs passes over the whole
/// domain.
const LONGEST_ECHO: usize = 32;
/// Up to this degree, a thorough search tabulates the orbital of every pair of points. A table then
/// takes at most 16 MiB.
const TABLED_DEGREE: usize = 2048;
/// The cache of stabilisers is cleared once it holds about this many 4-byte numbers, or 512 MiB.
const MOST_KEPT: usize = 1 << 27;
/// The arcs that the orbital graphs of the normalised group may have for each point. Denser graphs may
/// split more cells, but a refinement follows every arc.
const ARCS_PER_POINT: usize = 64;
/// So many arcs are allowed at any degree. Up to degree 512, that is every pair of points.
const LEAST_ARCS: usize = 1 << 18;

/// The subgroup that fixes some points, each the least in its orbit under the stabiliser before.
struct Stabiliser {
    orbits: Orbits,
    /// A tree for each orbit. Its generators have the same orbits, but may generate less.
    tree: Tree,
    generators: Vec<Images>,
    /// The number of the orbital of each pair, and how many there are.
    orbitals: OnceCell<(Vec<u32>, usize)>,
}

pub(super) struct Conjugates<'g> {
    group: &'g dyn Acting,
    generators: Vec<Images>,
    stabilisers: RefCell<HashMap<Vec<Point>, Rc<Stabiliser>>>,
    kept: Cell<usize>,
}

impl<'g> Conjugates<'g> {
    pub fn new(group: &'g dyn Acting) -> Self {
        let (generators, stabilisers) = (group.generator_images(), RefCell::default());
        Self { group, generators, stabilisers, kept: Cell::new(0) }
    }

    pub fn is_normalised_by(&self, g: &[Point]) -> bool {
        self.generators.iter().all(|h| {
            let conjugate = conjugate(h, g);
            conjugate == *h || self.group.holds(&conjugate)
        })
    }

    /// The stabiliser of `base`, given those of its proper prefixes.
    fn stabiliser(
        &self,
        base: &[Point],
        above: &[Rc<Stabiliser>],
        context: &mut Context,
    ) -> Result<Rc<Stabiliser>> {
        if let Some(known) = self.stabilisers.borrow().get(base) {
            return Ok(Rc::clone(known));
        }
        let degree = self.group.degree();
        let index = above.iter().zip(base).map(|(it, &x)| (it.orbits.length(x) as f64).log2());
        let generators = match self.group.size().log2() - index.sum::<f64>() < 0.5 {
            true => Vec::new(),
            false => self.group.stabiliser_images(base, context)?.generators,
        };
        let orbits = Orbits::of(degree, &generators);
        let tree = Tree::of_uniform(degree, orbits.iter().collect(), degree, &mut |_| {
            let mut g = self.group.draw(context.random());
            above.iter().zip(base).for_each(|(it, &point)| _ = it.tree.strip(point, &mut g));
            context.checkpoint("searching", 0, None).map(|()| g)
        })?;
        self.keep(degree * (5 + generators.len() + 2 * tree.generators().len()));
        let found = Rc::new(Stabiliser { orbits, tree, generators, orbitals: OnceCell::new() });
        self.stabilisers.borrow_mut().insert(base.to_vec(), Rc::clone(&found));
        Ok(found)
    }

    fn keep(&self, numbers: usize) {
        if self.kept.replace(self.kept.get() + numbers) > MOST_KEPT {
            self.stabilisers.borrow_mut().clear();
            self.kept.set(0);
        }
    }
}

impl Refiner for Conjugates<'_> {
    fn draw(&self, diagram: &mut Diagram, context: &mut Context) -> Result<()> {
        let orbits = self.group.orbits();
        orbits.moved_sets().into_iter().for_each(|orbit| diagram.add_set(orbit, 0));
        let allowance = Allowance::impartial((ARCS_PER_POINT * diagram.degree()).max(LEAST_ARCS));
        for orbital in Shape::of(self.group, &orbits, allowance, context)?.orbitals {
            // A normalising element also preserves whether an orbital is symmetric, and so whether it
            // is drawn as edges or as arcs.
            orbital.draw(diagram, orbital.valency() as u32);
        }
        Ok(())
    }

    fn refine(&self, node: &Node, colours: &mut [u64], context: &mut Context) -> Result<bool> {
        let degree = colours.len();
        let (mut base, mut to_base) = (Vec::new(), identity(degree));
        let mut floors = vec![self.stabiliser(&[], &[], context)?];
        for &fixed in node.fixed_points() {
            let (floor, point) = (&floors[base.len()], to_base[fixed as usize]);
            if floor.orbits.length(point) > 1 && (node.is_thorough() || base.len() < LIGHT_DEPTH) {
                floor.tree.lead_home(point, &mut to_base);
                base.push(floor.orbits.leader(point));
                floors.push(self.stabiliser(&base, &floors, context)?);
            }
        }
        // From here on, each point is renamed by its image under `to_base`.
        let (mut cells, mut seen) = (vec![0; degree], vec![0u64; degree]);
        (0..).zip(&to_base).for_each(|(x, &it)| cells[it as usize] = mix(node.cell_of(x).into()));
        let fixed = Vec::from_iter(node.fixed_points().iter().map(|&x| to_base[x as usize]));
        let mut elements =
            Path { floors: &floors, base: &base }.add_echoes(&fixed, &cells, &mut seen);
        node.spend(4 * ECHOES * degree * base.len().min(LONGEST_ECHO));
        let is_exhausted = floors.pop_if(|floor| floor.orbits.is_trivial()).is_some();
        for (depth, floor) in floors.iter().enumerate() {
            let sums = seen.iter_mut().zip(floor.orbits.sum(&cells));
            sums.for_each(|(seen, sum)| *seen = mix(*seen).wrapping_add(sum));
            node.spend(16 * degree);
            // The orbitals of a cyclic group say little that its orbits and elements do not.
            let is_telling = (depth == 0 || depth + 2 >= floors.len()) && self.generators.len() > 1;
            if node.is_thorough() && degree <= TABLED_DEGREE && is_telling {
                self.keep(if floor.orbitals.get().is_none() { degree * degree } else { 0 });
                floor.add_orbitals(&cells, &mut seen);
                node.spend(3 * degree * degree);
            }
        }
        if let (true, Some(floor), Some(&root)) = (is_exhausted, floors.last(), base.last()) {
            elements.extend(floor.named_elements(root, &fixed));
            // The elements take the fixed points to others, which are numbered as they are met.
            let met = Tree::new(degree, fixed, elements);
            for (number, &point) in (1..).zip(met.points()) {
                seen[point as usize] = seen[point as usize].wrapping_add(mix(number));
            }
        }
        let pairs = colours.iter_mut().zip(&to_base);
        pairs.for_each(|(colour, &point)| *colour = colour.wrapping_add(seen[point as usize]));
        Ok(true)
    }

    fn is_mapped_to(&self, _: &Self, images: &[Point], _: &mut Context) -> Result<bool> {
        Ok(self.is_normalised_by(images))
    }
}

impl Stabiliser {
    /// Colours each orbital by the cells that it joins, and then each point by its orbitals.
    fn add_orbitals(&self, cells: &[u64], seen: &mut [u64]) {
        let (table, count) = self.orbitals.get_or_init(|| self.number_orbitals());
        let mut tints = vec![0u64; *count];
        for (row, &cell) in table.chunks(cells.len()).zip(cells) {
            let tail = mix(cell) | 1;
            for (&orbital, &head) in row.iter().zip(cells) {
                let tint = &mut tints[orbital as usize];
                *tint = tint.wrapping_add(tail.wrapping_mul(head));
            }
        }
        tints.iter_mut().for_each(|tint| *tint = mix(*tint));
        for (row, seen) in table.chunks(cells.len()).zip(seen) {
            let arcs =
                row.iter().zip(cells).map(|(&it, &head)| tints[it as usize].wrapping_mul(head));
            *seen = arcs.fold(*seen, u64::wrapping_add);
        }
    }

    fn number_orbitals(&self) -> (Vec<u32>, usize) {
        let degree = self.orbits.leaders().len();
        let (mut table, mut count, mut pending) = (vec![u32::MAX; degree * degree], 0, Vec::new());
        for pair in 0..table.len() {
            if table[pair] != u32::MAX {
                continue;
            }
            table[pair] = count;
            pending.push([pair / degree, pair % degree]);
            while let Some([x, y]) = pending.pop() {
                for [x, y] in self.generators.iter().map(|g| [g[x] as usize, g[y] as usize]) {
                    if std::mem::replace(&mut table[x * degree + y], count) == u32::MAX {
                        pending.push([x, y]);
                    }
                }
            }
            count += 1;
        }
        (table, count as usize)
    }

    /// The last stabiliser is regular on the orbit of `root`, so each of the `fixed` points in that
    /// orbit determines one element. Returns generators of the group of those elements.
    fn named_elements(&self, root: Point, fixed: &[Point]) -> Vec<Generator> {
        let degree = self.orbits.leaders().len();
        let mut reach = Tree::new(degree, vec![root], Vec::new());
        for &point in fixed {
            if self.orbits.leader(point) == root && !reach.contains(point) {
                let mut back = identity(degree);
                self.tree.lead_home(point, &mut back);
                reach.add(inverse(&back));
            }
        }
        reach.generators().to_vec()
    }
}

/// A base chosen among the fixed points of a node, with the stabiliser of each prefix of it.
struct Path<'p> {
    base: &'p [Point],
    floors: &'p [Rc<Stabiliser>],
}

impl Path<'_> {
    /// Colours points by *echoes*. An echo is a list of fixed points that some element of H takes to a
    /// prefix of the base. That element takes the orbits of the list's stabiliser to those of the
    /// prefix's stabiliser, so each point can be coloured by the cells that meet the corresponding
    /// orbit. This relates blocks that H permutes, and still tells points apart once the stabiliser is
    /// trivial.
    ///
    /// Returns the elements of H that are determined by echoes of the whole base.
    fn add_echoes(&self, fixed: &[Point], cells: &[u64], seen: &mut [u64]) -> Vec<Generator> {
        let Some(last) = fixed.iter().position(|x| Some(x) == self.base.last()) else {
            return Vec::new();
        };
        let mut starts: [usize; ECHOES] = [1, 2, last, last + 1, fixed.len() - 1];
        starts.sort_unstable();
        let mut elements = Vec::new();
        for start in starts.chunk_by(usize::eq).map(|run| run[0]).filter(|&it| it < fixed.len()) {
            let (mut g, mut length) = (identity(seen.len()), 0);
            for (floor, &root) in self.floors.iter().zip(self.base).take(LONGEST_ECHO) {
                let mut images = fixed[start..].iter().chain(fixed).map(|&x| g[x as usize]);
                let Some(next) = images.find(|&x| floor.orbits.leader(x) == root) else { break };
                floor.tree.lead_home(next, &mut g);
                length += 1;
            }
            let sums = Vec::from_iter(self.floors[length].orbits.sum(cells));
            for (seen, &image) in seen.iter_mut().zip(&g) {
                *seen = mix(*seen).wrapping_add(sums[image as usize]);
            }
            elements.extend(self.floors[length].orbits.is_trivial().then(|| Generator::new(g)));
        }
        elements
    }
}
