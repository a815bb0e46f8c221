//! Orders and logarithms in the multiplicative group of a field.

use std::collections::HashMap;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use crate::arithmetic::number_theory::primes_up_to;
use crate::{Error, FieldBackend, Prime, Result};

/// If q − 1 has more than 64 bits, its primes below this are tried first. They may settle an order
/// without q − 1 being factored. There are 6,542 of them, which cost little beside an attempt at
/// factoring.
const SMALL_PRIMES: u64 = 1 << 16;
/// The least number of baby steps that are tabulated. For a prime order up to this, a logarithm is then
/// one lookup. A longer table would take more products to fill than a few logarithms save.
const FULL_TABLE: u64 = 1 << 10;
/// The most bits in a prime r for which discrete logarithms are taken. They need about √r steps and as
/// many table entries, so at most about four million.
const LARGEST_PRIME_BITS: u64 = 44;

/// The order of a unit, as primes with their exponents. No more is factored than q − 1.
pub(crate) fn unit_order<F: FieldBackend>(
    field: &F,
    a: &F::Element,
) -> Result<Vec<(BigUint, u32)>> {
    let power = |a: &_, exponent: &_| Ok(field.power(a, exponent));
    order_dividing((&field.characteristic(), field.degree()), [a, &field.one()], power)
}

/// [`unit_order`], in any model of the field of p^`degree` elements.
pub(crate) fn order_dividing<E: PartialEq>(
    (p, degree): (&BigUint, u32),
    [a, one]: [&E; 2],
    power: impl Fn(&E, &BigUint) -> Result<E>,
) -> Result<Vec<(BigUint, u32)>> {
    let units = p.pow(degree) - 1u32;
    let order_among = |primes: Vec<BigUint>| -> Result<_> {
        let mut order = Vec::new();
        for prime in primes {
            let (mut rest, mut exponent) = (units.clone(), 0);
            while rest.is_multiple_of(&prime) {
                rest /= &prime;
            }
            let mut part = power(a, &rest)?;
            while part != *one {
                (part, exponent) = (power(&part, &prime)?, exponent + 1);
            }
            order.extend((exponent > 0).then_some((prime, exponent)));
        }
        Ok(order)
    };
    if a == one {
        return Ok(Vec::new());
    }
    if units.bits() > 64 {
        let small = primes_up_to(SMALL_PRIMES).into_iter().map(BigUint::from);
        let order = order_among(small.filter(|prime| units.is_multiple_of(prime)).collect())?;
        if power(a, &expand(&order))? == *one {
            return Ok(order);
        }
    }
    let primes = Prime::dividing_power_minus_one(p, degree)?;
    order_among(primes.iter().map(|prime| prime.get().clone()).collect())
}

/// The product of prime powers.
pub(crate) fn expand(primes: &[(BigUint, u32)]) -> BigUint {
    primes.iter().map(|(prime, exponent)| prime.pow(*exponent)).product()
}

/// The powers of one unit, with logarithms by Pohlig and Hellman's method.
pub(crate) struct Powers<F: FieldBackend> {
    base: F::Element,
    pub primes: Vec<(BigUint, u32)>,
    pub order: BigUint,
    tables: Vec<BabySteps<F>>,
}

/// For an element of prime order: its first powers, by the low words of their codes.
struct BabySteps<F: FieldBackend> {
    prime: u64,
    steps: HashMap<u64, u64>,
    count: u64,
    /// The inverse of the first power that is not listed.
    giant: F::Element,
}

impl<F: FieldBackend> Powers<F> {
    pub fn new(field: &F, base: F::Element) -> Result<Self> {
        let primes = unit_order(field, &base)?;
        let order = expand(&primes);
        let table = |(prime, _): &(BigUint, u32)| {
            let what = "the number of bits of a prime that needs a discrete logarithm";
            Error::check_limit(what, prime.bits(), LARGEST_PRIME_BITS)?;
            let (root, prime) =
                (field.power(&base, &(&order / prime)), prime.to_u64().unwrap_or(0));
            let (count, mut power) = (prime.min(FULL_TABLE).max(prime.isqrt() + 1), field.one());
            let mut steps = HashMap::with_capacity(count as usize);
            for i in 0..count {
                steps.insert(field.encode_word(&power), i);
                power = field.multiply(&power, &root);
            }
            Ok(BabySteps { prime, steps, count, giant: field.invert(&power) })
        };
        let tables = primes.iter().map(table).collect::<Result<_>>()?;
        Ok(Self { base, primes, order, tables })
    }

    /// The exponent below the order that gives `a`, if there is one.
    pub fn logarithm(&self, field: &F, a: &F::Element) -> Option<BigUint> {
        // The rest is a times a power of the base, and lies in the subgroup of index `place`.
        let (mut logarithm, mut place, mut rest) = (BigUint::ZERO, BigUint::one(), a.clone());
        let mut undo = field.invert(&self.base);
        for ((prime, exponent), table) in self.primes.iter().zip(&self.tables) {
            for _ in 0..*exponent {
                let next = &place * prime;
                let digit = table.find(field, field.power(&rest, &(&self.order / &next)))?;
                rest = field.multiply(&rest, &field.power(&undo, &digit.into()));
                logarithm += place * digit;
                (place, undo) = (next, field.power(&undo, prime));
            }
        }
        (rest == field.one()).then_some(logarithm)
    }
}

impl<F: FieldBackend> BabySteps<F> {
    fn find(&self, field: &F, mut a: F::Element) -> Option<u64> {
        for stride in 0..self.prime.div_ceil(self.count) {
            if let Some(step) = self.steps.get(&field.encode_word(&a)) {
                return Some((stride * self.count + step) % self.prime);
            }
            a = field.multiply(&a, &self.giant);
        }
        None
    }
}
