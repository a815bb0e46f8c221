//! Distinct-degree factoring: x^(q^k) − x is the product of the irreducibles of degree dividing k.

use super::{Frobenius, Over, PolynomialRing, Residues};
use crate::{Context, FieldBackend, Result};

/// The least and the greatest number of degrees that share one gcd. A longer batch saves gcds, but may
/// run further past the last factor.
const DEGREES_PER_GCD: (usize, usize) = (16, 96);
/// The least number of degrees in a batch when any factor would end the search. It is small because
/// most polynomials have a factor of very low degree.
const EAGER_BATCH: usize = 3;

/// A product of distinct monic irreducibles of one degree.
pub(crate) struct Layer<F: FieldBackend> {
    pub degree: usize,
    pub product: Over<F>,
}

/// Takes the irreducible factors out of a polynomial, in ascending order of degree.
pub(crate) struct Sieve<'a, F: FieldBackend> {
    pub frobenius: Frobenius<'a, F>,
    /// x^(q^k), for each k from 0 to the last degree that has been searched.
    pub iterates: Vec<Over<F>>,
    /// What is left. It has no factor of a degree that has been searched.
    rest: Over<F>,
}

impl<'a, F: FieldBackend> Sieve<'a, F> {
    /// Starts on a polynomial that is not constant.
    pub fn new(ring: PolynomialRing<'a, F>, f: &Over<F>, context: &Context) -> Result<Self> {
        let residues = Residues::new(ring, f)?;
        let mut iterates = Vec::with_capacity(f.degree());
        iterates.push(residues.reduce(ring.variable()));
        let rest = residues.modulus().clone();
        Ok(Self { frobenius: Frobenius::new(residues, context)?, iterates, rest })
    }

    /// Returns the factors of degree at least `least_degree`, in layers; a repeated factor lies in
    /// as many layers as its multiplicity. It stops as soon as they cannot have a total degree of
    /// `least_total`, and then returns only some of them.
    pub fn layers(
        &mut self,
        least_degree: usize,
        least_total: usize,
        context: &Context,
    ) -> Result<Vec<Layer<F>>> {
        let mut layers: Vec<Layer<F>> = Vec::new();
        let mut total = 0;
        let least_batch =
            if least_total == self.rest.degree() { EAGER_BATCH } else { DEGREES_PER_GCD.0 };
        while self.rest.degree() > 0 && total + self.rest.degree() >= least_total {
            let (first, left) = (self.iterates.len(), self.rest.degree());
            if left < 2 * first {
                layers.push(Layer { degree: left, product: std::mem::take(&mut self.rest) });
                break;
            }
            let last =
                (first - 1 + (first / 2).clamp(least_batch, DEGREES_PER_GCD.1)).min(left / 2);
            let parts = self.take_out(last, context)?;
            if last >= least_degree {
                self.separate(&parts, first, &mut layers);
                layers.retain(|layer| layer.degree >= least_degree);
                total = layers.iter().map(|layer| layer.product.degree()).sum();
            }
        }
        layers.retain(|layer| layer.degree >= least_degree);
        Ok(layers)
    }

    /// x^(q^k) − x.
    fn difference(&self, k: usize) -> Over<F> {
        let ring = self.frobenius.residues.ring();
        let mut coefficients = ring.padded(&self.iterates[k].0, self.iterates[k].0.len().max(2));
        coefficients[1] = ring.field.subtract(&coefficients[1], &ring.field.one());
        ring.polynomial(coefficients)
    }

    /// Removes all factors of degree up to `last`, and returns divisors whose product they are.
    fn take_out(&mut self, last: usize, context: &Context) -> Result<Vec<Over<F>>> {
        let residues = &self.frobenius.residues;
        let mut product = None;
        for degree in self.iterates.len()..=last {
            context.checkpoint("factoring", degree as u64, Some(self.rest.degree() as u64 / 2))?;
            self.iterates.push(self.frobenius.apply(&self.iterates[degree - 1]));
            // A factor of degree k also divides x^(q^2k) − x, so only the upper half of the degrees is
            // needed.
            if 2 * degree > last {
                product = Some(match product {
                    Some(product) => residues.multiply(&product, &self.difference(degree)),
                    None => self.difference(degree),
                });
            }
        }
        let (ring, mut parts) = (residues.ring(), Vec::new());
        let mut common = ring.gcd(&self.rest, &product.unwrap_or_default());
        while common.degree() > 0 {
            context.checkpoint("factoring", last as u64, None)?;
            self.rest = ring.exact_quotient(&self.rest, &common);
            // Once a factor repeats, squares take out a high multiplicity in few steps.
            let repeated = match parts.is_empty() {
                true => ring.gcd(&self.rest, &common),
                false => ring.gcd(&self.rest, &ring.multiply(&common, &common)),
            };
            parts.push(std::mem::replace(&mut common, repeated));
        }
        Ok(parts)
    }

    /// Splits what the latest batch of degrees, from `first` on, took out into layers.
    fn separate(&self, parts: &[Over<F>], first: usize, layers: &mut Vec<Layer<F>>) {
        let ring = self.frobenius.residues.ring();
        let mut part = parts.iter().fold(ring.one(), |product, part| ring.multiply(&product, part));
        for degree in first..self.iterates.len() {
            if part.degree() < 2 * degree {
                break;
            }
            let mut product = ring.gcd(&part, &self.difference(degree));
            while product.degree() > 0 {
                let times = ring.remove_powers(&mut part, &product);
                layers.extend((0..times).map(|_| Layer { degree, product: product.clone() }));
                product = ring.gcd(&part, &product);
            }
        }
        if part.degree() > 0 {
            layers.push(Layer { degree: part.degree(), product: part });
        }
    }
}

impl<F: FieldBackend> PolynomialRing<'_, F> {
    /// Returns the degrees of the irreducible factors of f in ascending order, with repeats. It makes
    /// no random choice, and takes O(n³ + n² log q) field operations.
    ///
    /// # Errors
    /// If the observer stops it.
    pub fn factor_degrees(self, f: &Over<F>, context: &mut Context) -> Result<Vec<usize>> {
        if f.degree() == 0 {
            return Ok(Vec::new());
        }
        let layers = Sieve::new(self, f, context)?.layers(1, 0, context)?;
        let repeat = |layer: Layer<F>| vec![layer.degree; layer.product.degree() / layer.degree];
        Ok(layers.into_iter().flat_map(repeat).collect())
    }

    /// Whether f is irreducible. It stops at the first factor.
    ///
    /// # Errors
    /// If the observer stops it.
    pub fn is_irreducible(self, f: &Over<F>, context: &mut Context) -> Result<bool> {
        let n = f.degree();
        Ok(n > 0 && !Sieve::new(self, f, context)?.layers(n, n, context)?.is_empty())
    }
}
