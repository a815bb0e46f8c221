//! Every field backend under every matrix backend, through the conformance kit.

use groupsift::conformance::algebra::check_matrices;
use groupsift::polynomial::PolynomialRing;
use groupsift::{AlgebraError, BigUint, Error, FieldBackend, MatrixBackend, Prime};
use groupsift_backends::field::{
    BigPrimeField, BinaryField, ExtensionField, NibbleField, PrimeField, ZechField,
};
use groupsift_backends::matrix::{Dense, Ndarray, Packed};
use groupsift_backends::random::Seeded;
use ndarray::{Array2, ShapeBuilder};

use crate::{conway, small_field, with_context};

fn check<F: FieldBackend>(field: F) {
    let size = field.size();
    assert_eq!(
        check_matrices(&Dense::new(field.clone()), &mut Seeded::new(1)),
        Ok(()),
        "GF({size})"
    );
    assert_eq!(check_matrices(&Ndarray::new(field), &mut Seeded::new(2)), Ok(()), "GF({size})");
}

fn modulus(coefficients: &[u32]) -> Vec<BigUint> {
    coefficients.iter().map(|&c| c.into()).collect()
}

#[test]
fn binary() {
    check(BinaryField::new());
    assert_eq!(check_matrices(&Packed::new(), &mut Seeded::new(3)), Ok(()));
}

#[test]
fn nibble() {
    [2, 3, 4, 5, 7, 9, 13, 25, 27, 32, 81, 169, 256].map(small_field).into_iter().for_each(check);
    // The roots of these are not primitive.
    check(NibbleField::new(3, &modulus(&[1, 0, 1])).unwrap());
    check(NibbleField::new(2, &modulus(&[1, 1, 0, 1, 1, 0, 0, 0, 1])).unwrap());
}

#[test]
fn prime() {
    [2, 17, 251].into_iter().for_each(|p| check(PrimeField::<u8>::new(p).unwrap()));
    [3, 257, 65_521].into_iter().for_each(|p| check(PrimeField::<u16>::new(p).unwrap()));
    [65_537, 16_777_213, (1 << 31) - 1]
        .into_iter()
        .for_each(|p| check(PrimeField::<u32>::new(p).unwrap()));
    [5, (1 << 32) - 5, u64::MAX - 58]
        .into_iter()
        .for_each(|p| check(PrimeField::<u64>::new(p).unwrap()));
}

#[test]
fn zech() {
    for (p, degree) in [(2, 1), (3, 1), (5, 3), (3, 12), (2, 16), (251, 2), (65_537, 1)] {
        check(ZechField::new(p, &conway(p, degree)).unwrap());
    }
}

#[test]
fn big_prime() {
    check(BigPrimeField::new(&Prime::new((1u128 << 89) - 1).unwrap()));
}

#[test]
fn extension() {
    check(ExtensionField::new(PrimeField::<u8>::new(3).unwrap(), &conway(3, 5)).unwrap());
}

#[test]
fn fields_that_do_not_fit_are_refused() {
    let refusal = |error: Error| matches!(error, Error::Algebra(AlgebraError::UnsupportedField(_)));
    assert!(refusal(PrimeField::<u8>::new(257).unwrap_err()));
    assert!(refusal(PrimeField::<u32>::new((1 << 32) - 5).unwrap_err()));
    assert!(refusal(NibbleField::new(5, &conway(5, 3)).unwrap_err()));
    assert!(refusal(ZechField::new(2, &conway(2, 21)).unwrap_err()));
    assert_eq!(PrimeField::<u8>::new(9).unwrap_err(), AlgebraError::NotPrime(9u32.into()).into());
    for reducible in [&[1, 0, 1][..], &[1], &[]] {
        let error = NibbleField::new(2, &modulus(reducible)).unwrap_err();
        assert!(matches!(error, Error::Algebra(AlgebraError::Modulus(_))), "{reducible:?}");
    }
}

/// The codes of a product, an inverse and a characteristic polynomial, past the size of a block and
/// of a panel.
fn large_results<M: MatrixBackend>(m: &M, d: usize) -> Vec<u64> {
    let (field, mut random) = (m.field(), Seeded::new(4));
    let mut draw =
        || m.build(d, d, |_, row| row.clone_from_slice(&field.random_elements(d, &mut random)));
    let (a, inverse) =
        std::iter::repeat_with(&mut draw).find_map(|a| m.inverse(&a).ok().map(|b| (a, b))).unwrap();
    assert!(m.product(&a, &inverse) == m.identity(d));
    let product = m.product(&a, &draw());
    let c = with_context(|context| m.characteristic_polynomial(&product, context)).unwrap();
    let entries = [m.entries(&product), m.entries(&inverse), c.coefficients().to_vec()];
    entries.concat().iter().map(|entry| field.encode_word(entry)).collect()
}

#[test]
fn backends_agree_on_large_matrices() {
    let bytes = |p| PrimeField::<u8>::new(p).unwrap();
    assert!(
        large_results(&Packed::new(), 2100) == large_results(&Dense::new(small_field(2)), 2100)
    );
    assert!(
        large_results(&Dense::new(small_field(7)), 330)
            == large_results(&Ndarray::new(bytes(7)), 330)
    );
}

/// Hides equal companion blocks, so that many seeds are spun at once in a derogatory matrix.
fn check_large_polynomial<M: MatrixBackend>(m: &M, degree: usize, copies: usize) {
    let (field, ring, d) = (m.field(), PolynomialRing::new(m.field()), degree * copies);
    let mut random = Seeded::new(d as u64);
    let lower = field.random_elements(degree, &mut random);
    let blocks = m.build(d, d, |i, row| match (i + 1) % degree {
        0 => (0..degree).for_each(|j| row[i + 1 - degree + j] = field.negate(&lower[j])),
        _ => row[i + 1] = field.one(),
    });
    let basis = m.build(d, d, |i, row| {
        row[..i].clone_from_slice(&field.random_elements(i, &mut random));
        row[i] = field.one();
    });
    let hidden = m.product(&m.product(&m.inverse(&basis).unwrap(), &blocks), &basis);
    let block = ring.polynomial([lower, vec![field.one()]].concat());
    let c = (0..copies).fold(ring.one(), |c, _| ring.multiply(&c, &block));
    for matrix in [blocks, hidden] {
        let found = with_context(|context| m.characteristic_polynomial(&matrix, context));
        assert!(found.as_ref() == Ok(&c), "{copies} blocks of size {degree}");
    }
}

#[test]
fn large_derogatory_matrices_have_the_right_polynomial() {
    for (degree, copies) in [(801, 1), (100, 8), (41, 19), (3, 260), (1, 750)] {
        check_large_polynomial(&Packed::new(), degree, 3 * copies);
        check_large_polynomial(&Dense::new(small_field(3)), degree, copies);
    }
    check_large_polynomial(&Dense::new(PrimeField::<u32>::new(65_537).unwrap()), 130, 3);
}

#[test]
fn ndarray_takes_any_layout() {
    let m = Ndarray::new(PrimeField::<u8>::new(251).unwrap());
    let entries = m.field().random_elements(900, &mut Seeded::new(5));
    let by_columns = Array2::from_shape_vec((30, 30).f(), entries).unwrap();
    let by_rows = by_columns.as_standard_layout().into_owned();
    let polynomial = |a| with_context(|context| m.characteristic_polynomial(a, context)).unwrap();
    assert_eq!(polynomial(&by_columns), polynomial(&by_rows));
    assert_eq!(m.product(&by_columns, &m.inverse(&by_rows).unwrap()), m.identity(30));
}
