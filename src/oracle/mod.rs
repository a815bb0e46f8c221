//! Oracles that work over any group backend.

mod mixer;
mod product_replacement;

pub(crate) use mixer::Mixer;
pub use product_replacement::ProductReplacement;
