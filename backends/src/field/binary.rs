use groupsift::FieldBackend;
use num_bigint::BigUint;

use crate::kernels::algebra::{ByteBits, Machine};

/// GF(2). An element is the byte 0 or 1.
///
/// Polynomials are packed 64 coefficients to a word to be multiplied, and
/// [`Packed`](crate::matrix::Packed) stores matrices in that way.
#[derive(Clone, Copy, Debug)]
pub struct BinaryField {
    pub(crate) machine: Machine,
}

impl BinaryField {
    /// The field with two elements.
    pub fn new() -> Self {
        Self { machine: Machine::active() }
    }
}

impl Default for BinaryField {
    fn default() -> Self {
        Self::new()
    }
}

impl FieldBackend for BinaryField {
    type Element = u8;

    /// It is high because the kernel multiplies 64 coefficients by 64 at once. These are only 512
    /// words.
    const KARATSUBA_THRESHOLD: usize = 1 << 15;

    super::lend_threads!();

    fn characteristic(&self) -> BigUint {
        2u32.into()
    }

    fn degree(&self) -> u32 {
        1
    }

    fn decode(&self, code: &BigUint) -> u8 {
        code.bit(0).into()
    }

    fn encode(&self, a: &u8) -> BigUint {
        (*a).into()
    }

    #[inline]
    fn decode_word(&self, code: u64) -> u8 {
        code as u8
    }

    #[inline]
    fn encode_word(&self, a: &u8) -> u64 {
        (*a).into()
    }

    #[inline]
    fn zero(&self) -> u8 {
        0
    }

    #[inline]
    fn one(&self) -> u8 {
        1
    }

    #[inline]
    fn add(&self, a: &u8, b: &u8) -> u8 {
        a ^ b
    }

    #[inline]
    fn negate(&self, a: &u8) -> u8 {
        *a
    }

    #[inline]
    fn multiply(&self, a: &u8, b: &u8) -> u8 {
        a & b
    }

    #[inline]
    fn invert(&self, a: &u8) -> u8 {
        *a
    }

    #[inline]
    fn scale(&self, row: &mut [u8], factor: &u8) {
        if *factor == 0 {
            row.fill(0);
        }
    }

    fn add_combination(&self, sum: &mut [u8], coefficients: &[u8], rows: &[u8], stride: usize) {
        self.machine.combine(ByteBits, sum, coefficients, rows, stride);
    }

    fn add_convolution(&self, sum: &mut [u8], a: &[u8], b: &[u8], skip: usize) {
        if !sum.is_empty() {
            self.machine.convolve_bits(sum, a, b, skip);
        }
    }
}
