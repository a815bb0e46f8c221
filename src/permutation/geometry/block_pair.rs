//! Two block systems that tell all points apart, as rows and columns do.
//!
//! A point is then determined by its row and its column, so the group acts faithfully on the rows and
//! columns together, which are far fewer than the points. Large blocks are grown from the suborbits,
//! within a budget. The search is a heuristic, but its result is checked.

use std::cmp::Reverse;

use super::suborbits::MOST_SAMPLES;
use super::{Suborbits, translates};
use crate::arithmetic::number_theory::factorise;
use crate::black_box::{Mixer, multiply_out};
use crate::permutation::action::Partition;
use crate::permutation::action::elements::cycle_through_zero;
use crate::traits::run::Run;
use crate::{PermutationBackend, Point, Result, check_images};

/// With at most this many suborbits, each is tried as the start of a block. Each start costs a path in
/// the Schreier tree even if it fails at once. The limits here weigh the time of a fruitless search
/// against the larger chain that a miss leaves.
const MOST_STARTS: usize = 4096;
/// With more suborbits than that, only this many of the shortest are tried. A short suborbit is the
/// likeliest to lie in a proper block.
const FEW_STARTS: usize = 256;
/// From this degree on, a further sample is also tried when the blocks found are too small. Below it, a
/// miss costs too little to be worth another search.
const LARGE_DEGREE: usize = 1 << 15;
/// That also needs at least this many suborbits, since many suggest that the sample was poor.
const LARGE_RANK: usize = 64;
/// If the suborbits are shorter than this on average, the stabiliser is taken to be tiny, so that a
/// plain chain is quick.
const SHORT_SUBORBIT: usize = 8;
/// The operations that growing the blocks may take for each point, which is the cost of three products.
const WORK_PER_POINT: usize = 3;
/// The operations that growing the blocks may take even at a small degree, where three products would
/// stop it too soon. They take a fraction of a millisecond.
const LEAST_WORK: usize = 1 << 18;
/// If the stabiliser is tiny, that allowance is cut to this many operations for each point.
const HASTY_WORK_PER_POINT: usize = 8;
/// A block may grow to this many times √n points. More would admit grids that are further from square,
/// but a wrong start would be followed for longer.
const OVERSHOOT: usize = 8;

#[derive(Clone, Debug)]
pub(crate) struct BlockPair {
    rows: Partition,
    columns: Partition,
}

impl BlockPair {
    /// Two block systems of a transitive group, if some are found whose blocks together number at most
    /// 3/5 of the degree.
    pub fn find<P: PermutationBackend>(
        backend: &P,
        generators: &[P::Element],
        suborbits: &mut Suborbits<P::Element>,
        run: &mut Run,
    ) -> Result<Option<Self>> {
        let mut mixer = Mixer::for_permutations(backend, generators);
        let (degree, mut before) = (backend.degree(), usize::MAX);
        for _ in 0..MOST_SAMPLES {
            // Missing the blocks would cost thousands of products in a large chain, unless the
            // stabiliser is tiny. So they are grown again for as long as new samples enlarge the
            // stabiliser.
            let rank = suborbits.partition.len();
            let is_worth_more =
                degree >= LARGE_DEGREE && (LARGE_RANK..degree / SHORT_SUBORBIT).contains(&rank);
            let is_new = rank < std::mem::replace(&mut before, rank);
            let [row, column] = suborbits.grow_blocks(backend, generators, run)?;
            let system = |block| translates(backend, generators, block);
            if 5 * (row.len() + column.len()) > 3 * row.len() * column.len() {
                if !(is_worth_more && is_new || suborbits.may_be_poor(backend, generators)) {
                    break;
                }
            } else if let Some(rows) = system(&row)
                && let Some(columns) = system(&column)
            {
                return Ok(Some(Self { rows, columns }));
            }
            suborbits.refine(backend, &mut mixer, run)?;
        }
        Ok(None)
    }

    pub fn degree(&self) -> usize {
        self.rows.degree()
    }

    pub fn small_degree(&self) -> usize {
        self.rows.len() + self.columns.len()
    }

    /// The only permutation of the rows and then the columns that can induce `image`.
    pub fn shrink(&self, image: impl Fn(Point) -> Point) -> Option<Vec<Point>> {
        let mut images = Vec::with_capacity(self.small_degree());
        for system in [&self.rows, &self.columns] {
            let first = images.len();
            for block in system.blocks() {
                images.push((first + system.block_of(image(block[0]))?) as Point);
            }
        }
        check_images(images.len(), &images).is_ok().then_some(images)
    }

    /// The images of all points, under a member of the group on the blocks.
    pub fn enlarge(&self, small: &[Point]) -> Vec<Point> {
        let (on_rows, on_columns) = small.split_at(self.rows.len());
        let column = |point: Point| self.columns.block_of(point).unwrap_or_default();
        let (mut images, mut in_column) = (vec![0; self.degree()], vec![0; self.columns.len()]);
        for (row, &target) in self.rows.blocks().zip(on_rows) {
            self.rows
                .block(target as usize)
                .iter()
                .for_each(|&point| in_column[column(point)] = point);
            for &point in row {
                images[point as usize] =
                    in_column[on_columns[column(point)] as usize - on_rows.len()];
            }
        }
        images
    }
}

/// A union of suborbits that is closed under some words, and so seems to be a block.
struct Growing<'a, E> {
    suborbits: Vec<usize>,
    size: usize,
    words: Vec<Vec<&'a E>>,
}

impl<E: Clone> Suborbits<E> {
    /// A system of blocks that are large if such turn up, or `None` if the group is primitive.
    pub fn large_blocks<P>(
        &mut self,
        backend: &P,
        generators: &[E],
        run: &mut Run,
    ) -> Result<Option<Partition>>
    where
        P: PermutationBackend<Element = E>,
    {
        let [block] = self.grow_blocks(backend, generators, run)?;
        match translates(backend, generators, &block).filter(|_| block.len() > 1) {
            None => self.smaller_blocks(backend, generators, None, run),
            system => Ok(system),
        }
    }

    /// N sets that seem to be blocks, and have only point 0 in common. Each starting point is added to
    /// the smallest set that can take it without growing past a few times √n points.
    fn grow_blocks<P, const N: usize>(
        &self,
        backend: &P,
        generators: &[E],
        run: &Run,
    ) -> Result<[Vec<Point>; N]>
    where
        P: PermutationBackend<Element = E>,
    {
        let degree = backend.degree();
        let mut blocks =
            [(); N].map(|()| Growing { suborbits: vec![0], size: 1, words: Vec::new() });
        // For each suborbit, 1 more than the block that holds it.
        let mut owners = vec![0; self.partition.len()];
        // If the stabiliser is tiny, a plain chain is so quick that a long search would not pay.
        let least = if self.partition.len() > degree / SHORT_SUBORBIT {
            HASTY_WORK_PER_POINT * degree
        } else {
            usize::MAX
        };
        let mut budget = (WORK_PER_POINT * degree).max(least.min(LEAST_WORK));
        for start in self.starts(backend, generators) {
            run.checkpoint("growing blocks", 0, None)?;
            let suborbit = self.index_of(start);
            let most = (OVERSHOOT * degree.isqrt())
                .max(2 * self.partition.block(suborbit).len())
                .min(degree / 2);
            let mut by_size: [usize; N] = std::array::from_fn(|i| i);
            by_size.sort_by_key(|&i| blocks[i].size);
            for i in by_size {
                if suborbit != 0 && owners[suborbit] == 0 {
                    self.extend(
                        backend,
                        &mut blocks[i],
                        start,
                        (&mut owners, i as u8 + 1),
                        most,
                        &mut budget,
                    );
                }
            }
            if budget == 0 || blocks.iter().map(|block| block.size).product::<usize>() == degree {
                break;
            }
        }
        Ok(blocks.map(|block| {
            block.suborbits.iter().flat_map(|&i| self.partition.block(i)).copied().collect()
        }))
    }

    /// Points that may lie in a proper block with 0. Large suborbits come first, since they lead to
    /// systems of few blocks. If there are very many suborbits, a random one is likely to generate
    /// everything, so images of 0 under elements of prime power order are tried before them.
    fn starts<P: PermutationBackend<Element = E>>(
        &self,
        backend: &P,
        generators: &[E],
    ) -> Vec<Point> {
        let mut suborbits: Vec<&[Point]> = self.partition.blocks().skip(1).collect();
        let mut starts = Vec::new();
        if suborbits.len() > MOST_STARTS.min(backend.degree() / SHORT_SUBORBIT) {
            // Walking a cycle is slow, since each lookup waits for the last. So stop after one long
            // cycle.
            let product = std::iter::once_with(|| {
                multiply_out(backend, &generators.iter().take(2).collect::<Vec<_>>())
            });
            let cycles = generators
                .iter()
                .take(3)
                .map(|g| cycle_through_zero(backend, g))
                .chain(product.map(|g| cycle_through_zero(backend, &g)));
            let mut walked = 0;
            for cycle in cycles {
                let powers =
                    factorise(cycle.len() as u64).into_iter().rev().map(|(p, k)| p.pow(k) as usize);
                starts.extend(powers.map(|order| cycle[cycle.len() / order]));
                walked += cycle.len();
                if 4 * walked > backend.degree() {
                    break;
                }
            }
        }
        if suborbits.len() > MOST_STARTS {
            suborbits.select_nth_unstable_by_key(FEW_STARTS, |suborbit| suborbit.len());
            suborbits.truncate(FEW_STARTS);
        }
        suborbits.sort_by_key(|suborbit| Reverse(suborbit.len()));
        starts.extend(suborbits.iter().map(|suborbit| suborbit[0]));
        starts
    }

    /// Closes `block` under an element that takes `start` to 0. The block is left unchanged if it would
    /// meet another block or exceed `most` points. The operations are subtracted from `budget`.
    fn extend<'a, P: PermutationBackend<Element = E>>(
        &'a self,
        backend: &P,
        block: &mut Growing<'a, E>,
        start: Point,
        (owners, owner): (&mut [u8], u8),
        most: usize,
        budget: &mut usize,
    ) {
        /// How many points are mapped together. The batch is small so that a failure wastes few
        /// lookups.
        const SMALL_BATCH: usize = 32;
        let (known, size) = (block.suborbits.len(), block.size);
        block.words.push(self.tree.path_from_root(backend, start));
        let mut close = || {
            let (mut done, mut images) = (0, Vec::new());
            while let Some(&next) = block.suborbits.get(done) {
                let words = &block.words[if done < known { block.words.len() - 1 } else { 0 }..];
                for (points, word) in self
                    .partition
                    .block(next)
                    .chunks(SMALL_BATCH)
                    .flat_map(|points| words.iter().map(move |word| (points, word)))
                {
                    *budget = budget.saturating_sub(points.len() * word.len());
                    points.clone_into(&mut images);
                    word.iter().for_each(|g| backend.map_points(g, &mut images));
                    for met in images.iter().map(|&image| self.index_of(image)) {
                        if met != 0 && owners[met] != owner {
                            block.size += self.partition.block(met).len();
                            (owners[met] == 0 && block.size <= most && *budget > 0).then_some(())?;
                            owners[met] = owner;
                            block.suborbits.push(met);
                        }
                    }
                }
                done += 1;
            }
            Some(())
        };
        if close().is_none() {
            block.suborbits.drain(known..).for_each(|suborbit| owners[suborbit] = 0);
            block.size = size;
            block.words.pop();
        }
    }
}
