//! Says what a finite group is, given its generators.

pub mod abundance;
#[cfg(feature = "conformance")]
pub mod conformance;
mod context;
mod cycle_type;
mod error;
pub mod number_theory;
pub mod oracle;
pub mod polynomial;
mod traits;

pub use context::{Certainty, Context};
pub use cycle_type::{CycleTally, CycleType};
pub use error::{Error, Result};
pub use num_bigint::{BigInt, BigUint};
pub use traits::*;
