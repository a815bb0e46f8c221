use groupsift::{FieldBackend, MatrixBackend};
use num_bigint::BigUint;

use super::narrow::{Narrow, narrowed, narrowed_mut, widen};
use super::{Backend, on_backend};

/// The field of [`AnyMatrices`](super::AnyMatrices). An element is that of the backend inside,
/// widened, so it need not be its own code.
#[derive(Clone, Debug)]
pub struct AnyField {
    pub(super) backend: Backend,
    zero: u64,
    one: u64,
}

impl AnyField {
    pub(super) fn on(backend: Backend) -> Self {
        let field = Self { backend, zero: 0, one: 0 };
        let (zero, one) =
            on_backend!(field, m => (widen(m.field().zero()), widen(m.field().one())));
        Self { zero, one, ..field }
    }
}

impl FieldBackend for AnyField {
    type Element = u64;

    crate::field::lend_threads!();

    fn karatsuba_threshold(&self) -> usize {
        on_backend!(self, m => m.field().karatsuba_threshold())
    }

    fn characteristic(&self) -> BigUint {
        on_backend!(self, m => m.field().characteristic())
    }

    fn degree(&self) -> u32 {
        on_backend!(self, m => m.field().degree())
    }

    fn decode(&self, code: &BigUint) -> u64 {
        on_backend!(self, m => widen(m.field().decode(code)))
    }

    fn encode(&self, a: &u64) -> BigUint {
        self.encode_word(a).into()
    }

    fn decode_word(&self, code: u64) -> u64 {
        on_backend!(self, m => widen(m.field().decode_word(code)))
    }

    fn encode_word(&self, a: &u64) -> u64 {
        on_backend!(self, m => m.field().encode_word(&Narrow::of(*a)))
    }

    #[inline]
    fn zero(&self) -> u64 {
        self.zero
    }

    #[inline]
    fn one(&self) -> u64 {
        self.one
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        on_backend!(self, m => widen(m.field().add(&Narrow::of(*a), &Narrow::of(*b))))
    }

    fn negate(&self, a: &u64) -> u64 {
        on_backend!(self, m => widen(m.field().negate(&Narrow::of(*a))))
    }

    fn multiply(&self, a: &u64, b: &u64) -> u64 {
        on_backend!(self, m => widen(m.field().multiply(&Narrow::of(*a), &Narrow::of(*b))))
    }

    fn invert(&self, a: &u64) -> u64 {
        on_backend!(self, m => widen(m.field().invert(&Narrow::of(*a))))
    }

    fn scale(&self, row: &mut [u64], factor: &u64) {
        on_backend!(self, m => narrowed_mut(row, |row| m.field().scale(row, &Narrow::of(*factor))));
    }

    fn add_combination(&self, sum: &mut [u64], coefficients: &[u64], rows: &[u64], stride: usize) {
        let Some(last) = coefficients.len().checked_sub(1).filter(|_| !sum.is_empty()) else {
            return;
        };
        let rows = &rows[..last * stride + sum.len()];
        on_backend!(self, m => narrowed_mut(sum, |sum| narrowed(coefficients, |c| {
            narrowed(rows, |rows| m.field().add_combination(sum, c, rows, stride));
        })));
    }

    fn add_convolution(&self, sum: &mut [u64], a: &[u64], b: &[u64], skip: usize) {
        on_backend!(self, m => narrowed_mut(sum, |sum| narrowed(a, |a| {
            narrowed(b, |b| m.field().add_convolution(sum, a, b, skip));
        })));
    }
}
