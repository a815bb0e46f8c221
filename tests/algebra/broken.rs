//! An outsider's backends pass the kit, and fail it when they are broken on purpose.

use groupsift::conformance::algebra::check_matrices;
use groupsift::{BigUint, FieldBackend, MatrixBackend};
use groupsift_backends::random::Seeded;

const P: u32 = 1009;

#[derive(Clone, Copy, PartialEq)]
enum Fault {
    None,
    Overflow,
    WrongInverse,
    WrongOrder,
}

#[derive(Clone)]
struct Outsider(Fault);

impl FieldBackend for Outsider {
    type Element = u32;

    fn characteristic(&self) -> BigUint {
        P.into()
    }
    fn degree(&self) -> u32 {
        1
    }
    fn decode(&self, code: &BigUint) -> u32 {
        code.try_into().unwrap()
    }
    fn encode(&self, a: &u32) -> BigUint {
        (*a).into()
    }
    fn zero(&self) -> u32 {
        0
    }
    fn one(&self) -> u32 {
        1
    }
    fn add(&self, a: &u32, b: &u32) -> u32 {
        (a + b) % P
    }
    fn negate(&self, a: &u32) -> u32 {
        (P - a) % P
    }
    fn multiply(&self, a: &u32, b: &u32) -> u32 {
        a * b % P
    }
    fn invert(&self, a: &u32) -> u32 {
        self.power(a, &(P - if self.0 == Fault::WrongInverse { 3 } else { 2 }).into())
    }
    fn add_combination(&self, sum: &mut [u32], coefficients: &[u32], rows: &[u32], stride: usize) {
        for (j, entry) in sum.iter_mut().enumerate() {
            let terms = coefficients.iter().enumerate().map(|(i, c)| c * rows[i * stride + j]);
            let total = terms.map(u64::from).sum::<u64>() + u64::from(*entry);
            // Thirty-two bits hold over four thousand terms, so short tests would pass.
            let kept = if self.0 == Fault::Overflow { total % (1 << 32) } else { total };
            *entry = (kept % u64::from(P)) as u32;
        }
    }
}

impl MatrixBackend for Outsider {
    type Field = Self;
    type Matrix = Vec<Vec<u32>>;

    fn field(&self) -> &Self {
        self
    }
    fn zero(&self, rows: usize, columns: usize) -> Self::Matrix {
        vec![vec![0; columns]; rows]
    }
    fn shape(&self, matrix: &Self::Matrix) -> (usize, usize) {
        (matrix.len(), matrix.first().map_or(0, Vec::len))
    }
    fn read_row(&self, matrix: &Self::Matrix, row: usize, entries: &mut [u32]) {
        entries.copy_from_slice(&matrix[row]);
    }
    fn write_row(&self, matrix: &mut Self::Matrix, row: usize, entries: &[u32]) {
        matrix[row].copy_from_slice(entries);
    }
    fn product(&self, a: &Self::Matrix, b: &Self::Matrix) -> Self::Matrix {
        let (a, b) = if self.0 == Fault::WrongOrder { (b, a) } else { (a, b) };
        self.build(a.len(), b[0].len(), |i, sum| {
            MatrixBackend::add_combination(self, sum, &a[i], b, (0, 0));
        })
    }
}

fn broken_law(fault: Fault) -> Option<&'static str> {
    check_matrices(&Outsider(fault), &mut Seeded::new(0)).err().map(|broken| broken.law)
}

#[test]
fn sound_backends_pass() {
    assert_eq!(broken_law(Fault::None), None);
}

#[test]
fn each_fault_is_named() {
    assert_eq!(broken_law(Fault::Overflow), Some("add_combination is a dot product"));
    assert_eq!(broken_law(Fault::WrongInverse), Some("a · a⁻¹ = 1, and 0 inverts to 0"));
    assert_eq!(broken_law(Fault::WrongOrder), Some("a product is rows of a times columns of b"));
}
