//! The table of powers from which the small fields are built.

use groupsift::number_theory::factorise;
use groupsift::{AlgebraError, FieldBackend, Result};
use num_bigint::BigUint;

use super::{ExtensionField, PrimeField};

/// The digits of an element side by side in a word, each with room for a long sum.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spread {
    pub p: u32,
    pub degree: u32,
    /// 2^64/p, rounded up, which gives remainders of 32-bit numbers without a division.
    reciprocal: u64,
}

impl Spread {
    fn bits(self) -> u32 {
        (64 / self.degree).min(32)
    }

    /// How many elements can be added before a digit overflows. At least 2, for q up to 2^20.
    pub fn capacity(self) -> usize {
        (((1u64 << self.bits()) - 1) / u64::from(self.p - 1)) as usize
    }

    fn pack(self, digits: &[u32]) -> u64 {
        digits.iter().rfold(0, |high, &digit| high << self.bits() | u64::from(digit))
    }

    /// The code of a sum of spread elements, and the same element spread.
    #[inline]
    pub fn reduce(self, sum: u64) -> (u32, u64) {
        let (bits, mut code, mut spread) = (self.bits(), 0, 0);
        for i in (0..self.degree).rev() {
            let fraction = (sum >> (i * bits) & ((1 << bits) - 1)).wrapping_mul(self.reciprocal);
            let digit = ((u128::from(fraction) * u128::from(self.p)) >> 64) as u32;
            (code, spread) = (code * self.p + digit, spread << bits | u64::from(digit));
        }
        (code, spread)
    }
}

/// The powers of a primitive element of GF(q), from 1 on, and their logarithms.
pub(super) struct Logarithms {
    pub layout: Spread,
    pub codes: Vec<u32>,
    pub spread: Vec<u64>,
    /// By code. The entry for 0 means nothing.
    pub logarithms: Vec<u32>,
}

impl Logarithms {
    /// The largest field. A table with four bytes for each element then takes 4 MiB, and lookups in a
    /// larger one would mostly miss the cache.
    pub const MAX_SIZE: u64 = 1 << 20;

    /// Tabulates GF(p)\[z\] modulo `modulus`. A field that `fits` refuses is not one of `fields`.
    pub fn new(
        p: u64,
        modulus: &[BigUint],
        fits: fn(u64, u32) -> bool,
        fields: &'static str,
    ) -> Result<Self> {
        let unsupported = Err(AlgebraError::UnsupportedField(fields).into());
        if p > Self::MAX_SIZE {
            return unsupported;
        }
        let field = ExtensionField::new(PrimeField::<u32>::new(p)?, modulus)?;
        let degree = field.degree();
        if !fits(p, degree) {
            return unsupported;
        }
        let (size, layout) =
            (p.pow(degree), Spread { p: p as u32, degree, reciprocal: u64::MAX / p + 1 });
        let primes = factorise(size - 1);
        let is_primitive = |a: &Vec<u32>| {
            primes.iter().all(|&(r, _)| field.power(a, &((size - 1) / r).into()) != field.one())
        };
        let mut candidates = (p..size).chain(1..p).map(|code| field.decode_word(code));
        let generator = candidates.find(is_primitive).unwrap_or_else(|| field.one());

        // The product by the generator is additive, so two short tables give it.
        let split =
            size.isqrt().next_multiple_of(if degree == 1 { 1 } else { p.pow(degree.div_ceil(2)) });
        let image = |code| layout.pack(&field.multiply(&field.decode_word(code), &generator));
        let low: Vec<u64> = (0..split).map(image).collect();
        let high: Vec<u64> = (0..size).step_by(split as usize).map(image).collect();
        let next = |&(code, _): &(u32, u64)| {
            let (above, below) = (code / split as u32, code % split as u32);
            Some(layout.reduce(high[above as usize] + low[below as usize]))
        };
        let powers = std::iter::successors(Some((1, 1)), next).take(size as usize - 1);
        let (codes, spread): (Vec<u32>, Vec<u64>) = powers.unzip();
        let mut logarithms = vec![0; size as usize];
        (0..).zip(&codes).for_each(|(i, &code)| logarithms[code as usize] = i);
        Ok(Self { layout, codes, spread, logarithms })
    }
}
