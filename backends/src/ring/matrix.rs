//! Exact matrices and their products.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::integers::{Int, Integers, add_multiple, common_divisor, within_bits};
use super::{ExactRing, Kind};

/// A factor is sparse if fewer than one entry in this many is nonzero. Its zeros are then skipped,
/// which saves products but loses the speed of running straight along a row.
const SPARSE: usize = 4;

/// A matrix over an [`ExactRing`]: integer polynomials in z over one denominator, in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ExactMatrix {
    pub(super) rows: usize,
    pub(super) columns: usize,
    /// A row holds the constant terms of its entries, then their coefficients of z, and so on. So it
    /// is also a vector over Q, and multiplying it by z is a shift.
    pub(super) numerators: Integers,
    pub(super) denominator: BigInt,
}

impl ExactMatrix {
    /// The identity of this dimension, over a ring of this degree.
    pub(super) fn identity(dimension: usize, degree: usize) -> Self {
        let mut ones = vec![0; dimension * dimension * degree];
        ones.iter_mut().step_by(dimension * degree + 1).for_each(|entry| *entry = 1);
        let (numerators, denominator) = (Integers::Small(ones), BigInt::one());
        Self { rows: dimension, columns: dimension, numerators, denominator }
    }

    /// The length in bits of its largest number.
    pub(super) fn bits(&self) -> u64 {
        self.numerators.bits().max(self.denominator.bits())
    }
}

impl ExactRing {
    /// The matrix whose rows are polynomials of any degree, one after the other in `numerators`.
    pub(super) fn reduced<T: Int>(
        &self,
        (rows, columns): (usize, usize),
        mut numerators: Vec<T>,
        mut denominator: BigInt,
    ) -> ExactMatrix {
        let (width, wanted) = (numerators.len() / rows.max(1), self.degree() * columns);
        if width > wanted {
            let terms = self.0.polynomial[..self.degree()].iter().enumerate();
            let terms = Vec::from_iter(
                terms.filter(|(_, c)| !c.is_zero()).map(|(i, c)| (i, T::narrow(&-c))),
            );
            let mut shorter = Vec::with_capacity(rows * wanted);
            for row in numerators.chunks_mut(width) {
                for top in (wanted..width).step_by(columns).rev() {
                    let (low, high) = row.split_at_mut(top);
                    let high = &high[..columns];
                    for (power, c) in terms.iter().filter(|_| high.iter().any(|x| !x.is_zero())) {
                        add_multiple(&mut low[top - wanted + power * columns..], c, high);
                    }
                }
                shorter.extend_from_slice(&row[..wanted]);
            }
            numerators = shorter;
        }
        if let Kind::Residues(modulus) = &self.0.kind {
            let n = T::narrow(&modulus.n);
            numerators.iter_mut().for_each(|x| *x = x.mod_floor(&n));
        } else if !denominator.is_one() {
            let divisor = common_divisor(T::narrow(&denominator), &numerators);
            if !divisor.is_one() {
                numerators.iter_mut().for_each(|x| *x /= &divisor);
                denominator /= divisor.into();
            }
        }
        ExactMatrix { rows, columns, numerators: T::store(numerators), denominator }
    }

    /// The product of any two matrices whose shapes fit. Zeros on either side cost nearly nothing.
    pub(super) fn times(&self, a: &ExactMatrix, b: &ExactMatrix) -> ExactMatrix {
        let terms = u64::from((a.columns * self.degree()).next_power_of_two().ilog2());
        let bits = a.bits() + b.bits() + terms + self.0.growth_bits;
        within_bits!(bits, self.times_in(a, b))
    }

    fn times_in<T: Int>(&self, a: &ExactMatrix, b: &ExactMatrix) -> ExactMatrix {
        let (degree, inner, columns) = (self.degree(), a.columns, b.columns);
        let (left, right) = (T::read(&a.numerators), T::read(&b.numerators));
        let (length, width) = (degree * columns, (2 * degree - 1) * columns);
        let is_sparse = right.iter().filter(|x| !x.is_zero()).count() * SPARSE < right.len();
        let support = |row: &[T]| Vec::from_iter((0..length).filter(|&j| !row[j].is_zero()));
        let supports = is_sparse.then(|| Vec::from_iter(right.chunks(length.max(1)).map(support)));
        let mut product = vec![T::zero(); a.rows * width];
        for (sum, row) in product.chunks_mut(width.max(1)).zip(left.chunks((degree * inner).max(1)))
        {
            for (power, factors) in row.chunks(inner).enumerate() {
                let sum = &mut sum[power * columns..];
                for (k, factor) in factors.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
                    let other = &right[k * length..][..length];
                    match &supports {
                        Some(all) => {
                            all[k].iter().for_each(|&j| sum[j].add_product(factor, &other[j]))
                        }
                        None => add_multiple(sum, factor, other),
                    }
                }
            }
        }
        self.reduced((a.rows, columns), product, &a.denominator * &b.denominator)
    }

    /// The transpose, with each root of unity inverted. The ring must be Q or cyclotomic.
    pub(super) fn adjoint(&self, a: &ExactMatrix) -> ExactMatrix {
        within_bits!(a.bits() + self.0.growth_bits, self.adjoint_in(a))
    }

    fn adjoint_in<T: Int>(&self, a: &ExactMatrix) -> ExactMatrix {
        let (d, degree, period) = (a.rows, self.degree(), self.conductor().unwrap_or(1) as usize);
        let mut conjugates = vec![T::zero(); d * period * d];
        for (place, x) in T::read(&a.numerators).iter().enumerate() {
            let (i, power, j) = (place / (degree * d), place / d % degree, place % d);
            conjugates[(j * period + (period - power) % period) * d + i] = x.clone();
        }
        self.reduced((d, d), conjugates, a.denominator.clone())
    }

    /// The rows of `a` times each power of z. They span over Q what the rows of `a` span over the ring.
    pub(super) fn multiples(&self, a: &ExactMatrix) -> ExactMatrix {
        let basis =
            ExactMatrix { columns: a.rows, ..ExactMatrix::identity(a.rows * self.degree(), 1) };
        self.times(&basis, a)
    }

    /// The same linear map on a space over Q, whose dimension is larger by the degree of the ring.
    pub(super) fn over_rationals(&self, a: &ExactMatrix) -> ExactMatrix {
        match self.degree() {
            1 => a.clone(),
            degree => ExactMatrix { columns: a.columns * degree, ..self.multiples(a) },
        }
    }
}
