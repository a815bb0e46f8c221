//! Finite fields.
//!
//! | backend | fields |
//! |---|---|
//! | [`PrimeField`] | GF(p) for p below 2^64, in 8, 16, 32 or 64 bits |
//! | [`BigPrimeField`] | GF(p) for any p |
//! | [`ExtensionField`] | any GF(p^k), over either of those |

mod big_prime;
mod conway;
mod extension;
mod prime;

pub use big_prime::BigPrimeField;
pub use conway::conway_polynomial;
pub use extension::ExtensionField;
pub use prime::{PrimeField, Word};
