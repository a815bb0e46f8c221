//! Elementary abelian layers, as vector spaces.
//!
//! An element is *read* as a vector from the images of a few points at each node. Elimination, and the
//! closure of the span under conjugation (*spinning*), work on these vectors alone. Permutations are
//! multiplied only to store a new basis element, or to carry an element further down the chain.

use std::sync::Arc;

use super::affine_line::AffineLine;
use super::powers::append_power;
use crate::arithmetic::prime_span::PrimeSpan;
use crate::black_box::{in_parallel, multiply_out};
use crate::permutation::action::elements::is_even;
use crate::permutation::group::forest::Forest;
use crate::traits::run::Run;
use crate::{FromImages, GroupBackend, Point, RandomSource, Result};

/// What is read at each node of a storey.
#[derive(Clone, Debug)]
pub(super) enum Reading {
    /// The sign on the children, and whether the local group has an odd element.
    Sign { varies: bool },
    /// A digit of the logarithm of the multiplier, which is known to be divisible by `unit`.
    Multiplier { line: Arc<AffineLine>, unit: u32 },
    /// The translation, where the multiplier is known to be 1.
    Translation(Arc<AffineLine>),
}

/// A layer of exponent p, across several storeys.
#[derive(Clone, Debug)]
pub(super) struct Abelian<E> {
    readings: Vec<(usize, Reading)>,
    /// The points whose images are read, node after node.
    probes: Vec<Point>,
    /// The largest dimension that the local groups allow.
    capacity: usize,
    span: PrimeSpan,
    /// An element for each vector of the basis.
    pub basis: Vec<E>,
    /// The indices of the *seeds*: the basis elements of which all the others are conjugates.
    pub seeds: Vec<usize>,
    /// Whether the span is known to be invariant under the group.
    pub is_module: bool,
}

impl<E: Clone + Sync> Abelian<E> {
    pub fn new(prime: u64, readings: Vec<(usize, Reading)>, forest: &Forest) -> Self {
        let (mut probes, mut capacity) = (Vec::new(), 0);
        for (storey, reading) in &readings {
            let storey = &forest.storeys[*storey];
            for members in storey.members.chunks(storey.children) {
                let of = |child: Point| members[child as usize];
                match reading {
                    Reading::Sign { .. } => probes.extend(members),
                    Reading::Multiplier { line, .. } => probes.extend(line.origin_and_unit.map(of)),
                    Reading::Translation(line) => probes.push(of(line.origin_and_unit[0])),
                }
            }
            capacity += storey.nodes()
                * match reading {
                    Reading::Sign { varies } => usize::from(*varies),
                    Reading::Translation(line) if line.size() == 4 => 2,
                    _ => 1,
                };
        }
        let span = PrimeSpan::new(prime);
        Self {
            readings,
            probes,
            capacity,
            span,
            basis: Vec::new(),
            seeds: Vec::new(),
            is_module: true,
        }
    }

    pub fn prime(&self) -> u64 {
        self.span.prime()
    }

    pub fn is_full(&self) -> bool {
        self.basis.len() == self.capacity
    }

    /// The storeys that it reads.
    pub fn storeys(&self) -> impl Iterator<Item = usize> {
        self.readings.iter().map(|reading| reading.0)
    }

    /// The storeys on which an element acts trivially once it has passed this layer.
    pub fn finished_storeys(&self) -> impl Iterator<Item = usize> {
        self.readings
            .iter()
            .filter(|(_, reading)| matches!(reading, Reading::Translation(_)))
            .map(|pair| pair.0)
    }

    /// The vector of the product of `word`, which is trivial in the layers above.
    fn read<P: FromImages<Element = E>>(
        &self,
        backend: &P,
        forest: &Forest,
        word: &[&E],
    ) -> Vec<u32> {
        let mut images = self.probes.clone();
        word.iter().for_each(|factor| backend.map_points(factor, &mut images));
        let (mut vector, mut rest) = (Vec::with_capacity(self.capacity), &mut images[..]);
        for (storey, reading) in &self.readings {
            let per_node = match reading {
                Reading::Sign { .. } => forest.storeys[*storey].children,
                Reading::Multiplier { .. } => 2,
                Reading::Translation(_) => 1,
            };
            let children;
            (children, rest) = rest.split_at_mut(per_node * forest.storeys[*storey].nodes());
            forest.find_children(*storey, per_node, children);
            match reading {
                Reading::Sign { .. } => vector.extend(
                    children
                        .chunks_mut(per_node)
                        .map(|images| u32::from(!is_even(backend, images))),
                ),
                Reading::Multiplier { line, unit } => {
                    let digit = |images: &[Point]| {
                        line.logarithm(images[0], images[1]) / unit % self.prime() as u32
                    };
                    vector.extend(children.chunks(2).map(digit));
                }
                Reading::Translation(line) if line.size() == 4 => {
                    vector.extend(children.iter().flat_map(|bits| [bits & 1, bits >> 1]))
                }
                Reading::Translation(line) => {
                    vector.extend(children.iter().map(|&child| line.labels[child as usize]))
                }
            }
        }
        vector
    }

    /// Whether the layer holds the vector of the product of `word`.
    pub fn spans<P: FromImages<Element = E>>(
        &self,
        backend: &P,
        forest: &Forest,
        word: &[&E],
    ) -> bool {
        self.span.contains(&self.read(backend, forest, word))
    }

    /// Multiplies `element` by these powers of the basis.
    pub fn append<G: GroupBackend<Element = E>>(
        &self,
        backend: &G,
        exponents: &[u32],
        element: &mut E,
    ) {
        for (g, &exponent) in self.basis.iter().zip(exponents) {
            append_power(backend, element, g, exponent);
        }
    }

    /// The exponents of the basis that make `element` trivial in this layer, if any do.
    pub fn exponents<P: FromImages<Element = E>>(
        &self,
        backend: &P,
        forest: &Forest,
        element: &E,
    ) -> Option<Vec<u32>> {
        self.span.cancel(&self.read(backend, forest, &[element]))
    }

    /// The matrix by which an element of the group acts on the layer.
    pub fn matrix_of<P: FromImages<Element = E>>(
        &self,
        backend: &P,
        forest: &Forest,
        g: &E,
    ) -> Vec<Vec<u32>> {
        let (inverse, prime) = (backend.invert(g), self.prime() as u32);
        in_parallel(backend, self.basis.len(), |i| {
            let conjugate = self.read(backend, forest, &[&inverse, &self.basis[i], g]);
            let negatives =
                self.span.cancel(&conjugate).unwrap_or_else(|| vec![0; self.basis.len()]);
            negatives.into_iter().map(|x| (prime - x) % prime).collect()
        })
    }

    pub fn random_exponents(&self, random: &mut dyn RandomSource) -> Vec<u32> {
        self.basis.iter().map(|_| random.below(self.prime()) as u32).collect()
    }

    /// The products that a typical sift takes.
    pub fn sift_cost(&self) -> usize {
        1 + self.basis.len() * (3 * self.prime().ilog2() as usize).min(self.prime() as usize - 1)
            / 2
    }

    /// Adds an element that did not sift, and closes the span under conjugation by `actors`, each of
    /// which comes after its inverse. `may_store` is asked before each new element is kept.
    pub fn add<P: FromImages<Element = E>>(
        &mut self,
        backend: &P,
        forest: &Forest,
        seed: E,
        actors: &[(E, E)],
        mut may_store: impl FnMut() -> Result<()>,
        run: &Run,
    ) -> Result<()> {
        /// How many basis elements have their conjugates read and reduced together, perhaps in
        /// parallel. More would keep more threads busy, but hold more permutations at once.
        const SPUN_PER_BATCH: usize = 16;
        let mut spun = self.basis.len();
        self.span.add(&self.read(backend, forest, &[&seed]));
        self.seeds.push(spun);
        may_store()?;
        self.basis.push(seed);
        while spun < self.basis.len() && !self.is_full() {
            run.checkpoint("spinning a layer", spun as u64, Some(self.capacity as u64))?;
            let batch = spun..self.basis.len().min(spun + SPUN_PER_BATCH);
            let conjugate = |i: usize| (batch.start + i / actors.len(), &actors[i % actors.len()]);
            let remainders = in_parallel(backend, batch.len() * actors.len(), |i| {
                let (place, (inverse, g)) = conjugate(i);
                self.span.remainder(&self.read(backend, forest, &[inverse, &self.basis[place], g]))
            });
            for (i, remainder) in remainders.into_iter().enumerate() {
                if self.span.add_remainder(remainder) {
                    let (place, (inverse, g)) = conjugate(i);
                    may_store()?;
                    self.basis.push(multiply_out(backend, &[inverse, &self.basis[place], g]));
                }
            }
            spun = batch.end;
        }
        Ok(())
    }
}
