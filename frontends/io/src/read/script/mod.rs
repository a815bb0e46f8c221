//! One small language that covers plain lists and what GAP, Magma, Sage and SymPy read and print.
//!
//! Expressions are evaluated as they are parsed. Each statement leaves an [`Item`], and the items
//! together say which generators or polynomials the text means. Whatever is not understood is an
//! error, unless it is known to leave that meaning alone.

mod arguments;
mod arithmetic;
mod atoms;
mod calls;
mod coercion;
mod cycles;
mod expression;
mod group_names;
mod lists;
mod matrices;
mod postfix;
mod printouts;
mod selection;
mod statements;
mod transcripts;
mod value;

use std::collections::HashMap;
use std::rc::Rc;

use value::Value;

use super::fault::{At, Parsed};
use super::field::{Field, Fields};
use super::form::Form;
use super::limits::{Budget, NESTING};
use super::options::Options;
use super::permutation::Permutation;
use super::polynomial::Polynomial;
use super::scanner::Scanner;
use super::{Content, Kind};

/// The value of a statement.
struct Item<'a> {
    value: Value,
    at: usize,
    name: Option<&'a str>,
    /// Whether it went into a later value.
    is_used: bool,
    /// Whether a blank line stands before it.
    follows_gap: bool,
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    options: &'a Options,
    fields: &'a Fields,
    budget: Budget,
    wanted: Kind,
    /// The form, as soon as something shows it.
    form: Option<Form>,
    items: Vec<Item<'a>>,
    names: HashMap<&'a str, usize>,
    /// The one name that needs no definition: a polynomial's variable or a field's generator.
    free_name: Option<&'a str>,
    depth: usize,
    /// How many statements at prompts could not be followed.
    unfollowed: usize,
    layout: Layout,
    statement: statements::Statement,
}

/// What spaces and line breaks mean at the present place.
#[derive(Clone, Copy, Default)]
struct Layout {
    /// A line break is a space.
    is_bracketed: bool,
    /// Spaces may separate entries, so that `1 -1` is two of them.
    is_row: bool,
    /// An undefined name is a variable.
    is_polynomial: bool,
}

/// Reads a whole text for things of the `wanted` kind.
pub(super) fn read(
    scanner: Scanner,
    wanted: Kind,
    options: &Options,
    fields: &Fields,
) -> Parsed<Content> {
    let mut parser = Parser::new(scanner, wanted, options, fields);
    parser.statements()?;
    parser.select()
}

/// Reads a text that is one permutation, whatever its line breaks.
pub(super) fn permutation(scanner: Scanner) -> Parsed<Permutation> {
    let (options, fields) = (Options::default(), Fields::default());
    let mut parser = Parser::new(scanner, Kind::Permutations, &options, &fields);
    let value = parser.whole_text()?;
    parser.permutation_from(value).at(scanner.at)
}

/// Reads a text that is one number, one polynomial, or a list of coefficients.
pub(super) fn polynomial(text: &str) -> Parsed<Polynomial> {
    let (options, fields) = (Options::default(), Fields::default());
    let mut parser =
        Parser::new(Scanner::new(text.as_bytes()), Kind::Polynomials, &options, &fields);
    match parser.whole_text()? {
        row if row.is_row() => coercion::polynomial_from_list(row, Form::ConstantFirst),
        value => value.into_polynomial(),
    }
}

/// Reads a text that is a field or its size.
pub(super) fn field(text: &str, fields: &Fields) -> Parsed<Rc<Field>> {
    let options = Options::default();
    let mut parser = Parser::new(Scanner::new(text.as_bytes()), Kind::Matrices, &options, fields);
    let size = parser.whole_text()?;
    parser.field_from(vec![size], None)
}

impl<'a> Parser<'a> {
    fn new(scanner: Scanner<'a>, wanted: Kind, options: &'a Options, fields: &'a Fields) -> Self {
        Self {
            scanner,
            options,
            fields,
            budget: Budget::for_text(scanner.rest().len()),
            wanted,
            form: options.form,
            items: Vec::new(),
            names: HashMap::new(),
            free_name: None,
            depth: 0,
            unfollowed: 0,
            layout: Layout { is_polynomial: wanted == Kind::Polynomials, ..Layout::default() },
            statement: statements::Statement::default(),
        }
    }

    /// Reads to the end as one value or one list.
    fn whole_text(&mut self) -> Parsed<Value> {
        self.nested(|parser| parser.sequence(lists::Until::End))
            .map(lists::Sequence::into_lone_value)
    }

    /// Records a sign of the form. The first one counts.
    fn note(&mut self, form: Form) {
        self.form.get_or_insert(form);
    }

    /// The scanner at the next token. Line breaks are passed only within brackets.
    #[inline]
    fn ahead(&self) -> Scanner<'a> {
        let mut ahead = self.scanner;
        ahead.skip_spaces();
        if self.layout.is_bracketed && ahead.is_at_line_end() {
            self.pass_line_breaks(&mut ahead);
        }
        ahead
    }

    fn pass_line_breaks(&self, scanner: &mut Scanner) {
        while scanner.eat("\n") {
            if self.statement.is_prompted {
                _ = ["> ", "....:", "... ", "   ...:"].iter().any(|prompt| scanner.eat(prompt));
            }
            scanner.skip_spaces();
        }
    }

    #[inline]
    fn skip(&mut self) {
        self.scanner = self.ahead();
    }

    /// Takes `token` if it is the next one.
    #[inline]
    fn eat(&mut self, token: &str) -> bool {
        let mut ahead = self.ahead();
        let found = ahead.eat(token);
        if found {
            self.scanner = ahead;
        }
        found
    }

    fn require(&mut self, token: &str) -> Parsed<()> {
        if self.eat(token) { Ok(()) } else { Err(self.ahead().expected(&format!("`{token}`"))) }
    }

    /// Runs `parse` one level of brackets deeper.
    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let (depth, layout) = (self.depth, self.layout);
        self.depth = NESTING.check(depth + 1).at(self.scanner.at.saturating_sub(1))?;
        self.layout = Layout { is_bracketed: true, is_row: false, ..layout };
        let result = parse(self);
        (self.depth, self.layout) = (depth, layout);
        result
    }

    fn keep(&mut self, name: Option<&'a str>, value: Value, at: usize) {
        if let Some(replaced) = name.and_then(|name| self.names.insert(name, self.items.len())) {
            self.items[replaced].value = Value::Word;
        }
        let follows_gap = std::mem::take(&mut self.statement.follows_gap);
        self.items.push(Item { value, at, name, is_used: false, follows_gap });
    }
}
