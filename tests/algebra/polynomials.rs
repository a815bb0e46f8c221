//! Properties of polynomial arithmetic.

use groupsift::polynomial::{Polynomial, PolynomialRing, Residues};
use groupsift::{BigUint, FieldBackend};
use groupsift_backends::field::{BinaryField, PrimeField};
use groupsift_backends::random::Seeded;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{small_field, with_context};

fn draw<F: FieldBackend, const N: usize>(
    field: &F,
    lens: [usize; N],
    seed: u64,
) -> [Polynomial<F::Element>; N] {
    let mut random = Seeded::new(seed);
    lens.map(|len| PolynomialRing::new(field).polynomial(field.random_elements(len, &mut random)))
}

fn check_arithmetic<F: FieldBackend>(field: &F, lens: [usize; 3], seed: u64) {
    let (ring, [a, b, c]) = (PolynomialRing::new(field), draw(field, lens, seed));
    let mut plain = vec![field.zero(); lens[0] + lens[1]];
    field.add_convolution(&mut plain, a.coefficients(), b.coefficients(), 0);
    let product = ring.multiply(&a, &b);
    assert_eq!(product, ring.polynomial(plain));
    if c.degree() > 0 {
        let (quotient, remainder) = ring.divide(&product, &c);
        assert!(remainder.degree() < c.degree());
        assert_eq!(ring.add(&ring.multiply(&quotient, &c), &remainder), product);
        assert_eq!(Residues::new(ring, &c).unwrap().multiply(&a, &b), remainder);
    }
    let common = ring.gcd(&a, &b);
    assert!(ring.divide(&a, &common).1.is_zero() && ring.divide(&b, &common).1.is_zero());
    let scaled = ring.gcd(&ring.multiply(&a, &c), &ring.multiply(&b, &c));
    assert_eq!(scaled, ring.monic(ring.multiply(&common, &c)));
}

/// Rabin's test, by plain powers.
fn is_irreducible<F: FieldBackend>(ring: PolynomialRing<F>, h: &Polynomial<F::Element>) -> bool {
    let (residues, x) = (Residues::new(ring, h).unwrap(), ring.variable());
    let mut power = x.clone();
    (0..h.degree() / 2).all(|_| {
        power = residues.power(&power, &ring.field().size());
        ring.gcd(h, &ring.subtract(&power, &x)).degree() == 0
    })
}

fn check_factors<F: FieldBackend>(field: &F, lens: [usize; 2], seed: u64) {
    let (ring, [a, b]) = (PolynomialRing::new(field), draw(field, lens, seed));
    let f = [&a, &a, &a].into_iter().fold(b, |product, a| ring.multiply(&product, a));
    let factors = with_context(|context| ring.factor(&f, context)).unwrap();
    assert!(factors.iter().all(|h| is_irreducible(ring, h)));
    let degrees: Vec<usize> = factors.iter().map(Polynomial::degree).collect();
    assert_eq!(with_context(|context| ring.factor_degrees(&f, context)), Ok(degrees));
    let product = factors.iter().fold(ring.one(), |product, h| ring.multiply(&product, h));
    assert!(f.is_zero() || product == ring.monic(f));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(0), failure_persistence: None, ..Default::default() })]

    #[test]
    fn arithmetic_is_consistent(lens in [0..500usize, 0..500usize, 0..500usize], shrink in 0..8u32, seed: u64) {
        let lens = lens.map(|len| len >> shrink);
        check_arithmetic(&BinaryField::new(), lens, seed);
        check_arithmetic(&small_field(9), lens, seed);
        check_arithmetic(&PrimeField::<u64>::new(u64::MAX - 58).unwrap(), lens, seed);
    }

    #[test]
    fn factors_are_irreducible_and_multiply_back(lens in [0..20usize, 0..120usize], seed: u64) {
        check_factors(&BinaryField::new(), lens, seed);
        check_factors(&small_field(3), lens, seed);
        check_factors(&small_field(16), lens, seed);
        check_factors(&PrimeField::<u16>::new(257).unwrap(), lens, seed);
    }

    #[test]
    fn resultants_and_conjugates_follow_the_roots(count in 0..9usize, len in 1..12usize, seed: u64) {
        let field = small_field(25);
        let (ring, [g]) = (PolynomialRing::new(&field), draw(&field, [len], !seed));
        let mut roots = field.random_elements(count, &mut Seeded::new(seed));
        roots.retain(|root| !field.is_zero(root));
        let with_roots = |image: &dyn Fn(&u8) -> u8| {
            let linear = roots.iter().map(|root| ring.polynomial(vec![field.negate(&image(root)), 1]));
            linear.fold(ring.one(), |product, factor| ring.multiply(&product, &factor))
        };
        let (f, q) = (with_roots(&|&root| root), BigUint::from(5u32));
        prop_assert_eq!(ring.conjugate(&f, &q), with_roots(&|root| field.invert(&field.power(root, &q))));
        let values = roots.iter().fold(1, |product, root| field.multiply(&product, &ring.evaluate(&g, root)));
        prop_assert_eq!(ring.resultant(&f, &g), if g.is_zero() { 0 } else { values });
    }
}

#[test]
fn long_products_and_quotients_are_consistent() {
    check_arithmetic(&small_field(7), [9000, 8300, 8500], 1);
}

#[test]
fn long_cyclotomic_products_have_their_known_degrees() {
    // The factors of xⁿ − 1 match the cycles of k ↦ qk modulo n.
    fn check<F: FieldBackend>(field: F, n: usize) {
        let (ring, q) = (PolynomialRing::new(&field), usize::try_from(field.size()).unwrap());
        let mut coefficients = vec![field.zero(); n + 1];
        (coefficients[0], coefficients[n]) = (field.negate(&field.one()), field.one());
        let cycle =
            |k| std::iter::successors(Some(k), move |j| Some(j * q % n).filter(|&next| next != k));
        let leaders = (0..n).filter(|&k| cycle(k).all(|j| j >= k));
        let mut degrees: Vec<usize> = leaders.map(|k| cycle(k).count()).collect();
        degrees.sort_unstable();
        let factors = with_context(|context| ring.factor(&ring.polynomial(coefficients), context));
        assert_eq!(factors.unwrap().iter().map(Polynomial::degree).collect::<Vec<_>>(), degrees);
    }
    check(PrimeField::<u32>::new(65_537).unwrap(), 2 * 199);
    check(PrimeField::<u32>::new(1_000_003).unwrap(), 3 * 191);
    check(small_field(3), 2 * 1093);
}

#[test]
fn all_irreducibles_of_a_degree_are_separated() {
    // Over GF(2), x^256 − x has 2, 1, 3 and 30 factors of degrees 1, 2, 4 and 8.
    let field = BinaryField::new();
    let ring = PolynomialRing::new(&field);
    let f = ring.polynomial((0..=256).map(|i| u8::from(i == 1 || i == 256)).collect());
    let factors = with_context(|context| ring.factor(&f, context)).unwrap();
    assert_eq!(
        [1, 2, 4, 8].map(|k| factors.iter().filter(|h| h.degree() == k).count()),
        [2, 1, 3, 30]
    );
}
