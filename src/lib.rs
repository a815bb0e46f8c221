//! Says what a finite group is, given its generators.
//!
//! This crate holds the traits, and drivers that are generic over them. Concrete permutations,
//! fields and matrices are in `groupsift-backends`. Every driver takes a [`Context`], and its answer
//! says how it is known: see [`Certainty`].
//!
//! | question | driver |
//! |---|---|
//! | Does it contain A_n? | [`giant::giant`], [`giant::giant_from_oracle`] |
//! | What is its order, and who is in it? | [`PermutationGroup`], [`StabiliserChain`] |
//! | Is it simple? What is it made of? | [`composition::simplicity`], [`composition::composition_factors`] |
//! | What are its regular cyclic subgroups? | [`cycle_base::cycle_base`], [`circulant::circulant`] |
//! | Is this matrix abundant? | [`abundance::is_abundant`], [`abundance::is_ppd_element`] |
//!
//! ```
//! use groupsift::{Context, FromImages, giant::{Giant, giant}};
//! use groupsift_backends::{permutation::Dense, random::Seeded};
//!
//! let backend = Dense::<u8>::new(4)?;
//! let generators = [backend.element(vec![1, 0, 2, 3])?, backend.element(vec![1, 2, 3, 0])?];
//! let answer = giant(&backend, &generators, &mut Context::new(&mut Seeded::new(0)))?;
//! assert_eq!(answer.giant, Some(Giant::Symmetric));
//! # Ok::<(), groupsift::Error>(())
//! ```

pub mod abundance;
pub mod action;
mod chain;
pub mod circulant;
pub mod composition;
#[cfg(feature = "conformance")]
pub mod conformance;
mod context;
pub mod cycle_base;
mod cycle_type;
mod error;
pub mod giant;
mod job;
mod linear;
pub mod number_theory;
pub mod oracle;
pub mod polynomial;
mod structure;
mod traits;

pub use chain::StabiliserChain;
pub use context::{Certainty, Context};
pub use cycle_type::{CycleTally, CycleType};
pub use error::{AlgebraError, Error, Result};
pub use linear::{GeneralLinear, Panels};
pub use num_bigint::{BigInt, BigUint};
pub use number_theory::big_prime::Prime;
pub use structure::{InducedAction, PermutationGroup};
pub use traits::*;
