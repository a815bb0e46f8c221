//! The random walk behind product replacement.

use std::borrow::Cow;

use crate::{Context, GroupBackend, RandomSource, Result};

/// Fewer slots than this give visibly correlated elements.
const LEAST_SLOTS: usize = 10;
/// Slots beyond the generators. Without some, a minimal generating set could never hold the identity.
const SPARE_SLOTS: usize = 4;

/// Product replacement with an accumulator: each step multiplies one slot by another, and the
/// accumulator by the result.
///
/// Slots borrow the generators until they are first overwritten, so a walk that is dropped after a
/// few steps has copied next to nothing.
#[derive(Clone, Debug)]
pub(crate) struct Mixer<'a, E: Clone> {
    slots: Vec<Cow<'a, E>>,
    accumulator: Option<E>,
    spare: Option<E>,
    steps: u64,
    mixing_steps: u64,
}

impl<'a, E: Clone> Mixer<'a, E> {
    /// `log_diameter` bounds log2 of the length of words that spread over the group: the slots'
    /// lengths as words double about every `slots.len()` steps, so it sets the time to mix.
    pub fn new<G>(backend: &G, generators: &'a [E], log_diameter: u32) -> Self
    where
        G: GroupBackend<Element = E>,
    {
        let count = LEAST_SLOTS.max(generators.len() + SPARE_SLOTS);
        let slots = match generators {
            [] => vec![Cow::Owned(backend.identity()); 2],
            _ => generators.iter().cycle().take(count).map(Cow::Borrowed).collect(),
        };
        let rounds = 2 * count.ilog2() + log_diameter;
        let mixing_steps = slots.len() as u64 * u64::from(rounds);
        Self { slots, accumulator: None, spare: None, steps: 0, mixing_steps }
    }

    pub fn is_mixed(&self) -> bool {
        self.steps >= self.mixing_steps
    }

    pub fn mix<G>(&mut self, backend: &G, context: &mut Context) -> Result<()>
    where
        G: GroupBackend<Element = E>,
    {
        while !self.is_mixed() {
            context.checkpoint("mixing", self.steps, Some(self.mixing_steps))?;
            self.replace_slot(backend, context.random());
        }
        Ok(())
    }

    /// Takes one step, at the price of two products.
    pub fn next<G>(&mut self, backend: &G, random: &mut dyn RandomSource) -> &E
    where
        G: GroupBackend<Element = E>,
    {
        let changed = self.replace_slot(backend, random);
        let slot = &*self.slots[changed];
        if let Some(accumulator) = &mut self.accumulator {
            backend.multiply_assign(accumulator, slot);
        }
        self.accumulator.get_or_insert_with(|| slot.clone())
    }

    fn replace_slot<G>(&mut self, backend: &G, random: &mut dyn RandomSource) -> usize
    where
        G: GroupBackend<Element = E>,
    {
        self.steps += 1;
        let count = self.slots.len();
        let target = random.index(count);
        let other = (target + 1 + random.index(count - 1)) % count;
        let (left, right) = if random.coin() { (target, other) } else { (other, target) };
        let (left, right) = (&*self.slots[left], &*self.slots[right]);
        let product = match self.spare.take() {
            Some(mut storage) => {
                backend.multiply_into(left, right, &mut storage);
                storage
            }
            None => backend.multiply(left, right),
        };
        if let Cow::Owned(old) = std::mem::replace(&mut self.slots[target], Cow::Owned(product)) {
            self.spare = Some(old);
        }
        target
    }
}
