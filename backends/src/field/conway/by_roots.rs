//! Lists the elements with the right norms in some model of the field, and takes the least minimal
//! polynomial of a primitive one. This is the quick way when the subfields leave little freedom.

use groupsift::polynomial::{Polynomial, PolynomialRing};
use groupsift::{Context, Error, FieldBackend, MatrixBackend, Result};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::One;

use super::{Step, Tower, alternate};
use crate::field::ExtensionField;
use crate::matrix::Dense;
use crate::random::Seeded;

const INCOMPATIBLE: Error = Error::Precondition("the subfields' polynomials are not compatible");

pub(super) fn search<F: FieldBackend>(
    base: &F,
    step: &Step,
    tower: &Tower<F>,
    context: &mut Context,
) -> Result<Polynomial<F::Element>> {
    // A private stream leaves the caller's as it was, whichever search is used.
    let mut random = Seeded::new(0);
    let model = loop {
        let lower = base.random_elements(step.degree as usize, &mut random);
        let codes: Vec<_> = lower.iter().map(|c| base.encode(c)).chain([BigUint::one()]).collect();
        if let Ok(model) = ExtensionField::new(base.clone(), &codes) {
            break model;
        }
    };
    let is_primitive = |a: &_| step.cofactors().all(|e| model.power(a, &e) != model.one());
    let generator = loop {
        let a = model.random_elements(1, &mut random).remove(0);
        if !model.is_zero(&a) && is_primitive(&a) {
            break a;
        }
    };
    let power = fibre_power(&model, step, tower, &mut Context::new(&mut random))?;
    let mut root = extract_root(&model, step, &generator, &power);
    let unity = model.power(&generator, &(&step.units / &step.fibre));

    let (matrices, z) = (Dense::new(base.clone()), model.decode(&base.characteristic()));
    let (k, total) = (step.degree as usize, u64::try_from(&step.fibre).unwrap_or(u64::MAX));
    let mut least: Option<(Vec<BigUint>, Polynomial<F::Element>)> = None;
    for done in 0..total {
        context.checkpoint("Conway polynomial", done, Some(total))?;
        let mut multiple = root.clone();
        let multiplication = matrices.build(k, k, |_, row| {
            row.clone_from_slice(&multiple);
            multiple = model.multiply(&multiple, &z);
        });
        let f = matrices.characteristic_polynomial(&multiplication, context)?;
        let digit = |(i, c)| base.encode(&alternate(base, step.degree, i, c));
        let rank: Vec<_> = f.coefficients().iter().enumerate().rev().map(digit).collect();
        if least.as_ref().is_none_or(|(best, _)| rank < *best) && is_primitive(&root) {
            least = Some((rank, f));
        }
        root = model.multiply(&root, &unity);
    }
    least.map(|(_, f)| f).ok_or(INCOMPATIBLE)
}

/// The power α^fibre that every root α shares. Each norm is a known power of α, once a root of the
/// subfield's polynomial is chosen to fit those before it, and Bézout's identity combines them.
fn fibre_power<F: FieldBackend>(
    model: &ExtensionField<F>,
    step: &Step,
    tower: &Tower<F>,
    context: &mut Context,
) -> Result<Vec<F::Element>> {
    let ring = PolynomialRing::new(model);
    let units = BigInt::from(step.units.clone());
    let signed_power = |a: &_, e: &BigInt| model.power(a, e.mod_floor(&units).magnitude());
    let (mut power, mut exponent) = (model.one(), units.clone());
    for (degree, norm) in &step.subfields {
        let lift = |c: &F::Element| {
            let mut constant = model.zero();
            constant[0] = c.clone();
            constant
        };
        let lifted = ring.polynomial(tower[degree].coefficients().iter().map(lift).collect());
        let norm = BigInt::from(norm.clone());
        let bezout = exponent.extended_gcd(&norm);
        let combine = |linear: &Polynomial<_>| {
            let root = model.negate(&linear.coefficients()[0]);
            let both =
                model.multiply(&signed_power(&power, &bezout.x), &signed_power(&root, &bezout.y));
            let fits = signed_power(&both, &(&exponent / &bezout.gcd)) == power
                && signed_power(&both, &(&norm / &bezout.gcd)) == root;
            fits.then_some(both)
        };
        power = ring.factor(&lifted, context)?.iter().find_map(combine).ok_or(INCOMPATIBLE)?;
        exponent = bezout.gcd;
    }
    Ok(power)
}

/// Some α with α^fibre = `power`. Inverting the exponent settles it away from the primes that the
/// fibre shares with its cofactor; those few are settled by trial.
fn extract_root<F: FieldBackend>(
    field: &F,
    step: &Step,
    generator: &F::Element,
    power: &F::Element,
) -> F::Element {
    let order = &step.units / &step.fibre;
    let shared = order.gcd(&step.fibre);
    let without_shared = |n: &BigUint| n / n.gcd(&shared.modpow(&n.bits().into(), n));
    let inverse = step.fibre.modinv(&without_shared(&order)).unwrap_or_default();
    let correction = field.power(generator, &without_shared(&step.units));
    let mut root = field.power(power, &inverse);
    while field.power(&root, &step.fibre) != *power {
        root = field.multiply(&root, &correction);
    }
    root
}
