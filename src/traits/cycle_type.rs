//! The cycle type of a permutation.

use std::fmt;

use crate::{Error, Point, Result};

/// The lengths of the cycles of a permutation, fixed points included.
///
/// ```
/// use groupsift::CycleType;
///
/// let cycles = CycleType::from_lengths([2, 5, 2, 1])?;
/// assert_eq!(cycles.to_string(), "5 2^2 1");
/// assert_eq!((cycles.degree(), cycles.cycle_count(), cycles.is_even()), (10, 4, true));
/// # Ok::<(), groupsift::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct CycleType {
    parts: Vec<(u64, u64)>,
}

impl CycleType {
    /// The largest degree that a cycle type may have. It is below 2⁶⁰, so small multiples of a degree
    /// still fit in 64 bits.
    pub const MAX_DEGREE: u64 = 1_000_000_000_000_000_000;

    /// Collects cycle lengths in any order. They must be positive, with a sum of at most
    /// [`MAX_DEGREE`](Self::MAX_DEGREE).
    ///
    /// # Errors
    /// If they are not.
    pub fn from_lengths(lengths: impl IntoIterator<Item = u64>) -> Result<Self> {
        let mut result = Self::default();
        result.recount(|tally| lengths.into_iter().for_each(|length| tally.add(length, 1)));
        if result.parts.last().is_some_and(|&(length, _)| length == 0) {
            return Err(Error::Precondition("a cycle cannot have length 0"));
        }
        let sizes = result.parts.iter().map(|&(length, count)| length.saturating_mul(count));
        let degree = sizes.fold(0, u64::saturating_add);
        Error::check_limit("the degree of a cycle type", degree, Self::MAX_DEGREE)?;
        Ok(result)
    }

    /// Replaces the cycles by those that `count` adds to the tally, and keeps the storage.
    pub fn recount(&mut self, count: impl FnOnce(&mut CycleTally)) {
        self.recount_with_leaders(None, count);
    }

    /// The same, and fills `leaders` with a point of each cycle that is given with one, as far as
    /// its capacity goes.
    pub(crate) fn recount_with_leaders(
        &mut self,
        leaders: Option<&mut Vec<Point>>,
        count: impl FnOnce(&mut CycleTally),
    ) {
        self.parts.clear();
        let mut tally = CycleTally { parts: &mut self.parts, leaders };
        count(&mut tally);
        tally.merge();
    }

    /// The pairs (length, number of cycles of that length), longest first.
    pub fn parts(&self) -> &[(u64, u64)] {
        &self.parts
    }

    /// The number of points.
    pub fn degree(&self) -> u64 {
        self.parts.iter().map(|&(length, count)| length * count).sum()
    }

    /// The number of cycles, fixed points included.
    pub fn cycle_count(&self) -> u64 {
        self.parts.iter().map(|&(_, count)| count).sum()
    }

    /// The number of fixed points.
    pub fn fixed_points(&self) -> u64 {
        self.parts.last().map_or(0, |&(length, count)| if length == 1 { count } else { 0 })
    }

    /// Whether the permutation is even.
    pub fn is_even(&self) -> bool {
        (self.degree() - self.cycle_count()).is_multiple_of(2)
    }
}

impl fmt::Display for CycleType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (i, &(length, count)) in self.parts.iter().enumerate() {
            write!(f, "{}{length}", if i == 0 { "" } else { " " })?;
            if count > 1 {
                write!(f, "^{count}")?;
            }
        }
        Ok(())
    }
}

/// Counts cycles for [`CycleType::recount`].
#[derive(Debug)]
pub struct CycleTally<'a> {
    parts: &'a mut Vec<(u64, u64)>,
    leaders: Option<&'a mut Vec<Point>>,
}

impl CycleTally<'_> {
    /// How many of the latest lengths are searched before a new entry is made. Elements with many
    /// cycles tend to have few lengths, and a longer search would slow all other elements.
    const RECENT: usize = 4;

    /// Adds `count` cycles of a positive `length`.
    #[inline]
    pub fn add(&mut self, length: u64, count: u64) {
        let mut recent = self.parts.iter_mut().rev().take(Self::RECENT);
        if let Some(part) = recent.find(|part| part.0 == length) {
            part.1 += count;
        } else if count > 0 {
            if self.parts.len() == self.parts.capacity() {
                self.merge();
                self.parts.reserve(self.parts.len().max(16));
            }
            self.parts.push((length, count));
        }
    }

    /// Adds the cycle through `point`. A point of every cycle lets the giant test show transitivity
    /// without an orbit search.
    #[inline]
    pub fn add_cycle(&mut self, point: Point, length: u64) {
        if let Some(leaders) = &mut self.leaders
            && leaders.len() < leaders.capacity()
        {
            leaders.push(point);
        }
        self.add(length, 1);
    }

    /// Follows and adds every cycle of `image` on `0..degree` whose points are not yet set in the
    /// bitmap `seen`, which must be a union of cycles. It leaves `seen` in no particular state.
    #[inline]
    pub fn walk_unseen_cycles(
        &mut self,
        degree: usize,
        seen: &mut [u64],
        image: impl Fn(Point) -> Point,
    ) {
        for word in 0..degree.div_ceil(64) {
            while seen[word] != u64::MAX {
                let start = word as Point * 64 + seen[word].trailing_ones();
                if start as usize >= degree {
                    break;
                }
                let (mut point, mut length) = (start, 0);
                loop {
                    seen[point as usize / 64] |= 1 << (point % 64);
                    (point, length) = (image(point), length + 1);
                    if point == start || length >= degree {
                        break;
                    }
                }
                self.add_cycle(start, length as u64);
            }
        }
    }

    fn merge(&mut self) {
        self.parts.sort_unstable_by_key(|&(length, _)| std::cmp::Reverse(length));
        self.parts.dedup_by(|later, kept| {
            let same = later.0 == kept.0;
            kept.1 += if same { later.1 } else { 0 };
            same
        });
    }
}
