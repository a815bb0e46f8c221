//! Lists, strings and numbers, taken as permutations, fields and groups.

use std::rc::Rc;

use super::Parser;
use super::matrices::Integers;
use super::value::{Group, Value};
use crate::read::Kind;
use crate::read::fault::{At, Fault, Parsed, refuse};
use crate::read::field::Field;
use crate::read::form::Form;
use crate::read::group::PermutationSet;
use crate::read::limits::DEGREE;
use crate::read::named::Named;
use crate::read::permutation::{Cycles, Permutation};
use crate::read::polynomial::Polynomial;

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
