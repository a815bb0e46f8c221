//! The socle, from the homomorphisms of each composition factor into the module.

use super::{Module, Peak};
use crate::arithmetic::linear::{Blocks, LinearAlgebra, Subspace};
use crate::{Context, FieldBackend, MatrixBackend, Result};

/// How many random vectors are used at a time to test which candidate maps commute with a generator. A
/// wrong map passes them all at most once in 16 times, and then only causes another round.
const PROBES: usize = 4;

impl<M: MatrixBackend> Module<'_, M> {
    /// Returns a basis of the sum of the irreducible submodules. It takes a composition series, and
    /// O(d³) field operations for each generator and each distinct factor.
    ///
    /// # Errors
    /// [`Error::Interrupted`](crate::Error::Interrupted).
    pub fn socle(&self, context: &mut Context) -> Result<M::Matrix> {
        let (matrices, mut socle) = (self.matrices, Subspace::new(self.matrices, self.dimension));
        let mut distinct: Vec<(Self, Peak<M>)> = Vec::new();
        'factors: for factor in self.composition_series(context)?.factors {
            for (known, peak) in distinct.iter().filter(|pair| pair.0.dimension == factor.dimension)
            {
                if peak.isomorphism(known, &factor, context)?.is_some() {
                    continue 'factors;
                }
            }
            let (factor, peak, _) = factor.minimal_submodule(context)?;
            for map in self.maps_from(&factor, &peak, context)? {
                (0..factor.dimension)
                    .try_for_each(|i| socle.insert(&matrices.row(&map, i)).map(drop))?;
            }
            distinct.push((factor, peak));
        }
        Ok(socle.basis())
    }

    /// A basis of the homomorphisms from an irreducible module, in its standard basis. Each takes the
    /// seed to a null vector of the peak, and is linear in that vector. The null vectors are thinned
    /// out by the images of random vectors, until all that are left give homomorphisms.
    fn maps_from(
        &self,
        source: &Self,
        peak: &Peak<M>,
        context: &mut Context,
    ) -> Result<Vec<M::Matrix>> {
        let (matrices, field, standard) =
            (self.matrices, self.matrices.field(), peak.standard(source, context)?);
        let (mut seeds, inverse) =
            (matrices.nullspace(&peak.evaluate(self)?), matrices.inverse(&standard.basis)?);
        let in_basis = |g| matrices.sandwich(&standard.basis, g, &inverse);
        let pairs: Vec<_> = source.generators.iter().map(in_basis).zip(&self.generators).collect();
        loop {
            context.checkpoint("finding homomorphisms", matrices.shape(&seeds).0 as u64, None)?;
            let replay = |i| standard.replay(self, matrices.row(&seeds, i));
            let maps: Vec<M::Matrix> = (0..matrices.shape(&seeds).0).map(replay).collect();
            let fails = |(g, h): &&(M::Matrix, &M::Matrix)| {
                maps.iter().any(|map| matrices.product(g, map) != matrices.product(map, h))
            };
            let Some((g, h)) = pairs.iter().find(fails) else { return Ok(maps) };
            let draw = |_| field.random_elements(source.dimension, context.random());
            let probes = matrices.stack(&Vec::from_iter((0..PROBES).map(draw)), source.dimension);
            let moved = matrices.product(&probes, g);
            let defect = |map| {
                let before = matrices.product(&moved, map);
                let after = matrices.product(&matrices.product(&probes, map), h);
                let minus_one = field.negate(&field.one());
                matrices
                    .entries(&matrices.combination(&[(field.one(), &before), (minus_one, &after)]))
            };
            let defects =
                matrices.stack(&Vec::from_iter(maps.iter().map(defect)), PROBES * self.dimension);
            let sound = matrices.nullspace(&defects);
            if matrices.shape(&sound).0 == 0 {
                return Ok(Vec::new());
            }
            seeds = matrices.product(&sound, &seeds);
        }
    }
}
