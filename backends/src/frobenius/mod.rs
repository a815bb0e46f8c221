//! The Galois group of a rational polynomial, seen through its Frobenius elements.
//!
//! Modulo a prime that divides neither the leading coefficient nor the discriminant, the degrees of
//! the factors are the cycle type of an element of the group (Dedekind). So the giant test, which
//! needs only cycle types, decides whether the group is S_n or A_n.

mod chinese;
mod composition;
mod discriminant;
mod factor;
mod galois;
mod obstacle;
mod oracle;
mod remainders;

pub use galois::{GaloisAnswer, Parity, galois_group};
use groupsift::{AlgebraError, Context, Error, Result};
use num_bigint::BigInt;
use num_traits::Zero;
pub use obstacle::Obstacle;
pub use oracle::FrobeniusOracle;

/// An integer polynomial that is not constant and has no repeated root.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Separable(Vec<BigInt>);

impl Separable {
    /// The largest degree. The Frobenius matrix modulo a 31-bit prime then takes 1.6 GB.
    pub const MAX_DEGREE: u64 = 20_000;

    /// Checks the polynomial with these coefficients, constant first. Clear the denominators of a
    /// rational one: its roots stay the same.
    ///
    /// # Errors
    /// If it is constant or has a repeated root, or the observer stops the check.
    pub fn new(mut coefficients: Vec<BigInt>, context: &mut Context) -> Result<Self> {
        while coefficients.pop_if(|top| top.is_zero()).is_some() {}
        if coefficients.len() < 2 {
            return Err(AlgebraError::ConstantPolynomial.into());
        }
        let degree = coefficients.len() as u64 - 1;
        Error::check_limit("the degree of a polynomial", degree, Self::MAX_DEGREE)?;
        let f = Self(coefficients);
        if f.has_repeated_root(context)? { Err(AlgebraError::RepeatedRoot.into()) } else { Ok(f) }
    }

    /// The coefficients, constant first.
    pub fn coefficients(&self) -> &[BigInt] {
        &self.0
    }

    /// The degree.
    pub fn degree(&self) -> usize {
        self.0.len() - 1
    }
}
