use groupsift::{FieldBackend, MatrixBackend};
use ndarray::{Array2, ArrayView1, ArrayView2, Axis, LinalgScalar, Slice, Zip};

/// Fewer terms than this in an exact sum do not repay the reduction after each float product.
const LEAST_TERMS: u64 = 16;

/// Matrices that are the caller's own [`Array2`], in any memory layout.
///
/// Over a prime field, products go through floating point wherever every sum is exact: single
/// precision for tiny primes, double precision up to about 2^24. The rest uses the kernels of the
/// field, which run fastest on the standard layout.
///
/// ```
/// use groupsift::MatrixBackend;
/// use groupsift_backends::{field::PrimeField, matrix::Ndarray};
/// use ndarray::array;
///
/// let matrices = Ndarray::new(PrimeField::<u8>::new(7)?);
/// assert_eq!(matrices.inverse(&array![[1, 2], [3, 4]])?, array![[5, 1], [5, 3]]);
/// # Ok::<(), groupsift::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Ndarray<F> {
    field: F,
}

impl<F: FieldBackend> Ndarray<F> {
    /// The matrices over `field`.
    pub fn new(field: F) -> Self {
        Self { field }
    }

    /// How many products of residues add up exactly in a `T`, if this is a small prime field.
    fn exact_terms<T: Float>(&self) -> u64 {
        let p = u32::try_from(self.field.size()).ok().filter(|_| self.field.degree() == 1);
        p.map_or(0, |p| (1 << T::DIGITS) / u64::from(p - 1).pow(2))
    }

    fn float_product<T: Float>(
        &self,
        a: &Array2<F::Element>,
        b: &Array2<F::Element>,
    ) -> Array2<F::Element> {
        let lift = |entry: &F::Element| T::from_word(self.field.encode_word(entry));
        let p = self.field.encode_word(&self.field.negate(&self.field.one())) + 1;
        let terms = usize::try_from(self.exact_terms::<T>()).unwrap_or(usize::MAX);
        let residues = reduced_product(&a.map(lift), &b.map(lift), p, terms);
        residues.map(|&code| self.field.decode_word(code.into()))
    }
}

/// The product modulo p, where `terms` products of entries add up exactly.
fn reduced_product<T: Float>(a: &Array2<T>, b: &Array2<T>, p: u64, terms: usize) -> Array2<u32> {
    let mut residues = Array2::zeros((a.nrows(), b.ncols()));
    for first in (0..a.ncols()).step_by(terms) {
        let inner = Slice::from(first..a.ncols().min(first.saturating_add(terms)));
        let part = T::product(a.slice_axis(Axis(1), inner), b.slice_axis(Axis(0), inner));
        let add =
            |total: &mut u32, part: &T| *total = ((u64::from(*total) + part.word()) % p) as u32;
        Zip::from(&mut residues).and(&part).for_each(add);
    }
    residues
}

/// A floating-point type, in which integers up to 2^DIGITS are exact.
trait Float: LinalgScalar {
    const DIGITS: u32;
    fn from_word(word: u64) -> Self;
    fn word(self) -> u64;
    fn product(a: ArrayView2<Self>, b: ArrayView2<Self>) -> Array2<Self>;
}

macro_rules! floats {
    ($($float:ty),*) => {$(
        impl Float for $float {
            const DIGITS: u32 = <$float>::MANTISSA_DIGITS;

            fn from_word(word: u64) -> Self {
                word as u32 as Self
            }

            fn word(self) -> u64 {
                self as i64 as u64
            }

            fn product(a: ArrayView2<Self>, b: ArrayView2<Self>) -> Array2<Self> {
                a.dot(&b)
            }
        }
    )*};
}
floats!(f32, f64);

impl<F: FieldBackend> MatrixBackend for Ndarray<F> {
    type Field = F;
    type Matrix = Array2<F::Element>;

    fn field(&self) -> &F {
        &self.field
    }

    fn zero(&self, rows: usize, columns: usize) -> Self::Matrix {
        Array2::from_elem((rows, columns), self.field.zero())
    }

    fn shape(&self, matrix: &Self::Matrix) -> (usize, usize) {
        matrix.dim()
    }

    fn read_row(&self, matrix: &Self::Matrix, row: usize, entries: &mut [F::Element]) {
        matrix.row(row).assign_to(entries);
    }

    fn write_row(&self, matrix: &mut Self::Matrix, row: usize, entries: &[F::Element]) {
        matrix.row_mut(row).assign(&ArrayView1::from(entries));
    }

    fn add_combination(
        &self,
        sum: &mut [F::Element],
        coefficients: &[F::Element],
        matrix: &Self::Matrix,
        (row, column): (usize, usize),
    ) {
        let stride = matrix.ncols();
        if let Some(entries) = matrix.as_slice() {
            let rows = &entries[entries.len().min(row * stride + column)..];
            return self.field.add_combination(sum, coefficients, rows, stride);
        }
        let mut copy = vec![self.field.zero(); stride];
        for i in 0..coefficients.len() {
            self.read_row(matrix, row + i, &mut copy);
            self.field.add_combination(sum, &coefficients[i..=i], &copy[column..], 0);
        }
    }

    fn product(&self, a: &Self::Matrix, b: &Self::Matrix) -> Self::Matrix {
        if self.exact_terms::<f32>() >= (a.ncols() as u64).clamp(LEAST_TERMS, 256) {
            return self.float_product::<f32>(a, b);
        }
        if self.exact_terms::<f64>() >= LEAST_TERMS {
            return self.float_product::<f64>(a, b);
        }
        let mut coefficients = vec![self.field.zero(); a.ncols()];
        self.build(a.nrows(), b.ncols(), |i, sum| {
            self.read_row(a, i, &mut coefficients);
            self.add_combination(sum, &coefficients, b, (0, 0));
        })
    }
}
