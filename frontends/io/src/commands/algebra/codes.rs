//! Between field elements and their codes, as the input has them and as reports show them.

use groupsift::polynomial::Polynomial;
use groupsift::{BigUint, Entry, FieldBackend, MatrixBackend};
use serde_json::Value;

use crate::input::Entries;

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

/// A JSON number, or a decimal string from 2^64 on.
pub(super) fn integer(n: &BigUint) -> Value {
    u64::try_from(n).map_or_else(|_| n.to_string().into(), Value::from)
}

/// A JSON list of codes.
pub(super) fn list<F: FieldBackend>(field: &F, elements: &[F::Element]) -> Value {
    match field.size().bits() {
        ..=64 => elements.iter().map(|a| field.encode_word(a)).collect(),
        _ => elements.iter().map(|a| integer(&field.encode(a))).collect(),
    }
}

/// A JSON list of rows.
pub(super) fn rows<M: MatrixBackend>(matrices: &M, matrix: &M::Matrix) -> Value {
    let columns = matrices.shape(matrix).1;
    matrices.entries(matrix).chunks(columns).map(|row| list(matrices.field(), row)).collect()
}

/// One line for each row of what [`rows`] returns.
pub(super) fn lines(rows: &Value) -> impl Iterator<Item = String> {
    let line = |row: &Value| row.to_string().replace(['[', ']', '"'], "").replace(',', " ");
    rows.as_array().into_iter().flatten().map(line)
}

/// A polynomial for a person, with the codes of its coefficients.
pub(super) fn formula<F: FieldBackend>(field: &F, f: &Polynomial<F::Element>) -> String {
    formula_of(&f.coefficients().iter().map(|c| field.encode(c).to_string()).collect::<Vec<_>>())
}

/// A polynomial such as `x^3 - 2*x + 1`, from decimal coefficients, constant first. The last is
/// positive.
pub(super) fn formula_of(coefficients: &[String]) -> String {
    let mut text = String::new();
    for (i, c) in coefficients.iter().enumerate().rev().filter(|(_, c)| *c != "0") {
        let size = c.trim_start_matches('-');
        if !text.is_empty() {
            text += if size == c { " + " } else { " - " };
        }
        if i == 0 || size != "1" {
            text.extend([size, if i == 0 { "" } else { "*" }]);
        }
        match i {
            0 => {}
            1 => text += "x",
            _ => text.extend(["x^", &i.to_string()]),
        }
    }
    text
}

/// Numbers with commas between them.
pub(super) fn series(numbers: &[usize]) -> String {
    numbers.iter().map(usize::to_string).collect::<Vec<_>>().join(", ")
}
