//! Composition factors whose primes may have any size.

use std::collections::BTreeMap;
use std::fmt;

use num_bigint::BigUint;
use num_integer::Integer;

use crate::arithmetic::number_theory::factorise;
use crate::black_box::simple_groups::{LieFamily, SimpleGroup};
use crate::{AlgebraError, FieldBackend, Prime, Result};

/// A finite simple group, which prints its ATLAS name. Each group has one value.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Factor {
    /// One whose prime, or characteristic, is below 2^64.
    Simple(SimpleGroup),
    /// The group of a larger prime order.
    LargeCyclic(Prime),
    /// A group of Lie type in a larger characteristic, with the size of its field.
    LargeLie(LieFamily, BigUint),
}

impl Factor {
    /// Whether it is cyclic, of prime order.
    pub fn is_abelian(&self) -> bool {
        matches!(self, Self::Simple(SimpleGroup::Cyclic(_)) | Self::LargeCyclic(_))
    }

    /// The order.
    pub fn order(&self) -> BigUint {
        match self {
            Self::Simple(group) => group.order(),
            Self::LargeCyclic(prime) => prime.get().clone(),
            Self::LargeLie(family, q) => family.order(q),
        }
    }

    /// The logarithm of the order, which for a large alternating group is far quicker to find.
    pub(crate) fn log2_order(&self) -> f64 {
        match self {
            Self::Simple(group) => group.log2_order(),
            _ => super::log2(&self.order()),
        }
    }
}

impl fmt::Display for Factor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Simple(group) => group.fmt(f),
            Self::LargeCyclic(prime) => write!(f, "C{prime}"),
            Self::LargeLie(family, q) => write!(f, "{family}({q})"),
        }
    }
}

/// The composition factors of a group. They print as `C2^3, L4(5)`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Factors(BTreeMap<Factor, u64>);

impl Factors {
    /// Each factor with its multiplicity.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&Factor, u64)> {
        self.0.iter().map(|(factor, &multiplicity)| (factor, multiplicity))
    }

    /// The group itself, if it is simple.
    pub fn as_simple(&self) -> Option<&Factor> {
        self.iter().next().filter(|&(_, times)| times == 1 && self.0.len() == 1).map(|pair| pair.0)
    }

    /// Whether all are cyclic.
    pub fn is_solvable(&self) -> bool {
        self.0.keys().all(Factor::is_abelian)
    }

    /// The product of their orders.
    pub fn order(&self) -> BigUint {
        self.iter().map(|(factor, times)| num_traits::Pow::pow(factor.order(), times)).product()
    }

    /// Adds so many copies of a factor.
    pub fn add(&mut self, factor: Factor, multiplicity: u64) {
        if multiplicity > 0 {
            *self.0.entry(factor).or_default() += multiplicity;
        }
    }

    pub(crate) fn add_all(&mut self, other: &Self) {
        other.iter().for_each(|(factor, times)| self.add(factor.clone(), times));
    }

    /// Those of the quotient by a normal subgroup that has `lower`, if they are among these.
    pub(crate) fn without(&self, lower: &Self) -> Option<Self> {
        let mut rest = self.clone();
        for (factor, times) in lower.iter() {
            let left = rest.0.remove(factor)?.checked_sub(times)?;
            rest.add(factor.clone(), left);
        }
        Some(rest)
    }

    /// Adds so many copies of the group of a prime order.
    ///
    /// # Errors
    /// [`AlgebraError::NotPrime`], for a number of more than 64 bits that is none.
    pub(crate) fn add_cyclic(&mut self, prime: &BigUint, multiplicity: u64) -> Result<()> {
        let factor = match u64::try_from(prime) {
            Ok(prime) => Factor::Simple(SimpleGroup::Cyclic(prime)),
            Err(_) => Factor::LargeCyclic(Prime::new(prime.clone())?),
        };
        self.add(factor, multiplicity);
        Ok(())
    }

    /// Adds the factors of a solvable group. Its order must be a number below 2^64 times primes that
    /// divide the order of the units of `field`.
    pub(crate) fn add_solvable(
        &mut self,
        mut order: BigUint,
        field: &impl FieldBackend,
    ) -> Result<()> {
        if order.bits() > 64 {
            for prime in Prime::dividing_power_minus_one(&field.characteristic(), field.degree())? {
                while order.is_multiple_of(prime.get()) {
                    order /= prime.get();
                    self.add_cyclic(prime.get(), 1)?;
                }
            }
        }
        let rest = u64::try_from(&order).map_err(|_| AlgebraError::Unfactored(order))?;
        factorise(rest).into_iter().try_for_each(|(p, k)| self.add_cyclic(&p.into(), k.into()))
    }
}

impl FromIterator<(SimpleGroup, u64)> for Factors {
    fn from_iter<I: IntoIterator<Item = (SimpleGroup, u64)>>(pairs: I) -> Self {
        let mut factors = Self::default();
        pairs.into_iter().for_each(|(group, times)| factors.add(Factor::Simple(group), times));
        factors
    }
}

impl fmt::Display for Factors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let term = |(factor, times): (&Factor, u64)| match times {
            1 => factor.to_string(),
            _ => format!("{factor}^{times}"),
        };
        f.pad(&self.iter().map(term).collect::<Vec<_>>().join(", "))
    }
}
