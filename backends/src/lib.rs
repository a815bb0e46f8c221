//! Concrete representations for [`groupsift`]: permutations, fields, matrices and oracles.

pub mod field;
pub mod frobenius;
mod kernels;
pub mod matrix;
pub mod object;
pub mod oracle;
pub mod permutation;
pub mod random;

pub use kernels::InstructionSet;
