//! Finding a submodule, or proving that there is none.

use super::element::{Factor, Sample, Sampler};
use super::{AlgebraElement, Module};
use crate::arithmetic::linear::{Blocks, LinearAlgebra, Subspace};
use crate::arithmetic::polynomial::{Polynomial, PolynomialRing};
use crate::{Context, Entry, FieldBackend, MatrixBackend, Result};

/// Further copies of a submodule are gathered if more than this many would fit in the module. With
/// fewer, there are too few splittings to save.
const MANY_COPIES: usize = 8;
/// The seed of Ivanyos and Lux is tried only after this many draws, since most modules split without
/// it.
const PLAIN_DRAWS: usize = 2;

/// Whether a module is irreducible, with a witness either way.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Irreducibility<M: MatrixBackend> {
    /// It is. [`Module::confirms`] checks the witness.
    Irreducible(Norton<Entry<M>>),
    /// The rows of this matrix, in reduced echelon form, span a proper submodule that is not zero.
    Reducible(M::Matrix),
}

/// Norton's witness: an element θ of the algebra, and an irreducible f that divides its
/// characteristic polynomial just once. A vector that f(θ) kills generates the module, and one that
/// its transpose kills generates the dual.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Norton<E> {
    /// θ.
    pub element: AlgebraElement<E>,
    /// f.
    pub factor: Polynomial<E>,
}

/// [`Irreducibility`], with what a caller in this crate can use again.
pub(super) enum Outcome<M: MatrixBackend> {
    Irreducible(Sample<M>, Factor<Entry<M>>),
    Reducible(M::Matrix),
}

impl<M: MatrixBackend> Module<'_, M> {
    /// Decides whether the module is irreducible, in an expected O(d³) field operations for each
    /// generator.
    ///
    /// The method is that of Holt and Rees, *Testing modules for irreducibility*. Modules that resist
    /// it are split as in Ivanyos and Lux, *Treating the exceptional cases of the MeatAxe*.
    ///
    /// # Errors
    /// [`Error::Interrupted`](crate::Error::Interrupted).
    pub fn irreducibility(&self, context: &mut Context) -> Result<Irreducibility<M>> {
        Ok(match self.split(context)? {
            Outcome::Reducible(basis) => Irreducibility::Reducible(basis),
            Outcome::Irreducible(sample, factor) => Irreducibility::Irreducible(Norton {
                element: sample.recipe,
                factor: factor.irreducible,
            }),
        })
    }

    /// Whether `witness` proves this module irreducible.
    ///
    /// # Errors
    /// If it is for another number of generators, or on an interruption.
    pub fn confirms(&self, witness: &Norton<Entry<M>>, context: &mut Context) -> Result<bool> {
        let ring = PolynomialRing::new(self.matrices.field());
        if !ring.is_irreducible(&witness.factor, context)? {
            return Ok(false);
        }
        let theta = witness.element.evaluate(self)?;
        let c = self.matrices.characteristic_polynomial(&theta, context)?;
        let factor = Factor::new(ring, &c, witness.factor.clone());
        Ok(factor.multiplicity == 1 && self.norton(&theta, &factor, context)?.is_none())
    }

    pub(super) fn split(&self, context: &mut Context) -> Result<Outcome<M>> {
        let mut sampler = Sampler::new(self);
        loop {
            let sample = sampler.draw(&|c| c, context)?;
            let mut factors = sampler.factors(&sample, context)?;
            if let Some(simple) = factors.pop_if(|factor| factor.multiplicity == 1) {
                return Ok(match self.norton(&sample.theta, &simple, context)? {
                    Some(basis) => Outcome::Reducible(basis),
                    None => Outcome::Irreducible(sample, simple),
                });
            }
            let least = factors.iter().min_by_key(|f| f.multiplicity * f.irreducible.degree());
            if let Some(factor) = least
                && let Some(basis) = self.split_by_repeated(&sampler, &sample, factor, context)?
            {
                return Ok(Outcome::Reducible(basis));
            }
        }
    }

    /// A proper submodule, if there is one.
    fn norton(
        &self,
        theta: &M::Matrix,
        simple: &Factor<Entry<M>>,
        context: &mut Context,
    ) -> Result<Option<M::Matrix>> {
        let matrices = self.matrices;
        let mut proper_span = |theta: &M::Matrix, generators: &[M::Matrix]| -> Result<_> {
            let mut span = Subspace::new(matrices, self.dimension);
            span.spin(&simple.primary_vector(matrices, theta, context)?, generators, context)?;
            Ok((!span.is_everything()).then(|| span.basis()))
        };
        if let Some(basis) = proper_span(theta, &self.generators)? {
            return Ok(Some(basis));
        }
        let transposes: Vec<_> = self.generators.iter().map(|g| matrices.transpose(g)).collect();
        Ok(proper_span(&matrices.transpose(theta), &transposes)?.map(|dual| {
            Subspace::spanned_by(matrices, &matrices.nullspace(&matrices.transpose(&dual))).basis()
        }))
    }

    /// Tries the vectors that a repeated factor f gives.
    fn split_by_repeated(
        &self,
        sampler: &Sampler<M>,
        Sample { theta, .. }: &Sample<M>,
        factor: &Factor<Entry<M>>,
        context: &mut Context,
    ) -> Result<Option<M::Matrix>> {
        let (matrices, d) = (self.matrices, self.dimension);
        let start = factor.primary_vector(matrices, theta, context)?;
        let step = |v: &Vec<_>| Some(matrices.apply_polynomial(v, &factor.irreducible, theta));
        let chain: Vec<_> =
            std::iter::successors(Some(start), step).take_while(|v| !matrices.is_null(v)).collect();
        // The last is the likeliest to lie in a submodule, but the middle one splits more evenly.
        let mut seeds = vec![chain[chain.len() / 2].clone(), chain[chain.len() - 1].clone()];
        seeds.dedup();
        if sampler.draws() > PLAIN_DRAWS {
            // With π the cofactor at θ, the algebra πAπ is often commutative modulo the radical.
            let eta = sampler.combination(context.random());
            let project = |v: &[_]| matrices.apply_polynomial(v, &factor.cofactor, theta);
            let corner = |v: &[_]| project(&matrices.apply(&project(v), &eta));
            let mut seed = corner(&matrices.apply(&chain[0], theta));
            let minus_one = matrices.field().negate(&matrices.field().one());
            let other = matrices.apply(&corner(&chain[0]), theta);
            matrices.field().add_combination(&mut seed, &[minus_one], &other, 0);
            seeds.push(seed);
        }
        for seed in seeds.iter().filter(|seed| !matrices.is_null(seed)) {
            let mut span = Subspace::new(matrices, d);
            span.spin(seed, &self.generators, context)?;
            if span.is_everything() {
                continue;
            }
            // Many copies of a small module are better taken together than one by one.
            let (smallest, mut basis) = (span.dimension(), span.basis());
            if MANY_COPIES * smallest < d && chain.len() == 1 {
                for _ in 0..(d / 2 / smallest).min(factor.multiplicity) {
                    let seed = factor.primary_vector(matrices, theta, context)?;
                    span.spin(&seed, &self.generators, context)?;
                }
                if !span.is_everything() {
                    basis = span.basis();
                }
            }
            return Ok(Some(basis));
        }
        Ok(None)
    }
}
