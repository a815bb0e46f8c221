//! Primes of any size.

use std::fmt;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::arithmetic::number_theory::{divisors, factorise, is_prime};
use crate::{AlgebraError, Error, Result};

/// The bound for trial division. If what is left of a number is composite and above 2^64, factoring
/// gives up. Reaching the bound takes 82,025 divisions, one for each prime.
const TRIAL_LIMIT: usize = 1 << 20;

/// A prime of any size up to [`MAX_BITS`](Self::MAX_BITS) bits.
///
/// Below 2^64 primality is proved. Above, it rests on the Baillie–PSW test, which no known
/// composite passes.
///
/// ```
/// use groupsift::{BigUint, Prime};
///
/// assert!(Prime::new((BigUint::from(1u32) << 127) - 1u32).is_ok());
/// assert!(Prime::new(91u32).is_err());
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Prime(BigUint);

impl Prime {
    /// The most bits in a number that is tested. There is a limit because the test cannot be
    /// interrupted. At this size a modular power takes 2¹⁵ squarings of 512 words, or some 10¹⁰
    /// operations.
    pub const MAX_BITS: u64 = 1 << 15;

    /// Checks that `n` is prime.
    ///
    /// # Errors
    /// If it is not.
    pub fn new(n: impl Into<BigUint>) -> Result<Self> {
        let n = n.into();
        Error::check_limit("the number of bits of a prime", n.bits(), Self::MAX_BITS)?;
        if passes_as_prime(&n) { Ok(Self(n)) } else { Err(AlgebraError::NotPrime(n).into()) }
    }

    /// The prime as an integer.
    pub fn get(&self) -> &BigUint {
        &self.0
    }

    /// The primes of `base`^`exponent` − 1 in ascending order, for a base of at least 2. Each
    /// cyclotomic factor is split on its own; one that resists gives [`AlgebraError::Unfactored`].
    ///
    /// # Errors
    /// If a factor cannot be split.
    pub fn dividing_power_minus_one(base: &BigUint, exponent: u32) -> Result<Vec<Self>> {
        let mut primes: Vec<BigUint> = Vec::new();
        for k in divisors(exponent.into()) {
            let mut rest = base.pow(k as u32) - 1u32;
            primes.iter().for_each(|prime| remove(&mut rest, prime));
            if u64::try_from(&rest).is_err() {
                for small in primal::Primes::all().take_while(|&small| small < TRIAL_LIMIT) {
                    if (&rest % small).is_zero() {
                        remove(&mut rest, &small.into());
                        primes.push(small.into());
                    }
                }
            }
            match u64::try_from(&rest) {
                Ok(word) => primes.extend(factorise(word).into_iter().map(|(p, _)| p.into())),
                Err(_) if rest.bits() <= Self::MAX_BITS && passes_as_prime(&rest) => {
                    primes.push(rest);
                }
                Err(_) => return Err(AlgebraError::Unfactored(base.pow(exponent) - 1u32).into()),
            }
        }
        primes.sort();
        Ok(primes.into_iter().map(Self).collect())
    }
}

impl fmt::Display for Prime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

fn remove(n: &mut BigUint, prime: &BigUint) {
    while !n.is_zero() && n.is_multiple_of(prime) {
        *n /= prime;
    }
}

fn passes_as_prime(n: &BigUint) -> bool {
    match u64::try_from(n) {
        Ok(word) => is_prime(word),
        Err(_) => (2u32..100).all(|d| !(n % d).is_zero()) && passes_miller(n) && passes_lucas(n),
    }
}

/// The strong test to base 2, for odd n.
fn passes_miller(n: &BigUint) -> bool {
    let minus_one = n - 1u32;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    let start = BigUint::from(2u32).modpow(&(&minus_one >> twos), n);
    let squares = std::iter::successors(Some(start.clone()), |x| Some(x * x % n));
    start.is_one() || squares.take(twos as usize).any(|x| x == minus_one)
}

/// The extra strong Lucas test with Baillie's parameters, for odd n.
fn passes_lucas(n: &BigUint) -> bool {
    if n.sqrt().pow(2) == *n {
        return false;
    }
    let mut trace = 3u64;
    while jacobi(trace * trace - 4, n) != -1 {
        trace += 1;
    }
    let (trace, two, plus_one) = (BigUint::from(trace), BigUint::from(2u32), n + 1u32);
    let twos = plus_one.trailing_zeros().unwrap_or(0);
    let odd = plus_one >> twos;
    let product_minus = |a: &BigUint, b: &BigUint, c: &BigUint| (a * b + n - c) % n;
    let (mut v, mut next) = (two.clone(), trace.clone());
    for bit in (0..odd.bits()).rev() {
        let between = product_minus(&v, &next, &trace);
        (v, next) = match odd.bit(bit) {
            true => (between, product_minus(&next, &next, &two)),
            false => (product_minus(&v, &v, &two), between),
        };
    }
    let u_vanishes = &trace * &v % n == &two * next % n;
    if u_vanishes && (v == two || v == n - 2u32) {
        return true;
    }
    let doubles = std::iter::successors(Some(v), |v| Some(product_minus(v, v, &two)));
    doubles.take(twos as usize - 1).any(|v| v.is_zero())
}

/// The Jacobi symbol of a over an odd n.
fn jacobi(a: u64, n: &BigUint) -> i32 {
    let (mut a, mut n, mut sign) = (BigUint::from(a) % n, n.clone(), 1);
    while let Some(twos) = a.trailing_zeros() {
        a >>= twos;
        if (twos % 2 == 1 && n.bit(1) != n.bit(2)) != (a.bit(1) && n.bit(1)) {
            sign = -sign;
        }
        (a, n) = (n % &a, a);
    }
    if n.is_one() { sign } else { 0 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_two_tests_together_find_exactly_the_primes() {
        for n in (101..40_000u64).step_by(2) {
            let big = BigUint::from(n);
            assert_eq!(passes_miller(&big) && passes_lucas(&big), is_prime(n), "{n}");
        }
    }

    #[test]
    fn composite_mersenne_numbers_are_refused() {
        // Each of these passes the strong test to base 2.
        let mersenne = |k: u32| (BigUint::one() << k) - 1u32;
        let prime_exponents = (65..130).filter(|&k| is_prime(k.into()));
        let found: Vec<u32> =
            prime_exponents.filter(|&k| Prime::new(mersenne(k)).is_ok()).collect();
        assert_eq!(found, [89, 107, 127]);
    }

    #[test]
    fn cyclotomic_splitting_finds_every_prime() {
        for (base, exponent) in [(2u32, 120), (3, 48), (65_521, 6), (2, 1), (7, 1)] {
            let mut rest = BigUint::from(base).pow(exponent) - 1u32;
            for prime in Prime::dividing_power_minus_one(&base.into(), exponent).unwrap() {
                assert!(rest.is_multiple_of(prime.get()) && passes_as_prime(prime.get()));
                remove(&mut rest, prime.get());
            }
            assert!(rest.is_one());
        }
    }
}
