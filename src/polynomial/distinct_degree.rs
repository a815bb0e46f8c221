//! Distinct-degree factoring: x^(q^k) − x is the product of the irreducibles of degree dividing k.

use super::{Frobenius, Over, PolynomialRing, Residues};
use crate::{Context, FieldBackend, Result};

/// The least and the greatest number of degrees that share one gcd.
const BATCH: (usize, usize) = (4, 128);

/// A product of distinct monic irreducibles of one degree.
pub(crate) struct Layer<F: FieldBackend> {
    pub degree: usize,
    pub product: Over<F>,
}

/// Takes the irreducible factors out of a polynomial, in ascending order of degree.
pub(crate) struct Sieve<'a, F: FieldBackend> {
    pub frobenius: Frobenius<'a, F>,
    /// What is left. It has no factor of degree up to `searched`.
    rest: Over<F>,
    searched: usize,
    /// x^(q^searched)
    iterate: Over<F>,
}

impl<'a, F: FieldBackend> Sieve<'a, F> {
    /// Starts on a polynomial that is not constant.
    pub fn new(ring: PolynomialRing<'a, F>, f: &Over<F>, context: &Context) -> Result<Self> {
        let residues = Residues::new(ring, f)?;
        let (rest, iterate) = (residues.modulus().clone(), residues.reduce(ring.variable()));
        Ok(Self { frobenius: Frobenius::new(residues, context)?, rest, searched: 0, iterate })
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
        while self.rest.degree() > 0 && total + self.rest.degree() >= least_total {
            let (first, left) = (self.searched + 1, self.rest.degree());
            if left < 2 * first {
                layers.push(Layer { degree: left, product: std::mem::take(&mut self.rest) });
                break;
            }
            let last = (self.searched + (first / 2).clamp(BATCH.0, BATCH.1)).min(left / 2);
            let (differences, part) = self.take_out(last, context)?;
            if last >= least_degree {
                self.separate(part, first, &differences, &mut layers);
                layers.retain(|layer| layer.degree >= least_degree);
                total = layers.iter().map(|layer| layer.product.degree()).sum();
            }
        }
        layers.retain(|layer| layer.degree >= least_degree);
        Ok(layers)
    }

    /// Removes all factors of degree up to `last`. Returns x^(q^k) − x for each new k, and the
    /// product of what was removed.
    fn take_out(&mut self, last: usize, context: &Context) -> Result<(Vec<Over<F>>, Over<F>)> {
        let residues = &self.frobenius.residues;
        let (ring, x) = (residues.ring(), residues.ring().variable());
        let mut differences = Vec::with_capacity(last - self.searched);
        let mut product = None;
        for degree in self.searched + 1..=last {
            context.checkpoint("factoring", degree as u64, Some(self.rest.degree() as u64 / 2))?;
            self.iterate = self.frobenius.apply(&self.iterate);
            let difference = ring.subtract(&self.iterate, &x);
            // Twice a degree catches the same factors.
            if 2 * degree > last {
                product = Some(match product {
                    Some(product) => residues.multiply(&product, &difference),
                    None => difference.clone(),
                });
            }
            differences.push(difference);
        }
        self.searched = last;

        let mut part = ring.one();
        let mut common = ring.gcd(&self.rest, &product.unwrap_or_default());
        while common.degree() > 0 {
            self.rest = ring.exact_quotient(&self.rest, &common);
            part = ring.multiply(&part, &common);
            common = ring.gcd(&self.rest, &common);
        }
        Ok((differences, part))
    }

    /// Splits `part`, whose factors have the degrees of one batch from `first` on, into layers.
    fn separate(
        &self,
        mut part: Over<F>,
        first: usize,
        differences: &[Over<F>],
        layers: &mut Vec<Layer<F>>,
    ) {
        let ring = self.frobenius.residues.ring();
        for (degree, difference) in (first..).zip(differences) {
            if part.degree() < 2 * degree {
                break;
            }
            let mut product = ring.gcd(&part, difference);
            while product.degree() > 0 {
                part = ring.exact_quotient(&part, &product);
                let repeated = ring.gcd(&part, &product);
                layers.push(Layer { degree, product: std::mem::replace(&mut product, repeated) });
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
    pub fn factor_degrees(self, f: &Over<F>, context: &mut Context) -> Result<Vec<usize>> {
        if f.degree() == 0 {
            return Ok(Vec::new());
        }
        let layers = Sieve::new(self, f, context)?.layers(1, 0, context)?;
        let repeat = |layer: Layer<F>| vec![layer.degree; layer.product.degree() / layer.degree];
        Ok(layers.into_iter().flat_map(repeat).collect())
    }

    /// Whether f is irreducible. It stops at the first factor.
    pub fn is_irreducible(self, f: &Over<F>, context: &mut Context) -> Result<bool> {
        let n = f.degree();
        Ok(n > 0 && !Sieve::new(self, f, context)?.layers(n, n, context)?.is_empty())
    }
}
