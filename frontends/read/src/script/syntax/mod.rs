//! Turns a text into [`tokens`], and those into a [`tree`].
//!
//! Parsing never stops at a mistake. What cannot be parsed becomes a faulty node that keeps the
//! names inside it, so that evaluation can tell what the statement may have changed.

mod brackets;
mod clues;
mod cycles;
mod expressions;
mod printouts;
mod prompts;
mod statements;
mod tokens;
mod tree;

use std::cell::Cell;
use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::rc::Rc;

use brackets::Within;
pub use clues::{asks_for_an_order, calls_beside_a_graph, dialect_of};
pub use prompts::{Transcript, reports_an_error};
pub use statements::Statement;
pub use tokens::after;
use tokens::{Token, Tokens};
pub use tree::{Expr, Literal, Node};

use crate::fault::{At, Fault, Parsed, refuse};
use crate::limits::{DEGREE, NESTING};
use crate::named::{Title, tables};
use crate::permutation::{Cycles, span};
use crate::scanner::Scanner;
use crate::script::language::*;
use crate::{Form, Kind};

const SHORTENED: &str =
    "the system shortened this printout: ask for all of it, in GAP with Print(...)";

/// How one text is to be parsed.
pub struct Grammar {
    pub dialect: Dialect,
    pub wanted: Kind,
    /// The form that the user named.
    pub form: Option<Form>,
    evidence: Evidence,
}

/// What the parts of the text that have been parsed show about the whole.
#[derive(Default)]
struct Evidence {
    is_json: Cell<bool>,
    is_printed_by_sympy: Cell<bool>,
    /// The place of the first cycle such as `(12)`, which may be a fixed point or a transposition.
    unseparated_cycle: Cell<Option<usize>>,
    /// Whether a cycle with separators names a point of several digits.
    has_long_points: Cell<bool>,
    /// The place where the text is nested past the limit.
    too_deep: Cell<Option<usize>>,
}

impl Grammar {
    pub fn new(dialect: Dialect, wanted: Kind, form: Option<Form>) -> Self {
        Self { dialect, wanted, form, evidence: Evidence::default() }
    }

    /// The first point, where the system has a rule for it.
    pub fn origin(&self) -> Option<u32> {
        (self.dialect.is(SYMPY) || self.evidence.is_printed_by_sympy.get()).then_some(0)
    }

    /// The form that the user named or that the text has shown.
    pub fn shown_form(&self) -> Option<Form> {
        let json = self.evidence.is_json.get().then_some(Form::Json);
        self.form.or(self.dialect.form()).or(json).or(self.origin().map(|_| Form::SymPy))
    }

    /// Refuses a cycle such as `(12)`, unless the whole text has shown it to be a fixed point.
    pub fn check_cycles(&self) -> Parsed {
        let is_settled = self.evidence.has_long_points.get() || self.origin().is_some();
        let doubtful = self.evidence.unseparated_cycle.get().filter(|_| !is_settled);
        doubtful.map_or(Ok(()), |at| Err(Fault::new(at, cycles::UNSEPARATED)))
    }

    /// Runs `read`, and fails if what it parsed was nested past the limit, since its trees then lack
    /// the rest. The text around that part is not affected.
    pub fn within_limit<T>(&self, read: impl FnOnce() -> Parsed<T>) -> Parsed<T> {
        let (outer, result) = (self.evidence.too_deep.take(), read());
        let Some(at) = self.evidence.too_deep.replace(outer) else { return result };
        Err(NESTING.exceeded_by(NESTING.most + 1).placed(at))
    }

    pub fn parser<'a>(&self, text: Scanner<'a>) -> Parser<'a, '_> {
        let layout = Layout { is_formula: self.wanted == Kind::Polynomials, ..Layout::default() };
        let (tokens, dialect) = (Tokens::new(text, self.dialect), self.dialect);
        Parser { tokens, grammar: self, dialect, layout, indent: None, is_open: false }
    }
}

pub struct Parser<'a, 'g> {
    tokens: Tokens<'a>,
    grammar: &'g Grammar,
    dialect: Dialect,
    layout: Layout,
    /// The indent of the line on which the present value starts.
    indent: Option<usize>,
    /// Whether the text has ended inside a bracket or a block.
    is_open: bool,
}

/// What signs, spaces and line breaks mean at the present place.
#[derive(Clone, Copy, Default)]
struct Layout {
    depth: usize,
    /// A line break counts as a space.
    is_bracketed: bool,
    /// Spaces may separate entries, so that `1 -1` is two of them.
    is_row: bool,
    /// Parentheses group the terms of a polynomial, and are no cycles.
    is_formula: bool,
    /// This is code, so the rules of its system hold, and not those of mathematics on paper.
    is_typed: bool,
    /// A `>` closes one of Magma's brackets.
    is_in_angles: bool,
    /// An `as` sets a name, as it does in Python's `with` and `except`.
    has_bindings: bool,
}

impl<'a> Parser<'a, '_> {
    fn is_typed_in(&self, syntax: Syntax) -> bool {
        self.layout.is_typed && self.dialect.syntax() == syntax
    }

    /// The next token. Outside brackets, the end of a line hides it.
    fn next(&self) -> Token<'a> {
        let is_hidden = self.tokens.line_breaks > 0 && !self.layout.is_bracketed;
        if is_hidden { Token::End } else { self.tokens.token }
    }

    /// Lets the next token stand on another line, as it may after an operator.
    fn cross_line(&mut self) {
        self.tokens.line_breaks = 0;
    }

    /// Takes the sign or the word `wanted` if it comes next.
    fn eat(&mut self, wanted: &str) -> bool {
        let found = matches!(self.next(), Token::Sign(next) | Token::Name(next) if next == wanted);
        if found {
            self.tokens.advance();
        }
        found
    }

    fn name(&mut self) -> Option<&'a str> {
        let Token::Name(name) = self.next() else { return None };
        self.tokens.advance();
        Some(name)
    }

    fn expected(&self, wanted: &str) -> Fault {
        let mut line = self.tokens.scanner.restarted_at(self.tokens.previous_end);
        line.skip_spaces();
        if self.next() == Token::End { line } else { self.tokens.here() }.expected(wanted)
    }

    /// The fault of finding more after `value`, unless that has an earlier one.
    fn leftover(&self, value: &Expr, wanted: &str) -> Fault {
        value.fault().unwrap_or_else(|| self.expected(wanted))
    }

    /// Goes one level deeper in the tree. Past the limit, the rest of the text is dropped.
    fn descend(&mut self) {
        self.layout.depth += 1;
        if self.layout.depth > NESTING.most {
            self.grammar.evidence.too_deep.update(|first| first.or(Some(self.tokens.at)));
            self.tokens.resume(self.tokens.scanner.text().len());
        }
    }

    /// Runs `parse` one level deeper, and then restores the layout.
    fn deeper<T>(&mut self, parse: impl FnOnce(&mut Self) -> T) -> T {
        let layout = self.layout;
        self.descend();
        let result = parse(self);
        self.layout = layout;
        result
    }
}
