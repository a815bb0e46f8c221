use std::fmt;
use std::sync::Arc;

use groupsift::{FieldBackend, Result};
use num_bigint::BigUint;

use super::logarithms::{Logarithms, Spread};
use super::{by_rows, low_word};

/// The element 0. Two logarithms never add up to it, and twice it does not overflow.
const ZERO: u32 = 1 << 30;
/// Columns that are summed at once. Their totals take at most 512 bytes of the stack.
const STRIP: usize = 64;
/// Fewer rows than this do not repay the way back from a sum of digits.
const FEW_ROWS: usize = 4;

/// A field of at most 2^20 elements, by tables. An element is its logarithm; sums of two go through
/// Zech's logarithms, and long sums add up the digits of their terms.
#[derive(Clone)]
pub struct ZechField {
    units: u32,
    layout: Spread,
    tables: Arc<Tables>,
}

struct Tables {
    codes: Vec<u32>,
    logarithms: Vec<u32>,
    /// The logarithm of 1 + g^i.
    successors: Vec<u32>,
    /// The digits of g^i, and then of 0. In characteristic 2 they are its code, and add by xor.
    digits: Vec<u64>,
}

impl ZechField {
    /// Whether this backend takes GF(p^`degree`).
    pub fn fits(p: u64, degree: u32) -> bool {
        p.checked_pow(degree).is_some_and(|size| size <= Logarithms::MAX_SIZE)
    }

    /// Adjoins to GF(p) a root z of `modulus`, which is given constant first and must be
    /// irreducible. For GF(p) itself, any linear modulus serves.
    ///
    /// # Errors
    /// Unless p is prime, the modulus irreducible, and the field [fits](Self::fits).
    pub fn new(p: u64, modulus: &[BigUint]) -> Result<Self> {
        let Logarithms { layout, codes, spread, mut logarithms } =
            Logarithms::new(p, modulus, Self::fits, "GF(q) for q up to 2^20")?;
        logarithms[0] = ZERO;
        let successor =
            |&code: &u32| code + 1 - if (code + 1) % layout.p == 0 { layout.p } else { 0 };
        let successors = codes.iter().map(|code| logarithms[successor(code) as usize]).collect();
        let mut digits =
            if p == 2 { codes.iter().map(|&code| code.into()).collect() } else { spread };
        digits.push(0);
        let units = codes.len() as u32;
        Ok(Self {
            units,
            layout,
            tables: Arc::new(Tables { codes, logarithms, successors, digits }),
        })
    }

    /// The sum of two logarithms, reduced; or `units` if either is that of 0.
    #[inline]
    fn index_of_product(&self, a: u32, b: u32) -> u32 {
        (a + b).min((a + b).wrapping_sub(self.units)).min(self.units)
    }

    fn add_digits(
        &self,
        totals: &mut [u64],
        (c, row): (u32, &[u32]),
        add: impl Fn(u64, u64) -> u64,
    ) {
        let digits = &self.tables.digits[..=self.units as usize];
        for (total, &x) in totals.iter_mut().zip(row) {
            *total = add(*total, digits[self.index_of_product(c, x) as usize]);
        }
    }
}

impl fmt::Debug for ZechField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ZechField({}^{})", self.layout.p, self.layout.degree)
    }
}

impl FieldBackend for ZechField {
    type Element = u32;

    /// It is twice the default, since a sum of logarithms costs more than their product.
    const KARATSUBA_THRESHOLD: usize = 96;

    super::lend_threads!();

    fn characteristic(&self) -> BigUint {
        self.layout.p.into()
    }

    fn degree(&self) -> u32 {
        self.layout.degree
    }

    fn decode(&self, code: &BigUint) -> u32 {
        self.decode_word(low_word(code))
    }

    fn encode(&self, a: &u32) -> BigUint {
        self.encode_word(a).into()
    }

    #[inline]
    fn decode_word(&self, code: u64) -> u32 {
        self.tables.logarithms[code as usize]
    }

    #[inline]
    fn encode_word(&self, a: &u32) -> u64 {
        self.tables.codes.get(*a as usize).map_or(0, |&code| code.into())
    }

    #[inline]
    fn zero(&self) -> u32 {
        ZERO
    }

    #[inline]
    fn one(&self) -> u32 {
        0
    }

    #[inline]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        let (low, high) = (*a.min(b), *a.max(b));
        if high == ZERO {
            low
        } else {
            self.multiply(&low, &self.tables.successors[(high - low) as usize])
        }
    }

    #[inline]
    fn negate(&self, a: &u32) -> u32 {
        if self.layout.p == 2 { *a } else { self.multiply(a, &(self.units / 2)) }
    }

    #[inline]
    fn multiply(&self, a: &u32, b: &u32) -> u32 {
        let index = self.index_of_product(*a, *b);
        if index == self.units { ZERO } else { index }
    }

    #[inline]
    fn invert(&self, a: &u32) -> u32 {
        if *a == ZERO || *a == 0 { *a } else { self.units - a }
    }

    fn add_combination(&self, sum: &mut [u32], coefficients: &[u32], rows: &[u32], stride: usize) {
        let terms = || coefficients.iter().copied().enumerate().filter(|&(_, c)| c != ZERO);
        if coefficients.len() < FEW_ROWS {
            for (i, c) in terms() {
                let row = &rows[i * stride..][..sum.len()];
                sum.iter_mut().zip(row).for_each(|(a, x)| *a = self.add(a, &self.multiply(&c, x)));
            }
            return;
        }
        let (is_even, capacity) = (self.layout.p == 2, self.layout.capacity());
        for (strip, sum) in sum.chunks_mut(STRIP).enumerate() {
            let (totals, mut held) = (&mut [0; STRIP][..sum.len()], 1);
            self.add_digits(totals, (self.one(), sum), |_, digits| digits);
            for (i, c) in terms() {
                let row = &rows[i * stride + strip * STRIP..][..sum.len()];
                if is_even {
                    self.add_digits(totals, (c, row), |a, b| a ^ b);
                    continue;
                }
                if held == capacity {
                    totals.iter_mut().for_each(|total| *total = self.layout.reduce(*total).1);
                    held = 1;
                }
                self.add_digits(totals, (c, row), |a, b| a + b);
                held += 1;
            }
            for (entry, &mut total) in sum.iter_mut().zip(totals) {
                *entry = self.decode_word(if is_even {
                    total
                } else {
                    self.layout.reduce(total).0.into()
                });
            }
        }
    }

    fn add_convolution(&self, sum: &mut [u32], a: &[u32], b: &[u32], skip: usize) {
        by_rows::add_convolution(self, sum, (a, b), skip);
    }
}
