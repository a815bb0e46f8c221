//! Permutations in cycles, and the line breaks that do or do not end them.

use std::collections::HashSet;

use super::Parser;
use super::atoms::refuse_shortened;
use super::lists::Until;
use super::value::{Numbers, Value};
use crate::read::fault::{At, Fault, Parsed};
use crate::read::form::Form;
use crate::read::limits::DEGREE;
use crate::read::permutation::{Cycles, Permutation, span};
use crate::read::scanner::Scanner;

/// The lines of a wrapped printout are at most this long,
const SCREEN: usize = 80;
/// and all but the last are at least this long.
const SHORTEST_WRAPPED: usize = 52;

/// A permutation that is being read.
#[derive(Default)]
struct Literal {
    cycles: Cycles,
    /// The labels so far, collected only once a line break calls for them.
    seen: HashSet<u32>,
    counted: usize,
    has_commas: bool,
    /// The last line break that was passed within a cycle, and between two.
    break_within: Option<usize>,
    break_between: Option<usize>,
}

impl<'a> Parser<'a> {
    pub(super) fn starts_cycle(&self) -> bool {
        let mut ahead = self.scanner;
        ahead.at += 1;
        ahead.skip_blanks();
        ahead.take_while(|byte| byte.is_ascii_digit());
        ahead.skip_blanks();
        matches!(ahead.peek(), None | Some(b',' | b')' | b'0'..=b'9'))
    }

    /// Reads cycles that stand side by side. The first may have been read already.
    pub(super) fn cycles(&mut self, first: Option<Numbers>) -> Parsed<Permutation> {
        let (mut start, mut literal) = (self.scanner, Literal::default());
        literal.cycles.reserve_for_a_short_one();
        match first {
            Some(Numbers { values, at }) => {
                (start.at, literal.cycles.labels, literal.has_commas) = (at, values, true);
                literal.cycles.close();
            }
            None => self.cycle(&mut literal)?,
        }
        while let Some(next) = self.next_cycle(&mut literal)? {
            self.scanner = next;
            self.cycle(&mut literal)?;
        }
        let Literal { cycles, has_commas, break_between, .. } = literal;
        if !has_commas && cycles.starts_with_its_size() {
            self.note(Form::SymPy);
        }
        if !has_commas && !cycles.labels.is_empty() {
            self.statement.has_spaced_cycles = true;
        }
        if let Some(product) = cycles.disjoint_product().at(start.at)? {
            return Ok(product);
        }
        let twice = |index| Fault::new(start.place_of_number(index), cycles.repeat_at(index));
        let product = cycles.overlapping_product().map_err(twice)?;
        match break_between {
            Some(at) if self.form != Some(Form::SymPy) => Err(Fault::new(
                at,
                "the cycles around this line break share points: put `,` between two generators, \
                 or `*` for a product",
            )),
            _ => Ok(product),
        }
    }

    fn cycle(&mut self, literal: &mut Literal) -> Parsed<()> {
        let (open, count_before) = (self.scanner, literal.cycles.labels.len());
        if !self.scanner.simple_cycle(&mut literal.cycles.labels) {
            literal.cycles.labels.truncate(count_before);
            self.scanner.at = open.at + 1;
            if self.ahead().rest().starts_with(b"[...") {
                return refuse_shortened().at(open.at);
            }
            match self.nested(|parser| parser.sequence(Until::Closer(b')')))?.into_list() {
                Value::Numbers(numbers) => literal.cycles.labels.extend(numbers.values),
                others => _ = self.labels_from(others).at(open.at)?,
            }
            let written = &open.text()[open.at..self.scanner.at];
            literal.break_within = written
                .iter()
                .rposition(|&byte| byte == b'\n')
                .map(|i| open.at + i)
                .or(literal.break_within);
        }
        literal.has_commas =
            literal.has_commas || open.text()[open.at..self.scanner.at].contains(&b',');
        literal.cycles.close();
        Ok(())
    }

    /// The points of a list, or what is wrong with them.
    pub(super) fn labels_from(&self, list: Value) -> Parsed<Vec<u32>> {
        if let Value::Numbers(numbers) = list {
            return Ok(numbers.values);
        }
        let label = |item: Value| match item.to_integer() {
            Ok(label) if label >= 0.into() => Ok(DEGREE.check(&label)? as u32),
            _ => item.mismatch("a point"),
        };
        list.into_items()?.into_iter().map(label).collect()
    }

    /// The place of the next cycle of the same permutation.
    fn next_cycle(&self, literal: &mut Literal) -> Parsed<Option<Scanner<'a>>> {
        let mut end = self.scanner;
        end.skip_spaces();
        if end.peek() != Some(b'\n') {
            return Ok(Some(end).filter(|next| next.peek() == Some(b'(')));
        }
        let mut next = self.ahead();
        if !self.layout.is_bracketed {
            next.at += 1;
            next.skip_spaces();
        }
        let goes_on = next.peek() == Some(b'(')
            && (self.layout.is_bracketed || self.is_wrapped(literal, next)?);
        literal.break_between = goes_on.then_some(next.at).or(literal.break_between);
        Ok(goes_on.then_some(next))
    }

    /// Whether the line at `next` goes on with the permutation above it, outside all brackets.
    ///
    /// Magma and dreadnaut indent such a line. GAP does not, but fills the line above, pads its
    /// points, and starts each cycle at a larger point than the last. None repeats a point.
    fn is_wrapped(&self, literal: &mut Literal, next: Scanner) -> Parsed<bool> {
        if matches!(self.options.form, Some(Form::Plain | Form::Cycles)) {
            return Ok(false);
        }
        let (line, is_indented) =
            (self.scanner.line_so_far(), next.indent() > self.statement.indent);
        if !(is_indented || literal.is_laid_out_as_by_gap(line, next))
            || !literal.is_disjoint_from(next)
        {
            return Ok(false);
        }
        let was_wrapped = literal.break_within.or(literal.break_between).is_some();
        let is_evident = if is_indented {
            was_wrapped || line.len() >= SHORTEST_WRAPPED
        } else {
            (was_wrapped || is_padded(line) && line.len() <= SCREEN)
                && !literal.may_be_a_factor_before(next)
        };
        if is_evident || self.form.is_some_and(Form::is_language) {
            return Ok(true);
        }
        Err(Fault::new(
            next.at,
            "this line may be another generator, or go on with the one above: \
             say which with --format plain or --format gap",
        ))
    }
}

fn is_padded(line: &[u8]) -> bool {
    line.windows(2).any(|pair| pair == b"( ")
}

fn first_label(mut cycle: Scanner) -> Option<u64> {
    cycle.take_while(|byte| byte == b'(' || byte == b' ');
    cycle.number()
}

impl Literal {
    fn is_laid_out_as_by_gap(&self, line: &[u8], next: Scanner) -> bool {
        if line.len() < SHORTEST_WRAPPED {
            return false;
        }
        let is_full =
            line.len() + { next }.take_while(|byte| !b")\n".contains(&byte)).len() >= SCREEN - 6;
        // Only other signs of GAP make it worth asking whether the screen was wider than usual.
        let is_on_screen = line.len() <= SCREEN && { next }.take_line().len() <= SCREEN;
        let width = { next }.take_while(|byte| !b",)\n".contains(&byte)).len() - 1;
        let points = line.split(|byte| b"(,)".contains(byte)).skip(1);
        let last_start = self.cycles.iter().next_back().and_then(|last| last.first());
        is_full
            && (is_on_screen || self.break_within.is_some() || is_padded(line))
            && points.filter(|point| !point.is_empty()).all(|point| point.len() == width)
            && first_label(next) > last_start.map(|&label| label.into())
    }

    /// Whether it looks like a generator of one factor of a direct product, with the next to come.
    fn may_be_a_factor_before(&self, next: Scanner) -> bool {
        self.cycles.ends.len() <= 2 && first_label(next) >= Some(span(&self.cycles.labels) as u64)
    }

    fn is_disjoint_from(&mut self, mut line: Scanner) -> bool {
        self.seen.extend(&self.cycles.labels[self.counted..]);
        self.counted = self.cycles.labels.len();
        let words = line.take_line().split(|byte| !byte.is_ascii_digit());
        let mut labels = words.filter_map(|word| Scanner::new(word).number()?.try_into().ok());
        labels.all(|label: u32| !self.seen.contains(&label))
    }
}
