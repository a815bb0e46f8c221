//! Named groups of matrices that lie over no finite field.

use std::rc::Rc;

use num_integer::Integer;
use num_traits::{One, Zero};

use crate::BigInt;
use crate::exact::{ExactMatrix, Extension, Extensions, Number};
use crate::fault::{Parsed, refuse};
use crate::limits::{Budget, EXACT_COEFFICIENTS};
use crate::polynomial::Polynomial;

/// The simple reflections of the finite Coxeter group of a type such as `E` and a rank, in the
/// basis of the simple roots and in Bourbaki's order. For I₂(m), `size` is m.
pub(crate) fn coxeter(series: u8, size: usize, budget: &Budget) -> Parsed<Vec<ExactMatrix>> {
    let rank = if series == b'I' { 2 } else { size };
    EXACT_COEFFICIENTS.check(rank.saturating_pow(3))?;
    // A bond (i, j, m) joins two roots, of which the first is the longer if they differ.
    let mut bonds: Vec<_> = (1..rank).map(|j| (j - 1, j, 3)).collect();
    match (series, size) {
        (b'A', 1..) => {}
        (b'B', 2..) => bonds[rank - 2] = (rank - 2, rank - 1, 4),
        (b'C', 2..) => bonds[rank - 2] = (rank - 1, rank - 2, 4),
        (b'D', 3..) => bonds[rank - 2].0 = rank - 3,
        (b'E', 6..=8) => (bonds[0], bonds[1]) = ((0, 2, 3), (1, 3, 3)),
        (b'F', 4) => bonds[1].2 = 4,
        (b'G', 2) => bonds[0] = (1, 0, 6),
        (b'H', 2..=4) => bonds[0].2 = 5,
        (b'I', 3..) => bonds[0].2 = size,
        _ => refuse!("there is no finite Coxeter group of type {}{size}", char::from(series)),
    }
    let mut columns: Vec<_> = (0..rank).map(|j| vec![(j, j, Number::Small(-1))]).collect();
    for (i, j, m) in bonds {
        // The two entries of a bond have the product 4 cos²(π/m) = 2 + ζ + ζ⁻¹.
        let root = Extensions::default().root_of_unity(&m.into(), budget)?;
        let two = root.home.element(Polynomial::integer(2), budget)?;
        let product = root.power(&(m - 1).into(), budget)?.plus(root, budget)?.plus(two, budget)?;
        let product = match product.value.as_integer().and_then(|it| it.try_into().ok()) {
            Some(small) => Number::Small(small),
            None => Number::Algebraic(Box::new(product)),
        };
        columns[j].push((i, j, product));
        columns[i].push((j, i, Number::Small(1)));
    }
    columns.into_iter().map(|column| ExactMatrix::nearly_identity(rank, column)).collect()
}

/// Generators of SL or GL over the integers modulo n. A transvection and a signed cycle generate
/// SL over the integers, which maps onto it.
pub(crate) fn linear(is_special: bool, d: usize, ring: &Rc<Extension>) -> Parsed<Vec<ExactMatrix>> {
    let Some(modulus) = ring.modulus().filter(|_| d > 0) else {
        refuse!("this group has no finite set of generators");
    };
    let budget = Budget::for_text(0);
    let residue = |n: BigInt| {
        Parsed::Ok(Number::Algebraic(Box::new(ring.element(Polynomial::integer(n), &budget)?)))
    };
    let corner = |unit: BigInt| ExactMatrix::nearly_identity(d, [(0, 0, residue(unit)?)]);
    let mut generators = Vec::new();
    if d > 1 {
        let sign = |i| if i + 1 == d && d.is_even() { -1 } else { 1 };
        let cycle = (0..d)
            .flat_map(|i| [(i, i, Number::Small(0)), (i, (i + 1) % d, Number::Small(sign(i)))]);
        generators.push(ExactMatrix::nearly_identity(d, [(0, 1, residue(1.into())?)])?);
        generators.push(ExactMatrix::nearly_identity(d, cycle)?);
    }
    let units = if is_special { Vec::new() } else { generators_of_units(&modulus)? };
    for unit in units.into_iter().chain((d == 1).then(BigInt::one)) {
        generators.push(corner(unit)?);
    }
    Ok(generators)
}

fn primes_of(n: &BigInt) -> Parsed<Vec<BigInt>> {
    // A million divisions are still quick, and they factor any modulus up to 2⁴⁰.
    const LARGEST_TRIAL: u32 = 1 << 20;
    let (mut rest, mut primes) = (n.clone(), Vec::new());
    for p in (2..=LARGEST_TRIAL).map(BigInt::from) {
        if &p * &p > rest {
            primes.extend((!rest.is_one()).then_some(rest));
            return Ok(primes);
        }
        primes.extend(rest.is_multiple_of(&p).then(|| p.clone()));
        while rest.is_multiple_of(&p) {
            rest /= &p;
        }
    }
    refuse!("GL needs the primes of {n}, and the limit on those is 2^40: give generators")
}

/// For each prime power in n, units that generate those modulo it, and are 1 modulo the rest.
fn generators_of_units(n: &BigInt) -> Parsed<Vec<BigInt>> {
    let mut units = Vec::new();
    for p in primes_of(n)? {
        let mut rest = n.clone();
        while rest.is_multiple_of(&p) {
            rest /= &p;
        }
        let (order, power): (BigInt, _) = (&p - 1, n / &rest);
        let cofactors: Vec<_> = primes_of(&order)?.iter().map(|q| &order / q).collect();
        let is_primitive = |g: &BigInt| cofactors.iter().all(|e| !g.modpow(e, &p).is_one());
        // A primitive root and 1 + p generate the units modulo any power of an odd prime.
        let local = match (2u32..).map(BigInt::from).find(is_primitive) {
            Some(root) if p.is_odd() => [root, &p + 1],
            _ => [BigInt::from(-1), 5.into()],
        };
        let idempotent = rest.modinv(&power).unwrap_or_default() * &rest;
        let lifted = local.map(|unit| ((unit - 1u8) * &idempotent).mod_floor(n));
        units.extend(lifted.into_iter().filter(|step| !step.is_zero()).map(|step| step + 1));
    }
    Ok(units)
}
