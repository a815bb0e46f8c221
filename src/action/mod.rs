//! Orbits, blocks, and the smaller actions that a permutation group induces.

mod affine;
mod blocks;
mod coordinates;
mod decompose;
pub(crate) mod elements;
mod intertwiner;
mod labelled_blocks;
mod orbits;
mod partition;
mod prime_order;
mod suborbits;
mod support;
mod view;

pub(crate) use affine::{AffineMap, AffineSpace};
pub use blocks::minimal_block_system;
pub(crate) use blocks::translates;
pub(crate) use coordinates::Coordinates;
pub(crate) use intertwiner::intertwiner;
pub(crate) use labelled_blocks::LabelledBlocks;
pub use orbits::orbits;
pub(crate) use orbits::{Reach, orbit};
pub use partition::Partition;
pub(crate) use prime_order::search_prime_orders;
pub(crate) use suborbits::Suborbits;
pub(crate) use support::restricted_images;
pub use support::{restrict, support};
pub(crate) use view::View;
