//! The sizes of all minimal blocks, from the true suborbits.
//!
//! Each suborbit generates a block: the least that contains it and point 0. That block contains the
//! block of every suborbit in it. A *walk* starts at a suborbit, and moves on to another that it finds
//! in the block of the first, so its block can only shrink. It ends when it meets an earlier walk or
//! has listed a whole block. The first walk to enter a minimal block never leaves it, and so lists it.
//!
//! One step from each suborbit is computed beforehand. A walk searches for further steps only while it
//! is shorter than all earlier walks together, so that few blocks are listed in full.

use super::Suborbits;
use super::suborbits::BATCH;
use crate::arithmetic::number_theory::factorise;
use crate::black_box::multiply_out;
use crate::traits::run::Run;
use crate::{PermutationBackend, Point, Result};

/// The number of the first walk. The fixed points of the stabiliser count as visited by it.
const FIRST_WALK: u32 = 1;
/// How many walks are made between two checkpoints. Most end after a step or two, and so cost less than
/// a call of the observer.
const WALKS_PER_CHECKPOINT: u32 = 256;

enum Outcome {
    MovesTo(usize),
    Ends,
    /// The block has been listed in full, as the suborbits in `met`.
    Lists,
}

struct Walks<'a, P: PermutationBackend> {
    backend: &'a P,
    suborbits: &'a Suborbits<P::Element>,
    /// The size of the largest proper block that there can be.
    largest: usize,
    current: u32,
    /// For each suborbit, the walk that visited it or 0, and the last start in whose block it was met.
    visits: Vec<(u32, u32)>,
    met: Vec<usize>,
    path: Vec<&'a P::Element>,
    images: Vec<Point>,
}

impl<E: Clone> Suborbits<E> {
    /// The sizes of the minimal blocks. The suborbits must be those of the whole stabiliser, and the
    /// group must be imprimitive.
    pub fn minimal_block_sizes<P: PermutationBackend<Element = E>>(
        &self,
        backend: &P,
        run: &Run,
    ) -> Result<Vec<usize>> {
        let (count, primes) = (self.partition.len(), |n: usize| {
            factorise(n as u64).into_iter().map(|(p, _)| p as usize)
        });
        let visit = |suborbit: &[Point]| (if suborbit.len() == 1 { FIRST_WALK } else { 0 }, 0);
        let mut walks = Walks {
            backend,
            suborbits: self,
            largest: backend.degree() / primes(backend.degree()).next().unwrap_or(1),
            current: FIRST_WALK,
            visits: self.partition.blocks().map(visit).collect(),
            met: Vec::new(),
            path: Vec::new(),
            images: Vec::new(),
        };
        // The fixed points of the stabiliser form a block on which the group acts regularly. The
        // minimal blocks inside it correspond to subgroups of prime order.
        let mut visited = walks.visits.iter().filter(|visit| visit.0 == FIRST_WALK).count();
        let (mut sizes, mut listed) = (Vec::from_iter(primes(visited)), Vec::new());
        let mut steps: Vec<_> =
            self.partition.blocks().map(|it| [it[0], it[it.len() - 1]]).collect();
        steps.iter_mut().filter(|pair| pair[0] == pair[1]).for_each(|pair| *pair = [0, 0]);
        self.tree.carry(backend, &mut steps);
        let steps: Vec<usize> = steps.into_iter().map(|[_, image]| self.index_of(image)).collect();
        let mut first = 0;
        while let Some(mut start) = (first..count).find(|&i| walks.visits[i].0 == 0) {
            first = start;
            if walks.current % WALKS_PER_CHECKPOINT == FIRST_WALK {
                run.checkpoint("listing minimal blocks", visited as u64, Some(count as u64))?;
            }
            walks.current += 1;
            let longest = 2 * visited;
            loop {
                (walks.visits[start].0, visited) = (walks.current, visited + 1);
                let outcome = match walks.visits[steps[start]].0 {
                    0 => Outcome::MovesTo(steps[start]),
                    walk if walk != walks.current => Outcome::Ends,
                    _ => walks.close(start, visited < longest),
                };
                match outcome {
                    Outcome::MovesTo(next) => start = next,
                    Outcome::Ends => break,
                    Outcome::Lists => break listed.push(walks.met.clone()),
                }
            }
        }
        let mut is_listed = vec![false; count];
        listed.iter().for_each(|block| is_listed[block[0]] = true);
        listed.retain(|block| !block[1..].iter().any(|&suborbit| is_listed[suborbit]));
        let size = |block: &Vec<usize>| {
            block.iter().fold(1, |size, &i| size + self.partition.block(i).len())
        };
        sizes.extend(listed.iter().map(size));
        sizes.sort_unstable();
        sizes.dedup();
        Ok(sizes)
    }
}

impl<P: PermutationBackend> Walks<'_, P> {
    /// Closes a suborbit under an element that takes one of its points to 0.
    fn close(&mut self, start: usize, may_move: bool) -> Outcome {
        /// About how many lookups of a product take as long as one lookup that must wait for the last.
        /// It decides when a path is worth multiplying out.
        const LATENCY: usize = 32;
        let Self { backend, suborbits, visits, met, path, images, .. } = self;
        let partition = &suborbits.partition;
        path.clear();
        path.extend(suborbits.tree.path(*backend, partition.block(start)[0]));
        met.clear();
        met.push(start);
        visits[start].1 = start as u32;
        let (mut size, mut done, mut product) = (1 + partition.block(start).len(), 0, None);
        while let Some(&suborbit) = met.get(done).filter(|_| size <= self.largest) {
            if path.len() > 1 && done > backend.degree() / LATENCY {
                product = Some(multiply_out(*backend, path));
                path.clear();
            }
            let zero: &[Point] = if done == 0 { &[0] } else { &[] };
            for batch in partition.block(suborbit).chunks(BATCH).chain([zero]) {
                batch.clone_into(images);
                path.iter()
                    .copied()
                    .chain(&product)
                    .for_each(|step| backend.map_points(step, images));
                for other in
                    images.iter().map(|&image| suborbits.index_of(image)).filter(|&i| i != 0)
                {
                    match visits[other] {
                        (_, last) if last == start as u32 => continue,
                        (0, _) if may_move => return Outcome::MovesTo(other),
                        (walk, _) if walk != 0 && walk != self.current => return Outcome::Ends,
                        _ => visits[other].1 = start as u32,
                    }
                    size += partition.block(other).len();
                    met.push(other);
                }
            }
            done += 1;
        }
        if size <= self.largest { Outcome::Lists } else { Outcome::Ends }
    }
}
