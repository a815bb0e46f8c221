//! Does a permutation group contain A_n?
//!
//! [`giant`] answers for generators and [`giant_from_oracle`] for an oracle. The rest are the parts
//! of Unger, *Fast detection of giant permutation groups*, as he published them.

mod answer;
mod calibration;
mod error_bound;
mod evidence;
mod from_generators;
mod from_oracle;
mod jordan;
mod premises;
mod primitivity;
mod proof;
mod published;
mod search;
mod subset_sum;
mod transitivity;

pub use answer::{Giant, GiantAnswer, Reason};
pub use calibration::{Calibration, calibrate};
pub use from_generators::giant;
pub use from_oracle::giant_from_oracle;
pub use jordan::{JordanPower, JordanTheorem, jordan_test};
pub use premises::Premises;
pub use primitivity::{block_obstacle, primitive_test};
pub use proof::{BlockExclusion, GiantProof, ProofFault, Witness};
pub use published::{PublishedTest, altsym_test, cameron_cannon_test, large_prime_test};
pub(crate) use search::Search;

/// How many elements are tried before the random walk is mixed. Most giants are proved by then. More
/// would seldom help a walk that needs mixing, and every other group pays for them.
const UNMIXED_DRAWS: u64 = 16;
