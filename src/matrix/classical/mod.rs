//! Does a matrix group contain SL, SU, Sp or Ω? If so, what is its order?
//!
//! A "yes" is a proof, with a [`ClassicalWitness`] that [`check_witness`] confirms. It follows Niemeyer and
//! Praeger, *A recognition algorithm for classical groups over finite fields*; the manual's page on
//! certainty says where the argument is our own.
//!
//! ```
//! use groupsift::classical::{Natural, check_witness, recognise};
//! use groupsift::standard::{ClassicalGroup, Family};
//! use groupsift::{Context, MatrixBackend};
//! use groupsift_backends::{field::PrimeField, matrix::Dense, random::Seeded};
//!
//! let matrices = Dense::new(PrimeField::<u8>::new(3)?);
//! let generators = ClassicalGroup::new(Family::Sp, 20, matrices.field())?.generators(&matrices)?;
//! let mut random = Seeded::new(0);
//! let context = &mut Context::new(&mut random);
//! let group = recognise(&matrices, &generators, context)?.verdict.unwrap();
//! assert_eq!(group.natural(), Natural::Sp);
//! assert_eq!(group.factors()?.to_string(), "C2, S20(3)");
//! assert!(check_witness(&matrices, &generators, group.witness(), context)?);
//! # Ok::<(), groupsift::Error>(())
//! ```

mod answer;
mod check;
mod criterion;
mod dickson;
mod drivers;
mod index;
mod natural;
mod overgroup;
mod search;
mod strong;

pub use answer::{Classical, ClassicalWitness, NotClassical, Recognition};
pub use check::check_witness;
pub(crate) use drivers::{MISSED_CLASSICAL, quick_recognition};
pub use drivers::{if_classical, recognise, recognise_from_oracle};
pub use natural::Natural;
pub(crate) use overgroup::{projective_order, projective_overgroup};
pub(crate) use search::{has_elements_of, relevant_forms};

/// The earlier name of [`ClassicalWitness`].
#[deprecated(note = "use `ClassicalWitness`")]
pub type Witness<M> = ClassicalWitness<M>;
