//! The plain data that the readers produce.
//!
//! These types are closed, so that a consumer can build them and must handle every case.

use std::fmt;

use crate::{BigInt, BigUint, Point};

/// How the input named its points, so that answers can name them in the same way.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Numbering {
    /// Point i is called i plus this offset.
    From(u32),
    /// Point i is called by entry i. The entries ascend.
    Listed(Vec<u64>),
}

impl Numbering {
    /// The input's name for `point`.
    pub fn name(&self, point: Point) -> u64 {
        match self {
            Self::From(offset) => u64::from(point) + u64::from(*offset),
            Self::Listed(names) => names[point as usize],
        }
    }

    /// The point of this name among `degree` points.
    pub fn point(&self, name: u64, degree: usize) -> Option<Point> {
        let place = match self {
            Self::From(offset) => name.checked_sub((*offset).into())?,
            Self::Listed(names) => names.binary_search(&name).ok()? as u64,
        };
        (place < degree as u64).then_some(place as Point)
    }
}

/// One permutation, checked, with points counted from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Generator {
    /// The image of every point below the group's degree.
    Images(Vec<Point>),
    /// (point, image) for the moved points alone, in any order.
    Moves(Vec<(Point, Point)>),
}

impl Generator {
    /// The pairs (point, image) of the moved points.
    pub fn moves(&self) -> impl Iterator<Item = (Point, Point)> {
        let (images, moves): (&[_], &[_]) = match self {
            Self::Images(images) => (images, &[]),
            Self::Moves(moves) => (&[], moves),
        };
        let pairs = images.iter().enumerate().map(|(point, &image)| (point as Point, image));
        pairs.filter(|(point, image)| point != image).chain(moves.iter().copied())
    }

    /// The image of every point below `degree`.
    pub fn table(degree: usize, moves: impl Iterator<Item = (Point, Point)>) -> Vec<Point> {
        let mut images: Vec<Point> = (0..degree as Point).collect();
        moves.for_each(|(point, image)| images[point as usize] = image);
        images
    }
}

/// Generators of a permutation group.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PermutationInput {
    /// The number of points.
    pub degree: usize,
    /// In the order of the input.
    pub generators: Vec<Generator>,
    /// What the input called the points.
    pub numbering: Numbering,
}

/// GF(p^k). Its element Σ cᵢzⁱ is written as the integer Σ cᵢpⁱ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FieldInput {
    /// The prime p.
    pub characteristic: BigUint,
    /// The exponent k.
    pub degree: u32,
    /// The polynomial of z, constant first, if it is the user's own and not Conway's.
    pub modulus: Option<Vec<BigUint>>,
}

/// The entries of a matrix, row by row, each below the size of the field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Entries {
    /// For fields of at most 256 elements.
    Bytes(Vec<u8>),
    /// For fields of less than 2^64 elements.
    Words(Vec<u64>),
    /// For all others.
    Big(Vec<BigUint>),
}

/// Square matrices of one dimension over one field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MatrixInput {
    /// The field of the entries.
    pub field: FieldInput,
    /// The number of rows and of columns.
    pub dimension: usize,
    /// In the order of the input.
    pub matrices: Vec<Entries>,
}

/// A ring that is no finite field, or is not known to be one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ring {
    /// Z.
    Integers,
    /// Q.
    Rationals,
    /// Q(z), where z = exp(2πi/n).
    Cyclotomic {
        /// This n, which is at least 3 and not 2 modulo 4. The entries may lie in a smaller field.
        conductor: u32,
        /// The cyclotomic polynomial, constant first.
        polynomial: Vec<BigInt>,
    },
    /// Q(z), where z is a root of a polynomial.
    NumberField {
        /// Monic, constant first. It has not been checked to be irreducible.
        polynomial: Vec<BigInt>,
    },
    /// Z/n, for an n > 1 that is no prime.
    Residues(BigUint),
}

impl Ring {
    /// The polynomial of z, constant first, if the ring is a number field other than Q.
    #[doc(hidden)]
    pub fn polynomial(&self) -> Option<&[BigInt]> {
        match self {
            Self::Cyclotomic { polynomial, .. } | Self::NumberField { polynomial } => {
                Some(polynomial)
            }
            _ => None,
        }
    }

    /// How many coefficients an entry has: those of 1, z, z², ….
    pub fn degree(&self) -> usize {
        self.polynomial().map_or(1, |polynomial| polynomial.len() - 1)
    }
}

impl fmt::Display for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integers => write!(f, "Z"),
            Self::Rationals => write!(f, "Q"),
            Self::Cyclotomic { conductor, .. } => write!(f, "Q(E({conductor}))"),
            Self::NumberField { .. } => write!(f, "a number field of degree {}", self.degree()),
            Self::Residues(modulus) => write!(f, "Z/{modulus}"),
        }
    }
}

/// A matrix over a [`Ring`], with its denominators cleared.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RingMatrix {
    /// The least common denominator of all coefficients. It is 1 over Z and Z/n.
    pub denominator: BigUint,
    /// Row by row, the [`Ring::degree`] coefficients of each entry, times the denominator. Over
    /// Z/n they lie in `0..n`.
    pub numerators: Vec<BigInt>,
}

/// At least one square matrix, all of one dimension over one [`Ring`]. They have not been checked
/// to be invertible.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RingInput {
    /// The least ring that holds the entries as they are written.
    pub ring: Ring,
    /// The number of rows and of columns.
    pub dimension: usize,
    /// In the order of the input.
    pub matrices: Vec<RingMatrix>,
}

/// A rational polynomial with its denominators cleared.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PolynomialInput {
    /// Constant first, with no leading zero.
    pub coefficients: Vec<BigInt>,
}

/// The relations of a combinatorial object, with points counted from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Relations {
    /// Each once, with its lesser end first.
    Edges(Vec<(Point, Point)>),
    /// Each once.
    Arcs(Vec<(Point, Point)>),
    /// Each once, with its colour.
    ColouredArcs(Vec<(Point, Point, u32)>),
    /// Each in ascending order.
    Blocks(Vec<Vec<Point>>),
}

/// A graph, digraph, arc-coloured digraph or set system.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ObjectInput {
    /// The number of points.
    pub points: usize,
    /// What joins them.
    pub relations: Relations,
    /// What the input called the points.
    pub numbering: Numbering,
    /// Generators of its automorphism group, on the same points, if the user gave them.
    pub group: Option<PermutationInput>,
}
