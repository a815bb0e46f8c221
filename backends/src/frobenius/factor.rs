//! A bounded search for a factor over the integers: factor modulo one large prime, and try products.

use groupsift::polynomial::{Polynomial, PolynomialRing};
use groupsift::{Context, FieldBackend, Prime, Result};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::remainders::{centred, reduce};
use crate::field::{BigPrimeField, PrimeField};

/// Exponents of Mersenne primes beyond a word.
const MERSENNE: [u64; 6] = [127, 521, 1279, 2203, 4423, 9689];
/// The operations that factoring modulo one of those may take: about a second.
const BIG_PRIME_BUDGET: u64 = 1 << 30;
/// The most products of modular factors that are tried. That is every subset of up to 14 factors, and
/// the smallest subsets of more.
const SUBSETS: usize = 1 << 14;

/// Returns a proper factor of f, if one is found. `None` proves nothing.
pub(super) fn find_factor(f: &[BigInt], context: &mut Context) -> Result<Option<Vec<BigInt>>> {
    if f[0].is_zero() {
        return Ok(Some(vec![BigInt::ZERO, BigInt::one()]));
    }
    if let Some(factor) = search(&PrimeField::<u64>::new((1 << 61) - 1)?, f, context)? {
        return Ok(Some(factor));
    }
    // This many bits hold every linear factor, and nearly every other one.
    let (n, height) = (f.len() as u64 - 1, f.iter().map(BigInt::bits).max().unwrap_or(0));
    let needed = height + f[f.len() - 1].bits() + 8;
    let cost = |bits: u64| (n * n * (n + 4 * bits)).saturating_mul(bits.div_ceil(64).pow(2) + 32);
    match MERSENNE.into_iter().find(|&bits| needed > 61 && bits > needed) {
        Some(bits) if cost(bits) <= BIG_PRIME_BUDGET => {
            search(&BigPrimeField::new(&Prime::new((BigUint::one() << bits) - 1u32)?), f, context)
        }
        _ => Ok(None),
    }
}

fn search<F: FieldBackend>(
    field: &F,
    f: &[BigInt],
    context: &mut Context,
) -> Result<Option<Vec<BigInt>>> {
    let remainder = |c: &BigUint| field.decode(&(c % field.characteristic()));
    let Some(reduced) = reduce(field, f, remainder) else { return Ok(None) };
    let (ring, p) = (PolynomialRing::new(field), BigInt::from(field.characteristic()));
    let factors = ring.factor(&reduced, context)?;
    let lift = |c: &F::Element| centred(field.encode(c).into(), &p);
    // A factor, scaled to the leading coefficient of f, has a constant term that divides this.
    let (lead, multiple) = (&reduced.coefficients()[f.len() - 1], &f[0] * &f[f.len() - 1]);

    let mut subsets: Vec<Vec<usize>> = vec![Vec::new()];
    for done in 0..SUBSETS {
        context.checkpoint("seeking a factor", done as u64, None)?;
        let Some(subset) = subsets.get(done).filter(|subset| subset.len() < factors.len()).cloned()
        else {
            break;
        };
        let later =
            (subset.last().map_or(0, |last| last + 1)..factors.len()).take(SUBSETS - subsets.len());
        subsets.extend(later.map(|next| [&subset[..], &[next]].concat()));
        let chosen = || subset.iter().map(|&i| &factors[i]);
        let constant = chosen().fold(lead.clone(), |c, h| field.multiply(&c, &h.coefficients()[0]));
        if subset.is_empty() || !multiple.is_multiple_of(&lift(&constant)) {
            continue;
        }
        let times = |product: Polynomial<_>, h| ring.multiply(&product, h);
        let product = chosen().fold(ring.polynomial(vec![lead.clone()]), times);
        let candidate = primitive_part(product.coefficients().iter().map(lift).collect());
        if divides(&candidate, f) {
            return Ok(Some(candidate));
        }
    }
    Ok(None)
}

fn primitive_part(g: Vec<BigInt>) -> Vec<BigInt> {
    let content =
        g.iter().fold(BigInt::ZERO, |content, c| content.gcd(c)) * g[g.len() - 1].signum();
    g.into_iter().map(|c| c / &content).collect()
}

fn divides(g: &[BigInt], f: &[BigInt]) -> bool {
    // By Mignotte's bound, no coefficient of an exact quotient is longer than this.
    let longest = f.iter().map(BigInt::bits).max().unwrap_or(0) + 2 * f.len() as u64;
    let mut rest = f.to_vec();
    for shift in (0..=f.len() - g.len()).rev() {
        let (quotient, remainder) = rest[shift + g.len() - 1].div_rem(&g[g.len() - 1]);
        if !remainder.is_zero() || quotient.bits() > longest {
            return false;
        }
        rest[shift..].iter_mut().zip(g).for_each(|(r, c)| *r -= &quotient * c);
    }
    rest.iter().all(Zero::is_zero)
}
