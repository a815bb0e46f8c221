//! Small classical groups, element by element, against Definition 1.1.

use std::collections::{BTreeSet, HashMap, HashSet};

use groupsift::abundance::{
    ClassicalGroup, Family, Kind, invariant_subspaces, is_abundant, is_ppd_element,
    is_prime_abundant,
};
use groupsift::number_theory::{factorise, is_prime, power_mod};
use groupsift::polynomial::{Polynomial, PolynomialRing, Residues};
use groupsift::{AlgebraError, BigUint, Error, FieldBackend, MatrixBackend, Panels, Prime};
use groupsift_backends::field::NibbleField;
use groupsift_backends::matrix::Dense;

use crate::{small_field, with_context};
use Family::{GL, GU, SO, SOMinus, SOPlus, Sp};

type Matrices = Dense<NibbleField>;
type Matrix = Panels<u8>;

/// Families with pairs (dimension, q).
const SMALL_GROUPS: [(Family, &[(usize, u64)]); 6] = [
    (GL, &[(1, 2), (1, 7), (2, 2), (2, 3), (2, 4), (2, 9), (3, 2), (3, 3), (4, 2)]),
    (GU, &[(1, 2), (1, 3), (1, 4), (2, 2), (2, 3), (2, 4), (2, 5), (2, 7), (3, 2), (3, 3), (4, 2)]),
    (Sp, &[(2, 2), (2, 3), (2, 4), (2, 5), (2, 9), (2, 13), (4, 2), (4, 3)]),
    (SO, &[(1, 3), (3, 2), (3, 3), (3, 4), (3, 5), (3, 9), (5, 2), (5, 3)]),
    (SOPlus, &[(2, 2), (2, 3), (2, 4), (2, 7), (4, 2), (4, 3), (4, 4), (4, 5), (6, 2)]),
    (SOMinus, &[(2, 2), (2, 3), (2, 4), (2, 7), (2, 9), (4, 2), (4, 3), (4, 4), (4, 5), (6, 2)]),
];

pub fn matrices_for(family: Family, q: u64) -> Matrices {
    Dense::new(small_field(if family == GU { q * q } else { q }))
}

fn special_generators(m: &Matrices, group: &ClassicalGroup<NibbleField>) -> Vec<Matrix> {
    let build = |triples: Vec<(usize, usize, u8)>| {
        let d = triples[triples.len() - 1].0 + 1;
        let mut matrix = m.zero(d, d);
        triples.into_iter().for_each(|(i, j, entry)| matrix.onward_mut(i, j)[0] = entry);
        matrix
    };
    group.sparse_generators(true).unwrap().into_iter().map(build).collect()
}

/// Every element, by closure under the generators.
fn enumerate(m: &Matrices, generators: &[Matrix]) -> Vec<Matrix> {
    let mut elements = vec![m.identity(generators[0].shape().0)];
    let mut seen = HashSet::from([m.entries(&elements[0])]);
    let mut next = 0;
    while next < elements.len() {
        let products: Vec<_> = generators.iter().map(|g| m.product(&elements[next], g)).collect();
        elements.extend(products.into_iter().filter(|product| seen.insert(m.entries(product))));
        next += 1;
    }
    elements
}

/// How many elements have each characteristic polynomial, with one of them.
pub fn census(
    m: &Matrices,
    group: &ClassicalGroup<NibbleField>,
) -> HashMap<Polynomial<u8>, (u64, Matrix)> {
    let mut classes = HashMap::new();
    for g in enumerate(m, &group.generators(m).unwrap()) {
        let c = with_context(|context| m.characteristic_polynomial(&g, context)).unwrap();
        classes.entry(c).or_insert((0, g)).0 += 1;
    }
    classes
}

fn monic_polynomials(field: &NibbleField, degree: usize) -> impl Iterator<Item = Polynomial<u8>> {
    let size = u64::try_from(field.size()).unwrap();
    (0..size.pow(degree as u32)).map(move |code| {
        let digits = (0..degree as u32).map(|i| field.decode_word(code / size.pow(i) % size));
        PolynomialRing::new(field).polynomial(digits.chain([1]).collect())
    })
}

fn order_modulo(base: u64, n: u64) -> usize {
    (1..).find(|&k| power_mod(base, k, n) == 1 % n).unwrap() as usize
}

/// The orders of the eigenvalues. Those of order dividing k are the common roots with x^k − 1.
fn eigenvalue_orders(field: &NibbleField, c: &Polynomial<u8>) -> Vec<u64> {
    let ring = PolynomialRing::new(field);
    let (residues, mut power, mut rest) = (Residues::new(ring, c).unwrap(), ring.one(), c.clone());
    let mut orders = Vec::new();
    for k in 1.. {
        power = residues.multiply(&power, &ring.variable());
        loop {
            let common = ring.gcd(&rest, &ring.subtract(&power, &ring.one()));
            if common.degree() == 0 {
                break;
            }
            orders.push(k);
            rest = ring.divide(&rest, &common).0;
        }
        if rest.degree() == 0 {
            break;
        }
    }
    orders
}

/// Definition 1.1: the m and kind, and the order of the eigenvalue that gives them.
fn by_definition(
    family: Family,
    q: u64,
    field: &NibbleField,
    c: &Polynomial<u8>,
) -> Option<(usize, Kind, u64)> {
    let (size, twist) = if family == GU { (q * q, q) } else { (q, 1) };
    eigenvalue_orders(field, c).into_iter().find_map(|order| {
        let conjugates = order_modulo(size, order);
        let has_partner = (0..conjugates)
            .any(|i| (power_mod(size, i as u64, order) + twist).is_multiple_of(order));
        let (m, kind) = match family == GL || has_partner {
            true => (conjugates, Kind::Irreducible),
            false => (2 * conjugates, Kind::QuasiIrreducible),
        };
        (order > 1 && 2 * m > c.degree()).then_some((m, kind, order))
    })
}

/// Checks all three tests on c, and returns each (p, m, kind) for which it is abundant.
fn check_verdicts(
    family: Family,
    q: u64,
    field: &NibbleField,
    c: &Polynomial<u8>,
) -> Vec<(u64, usize, Kind)> {
    let group = ClassicalGroup::new(family, c.degree(), field).unwrap();
    let expected = by_definition(family, q, field, c);
    let primes: Vec<u64> =
        expected.map_or(vec![], |(.., n)| factorise(n).iter().map(|f| f.0).collect());
    let orders = BTreeSet::from_iter(primes.iter().map(|&p| order_modulo(q, p)));
    let found = with_context(|context| is_abundant(&group, c, context)).unwrap();
    let wanted = expected.map(|(m, kind, _)| (m, kind, Vec::from_iter(orders)));
    assert_eq!(found.map(|found| (found.m, found.kind, found.orders)), wanted, "{group}: {c:?}");
    for p in [2, 3, 5, 7, 13].into_iter().chain(primes.clone()).filter(|&p| !q.is_multiple_of(p)) {
        let found = with_context(|context| is_prime_abundant(&group, c, &Prime::new(p)?, context));
        let wanted = expected.filter(|_| primes.contains(&p)).map(|(m, kind, _)| (m, kind));
        assert_eq!(
            found.unwrap().map(|found| (found.m, found.kind)),
            wanted,
            "{group}, {p}: {c:?}"
        );
    }

    let (size, p) = (u64::try_from(field.size()).unwrap(), factorise(q)[0].0);
    let wanted = by_definition(GL, size, field, c).and_then(|(e, _, order)| {
        let mut divisors = factorise(order);
        divisors.retain(|&(r, _)| order_modulo(size, r) == e);
        let is_large = divisors.iter().any(|&(r, times)| r > 2 * e as u64 || times > 1);
        let is_basic =
            divisors.iter().any(|&(r, _)| order_modulo(p, r) == e * field.degree() as usize);
        (!divisors.is_empty()).then_some((e, is_large, is_basic))
    });
    let found = with_context(|context| is_ppd_element(field, c, context)).unwrap();
    assert_eq!(found.map(|ppd| (ppd.e, ppd.is_large, ppd.is_basic)), wanted, "{group}: {c:?}");
    primes.into_iter().filter_map(|p| expected.map(|(m, kind, _)| (p, m, kind))).collect()
}

/// The form restricted to the span of `rows`; a quadratic form is folded into its upper triangle.
fn restricted(family: Family, q: u64, m: &Matrices, form: &Matrix, rows: &Matrix) -> Matrix {
    let (field, (count, d)) = (m.field(), rows.shape());
    let twist = BigUint::from(if family == GU { q } else { 1 });
    let adjoint = m.build(d, count, |i, row| {
        (0..count).for_each(|j| row[j] = field.power(&rows[(j, i)], &twist))
    });
    let gram = m.product(&m.product(rows, form), &adjoint);
    if matches!(family, GU | Sp) {
        return gram;
    }
    m.build(count, count, |i, row| {
        (i..count).for_each(|j| row[j] = field.add(&gram[(i, j)], &gram[(j, i)]));
        row[i] = gram[(i, i)];
    })
}

fn check_group(family: Family, d: usize, q: u64) {
    let m = &matrices_for(family, q);
    let (field, group) = (m.field(), ClassicalGroup::new(family, d, m.field()).unwrap());
    let classes = census(m, &group);
    let order: u64 = classes.values().map(|class| class.0).sum();
    assert_eq!(group.order(), order.into(), "{group}");

    let mut abundant = HashSet::new();
    for (c, (_, g)) in &classes {
        abundant.extend(check_verdicts(family, q, field, c));
        let found = with_context(|context| is_abundant(&group, c, context)).unwrap();
        let Some(found) = found.filter(|found| found.kind == Kind::QuasiIrreducible) else {
            continue;
        };
        let form = group.form(m).unwrap().unwrap();
        for half in
            with_context(|context| invariant_subspaces(m, g, &found.factors, context)).unwrap()
        {
            assert_eq!(restricted(family, q, m, &form, &half), m.zero(found.m / 2, found.m / 2));
        }
    }
    for c in monic_polynomials(field, d) {
        assert_eq!(group.check_polynomial(&c).is_ok(), classes.contains_key(&c), "{group}: {c:?}");
    }
    for p in (2..50).filter(|&p| is_prime(p) && !q.is_multiple_of(p)) {
        let e = order_modulo(q, p);
        if p == 2 || e > 1 || d > 2 {
            assert_eq!(group.admits_order(e), order.is_multiple_of(p), "Table 2, {group}, {p}");
        }
        for (k, kind) in
            (0..=d + 1).flat_map(|k| [(k, Kind::Irreducible), (k, Kind::QuasiIrreducible)])
        {
            let listed = group.has_abundant_elements(&Prime::new(p).unwrap(), k, kind);
            assert_eq!(
                listed,
                abundant.contains(&(p, k, kind)),
                "Table 1, {group}, {p}, {k}, {kind:?}"
            );
        }
    }
}

#[test]
fn small_groups_have_the_right_order_and_verdicts() {
    for (family, cases) in SMALL_GROUPS {
        cases.iter().for_each(|&(d, q)| check_group(family, d, q));
    }
}

#[test]
fn every_polynomial_of_larger_groups_has_the_right_verdict() {
    for (family, d, q) in
        [(GL, 8, 2), (GL, 6, 3), (GL, 4, 4), (GU, 6, 2), (GU, 4, 3), (Sp, 12, 2), (SOMinus, 8, 3)]
    {
        let m = matrices_for(family, q);
        let group = ClassicalGroup::new(family, d, m.field()).unwrap();
        let possible =
            monic_polynomials(m.field(), d).filter(|c| group.check_polynomial(c).is_ok());
        assert!(possible.flat_map(|c| check_verdicts(family, q, m.field(), &c)).count() > 0);
    }
}

#[test]
fn special_groups_have_the_right_order() {
    let linear =
        [(1, 5), (2, 2), (2, 5), (2, 8), (2, 9), (3, 3), (3, 4), (4, 2)].map(|(d, q)| (GL, d, q));
    let unitary = [(1, 3), (2, 2), (2, 4), (2, 9), (3, 2), (3, 3), (4, 2)].map(|(d, q)| (GU, d, q));
    for (family, d, q) in linear.into_iter().chain(unitary) {
        let m = matrices_for(family, q);
        let group = ClassicalGroup::new(family, d, m.field()).unwrap();
        let count = enumerate(&m, &special_generators(&m, &group)).len();
        assert_eq!(
            group.order() / if family == GU { q + 1 } else { q - 1 },
            count.into(),
            "{group}"
        );
    }
}

#[test]
fn generators_preserve_their_forms() {
    for (family, q) in
        Family::ALL[1..].iter().flat_map(|&family| [2, 3, 4, 5, 9].map(|q| (family, q)))
    {
        let m = matrices_for(family, q);
        for group in (1..12).filter_map(|d| ClassicalGroup::new(family, d, m.field()).ok()) {
            let form = group.form(&m).unwrap().unwrap();
            for g in [group.generators(&m).unwrap(), special_generators(&m, &group)].concat() {
                assert_eq!(restricted(family, q, &m, &form, &g), form, "{group}");
            }
        }
    }
}

#[test]
fn bad_input_is_named() {
    let field = small_field(3);
    let ring = PolynomialRing::new(&field);
    let error = |family, coefficients: &[u8], p: u32| {
        let c = ring.polynomial(coefficients.to_vec());
        let group = ClassicalGroup::new(family, c.degree(), &field);
        let verdict =
            with_context(|context| is_prime_abundant(&group?, &c, &Prime::new(p)?, context));
        let Err(Error::Algebra(error)) = verdict else { panic!("{verdict:?}") };
        error
    };
    assert_eq!(error(GL, &[0, 1, 1], 2), AlgebraError::Singular);
    assert_eq!(error(GL, &[1, 0, 1], 4), AlgebraError::NotPrime(4u32.into()));
    assert_eq!(error(GL, &[1, 0, 1], 3), AlgebraError::PrimeIsCharacteristic(3u32.into()));
    assert_eq!(error(GU, &[1, 0, 1], 2), AlgebraError::NotSquareField(3u32.into()));
    assert!(matches!(error(SO, &[1, 0, 1], 2), AlgebraError::Dimension { .. }));
    assert!(matches!(error(Sp, &[2, 1, 1], 2), AlgebraError::OutsideFamily { .. }));
    assert!(matches!(error(SOPlus, &[1, 0, 1], 2), AlgebraError::OutsideFamily { .. }));
}
