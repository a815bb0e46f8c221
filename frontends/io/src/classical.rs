//! Generators of a classical group that the user has named.

use groupsift::abundance::{ClassicalGroup, Family};
use groupsift::{BigUint, FieldBackend};

use crate::Result;
use crate::arithmetic::Arithmetic;
use crate::input::{Entries, FieldInput, MatrixInput};

/// Returns generators of `name`(`dimension`, q), where `name` is GL, SL, GU, SU, Sp, SO, SO+ or SO-.
///
/// `field` is the field of the entries: GF(q²) for GU and SU. The caller has checked the dimension
/// against its limit.
pub(crate) fn classical_group(
    name: &str,
    dimension: usize,
    field: FieldInput,
) -> Result<MatrixInput> {
    let (family, is_special) = match name {
        "SL" => (Family::GL, true),
        "SU" => (Family::GU, true),
        _ => (name.parse()?, false),
    };
    let matrices = generators(family, is_special, dimension, &Arithmetic::new(&field)?)?.collect();
    Ok(MatrixInput { field, dimension, matrices })
}

/// The family of the named group that has just these generators, if there is one.
pub(crate) fn family_of(input: &MatrixInput) -> Option<Family> {
    let arithmetic = Arithmetic::new(&input.field).ok()?;
    let is_named = |family, is_special| {
        generators(family, is_special, input.dimension, &arithmetic).is_ok_and(|standard| {
            standard.len() == input.matrices.len()
                && standard.zip(&input.matrices).all(|(ours, given)| ours == *given)
        })
    };
    Family::ALL.into_iter().find(|&family| is_named(family, false) || is_named(family, true))
}

fn generators(
    family: Family,
    is_special: bool,
    d: usize,
    Arithmetic { field, .. }: &Arithmetic,
) -> Result<impl ExactSizeIterator<Item = Entries>> {
    fn scatter<T: Clone + Default>(len: usize, codes: impl Iterator<Item = (usize, T)>) -> Vec<T> {
        let mut entries = vec![T::default(); len];
        codes.for_each(|(place, code)| entries[place] = code);
        entries
    }
    let sparse = ClassicalGroup::new(family, d, field)?.sparse_generators(is_special)?;
    Ok(sparse.into_iter().map(move |triples| {
        let words = triples.iter().map(|(i, j, entry)| (i * d + j, field.encode_word(entry)));
        let codes = triples.iter().map(|(i, j, entry)| (i * d + j, field.encode(entry)));
        match u64::try_from(field.size()) {
            Ok(..=256) => Entries::Bytes(scatter(d * d, words.map(|(k, code)| (k, code as u8)))),
            Ok(_) => Entries::Words(scatter(d * d, words)),
            Err(_) => Entries::Big(scatter::<BigUint>(d * d, codes)),
        }
    }))
}
