//! Products: the field's own kernel for short factors, and Karatsuba's method above it.

use super::{Over, Polynomial, PolynomialRing};
use crate::FieldBackend;
use crate::arithmetic::linear::{is_binary, share_entries};

/// The least number of coefficients in both factors for which a product may be shared between threads.
/// It spares short products the cost of counting their work, and a higher value would keep lopsided
/// ones on one thread.
const LEAST_SHARED_LENGTH: usize = 128;

impl<F: FieldBackend> PolynomialRing<'_, F> {
    /// Returns ab, in O(n^1.59) field operations.
    pub fn multiply(self, a: &Over<F>, b: &Over<F>) -> Over<F> {
        Polynomial(self.product(&a.0, &b.0))
    }

    pub(super) fn product(self, a: &[F::Element], b: &[F::Element]) -> Vec<F::Element> {
        if a.is_empty() || b.is_empty() {
            return Vec::new();
        }
        let mut product = self.zeros(a.len() + b.len() - 1);
        self.add_product(&mut product, a, b);
        product
    }

    /// Adds to `sum` the coefficients of ab from x^`skip` on.
    pub(super) fn add_partial_product(
        self,
        sum: &mut [F::Element],
        a: &[F::Element],
        b: &[F::Element],
        skip: usize,
    ) {
        // The kernel does only the part that is wanted, so it stays ahead for longer.
        if a.len().min(b.len()) / 4 < self.field.karatsuba_threshold() {
            return self.convolve(sum, a, b, skip);
        }
        let product = self.product(a, b);
        self.accumulate(sum, self.field.one(), product.get(skip..).unwrap_or_default());
    }

    fn add_product(self, sum: &mut [F::Element], a: &[F::Element], b: &[F::Element]) {
        let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
        if short.len() < self.field.karatsuba_threshold().max(2) {
            return self.convolve(sum, short, long, 0);
        }
        let half = long.len().div_ceil(2);
        let (long_low, long_high) = long.split_at(half);
        if short.len() <= half {
            self.add_product(&mut sum[..short.len() + half - 1], short, long_low);
            return self.add_product(&mut sum[half..], short, long_high);
        }
        let (one, minus_one) = (self.field.one(), self.field.negate(&self.field.one()));
        let folded = |whole: &[F::Element]| {
            let mut low = whole[..half].to_vec();
            self.accumulate(&mut low, one.clone(), &whole[half..]);
            low
        };
        let low = self.product(&short[..half], long_low);
        let high = self.product(&short[half..], long_high);
        let mut middle = self.product(&folded(short), &folded(long));
        self.accumulate(&mut middle, minus_one.clone(), &low);
        self.accumulate(&mut middle, minus_one, &high);
        for (shift, part) in [(0, low), (half, middle), (2 * half, high)] {
            self.accumulate(&mut sum[shift..], one.clone(), &part);
        }
    }

    /// The field's own kernel, on as many threads as it is worth.
    #[inline]
    fn convolve(self, sum: &mut [F::Element], a: &[F::Element], b: &[F::Element], skip: usize) {
        if a.len().min(b.len()) < LEAST_SHARED_LENGTH {
            return self.field.add_convolution(sum, a, b, skip);
        }
        // The pairs of terms whose degrees add up to less than k, by inclusion and exclusion.
        let triangle = |k: usize, less: usize| k.saturating_sub(less).pow(2) / 2;
        let pairs = |k| {
            (triangle(k, 0) + triangle(k, a.len() + b.len()))
                .saturating_sub(triangle(k, a.len()) + triangle(k, b.len()))
        };
        // A carry-less product takes a word of each factor at once.
        let at_once = if is_binary(self.field) { 32 } else { 1 };
        let products_before = |i| pairs(skip + i).saturating_sub(pairs(skip)) / at_once;
        share_entries(self.field, sum, products_before, |first, share| {
            self.field.add_convolution(share, a, b, skip + first);
        });
    }

    /// Adds a multiple of `term` to `sum`, as far as both reach.
    fn accumulate(self, sum: &mut [F::Element], factor: F::Element, term: &[F::Element]) {
        let len = sum.len().min(term.len());
        self.field.add_combination(&mut sum[..len], &[factor], term, 0);
    }
}
