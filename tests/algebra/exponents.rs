//! Φ, Ψ and Δ against factoring, and the tests against those exponents in large degrees.

use groupsift::abundance::{
    ClassicalGroup, Family, delta, is_abundant, is_prime_abundant, phi, psi,
};
use groupsift::number_theory::{divisors, factorise, power_mod};
use groupsift::polynomial::{PolynomialRing, Residues};
use groupsift::{BigUint, Context, FieldBackend, MatrixBackend, Prime};
use groupsift_backends::field::{BinaryField, PrimeField};
use groupsift_backends::matrix::Dense;
use groupsift_backends::random::Seeded;

use crate::small_field;

#[test]
fn exponents_match_their_definitions() {
    for (q, n) in [2u64, 3, 4, 5, 7, 9, 31].into_iter().flat_map(|q| (1..=12).map(move |n| (q, n)))
    {
        let part = |n: u32, keep: &dyn Fn(u64) -> bool| -> BigUint {
            let factors = factorise(q.pow(n) - 1).into_iter().filter(|&(p, _)| keep(p));
            factors.map(|(p, k)| p.pow(k)).product::<u64>().into()
        };
        for e in 1..=12 {
            let is_primitive = |p| (1..).find(|&k| power_mod(q, k, p) == 1) == Some(e.into());
            assert_eq!(phi(&q.into(), e), part(e, &is_primitive));
            assert_eq!(psi(&q.into(), n, e), part(n, &|p| !is_primitive(p)));
        }
        for p in [2, 3, 13] {
            assert_eq!(delta(&q.into(), n, &Prime::new(p).unwrap()), part(n, &|r| r != p));
        }
    }
}

/// Takes roots of degree m from which chosen primes have been removed, so that both verdicts occur.
fn check_degree<F: FieldBackend>(field: F, m: usize, primes: &[u64]) {
    let (matrices, ring, q) =
        (Dense::new(field.clone()), PolynomialRing::new(&field), field.size());
    let mut random = Seeded::new(m as u64);
    let context = &mut Context::new(&mut random);
    let model = loop {
        let h = ring.polynomial(field.random_elements(m + 1, context.random()));
        if h.degree() == m && ring.is_irreducible(&h, context).unwrap() {
            break Residues::new(ring, &h).unwrap();
        }
    };
    let (group, units) =
        (ClassicalGroup::new(Family::GL, m, &field).unwrap(), q.pow(m as u32) - 1u32);
    let primes: Vec<Prime> = primes.iter().map(|&p| Prime::new(p).unwrap()).collect();
    let orders: Vec<u32> = divisors(m as u64).into_iter().map(|e| e as u32).collect();
    for round in 0..6 {
        let mut removed: BigUint =
            primes.iter().map(|p| p.get().pow(context.random().below(3) as u32)).product();
        removed *= &units / psi(&q, m as u32, orders[round % orders.len()]);
        let root =
            model.power(&ring.polynomial(field.random_elements(m, context.random())), &removed);
        let mut multiple = root.clone();
        let g = matrices.build(m, m, |_, row| {
            row[..multiple.coefficients().len()].clone_from_slice(multiple.coefficients());
            multiple = model.multiply(&multiple, &ring.variable());
        });
        let c = matrices.characteristic_polynomial(&g, context).unwrap();
        if !ring.is_irreducible(&c, context).unwrap() {
            continue;
        }
        let survives = |exponent: BigUint| model.power(&root, &exponent) != ring.one();
        let wanted =
            orders.iter().filter(|&&e| survives(psi(&q, m as u32, e))).map(|&e| e as usize);
        let found = is_abundant(&group, &c, context).unwrap().unwrap().orders;
        assert_eq!(found, wanted.collect::<Vec<_>>(), "{group}");
        for p in &primes {
            let found = is_prime_abundant(&group, &c, p, context).unwrap();
            assert_eq!(found.is_some(), survives(delta(&q, m as u32, p)), "{group}, {p}");
        }
    }
}

#[test]
fn products_of_conjugates_match_plain_powers() {
    check_degree(BinaryField::new(), 210, &[3, 7, 11, 31, 211]);
    check_degree(BinaryField::new(), 292, &[3, 5, 293]);
    check_degree(small_field(3), 48, &[2, 5, 7, 13]);
    check_degree(small_field(4), 45, &[3, 7, 11]);
    check_degree(PrimeField::<u8>::new(251).unwrap(), 50, &[2, 3, 5, 101]);
    check_degree(PrimeField::<u32>::new((1 << 31) - 1).unwrap(), 16, &[2, 3, 5, 17]);
}
