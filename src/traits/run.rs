//! One run of a driver that takes many randomised steps.

use std::ops::{Deref, DerefMut};

use crate::{Certainty, Context, Result};

/// All budgets of work count *operations*: lookups of a point, or products of two field elements or of
/// two words. One takes a nanosecond at most, so this many take a few hundredths of a second, which
/// nobody waits for.
const CHEAP_WORK: f64 = 1e8;
/// The operations in a check that is feasible. At a nanosecond each they take one minute.
const FEASIBLE_WORK: f64 = 600.0 * CHEAP_WORK;

/// When a randomised step is followed by a deterministic check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rigour {
    WhereCheap,
    /// Unless it would take minutes.
    WhereFeasible,
    Proof,
}

/// A context, with the error bound shared out among the steps of one answer.
pub(crate) struct Run<'r, 'c> {
    context: &'r mut Context<'c>,
    shares_taken: u64,
    relies_on_chance: bool,
    pub rigour: Rigour,
    /// Primitive groups above this degree are refused, unless they are giants or made of them.
    pub primitive_limit: usize,
}

impl<'r, 'c> Run<'r, 'c> {
    pub fn new(context: &'r mut Context<'c>) -> Self {
        let rigour = if context.demands_proof() { Rigour::Proof } else { Rigour::WhereCheap };
        Self {
            context,
            shares_taken: 0,
            relies_on_chance: false,
            rigour,
            primitive_limit: usize::MAX,
        }
    }

    /// The error that the next step may have. However many follow, they add up to the bound.
    pub fn take_share(&mut self) -> f64 {
        self.shares_taken += 1;
        share(self.error_bound(), self.shares_taken)
    }

    /// A context for a step that is a driver of its own, with the next share of the error bound.
    pub fn step(&mut self) -> Context<'_> {
        let (bound, demands_proof) = (self.take_share(), self.rigour == Rigour::Proof);
        self.context.relaxed(bound.max(f64::MIN_POSITIVE)).with_proof_demanded(demands_proof)
    }

    /// The answer of such a step, on which the run then relies.
    pub fn trust<T>(
        &mut self,
        step: impl FnOnce(&mut Context) -> Result<(T, Certainty)>,
    ) -> Result<T> {
        let (answer, certainty) = step(&mut self.step())?;
        self.rely_on(certainty);
        Ok(answer)
    }

    /// Notes that the answer is no surer than this.
    pub fn rely_on(&mut self, certainty: Certainty) {
        self.relies_on_chance |= !certainty.is_proved();
    }

    /// How sure everything is that has been relied on: all shares together are within the bound.
    pub fn certainty(&self) -> Certainty {
        if self.relies_on_chance {
            Certainty::Probable(self.error_bound())
        } else {
            Certainty::Proved
        }
    }

    /// Relies on `certainty`, and returns that of the answer.
    pub fn settle(&mut self, certainty: Certainty) -> Certainty {
        self.rely_on(certainty);
        self.certainty()
    }

    /// Whether to run a check that takes about `work` operations. A proof is worth twice the work
    /// of the `alternative`, which would leave the answer probable.
    pub fn will_verify(&self, work: f64, alternative: f64) -> bool {
        work <= 2.0 * alternative
            || match self.rigour {
                Rigour::WhereCheap => work <= CHEAP_WORK,
                Rigour::WhereFeasible => work <= FEASIBLE_WORK,
                Rigour::Proof => true,
            }
    }
}

/// Share number `index`, from 1, of an endless division of `whole`.
fn share(whole: f64, index: u64) -> f64 {
    whole / (index as f64 * (index + 1) as f64)
}

impl<'c> Deref for Run<'_, 'c> {
    type Target = Context<'c>;

    fn deref(&self) -> &Self::Target {
        self.context
    }
}

impl DerefMut for Run<'_, '_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        self.context
    }
}
