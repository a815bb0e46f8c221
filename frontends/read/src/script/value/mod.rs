//! What an expression stands for.

mod group;

use std::ops::Range;
use std::rc::Rc;

pub use group::{Group, Listing};

use crate::exact::{Algebraic, ExactMatrix, Number};
use crate::fault::{Parsed, refuse};
use crate::field::{Element, Field};
use crate::input::ObjectInput;
use crate::limits::{DEGREE, NESTING, room_for};
use crate::matrix::Matrix;
use crate::named::Named;
use crate::permutation::Permutation;
use crate::polynomial::Polynomial;
use crate::{BigInt, Form, Likeness};

/// The steps that a value costs, apart from what it holds. A step stands for four bytes, so this
/// is the room of a [`Value`] and a little to spare.
pub const VALUE_WEIGHT: usize = 24;

#[derive(Clone, Default, PartialEq)]
pub enum Value {
    Integer(i64),
    /// Fractions, and integers too large for a word, are constant polynomials.
    Polynomial(Polynomial),
    Element(Element),
    /// An irrational number, or a residue modulo a number that is no prime.
    Algebraic(Algebraic),
    Permutation(Permutation),
    /// A matrix over a finite field.
    Finite(Matrix),
    /// A matrix over any other ring.
    Exact(ExactMatrix),
    /// A list, and where it starts in the text.
    List(List, Start),
    /// One of Sage's cycles of points that are strings, or one of Mathematica's arcs.
    Tuple(Vec<Value>),
    /// An entry that is not followed matters only if it is used.
    Record(Vec<(String, Parsed<Value>)>),
    /// The place of a string's contents in the text.
    Text(Range<usize>),
    Ring(Ring),
    /// The square matrices of a dimension.
    MatrixSpace(usize, Ring),
    Group(Box<Group>),
    Named(Box<Named>),
    Graph(Box<ObjectInput>),
    /// A word such as `true`, which settles nothing about a group.
    #[default]
    Word,
}

/// Without numbers, its entries are the parts. Without parts, they are the numbers. With both, each
/// number says which of the parts stands in its place, and the parts are scalars.
#[derive(Clone, PartialEq)]
pub struct List {
    pub parts: Vec<Value>,
    /// They are shared with the tree, so that a huge list is never copied.
    pub numbers: Option<Rc<Vec<u32>>>,
}

/// A place in the text, which has no bearing on whether two values are equal.
#[derive(Clone, Copy)]
pub struct Start(pub usize);

impl PartialEq for Start {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

#[derive(Clone, PartialEq)]
pub enum Ring {
    /// It also stands for the integers, and for polynomials over either.
    Rationals,
    Field(Rc<Field>),
    /// A number field or the integers modulo n, by its generator.
    Generated(Algebraic),
}

impl From<Polynomial> for Value {
    fn from(polynomial: Polynomial) -> Self {
        let small = polynomial.as_integer().and_then(|integer| integer.try_into().ok());
        small.map_or(Self::Polynomial(polynomial), Self::Integer)
    }
}

impl From<Algebraic> for Value {
    fn from(number: Algebraic) -> Self {
        let is_rational = number.value.degree() == 0 && number.home.modulus().is_none();
        if is_rational { number.value.into() } else { Self::Algebraic(number) }
    }
}

impl FromIterator<Value> for Value {
    fn from_iter<I: IntoIterator<Item = Self>>(items: I) -> Self {
        Self::list(items.into_iter().collect(), 0)
    }
}

impl Value {
    pub fn numbers(values: Vec<u32>, at: usize) -> Self {
        Self::List(List { parts: Vec::new(), numbers: Some(Rc::new(values)) }, Start(at))
    }

    /// A list that stands `at` this place, in compact form if it holds only natural numbers.
    pub fn list(parts: Vec<Self>, at: usize) -> Self {
        let natural = |it: &Self| if let Self::Integer(n) = *it { n.try_into().ok() } else { None };
        match parts.iter().map(natural).collect() {
            Some(values) => Self::numbers(values, at),
            None => Self::List(List { parts, numbers: None }, Start(at)),
        }
    }

    /// Refuses it where something else is `wanted`.
    pub fn mismatch<T>(&self, wanted: &str) -> Parsed<T> {
        let found = match self {
            Self::Polynomial(polynomial) if polynomial.degree() > 0 => "a polynomial",
            Self::Integer(0..) => "a number",
            Self::Integer(_) | Self::Polynomial(_) => "a negative, fractional or huge number",
            Self::Element(_) | Self::Algebraic(_) => "an element of a field or a ring",
            Self::Permutation(_) => "a permutation",
            Self::Finite(_) | Self::Exact(_) => "a matrix",
            Self::List(..) | Self::Tuple(_) => "a list",
            Self::Record(_) => "a record",
            Self::Text(_) | Self::Word => "a string or a word",
            Self::MatrixSpace(..) | Self::Ring(_) => "a ring",
            Self::Group(_) | Self::Named(_) => "a group",
            Self::Graph(_) => "a graph",
        };
        refuse!("expected {wanted}, found {found}")
    }

    /// The steps that a copy costs. Names let lists nest with no brackets, so depth is checked too.
    pub fn weight(&self, depth: usize) -> Parsed<usize> {
        let inner = |item: &Self| item.weight(NESTING.check(depth + 1)?);
        let all = |parts: &[Self]| parts.iter().map(inner).sum::<Parsed<usize>>();
        // A fault holds a message, which is taken to be a few times as large as a value.
        let entry = |(key, value): &(String, Parsed<Self>)| {
            Ok(key.len() + value.as_ref().map_or(Ok(4 * VALUE_WEIGHT), inner)?)
        };
        let held = match self {
            Self::Polynomial(polynomial) => polynomial.weight(),
            Self::Element(element) => element.code.bits() as usize / 32,
            Self::Algebraic(number) | Self::Ring(Ring::Generated(number)) => number.value.weight(),
            Self::Permutation(permutation) => permutation.weight(),
            Self::Finite(matrix) => matrix.weight(),
            Self::Exact(matrix) => matrix.weight(),
            Self::List(List { parts, numbers: Some(numbers) }, _) => {
                let largest = parts.iter().try_fold(0, |most, it| inner(it).map(|it| it.max(most)));
                numbers.len() * largest?.max(1)
            }
            Self::List(List { parts, .. }, _) | Self::Tuple(parts) => all(parts)?,
            Self::Record(entries) => entries.iter().map(entry).sum::<Parsed<_>>()?,
            Self::Group(it) => all(&it.generators)? + it.domain.as_ref().map_or(0, Vec::len),
            Self::Named(named) => named.weight(),
            Self::Graph(graph) => 2 * (graph.points + graph.relations.len()),
            _ => 0,
        };
        Ok(VALUE_WEIGHT + held)
    }

    /// The length of a list.
    pub fn length(&self) -> Option<usize> {
        let Self::List(list, _) = self else { return None };
        Some(list.numbers.as_ref().map_or(list.parts.len(), |numbers| numbers.len()))
    }

    /// The parts of a list. A list of natural numbers has none, and nor has any other value.
    pub fn parts(&self) -> &[Self] {
        if let Self::List(list, _) = self { &list.parts } else { &[] }
    }

    /// The entries of a list that holds only natural numbers.
    pub fn naturals(&self) -> Option<&[u32]> {
        let Self::List(List { parts, numbers }, _) = self else { return None };
        numbers.as_ref().filter(|_| parts.is_empty()).map(|numbers| &numbers[..])
    }

    pub fn is_scalar(&self) -> bool {
        use Value::*;
        matches!(self, Integer(_) | Polynomial(_) | Element(_) | Algebraic(_))
    }

    pub fn is_variable(&self) -> bool {
        matches!(self, Self::Polynomial(polynomial) if *polynomial == Polynomial::variable())
    }

    pub fn is_text(&self) -> bool {
        matches!(self, Self::Text(_))
    }

    /// Whether it is known to be a matrix, which a list of rows is not.
    pub fn is_matrix(&self) -> bool {
        matches!(self, Self::Finite(_) | Self::Exact(_))
    }

    /// Whether it is a list of numbers or field elements.
    pub fn is_row(&self) -> bool {
        self.length() > Some(0) && self.parts().first().is_none_or(Self::is_scalar)
    }

    /// Whether it is a list of as many rows as the first is long.
    pub fn is_square(&self) -> bool {
        self.parts().first().is_some_and(|row| row.is_row() && row.length() == self.length())
    }

    /// Whether it, or anything in its lists, passes the test.
    pub fn holds(&self, test: fn(&Self) -> bool) -> bool {
        test(self) || self.parts().iter().any(|part| part.holds(test))
    }

    /// Whether it is or holds a matrix, or an entry that lies in a finite ring.
    pub fn is_modular(&self) -> bool {
        self.holds(|it| match it {
            Self::Algebraic(number) => number.home.modulus().is_some(),
            _ => matches!(it, Self::Element(_)) || it.is_matrix(),
        })
    }

    /// Whether it holds a number that no point could be.
    pub fn is_unnatural(&self) -> bool {
        self.holds(|it| it.is_scalar() && !matches!(it, Self::Integer(0..)))
    }

    /// Whether it shows what it is, as a permutation does and a list of numbers does not.
    pub fn is_definite(&self) -> bool {
        self.holds(|it| match it {
            Self::Permutation(_) | Self::Graph(_) | Self::Record(_) => true,
            Self::Polynomial(polynomial) => polynomial.degree() > 0,
            _ => it.is_group() || it.length().is_none() && it.is_modular(),
        })
    }

    pub fn to_integer(&self) -> Parsed<BigInt> {
        match self {
            Self::Integer(integer) => Ok((*integer).into()),
            Self::Polynomial(p) => p.as_integer().map_or_else(|| self.mismatch("an integer"), Ok),
            _ => self.mismatch("an integer"),
        }
    }

    /// A number of points.
    pub fn to_degree(&self) -> Parsed<usize> {
        DEGREE.check(&self.to_integer()?)
    }

    pub fn into_polynomial(self) -> Parsed<Polynomial> {
        match self {
            Self::Integer(integer) => Ok(Polynomial::integer(integer)),
            Self::Polynomial(polynomial) => Ok(polynomial),
            _ => self.mismatch("a rational number or polynomial"),
        }
    }

    /// The same, where a list gives the coefficients in this `order`.
    pub fn into_polynomial_by(self, order: Form) -> Parsed<Polynomial> {
        if !self.is_row() {
            return self.into_polynomial();
        }
        let mut coefficients = self.into_items()?;
        if order == Form::LeadingFirst {
            coefficients.reverse();
        }
        Polynomial::from_coefficients(coefficients.into_iter().map(Self::into_polynomial))
    }

    /// The entries of a list.
    pub fn into_items(self) -> Parsed<Vec<Self>> {
        let Self::List(List { parts, numbers }, _) = self else { return self.mismatch("a list") };
        let Some(numbers) = numbers else { return Ok(parts) };
        let item = |&n: &u32| parts.get(n as usize).cloned().unwrap_or(Self::Integer(n.into()));
        let mut items = room_for(numbers.len())?;
        items.extend(numbers.iter().map(item));
        Ok(items)
    }

    /// The entries of a matrix, row by row, or else those of a list.
    pub fn into_entries(self) -> Parsed<Vec<Self>> {
        let value = |entry| match entry {
            Number::Small(small) => Self::Integer(small),
            Number::Rational(constant) => (*constant).into(),
            Number::Algebraic(number) => (*number).into(),
        };
        match self {
            Self::Finite(Matrix { field, entries, .. }) => {
                Ok(entries.codes().map(|code| Self::Element(field.element(code))).collect())
            }
            Self::Exact(matrix) => Ok(matrix.entries.into_iter().map(value).collect()),
            list => list.into_items(),
        }
    }

    /// The points in a list.
    pub fn into_labels(self) -> Parsed<Vec<u32>> {
        let label = |item: Self| match item.to_integer() {
            Ok(label) if label >= 0.into() => Ok(DEGREE.check(&label)? as u32),
            _ => item.mismatch("a point"),
        };
        match self {
            Self::List(List { parts, numbers: Some(numbers) }, _) if parts.is_empty() => {
                Ok(Rc::unwrap_or_clone(numbers))
            }
            _ => self.into_items()?.into_iter().map(label).collect(),
        }
    }
}
