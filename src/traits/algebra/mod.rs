//! The traits for fields and matrices.

/// What can be wrong with a field, a matrix or a polynomial.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum AlgebraError {
    /// The matrix has no inverse.
    #[error("the matrix is singular, so it lies in no group")]
    Singular,
}
