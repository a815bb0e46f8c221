//! The functions and constructors of the algebra systems that build groups and their elements.

use std::rc::Rc;

use super::Parser;
use super::arguments::Arguments;
use super::coercion::{degree_of, polynomial_from_list};
use super::matrices::{Integers, is_square, square_dimension};
use super::value::{Group, Numbers, Value};
use crate::error::quoted;
use crate::read::Kind;
use crate::read::fault::{Fault, Parsed, refuse};
use crate::read::field::Field;
use crate::read::form::Form;
use crate::read::limits::DEGREE;
use crate::read::permutation::Cycles;
use crate::read::polynomial::Polynomial;

/// Keyword arguments that change nothing about a value.
const HARMLESS_KEYWORDS: &[&str] =
    &["Order", "dtype", "name", "names", "check", "canonicalize", "sparse", "impl", "repr"];

impl<'a> Parser<'a> {
    pub(super) fn call(&mut self, name: &'a str) -> Parsed<Value> {
        let closer = if self.eat("<") { ">" } else { self.require("(").map(|()| ")")? };
        if closer == ">" {
            self.note(Form::Magma);
        }
        if let "Id" | "Identity" = name {
            // Magma prints the name of a group here, which the text need not define.
            self.scanner.take_while(|byte| byte.is_ascii_alphanumeric() || b"$_ ".contains(&byte));
            if self.eat("(") {
                self.nested(|parser| parser.arguments(")"))?;
            }
            self.require(")")?;
            return Cycles::default().product().map(Value::Permutation);
        }
        let at = self.scanner.at;
        let mut arguments = self.nested(|parser| {
            parser.layout.is_polynomial |= name == "ext";
            parser.arguments(closer)
        })?;
        if name == "rec" {
            self.note(Form::Gap);
            return self.record(arguments);
        }
        // GAP may name a filter first, and Magma a category.
        let has_filter = arguments.values.contains(&Value::Word)
            && !self.scanner.text()[at..].trim_ascii_start().starts_with(b"Grp");
        arguments.values.retain(|value| *value != Value::Word);
        let named_generators = arguments.take("gens");
        let option = match name {
            "Permutation" => arguments.take("size"),
            "GF" | "FiniteField" => arguments.take("modulus"),
            "Poly" | "PermutationGroup" => arguments.take("domain"),
            _ => None,
        };
        arguments.values.extend(named_generators);
        let is_harmless =
            |keyword: &[u8]| HARMLESS_KEYWORDS.iter().any(|known| known.as_bytes() == keyword);
        if let Some((keyword, _)) =
            arguments.keywords.iter().find(|(keyword, _)| !is_harmless(keyword))
        {
            refuse!("the argument {} of `{name:.40}` is not read", quoted(keyword));
        }
        if self.wanted == Kind::Polynomials && !self.is_rational(&arguments.values, option.as_ref())
        {
            refuse!("the coefficients must be rational numbers");
        }
        match name {
            "Permutation" | "Cycle" | "PermutationGroupElement" => {
                self.python_permutation(arguments, option, at)
            }
            "GF" | "FiniteField" | "GaloisField" | "ext" => {
                self.field_from(arguments.values, option).map(Value::Field)
            }
            "PermutationGroup" => self.permutation_group(arguments, option),
            _ => self.function(name, arguments, has_filter),
        }
    }

    fn is_rational(&self, arguments: &[Value], domain: Option<&Value>) -> bool {
        let is_rational_domain = |domain: &Value| match domain {
            Value::Text(name) => matches!(&self.scanner.text()[name.clone()], b"ZZ" | b"QQ"),
            _ => *domain == Value::Ring,
        };
        domain.is_none_or(is_rational_domain)
            && !arguments.iter().any(|value| matches!(value, Value::Field(_)))
    }

    fn function(
        &mut self,
        name: &str,
        mut arguments: Arguments,
        has_filter: bool,
    ) -> Parsed<Value> {
        if ["Group", "GroupWithGenerators", "Subgroup", "PermList", "Z", "ZmodpZObj", "ZmodnZObj"]
            .contains(&name)
        {
            self.note(Form::Gap);
        }
        match name {
            "Group" | "GroupWithGenerators" | "GroupByGenerators" => {
                self.group_from(generators(arguments.values)?, None)
            }
            "sub" | "Subgroup" | "SubgroupNC" if !arguments.values.is_empty() => {
                let parent = arguments.values.remove(0);
                self.subgroup(parent, arguments.values)
            }
            "MatrixGroup" if arguments.before_bar == 2 => {
                let generators = arguments.values.split_off(2);
                let space = self.function("MatrixAlgebra", arguments, false)?;
                self.subgroup(space, generators)
            }
            "MatrixGroup" => self.group_from(generators(arguments.values)?, None),
            "GeneratorsOfGroup" | "Generators" | "array" | "list" | "ShallowCopy" | "Immutable"
            | "Integer" | "expand" => arguments.exactly().map(|[value]| value),
            "PermList" => {
                let [images] = arguments.exactly()?;
                self.permutation_from(images).map(Value::Permutation)
            }
            "Inverse" => {
                let [value] = arguments.exactly()?;
                self.power(value, &(-1).into())
            }
            "Z" => Ok(Value::Element(self.field_from(arguments.values, None)?.conway_root()?)),
            "PrimitiveRoot" | "PrimitiveElement" => {
                Ok(Value::Element(field(&mut arguments)?.conway_root()?))
            }
            "One" | "Zero" => {
                Ok(Value::Element(field(&mut arguments)?.residue(&u8::from(name == "One").into())))
            }
            "ZmodpZObj" | "ZmodnZObj" | "Mod" => {
                let [residue, prime] = arguments.exactly()?;
                let field = self.fields.of_residues(&prime.to_integer()?)?;
                self.element_from(residue, &field).map(Value::Element)
            }
            "Matrix" | "matrix" | "DM" | "ImmutableMatrix" | "NewMatrix" => {
                self.matrix(arguments, Integers::Residues)
            }
            "CambridgeMatrix" if arguments.values.len() == 4 => self.cambridge_matrix(arguments),
            "MatrixAlgebra" | "MatrixRing" | "MatrixSpace" | "KMatrixSpace" => {
                let field = field(&mut arguments)?;
                let Some(dimension) = square_dimension(&arguments.values)? else {
                    refuse!("expected a dimension")
                };
                Ok(Value::MatrixSpace(dimension, field))
            }
            _ if self.layout.is_polynomial || POLYNOMIAL_FUNCTIONS.contains(&name) => {
                polynomial_function(name, arguments)
            }
            _ => self.named_group(name, arguments, has_filter).map(Value::from),
        }
    }

    /// SymPy's `Permutation(0, 1)(2, 3)` and its kin, and Sage's `Permutation('(1,2)')`.
    fn python_permutation(
        &mut self,
        arguments: Arguments,
        size: Option<Value>,
        at: usize,
    ) -> Parsed<Value> {
        let permutation = match <[Value; 1]>::try_from(arguments.values) {
            Ok([value]) if !value.is_scalar() => {
                let has_cycle_lists =
                    matches!(&value, Value::List(cycles) if cycles.iter().all(Value::is_row));
                let permutation = self.permutation_from(value)?;
                if has_cycle_lists || size.is_some() || permutation.origin == Some(0) {
                    self.note(Form::SymPy);
                }
                permutation
            }
            labels => {
                self.note(Form::SymPy);
                let labels = Value::List(labels.map_or_else(|labels| labels, Vec::from));
                self.cycles(Some(Numbers { values: self.labels_from(labels)?, at }))?
            }
        };
        let last = size.map(|size| DEGREE.check(&size.to_integer()?)).transpose()?;
        Ok(Value::Permutation(permutation.spanning(last.unwrap_or(0))))
    }

    fn permutation_group(
        &mut self,
        mut arguments: Arguments,
        domain: Option<Value>,
    ) -> Parsed<Value> {
        if arguments.before_bar == 1 {
            let degree = arguments.values.remove(0);
            let mut generators = Vec::new();
            for value in arguments.values {
                generators.extend(self::generators(vec![value])?);
            }
            return self.group_from(generators, Some(&degree));
        }
        let degree = match domain {
            Some(Value::Numbers(labels))
                if labels.values.iter().copied().eq(1..=labels.values.len() as u32) =>
            {
                Some(Value::Integer(labels.values.len() as i64))
            }
            Some(_) => refuse!("only a `domain` from 1 to n is read"),
            None => None,
        };
        self.note(if self.statement.has_spaced_cycles { Form::SymPy } else { Form::Sage });
        self.group_from(generators(arguments.values)?, degree.as_ref())
    }

    fn subgroup(&mut self, parent: Value, listed: Vec<Value>) -> Parsed<Value> {
        let mut elements = Vec::new();
        for value in listed {
            let is_one_matrix = match &value {
                Value::List(rows) => {
                    rows.iter().all(Value::is_row) && is_square(rows) && !acts_on_points(&parent)
                }
                _ => false,
            };
            for element in if is_one_matrix { vec![value] } else { generators(vec![value])? } {
                self.budget.spend(parent.weight(0)?)?;
                elements.push(self.coerce(parent.clone(), element)?);
            }
        }
        let degree = if let Value::Group(parent) = &parent { degree_of(parent) } else { None };
        self.group_from(elements, degree.map(|degree| Value::Integer(degree as i64)).as_ref())
    }
}

const POLYNOMIAL_FUNCTIONS: &[&str] =
    &["Indeterminate", "X", "PolynomialRing", "polygen", "var", "symbols", "Symbol"];

fn polynomial_function(name: &str, mut arguments: Arguments) -> Parsed<Value> {
    if name != "Rational" && name != "Poly" {
        arguments.values.retain(|value| !matches!(value, Value::Ring | Value::Text(_)));
    }
    let polynomial = match (name, arguments.values.first()) {
        ("Rationals" | "RationalField" | "Integers" | "IntegerRing", None) => {
            return Ok(Value::Ring);
        }
        ("PolynomialRing", None | Some(Value::Field(_))) => return Ok(Value::Ring),
        _ if POLYNOMIAL_FUNCTIONS.contains(&name) => Polynomial::variable(),
        ("Poly" | "Pol", Some(list)) if list.is_row() => {
            polynomial_from_list(arguments.values.swap_remove(0), Form::LeadingFirst)?
        }
        ("Polynomial" | "Polrev" | "UnivariatePolynomial", Some(list)) if list.is_row() => {
            polynomial_from_list(arguments.values.swap_remove(0), Form::ConstantFirst)?
        }
        ("Poly" | "Pol", Some(_)) => arguments.values.swap_remove(0).into_polynomial()?,
        _ => refuse!(
            "{} is not a function that groupsift follows: paste its result",
            quoted(name.as_bytes())
        ),
    };
    Ok(polynomial.into())
}

/// Arguments that are generators, or one list of them.
fn generators(mut values: Vec<Value>) -> Parsed<Vec<Value>> {
    let is_collection = |value: &Value| match value {
        Value::Numbers(numbers) => numbers.values.is_empty(),
        Value::List(items) => !(value.is_row() || items[0].is_row() && items[0].is_over_a_field()),
        _ => false,
    };
    match values.first() {
        // GAP's `Group([], ())` gives the identity after the list.
        Some(first)
            if is_collection(first) && values.len() <= 2 && values[1..].iter().all(is_identity) =>
        {
            values.swap_remove(0).into_items()
        }
        Some(Value::Group(group)) if values.len() == 1 => match &**group {
            Group::Permutations(set) => {
                Ok(set.generators.iter().cloned().map(Value::Permutation).collect())
            }
            Group::Matrices(all) => {
                Ok(all.iter().map(|matrix| Value::Matrix(Box::new(matrix.clone()))).collect())
            }
            Group::Named(_) => refuse!("name the group by itself, or write its generators out"),
        },
        _ => Ok(values),
    }
}

fn is_identity(value: &Value) -> bool {
    matches!(value, Value::Permutation(permutation) if permutation.moves().next().is_none())
}

fn acts_on_points(parent: &Value) -> bool {
    matches!(parent, Value::Group(group) if degree_of(group).is_some() || matches!(**group, Group::Permutations(_)))
}

fn field(arguments: &mut Arguments) -> Parsed<Rc<Field>> {
    arguments.take_field().ok_or_else(|| Fault::unplaced("expected a finite field"))
}
