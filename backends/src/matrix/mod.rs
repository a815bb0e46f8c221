//! Matrices over finite fields.

mod dense;

pub use dense::Dense;
