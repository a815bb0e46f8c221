//! Explicit permutations.

mod dense;
mod sparse;

pub use dense::Dense;
pub use sparse::{Moves, Sparse};

pub use crate::kernels::permutation::{Images, PointWidth};
