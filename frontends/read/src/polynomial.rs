//! Rational polynomials as expressions build them: sparse, exact, and paid for from the budget.

use std::collections::BTreeMap;

use crate::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::fault::{Parsed, refuse};
use super::limits::{Budget, DIGITS, POLYNOMIAL_DEGREE};
use crate::input::PolynomialInput;

/// The steps that a term costs, apart from its digits. That is roughly the room of two `BigInt`s in
/// a map.
const TERM: usize = 32;

/// A fraction in lowest terms, with a positive denominator.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Rational {
    pub numerator: BigInt,
    pub denominator: BigInt,
}

fn words(n: &BigInt) -> usize {
    n.bits() as usize / 64 + 1
}

fn product(a: &BigInt, b: &BigInt, budget: &Budget) -> Parsed<BigInt> {
    DIGITS.check((a.bits() + b.bits()) * 3 / 10)?;
    budget.spend(words(a) * words(b) / 4 + words(a) + words(b))?;
    Ok(a * b)
}

fn gcd(a: &BigInt, b: &BigInt, budget: &Budget) -> Parsed<BigInt> {
    // Euclid's steps are few when one number divides the other, as with factorials.
    let (mut a, mut b) = (a.abs(), b.abs());
    while !b.is_zero() {
        budget.spend(16 + words(&b) * (3 + words(&a).saturating_sub(words(&b))))?;
        let remainder = a % &b;
        (a, b) = (b, remainder);
    }
    Ok(a)
}

pub(super) fn by_squaring<T>(
    one: T,
    base: &T,
    exponent: &BigInt,
    times: impl Fn(&T, &T) -> Parsed<T>,
) -> Parsed<T> {
    (0..exponent.bits()).rev().try_fold(one, |power, bit| {
        let square = times(&power, &power)?;
        if exponent.bit(bit) { times(&square, base) } else { Ok(square) }
    })
}

impl Rational {
    fn reduced(numerator: BigInt, denominator: BigInt, budget: &Budget) -> Parsed<Self> {
        if denominator.is_one() {
            return Ok(Self { numerator, denominator });
        }
        let common = gcd(&numerator, &denominator, budget)?;
        Ok(Self { numerator: numerator / &common, denominator: denominator / common })
    }

    fn inverse(&self) -> Self {
        let Self { numerator, denominator } = self;
        Self { numerator: denominator * numerator.signum(), denominator: numerator.abs() }
    }

    fn plus(&self, other: &Self, budget: &Budget) -> Parsed<Self> {
        let left = product(&self.numerator, &other.denominator, budget)?;
        let right = product(&other.numerator, &self.denominator, budget)?;
        Self::reduced(left + right, product(&self.denominator, &other.denominator, budget)?, budget)
    }

    fn times(&self, other: &Self, budget: &Budget) -> Parsed<Self> {
        let numerator = product(&self.numerator, &other.numerator, budget)?;
        Self::reduced(numerator, product(&self.denominator, &other.denominator, budget)?, budget)
    }
}

/// The nonzero terms, by degree. Numbers too large for a word, and fractions, are constants.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Polynomial(BTreeMap<usize, Rational>);

impl Polynomial {
    pub fn term(numerator: BigInt, degree: usize) -> Self {
        let term = (!numerator.is_zero()).then(|| Rational { numerator, denominator: 1.into() });
        Self(term.map(|term| (degree, term)).into_iter().collect())
    }

    pub fn integer(value: impl Into<BigInt>) -> Self {
        Self::term(value.into(), 0)
    }

    pub fn variable() -> Self {
        Self::term(1.into(), 1)
    }

    /// Takes constants, from degree 0 up.
    pub fn from_coefficients(constants: impl Iterator<Item = Parsed<Self>>) -> Parsed<Self> {
        let mut terms = BTreeMap::new();
        for (degree, constant) in constants.enumerate() {
            let mut constant = constant?;
            if constant.degree() > 0 {
                refuse!("a coefficient must be a number");
            }
            terms.extend(constant.0.remove(&0).map(|term| (degree, term)));
            POLYNOMIAL_DEGREE.check(degree)?;
        }
        Ok(Self(terms))
    }

    pub fn degree(&self) -> usize {
        self.0.keys().next_back().copied().unwrap_or(0)
    }

    pub fn into_terms(self) -> impl Iterator<Item = (usize, Rational)> {
        self.0.into_iter()
    }

    /// The value at a power of the variable.
    pub fn at_power(self, exponent: usize) -> Self {
        Self(self.into_terms().map(|(degree, term)| (degree * exponent, term)).collect())
    }

    pub fn as_constant(&self) -> Option<Rational> {
        let zero = || Rational { numerator: 0.into(), denominator: 1.into() };
        (self.degree() == 0).then(|| self.0.get(&0).cloned().unwrap_or_else(zero))
    }

    pub fn as_integer(&self) -> Option<BigInt> {
        self.as_constant().filter(|c| c.denominator.is_one()).map(|c| c.numerator)
    }

    /// The steps that a copy costs.
    pub fn weight(&self) -> usize {
        self.0.values().map(|c| TERM + 2 * (words(&c.numerator) + words(&c.denominator))).sum()
    }

    fn add_term(&mut self, degree: usize, term: Rational, budget: &Budget) -> Parsed<()> {
        budget.spend(TERM)?;
        let sum = match self.0.remove(&degree) {
            Some(old) => old.plus(&term, budget)?,
            None => term,
        };
        self.0.extend((!sum.numerator.is_zero()).then_some((degree, sum)));
        Ok(())
    }

    pub fn plus(mut self, other: Self, budget: &Budget) -> Parsed<Self> {
        other.0.into_iter().try_for_each(|(degree, term)| self.add_term(degree, term, budget))?;
        Ok(self)
    }

    pub fn times(&self, other: &Self, budget: &Budget) -> Parsed<Self> {
        POLYNOMIAL_DEGREE.check(self.degree() + other.degree())?;
        let mut result = Self::default();
        for (i, a) in &self.0 {
            for (j, b) in &other.0 {
                result.add_term(i + j, a.times(b, budget)?, budget)?;
            }
        }
        Ok(result)
    }

    /// The quotient and the remainder, by a polynomial that is no constant.
    pub fn divided(mut self, divisor: &Self, budget: &Budget) -> Parsed<(Self, Self)> {
        let (mut quotient, degree) = (Self::default(), divisor.degree());
        while self.degree() >= degree
            && let Some(((top, term), leading)) = self.0.pop_last().zip(divisor.0.get(&degree))
        {
            let factor = term.times(&leading.inverse(), budget)?;
            let negative = Rational { numerator: -&factor.numerator, ..factor.clone() };
            for (place, other) in divisor.0.range(..degree) {
                self.add_term(top - degree + place, other.times(&negative, budget)?, budget)?;
            }
            quotient.add_term(top - degree, factor, budget)?;
        }
        Ok((quotient, self))
    }

    pub fn inverse(&self) -> Parsed<Self> {
        match self.as_constant() {
            None => refuse!("only division by a number gives a polynomial"),
            Some(constant) if constant.numerator.is_zero() => refuse!("division by zero"),
            Some(constant) => Ok(Self([(0, constant.inverse())].into())),
        }
    }

    pub fn power(&self, exponent: &BigInt, budget: &Budget) -> Parsed<Self> {
        if exponent.is_negative() {
            return self.inverse()?.power(&-exponent, budget);
        }
        let degree = POLYNOMIAL_DEGREE.check(&(exponent * self.degree()))?;
        // A power of one fraction is in lowest terms, and so is spared the costly gcds.
        if let (1, Some(Rational { numerator, denominator })) =
            (self.0.len(), self.0.values().next())
        {
            let raise = |n: &BigInt| match n.is_one() {
                true => Ok(BigInt::one()),
                false => by_squaring(BigInt::one(), n, exponent, |a, b| product(a, b, budget)),
            };
            let term = Rational { numerator: raise(numerator)?, denominator: raise(denominator)? };
            return Ok(Self([(degree, term)].into()));
        }
        by_squaring(Self::integer(1), self, exponent, |a, b| a.times(b, budget))
    }

    /// Clears the denominators.
    pub fn to_input(&self, budget: &Budget) -> Parsed<PolynomialInput> {
        let mut common = BigInt::one();
        for Rational { denominator, .. } in self.0.values().rev() {
            common = product(&(denominator / gcd(&common, denominator, budget)?), &common, budget)?;
        }
        let length = self.0.keys().next_back().map_or(0, |degree| degree + 1);
        budget.spend(8 * length)?;
        let mut coefficients = vec![BigInt::zero(); length];
        for (&degree, Rational { numerator, denominator }) in &self.0 {
            coefficients[degree] = product(numerator, &common.div_floor(denominator), budget)?;
        }
        Ok(PolynomialInput { coefficients })
    }
}
