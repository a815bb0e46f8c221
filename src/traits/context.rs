//! What every driver is given, and how its answer is known.

use std::fmt;

use crate::{Error, Observer, Progress, RandomSource, Result};

/// How an answer is known.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Certainty {
    /// The answer is right whatever the random choices were.
    Proved,
    /// A wrong answer had at most this probability. For orders, membership and factors that is a
    /// theorem about the random source alone. A driver whose bound also assumes that an oracle's
    /// elements are uniform says so: a giant test's "no" does, and a proportion.
    Probable(f64),
}

impl Certainty {
    /// Whether this is a proof.
    pub fn is_proved(self) -> bool {
        self == Self::Proved
    }

    /// The probability of a wrong answer: 0 for a proof.
    pub fn error_bound(self) -> f64 {
        match self {
            Self::Proved => 0.0,
            Self::Probable(bound) => bound,
        }
    }

    /// The certainty of an answer that needs both `self` and `other` to be right.
    pub fn and(self, other: Self) -> Self {
        if self.is_proved() && other.is_proved() {
            Self::Proved
        } else {
            Self::Probable((self.error_bound() + other.error_bound()).min(1.0))
        }
    }
}

/// It prints `proved`, or `probable: error at most 1.0e-9`.
impl fmt::Display for Certainty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Proved => f.write_str("proved"),
            Self::Probable(bound) => write!(f, "probable: error at most {bound:.1e}"),
        }
    }
}

/// The random source, the error bound and the observer for a run of a driver.
///
/// ```
/// use std::time::Duration;
/// use groupsift::{Context, Deadline};
/// use groupsift_backends::random::Seeded;
///
/// let (mut random, deadline) = (Seeded::new(0), Deadline::after(Duration::from_secs(5)));
/// let context = Context::new(&mut random).with_error_bound(1e-12)?.with_observer(&deadline);
/// assert_eq!(context.error_bound(), 1e-12);
/// # Ok::<(), groupsift::Error>(())
/// ```
pub struct Context<'a> {
    random: &'a mut dyn RandomSource,
    observer: Option<&'a dyn Observer>,
    error_bound: f64,
    demands_proof: bool,
}

impl<'a> Context<'a> {
    /// The error bound unless another is set. A smaller bound costs draws in proportion to its
    /// logarithm, and a larger one would let errors show in long batches of groups.
    pub const DEFAULT_ERROR_BOUND: f64 = 1e-9;

    /// Runs on `random`, unobserved, with the default error bound.
    pub fn new(random: &'a mut dyn RandomSource) -> Self {
        let error_bound = Self::DEFAULT_ERROR_BOUND;
        Self { random, observer: None, error_bound, demands_proof: false }
    }

    /// Sets the largest probability with which a probable answer may be wrong.
    ///
    /// # Errors
    /// [`Error::ErrorBound`] unless it lies strictly between 0 and 1.
    pub fn with_error_bound(self, error_bound: f64) -> Result<Self> {
        if error_bound > 0.0 && error_bound < 1.0 {
            Ok(Self { error_bound, ..self })
        } else {
            Err(Error::ErrorBound(error_bound))
        }
    }

    /// Sets the observer for progress, deadline and cancellation.
    pub fn with_observer(self, observer: &'a dyn Observer) -> Self {
        Self { observer: Some(observer), ..self }
    }

    /// Sets whether only a proof will do, however long it takes.
    pub fn with_proof_demanded(self, demands_proof: bool) -> Self {
        Self { demands_proof, ..self }
    }

    /// A context for one step of a driver. It has this `share` of the error bound, and the same
    /// random source, observer and demand for proof. If the shares of all steps add up to 1 at most,
    /// then [`Certainty::and`] of their answers is within the bound.
    ///
    /// # Errors
    /// [`Error::Precondition`] unless the share is above 0 and at most 1.
    pub fn share(&mut self, share: f64) -> Result<Context<'_>> {
        if !(share > 0.0 && share <= 1.0) {
            return Err(Error::Precondition("a share of the error bound lies above 0 and up to 1"));
        }
        let error_bound = (self.error_bound * share).max(f64::MIN_POSITIVE);
        Ok(Context {
            random: self.random,
            observer: self.observer,
            error_bound,
            demands_proof: self.demands_proof,
        })
    }

    /// A context with this error bound, which asks for no proof.
    pub(crate) fn relaxed(&mut self, error_bound: f64) -> Context<'_> {
        Context { random: self.random, observer: self.observer, error_bound, demands_proof: false }
    }

    /// The random source.
    pub fn random(&mut self) -> &mut dyn RandomSource {
        self.random
    }

    /// The largest probability with which a probable answer may be wrong.
    pub fn error_bound(&self) -> f64 {
        self.error_bound
    }

    /// Whether only a proof will do.
    pub fn demands_proof(&self) -> bool {
        self.demands_proof
    }

    /// The observer, for work on another thread.
    pub fn observer(&self) -> Option<&'a dyn Observer> {
        self.observer
    }

    /// Reports progress.
    ///
    /// # Errors
    /// [`Error::Interrupted`] if the observer says to stop.
    pub fn checkpoint(&self, stage: &'static str, done: u64, total: Option<u64>) -> Result<()> {
        match self.observer {
            Some(observer) if !observer.proceed(Progress::new(stage, done, total)) => {
                Err(Error::Interrupted)
            }
            _ => Ok(()),
        }
    }
}
