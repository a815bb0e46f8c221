//! Linear algebra over any [`MatrixBackend`](crate::MatrixBackend), at the speed of its kernels.
//!
//! Vectors are rows, and matrices act on them from the right.
//!
//! ```
//! use groupsift::linear::{LinearAlgebra, Subspace};
//! use groupsift_backends::{field::PrimeField, matrix::Dense};
//!
//! let matrices = Dense::new(PrimeField::<u8>::new(7)?);
//! let a = matrices.with_rows(&[[1, 2], [2, 4]])?;
//! assert_eq!(matrices.rank(&a), 1);
//! assert_eq!(matrices.display(&matrices.nullspace(&a)).to_string(), "5 1");
//! assert!(Subspace::spanned_by(&matrices, &a).contains(&[3, 6])?);
//! # Ok::<(), groupsift::Error>(())
//! ```

mod algebra;
mod batch;
mod blocks;
mod echelon;
mod general_linear;
mod krylov;
mod panels;
mod shares;
mod subspace;
mod weyl;

pub use algebra::LinearAlgebra;
pub(crate) use batch::{add_products, batch_size};
pub(crate) use blocks::Blocks;
pub(crate) use echelon::{Echelon, inverse};
pub use general_linear::GeneralLinear;
pub(crate) use krylov::characteristic_polynomial;
pub use panels::Panels;
pub(crate) use shares::{is_binary, share_entries};
pub use subspace::Subspace;
pub(crate) use weyl::Weyl;
