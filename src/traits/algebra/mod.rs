//! The traits for fields and matrices.

mod batch;
mod error;
mod field;
mod matrix;
mod panels;
mod prime;

pub(crate) use batch::{batch_size, for_each_tile};
pub use error::AlgebraError;
pub use field::FieldBackend;
pub(crate) use field::{absolute_trace, is_square};
pub(crate) use matrix::Echelon;
pub use matrix::{GeneralLinear, MatrixBackend};
pub use panels::Panels;
pub use prime::Prime;

/// An element of the field of a [`MatrixBackend`].
pub type Entry<M> = <<M as MatrixBackend>::Field as FieldBackend>::Element;
