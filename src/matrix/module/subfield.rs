//! Writing a group over a smaller field, modulo scalars.
//!
//! Scalars cancel in commutators, so the derived subgroup can be written over the subfield itself. A
//! basis that is spun from an eigenvector of an element of its algebra does so, and is then tested on
//! the generators.

use num_integer::Integer;

use super::Module;
use super::element::{Factor, Sampler};
use super::peak::Standard;
use crate::arithmetic::linear::Blocks;
use crate::arithmetic::polynomial::PolynomialRing;
use crate::arithmetic::subfields::{common_degree, degree_of, roots};
use crate::black_box::Mixer;
use crate::{Context, FieldBackend, GeneralLinear, GroupBackend, MatrixBackend, Result};

/// How many random commutators are taken to generate the derived subgroup. Two usually generate a
/// quasisimple group. More make every later step dearer, and too few only leave the subfield unnoticed.
const COMMUTATORS: usize = 4;
/// The most elements of their algebra that are tried. About half have a simple eigenvalue, so all fail
/// with a probability of about 2⁻²⁴.
const ALGEBRA_DRAWS: usize = 24;

/// A basis in which a group is written over a proper subfield, but for scalars.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Subfield<M: MatrixBackend> {
    /// The degree of the subfield over the prime field.
    pub degree: u32,
    /// A matrix b such that each bgb⁻¹ is a scalar times a matrix over the subfield.
    pub basis: M::Matrix,
}

impl<M: MatrixBackend> Module<'_, M> {
    /// Seeks a [`Subfield`] for invertible generators. `None` proves nothing: it is also the outcome
    /// when the derived subgroup is not absolutely irreducible.
    ///
    /// Scalars cancel in commutators, so a standard basis for those is defined over the subfield.
    pub(crate) fn subfield(&self, context: &mut Context) -> Result<Option<Subfield<M>>> {
        let (matrices, field) = (self.matrices, self.matrices.field());
        if field.degree() == 1 {
            return Ok(None);
        }
        let gl = GeneralLinear::new(matrices.clone(), self.dimension);
        let mut mixer = Mixer::new(&gl, &self.generators, 0);
        let (mut commutators, mut degree) = (Vec::new(), 1);
        for _ in 0..COMMUTATORS {
            mixer.round(&gl, context.random());
            let [a, b] = [0; 2].map(|_| mixer.next_independent(&gl, context.random()).clone());
            commutators.push(gl.commutator(&a, &b));
        }
        let derived = Module { generators: commutators, ..*self };
        let mut sampler = Sampler::new(&derived);
        for _ in 0..ALGEBRA_DRAWS {
            let (size, steps) = (field.characteristic().pow(degree), field.degree() / degree);
            let trace = |c: _| {
                (1..steps).fold(Clone::clone(&c), |t, _| field.add(&field.power(&t, &size), &c))
            };
            let sample = sampler.draw(&trace, context)?;
            degree = degree.lcm(&common_degree(field, sample.polynomial.coefficients()));
            if degree == field.degree() {
                return Ok(None);
            }
            let ring = PolynomialRing::new(field);
            let mut eigenvalues = roots(field, &sample.polynomial, context)?.into_iter();
            let simple = eigenvalues.find_map(|root| {
                let linear = ring.polynomial(vec![field.negate(&root), field.one()]);
                let factor = Factor::new(ring, &sample.polynomial, linear);
                (factor.multiplicity == 1 && degree % degree_of(field, &root) == 0)
                    .then_some(factor)
            });
            let Some(factor) = simple else { continue };
            let seed = factor.primary_vector(matrices, &sample.theta, context)?;
            let basis = Standard::new(&derived, &seed, context)?.basis;
            let Ok(inverse) = matrices.inverse(&basis) else { return Ok(None) };
            let degree = self.generators.iter().fold(1, |degree: u32, g| {
                let mut entries = matrices.entries(&matrices.sandwich(&basis, g, &inverse));
                matrices.normalise(&mut entries);
                degree.lcm(&common_degree(field, &entries))
            });
            return Ok((degree < field.degree()).then_some(Subfield { degree, basis }));
        }
        Ok(None)
    }
}
