//! Products x₁^e₁ ⋯ xₙ^eₙ of a fixed list of elements, with exponents below a prime.
//!
//! The exponents are written as one string of digits, which is cut into short *runs*. The products for
//! each run are cached as they are used, so a whole product takes one multiplication for each run. Under
//! a small prime a digit is a whole exponent. Under a large one it is a few bits of an exponent.

use std::sync::OnceLock;

use super::{Ambient, Backend, Element};
use crate::black_box::long_power;
use crate::{FieldBackend, GroupBackend};

/// For elements up to each size, the most products that are cached: for a run of several elements, and
/// for a run of one. Larger elements get smaller tables, or none, to bound the memory. A full table
/// then holds at most 2¹⁸ entries of matrices.
const TABLES: [(usize, [u64; 2]); 2] = [(32 * 32, [64, 256]), (100 * 100, [9, 16])];

/// The most bytes of entries that are cached for one element under a large prime. It is about what the
/// [`TABLES`] allow under a small one.
const MOST_BYTES: usize = 1 << 18;
/// The most bits in a digit of a long exponent. A fifth would save a fifth of the products, and nearly
/// double the tables.
const WIDEST_DIGIT: u32 = 4;

/// A list of elements, with tables for products of their powers.
pub(super) struct Basis<G: Backend> {
    pub elements: Vec<Element<G>>,
    radix: u64,
    /// The digits in an exponent.
    places: u32,
    /// The digits in a run, or 0 if nothing is kept. It is 1 if an exponent has several.
    run: usize,
    /// For each element x, its powers to the radix, to the square of that, and so on.
    higher: Vec<Element<G>>,
    /// For each run, its products by the number that its digits spell.
    tables: Vec<Box<[OnceLock<Element<G>>]>>,
}

impl<G: Backend> Basis<G> {
    /// The empty list, for exponents in the prime field of `field`.
    pub fn new(field: &impl FieldBackend, element_size: usize) -> Self {
        let prime = u64::try_from(field.characteristic()).ok();
        let (radix, places, run) = prime.and_then(|p| digits(p, element_size)).unwrap_or_default();
        Self { elements: Vec::new(), radix, places, run, higher: Vec::new(), tables: Vec::new() }
    }

    pub fn push(&mut self, ambient: &Ambient<G>, x: Element<G>) {
        if self.run > 0 && self.elements.len().is_multiple_of(self.run) {
            let table = |_| (0..self.radix.pow(self.run as u32)).map(|_| OnceLock::new()).collect();
            self.tables.extend((0..self.places).map(table));
        }
        for place in 1..self.places {
            let lower = self.higher.last().filter(|_| place > 1).unwrap_or(&x);
            self.higher.push(ambient.power(lower, self.radix));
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
        let digits = Vec::from_iter(exponents.iter().take(self.elements.len()).flat_map(|e| {
            let exponent = field.encode_word(e);
            (0..self.places).map(move |place| exponent / self.radix.pow(place) % self.radix)
        }));
        for (run, digits) in digits.chunks(self.run).enumerate() {
            let code = digits.iter().rfold(0, |high, digit| high * self.radix + digit);
            if code > 0 {
                ambient.multiply_assign(g, self.product(ambient, run, code));
            }
        }
    }

    /// The element that a 1 in this place of the string stands for.
    fn unit(&self, digit: usize) -> &Element<G> {
        let (index, place) = (digit / self.places as usize, digit % self.places as usize);
        if place == 0 { &self.elements[index] } else { &self.higher[digit - index - 1] }
    }

    fn product(&self, ambient: &Ambient<G>, run: usize, code: u64) -> &Element<G> {
        let last = code.ilog(self.radix);
        let place = self.radix.pow(last);
        let left = match code % place {
            0 if code == place => return self.unit(run * self.run + last as usize),
            0 => code / place / 2 * place,
            earlier => earlier,
        };
        self.tables[run][code as usize].get_or_init(|| {
            let [a, b] = [left, code - left].map(|code| self.product(ambient, run, code));
            ambient.multiply(a, b)
        })
    }
}

/// The radix, the digits in an exponent and the digits in a run, unless no table fits.
fn digits(prime: u64, element_size: usize) -> Option<(u64, u32, usize)> {
    if let Some((_, [run, single])) = TABLES.iter().find(|(largest, _)| element_size <= *largest)
        && prime <= *single
    {
        return Some((prime, 1, run.ilog(prime).max(1) as usize));
    }
    let bits = (prime - 1).ilog2() + 1;
    let room = MOST_BYTES / element_size.max(1).saturating_mul(bits.div_ceil(8) as usize);
    let fits = |width: &u32| (bits.div_ceil(*width) * ((1 << width) - 1)) as usize <= room;
    let width = (1..=WIDEST_DIGIT.min(bits)).rev().find(fits)?;
    Some((1 << width, bits.div_ceil(width), 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_digits_can_spell_every_exponent() {
        for prime in [2, 3, 17, 101, 257, 65_521, u64::MAX - 58] {
            for (radix, places, run) in
                [1, 900, 10_000, 30_000].into_iter().filter_map(|size| digits(prime, size))
            {
                assert!(u128::from(radix).pow(places) >= prime.into() && (places == 1 || run == 1));
            }
        }
    }
}
