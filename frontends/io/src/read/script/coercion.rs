//! Lists, strings and numbers, taken as permutations, matrices, fields and groups.

use std::rc::Rc;

use groupsift::BigUint;

use super::Parser;
use super::value::{Group, Value};
use crate::read::Kind;
use crate::read::fault::{At, Fault, Parsed, refuse};
use crate::read::field::Field;
use crate::read::form::Form;
use crate::read::group::PermutationSet;
use crate::read::limits::{DEGREE, DIMENSION};
use crate::read::matrix::{Matrix, MatrixBuilder};
use crate::read::named::Named;
use crate::read::permutation::{Cycles, Permutation};
use crate::read::polynomial::Polynomial;

/// What an integer means as an entry over GF(p^k).
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Integers {
    /// Itself modulo p, as in the algebra systems.
    Residues,
    /// The element whose coefficients are its digits in base p, as in the MeatAxe.
    Codes,
}

pub(super) fn polynomial_from_list(list: Value, order: Form) -> Parsed<Polynomial> {
    let mut coefficients = list.into_items()?;
    if order == Form::LeadingFirst {
        coefficients.reverse();
    }
    Polynomial::from_coefficients(coefficients.into_iter().map(Value::into_polynomial))
}

impl Parser<'_> {
    pub(super) fn unquoted(&mut self, value: Value) -> Parsed<Value> {
        match value {
            Value::Text(text) => self.contents(text),
            _ => Ok(value),
        }
    }

    /// A permutation, from its images or from a list of its cycles.
    pub(super) fn permutation_from(&mut self, value: Value) -> Parsed<Permutation> {
        match self.unquoted(value)? {
            Value::Permutation(permutation) => Ok(permutation),
            Value::Numbers(numbers) => {
                let start = self.scanner.restarted_at(numbers.at);
                Permutation::from_images(numbers.values, |index| start.place_of_number(index))
            }
            row if row.is_row() => Permutation::from_images(self.labels_from(row)?, |_| 0)
                .map_err(|fault| Fault::unplaced(fault.cause)),
            Value::List(factors) => {
                let mut cycles = Cycles::default();
                for factor in factors {
                    match factor {
                        Value::Permutation(factor) => cycles.append(&factor),
                        _ => {
                            cycles.labels.extend(self.labels_from(factor)?);
                            cycles.close();
                        }
                    }
                }
                cycles.product()
            }
            other => other.mismatch("a permutation"),
        }
    }

    /// The group that `generators` generate: of matrices, if they lie over a field.
    pub(super) fn group_from(
        &mut self,
        generators: Vec<Value>,
        degree: Option<&Value>,
    ) -> Parsed<Value> {
        if self.are_matrices(&generators) {
            let matrix = |rows| self.matrix_from(rows, None, self.bare_integers());
            let matrices = generators.into_iter().map(matrix).collect::<Parsed<_>>()?;
            return Ok(Group::Matrices(self.fields.unify(matrices)?).into());
        }
        let degree = degree.map(|degree| DEGREE.check(&degree.to_integer()?)).transpose()?;
        Ok(Group::Permutations(self.permutation_set(generators, degree)?).into())
    }

    pub(super) fn are_matrices(&self, generators: &[Value]) -> bool {
        let is_permutation = |value: &Value| matches!(value, Value::Permutation(_));
        self.wanted == Kind::Matrices && !generators.iter().any(is_permutation)
            || generators.iter().any(Value::is_over_a_field)
    }

    pub(super) fn bare_integers(&self) -> Integers {
        if self.form.is_some_and(Form::is_language) { Integers::Residues } else { Integers::Codes }
    }

    pub(super) fn permutation_set(
        &mut self,
        generators: Vec<Value>,
        degree: Option<usize>,
    ) -> Parsed<PermutationSet> {
        let generators = generators.into_iter().map(|value| self.permutation_from(value));
        Ok(PermutationSet { generators: generators.collect::<Parsed<_>>()?, degree, origin: None })
    }

    /// A matrix from its rows. With no `field` given, it is the least that holds the entries.
    pub(super) fn matrix_from(
        &mut self,
        rows: Value,
        field: Option<&Rc<Field>>,
        integers: Integers,
    ) -> Parsed<Matrix> {
        let rows = match (rows, field) {
            (Value::Matrix(matrix), Some(field)) => return matrix.into_field(field),
            (Value::Matrix(matrix), None) => return Ok(*matrix),
            (Value::List(rows), _) => rows,
            (other, _) => return other.mismatch("a matrix, as a list of rows"),
        };
        let dimension = DIMENSION.check(rows.len())?;
        for row in &rows {
            let (length, at) = match row {
                Value::Numbers(numbers) => (numbers.values.len(), Some(numbers.at)),
                Value::List(entries) => (entries.len(), None),
                _ => return row.mismatch("a row of a matrix"),
            };
            if length != dimension {
                let cause = format!(
                    "a matrix must be square, but one of its {dimension} rows has {length} entries"
                );
                return Err(Fault { at, cause });
            }
        }
        self.matrix_from_pieces(rows, dimension, field, integers)
    }

    /// A matrix from a list of rows, or from all its entries in one list.
    pub(super) fn matrix_of_dimension(
        &mut self,
        entries: Value,
        dimension: Option<usize>,
        field: Option<&Rc<Field>>,
        integers: Integers,
    ) -> Parsed<Matrix> {
        let matrix = if entries.is_row() {
            let count = entries.length().unwrap_or(0);
            let side = dimension.unwrap_or(count.isqrt());
            if side * side != count {
                refuse!(
                    "a square matrix of dimension {side} has {} entries, not {count}",
                    side * side
                );
            }
            self.matrix_from_pieces(vec![entries], DIMENSION.check(side)?, field, integers)?
        } else {
            self.matrix_from(entries, field, integers)?
        };
        match dimension {
            Some(due) if due != matrix.dimension => {
                refuse!("expected dimension {due}, found {}", matrix.dimension)
            }
            _ => Ok(matrix),
        }
    }

    fn matrix_from_pieces(
        &mut self,
        pieces: Vec<Value>,
        dimension: usize,
        field: Option<&Rc<Field>>,
        integers: Integers,
    ) -> Parsed<Matrix> {
        let field = match field {
            Some(field) => Rc::clone(field),
            None => self.field_of_entries(&pieces)?,
        };
        let mut matrix = MatrixBuilder::new(&field, dimension)?;
        for piece in pieces {
            match piece {
                Value::Numbers(row) if integers == Integers::Residues || field.degree() == 1 => {
                    matrix.push_residues(&row.values)
                }
                Value::Numbers(row) => {
                    let start = self.scanner.restarted_at(row.at);
                    matrix.push_codes(&row.values).map_err(|index| {
                        Fault::new(start.place_of_number(index), field.lacks(row.values[index]))
                    })?;
                }
                _ => {
                    for entry in piece.into_items()? {
                        matrix.push(self.entry_from(entry, &field, integers)?);
                    }
                }
            }
        }
        Ok(matrix.finish())
    }

    fn entry_from(
        &mut self,
        entry: Value,
        field: &Rc<Field>,
        integers: Integers,
    ) -> Parsed<BigUint> {
        let entry = self.unquoted(entry)?;
        if integers == Integers::Codes
            && field.degree() > 1
            && let Ok(code) = entry.to_integer()
        {
            return field.signed_code(code);
        }
        Ok(self.element_from(entry, field)?.code)
    }

    fn field_of_entries(&self, rows: &[Value]) -> Parsed<Rc<Field>> {
        let entries = rows
            .iter()
            .flat_map(|row| if let Value::List(entries) = row { &entries[..] } else { &[] });
        let mut least: Option<Rc<Field>> = None;
        for entry in entries {
            if let Value::Element(element) = entry {
                least = Some(
                    self.fields.join(least.as_ref().unwrap_or(&element.field), &element.field)?,
                );
            }
        }
        let unknown = || {
            Fault::unplaced("integer entries do not say what the field is: name it with --field")
        };
        least.or_else(|| self.fields.current()).ok_or_else(unknown)
    }

    /// `GF(q)`, `GF(p, k)`, `GF(p, polynomial)` or `GF(q, 'a', modulus=polynomial)`.
    pub(super) fn field_from(
        &mut self,
        mut arguments: Vec<Value>,
        modulus: Option<Value>,
    ) -> Parsed<Rc<Field>> {
        arguments.retain(|argument| !matches!(argument, Value::Text(_)));
        let mut arguments = arguments.into_iter();
        let base = match arguments.next() {
            Some(Value::Field(field)) => field,
            Some(size) => self.fields.of_size(&size.to_integer()?)?,
            None => refuse!("a field needs its size"),
        };
        let (second, modulus) = match (arguments.next(), modulus) {
            (None, Some(list)) if list.is_row() => {
                (None, Some(polynomial_from_list(list, Form::ConstantFirst)?))
            }
            (None, Some(modulus)) => (None, Some(modulus.into_polynomial()?)),
            (second, _) => (second, None),
        };
        let field = match (second, modulus) {
            (None, None) => base,
            (None, Some(modulus)) => self.fields.with_modulus(&base, &modulus, base.degree())?,
            (Some(Value::Polynomial(modulus)), _) if modulus.degree() > 0 && base.degree() == 1 => {
                self.fields.with_modulus(&base, &modulus, modulus.degree() as u32)?
            }
            (Some(degree), _) => self.fields.extension(&base, &degree.to_integer()?)?,
        };
        Ok(self.fields.make_current(field))
    }

    /// Magma's `parent ! element`, and Sage's `parent(element)`.
    pub(super) fn coerce(&mut self, parent: Value, element: Value) -> Parsed<Value> {
        let (dimension, field) = match (&parent, parent.as_named()) {
            (Value::Field(field), _) => {
                return self.element_from(element, field).map(Value::Element);
            }
            (Value::Ring, _) if element.is_row() => {
                return polynomial_from_list(element, Form::ConstantFirst).map(Value::from);
            }
            (Value::Ring, _) => return Ok(element),
            (Value::MatrixSpace(dimension, field), _) => (*dimension, Rc::clone(field)),
            (_, Some(Named::Classical(group))) if group.title.action.is_none() => {
                (group.dimension, Rc::clone(&group.field))
            }
            (Value::Group(group), _) => match &**group {
                Group::Matrices(all) if !all.is_empty() => {
                    (all[0].dimension, Rc::clone(&all[0].field))
                }
                _ => {
                    let permutation = match element {
                        Value::Integer(1) => Cycles::default().product()?,
                        _ => self.permutation_from(element)?,
                    };
                    return permutation.on_points(degree_of(group)).map(Value::Permutation);
                }
            },
            _ => return parent.mismatch("a group, a field or a ring"),
        };
        let at = self.scanner.at;
        let matrix =
            self.matrix_of_dimension(element, Some(dimension), Some(&field), Integers::Residues);
        Ok(Value::Matrix(Box::new(matrix.at(at)?)))
    }
}

/// The number of points of a permutation group, if it declares them.
pub(super) fn degree_of(group: &Group) -> Option<usize> {
    match group {
        Group::Permutations(set) => set.degree,
        Group::Named(named) => named.degree(),
        Group::Matrices(_) => None,
    }
}
