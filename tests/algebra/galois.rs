//! Galois groups and discriminants that are known from theorems or by construction.

use groupsift::conformance::check_oracle;
use groupsift::giant::{Giant, Reason};
use groupsift::{AlgebraError, BigInt, Context, CycleType, Error};
use groupsift_backends::frobenius::{
    FrobeniusOracle, GaloisAnswer, Obstacle, Separable, galois_group,
};
use groupsift_backends::random::Seeded;

use crate::with_context;

fn integers(coefficients: &[i64]) -> Vec<BigInt> {
    coefficients.iter().map(|&c| c.into()).collect()
}

fn product(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    let term = |k: usize| (0..=k).filter_map(|i| Some(a.get(i)? * b.get(k - i)?)).sum();
    (0..a.len() + b.len() - 1).map(term).collect()
}

fn separable(f: Vec<BigInt>) -> Separable {
    with_context(|context| Separable::new(f, context)).unwrap()
}

fn answer(f: Vec<BigInt>) -> GaloisAnswer {
    with_context(|context| galois_group(&separable(f), context)).unwrap()
}

fn selmer(n: usize) -> Vec<BigInt> {
    integers(&[&[-1, -1][..], &vec![0; n - 2], &[1]].concat())
}

#[test]
fn trinomials_are_symmetric_with_checkable_witnesses() {
    for n in (2..20).chain([64, 150]) {
        let GaloisAnswer::Drawn(found, _) = answer(selmer(n)) else { panic!("degree {n}") };
        assert_eq!((found.giant, found.certainty.is_proved()), (Some(Giant::Symmetric), true));
        let Reason::Proof(proof) = found.reason else { panic!("degree {n}") };
        assert_eq!(proof.check(), Ok(()));
        for witness in proof.witnesses.iter().filter(|witness| witness.element < 1000) {
            let (p, power) = (witness.element, groupsift::number_theory::power_mod);
            let roots = (0..p).filter(|&x| power(x, n as u64, p) == (x + 1) % p).count();
            assert_eq!(witness.cycle_type.fixed_points(), roots as u64);
        }
    }
}

#[test]
fn truncated_exponentials_follow_schur() {
    for n in 2..=24 {
        let f = (0..=n).map(|k| (k + 1..=n).map(BigInt::from).product()).collect();
        let (found, giant) =
            (answer(f), if n % 4 == 0 { Giant::Alternating } else { Giant::Symmetric });
        assert_eq!((found.giant(), found.certainty().is_proved()), (Some(giant), true), "{n}");
    }
}

#[test]
fn the_smallest_degrees_are_giants() {
    assert_eq!(answer(integers(&[3, 7])).giant(), Some(Giant::Symmetric));
    assert_eq!(answer(integers(&[-4, 0, 9])).giant(), Some(Giant::Alternating));
    assert_eq!(answer(integers(&[1, -3, 0, 1])).giant(), Some(Giant::Alternating));
}

#[test]
fn obstacles_prove_a_no() {
    let obstacle = |f| match answer(f) {
        GaloisAnswer::Refuted(obstacle) => obstacle,
        other => panic!("{other:?}"),
    };
    let huge = vec![BigInt::from(10).pow(60) + 1, BigInt::from(3).pow(50)];
    for g in [integers(&[0, 1]), integers(&[-2, 3]), integers(&[7, -5, 0, 2]), huge] {
        let Obstacle::Factor(found) = obstacle(product(&g, &selmer(9))) else { panic!("{g:?}") };
        assert!(found == g || found == selmer(9));
    }
    assert_eq!(obstacle(integers(&[-2, 0, 0, 0, 0, 1])), Obstacle::Power(5));
    assert_eq!(obstacle(integers(&[1; 7])), Obstacle::Palindrome);
    // h³ + h + 2, for h = 2x² + x + 1
    assert_eq!(obstacle(integers(&[4, 4, 11, 13, 18, 12, 8])), Obstacle::Composition(2));
    // The minimal polynomial of 2^(1/4) + 2^(1/2)
    assert_eq!(obstacle(integers(&[2, -8, -4, 0, 1])), Obstacle::Resolvent);
}

#[test]
fn other_groups_get_a_probable_no() {
    // Trinks's polynomial has the group L3(2).
    let f = integers(&[3, -7, 0, 0, 0, 0, 0, 1]);
    let found = answer(f.clone());
    assert_eq!((found.giant(), found.certainty().is_proved()), (None, false));
    let mut random = Seeded::new(0);
    let context = &mut Context::new(&mut random).with_proof_demanded(true);
    assert!(matches!(galois_group(&separable(f), context), Err(Error::NoProof(_))));
}

#[test]
fn a_giant_that_mimics_a_radical_at_all_small_primes_is_found() {
    let mimic: BigInt = (2..2000).filter(|&p| groupsift::number_theory::is_prime(p)).product();
    let mut f = integers(&[-2, 0, 0, 0, 0, 1]);
    f[1] = mimic;
    assert_eq!(answer(f).giant(), Some(Giant::Symmetric));
}

#[test]
fn random_primes_give_each_class_its_share() {
    let f = separable(selmer(3));
    let share =
        |lengths: &[u64], share| (CycleType::from_lengths(lengths.to_vec()).unwrap(), share);
    let shares = [share(&[3], 1.0 / 3.0), share(&[2, 1], 0.5), share(&[1; 3], 1.0 / 6.0)];
    assert_eq!(check_oracle(&mut FrobeniusOracle::new(&f), &shares, &mut Seeded::new(0)), Ok(()));
}

#[test]
fn discriminants_are_products_of_differences() {
    let roots = [3, -1, 1_000_000_007, 0, -40, 12, 5].map(BigInt::from);
    for n in 1..=roots.len() {
        // The leading coefficient is the first prime that would be used.
        let lead = BigInt::from(i32::MAX);
        let f =
            roots[..n].iter().fold(vec![lead.clone()], |f, root| product(&f, &[-root, 1.into()]));
        let pairs = (0..n).flat_map(|i| (0..i).map(move |j| (i, j)));
        let root: BigInt = pairs.map(|(i, j)| &roots[i] - &roots[j]).product();
        let found = with_context(|context| separable(f).discriminant(context));
        assert_eq!(found, Ok(lead.pow(2 * n as u32 - 2) * root.pow(2)));
    }
    assert_eq!(
        with_context(|context| separable(selmer(7)).discriminant(context)),
        Ok((-776_887).into())
    );
}

#[test]
fn truncated_exponentials_have_schurs_discriminant() {
    // For n!·Σ x^k/k! it is ±(n!)^n, which takes from one prime to some hundreds.
    for n in (1..=14).chain([23, 40, 53]) {
        let falling = |k: u32| (k + 1..=n).map(BigInt::from).product::<BigInt>();
        let f = separable((0..=n).map(falling).collect());
        let sign = if n % 4 >= 2 { -1 } else { 1 };
        assert_eq!(with_context(|context| f.discriminant(context)), Ok(falling(0).pow(n) * sign));
    }
}

#[test]
fn a_prime_may_divide_a_leading_coefficient_of_a_remainder() {
    // The discriminant of x³ + ax + b is −4a³ − 27b², and the first remainder is (2a/3)x + b.
    let is_prime = |&p: &u64| groupsift::number_theory::is_prime(p);
    for p in (0..1 << 31).rev().filter(is_prime).take(12) {
        let (a, b) = (BigInt::from(p), BigInt::from(7).pow(99));
        let f = separable(vec![b.clone(), a.clone(), 0.into(), 1.into()]);
        let found = with_context(|context| f.discriminant(context));
        assert_eq!(found, Ok(a.pow(3) * -4 - b.pow(2) * 27));
    }
}

#[test]
fn discriminants_of_binomials_hold_at_every_scale() {
    // The discriminant of ax⁵ + b is 5⁵a⁴b⁴.
    let sizes: [BigInt; 4] = [1u32, 2, 40, 333].map(|k| BigInt::from(7).pow(k) - 6);
    for (a, b) in sizes.iter().flat_map(|a| sizes.iter().map(move |b| (a, b))) {
        let mut f = integers(&[0; 6]);
        (f[5], f[0]) = (a.clone(), -b);
        let found = with_context(|context| separable(f).discriminant(context));
        assert_eq!(found, Ok(BigInt::pow(&(a * b), 4) * 3125));
    }
}

#[test]
fn constants_and_repeated_roots_are_refused() {
    let error = |f| with_context(|context| Separable::new(f, context)).unwrap_err();
    assert_eq!(error(integers(&[5, 0])), AlgebraError::ConstantPolynomial.into());
    assert_eq!(error(product(&selmer(6), &selmer(6))), AlgebraError::RepeatedRoot.into());
}
