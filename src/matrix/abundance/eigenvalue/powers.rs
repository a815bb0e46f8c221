//! Norms and long powers of a root, with Frobenius maps in place of squarings.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::{Eigenvalue, Residue};
use crate::{Context, FieldBackend, Result};

/// How many bits of each digit of the exponent are handled in one pass. The table of powers has 2 to
/// this many entries. Over a large field, a window of w bits takes about 2^w + b/w products for an
/// exponent of b bits, which is least at w = 7 when b is a few thousand.
const WINDOW: u64 = 7;
/// The least number of bits in an exponent that repays building that table. Repeated squaring takes at
/// least a product for each bit, so here it costs twice as much as the largest table.
const LONG_EXPONENT: u64 = 256;

/// About how many Frobenius maps cost as much as a product. A map is one pass over a matrix, while a
/// product is a convolution and then a reduction.
const MAPS_PER_PRODUCT: usize = 3;

impl<F: FieldBackend> Eigenvalue<'_, F> {
    pub(super) fn product_of_norms(
        &mut self,
        e: usize,
        shifts: &[usize],
        context: &Context,
    ) -> Result<Residue<F>> {
        let mut product = None;
        for &shift in shifts {
            let norm = self.norm(e, shift, context)?;
            product = Some(self.times(product, norm));
        }
        Ok(product.unwrap_or_else(|| self.frobenius.residues.ring().one()))
    }

    /// The norm of ζ^(q^shift) to GF(q^e).
    pub(super) fn norm(&mut self, e: usize, shift: usize, context: &Context) -> Result<Residue<F>> {
        let level = e.lcm(&self.delta);
        if level != e {
            let shifts: Vec<usize> = (shift..shift + level).step_by(e).collect();
            return self.product_of_norms(level, &shifts, context);
        }
        let (step, modulus) = (e / self.delta, self.frobenius.residues.modulus());
        let (ring, count) = (self.frobenius.residues.ring(), modulus.degree() / step);
        let norm = if step == 1 {
            let constant = &modulus.coefficients()[0];
            ring.polynomial(vec![if count.is_odd() {
                ring.field().negate(constant)
            } else {
                constant.clone()
            }])
        } else {
            self.progression(shift / self.delta % step, step, count, context)?
        };
        if shift.is_multiple_of(self.delta) {
            Ok(norm)
        } else {
            self.shift(&norm, shift % self.delta, context)
        }
    }

    /// The product of `count` conjugates, whose numbers start at `first` and go up by `step`.
    ///
    /// It multiplies only the first of each run of them, and Horner's rule spreads that product over
    /// the runs.
    fn progression(
        &mut self,
        first: usize,
        step: usize,
        count: usize,
        context: &Context,
    ) -> Result<Residue<F>> {
        let run = (MAPS_PER_PRODUCT * count / (MAPS_PER_PRODUCT + step)).isqrt().max(1);
        let (spare, number) = (count % run, |j: usize| first + j * step);
        let heads = self.product_of_conjugates((spare..count).step_by(run).map(number), context)?;
        let heads = heads.unwrap_or_default();
        let mut product = heads.clone();
        for _ in 1..run {
            let moved = self.shift(&product, step * self.delta, context)?;
            product = self.frobenius.residues.multiply(&moved, &heads);
        }
        let spares = self.product_of_conjugates((0..spare).map(number), context)?;
        Ok(self.times(spares, product))
    }

    fn product_of_conjugates(
        &mut self,
        numbers: impl Iterator<Item = usize>,
        context: &Context,
    ) -> Result<Option<Residue<F>>> {
        let mut product = None;
        for wanted in numbers {
            let known = wanted.min(self.conjugates.len() - 1);
            let unreduced = std::mem::take(&mut self.conjugates[known]);
            self.conjugates[known] = self.frobenius.residues.reduce(unreduced);
            for i in known..wanted {
                context.checkpoint("conjugates", i as u64, None)?;
                self.conjugates.push(self.frobenius.apply(&self.conjugates[i]));
            }
            product = Some(self.times(product, self.conjugates[wanted].clone()));
        }
        Ok(product)
    }

    fn times(&self, product: Option<Residue<F>>, a: Residue<F>) -> Residue<F> {
        match product {
            Some(product) => self.frobenius.residues.multiply(&product, &a),
            None => a,
        }
    }

    /// Returns a^(q^s).
    pub(super) fn shift(&self, a: &Residue<F>, s: usize, context: &Context) -> Result<Residue<F>> {
        let mut image = match s % self.delta {
            0 => a.clone(),
            rest => self.frobenius.residues.power(a, &self.q.pow(rest as u32)),
        };
        for done in 0..s / self.delta {
            context.checkpoint("conjugates", done as u64, None)?;
            image = self.frobenius.apply(&image);
        }
        Ok(image)
    }

    /// A long power, by Horner's rule on the digits of the exponent in base q^δ, so that Frobenius
    /// maps replace the squarings. Each pass takes a window of bits from every digit.
    pub(super) fn power(
        &self,
        a: &Residue<F>,
        exponent: &BigUint,
        context: &Context,
    ) -> Result<Residue<F>> {
        let residues = &self.frobenius.residues;
        let (ring, radix) = (residues.ring(), residues.ring().field().size());
        if exponent.bits() < LONG_EXPONENT.max(2 * radix.bits()) {
            return Ok(residues.power(a, exponent));
        }
        let (mut digits, mut rest) = (Vec::new(), exponent.clone());
        while !rest.is_zero() {
            let digit;
            (rest, digit) = rest.div_rem(&radix);
            digits.push(digit);
        }
        let powers = std::iter::successors(Some(ring.one()), |b| Some(residues.multiply(b, a)));
        let table: Vec<_> = powers.take(1 << WINDOW.min(radix.bits())).collect();
        let mut result = ring.one();
        for low in (0..radix.bits().div_ceil(WINDOW)).rev().map(|pass| pass * WINDOW) {
            let mut pass = ring.one();
            for (done, digit) in digits.iter().rev().enumerate() {
                context.checkpoint("powering", done as u64, Some(digits.len() as u64))?;
                let window: usize = (0..WINDOW).map(|i| usize::from(digit.bit(low + i)) << i).sum();
                pass = residues.multiply(&self.frobenius.apply(&pass), &table[window]);
            }
            result =
                residues.multiply(&residues.power(&result, &(BigUint::one() << WINDOW)), &pass);
        }
        Ok(result)
    }
}
