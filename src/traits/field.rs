use std::fmt::Debug;

use num_bigint::BigUint;

use crate::RandomSource;

/// Arithmetic in a finite field GF(p^k).
///
/// The backend is a run-time value that knows the field, and should be cheap to clone; elements
/// are plain data. The *code* of the element Σ cᵢzⁱ, where z generates the field over GF(p), is the
/// integer Σ cᵢpⁱ.
///
/// Drivers spend their time in the slice kernels, above all in
/// [`add_combination`](Self::add_combination): override that first.
pub trait FieldBackend: Clone + Send + Sync {
    /// An element. Two values must be `==` just when they are the same element of the field.
    type Element: Clone + PartialEq + Debug + Send + Sync;

    /// The length from which Karatsuba's method beats [`add_convolution`](Self::add_convolution). Each
    /// halving saves a quarter of the products for some more additions, so a field with a quicker
    /// convolution sets a higher value.
    const KARATSUBA_THRESHOLD: usize = 48;

    /// Returns p.
    fn characteristic(&self) -> BigUint;

    /// Returns k.
    fn degree(&self) -> u32;

    /// Returns the element with a given code, which is below the size of the field.
    fn decode(&self, code: &BigUint) -> Self::Element;

    /// Returns the code of a.
    fn encode(&self, a: &Self::Element) -> BigUint;

    /// Returns 0.
    fn zero(&self) -> Self::Element;

    /// Returns 1.
    fn one(&self) -> Self::Element;

    /// Returns a + b.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// Returns −a.
    fn negate(&self, a: &Self::Element) -> Self::Element;

    /// Returns ab.
    fn multiply(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// Returns the number of elements.
    fn size(&self) -> BigUint {
        self.characteristic().pow(self.degree())
    }

    /// [`decode`](Self::decode) for a code that fits a word.
    fn decode_word(&self, code: u64) -> Self::Element {
        self.decode(&code.into())
    }

    /// The low 64 bits of [`encode`](Self::encode).
    fn encode_word(&self, a: &Self::Element) -> u64 {
        self.encode(a).iter_u64_digits().next().unwrap_or(0)
    }

    /// Whether a is 0.
    #[inline]
    fn is_zero(&self, a: &Self::Element) -> bool {
        *a == self.zero()
    }

    /// Returns a − b.
    #[inline]
    fn subtract(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add(a, &self.negate(b))
    }

    /// Returns a⁻¹, or 0 if a is 0.
    fn invert(&self, a: &Self::Element) -> Self::Element {
        if self.is_zero(a) { self.zero() } else { self.power(a, &(self.size() - 2u32)) }
    }

    /// Returns a to the power `exponent`.
    fn power(&self, a: &Self::Element, exponent: &BigUint) -> Self::Element {
        (0..exponent.bits()).rev().fold(self.one(), |result, bit| {
            let square = self.multiply(&result, &result);
            if exponent.bit(bit) { self.multiply(&square, a) } else { square }
        })
    }

    /// Returns `count` uniform elements. Their codes depend on the field alone, not on the backend.
    fn random_elements(&self, count: usize, random: &mut dyn RandomSource) -> Vec<Self::Element> {
        let size = self.size();
        if let Ok(size) = u64::try_from(&size) {
            return (0..count).map(|_| self.decode_word(random.below(size))).collect();
        }
        // Two spare words leave a bias below 2^-128.
        let words = size.bits().div_ceil(64) + 2;
        let mut code = || (0..words).fold(BigUint::ZERO, |high, _| (high << 64) + random.word());
        (0..count).map(|_| self.decode(&(code() % &size))).collect()
    }

    /// Multiplies each entry of `row` by `factor`.
    fn scale(&self, row: &mut [Self::Element], factor: &Self::Element) {
        for entry in row {
            *entry = self.multiply(entry, factor);
        }
    }

    /// Adds a linear combination of rows to `sum`: entry j gains the dot product
    /// Σᵢ `coefficients[i]` · `rows[i * stride + j]`.
    ///
    /// Rows may overlap. It may panic if `rows` is too short to hold the last one.
    fn add_combination(
        &self,
        sum: &mut [Self::Element],
        coefficients: &[Self::Element],
        rows: &[Self::Element],
        stride: usize,
    ) {
        for (i, factor) in coefficients.iter().enumerate().filter(|(_, c)| !self.is_zero(c)) {
            let row = &rows[i * stride..][..sum.len()];
            for (total, entry) in sum.iter_mut().zip(row) {
                *total = self.add(total, &self.multiply(factor, entry));
            }
        }
    }

    /// Adds part of the product of two polynomials to `sum`: entry j gains the coefficient of
    /// x^(`skip` + j) in ab.
    fn add_convolution(
        &self,
        sum: &mut [Self::Element],
        a: &[Self::Element],
        b: &[Self::Element],
        skip: usize,
    ) {
        for i in 0..a.len() {
            let (start, end) = (i.max(skip), (i + b.len()).min(skip + sum.len()));
            if start < end {
                let window = &mut sum[start - skip..end - skip];
                self.add_combination(window, &a[i..=i], &b[start - i..], 0);
            }
        }
    }

    /// [`KARATSUBA_THRESHOLD`](Self::KARATSUBA_THRESHOLD), for a backend that knows it only at run time.
    fn karatsuba_threshold(&self) -> usize {
        Self::KARATSUBA_THRESHOLD
    }

    /// How many tasks [`run_tasks`](Self::run_tasks) can run at once. No answer depends on it.
    fn threads(&self) -> usize {
        1
    }

    /// Calls `task` once for each index below `count`, which is at most [`threads`](Self::threads).
    /// The tasks are independent shares of one step, and may take only microseconds each.
    fn run_tasks(&self, count: usize, task: &(dyn Fn(usize) + Sync)) {
        (0..count).for_each(task);
    }
}
