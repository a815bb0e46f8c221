//! Picks the field and matrix backends at run time.

use std::cell::RefCell;

use groupsift::{Context, Entry, FieldBackend, MatrixBackend, Prime};
use groupsift_backends::field::{BigPrimeField, ExtensionField, PrimeField};
use groupsift_backends::matrix::Dense;

use super::arithmetic::modulus;
use crate::input::{Entries, FieldInput};
use crate::{Error, Result};

/// The names of the field backends. The automatic choice is the first that fits.
pub(crate) const FIELD_BACKENDS: &[&str] = &["word", "big", "polynomial"];

/// The names of the matrix backends. The automatic choice is the first.
pub(crate) const MATRIX_BACKENDS: &[&str] = &["dense"];

/// Work that can be done on any backend.
pub(super) trait Task {
    type Output;
    fn run<M: MatrixBackend>(self, matrices: &M, context: &mut Context) -> Result<Self::Output>;
}

#[derive(Clone)]
enum Field {
    Word(PrimeField<u64>),
    Big(BigPrimeField),
    Polynomial(ExtensionField<BigPrimeField>),
}

pub(super) fn run<T: Task>(
    input: &FieldInput,
    task: T,
    context: &mut Context,
) -> Result<T::Output> {
    let _ = (RefCell::new(0), Error::Usage(String::new()));
    let p = Prime::new(input.characteristic.clone())?;
    let field = match (input.degree, u64::try_from(p.get())) {
        (1, Ok(p)) => Field::Word(PrimeField::new(p)?),
        (1, _) => Field::Big(BigPrimeField::new(&p)),
        _ => Field::Polynomial(ExtensionField::new(
            BigPrimeField::new(&p),
            &modulus(input, &p, context)?,
        )?),
    };
    match field {
        Field::Word(field) => task.run(&Dense::new(field), context),
        Field::Big(field) => task.run(&Dense::new(field), context),
        Field::Polynomial(field) => task.run(&Dense::new(field), context),
    }
}

/// Builds a square matrix from the codes of its entries.
pub(super) fn load<M: MatrixBackend>(matrices: &M, d: usize, entries: &Entries) -> M::Matrix {
    fn fill<T, E>(row: &mut [E], codes: &[T], decode: impl Fn(&T) -> E) {
        row.iter_mut().zip(codes).for_each(|(entry, code)| *entry = decode(code));
    }
    let field = matrices.field();
    matrices.build(d, d, |i, row: &mut [Entry<M>]| match entries {
        Entries::Bytes(codes) => fill(row, &codes[i * d..], |&c| field.decode_word(c.into())),
        Entries::Words(codes) => fill(row, &codes[i * d..], |&c| field.decode_word(c)),
        Entries::Big(codes) => fill(row, &codes[i * d..], |c| field.decode(c)),
    })
}

/// The codes of the entries of a matrix.
pub(super) fn unload<M: MatrixBackend>(matrices: &M, matrix: &M::Matrix) -> Entries {
    let (field, entries) = (matrices.field(), matrices.entries(matrix));
    let words = entries.iter().map(|entry| field.encode_word(entry));
    match u64::try_from(field.size()) {
        Ok(..=256) => Entries::Bytes(words.map(|code| code as u8).collect()),
        Ok(_) => Entries::Words(words.collect()),
        Err(_) => Entries::Big(entries.iter().map(|entry| field.encode(entry)).collect()),
    }
}
