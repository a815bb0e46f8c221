//! Looking for witnesses among the generators of a transitive group and their products.

use super::evidence::Evidence;
use crate::black_box::{Mixer, Program};
use crate::{Context, CycleType, Invariant, PermutationBackend, Point, Result, Scratch};

/// The most cycles for which a point of each is kept. A uniform permutation has about ln n cycles,
/// which is far fewer at any degree.
const MOST_LEADERS: usize = 64;
/// The least degree at which the walk is mixed further in the hope of ruling out blocks by cycle types.
/// Below it, a direct search for blocks is quick.
const SLOW_DEGREE: u64 = 1 << 14;
/// The unmixed draws end after this many have looked far from random. Fewer would give up on giants
/// whose first products are merely short.
const MOST_MISFITS: u32 = 4;
/// Below this degree every cycle type counts as random, since uniform elements too often repeat their
/// longest cycle length.
const LEAST_JUDGED_DEGREE: u64 = 32;
/// A cycle type looks far from random once this many cycles repeat a length. A uniform permutation has
/// fewer than one such cycle on average.
const REPEATED_CYCLES: u64 = 8;

/// The search of a transitive group. Witnesses are lines of the walk's program.
pub(crate) struct Search<'a, P: PermutationBackend> {
    backend: &'a P,
    pub(super) evidence: Evidence<usize>,
    pub(super) elements_seen: u64,
    /// A point of each cycle of some generator, if one has few.
    pub(super) leaders: Option<Vec<Point>>,
    mixer: Mixer<'a, P::Element>,
    cycle_type: CycleType,
    scratch: Scratch,
}

impl<'a, P: PermutationBackend> Search<'a, P> {
    /// Looks at the generators, and then at a few short products.
    pub fn start(
        backend: &'a P,
        generators: &'a [P::Element],
        context: &mut Context,
    ) -> Result<Self> {
        let mut search = Self::among_generators(backend, generators, context)?;
        search.try_short_products(context)?;
        Ok(search)
    }

    /// Looks at the generators, which settles the parity.
    pub(super) fn among_generators(
        backend: &'a P,
        generators: &'a [P::Element],
        context: &Context,
    ) -> Result<Self> {
        let mut search = Self {
            backend,
            evidence: Evidence::new(backend.degree() as u64, true),
            elements_seen: 0,
            leaders: None,
            mixer: Mixer::for_permutations(backend, generators).recording(generators.len()),
            cycle_type: CycleType::default(),
            scratch: Scratch::default(),
        };
        for (line, generator) in generators.iter().enumerate() {
            context.checkpoint("looking at generators", line as u64, None)?;
            let mut leaders = search.leaders.is_none().then(|| Vec::with_capacity(MOST_LEADERS));
            search.cycle_type.recount_with_leaders(leaders.as_mut(), |tally| {
                backend.count_cycles(generator, tally, &mut search.scratch)
            });
            let is_whole =
                |found: &Vec<Point>| found.len() as u64 == search.cycle_type.cycle_count();
            search.leaders = search.leaders.or(leaders.filter(is_whole));
            search.weigh(line);
            if search.evidence.is_complete() && search.has_odd_element() {
                break;
            }
        }
        Ok(search)
    }

    pub(super) fn try_short_products(&mut self, context: &mut Context) -> Result<()> {
        // Products that look far from random mean that the group is no giant, or that the walk needs
        // mixing.
        let mut misfits = 0;
        for _ in 0..super::UNMIXED_DRAWS {
            if self.evidence.is_complete() || misfits == MOST_MISFITS {
                break;
            }
            self.draw(context, None)?;
            misfits += u32::from(!self.last_looked_random());
        }
        // Once there is a Jordan element, only blocks remain to be ruled out. For generators that mix
        // this slowly, a direct search for blocks would cost far more than mixing the walk.
        let is_slow =
            misfits == MOST_MISFITS && self.has_jordan_element() && self.degree() >= SLOW_DEGREE;
        while is_slow && !self.evidence.is_complete() && !self.mixer.is_mixed() {
            (0..2).for_each(|_| self.mixer.stir(self.backend, context.random()));
            self.draw(context, None)?;
        }
        Ok(())
    }

    pub fn has_odd_element(&self) -> bool {
        self.evidence.has_odd_element()
    }

    pub fn has_jordan_element(&self) -> bool {
        self.evidence.has_jordan_element()
    }

    pub fn shows_primitivity(&self) -> bool {
        self.evidence.shows_primitivity()
    }

    /// Draws mixed elements from a group known to be primitive until one is a Jordan element, and
    /// returns how many it took without one: enough that a giant fails with probability ≤ `bound`.
    pub fn seek_jordan_element(
        &mut self,
        bound: f64,
        context: &mut Context,
    ) -> Result<Option<u64>> {
        let needed = super::error_bound::draws_for_jordan_element(self.degree(), bound);
        self.mixer.mix(self.backend, context)?;
        for done in 0..needed {
            if self.has_jordan_element() {
                break;
            }
            self.draw(context, Some((done, needed)))?;
        }
        Ok((!self.has_jordan_element()).then_some(needed))
    }

    /// Draws from a group known to be a giant until the cycle types show it too.
    pub(super) fn complete(&mut self, context: &mut Context) -> Result<()> {
        while !self.evidence.is_complete() {
            self.mixer.round(self.backend, context.random());
            self.draw(context, None)?;
        }
        Ok(())
    }

    pub(super) fn finish(self) -> (Evidence<usize>, Program) {
        (self.evidence, self.mixer.program().clone())
    }

    fn degree(&self) -> u64 {
        self.backend.degree() as u64
    }

    fn draw(&mut self, context: &mut Context, progress: Option<(u64, u64)>) -> Result<()> {
        let (done, total) = progress.unzip();
        context.checkpoint("drawing elements", done.unwrap_or(self.elements_seen), total)?;
        let element = self.mixer.next(self.backend, context.random());
        self.cycle_type.measure(self.backend, element, &mut self.scratch);
        self.weigh(self.mixer.last_line());
        Ok(())
    }

    fn weigh(&mut self, line: usize) {
        self.elements_seen += 1;
        self.evidence.add(&self.cycle_type, || line);
    }

    /// A uniform permutation has about ln n cycles, and only the shortest share a length.
    fn last_looked_random(&self) -> bool {
        let parts = self.cycle_type.parts();
        self.degree() < LEAST_JUDGED_DEGREE
            || (self.cycle_type.cycle_count() < parts.len() as u64 + REPEATED_CYCLES
                && parts[0].1 == 1)
    }
}
