//! Conway polynomials, computed from their definition or taken from a table.

mod by_coefficients;
mod by_roots;
mod table;

use std::collections::BTreeMap;

use groupsift::number_theory::{divisors, factorise};
use groupsift::polynomial::Polynomial;
use groupsift::{AlgebraError, Context, Error, FieldBackend, Prime, Result};
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

pub use table::is_conway_published;

use super::{BigPrimeField, PrimeField};

/// The most operations that a search may be expected to take: some tens of seconds. It is generous
/// because the alternative is to refuse the field.
const MOST_WORK: f64 = 3e10;
/// The largest degree k that is searched. One candidate takes about 4k³ operations for each bit of p,
/// so at this degree [`MOST_WORK`] pays for fewer than 30.
const MAX_DEGREE: u32 = 512;

/// Returns the Conway polynomial of GF(p^`degree`), constant first, as GAP and the MeatAxe use it.
///
/// It is the least primitive polynomial whose root has, as its norm to each subfield, a root of that
/// field's Conway polynomial. Polynomials are ordered by their coefficients from the top down, with
/// alternating signs. Some that are slow to compute come from Lübeck's database. Any other is found
/// by trying polynomials in order, or by listing the roots with the right norms, whichever is
/// expected to be shorter. If both are too long, or p^`degree` − 1 cannot be factored, the error is
/// [`AlgebraError::ConwayOutOfReach`].
///
/// ```
/// use groupsift::{BigUint, Context, Prime};
/// use groupsift_backends::{field::conway_polynomial, random::Seeded};
///
/// let f = conway_polynomial(&Prime::new(3u32)?, 2, &mut Context::new(&mut Seeded::new(0)))?;
/// assert_eq!(f, [2u32, 2, 1].map(BigUint::from));
/// # Ok::<(), groupsift::Error>(())
/// ```
///
/// # Errors
/// If the degree is 0, the polynomial is out of reach, or the observer stops it.
pub fn conway_polynomial(p: &Prime, degree: u32, context: &mut Context) -> Result<Vec<BigUint>> {
    if degree == 0 {
        return Err(Error::Precondition("the degree of a field is at least 1"));
    }
    if let Some(kept) = table::look_up(p.get(), degree) {
        return Ok(kept);
    }
    let out_of_reach =
        || AlgebraError::ConwayOutOfReach { characteristic: p.get().clone(), degree };
    let steps = (degree <= MAX_DEGREE).then(|| plan(p.get(), degree)).flatten();
    let steps = steps.ok_or_else(out_of_reach)?;
    match u64::try_from(p.get()).ok().and_then(|p| PrimeField::<u32>::new(p).ok()) {
        Some(base) => climb(&base, &steps, context),
        None => climb(&BigPrimeField::new(p), &steps, context),
    }
}

/// What is known of one field in the tower before its polynomial is.
struct Step {
    degree: u32,
    /// The number of units, p^degree − 1, and its primes.
    units: BigUint,
    primes: Vec<Prime>,
    /// The degree of each maximal subfield, largest first, with the exponent of the norm to it.
    subfields: Vec<(u32, BigUint)>,
    /// How many elements have given norms to all of them.
    fibre: BigUint,
    lists_roots: bool,
}

/// The polynomials found so far, by degree.
type Tower<F> = BTreeMap<u32, Polynomial<<F as FieldBackend>::Element>>;

impl Step {
    /// The exponents to which no primitive element has the power 1.
    fn cofactors(&self) -> impl Iterator<Item = BigUint> {
        self.primes.iter().map(|prime| &self.units / prime.get())
    }
}

/// The steps for every subfield, smallest first, unless one is out of reach.
fn plan(p: &BigUint, degree: u32) -> Option<Vec<Step>> {
    let units = |k: u32| p.pow(k) - 1u32;
    let step = |k: u32| {
        let maximal = factorise(k.into()).into_iter().map(|(r, _)| k / r as u32);
        let subfields: Vec<_> = maximal.map(|d| (d, units(k) / units(d))).collect();
        let fibre = subfields.iter().fold(units(k), |fibre, (_, norm)| fibre.gcd(norm));
        // The constant term is known, so it takes no trials.
        let trials = if k == 1 { BigUint::one() } else { units(k) / &fibre / units(1) };
        let lists_roots = fibre < trials;
        let each = f64::from(k).powi(3) * p.bits() as f64 * 4.0;
        ((&fibre).min(&trials).to_f64()? * each < MOST_WORK).then_some(())?;
        let primes = Prime::dividing_power_minus_one(p, k).ok()?;
        Some(Step { degree: k, units: units(k), primes, subfields, fibre, lists_roots })
    };
    divisors(degree.into()).into_iter().map(|k| step(k as u32)).collect()
}

fn climb<F: FieldBackend>(base: &F, steps: &[Step], context: &mut Context) -> Result<Vec<BigUint>> {
    let mut tower = Tower::<F>::new();
    for step in steps {
        let polynomial = match step.lists_roots {
            true => by_roots::search(base, step, &tower, context)?,
            false => by_coefficients::search(base, step, &tower, context)?,
        };
        tower.insert(step.degree, polynomial);
    }
    let top = tower.into_values().next_back().unwrap_or_default();
    Ok(top.coefficients().iter().map(|c| base.encode(c)).collect())
}

/// Turns coefficient i of a polynomial of some degree into the digit that orders it, and back.
fn alternate<F: FieldBackend>(base: &F, degree: u32, i: usize, c: &F::Element) -> F::Element {
    if (degree as usize - i).is_odd() { base.negate(c) } else { c.clone() }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Seeded;

    #[test]
    fn both_searches_agree() {
        let mut random = Seeded::new(0);
        let context = &mut Context::new(&mut random);
        for (p, degree) in [(2u32, 12), (2, 10), (3, 6), (3, 8), (5, 6), (7, 4), (13, 2), (7, 3)] {
            let base = PrimeField::<u32>::new(p.into()).unwrap();
            let mut steps = plan(&p.into(), degree).unwrap();
            let [listed, tried] = [true, false].map(|lists_roots| {
                steps[1..].iter_mut().for_each(|step| step.lists_roots = lists_roots);
                climb(&base, &steps, context).unwrap()
            });
            assert_eq!(listed, tried, "GF({p}^{degree})");
        }
    }
}
