//! Automorphism groups from nauty, which takes undirected graphs with coloured vertices.

use std::collections::BTreeMap;

use groupsift::{AutomorphismFinder, CombinatorialObject, Context, Error, Point, Result};
use umol_nauty_sys::NautyInput;

use super::{Digraph, SetSystem};

/// Finds automorphisms with McKay and Piperno's nauty. A call to it cannot be interrupted.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Nauty;

impl Nauty {
    /// The finder.
    pub fn new() -> Self {
        Self
    }
}

/// A graph whose first vertices are the points of an object, and which has the same automorphisms.
#[derive(Default)]
struct Encoding {
    colours: Vec<u32>,
    neighbours: Vec<Vec<u32>>,
}

impl Encoding {
    fn add_vertex(&mut self, colour: u32) -> u32 {
        self.colours.push(colour);
        self.neighbours.push(Vec::new());
        self.colours.len() as u32 - 1
    }

    fn join(&mut self, a: u32, b: u32) {
        self.neighbours[a as usize].push(b);
        self.neighbours[b as usize].push(a);
    }

    fn automorphisms(self, points: usize, context: &Context) -> Result<Vec<Vec<Point>>> {
        context.checkpoint("running nauty", 0, None)?;
        let failure = |cause| Error::Backend(format!("nauty failed: {cause}"));
        let mut offsets = vec![0];
        self.neighbours
            .iter()
            .for_each(|list| offsets.push(offsets[offsets.len() - 1] + list.len()));
        let mut by_colour: Vec<u32> = (0..self.colours.len() as u32).collect();
        by_colour.sort_by_key(|&vertex| self.colours[vertex as usize]);
        let input = NautyInput::try_new(
            by_colour.len(),
            offsets,
            self.neighbours.concat(),
            self.colours,
            by_colour,
        );
        let mut generators =
            umol_nauty_sys::run(&input.map_err(failure)?).map_err(failure)?.generators;
        generators.iter_mut().for_each(|images| images.truncate(points));
        Ok(generators)
    }
}

/// Numbers distinct values from `first` on, as they come.
fn number_of<K: Ord>(numbers: &mut BTreeMap<K, u32>, first: u32, key: K) -> u32 {
    let next = first + numbers.len() as u32;
    *numbers.entry(key).or_insert(next)
}

impl AutomorphismFinder<Digraph> for Nauty {
    /// The colours between two points get one number. For each of its bits every point gets a
    /// vertex, or two if the arcs have a direction, and those carry the arcs with that bit.
    fn automorphisms(&self, digraph: &Digraph, context: &mut Context) -> Result<Vec<Vec<Point>>> {
        let points = digraph.points() as Point;
        let (mut numbers, mut loops, mut arcs) =
            (BTreeMap::new(), vec![0; points as usize], Vec::new());
        let mut loop_numbers = BTreeMap::new();
        for tail in 0..points {
            for parallel in digraph.arcs_from(tail).chunk_by(|a, b| a.0 == b.0) {
                let colours: Vec<u32> = parallel.iter().map(|&(_, colour)| colour).collect();
                match parallel[0].0 {
                    head if head == tail => {
                        loops[tail as usize] = number_of(&mut loop_numbers, 1, colours)
                    }
                    head => arcs.push((tail, head, number_of(&mut numbers, 1, colours))),
                }
            }
        }
        let is_symmetric = arcs
            .iter()
            .all(|&(tail, head, number)| arcs.binary_search(&(head, tail, number)).is_ok());

        let mut encoding = Encoding::default();
        loops.into_iter().for_each(|colour| _ = encoding.add_vertex(colour));
        let mut colour = loop_numbers.len() as u32;
        let mut add_copy = |encoding: &mut Encoding| {
            colour += 1;
            let start = encoding.colours.len() as u32;
            for point in 0..points {
                let copy = encoding.add_vertex(colour);
                encoding.join(point, copy);
            }
            start
        };
        for bit in 0..usize::BITS - numbers.len().leading_zeros() {
            let tails = if bit == 0 && is_symmetric { 0 } else { add_copy(&mut encoding) };
            let heads = if is_symmetric { tails } else { add_copy(&mut encoding) };
            for &(tail, head, number) in &arcs {
                if number >> bit & 1 == 1 && (tail < head || !is_symmetric) {
                    encoding.join(tails + tail, heads + head);
                }
            }
        }
        encoding.automorphisms(points as usize, context)
    }
}

impl AutomorphismFinder<SetSystem> for Nauty {
    /// Each distinct block is a vertex, coloured by how often it occurs and joined to its points.
    fn automorphisms(&self, system: &SetSystem, context: &mut Context) -> Result<Vec<Vec<Point>>> {
        let mut encoding = Encoding::default();
        (0..system.points()).for_each(|_| _ = encoding.add_vertex(0));
        for copies in system.blocks().chunk_by(Vec::eq) {
            let vertex = encoding.add_vertex(copies.len() as u32);
            copies[0].iter().for_each(|&point| encoding.join(point, vertex));
        }
        encoding.automorphisms(system.points(), context)
    }
}
