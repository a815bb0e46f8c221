//! Minimal block systems.
//!
//! The least block that contains 0 and β is the orbit of 0 under the stabiliser of 0 together with any
//! element that takes β to 0. Only a random subgroup of the stabiliser is known, so the orbit computed
//! is a subset of that block. If the subset is too large to lie in a proper block, for every β, the
//! group is proved primitive. Otherwise the subset is tested for being a block, and if it is not, more
//! of the stabiliser is sampled.

use std::cmp::Reverse;

use super::Suborbits;
use super::suborbits::BATCH;
use crate::arithmetic::number_theory::{factorise, is_prime};
use crate::black_box::{Mixer, multiply_out};
use crate::permutation::action::{Partition, orbit};
use crate::traits::check_elements;
use crate::traits::run::Run;
use crate::{Context, Error, PermutationBackend, Point, Result};

/// Returns a system of minimal blocks for a transitive group, or `None` if it is primitive.
///
/// The answer is exact, and takes nearly linear time: about as long as a hundred products.
///
/// ```
/// use groupsift::{Context, FromImages, action::minimal_block_system};
/// use groupsift_backends::{permutation::Dense, random::Seeded};
///
/// let backend = Dense::<u8>::new(4)?;
/// let square = [backend.element(vec![1, 2, 3, 0])?, backend.element(vec![0, 3, 2, 1])?];
/// let system = minimal_block_system(&backend, &square, &mut Context::new(&mut Seeded::new(0)))?;
/// assert_eq!(system.unwrap().block(0), [0, 2]);
/// # Ok::<(), groupsift::Error>(())
/// ```
///
/// # Errors
/// If the group is not transitive, and those that [every driver](crate#errors) has.
pub fn minimal_block_system<P: PermutationBackend>(
    backend: &P,
    generators: &[P::Element],
    context: &mut Context,
) -> Result<Option<Partition>> {
    check_elements(backend, generators)?;
    let degree = backend.degree();
    if degree > 0 && orbit(backend, generators, 0).len() < degree {
        return Err(Error::Precondition("only a transitive group has block systems"));
    }
    if degree < 2 || is_prime(degree as u64) {
        return Ok(None);
    }
    let run = &mut Run::new(context);
    Suborbits::new(backend, generators, run)?.minimal_blocks(backend, generators, None, run)
}

impl<E: Clone> Suborbits<E> {
    /// A system of minimal blocks inside the block `within`, which holds 0, or inside all points.
    /// `None` means that there is no smaller block but the single points.
    pub fn minimal_blocks<P: PermutationBackend<Element = E>>(
        &mut self,
        backend: &P,
        generators: &[E],
        within: Option<&[Point]>,
        run: &mut Run,
    ) -> Result<Option<Partition>> {
        let mut system: Option<Partition> = None;
        loop {
            let block = system.as_ref().map(|system| system.block(0)).or(within);
            match self.smaller_blocks(backend, generators, block, run)? {
                None => return Ok(system),
                finer => system = finer,
            }
        }
    }

    /// Like [`minimal_blocks`](Self::minimal_blocks), but the smaller blocks need not be minimal.
    pub fn smaller_blocks<P: PermutationBackend<Element = E>>(
        &mut self,
        backend: &P,
        generators: &[E],
        within: Option<&[Point]>,
        run: &mut Run,
    ) -> Result<Option<Partition>> {
        let mut mixer = Mixer::for_permutations(backend, generators);
        while let Some(candidate) = self.closed_subset(backend, within, run)? {
            match translates(backend, generators, &candidate) {
                None => self.refine(backend, &mut mixer, run)?,
                system => return Ok(system),
            }
        }
        Ok(None)
    }

    /// A proper subset of the block that may be a block too. `None` proves the block minimal.
    fn closed_subset<P: PermutationBackend<Element = E>>(
        &self,
        backend: &P,
        block: Option<&[Point]>,
        run: &Run,
    ) -> Result<Option<Vec<Point>>> {
        /// After this many points, a search that has only a few points waiting is taken to be following
        /// one long cycle. The remedy costs about ten whole products, so it is kept from searches that
        /// end soon anyway.
        const THIN_WALK: usize = 4096;
        /// Fewer waiting points than this are too few for their cache misses to overlap much.
        const FEW_WAITING: usize = 8;
        let size = block.map_or(backend.degree(), <[Point]>::len) as u64;
        let largest = factorise(size).first().map_or(1, |&(prime, _)| size / prime) as usize;
        let mut starts: Vec<usize> = match block {
            Some(block) => block.iter().map(|&point| self.index_of(point)).collect(),
            None => (0..self.partition.len()).collect(),
        };
        // Large suborbits come first, since they lead to systems of few blocks. On ordered pairs, for
        // example, they give a block for each point, and not one for each unordered pair.
        starts.sort_unstable_by_key(|&suborbit| {
            (Reverse(self.partition.block(suborbit).len()), suborbit)
        });
        starts.dedup();

        // A suborbit that was an earlier start generates the whole block, and so does any set that
        // meets it. Marking such suborbits ends most searches after a few points.
        const GENERATES_ALL: usize = usize::MAX;
        let mut marks = vec![0; self.partition.len()];
        let (mut points, mut images) = (Vec::new(), Vec::new());
        'starts: for (done, &start) in starts.iter().enumerate().filter(|&(_, &start)| start != 0) {
            run.checkpoint("looking for blocks", done as u64, Some(starts.len() as u64))?;
            let suborbit = self.partition.block(start);
            if suborbit.len() >= largest {
                marks[start] = GENERATES_ALL;
                continue;
            }
            let path: Vec<&E> = self.tree.path(backend, suborbit[0]).collect();
            let mut long_steps = Vec::new();
            points.clear();
            points.push(0);
            points.extend_from_slice(suborbit);
            (marks[0], marks[start]) = (start, start);
            let mut mapped = 0;
            while mapped < points.len() {
                // Along one long cycle, each lookup must wait for the last. Mapping by a high power of
                // the element as well gives many points to work on at once.
                if long_steps.is_empty()
                    && mapped > THIN_WALK
                    && points.len() - mapped < FEW_WAITING
                {
                    let element = multiply_out(backend, &path);
                    (long_steps, mapped) =
                        (vec![backend.power(&element, BATCH as u64), element], 0);
                }
                let batch = &points[mapped..points.len().min(mapped + BATCH)];
                mapped += batch.len();
                images.clear();
                if long_steps.is_empty() {
                    images.extend_from_slice(batch);
                    path.iter().for_each(|step| backend.map_points(step, &mut images));
                }
                for (i, step) in long_steps.iter().enumerate() {
                    images.extend_from_slice(batch);
                    backend.map_points(step, &mut images[i * batch.len()..]);
                }
                for met in images.iter().map(|&image| self.index_of(image)) {
                    if marks[met] == start {
                        continue;
                    }
                    let met_points = self.partition.block(met);
                    if marks[met] == GENERATES_ALL || points.len() + met_points.len() > largest {
                        marks[start] = GENERATES_ALL;
                        continue 'starts;
                    }
                    marks[met] = start;
                    points.extend_from_slice(met_points);
                }
            }
            return Ok(Some(points));
        }
        Ok(None)
    }
}

/// The images of `block` under the group, if it is a block. Each lists its points in the order in
/// which some element carries those of `block` to them.
pub(crate) fn translates<P: PermutationBackend>(
    backend: &P,
    generators: &[P::Element],
    block: &[Point],
) -> Option<Partition> {
    let mut system = Partition::empty(backend.degree());
    system.push(block);
    let (mut done, mut images) = (0, Vec::new());
    while done < system.len() {
        let frontier = done * block.len()..system.points().len();
        done = system.len();
        for generator in generators {
            images.clear();
            images.extend_from_slice(&system.points()[frontier.clone()]);
            backend.map_points(generator, &mut images);
            for image in images.chunks(block.len()) {
                let consistent = match system.block_of(image[0]) {
                    None => system.push(image),
                    known => image.iter().all(|&point| system.block_of(point) == known),
                };
                if !consistent {
                    return None;
                }
            }
        }
    }
    Some(system)
}
