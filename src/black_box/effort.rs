//! The one loop in which methods are tried, with rising effort.

use crate::Result;

/// How hard a method is asked to search. Each step may take some ten to a hundred times longer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Effort {
    /// About the time of a hundred products.
    Low,
    /// A fraction of a second.
    Medium,
    /// Whatever fits in memory. No attempt comes after this one.
    High,
}

impl Effort {
    pub(crate) const ALL: [Self; 3] = [Self::Low, Self::Medium, Self::High];

    /// The one of three budgets, from the lowest up, that belongs to this effort.
    pub(crate) fn pick<T: Copy>(self, budgets: [T; 3]) -> T {
        budgets[self as usize]
    }
}

/// What came of an attempt by a method.
#[derive(Debug)]
#[non_exhaustive]
pub enum Outcome<T> {
    /// The method applies, and this is what it found.
    Applies(T),
    /// The method will never apply to this group.
    Never,
    /// The method found nothing, but may do so with more [`Effort`].
    Unlucky,
}

impl<T> Outcome<T> {
    /// The outcome of a search, in which `None` is bad luck.
    pub fn of_search(found: Option<T>) -> Self {
        found.map_or(Self::Unlucky, Self::Applies)
    }

    /// The outcome of a test, in which `None` is final.
    pub fn of_test(found: Option<T>) -> Self {
        found.map_or(Self::Never, Self::Applies)
    }
}

/// Tries all methods in their order at the first of `efforts`, then those that were unlucky at the
/// next, and so on.
pub(crate) fn first_that_applies<M, T>(
    methods: &[M],
    efforts: &[Effort],
    mut attempt: impl FnMut(&M, Effort) -> Result<Outcome<T>>,
) -> Result<Option<T>> {
    let mut hopeful: Vec<&M> = methods.iter().collect();
    for &effort in efforts {
        for method in std::mem::take(&mut hopeful) {
            match attempt(method, effort)? {
                Outcome::Applies(found) => return Ok(Some(found)),
                Outcome::Unlucky => hopeful.push(method),
                Outcome::Never => {}
            }
        }
    }
    Ok(None)
}
