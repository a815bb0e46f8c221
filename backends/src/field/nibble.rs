use std::fmt;
use std::sync::Arc;

use groupsift::{FieldBackend, Result};
use num_bigint::BigUint;

use super::logarithms::Logarithms;
use super::{by_rows, low_word};
use crate::kernels::algebra::{ByteMap, ByteMaps, DigitPlanes, DigitTables, Machine};

/// A field whose digits can be shared between the two nibbles of a byte: GF(2^k) up to 256, the
/// primes up to 13, their squares, 27 and 81. Its kernels multiply by byte shuffles, or by GFNI.
///
/// An element is its code, except that in odd characteristic the digits that do not fit the low
/// nibble move up to the high one.
#[derive(Clone)]
pub struct NibbleField(Arc<Tables>);

/// Tables are indexed by elements, and are 0 where a byte is no element.
struct Tables {
    p: u8,
    degree: u32,
    /// The codes below this fit the low nibble.
    split: u8,
    elements: [u8; 256],
    negatives: [u8; 256],
    inverses: [u8; 256],
    sums: Vec<[u8; 256]>,
    products: Vec<[u8; 256]>,
    kernel: Kernel,
    machine: Machine,
}

enum Kernel {
    Even(Box<[ByteMap; 256]>),
    Odd(DigitTables),
}

impl NibbleField {
    /// Whether this backend takes GF(p^`degree`).
    pub fn fits(p: u64, degree: u32) -> bool {
        (2..16).contains(&p) && (1..=2 * 16u64.ilog(p)).contains(&degree)
    }

    /// Adjoins to GF(p) a root z of `modulus`, which is given constant first and must be
    /// irreducible. For GF(p) itself, any linear modulus serves.
    ///
    /// # Errors
    /// Unless p is prime, the modulus irreducible, and the field [fits](Self::fits).
    pub fn new(p: u64, modulus: &[BigUint]) -> Result<Self> {
        const FIELDS: &str =
            "GF(q) for q up to 256 in characteristic at most 13, but not 125 or 243";
        let Logarithms { layout, codes, spread, logarithms } =
            Logarithms::new(p, modulus, Self::fits, FIELDS)?;
        let (p, degree, units) = (layout.p, layout.degree, codes.len());
        let split = p.pow(16u32.ilog(p));
        let element = |code: u32| (code / split * 16 + code % split) as u8;
        let powers: Vec<usize> = codes.iter().map(|&code| element(code).into()).collect();

        let rows = usize::from(element(units as u32)) + 1;
        let (mut sums, mut products) = (vec![[0; 256]; rows], vec![[0; 256]; rows]);
        let (mut negatives, mut inverses) = ([0; 256], [0; 256]);
        let successors: Vec<u32> = spread.iter().map(|power| layout.reduce(power + 1).0).collect();
        let twice = [&powers[..], &powers[..]].concat();
        for (i, &a) in powers.iter().enumerate() {
            (sums[a][0], sums[0][a], inverses[a]) = (a as u8, a as u8, twice[units - i] as u8);
            for (j, &successor) in successors.iter().enumerate() {
                // With b = g^j: a + ab = a(1 + b).
                let product = twice[i + j];
                products[a][powers[j]] = product as u8;
                match successor {
                    0 => negatives[a] = product as u8,
                    _ => {
                        sums[a][product] = twice[i + logarithms[successor as usize] as usize] as u8
                    }
                }
            }
        }

        let product =
            |c: u8, x: u8| products.get(usize::from(c)).map_or(0, |row| row[usize::from(x)]);
        let kernel = if p == 2 {
            Kernel::Even(Box::new(std::array::from_fn(|c| ByteMap::new(|x| product(c as u8, x)))))
        } else {
            let places: Vec<u8> = (0..degree).map(|k| element(p.pow(k))).collect();
            let digit = |c, x, k: usize| {
                let nibble = if places[k] < 16 { product(c, x) & 15 } else { product(c, x) };
                nibble / places[k] % p as u8
            };
            Kernel::Odd(DigitTables::new(p as u8, &places, if rows > 16 { 2 } else { 1 }, digit))
        };
        Ok(Self(Arc::new(Tables {
            p: p as u8,
            degree,
            split: split as u8,
            elements: std::array::from_fn(
                |code| if code <= units { element(code as u32) } else { 0 },
            ),
            negatives,
            inverses,
            sums,
            products,
            kernel,
            machine: Machine::active(),
        })))
    }

    #[cfg(test)]
    pub(crate) fn on(mut self, machine: Machine) -> Self {
        Arc::get_mut(&mut self.0).expect("a new field is not shared").machine = machine;
        self
    }
}

impl fmt::Debug for NibbleField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "NibbleField({}^{})", self.0.p, self.0.degree)
    }
}

impl FieldBackend for NibbleField {
    type Element = u8;

    /// This is 2 KiB of coefficients, as for the prime fields with vector kernels.
    const KARATSUBA_THRESHOLD: usize = 2048;

    super::lend_threads!();

    fn characteristic(&self) -> BigUint {
        self.0.p.into()
    }

    fn degree(&self) -> u32 {
        self.0.degree
    }

    fn decode(&self, code: &BigUint) -> u8 {
        self.decode_word(low_word(code))
    }

    fn encode(&self, a: &u8) -> BigUint {
        self.encode_word(a).into()
    }

    #[inline]
    fn decode_word(&self, code: u64) -> u8 {
        self.0.elements[usize::from(code as u8)]
    }

    #[inline]
    fn encode_word(&self, a: &u8) -> u64 {
        ((a >> 4) * self.0.split + (a & 15)).into()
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
        self.0.sums[usize::from(*a)][usize::from(*b)]
    }

    #[inline]
    fn negate(&self, a: &u8) -> u8 {
        self.0.negatives[usize::from(*a)]
    }

    #[inline]
    fn multiply(&self, a: &u8, b: &u8) -> u8 {
        self.0.products[usize::from(*a)][usize::from(*b)]
    }

    #[inline]
    fn invert(&self, a: &u8) -> u8 {
        self.0.inverses[usize::from(*a)]
    }

    fn scale(&self, row: &mut [u8], factor: &u8) {
        by_rows::scale(self, row, factor);
    }

    fn add_combination(&self, sum: &mut [u8], c: &[u8], rows: &[u8], stride: usize) {
        let Tables { p, degree, machine, .. } = *self.0;
        match (&self.0.kernel, degree) {
            (Kernel::Even(maps), _) => machine.combine(ByteMaps(maps), sum, c, rows, stride),
            (Kernel::Odd(t), 1) => machine.combine(DigitPlanes::<1, 1>(t), sum, c, rows, stride),
            (Kernel::Odd(t), 2) if p == 3 => {
                machine.combine(DigitPlanes::<2, 1>(t), sum, c, rows, stride);
            }
            (Kernel::Odd(t), 2) => machine.combine(DigitPlanes::<2, 2>(t), sum, c, rows, stride),
            (Kernel::Odd(t), 3) => machine.combine(DigitPlanes::<3, 2>(t), sum, c, rows, stride),
            (Kernel::Odd(t), _) => machine.combine(DigitPlanes::<4, 2>(t), sum, c, rows, stride),
        }
    }

    fn add_convolution(&self, sum: &mut [u8], a: &[u8], b: &[u8], skip: usize) {
        by_rows::add_convolution(self, sum, (a, b), skip);
    }
}
