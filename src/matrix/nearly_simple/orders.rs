//! The order of a matrix modulo scalars, from its minimal polynomial (Celler and Leedham-Green,
//! *Calculating the order of an invertible matrix*).
//!
//! No large number is factored. A factor of p^k − 1 that is hard to split is treated as a prime, so the
//! result may be a multiple of the order. That does no harm in naming a group, since a maximal torus
//! whose order has one prime of such a factor has them all.

use std::collections::{BTreeSet, HashMap};

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use crate::arithmetic::number_theory::{divisors, factorise, primes_up_to};
use crate::arithmetic::polynomial::{Polynomial, PolynomialRing, Residues};
use crate::black_box::naming::cyclotomic_value;
use crate::matrix::chain::minimal_polynomial;
use crate::{Context, Entry, FieldBackend, MatrixBackend, Result};

/// Orders up to about this many times the degree of the minimal polynomial are found by stepping
/// through the powers of x, with no factoring. In degree n that takes about 8n² operations, as much as
/// four products modulo the polynomial, so little is lost when it fails.
const STEPS_PER_DEGREE: usize = 8;
/// The bound for trial division of a cyclotomic value that does not fit in 64 bits. It makes 1,900
/// divisions for each value. A higher bound would split off more primes, but elements seldom lack a
/// prime so large.
const TRIAL_LIMIT: u64 = 1 << 14;

/// The least power of a matrix that is scalar, and that scalar.
pub(super) struct ScalarPower<E> {
    pub order: BigUint,
    pub scalar: E,
}

pub(super) struct Orders<'a, M> {
    matrices: &'a M,
    /// For each k, the primes of Φ_k(p).
    primes: HashMap<u64, Vec<BigUint>>,
}

impl<'a, M: MatrixBackend> Orders<'a, M> {
    pub fn new(matrices: &'a M) -> Self {
        Self { matrices, primes: HashMap::new() }
    }

    pub fn of(&mut self, g: &M::Matrix, context: &mut Context) -> Result<ScalarPower<Entry<M>>> {
        let (field, minimal) =
            (self.matrices.field(), minimal_polynomial(self.matrices, g, context));
        if let Some(small) = by_steps(field, minimal.coefficients()) {
            return Ok(small);
        }
        let (ring, p) = (PolynomialRing::new(field), field.characteristic());
        let degrees = BTreeSet::from_iter(ring.factor_degrees(&minimal, context)?);
        let degrees = degrees.iter().map(|&e| e as u64 * u64::from(field.degree()));
        let (mut exponent, mut primes) = (BigUint::one(), BTreeSet::from([p.clone()]));
        while exponent < minimal.degree().into() {
            exponent *= &p;
        }
        for degree in degrees {
            exponent = exponent.lcm(&(p.pow(degree as u32) - 1u32));
            for k in divisors(degree) {
                let known = self.primes.entry(k).or_insert_with(|| cyclotomic_primes(&p, k));
                primes.extend(known.iter().cloned());
            }
        }
        let part = |prime: BigUint| {
            let mut power = prime.clone();
            while exponent.is_multiple_of(&(&power * &prime)) {
                power *= &prime;
            }
            (prime, power)
        };
        let (parts, residues) =
            (Vec::from_iter(primes.into_iter().map(part)), Residues::new(ring, &minimal)?);
        let x = residues.reduce(ring.variable());
        let order = order_among(&residues, x.clone(), &parts, context)?;
        Ok(ScalarPower { scalar: residues.power(&x, &order).coefficients()[0].clone(), order })
    }
}

/// The order of x modulo constants. `parts` lists pairs of a prime and a power of it, and the order
/// must divide the product of those powers.
fn order_among<F: FieldBackend>(
    residues: &Residues<F>,
    mut x: Polynomial<F::Element>,
    parts: &[(BigUint, BigUint)],
    context: &Context,
) -> Result<BigUint> {
    context.checkpoint("orders of matrices", 0, None)?;
    let mut order = BigUint::one();
    if let [(prime, _)] = parts {
        while x.degree() > 0 {
            (x, order) = (residues.power(&x, prime), order * prime);
        }
    } else if x.degree() > 0 {
        let (low, high) = parts.split_at(parts.len() / 2);
        let rest = residues.power(&x, &low.iter().map(|part| &part.1).product());
        order = order_among(residues, rest, high, context)?;
        order *= order_among(residues, residues.power(&x, &order), low, context)?;
    }
    Ok(order)
}

/// Multiplies by x modulo a monic polynomial until the result is a constant. `None` if that takes too
/// many steps.
fn by_steps<F: FieldBackend>(field: &F, monic: &[F::Element]) -> Option<ScalarPower<F::Element>> {
    let (n, steps) = (monic.len() - 1, STEPS_PER_DEGREE * monic.len());
    // The residue lies in a window that slides down, so that nothing has to be shifted.
    let mut tape = vec![field.zero(); steps + n];
    tape[steps] = field.one();
    (0..steps).rev().find_map(|start| {
        let (top, window) = (field.negate(&tape[start + n]), &mut tape[start..start + n]);
        field.add_combination(window, &[top], monic, 0);
        let order = (steps - start).into();
        window[1..]
            .iter()
            .all(|a| field.is_zero(a))
            .then(|| ScalarPower { order, scalar: window[0].clone() })
    })
}

/// The primes that divide Φ_k(p), except that a cofactor of more than 64 bits is not split.
fn cyclotomic_primes(p: &BigUint, k: u64) -> Vec<BigUint> {
    let (mut rest, mut primes) = (cyclotomic_value(k, p), Vec::new());
    for prime in primes_up_to(TRIAL_LIMIT.max(k)).into_iter().map(BigUint::from) {
        if rest.bits() > 64 && rest.is_multiple_of(&prime) {
            while rest.is_multiple_of(&prime) {
                rest /= &prime;
            }
            primes.push(prime);
        }
    }
    // The tori of Suzuki and Ree groups have only one of Aurifeuille's two factors.
    let half = match p.to_u64() {
        Some(small @ (2 | 3)) if k % (4 * small) == 2 * small => {
            let odd = (k / (2 * small)) as u32;
            rest.gcd(&(p.pow(odd) + p.pow(odd.div_ceil(2)) + 1u32))
        }
        _ => BigUint::one(),
    };
    for factor in [rest / &half, half] {
        match factor.to_u64() {
            Some(word) => primes.extend(factorise(word).iter().map(|part| BigUint::from(part.0))),
            None => primes.push(factor),
        }
    }
    primes
}
