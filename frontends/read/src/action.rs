//! Matrices as the permutations of an [`Action`], within the limits of the readers.

use std::str::FromStr;

use crate::BigUint;
use crate::fault::{Parsed, refuse};
use crate::field::Field;
use crate::group::PermutationSet;
use crate::limits::DEGREE;
use crate::matrix::Matrix;
use crate::permutation::Permutation;

/// What matrices permute.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Action {
    /// The nonzero vectors.
    Vectors,
    /// The subspaces of dimension 1.
    Projective,
    /// All vectors, which the translations permute as well.
    Affine,
}

impl FromStr for Action {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        match name {
            "vectors" => Ok(Self::Vectors),
            "projective" => Ok(Self::Projective),
            "affine" => Ok(Self::Affine),
            _ => Err("the actions are vectors, projective and affine"),
        }
    }
}

impl Action {
    pub(crate) fn in_words(self) -> &'static str {
        match self {
            Self::Vectors => "acting on nonzero vectors (--action projective takes points instead)",
            Self::Projective => "acting on projective points",
            Self::Affine => "acting on vectors with the translations",
        }
    }

    pub(crate) fn degree(self, field: &Field, dimension: usize) -> Parsed<usize> {
        // Even over GF(2) the points are then past the limit, so the power need not be computed.
        if dimension > 29 {
            return Err(DEGREE.exceeded_by(format_args!("the space {field}^{dimension}")));
        }
        let (q, dimension) = (BigUint::from(DEGREE.check(field.size())?), dimension as u32);
        DEGREE.check(&match self {
            Self::Vectors => q.pow(dimension) - 1u32,
            Self::Projective => (0..dimension).map(|i| q.pow(i)).sum(),
            Self::Affine => q.pow(dimension),
        })
    }

    /// The permutations of `matrices`, which have one dimension and one field.
    pub(crate) fn of(
        self,
        matrices: &[Matrix],
        with_frobenius: bool,
        origin: u32,
    ) -> Parsed<PermutationSet> {
        let Some(Matrix { field, dimension, .. }) = matrices.first() else {
            refuse!("there are no generators")
        };
        let degree = self.degree(field, *dimension)?;
        let entries: Vec<_> = matrices.iter().map(|matrix| &matrix.entries).collect();
        let tables =
            field.arithmetic()?.permutations(self, *dimension, &entries, with_frobenius)?;
        let labelled = |mut images: Vec<u32>| {
            images.iter_mut().for_each(|image| *image += origin);
            images.splice(..0, 0..origin);
            Permutation::from_table(images)
        };
        let generators = tables.into_iter().map(labelled).collect();
        Ok(PermutationSet::of(generators, Some(degree)).or_counting_from(Some(origin)))
    }
}
