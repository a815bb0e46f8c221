//! Says what a finite group is, given its generators.

pub mod abundance;
pub mod action;
mod chain;
pub mod circulant;
pub mod composition;
#[cfg(feature = "conformance")]
pub mod conformance;
mod context;
pub mod cycle_base;
mod cycle_type;
mod error;
pub mod giant;
mod job;
pub mod number_theory;
pub mod oracle;
pub mod polynomial;
mod structure;
mod traits;

pub use chain::StabiliserChain;
pub use context::{Certainty, Context};
pub use cycle_type::{CycleTally, CycleType};
pub use error::{Error, Result};
pub use num_bigint::{BigInt, BigUint};
pub use structure::{InducedAction, PermutationGroup};
pub use traits::*;
