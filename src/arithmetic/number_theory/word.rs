//! Primes and divisors of integers below 2^64.

use num_integer::Integer;

use super::montgomery::{Montgomery, inverse_mod_word};

/// Trial division covers the primes below this, and Pollard's rho method the rest. There are 54 such
/// primes, and the rho method finds a larger prime p in about √p steps, so the two cost about the same
/// here.
const TRIAL_LIMIT: u64 = 256;
/// The steps of the rho method that share one gcd at first. More would save gcds, but more often find
/// every prime at once.
const STEPS_PER_GCD: u64 = 64;

/// An odd prime with what it takes to divide by it through one multiplication.
#[derive(Clone, Copy)]
struct TrialDivisor {
    prime: u64,
    inverse: u64,
    largest_quotient: u64,
}

/// The 53 odd primes below [`TRIAL_LIMIT`].
const TRIAL_DIVISORS: [TrialDivisor; 53] = {
    let mut table = [TrialDivisor { prime: 0, inverse: 0, largest_quotient: 0 }; 53];
    let (mut found, mut prime) = (0, 3);
    while prime < TRIAL_LIMIT {
        let mut i = 0;
        while i < found && prime % table[i].prime != 0 {
            i += 1;
        }
        if i == found {
            let (inverse, largest_quotient) = (inverse_mod_word(prime), u64::MAX / prime);
            table[found] = TrialDivisor { prime, inverse, largest_quotient };
            found += 1;
        }
        prime += 2;
    }
    table
};

/// Returns ab mod `modulus`, which is positive.
pub fn multiply_mod(a: u64, b: u64, modulus: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64
}

/// Returns `base` to the power `exponent`, mod `modulus`, which is positive.
pub fn power_mod(mut base: u64, mut exponent: u64, modulus: u64) -> u64 {
    let mut result = 1 % modulus;
    while exponent > 0 {
        if exponent & 1 == 1 {
            result = multiply_mod(result, base, modulus);
        }
        base = multiply_mod(base, base, modulus);
        exponent >>= 1;
    }
    result
}

/// Whether `n` is prime. The answer is exact.
pub fn is_prime(n: u64) -> bool {
    /// The least composite that passes the strong test to the bases 2, 7 and 61 (Jaeschke).
    const FIRST_DECEIVER: u64 = 4_759_123_141;
    if n < 2 || n.is_multiple_of(2) {
        return n == 2;
    }
    for TrialDivisor { prime, inverse, largest_quotient } in &TRIAL_DIVISORS {
        if prime * prime > n || n.wrapping_mul(*inverse) <= *largest_quotient {
            return prime * prime > n;
        }
    }
    match n {
        ..FIRST_DECEIVER => Montgomery::new(n).is_strong_probable_prime([2, 7, 61]),
        _ => primal::is_prime(n),
    }
}

/// Returns (p, k) if `n` is the k-th power of a prime p, with k ≥ 1.
pub fn prime_power(n: u64) -> Option<(u64, u32)> {
    match factorise(n)[..] {
        [only] => Some(only),
        _ => None,
    }
}

/// Returns the primes of `n` in ascending order, each with its exponent. 0 and 1 have none.
pub fn factorise(n: u64) -> Vec<(u64, u32)> {
    let mut factors = Vec::new();
    if n == 0 {
        return factors;
    }
    let twos = n.trailing_zeros();
    if twos > 0 {
        factors.push((2, twos));
    }
    let mut rest = n >> twos;
    for TrialDivisor { prime, inverse, largest_quotient } in TRIAL_DIVISORS.iter().copied() {
        if prime * prime > rest {
            break;
        }
        let mut exponent = 0;
        while rest.wrapping_mul(inverse) <= largest_quotient {
            (rest, exponent) = (rest.wrapping_mul(inverse), exponent + 1);
        }
        if exponent > 0 {
            factors.push((prime, exponent));
        }
    }
    add_large_primes(rest, &mut factors);
    factors
}

/// Adds the primes of `n`, which is 1, a prime, or free of primes below the trial limit.
fn add_large_primes(n: u64, factors: &mut Vec<(u64, u32)>) {
    if n == 1 {
        return;
    }
    if n < TRIAL_LIMIT * TRIAL_LIMIT || is_prime(n) {
        match factors.binary_search_by_key(&n, |&(prime, _)| prime) {
            Ok(i) => factors[i].1 += 1,
            Err(i) => factors.insert(i, (n, 1)),
        }
    } else {
        let factor = proper_factor(n);
        add_large_primes(factor, factors);
        add_large_primes(n / factor, factors);
    }
}

/// A proper factor of an odd composite, by Pollard's rho method with Brent's cycle search.
fn proper_factor(n: u64) -> u64 {
    // Montgomery products carry a unit factor 2^-64, which no gcd with n can see.
    let ring = Montgomery::new(n);
    let mut shift = 0;
    loop {
        shift += 1;
        // A batch can swallow every prime at once, so later attempts use shorter ones.
        let batch = (STEPS_PER_GCD >> (2 * (shift - 1)).min(6)).max(1);
        let (mut hare, mut tortoise, mut product, mut common) = (2, 2, 1, 1);
        let mut step = 0u64;
        while common == 1 {
            step += 1;
            hare = ring.subtract(ring.multiply(hare, hare), shift);
            product = ring.multiply(product, ring.subtract(hare, tortoise));
            if step.is_power_of_two() {
                tortoise = hare;
            }
            if step & (batch - 1) == 0 {
                common = product.gcd(&n);
            }
        }
        if common != n {
            return common;
        }
    }
}

/// Returns the positive divisors of a positive `n`, in ascending order.
pub fn divisors(n: u64) -> Vec<u64> {
    let factors = factorise(n);
    let mut all = Vec::with_capacity(factors.iter().map(|&(_, k)| k as usize + 1).product());
    all.push(1);
    for (prime, exponent) in factors {
        for i in 0..all.len() * exponent as usize {
            all.push(all[i] * prime);
        }
    }
    all.sort_unstable();
    all
}

/// The pairs (q, d), with d ≥ 2, for which the projective space of GF(q)^d has `points` points.
pub(crate) fn projective_spaces(points: u64) -> impl Iterator<Item = (u64, u32)> {
    // The count is 1 + q + … + q^(d−1), so q divides one less.
    divisors(points.saturating_sub(1)).into_iter().filter_map(move |q| {
        prime_power(q)?;
        let counts =
            std::iter::successors(Some(1u64), |count| count.checked_mul(q)?.checked_add(1));
        let (d, count) = (1..).zip(counts).find(|&(_, count)| count >= points)?;
        (count == points).then_some((q, d))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn divisors_match_trial_division() {
        for n in (1..2000).chain([66049, 257 * 263, 720_720]) {
            assert_eq!(divisors(n), (1..=n).filter(|d| n % d == 0).collect::<Vec<_>>());
        }
    }

    #[test]
    fn primality_agrees_with_another_test() {
        let deceivers = [3_215_031_751, 4_759_123_141, 25_326_001, 1_373_653];
        for n in (0..200_000).chain((1 << 31) - 20_000..1 << 31).chain(deceivers) {
            assert_eq!(is_prime(n), primal::is_prime(n), "{n}");
        }
    }

    #[test]
    fn factors_are_prime_and_multiply_back() {
        let squares = [4_294_967_291u64.pow(2), 1_000_003u64.pow(3), 257u64.pow(7)];
        let large = (0..200).flat_map(|i| [u64::MAX - i, 10u64.pow(18) - i, 70_000 + i]);
        for n in large.chain(squares) {
            let factors = factorise(n);
            assert!(factors.iter().all(|&(p, _)| is_prime(p)), "{n}");
            assert!(factors.is_sorted_by(|a, b| a.0 < b.0), "{n}");
            assert_eq!(factors.iter().map(|&(p, k)| p.pow(k)).product::<u64>(), n);
        }
    }
}
