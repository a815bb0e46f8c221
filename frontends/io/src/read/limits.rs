//! What the readers refuse, before they allocate for it.

use std::fmt::Display;

use super::{Fault, Parsed};

/// The most bytes in one text, after decompression.
pub(crate) const LARGEST_TEXT: u64 = 1 << 33;

/// A bound on one quantity.
#[derive(Clone, Copy)]
pub(super) struct Limit {
    what: &'static str,
    pub most: usize,
}

pub(super) const DEGREE: Limit = Limit { what: "degree", most: 1 << 28 };
pub(super) const DIMENSION: Limit = Limit { what: "dimension", most: 20_000 };

impl Limit {
    /// Returns `found` if it is within the limit.
    pub fn check<N: TryInto<usize> + Display + Copy>(self, found: N, at: usize) -> Parsed<usize> {
        let within = found.try_into().ok().filter(|&found| found <= self.most);
        within.ok_or_else(|| self.exceeded_by(found, at))
    }

    #[cold]
    pub fn exceeded_by(self, found: impl Display, at: usize) -> Fault {
        Fault::new(
            at,
            format!("{found} is too large: the limit on the {} is {}", self.what, self.most),
        )
    }
}
