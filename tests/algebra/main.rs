//! Fields, matrices, polynomials and abundance, through public items only.

mod backends;
mod broken;
mod classical;
mod conway;
mod exponents;
mod galois;
mod linear;
mod polynomials;
mod sampling;
mod threads;
mod words;

use groupsift::{BigUint, Context, Prime};
use groupsift_backends::field::{NibbleField, conway_polynomial};
use groupsift_backends::random::Seeded;

fn with_context<T>(work: impl FnOnce(&mut Context) -> T) -> T {
    work(&mut Context::new(&mut Seeded::new(0)))
}

fn conway(p: u64, degree: u32) -> Vec<BigUint> {
    with_context(|context| conway_polynomial(&Prime::new(p)?, degree, context)).unwrap()
}

fn small_field(size: u64) -> NibbleField {
    let (p, degree) = groupsift::number_theory::prime_power(size).unwrap();
    NibbleField::new(p, &conway(p, degree)).unwrap()
}
