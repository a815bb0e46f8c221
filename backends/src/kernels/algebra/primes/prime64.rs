//! Primes of up to 64 bits.

/// GF(p) in 64 bits. No vector instruction beats the scalar 128-bit product here.
#[derive(Clone, Copy, Debug)]
pub struct Prime64 {
    p: u64,
}

impl Prime64 {
    pub(crate) fn new(p: u64) -> Self {
        Self { p }
    }

    pub(crate) fn combine(
        self,
        sum: &mut [u64],
        coefficients: &[u64],
        rows: &[u64],
        stride: usize,
    ) {
        let (strips, rest) = sum.as_chunks_mut::<3>();
        for (k, strip) in strips.iter_mut().enumerate() {
            self.strip(strip, coefficients, (rows, 3 * k), stride);
        }
        for (j, entry) in rest.iter_mut().enumerate() {
            self.strip(
                std::array::from_mut(entry),
                coefficients,
                (rows, 3 * strips.len() + j),
                stride,
            );
        }
    }

    /// Each total has 192 bits, and so room for 2^64 products.
    #[inline(always)]
    fn strip<const N: usize>(
        self,
        sum: &mut [u64; N],
        coefficients: &[u64],
        (rows, column): (&[u64], usize),
        stride: usize,
    ) {
        let mut totals = sum.map(|entry| (u128::from(entry), 0u64));
        for (i, &c) in coefficients.iter().enumerate() {
            for ((low, high), &x) in totals.iter_mut().zip(&rows[i * stride + column..][..N]) {
                let carry;
                (*low, carry) = low.overflowing_add(u128::from(c) * u128::from(x));
                *high += u64::from(carry);
            }
        }
        let p = u128::from(self.p);
        *sum = totals.map(|(low, high)| {
            let upper = u128::from(high) << 64 | low >> 64;
            let upper = if upper < p { upper } else { upper % p };
            ((upper << 64 | low & u128::from(u64::MAX)) % p) as u64
        });
    }
}
