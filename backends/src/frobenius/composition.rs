//! Whether an integer polynomial is a composition g(h(x)), by Kozen and Landau's method: the top
//! coefficients of f determine h, as an approximate root.

use groupsift::number_theory::divisors;
use groupsift::{Context, Result};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

/// The most bits that a coefficient may gain when the polynomial is made monic. A higher limit would
/// find more compositions, but every step of the search would handle longer integers.
const SCALING_BITS: u64 = 1 << 14;

/// Returns the degree of an inner polynomial h, if one is found. `None` proves nothing.
pub(super) fn inner_degree(f: &[BigInt], context: &Context) -> Result<Option<usize>> {
    let n = f.len() - 1;
    if (f[n].bits() - 1) * n as u64 > SCALING_BITS {
        return Ok(None);
    }
    // Scaling the roots by the leading coefficient makes them integral, and with them h. From here
    // on the leading coefficient comes first.
    let scaled = (0..n).map(|k| &f[n - 1 - k] * f[n].pow(k as u32));
    let monic: Vec<BigInt> = std::iter::once(BigInt::one()).chain(scaled).collect();
    for degree in divisors(n as u64).into_iter().map(|k| k as usize).filter(|k| (2..n).contains(k))
    {
        if let Some(h) = approximate_root(&monic, degree, context)?
            && is_polynomial_in(monic.clone(), &h, context)?
        {
            return Ok(Some(degree));
        }
    }
    Ok(None)
}

/// The h of a given degree with h(0) = 0 whose power starts as f does, if it is integral. Its
/// constant term is left off.
fn approximate_root(f: &[BigInt], degree: usize, context: &Context) -> Result<Option<Vec<BigInt>>> {
    let r = ((f.len() - 1) / degree) as i64;
    let mut h = vec![BigInt::one()];
    for k in 1..degree {
        context.checkpoint("seeking a decomposition", k as u64, Some(degree as u64))?;
        // As power series, r·f·h′ = f′·h.
        let terms = (1..=k).map(|j| &f[j] * &h[k - j] * (j as i64 - r * (k - j) as i64));
        let (coefficient, remainder) = terms.sum::<BigInt>().div_rem(&(r * k as i64).into());
        if !remainder.is_zero() {
            return Ok(None);
        }
        h.push(coefficient);
    }
    Ok(Some(h))
}

/// Whether every digit of f in base h is a constant.
fn is_polynomial_in(mut f: Vec<BigInt>, h: &[BigInt], context: &Context) -> Result<bool> {
    while f.len() > 1 {
        let quotient_len = f.len() - h.len();
        for i in 0..quotient_len {
            context.checkpoint("seeking a decomposition", i as u64, Some(quotient_len as u64))?;
            let (done, rest) = f.split_at_mut(i + 1);
            rest.iter_mut().zip(&h[1..]).for_each(|(c, term)| *c -= &done[i] * term);
        }
        if !f[quotient_len..f.len() - 1].iter().all(Zero::is_zero) {
            return Ok(false);
        }
        f.truncate(quotient_len);
    }
    Ok(true)
}
