//! What the operators and the [`functions`] that are followed make of their values.

mod arithmetic;
mod functions;
mod graphs;
mod groups;
mod linear;
mod matrices;
mod named;
mod permutations;
mod rings;

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};
use std::ops::Range;
use std::rc::Rc;
use std::sync::LazyLock;

pub use functions::{Function, Takes};
use matrices::size;
pub use matrices::{Over, over};
pub use rings::NOT_RATIONAL;

use crate::Likeness::{Isomorphic, Own, Same, SameElements};
use crate::exact::{Algebraic, ExactMatrix, Extension, Extensions, Number};
use crate::fault::{At, Fault, Parsed, refuse};
use crate::field::{Element, Field, Fields};
use crate::group::PermutationSet;
use crate::input::PermutationInput;
use crate::limits::{Budget, DEGREE, DIGITS, DIMENSION, EXACT_COEFFICIENTS};
use crate::matrix::MatrixBuilder;
use crate::named::{Classical, Named, Points, Title, products, tables};
use crate::permutation::{Cycles, Permutation, first_repeat, span};
use crate::polynomial::{Polynomial, Rational, by_squaring};
use crate::scanner::Scanner;
use crate::script::language::*;
use crate::script::syntax::{Grammar, Literal};
use crate::script::value::{Group, List, Listing, Ring, Start, VALUE_WEIGHT, Value};
use crate::{Action, BigInt, Form, Kind, Likeness, Options, Things, objects};

/// What the meaning of a function depends on, apart from its arguments.
pub struct Library<'a> {
    pub text: Scanner<'a>,
    pub grammar: &'a Grammar,
    pub dialect: Dialect,
    pub options: &'a Options,
    pub fields: &'a Fields,
    pub budget: Budget,
    extensions: Extensions,
    /// This is code, so the rules of its system hold, and not those of mathematics on paper.
    pub is_typed: bool,
    /// The choices that were made for the user, as sentences.
    pub remarks: RefCell<Vec<String>>,
}

/// What a function is given. It takes out what it reads.
#[derive(Default)]
pub struct Arguments<'a> {
    /// The name by which the function was called.
    pub name: &'a str,
    pub values: Vec<Value>,
    pub keywords: Vec<(&'a str, Value)>,
    /// Whether a filter such as `IsPermGroup` stood first.
    pub has_filter: bool,
}

impl Arguments<'_> {
    pub fn of(values: Vec<Value>) -> Self {
        Self { values, ..Self::default() }
    }

    fn keyword(&mut self, keyword: &str) -> Option<Value> {
        let index = self.keywords.iter().position(|(name, _)| *name == keyword)?;
        Some(self.keywords.swap_remove(index).1)
    }

    pub fn all(&mut self) -> Vec<Value> {
        std::mem::take(&mut self.values)
    }

    /// The entries of one list that stands for all the arguments, or else the arguments.
    fn unlisted(&mut self) -> Vec<Value> {
        match &mut self.values[..] {
            [Value::List(list, _)] if list.numbers.is_none() => std::mem::take(&mut list.parts),
            _ => self.all(),
        }
    }

    fn exactly<const N: usize>(&mut self) -> Parsed<[Value; N]> {
        let count = self.values.len();
        self.all().try_into().or_else(|_| refuse!("expected {N} arguments, found {count}"))
    }

    pub fn one(&mut self) -> Parsed<Value> {
        self.exactly().map(|[value]| value)
    }

    fn two(&mut self) -> Parsed<[Value; 2]> {
        self.exactly()
    }

    fn size(&mut self) -> Parsed<usize> {
        self.one()?.to_degree()
    }

    fn first(&mut self) -> Value {
        self.first_if(|_| true).unwrap_or_default()
    }

    /// The first argument, if it passes the test.
    fn first_if(&mut self, test: impl Fn(&Value) -> bool) -> Option<Value> {
        self.values.first().is_some_and(test).then(|| self.values.remove(0))
    }

    /// The first argument that is a ring.
    fn ring(&mut self) -> Option<Ring> {
        let index = self.values.iter().position(|value| matches!(value, Value::Ring(_)))?;
        if let Value::Ring(ring) = self.values.remove(index) { Some(ring) } else { None }
    }
}

impl<'a> Library<'a> {
    pub fn new(
        text: Scanner<'a>,
        grammar: &'a Grammar,
        options: &'a Options,
        fields: &'a Fields,
    ) -> Self {
        let (dialect, budget) = (grammar.dialect, Budget::for_text(text.rest().len()));
        let (extensions, is_typed, remarks) = Default::default();
        Self { text, grammar, dialect, options, fields, budget, extensions, is_typed, remarks }
    }

    pub fn bytes(&self, text: &Range<usize>) -> &'a [u8] {
        &self.text.text()[text.clone()]
    }

    pub fn remark(&self, sentence: impl Into<String>) {
        let (mut remarks, sentence) = (self.remarks.borrow_mut(), sentence.into());
        let is_new = !remarks.contains(&sentence);
        remarks.extend(is_new.then_some(sentence));
    }

    pub fn spend(&self, steps: usize) -> Parsed {
        self.budget.spend(steps)
    }

    pub fn copy(&self, value: &Value) -> Parsed<Value> {
        self.spend(value.weight(0)?).map(|()| value.clone())
    }

    fn concatenation(&self, lists: Vec<Value>) -> Parsed<Value> {
        self.spend(VALUE_WEIGHT * lists.iter().filter_map(Value::length).sum::<usize>())?;
        let lists = lists.into_iter().map(Value::into_items).collect::<Parsed<Vec<_>>>()?;
        Ok(lists.into_iter().flatten().collect())
    }

    /// The list of the images of the entries of `list`.
    fn each(&self, list: Value, image: impl Fn(Value) -> Parsed<Value>) -> Parsed<Value> {
        self.spend(VALUE_WEIGHT * list.length().unwrap_or(0))?;
        list.into_items()?.into_iter().map(image).collect()
    }

    /// The place, counted from 0, that an index stands for.
    fn place(&self, index: &Value) -> Parsed<usize> {
        let first = u8::from(!self.dialect.follows(PYTHON, "where an index starts")?);
        Ok(usize::try_from(index.to_integer()? - first).unwrap_or(usize::MAX))
    }

    pub fn entry(&self, list: &Value, index: &Value) -> Parsed<Value> {
        let Value::List(entries, _) = list else { return list.mismatch("a list") };
        let Some(place) = Some(self.place(index)?).filter(|&it| Some(it) < list.length()) else {
            refuse!("the list has no such entry")
        };
        let number = entries.numbers.as_ref().map_or(place, |numbers| numbers[place] as usize);
        self.copy(entries.parts.get(number).unwrap_or(&Value::Integer(number as i64)))
    }

    /// `[first .. last]` and `[first, second .. last]`, or Python's range, which stops before its end.
    fn range(&self, bounds: Vec<Value>, is_pythons: bool) -> Parsed<Value> {
        let bounds = bounds.iter().map(|it| Ok(it.to_degree()? as i64)).collect::<Parsed<Vec<_>>>();
        let (first, step, last) = match (&bounds?[..], is_pythons) {
            (&[end], true) => (0, 1, end - 1),
            (&[first, end], _) => (first, 1, end - i64::from(is_pythons)),
            (&[a, b, last], false) if (last - a).checked_rem(b - a) == Some(0) => (a, b - a, last),
            _ => refuse!("a range with these bounds is not read"),
        };
        let count = ((last - first) / step + 1).max(0);
        self.spend(count as usize)?;
        Ok(Value::numbers((0..count).map(|index| (first + index * step) as u32).collect(), 0))
    }
}
