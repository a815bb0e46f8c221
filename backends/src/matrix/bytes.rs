//! One type for every field whose elements fit a byte.

use groupsift::{AlgebraError, FieldBackend, MatrixBackend, Panels, Result};
use num_bigint::BigUint;

use super::{BitMatrix, Dense, Packed};
use crate::field::{BinaryField, NibbleField, PrimeField};

/// A field with byte kernels, chosen at run time.
#[derive(Clone, Debug)]
pub struct ByteField(Kind);

#[derive(Clone, Debug)]
enum Kind {
    Binary(BinaryField),
    Nibble(NibbleField),
    Prime(PrimeField<u8>),
}

macro_rules! on_field {
    ($self:ident, $field:ident => $work:expr) => {
        match &$self.0 {
            Kind::Binary($field) => $work,
            Kind::Nibble($field) => $work,
            Kind::Prime($field) => $work,
        }
    };
}

impl From<BinaryField> for ByteField {
    fn from(field: BinaryField) -> Self {
        Self(Kind::Binary(field))
    }
}

impl From<NibbleField> for ByteField {
    fn from(field: NibbleField) -> Self {
        Self(Kind::Nibble(field))
    }
}

impl From<PrimeField<u8>> for ByteField {
    fn from(field: PrimeField<u8>) -> Self {
        Self(Kind::Prime(field))
    }
}

impl FieldBackend for ByteField {
    type Element = u8;

    crate::field::lend_threads!();

    fn karatsuba_threshold(&self) -> usize {
        on_field!(self, f => f.karatsuba_threshold())
    }

    fn characteristic(&self) -> BigUint {
        on_field!(self, f => f.characteristic())
    }

    fn degree(&self) -> u32 {
        on_field!(self, f => f.degree())
    }

    fn decode(&self, code: &BigUint) -> u8 {
        on_field!(self, f => f.decode(code))
    }

    fn encode(&self, a: &u8) -> BigUint {
        self.encode_word(a).into()
    }

    #[inline]
    fn decode_word(&self, code: u64) -> u8 {
        on_field!(self, f => f.decode_word(code))
    }

    #[inline]
    fn encode_word(&self, a: &u8) -> u64 {
        on_field!(self, f => f.encode_word(a))
    }

    #[inline]
    fn zero(&self) -> u8 {
        0
    }

    #[inline]
    fn one(&self) -> u8 {
        1
    }

    #[inline]
    fn add(&self, a: &u8, b: &u8) -> u8 {
        on_field!(self, f => f.add(a, b))
    }

    #[inline]
    fn negate(&self, a: &u8) -> u8 {
        on_field!(self, f => f.negate(a))
    }

    #[inline]
    fn multiply(&self, a: &u8, b: &u8) -> u8 {
        on_field!(self, f => f.multiply(a, b))
    }

    fn invert(&self, a: &u8) -> u8 {
        on_field!(self, f => f.invert(a))
    }

    fn scale(&self, row: &mut [u8], factor: &u8) {
        on_field!(self, f => f.scale(row, factor));
    }

    #[inline]
    fn add_combination(&self, sum: &mut [u8], coefficients: &[u8], rows: &[u8], stride: usize) {
        on_field!(self, f => f.add_combination(sum, coefficients, rows, stride));
    }

    fn add_convolution(&self, sum: &mut [u8], a: &[u8], b: &[u8], skip: usize) {
        on_field!(self, f => f.add_convolution(sum, a, b, skip));
    }
}

/// Matrices over any field that has byte kernels, as one type: a driver is compiled once for all of
/// them, and is as fast as on [`Packed`] or [`Dense`].
#[derive(Clone, Debug)]
pub struct ByteMatrices {
    dense: Dense<ByteField>,
    packed: Option<Packed>,
}

/// A matrix of the backend [`ByteMatrices`].
#[derive(Clone, Debug, PartialEq)]
pub struct ByteMatrix(Storage);

#[derive(Clone, Debug, PartialEq)]
enum Storage {
    Bits(BitMatrix),
    Bytes(Panels<u8>),
}

macro_rules! on_storage {
    ($self:ident, $storage:expr, ($backend:ident, $matrix:ident) => $work:expr) => {
        match (&$self.packed, $storage) {
            (Some($backend), Storage::Bits($matrix)) => $work,
            (_, Storage::Bytes($matrix)) => {
                let $backend = &$self.dense;
                $work
            }
            _ => panic!("the matrix is over another field"),
        }
    };
}

impl ByteMatrices {
    /// Whether this backend takes GF(p^`degree`).
    pub fn fits(p: u64, degree: u32) -> bool {
        NibbleField::fits(p, degree) || (p < 256 && degree == 1)
    }

    /// The matrices over GF(p) with a root of `modulus`, which is given constant first. For GF(p)
    /// itself, any linear modulus serves.
    ///
    /// # Errors
    /// If p is no prime, the modulus is not irreducible, or the field does not [fit](Self::fits).
    pub fn new(p: u64, modulus: &[BigUint]) -> Result<Self> {
        let kind = match (p, super::any::degree_of(p, modulus)) {
            (2, 1) => Kind::Binary(BinaryField::new()),
            (..16, _) => Kind::Nibble(NibbleField::new(p, modulus)?),
            (_, 1) => Kind::Prime(PrimeField::new(p)?),
            _ => return Err(AlgebraError::UnsupportedField("fields with byte kernels").into()),
        };
        Ok(ByteField(kind).into())
    }
}

impl From<ByteField> for ByteMatrices {
    fn from(field: ByteField) -> Self {
        let packed = matches!(field.0, Kind::Binary(_)).then(Packed::new);
        Self { dense: Dense::new(field), packed }
    }
}

impl MatrixBackend for ByteMatrices {
    type Field = ByteField;
    type Matrix = ByteMatrix;

    #[inline]
    fn field(&self) -> &ByteField {
        self.dense.field()
    }

    fn zero(&self, rows: usize, columns: usize) -> ByteMatrix {
        ByteMatrix(match &self.packed {
            Some(packed) => Storage::Bits(packed.zero(rows, columns)),
            None => Storage::Bytes(self.dense.zero(rows, columns)),
        })
    }

    #[inline]
    fn shape(&self, matrix: &ByteMatrix) -> (usize, usize) {
        on_storage!(self, &matrix.0, (m, a) => m.shape(a))
    }

    #[inline]
    fn read_row(&self, matrix: &ByteMatrix, row: usize, entries: &mut [u8]) {
        on_storage!(self, &matrix.0, (m, a) => m.read_row(a, row, entries));
    }

    #[inline]
    fn write_row(&self, matrix: &mut ByteMatrix, row: usize, entries: &[u8]) {
        on_storage!(self, &mut matrix.0, (m, a) => m.write_row(a, row, entries));
    }

    #[inline]
    fn add_combination(
        &self,
        sum: &mut [u8],
        c: &[u8],
        matrix: &ByteMatrix,
        corner: (usize, usize),
    ) {
        on_storage!(self, &matrix.0, (m, a) => m.add_combination(sum, c, a, corner));
    }

    fn product(&self, a: &ByteMatrix, b: &ByteMatrix) -> ByteMatrix {
        ByteMatrix(match (&self.packed, &a.0, &b.0) {
            (Some(packed), Storage::Bits(a), Storage::Bits(b)) => {
                Storage::Bits(packed.product(a, b))
            }
            (None, Storage::Bytes(a), Storage::Bytes(b)) => {
                Storage::Bytes(self.dense.product(a, b))
            }
            _ => panic!("the matrix is over another field"),
        })
    }
}
