//! Statements: assignments, bare values, prompts with their output, and asides.

use super::Parser;
use super::lists::Until;
use super::value::Value;
use crate::read::Kind;
use crate::read::fault::{At, Parsed, refuse};
use crate::read::form::Form;
use crate::read::scanner::Scanner;

/// What is known about the statement being read.
#[derive(Default)]
pub(super) struct Statement {
    pub is_prompted: bool,
    pub follows_gap: bool,
    pub has_spaced_cycles: bool,
    /// The indent of the line on which it starts.
    pub indent: Option<usize>,
}

/// Words that start a statement which defines nothing of interest and changes nothing.
const ASIDES: &str = "from import local quit QUIT assert time var LoadPackage SetName SetSize \
    SetSeed init_printing Size Order order Degree NrMovedPoints LargestMovedPoint Length len Orbit \
    Orbits OrbitLengths Transitivity StructureDescription CompositionFactors CompositionSeries \
    DisplayCompositionSeries CharacteristicPolynomial Determinant DeterminantMat GaloisGroup \
    GaloisType polgalois Factors Factorization factor";
const PRINTERS: &str = "print printf Print Display View pprint show";

/// A statement that fails may have looked through all the rest of the text.
const MOST_UNFOLLOWED: usize = 100;

fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|listed| listed == word)
}

impl<'a> Parser<'a> {
    pub(super) fn statements(&mut self) -> Parsed<()> {
        let mut last_failure = None;
        while self.next_statement() {
            if self.unfollowed > MOST_UNFOLLOWED {
                refuse!("the limit on commands that cannot be followed is {MOST_UNFOLLOWED}");
            }
            if !self.prompt() {
                self.statement()?;
            } else if let Some(outcome) = self.exchange() {
                last_failure = outcome.err();
            }
        }
        // At a prompt, a group that cannot be followed may be followed by its printed generators.
        last_failure.map_or(Ok(()), Err)
    }

    /// Moves to the next statement, and returns whether there is one.
    pub(super) fn next_statement(&mut self) -> bool {
        let mut line_breaks = 0;
        loop {
            self.scanner.skip_spaces();
            match self.scanner.peek() {
                Some(b'\n') => line_breaks += 1,
                Some(b';') if self.scanner.rest().starts_with(b";;") && !self.names.is_empty() => {
                    self.note(Form::Gap)
                }
                Some(b';' | b',') => {}
                next => {
                    self.statement.indent = self.scanner.indent().or(self.statement.indent);
                    self.statement.follows_gap |= line_breaks > 1;
                    return next.is_some();
                }
            }
            self.scanner.at += 1;
        }
    }

    pub(super) fn statement(&mut self) -> Parsed<()> {
        let at = self.scanner.at;
        // Each polynomial on a line of its own may have its own variable.
        if self.layout.is_polynomial && self.names.is_empty() {
            self.free_name = None;
        }
        if matches!(self.scanner.peek(), Some(b'(' | b'[' | b'<' | b'0'..=b'9')) {
            self.bare_values()?;
        } else if let Some(value) = self.printout().at(at)? {
            self.keep(None, value, at);
            return Ok(());
        } else if let Some((name, generators)) = self.target() {
            self.assignment(name, &generators, at)?;
            if self.eat(",") {
                return Ok(());
            }
        } else if self.aside() {
            return Ok(());
        } else {
            self.scanner.eat("return ");
            self.bare_values()?;
        }
        if self.wanted == Kind::Polynomials && self.eat("=") {
            self.eat("=");
            self.require("0")?;
        }
        self.skip();
        match self.scanner.peek() {
            None | Some(b'\n' | b';') => Ok(()),
            _ => Err(self.scanner.expected("the end of the line or `;`")),
        }
    }

    fn bare_values(&mut self) -> Parsed<()> {
        let at = self.scanner.at;
        let layout = self.layout;
        let sequence = self.sequence(Until::LineEnd);
        self.layout = layout;
        match sequence? {
            sequence if sequence.is_row() => {
                let row = sequence.into_list();
                self.keep(None, row, at);
            }
            sequence => {
                for value in sequence.into_list().into_items()? {
                    self.keep(None, value, at);
                }
            }
        }
        Ok(())
    }

    /// Takes `name :=`, `name =`, `f(x) =`, Magma's `G<a, b> :=` or Sage's `K.<a> =`.
    pub(super) fn target(&mut self) -> Option<(&'a str, Vec<&'a str>)> {
        let mut ahead = self.ahead();
        if ahead.eat("%") {
            ahead.number()?;
            return ahead.eat(" =").then(|| {
                self.scanner = ahead;
                ("%", Vec::new())
            });
        }
        let (name, mut generators) = (ahead.name()?, Vec::new());
        ahead.skip_spaces();
        if ahead.eat("<") || ahead.eat(".<") || ahead.eat("(") {
            while !(ahead.eat(">") || ahead.eat(")")) {
                ahead.skip_spaces();
                generators.push(ahead.name()?);
                ahead.take_while(|byte| byte == b',' || byte == b' ');
            }
            ahead.skip_spaces();
        }
        let is_assignment = ahead.eat(":=") || (ahead.eat("=") && !ahead.eat("="));
        let mut zero = ahead;
        zero.skip_spaces();
        let is_equation =
            self.wanted == Kind::Polynomials && zero.eat("0") && zero.is_at_line_end();
        (is_assignment && !is_equation).then(|| {
            self.scanner = ahead;
            (name, generators)
        })
    }

    fn assignment(&mut self, name: &'a str, generators: &[&'a str], at: usize) -> Parsed<()> {
        // What follows `:=` runs on to a `;`, but Python and plain text end with the line.
        let layout = self.layout;
        self.layout.is_bracketed = self.scanner.text()[..self.scanner.at].ends_with(b":=");
        let value = self.expression();
        self.layout = layout;
        let value = value?;
        if self.wanted == Kind::Polynomials && (value == Value::Ring || value.is_variable()) {
            let declared = generators.first().copied().or(value.is_variable().then_some(name));
            declared.map(|variable| self.claim_free_name(variable)).transpose().at(at)?;
        }
        for (index, &generator) in generators.iter().enumerate() {
            let generator_value = self.generator_of(&value, index).at(at)?;
            self.keep(Some(generator), generator_value, at);
            self.items.last_mut().into_iter().for_each(|item| item.is_used = true);
        }
        self.keep(Some(name).filter(|&name| name != "%"), value, at);
        Ok(())
    }

    /// Skips a statement that only loads, prints or asks something.
    fn aside(&mut self) -> bool {
        let mut ahead = self.scanner;
        let Some(word) = ahead.name() else { return false };
        let is_aside = if self.names.contains_key(word) {
            let is_query = |method: &str| {
                method.starts_with("is_")
                    || ["order", "cardinality", "degree", "orbits"].contains(&method)
            };
            ahead.eat(".") && ahead.name().is_some_and(is_query)
        } else {
            is_among(ASIDES, word)
                || is_among(PRINTERS, word)
                || word.strip_prefix("Is").is_some_and(|rest| rest.starts_with(char::is_uppercase))
        };
        if !is_aside || self.statement.is_prompted && self.prints_something_unknown(word, ahead) {
            return false;
        }
        if word == "from" || word == "import" {
            let line = { ahead }.take_line().trim_ascii_start();
            self.form = self.form.or(line.starts_with(b"sympy").then_some(Form::SymPy));
        }
        let Some(end) = end_of_statement(ahead) else { return false };
        self.scanner = end;
        true
    }

    fn prints_something_unknown(&self, word: &str, mut argument: Scanner) -> bool {
        argument.take_while(|byte| byte == b'(' || byte == b' ');
        is_among(PRINTERS, word)
            && argument
                .name()
                .is_some_and(|name| !self.names.contains_key(name) && !is_among(ASIDES, name))
    }
}

/// Passes brackets and strings up to a `;` or a line break. Returns nothing if one is left open.
fn end_of_statement(mut scanner: Scanner) -> Option<Scanner> {
    let mut depth = 0usize;
    loop {
        scanner.skip_spaces();
        match scanner.peek() {
            None | Some(b'\n' | b';') if depth == 0 => return Some(scanner),
            None => return None,
            Some(b'"' | b'\'') => {
                scanner.string()?;
                continue;
            }
            Some(b'(' | b'[' | b'{') => depth += 1,
            Some(b')' | b']' | b'}') => depth = depth.checked_sub(1)?,
            _ => {}
        }
        scanner.at += 1;
    }
}
