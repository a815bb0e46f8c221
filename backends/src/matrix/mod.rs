//! Matrices over finite fields.
//!
//! | backend | fields | storage |
//! |---|---|---|
//! | [`Dense`] | any field backend | elements, in panels of four cache lines |
//! | [`Packed`] | GF(2) | 64 entries to a word |
//! | `Ndarray`, with the feature `ndarray` | any field backend | the caller's `Array2` |

#[cfg(feature = "ndarray")]
mod array;
mod dense;
mod packed;
mod product;

#[cfg(feature = "ndarray")]
pub use array::Ndarray;
pub use dense::Dense;
pub use packed::{BitMatrix, Packed};
