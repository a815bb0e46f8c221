//! Random elements of the algebra that the generators span.

use super::Module;
use crate::arithmetic::linear::Blocks;
use crate::arithmetic::polynomial::{Polynomial, PolynomialRing, Residues};
use crate::{Context, Entry, Error, FieldBackend, MatrixBackend, RandomSource, Result};

/// In this many first draws, only factors of low degree are sought. Later draws factor the whole
/// characteristic polynomial. A hasty draw is cheaper and usually succeeds, but some modules have only
/// factors of high degree.
const HASTY_DRAWS: usize = 5;

/// A recipe for an element of the algebra, which serves in any module with as many generators.
///
/// Terms are numbered from 0, and start with the generators. The last one is the element.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct AlgebraElement<E> {
    /// The terms after the generators.
    pub terms: Vec<Term<E>>,
}

/// One step of an [`AlgebraElement`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Term<E> {
    /// The product of two earlier terms.
    Product(usize, usize),
    /// The combination of all earlier terms with these coefficients.
    Combination(Vec<E>),
}

impl<E: Clone> Term<E> {
    fn value<M>(&self, matrices: &M, earlier: &[&M::Matrix]) -> Result<M::Matrix>
    where
        M: MatrixBackend<Field: FieldBackend<Element = E>>,
    {
        match self {
            &Self::Product(a, b) if a.max(b) < earlier.len() => {
                Ok(matrices.product(earlier[a], earlier[b]))
            }
            Self::Combination(coefficients) if coefficients.len() == earlier.len() => {
                let terms = coefficients.iter().cloned().zip(earlier.iter().copied());
                Ok(matrices.combination(&terms.collect::<Vec<_>>()))
            }
            _ => Err(Error::Precondition("the recipe is for another number of generators")),
        }
    }
}

impl<E: Clone> AlgebraElement<E> {
    /// Returns its matrix on `module`.
    ///
    /// # Errors
    /// If the recipe does not fit the number of generators.
    pub fn evaluate<M>(&self, module: &Module<M>) -> Result<M::Matrix>
    where
        M: MatrixBackend<Field: FieldBackend<Element = E>>,
    {
        let mut sampler = Sampler::new(module);
        self.terms.iter().try_for_each(|term| sampler.push(term.clone()))?;
        Ok(sampler.latest().clone())
    }
}

/// Draws elements from a list of terms that grows with each draw.
pub(super) struct Sampler<'m, 'a, M: MatrixBackend> {
    module: &'m Module<'a, M>,
    recipe: Vec<Term<Entry<M>>>,
    values: Vec<M::Matrix>,
}

/// An element θ of the algebra, with its characteristic polynomial.
#[derive(Clone)]
pub(super) struct Sample<M: MatrixBackend> {
    pub recipe: AlgebraElement<Entry<M>>,
    pub theta: M::Matrix,
    pub polynomial: Polynomial<Entry<M>>,
}

/// An irreducible factor of a polynomial, and what is left without its powers.
#[derive(Clone)]
pub(super) struct Factor<E> {
    pub irreducible: Polynomial<E>,
    pub multiplicity: usize,
    pub cofactor: Polynomial<E>,
}

impl<'m, 'a, M: MatrixBackend> Sampler<'m, 'a, M> {
    pub fn new(module: &'m Module<'a, M>) -> Self {
        Self { module, recipe: Vec::new(), values: Vec::new() }
    }

    pub fn draws(&self) -> usize {
        self.recipe.len() / 3
    }

    fn terms(&self) -> Vec<&M::Matrix> {
        self.module.generators.iter().chain(&self.values).collect()
    }

    fn latest(&self) -> &M::Matrix {
        self.values.last().unwrap_or(&self.module.generators[self.module.generators.len() - 1])
    }

    fn push(&mut self, term: Term<Entry<M>>) -> Result<()> {
        self.values.push(term.value(self.module.matrices, &self.terms())?);
        self.recipe.push(term);
        Ok(())
    }

    /// Draws an element whose coefficients are random ones, passed through `adjust`.
    pub fn draw(
        &mut self,
        adjust: &dyn Fn(Entry<M>) -> Entry<M>,
        context: &mut Context,
    ) -> Result<Sample<M>> {
        let matrices = self.module.matrices;
        context.checkpoint("drawing from the algebra", self.draws() as u64, None)?;
        // The last draw is random in the span of the terms, so a generator soon takes it out of that
        // span, even where long words vanish. The second product makes the words longer.
        let (count, random) = (self.terms().len(), context.random());
        self.push(Term::Product(count - 1, random.index(self.module.generators.len())))?;
        self.push(Term::Product(random.index(count + 1), count))?;
        let coefficients = matrices.field().random_elements(count + 2, random);
        self.push(Term::Combination(coefficients.into_iter().map(adjust).collect()))?;
        let (theta, recipe) =
            (self.latest().clone(), AlgebraElement { terms: self.recipe.clone() });
        let polynomial = matrices.characteristic_polynomial(&theta, context)?;
        Ok(Sample { recipe, theta, polynomial })
    }

    /// Some factors of the latest draw: the least that is not repeated, if one is found, comes last.
    pub fn factors(
        &self,
        sample: &Sample<M>,
        context: &mut Context,
    ) -> Result<Vec<Factor<Entry<M>>>> {
        let (field, c) = (self.module.matrices.field(), &sample.polynomial);
        let (ring, size, mut found) = (PolynomialRing::new(field), field.size(), Vec::new());
        let mut take = |factors: Vec<Polynomial<Entry<M>>>| {
            factors.into_iter().any(|irreducible| {
                if found.iter().all(|old: &Factor<_>| old.irreducible != irreducible) {
                    found.push(Factor::new(ring, c, irreducible));
                }
                found.last().is_some_and(|factor| factor.multiplicity == 1)
            })
        };
        if self.draws() > HASTY_DRAWS {
            take(ring.factor(c, context)?);
            return Ok(found);
        }
        let (residues, mut power) = (Residues::new(ring, c)?, ring.variable());
        for _ in 0..c.degree().min(2 + 2 * self.draws()) {
            power = residues.power(&power, &size);
            let common = ring.gcd(c, &ring.subtract(&power, &ring.variable()));
            if take(ring.factor(&common, context)?) {
                break;
            }
        }
        Ok(found)
    }

    /// A random combination of the terms so far.
    pub fn combination(&self, random: &mut dyn RandomSource) -> M::Matrix {
        let (matrices, terms) = (self.module.matrices, self.terms());
        let coefficients = matrices.field().random_elements(terms.len(), random);
        matrices.combination(&coefficients.into_iter().zip(terms).collect::<Vec<_>>())
    }
}

impl<E: Clone> Factor<E> {
    pub fn new<F: FieldBackend<Element = E>>(
        ring: PolynomialRing<F>,
        polynomial: &Polynomial<E>,
        irreducible: Polynomial<E>,
    ) -> Self {
        let (mut cofactor, mut multiplicity) = (polynomial.clone(), 0);
        while let (quotient, remainder) = ring.divide(&cofactor, &irreducible)
            && remainder.is_zero()
        {
            (cofactor, multiplicity) = (quotient, multiplicity + 1);
        }
        Self { irreducible, multiplicity, cofactor }
    }

    /// A random vector, not zero, that some power of the factor kills. The polynomial must be that
    /// of `theta`.
    pub fn primary_vector<M>(
        &self,
        matrices: &M,
        theta: &M::Matrix,
        context: &mut Context,
    ) -> Result<Vec<E>>
    where
        M: MatrixBackend<Field: FieldBackend<Element = E>>,
    {
        loop {
            context.checkpoint("seeking a null vector", 0, None)?;
            let seed = matrices.field().random_elements(matrices.shape(theta).0, context.random());
            let vector = matrices.apply_polynomial(&seed, &self.cofactor, theta);
            if !matrices.is_null(&vector) {
                return Ok(vector);
            }
        }
    }
}
