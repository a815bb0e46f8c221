//! Orbits on any points that can be hashed.

use std::hash::{Hash, Hasher};

use crate::{Context, Result};

/// How many points are processed between two checkpoints. That makes the observer cheap beside even the
/// quickest action, and still lets a slow one be stopped soon.
const CHECKPOINT_STEP: usize = 1024;
const VACANT: u32 = u32::MAX;

/// The orbit of a point of any type, with a Schreier tree. Time and memory are in proportion to the
/// orbit, however large the set that holds it.
///
/// Points are numbered in the order in which they were found, from 0 for the seed. Generators are
/// known only by their numbers, and more may come later.
///
/// ```
/// use groupsift::{Context, Orbit};
/// use groupsift_backends::random::Seeded;
///
/// // S_4 on the anagrams of a word.
/// let act = |&[a, b, c, d]: &[u8; 4], i| if i == 0 { [b, a, c, d] } else { [b, c, d, a] };
/// let mut orbit = Orbit::new(*b"noon");
/// assert!(orbit.grow(2, act, 1000, &Context::new(&mut Seeded::new(0)))?);
/// assert_eq!(orbit.points().len(), 6);
/// let path = orbit.path(orbit.position(b"oonn").unwrap());
/// assert_eq!(&path.iter().fold(*b"noon", |word, &i| act(&word, i)), b"oonn");
/// # Ok::<(), groupsift::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Orbit<T> {
    points: Vec<T>,
    /// For each point, the point and the generator that first gave it.
    parents: Vec<(u32, u32)>,
    /// Open addressing: the number of a point, and some bits of its hash.
    slots: Vec<(u32, u32)>,
    /// The points are closed under this many generators.
    closed_under: usize,
}

impl<T: Hash + Eq> Orbit<T> {
    /// The orbit of `seed` under no generator.
    pub fn new(seed: T) -> Self {
        let slots = vec![(VACANT, 0); 8];
        let mut orbit = Self { points: Vec::new(), parents: Vec::new(), slots, closed_under: 0 };
        orbit.insert(seed, (VACANT, 0));
        orbit
    }

    /// Closes the orbit, breadth first, under the generators `0..generator_count`, where
    /// `act(point, i)` is the image under number i. Those of an earlier call must be unchanged.
    ///
    /// Returns `false` as soon as it has more than `limit` points, or 2^31. It may then be grown
    /// again.
    ///
    /// # Errors
    /// [`Error::Interrupted`](crate::Error::Interrupted).
    pub fn grow(
        &mut self,
        generator_count: usize,
        mut act: impl FnMut(&T, usize) -> T,
        limit: usize,
        context: &Context,
    ) -> Result<bool> {
        let (old, limit, mut next) = (self.points.len(), limit.min(1 << 31), 0);
        // Until it is closed again, no point can be trusted to have met any generator.
        let known = std::mem::take(&mut self.closed_under);
        while next < self.points.len() {
            if self.points.len() > limit {
                return Ok(false);
            }
            if next % CHECKPOINT_STEP == CHECKPOINT_STEP - 1 {
                context.checkpoint("listing an orbit", next as u64, None)?;
            }
            for i in if next < old { known } else { 0 }..generator_count {
                self.insert(act(&self.points[next], i), (next as u32, i as u32));
            }
            next += 1;
        }
        self.closed_under = known.max(generator_count);
        Ok(true)
    }

    /// The points found so far.
    pub fn points(&self) -> &[T] {
        &self.points
    }

    /// The number of `point`, if it has been found.
    pub fn position(&self, point: &T) -> Option<usize> {
        let (number, _) = self.slots[self.slot(point, hash(point))];
        (number != VACANT).then_some(number as usize)
    }

    /// The generators that carry the seed to the point of this number, in order.
    ///
    /// # Panics
    /// If there is no such point.
    pub fn path(&self, mut number: usize) -> Vec<usize> {
        let mut path = Vec::new();
        while number != 0 {
            let (parent, generator) = self.parents[number];
            path.push(generator as usize);
            number = parent as usize;
        }
        path.reverse();
        path
    }

    /// Where the point is, or would go.
    fn slot(&self, point: &T, hash: u32) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = hash as usize & mask;
        while let (number, stored) = self.slots[slot]
            && number != VACANT
            && (stored != hash || self.points[number as usize] != *point)
        {
            slot = (slot + 1) & mask;
        }
        slot
    }

    fn insert(&mut self, point: T, parent: (u32, u32)) {
        let hash = hash(&point);
        let slot = self.slot(&point, hash);
        if self.slots[slot].0 != VACANT {
            return;
        }
        self.slots[slot] = (self.points.len() as u32, hash);
        self.points.push(point);
        self.parents.push(parent);
        if 2 * self.points.len() > self.slots.len() {
            let larger = vec![(VACANT, 0); 2 * self.slots.len()];
            for (number, hash) in std::mem::replace(&mut self.slots, larger) {
                if number != VACANT {
                    let slot = self.slot(&self.points[number as usize], hash);
                    self.slots[slot] = (number, hash);
                }
            }
        }
    }
}

fn hash<T: Hash>(point: &T) -> u32 {
    fingerprint(point) as u32
}

/// A hash that is the same in every run.
pub(crate) fn fingerprint<T: Hash>(value: &T) -> u64 {
    let mut hasher = Folding(0);
    value.hash(&mut hasher);
    hasher.finish()
}

/// A fixed and fast hash: each word is mixed in by a long product, folded onto itself.
struct Folding(u64);

impl Hasher for Folding {
    fn write(&mut self, bytes: &[u8]) {
        for chunk in bytes.chunks(8) {
            let mut word = [0; 8];
            word[..chunk.len()].copy_from_slice(chunk);
            self.write_u64(u64::from_le_bytes(word));
        }
    }

    fn write_u64(&mut self, word: u64) {
        let product = u128::from(self.0 ^ word ^ 0x243f_6a88_85a3_08d3) * 0x9e37_79b9_7f4a_7c15;
        self.0 = product as u64 ^ (product >> 64) as u64;
    }

    fn finish(&self) -> u64 {
        self.0 ^ self.0 >> 32
    }
}
