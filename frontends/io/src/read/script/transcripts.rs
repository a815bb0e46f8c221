//! What was typed at a prompt, and what the system answered.
//!
//! A statement that can be followed makes its output redundant. For one that cannot, the output
//! stands in: that is how `GeneratorsOfGroup(G)` gives a group that only GAP could build.

use super::Parser;
use super::value::Value;
use crate::read::fault::{Fault, Parsed};
use crate::read::form::Form;
use crate::read::named::Named;
use crate::read::scanner::Scanner;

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

impl Parser<'_> {
    pub(super) fn prompt(&mut self) -> bool {
        let Some((after, form)) = after_prompt(self.scanner) else { return false };
        self.scanner = after;
        self.form = self.form.or(form);
        true
    }

    /// Reads what was typed at a prompt, and its output. Returns nothing if neither bears on the
    /// meaning, and otherwise whether a value came of it.
    pub(super) fn exchange(&mut self) -> Option<Parsed<()>> {
        let items_before = self.items.len();
        self.statement.is_prompted = true;
        let typed = self.typed_statements();
        self.statement.is_prompted = false;
        let outcome = match typed {
            Ok(()) => self.has_new_subject(items_before).then_some(Ok(())),
            Err(fault) => self.output_instead(fault),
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

    /// On failure it stands at the start of the statement that failed.
    fn typed_statements(&mut self) -> Parsed<()> {
        loop {
            self.scanner.take_while(|byte| byte == b';' || byte == b' ');
            self.scanner.skip_spaces();
            if self.scanner.is_at_line_end() {
                return Ok(());
            }
            let start = self.scanner;
            self.statement().inspect_err(|_| self.scanner = start)?;
        }
    }

    /// Takes the system's answer for the value of a statement that could not be followed.
    fn output_instead(&mut self, fault: Fault) -> Option<Parsed<()>> {
        let target = self.target().map(|(name, _)| name);
        self.unfollowed += 1;
        // The statement may have set its target, and may have changed a list that it names.
        let line =
            self.scanner.take_line().split(|&byte| !byte.is_ascii_alphanumeric() && byte != b'_');
        for name in line.filter_map(|word| str::from_utf8(word).ok()).chain(target) {
            let Some(&index) = self.names.get(name) else { continue };
            let value = &mut self.items[index].value;
            if Some(name) == target
                || matches!(value, Value::List(_) | Value::Numbers(_) | Value::Matrix(_))
            {
                *value = Value::Word;
                self.names.remove(name);
            }
        }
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
            (_, 1, Some(name)) if new[0].name.is_none() => {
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
