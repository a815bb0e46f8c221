//! What the readers refuse, before they allocate for it.

use std::cell::Cell;
use std::fmt::Display;

use super::fault::{Fault, Parsed, refuse};

/// The most bytes in one text, after decompression. It leaves room for a few generators of the
/// largest degree, at ten bytes a point.
pub const LARGEST_TEXT: u64 = 1 << 33;

/// A bound on one quantity.
#[derive(Clone, Copy)]
pub(super) struct Limit {
    what: &'static str,
    pub most: usize,
}

/// A table of so many images takes 1 GiB, and the sum of two degrees still fits a point.
pub(super) const DEGREE: Limit = Limit { what: "degree", most: 1 << 28 };
/// Such a matrix takes 400 MB even at one byte an entry.
pub(super) const DIMENSION: Limit = Limit { what: "dimension", most: 20_000 };
/// Far more than people write, and little enough that recursion does not exhaust a stack.
pub(super) const NESTING: Limit = Limit { what: "depth of nesting", most: 64 };
/// A short header can declare them all, so the tables for them must stay at some megabytes.
pub(super) const VERTICES: Limit = Limit { what: "number of vertices", most: 1 << 20 };
/// A few bytes can name such a polynomial, whose list of coefficients then takes 3 MB.
pub(super) const POLYNOMIAL_DEGREE: Limit = Limit { what: "degree of a polynomial", most: 100_000 };
/// Division and gcd take quadratic time, which is some 10⁷ steps at this length.
pub(super) const DIGITS: Limit = Limit { what: "number of digits of an integer", most: 100_000 };
/// The size must be tested for being a prime power, in time that is cubic in its bits.
pub(super) const FIELD_BITS: Limit = Limit { what: "number of bits of a field's size", most: 2048 };
/// An entry has up to this many coefficients, and a product takes the square of that in steps.
pub(super) const CONDUCTOR: Limit = Limit { what: "conductor", most: 10_000 };
/// Lower than the conductor, since the polynomial may be dense and have large coefficients.
pub(super) const NUMBER_FIELD_DEGREE: Limit =
    Limit { what: "degree of a number field", most: 1000 };
/// Each is a `BigInt` of 32 bytes or more, so these take at least 512 MiB.
pub(super) const EXACT_COEFFICIENTS: Limit =
    Limit { what: "number of coefficients of matrices over no finite field", most: 1 << 24 };
/// Fields are found by a linear search, and a real text has just a few.
pub(super) const FIELDS: Limit = Limit { what: "number of fields in one input", most: 256 };

impl Limit {
    /// Returns `found` if it is within the limit.
    #[inline]
    pub fn check<N: TryInto<usize> + Display + Copy>(self, found: N) -> Parsed<usize> {
        let within = found.try_into().ok().filter(|&found| found <= self.most);
        within.ok_or_else(|| self.exceeded_by(found))
    }

    #[cold]
    pub fn exceeded_by(self, found: impl Display) -> Fault {
        let (Self { what, most }, found) = (self, found.to_string());
        let dots = if found.len() > 30 { "..." } else { "" };
        Fault::unplaced(format!(
            "{found:.30}{dots} is too large: the limit on the {what} is {most}"
        ))
    }
}

/// What a text may make the reader compute beyond what it spells out, in steps that each stand
/// for four bytes or a few nanoseconds. It keeps time and memory linear in the text's length.
pub(super) struct Budget(Cell<u64>);

impl Budget {
    /// So a short text may take 256 MiB, or a fraction of a second.
    const FOR_ANY_TEXT: u64 = 1 << 26;
    /// So each entry that is written out may be copied or multiplied several times.
    const FOR_EACH_BYTE: u64 = 256;

    pub fn for_text(length: usize) -> Self {
        Self(Cell::new(Self::FOR_ANY_TEXT + Self::FOR_EACH_BYTE * length as u64))
    }

    pub fn spend(&self, steps: usize) -> Parsed<()> {
        // No one step may take more than a short text could, however long this one is.
        match self.0.get().checked_sub(steps as u64) {
            Some(left) if steps as u64 <= Self::FOR_ANY_TEXT => self.0.set(left),
            _ => {
                refuse!("this is past the limit on what an input may compute: write the result out")
            }
        }
        Ok(())
    }
}

/// An empty vector with room for `count` items, or a fault where the process would abort.
pub(super) fn room_for<T>(count: usize) -> Parsed<Vec<T>> {
    let Some(items) = crate::memory::room_for(count) else {
        refuse!("there is not enough memory for {count} entries");
    };
    Ok(items)
}
