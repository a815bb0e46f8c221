//! Oracles that work over any group backend.

mod mixer;
mod product_replacement;
mod program;
mod uniform;

pub(crate) use mixer::Mixer;
pub use product_replacement::ProductReplacement;
pub use program::Program;
pub(crate) use uniform::Uniform;
pub use uniform::UniformElements;
