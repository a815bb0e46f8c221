//! The third pass, which goes from trees to values, and from those to what the text means.
//!
//! A text is either [`data`], of which every line must be understood, or code. In code a value is
//! wholly known or unknown. It is no error if one of the [`statements`] cannot be followed. Its
//! [`effects`] then make unknown whatever it may have set or changed, with a [`forecast`] of what
//! kind of thing that is, and what is made from an unknown value is unknown too. The output of a
//! system makes a value known only if one of the [`questions`] asked for just that value. At the
//! end, [`selection`] picks the answer from the [`items`], and fails if that is in doubt.

mod calls;
mod data;
mod effects;
mod expressions;
mod forecast;
mod items;
mod questions;
mod selection;
mod statements;

use std::collections::{HashMap, HashSet};
use std::mem::take;
use std::rc::Rc;

use Role::{Collection, Generator, Group};
use forecast::{Guess, NODE};
use items::{Item, Role, Scope, generators_in};
use questions::Manner;

use crate::exact::Extension;
use crate::fault::{At, Fault, Parsed, refuse};
use crate::limits::NESTING;
use crate::polynomial::Polynomial;
use crate::scanner::Scanner;
use crate::script::language::*;
use crate::script::library::{Arguments, Function, Library, NOT_RATIONAL, Over, Takes, over};
use crate::script::syntax::{
    Expr, Grammar, Literal, Node, Statement, Transcript, after, reports_an_error,
};
use crate::script::value::{self, List, Ring, Start, Value};
use crate::{Content, Form, Kind, Likeness, Notes, Things, input, quoted};

pub struct Evaluator<'a> {
    pub library: Library<'a>,
    grammar: &'a Grammar,
    dialect: Dialect,
    wanted: Kind,
    items: Vec<Item<'a>>,
    scope: Scope<'a>,
    place: Place,
}

/// What the expressions around the present one mean for it.
#[derive(Clone, Copy, Default)]
struct Place {
    depth: usize,
    /// A name with no definition is the variable of a polynomial.
    is_formula: bool,
    /// Numbers in parentheses are a row, and no cycle.
    has_tuples: bool,
}

impl<'a> Evaluator<'a> {
    pub fn new(library: Library<'a>) -> Self {
        let grammar @ &Grammar { dialect, wanted, .. } = library.grammar;
        let place = Place { is_formula: wanted == Kind::Polynomials, ..Place::default() };
        let (items, scope) = Default::default();
        Self { library, grammar, dialect, wanted, items, scope, place }
    }

    fn spend(&self, steps: usize) -> Parsed {
        self.library.spend(steps)
    }
}
