//! Order, membership and subgroups of any permutation group.
//!
//! A group is taken apart into primitive [pieces](piece), which form a [forest]. Its
//! [shape](group::Shape) says how they are put together again: in the general case by a
//! [layered] chain along that forest.

mod affine;
mod build;
mod cyclic;
mod forest;
mod group;
mod induced;
pub(crate) mod layered;
mod piece;
mod shrink;
mod subgroups;
mod wreath;

pub(crate) use affine::Affine;
pub use group::PermutationGroup;
pub(crate) use group::Shape;
pub use induced::InducedAction;
pub(crate) use shrink::Shrink;
pub(crate) use subgroups::forces_solvability;
pub(crate) use wreath::Wreath;

/// What [`Job::primitive_limit`](crate::job::Job::primitive_limit) bounds, for messages.
pub(crate) const LIMITED_DEGREE: &str = "the degree of a primitive piece that is no giant";
