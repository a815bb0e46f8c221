//! Everything that a backend implements.

mod algebra;
mod group;
mod object;
mod observer;
mod oracle;
mod permutation;
mod random;

pub use algebra::*;
pub use group::GroupBackend;
pub use object::{AutomorphismFinder, Automorphisms, CombinatorialObject};
pub use observer::{Deadline, Observer, Progress};
pub use oracle::{GroupOracle, Invariant, Scratch};
pub use permutation::{FromImages, PermutationBackend, Point, check_images};
pub use random::RandomSource;
