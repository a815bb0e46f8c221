//! Tries polynomials in Conway's order until one is compatible and primitive.

use groupsift::polynomial::{Polynomial, PolynomialRing, Residues};
use groupsift::{Context, FieldBackend, Result};

use super::{Step, Tower, alternate};

pub(super) fn search<F: FieldBackend>(
    base: &F,
    step: &Step,
    tower: &Tower<F>,
    context: &mut Context,
) -> Result<Polynomial<F::Element>> {
    let ring = PolynomialRing::new(base);
    let mut digits = vec![base.zero(); step.degree as usize + 1];
    digits[step.degree as usize] = base.one();
    // The lowest digit is the norm to the prime field.
    let first_free = usize::from(step.degree > 1);
    if let Some(linear) = tower.get(&1) {
        digits[0] = base.negate(&linear.coefficients()[0]);
    }
    let mut tried = 0;
    loop {
        context.checkpoint("Conway polynomial", tried, None)?;
        let terms = digits.iter().enumerate().map(|(i, c)| alternate(base, step.degree, i, c));
        let candidate = ring.polynomial(terms.collect());
        if !base.is_zero(&digits[0])
            && ring.is_irreducible(&candidate, context)?
            && has_conway_root(&Residues::new(ring, &candidate)?, step, tower)
        {
            return Ok(candidate);
        }
        for digit in &mut digits[first_free..] {
            *digit = base.add(digit, &base.one());
            if !base.is_zero(digit) {
                break;
            }
        }
        tried += 1;
    }
}

fn has_conway_root<F: FieldBackend>(field: &Residues<F>, step: &Step, tower: &Tower<F>) -> bool {
    let (x, one) = (field.ring().variable(), field.ring().one());
    let mut subfields = step.subfields.iter();
    subfields.all(|(d, norm)| field.compose(&tower[d], &field.power(&x, norm)).is_zero())
        && step.cofactors().all(|cofactor| field.power(&x, &cofactor) != one)
}
