//! The exceptional groups of Lie type and the sporadic groups, by the names that groupsift prints.

use std::rc::Rc;

use crate::fault::{Parsed, refuse};
use crate::field::Fields;
use crate::matrix::Matrix;
use crate::{BigInt, Things};

/// Each family, with the degree of the field of its entries over GF(q). The names of Suzuki
/// and Ree groups are read with the classical ones.
const FAMILIES: [(&str, u32); 8] =
    [("G2", 1), ("F4", 1), ("E6", 1), ("E7", 1), ("E8", 1), ("3D4", 3), ("2F4", 1), ("2E6", 2)];

/// The sporadic groups that the reader cannot construct, in all their spellings.
const SPORADIC: &str = "J3 J4 He Ru Suz O'N ON Co1 Co2 Fi22 Fi23 Fi24' Fi24 HN Ly Th B M 2F4(2)'";

/// Whether a word names a sporadic group for which there are no generators.
pub fn is_sporadic_name(word: &str) -> bool {
    SPORADIC.split(' ').any(|name| name == word)
}

/// Reads a text that is one such name, as `E8(5)` is.
pub(crate) fn read(text: &[u8], fields: &Fields) -> Option<Parsed<Things>> {
    // The largest field has about 600 digits, so a longer text is no name.
    const LONGEST: usize = 1 << 12;
    let text = std::str::from_utf8(text.get(..LONGEST).unwrap_or(text)).ok()?;
    let name = text.trim().trim_end_matches(';');
    if is_sporadic_name(name) {
        return Some(unconstructed(name));
    }
    let (title, size) = name.strip_suffix(')')?.split_once('(')?;
    let &(family, degree) = FAMILIES.iter().find(|(family, _)| *family == title.trim())?;
    Some(generators(family, &size.trim().parse().ok()?, degree, fields))
}

fn unconstructed(name: &str) -> Parsed<Things> {
    refuse!(
        "groupsift recognises the group {name}, but cannot construct it: give its generators, such as \
         the MeatAxe files of the ATLAS"
    )
}

fn generators(family: &str, q: &BigInt, degree: u32, fields: &Fields) -> Parsed<Things> {
    let field = fields.extension(&*fields.of_size(q)?, &degree.into())?;
    let (dimension, group) = field.arithmetic()?.exceptional_group(family)?;
    let matrix = |entries| Matrix { field: Rc::clone(&field), dimension, entries };
    Ok(Things::Matrices(group.into_iter().map(matrix).collect()))
}
