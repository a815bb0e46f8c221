//! One type for two backends with the same entries, so that a driver is compiled once for both.

use groupsift::{BigUint, FieldBackend};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Either<A, B> {
    First(A),
    Second(B),
}

/// Implements methods by those of the backend inside.
macro_rules! forward {
    ($(fn $name:ident($($argument:ident: $type:ty),*) $(-> $output:ty)?;)*) => {$(
        #[inline]
        fn $name(&self, $($argument: $type),*) $(-> $output)? {
            match self {
                Self::First(backend) => backend.$name($($argument),*),
                Self::Second(backend) => backend.$name($($argument),*),
            }
        }
    )*};
}

impl<A: FieldBackend<Element = u32>, B: FieldBackend<Element = u32>> FieldBackend for Either<A, B> {
    type Element = u32;

    forward! {
        fn characteristic() -> BigUint;
        fn degree() -> u32;
        fn decode(code: &BigUint) -> u32;
        fn encode(a: &u32) -> BigUint;
        fn decode_word(code: u64) -> u32;
        fn encode_word(a: &u32) -> u64;
        fn zero() -> u32;
        fn one() -> u32;
        fn add(a: &u32, b: &u32) -> u32;
        fn negate(a: &u32) -> u32;
        fn multiply(a: &u32, b: &u32) -> u32;
        fn invert(a: &u32) -> u32;
        fn scale(row: &mut [u32], factor: &u32);
        fn add_combination(sum: &mut [u32], coefficients: &[u32], rows: &[u32], stride: usize);
        fn add_convolution(sum: &mut [u32], a: &[u32], b: &[u32], skip: usize);
        fn karatsuba_threshold() -> usize;
        fn threads() -> usize;
        fn run_tasks(count: usize, task: &(dyn Fn(usize) + Sync));
    }
}

#[cfg(feature = "ndarray")]
mod matrices {
    use groupsift::{Entry, MatrixBackend};

    use super::Either::{self, First, Second};

    /// Evaluates `$work` on the backend inside and its own matrix.
    macro_rules! on_own {
        ($self:ident, $matrix:ident, $backend:ident => $work:expr) => {
            match ($self, $matrix) {
                (First($backend), First($matrix)) => $work,
                (Second($backend), Second($matrix)) => $work,
                _ => unreachable!("a command uses one backend"),
            }
        };
    }

    impl<A: MatrixBackend, B: MatrixBackend<Field = A::Field>> MatrixBackend for Either<A, B> {
        type Field = A::Field;
        type Matrix = Either<A::Matrix, B::Matrix>;

        forward! {
            fn field() -> &A::Field;
        }

        fn zero(&self, rows: usize, columns: usize) -> Self::Matrix {
            match self {
                First(backend) => First(backend.zero(rows, columns)),
                Second(backend) => Second(backend.zero(rows, columns)),
            }
        }

        fn shape(&self, matrix: &Self::Matrix) -> (usize, usize) {
            on_own!(self, matrix, m => m.shape(matrix))
        }

        fn read_row(&self, matrix: &Self::Matrix, row: usize, entries: &mut [Entry<A>]) {
            on_own!(self, matrix, m => m.read_row(matrix, row, entries));
        }

        fn write_row(&self, matrix: &mut Self::Matrix, row: usize, entries: &[Entry<A>]) {
            on_own!(self, matrix, m => m.write_row(matrix, row, entries));
        }

        fn add_combination(
            &self,
            sum: &mut [Entry<A>],
            coefficients: &[Entry<A>],
            matrix: &Self::Matrix,
            corner: (usize, usize),
        ) {
            on_own!(self, matrix, m => m.add_combination(sum, coefficients, matrix, corner));
        }

        fn product(&self, a: &Self::Matrix, b: &Self::Matrix) -> Self::Matrix {
            match (self, a, b) {
                (First(backend), First(a), First(b)) => First(backend.product(a, b)),
                (Second(backend), Second(a), Second(b)) => Second(backend.product(a, b)),
                _ => unreachable!("a command uses one backend"),
            }
        }
    }
}
