use std::time::{Duration, Instant};

/// Watches a driver, and may stop it. A closure `Fn(Progress) -> bool` is an observer.
///
/// Drivers call it between steps, which may be microseconds apart, so it should be cheap.
pub trait Observer: Sync {
    /// Returns whether the work may go on. On `false` the driver returns
    /// [`Error::Interrupted`](crate::Error::Interrupted).
    fn proceed(&self, progress: Progress) -> bool;
}

/// How far a driver has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What it is doing, in a few words for a person.
    pub stage: &'static str,
    /// The steps of this stage that are done.
    pub done: u64,
    /// The steps that this stage will take at most, if known.
    pub total: Option<u64>,
}

impl Progress {
    /// Describes a stage with `done` steps behind it.
    pub fn new(stage: &'static str, done: u64, total: Option<u64>) -> Self {
        Self { stage, done, total }
    }
}

impl<F: Fn(Progress) -> bool + Sync> Observer for F {
    fn proceed(&self, progress: Progress) -> bool {
        self(progress)
    }
}

/// An observer that stops the work at a given time.
#[derive(Clone, Copy, Debug)]
pub struct Deadline(Option<Instant>);

impl Deadline {
    /// Allows `limit` from now.
    pub fn after(limit: Duration) -> Self {
        Self(Instant::now().checked_add(limit))
    }
}

impl Observer for Deadline {
    fn proceed(&self, _: Progress) -> bool {
        self.0.is_none_or(|end| Instant::now() < end)
    }
}
