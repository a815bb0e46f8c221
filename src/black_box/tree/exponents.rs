//! Products x₁^e₁ ⋯ xₙ^eₙ of a fixed list of elements, with exponents below a prime.
//!
//! The list is cut into short *runs*, and the products of each run are cached as they are used. A whole
//! product then takes one multiplication for each run.

use std::sync::OnceLock;

use super::{Ambient, Backend, Element};
use crate::black_box::long_power;
use crate::{FieldBackend, GroupBackend};

/// For elements up to each size, the most products that are cached: for a run of several elements, and
/// for a run of one. Larger elements get smaller tables, or none, to bound the memory. A full table
/// then holds at most 2¹⁸ entries of matrices.
const TABLES: [(usize, [u64; 2]); 2] = [(32 * 32, [64, 256]), (100 * 100, [9, 16])];

/// A list of elements. The products of each short run of them are kept once they have been used.
pub(super) struct Basis<G: Backend> {
    pub elements: Vec<Element<G>>,
    prime: u64,
    /// The length of a run, or 0 if nothing is kept.
    run: usize,
    /// For each run, its products by their exponents, read as digits.
    tables: Vec<Box<[OnceLock<Element<G>>]>>,
}

impl<G: Backend> Basis<G> {
    /// The empty list, for exponents in the prime field of `field`.
    pub fn new(field: &impl FieldBackend, element_size: usize) -> Self {
        let prime = u64::try_from(field.characteristic()).unwrap_or(u64::MAX);
        let sizes = TABLES.iter().find(|(largest, _)| element_size <= *largest);
        let run =
            sizes.map_or(0, |(_, [run, single])| run.ilog(prime).max((prime <= *single).into()));
        Self { elements: Vec::new(), prime, run: run as usize, tables: Vec::new() }
    }

    pub fn push(&mut self, x: Element<G>) {
        if self.run > 0 && self.elements.len().is_multiple_of(self.run) {
            self.tables
                .push((0..self.prime.pow(self.run as u32)).map(|_| OnceLock::new()).collect());
        }
        self.elements.push(x);
    }

    /// Multiplies g by the product with these exponents. Any past the end of the list are 0.
    pub fn append<F: FieldBackend>(
        &self,
        ambient: &Ambient<G>,
        g: &mut Element<G>,
        (field, exponents): (&F, &[F::Element]),
    ) {
        if self.run == 0 {
            for (x, e) in self.elements.iter().zip(exponents).filter(|(_, e)| !field.is_zero(e)) {
                ambient.multiply_assign(g, &long_power(ambient, x, &field.encode(e)));
            }
            return;
        }
        for (run, digits) in exponents.chunks(self.run).enumerate().take(self.tables.len()) {
            let code = digits.iter().rfold(0, |high, e| high * self.prime + field.encode_word(e));
            if code > 0 {
                ambient.multiply_assign(g, self.product(ambient, run, code));
            }
        }
    }

    fn product(&self, ambient: &Ambient<G>, run: usize, code: u64) -> &Element<G> {
        let last = code.ilog(self.prime);
        let place = self.prime.pow(last);
        let left = match code % place {
            0 if code == place => return &self.elements[run * self.run + last as usize],
            0 => code / place / 2 * place,
            earlier => earlier,
        };
        self.tables[run][code as usize].get_or_init(|| {
            let [a, b] = [left, code - left].map(|code| self.product(ambient, run, code));
            ambient.multiply(a, b)
        })
    }
}
