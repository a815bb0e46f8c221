//! Strong elements: ppd elements whose primitive prime divisors are too large for any nearly simple
//! proper subgroup.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use super::Natural;
use crate::arithmetic::polynomial::{Polynomial, PolynomialRing, Residues};
use crate::matrix::abundance::phi;
use crate::{Context, FieldBackend, Result};

/// Bray, Holt and Roney-Dougal list the maximal subgroups of the classical groups up to this dimension.
/// Above it, a strong element must have a primitive prime other than e + 1 and 2e + 1.
const LISTED_DIMENSION: usize = 12;
/// Above this dimension every degree has strong elements, and shares need not be added up. The degrees
/// then exceed 20, which has none over GF(2): the only primitive prime of 2²⁰ − 1 is 41.
const SUMMED_DIMENSION: usize = 40;
/// A lower bound on the share of strong elements above that dimension. Degree e has a share of at least
/// 1/(e + 1). Even where only every other degree occurs, these add up to more than 0.3.
const STRONG_SHARE: f64 = 0.25;
/// The same for a degree that has not been seen. Without the commonest degrees that can have been seen,
/// the sum is still above 0.26.
const NEW_SHARE: f64 = 0.2;

/// The degrees e of the ppd elements of a natural group.
pub(super) struct Degrees {
    natural: Natural,
    dimension: usize,
    /// The degrees that occur. In a large dimension, none is listed.
    possible: Vec<usize>,
    /// How many different ones must be seen.
    pub wanted: usize,
    /// A lower bound on the share of strong elements.
    pub strong_share: f64,
}

impl Degrees {
    /// `None` if the group has no strong elements.
    pub fn new(natural: Natural, d: usize, field: &impl FieldBackend) -> Option<Self> {
        let wanted = if natural == Natural::SL { 3 } else { 2 };
        let mut all =
            Self { natural, dimension: d, possible: vec![], wanted, strong_share: STRONG_SHARE };
        if d > SUMMED_DIMENSION {
            return Some(all);
        }
        let allowed: Vec<usize> = (d / 2 + 1..=d).filter(|&e| all.allows(e)).collect();
        all.possible.extend(allowed.iter().filter(|&&e| !phi(&field.size(), e as u32).is_one()));
        all.wanted = wanted.min(all.possible.len());
        let share = |&e: &usize| {
            let m = all.strong_part(field, e);
            let weak = m.gcd(&(e + 1).into()) + m.gcd(&(2 * e + 1).into()) - 1u32;
            let fraction = weak.to_f64().unwrap_or(1.0) / m.to_f64().unwrap_or(f64::INFINITY);
            (1.0 - fraction) / e as f64
        };
        all.strong_share = allowed.iter().filter(|&&e| all.admits(e)).map(share).sum();
        (all.strong_share > 0.0).then_some(all)
    }

    /// A lower bound on the share of ppd elements with a degree that has not been seen.
    pub fn new_share(&self, seen: &[usize]) -> f64 {
        let unseen = self.possible.iter().filter(|e| !seen.contains(e));
        match self.dimension > SUMMED_DIMENSION {
            true => NEW_SHARE,
            false => unseen.map(|&e| 1.0 / (e + 1) as f64).sum(),
        }
    }

    /// Whether a root of `factor`, an irreducible of degree above d/2, makes its element strong.
    pub fn is_strong<F: FieldBackend>(
        &self,
        field: &F,
        factor: &Polynomial<F::Element>,
        context: &Context,
    ) -> Result<bool> {
        let (e, ring) = (factor.degree(), PolynomialRing::new(field));
        if !self.admits(e) {
            return Ok(false);
        }
        let exponent = (field.size().pow(e as u32) - 1u32) / self.strong_part(field, e);
        let (residues, x) = (Residues::new(ring, factor)?, ring.variable());
        let mut y = ring.one();
        for bit in (0..exponent.bits()).rev() {
            if bit % 64 == 63 {
                context.checkpoint("powering", exponent.bits() - bit, Some(exponent.bits()))?;
            }
            y = residues.multiply(&y, &y);
            if exponent.bit(bit) {
                y = residues.multiply(&y, &x);
            }
        }
        Ok([e + 1, 2 * e + 1].iter().all(|&k| residues.power(&y, &k.into()) != ring.one()))
    }

    fn allows(&self, e: usize) -> bool {
        match self.natural {
            Natural::SL => true,
            Natural::SU => e.is_odd(),
            Natural::OmegaPlus => e.is_even() && e < self.dimension,
            _ => e.is_even(),
        }
    }

    /// Up to dimension 9, groups such as G₂(q) have strong elements of degree 6. For Ω⁺(8, q) there
    /// is no other degree, and the exterior square tells them apart.
    fn admits(&self, e: usize) -> bool {
        let takes_six =
            self.dimension > 9 || (self.natural, self.dimension) == (Natural::OmegaPlus, 8);
        self.allows(e) && e >= 3 && (e != 6 || takes_six)
    }

    /// The part of p^(ae) − 1 made of its primitive primes, where the field has p^a elements.
    fn strong_part(&self, field: &impl FieldBackend, e: usize) -> BigUint {
        let mut m = phi(&field.characteristic(), field.degree() * e as u32);
        if self.dimension > LISTED_DIMENSION {
            for small in [e + 1, 2 * e + 1].map(BigUint::from) {
                while m.is_multiple_of(&small) {
                    m /= &small;
                }
            }
        }
        m
    }
}
