//! Everything that a backend implements.

mod field;
mod group;
mod matrix;
mod object;
mod observer;
mod oracle;
mod permutation;
mod random;

pub use field::FieldBackend;
pub use group::GroupBackend;
pub use matrix::{Entry, MatrixBackend};
pub use object::{AutomorphismFinder, Automorphisms, CombinatorialObject};
pub use observer::{Deadline, Observer, Progress};
pub use oracle::{GroupOracle, Invariant, Scratch};
pub use permutation::{FromImages, PermutationBackend, Point, check_images};
pub use random::RandomSource;
