//! Features of a polynomial that keep its Galois group from being a giant.

use groupsift::{Context, Result};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::Separable;
use super::composition::inner_degree;
use super::factor::find_factor;

/// A proof that the Galois group of a polynomial f of degree n ≥ 3 does not contain A_n.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// This polynomial, constant first, is a proper factor of f, so the group is intransitive.
    Factor(Vec<BigInt>),
    /// f is a polynomial in x^k. If k < n, roots with the same k-th power form blocks; if k = n ≥ 4,
    /// the group consists of affine maps modulo n.
    Power(usize),
    /// f = g(h(x)) for an h of this degree, between 1 and n, so roots with one value of h form blocks.
    Composition(usize),
    /// f is a palindrome of degree at least 4, so the group keeps the pairs {ζ, 1/ζ}.
    Palindrome,
    /// f is a quartic whose resolvent cubic has a rational root, so the group has order at most 8.
    Resolvent,
}

impl Separable {
    /// An obstacle that can be read off the coefficients.
    pub(super) fn visible_obstacle(&self) -> Option<Obstacle> {
        let exponents = (0..self.0.len()).filter(|&i| !self.0[i].is_zero());
        match exponents.fold(0, |common, i| common.gcd(&i)) {
            _ if self.degree() < 4 => None,
            1 => self.0.iter().eq(self.0.iter().rev()).then_some(Obstacle::Palindrome),
            k => Some(Obstacle::Power(k)),
        }
    }

    /// An obstacle that takes a search.
    pub(super) fn hidden_obstacle(&self, context: &mut Context) -> Result<Option<Obstacle>> {
        if let Some(degree) = inner_degree(&self.0, context)? {
            return Ok(Some(Obstacle::Composition(degree)));
        }
        if let Some(factor) = find_factor(&self.0, context)? {
            return Ok(Some(Obstacle::Factor(factor)));
        }
        let [e, d, c, b, a] = &self.0[..] else { return Ok(None) };
        // Its roots are a(ζ₁ζ₂ + ζ₃ζ₄) and the two others like it.
        let constant = 4 * a * c * e - b * b * e - a * d * d;
        let resolvent = [constant, b * d - 4 * a * e, -c, BigInt::one()];
        Ok(find_factor(&resolvent, context)?.map(|_| Obstacle::Resolvent))
    }
}
