//! Checks and benchmarks for field and matrix backends. One line opts a backend in:
//!
//! ```
//! use groupsift::conformance::algebra::check_matrices;
//! use groupsift_backends::{field::PrimeField, matrix::Dense, random::Seeded};
//!
//! check_matrices(&Dense::new(PrimeField::<u16>::new(65521)?), &mut Seeded::new(0))?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#[cfg(feature = "bench-kit")]
mod bench;
mod drivers;
mod field;
mod matrix;

#[cfg(feature = "bench-kit")]
pub use bench::{bench_field, bench_matrices};

use super::{Outcome, Violation};
use crate::{FieldBackend, MatrixBackend, RandomSource};

/// Checks the field axioms and the codes, each slice kernel against its definition on sums long
/// enough to overflow, and factoring and the abundance tests against known answers.
pub fn check_field<F: FieldBackend>(field: &F, random: &mut dyn RandomSource) -> Outcome {
    field::axioms(field, random)?;
    field::kernels(field, random)?;
    drivers::on_polynomials(field, random)
}

/// Runs [`check_field`], then checks each matrix operation against its definition, and the drivers
/// on a classical group against known answers.
pub fn check_matrices<M: MatrixBackend>(matrices: &M, random: &mut dyn RandomSource) -> Outcome {
    check_field(matrices.field(), random)?;
    matrix::operations(matrices, random)?;
    matrix::eliminations(matrices, random)?;
    drivers::on_groups(matrices, random)
}

fn require(holds: bool, law: &'static str, case: impl FnOnce() -> String) -> Outcome {
    if holds { Ok(()) } else { Err(Violation { law, detail: case() }) }
}

/// Σ ab, from single sums and products alone.
fn dot<'a, F: FieldBackend<Element: 'a>>(
    field: &F,
    pairs: impl IntoIterator<Item = (&'a F::Element, &'a F::Element)>,
) -> F::Element {
    pairs.into_iter().fold(field.zero(), |sum, (a, b)| field.add(&sum, &field.multiply(a, b)))
}

fn random_matrix<M: MatrixBackend>(
    matrices: &M,
    (rows, columns): (usize, usize),
    random: &mut dyn RandomSource,
) -> M::Matrix {
    let field = matrices.field();
    matrices.build(rows, columns, |_, row| {
        row.clone_from_slice(&field.random_elements(columns, random))
    })
}
