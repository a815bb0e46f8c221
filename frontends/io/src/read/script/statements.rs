//! Statements: assignments, bare values, prompts with their output, and asides.

use super::Parser;
use super::lists::Until;
use super::value::Value;
use crate::read::Kind;
use crate::read::fault::{At, Fault, Parsed};
use crate::read::form::Form;
use crate::read::named::Named;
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

const PROMPTS: &[(&str, Option<Form>)] = &[
    ("gap>", Some(Form::Gap)),
    ("brk>", Some(Form::Gap)),
    ("sage:", Some(Form::Sage)),
    (">>>", None),
    ("In [", None),
    ("gp >", None),
    ("? ", None),
    ("> ", Some(Form::Magma)),
];

/// Words that start a statement which defines nothing of interest and changes nothing.
const ASIDES: &[&str] = &[
    "print",
    "printf",
    "from",
    "import",
    "local",
    "quit",
    "QUIT",
    "assert",
    "Print",
    "Display",
    "View",
    "pprint",
    "show",
    "LoadPackage",
    "SetName",
    "SetSeed",
    "init_printing",
    "Size",
    "Order",
    "order",
    "Degree",
    "NrMovedPoints",
    "LargestMovedPoint",
    "Length",
    "len",
    "Orbit",
    "Orbits",
    "OrbitLengths",
    "Transitivity",
    "StructureDescription",
    "CompositionFactors",
    "CompositionSeries",
    "DisplayCompositionSeries",
    "CharacteristicPolynomial",
    "Determinant",
    "DeterminantMat",
    "GaloisGroup",
    "GaloisType",
    "polgalois",
    "Factors",
    "Factorization",
    "factor",
    "time",
];

impl<'a> Parser<'a> {
    pub(super) fn statements(&mut self) -> Parsed<()> {
        let mut last_failure = None;
        while self.next_statement() {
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
    fn next_statement(&mut self) -> bool {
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

    fn prompt(&mut self) -> bool {
        let Some((after, form)) = after_prompt(self.scanner) else { return false };
        self.scanner = after;
        self.form = self.form.or(form);
        true
    }

    /// Reads what was typed at a prompt, and its output. Returns nothing if neither bears on the
    /// meaning, and otherwise whether a value came of it.
    fn exchange(&mut self) -> Option<Parsed<()>> {
        let (start, items_before) = (self.scanner, self.items.len());
        self.statement.is_prompted = true;
        let typed = self.typed_statements();
        self.statement.is_prompted = false;
        let outcome = match typed {
            Ok(()) => self.has_new_subject(items_before).then_some(Ok(())),
            Err(fault) => {
                self.scanner = start;
                self.output_instead(fault)
            }
        };
        while !self.scanner.is_at_end() {
            self.scanner.take_line();
            self.scanner.skip_blanks();
            if after_prompt(self.scanner).is_some() {
                break;
            }
        }
        outcome
    }

    fn typed_statements(&mut self) -> Parsed<()> {
        loop {
            self.scanner.take_while(|byte| byte == b';' || byte == b' ');
            self.scanner.skip_spaces();
            if self.scanner.is_at_line_end() {
                return Ok(());
            }
            self.statement()?;
        }
    }

    /// Takes the system's answer for the value of a statement that could not be followed.
    fn output_instead(&mut self, fault: Fault) -> Option<Parsed<()>> {
        let target = self.target().map(|(name, _)| name);
        if let Some(name) = target {
            self.keep(Some(name), Value::Word, self.scanner.at);
            self.names.remove(name);
        }
        self.scanner.take_line();
        while self.form == Some(Form::Gap) && self.scanner.eat("\n> ") || self.scanner.eat("\n...")
        {
            self.scanner.take_line();
        }
        let (items_before, mut end) = (self.items.len(), self.scanner);
        let mut read = Ok(());
        while read.is_ok() && self.next_statement() && after_prompt(self.scanner).is_none() {
            skip_output_label(&mut self.scanner);
            read = self.statement();
            end = if read.is_ok() { self.scanner } else { end };
        }
        self.scanner = end;
        let new = &mut self.items[items_before..];
        // GAP prints a library group by its abstract name, which says nothing of its action.
        let is_mere_name =
            |named: &Named| self.form == Some(Form::Gap) && !named.lists_its_points();
        if new.iter().filter_map(|item| item.value.as_named()).any(is_mere_name) {
            read = Err(fault.clone());
        }
        match (read, new.len(), target) {
            (Err(unreadable), ..) => {
                new.iter_mut().for_each(|item| item.value = Value::Word);
                Some(Err(unreadable))
            }
            (_, 0, _) => Some(Err(fault)),
            (_, 1, Some(name)) => {
                let item = self.items.pop()?;
                self.keep(Some(name), item.value, item.at);
                self.has_new_subject(items_before).then_some(Ok(()))
            }
            _ => self.has_new_subject(items_before).then_some(Ok(())),
        }
    }

    /// Whether an item from `first` on could be what the text means. Lone numbers cannot.
    fn has_new_subject(&mut self, first: usize) -> bool {
        let mut found = false;
        for item in &mut self.items[first..] {
            let is_number = matches!(&item.value, Value::Integer(_))
                || matches!(&item.value, Value::Polynomial(p) if p.degree() == 0);
            if is_number && item.name.is_none() {
                item.value = Value::Word;
            }
            found |= !is_number && !matches!(item.value, Value::Word | Value::Text(_));
        }
        found
    }

    fn statement(&mut self) -> Parsed<()> {
        let at = self.scanner.at;
        if matches!(self.scanner.peek(), Some(b'(' | b'[' | b'0'..=b'9')) {
            self.bare_values()?;
        } else if let Some((name, generators)) = self.target() {
            self.assignment(name, &generators, at)?;
        } else if self.aside() {
            return Ok(());
        } else if let Some(value) = self.printout().at(at)? {
            self.keep(None, value, at);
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
    fn target(&mut self) -> Option<(&'a str, Vec<&'a str>)> {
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
        let is_equation =
            self.wanted == Kind::Polynomials && { ahead }.take_line().trim_ascii() == b"0";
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
        for (index, &generator) in generators.iter().enumerate() {
            let generator_value = self.generator_of(&value, index).at(at)?;
            self.keep(Some(generator), generator_value, at);
            self.items.last_mut().into_iter().for_each(|item| item.is_used = true);
        }
        self.keep(Some(name).filter(|&name| name != "%"), value, at);
        self.eat(",");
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
            ASIDES.contains(&word)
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
        ["print", "Print", "Display", "View", "pprint", "show"].contains(&word)
            && argument
                .name()
                .is_some_and(|name| !self.names.contains_key(name) && !ASIDES.contains(&name))
    }
}

fn after_prompt(mut scanner: Scanner) -> Option<(Scanner, Option<Form>)> {
    if matches!(scanner.peek(), Some(b'(' | b'[' | b'0'..=b'9')) {
        return None;
    }
    if scanner.rest().trim_ascii_end() == b">" {
        scanner.take_line();
        return Some((scanner, None));
    }
    let &(prompt, form) = PROMPTS.iter().find(|(prompt, _)| scanner.eat(prompt))?;
    (prompt != "In [" || scanner.number().is_some() && scanner.eat("]:")).then_some((scanner, form))
}

fn skip_output_label(scanner: &mut Scanner) {
    let mut ahead = *scanner;
    if ahead.eat("Out[") && ahead.number().is_some() && ahead.eat("]:") {
        ahead.skip_blanks();
        *scanner = ahead;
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
