//! Reads whatever stands in parentheses: cycles, a tuple, or one expression.

use super::*;

/// The lines of a wrapped printout are at most this long, which is the width that GAP assumes.
const SCREEN: usize = 80;
/// All its lines but the last are taken to fill about two thirds of that, as GAP may break early.
const SHORTEST_WRAPPED: usize = 52;

/// A system may leave a few columns free, although the next cycle would just fit.
const MARGIN: usize = 6;

pub const UNSEPARATED: &str = "this cycle has no separators: write (123) as (1,2,3), or say with \
    --format compact that each digit is a point, or with --format cycles that it is one fixed point";

/// Cycles that are being read.
#[derive(Default)]
struct Reading {
    literal: Literal,
    /// The first `counted` labels. They are collected only once a line break calls for them.
    seen: HashSet<u32>,
    counted: usize,
    has_break_within: bool,
    /// The place of the first cycle that is several digits with nothing between them.
    unseparated: Option<usize>,
}

impl<'a> Parser<'a, '_> {
    /// Whether parentheses that stand side by side belong together.
    pub fn has_cycles(&self) -> bool {
        let is_certain = self.layout.is_typed || self.dialect.is(GAP);
        self.grammar.wanted == Kind::Permutations || is_certain && !self.layout.is_formula
    }

    pub fn parenthesised(&mut self) -> Expr<'a> {
        if self.has_cycles() && !self.is_at_a_number() {
            return self.cycles().unwrap_or_else(|fault| Expr::faulty(fault, []));
        }
        let (at, layout) = (self.tokens.at, self.layout);
        let is_cell = layout.is_row && !layout.is_bracketed && !layout.is_formula;
        if is_cell && after(self.tokens.scanner, " # )").is_some() && !self.is_at_a_number() {
            let cause = "a number in parentheses may be negative: write it plainly";
            return Expr::faulty(Fault::new(at, cause), []);
        }
        let list = self.enclosed(")", Within::Brackets);
        self.grouped(list, at)
    }

    /// In code, `(5)` is a number, unless it stands in a list of cycles. On paper it is a number
    /// only in a fraction or an exponent.
    fn is_at_a_number(&self) -> bool {
        let end = after(self.tokens.scanner, " # )").filter(|end| end.peek() != Some(b'('));
        let Some(end) = end else { return false };
        let before = end.text()[..self.tokens.previous_end].last();
        if !self.layout.is_typed {
            return matches!(before, Some(b'/' | b'^')) || after(end, " /").is_some();
        }
        let is_entry = after(end, " ,| ]").is_some() && matches!(before, Some(b',' | b'['));
        !(is_entry && self.layout.depth > 1 && self.grammar.wanted == Kind::Permutations)
    }

    /// Reads parentheses that stand side by side. Those that hold just points make one factor.
    fn cycles(&mut self) -> Parsed<Expr<'a>> {
        let (mut at, mut reading, mut factors) = (self.tokens.at, Reading::default(), Vec::new());
        reading.literal.cycles.reserve_for_a_short_one();
        let mut goes_on = true;
        while goes_on {
            let other = self.cycle(&mut reading)?;
            goes_on = self.has_next_cycle(&mut reading)?;
            if (other.is_some() || !goes_on) && !reading.literal.cycles.ends.is_empty() {
                self.weigh_evidence(&reading)?;
                let mut literal = std::mem::take(&mut reading).literal;
                if self.layout.depth > 0 {
                    // A list may hold a million short permutations.
                    literal.cycles.labels.shrink_to_fit();
                }
                factors.push(Node::Cycles(Rc::new(literal)).at(at));
            }
            at = if other.is_some() { self.tokens.at } else { at };
            factors.extend(other);
        }
        let (at, signs) = (factors[0].at, vec![Operator::Adjacent; factors.len() - 1]);
        Ok(if signs.is_empty() { factors.remove(0) } else { Node::Chain(signs).of(at, factors) })
    }

    /// Adds the points in the next parentheses to `reading`, or returns what else they hold.
    fn cycle(&mut self, reading: &mut Reading) -> Parsed<Option<Expr<'a>>> {
        let (mut open, Literal { cycles, has_commas, .. }) =
            (self.tokens.here(), &mut reading.literal);
        // Plain cycles with nothing between them need no tokens.
        loop {
            let (mut inside, count_before) = (open.restarted_at(open.at + 1), cycles.labels.len());
            let digits = inside.take_while(|byte| byte.is_ascii_digit());
            let is_unseparated = digits.len() > 1 && inside.eat(")");
            if is_unseparated && self.grammar.form == Some(Form::Compact) {
                cycles.labels.extend(digits.iter().map(|digit| u32::from(digit - b'0')));
                *has_commas = true;
            } else {
                reading.unseparated = reading.unseparated.or(is_unseparated.then_some(open.at));
                inside = open;
                if !inside.simple_cycle(&mut cycles.labels) {
                    cycles.labels.truncate(count_before);
                    break;
                }
                *has_commas = *has_commas || open.text()[open.at..inside.at].contains(&b',');
            }
            cycles.close();
            if inside.peek() != Some(b'(') {
                self.tokens.resume(inside.at);
                return Ok(None);
            }
            open = inside;
        }
        self.tokens.resume(open.at);
        match self.enclosed(")", Within::Brackets) {
            _ if after(open, "( [...").is_some() => return Err(Fault::new(open.at, SHORTENED)),
            Expr { node: Node::Numbers(labels), .. } => cycles.labels.extend(labels.iter()),
            other => return Ok(Some(self.grouped(other, open.at))),
        }
        cycles.close();
        let written = &open.text()[open.at..self.tokens.previous_end];
        *has_commas |= written.contains(&b',');
        reading.has_break_within |= written.contains(&b'\n');
        Ok(None)
    }

    /// Notes what the way in which a permutation is written shows about the text.
    fn weigh_evidence(&self, reading: &Reading) -> Parsed {
        let Literal { cycles, has_commas, .. } = &reading.literal;
        let (form, evidence) = (self.grammar.form, &self.grammar.evidence);
        // At Python's prompt only SymPy prints cycles with spaces.
        let is_spaced = || self.dialect.is(PYTHON) && cycles.iter().any(|it| it.len() > 1);
        let may_be_sympys = form.is_none() && !self.layout.is_typed && self.dialect.may_be(SYMPY);
        if !has_commas && may_be_sympys && (cycles.starts_with_its_size() || is_spaced()) {
            evidence.is_printed_by_sympy.set(true);
        }
        let is_long = |cycle: &[u32]| cycle.len() > 1 && span(cycle) > 10;
        evidence.has_long_points.update(|earlier| earlier || cycles.iter().any(is_long));
        let Some(at) = reading.unseparated else { return Ok(()) };
        // The identity may list all its points.
        let is_complete =
            cycles.labels.len() > 1 && span(&cycles.labels) <= cycles.labels.len() + 1;
        let is_named = matches!(form, Some(Form::Plain | Form::Cycles));
        if *has_commas || is_complete || is_named || self.grammar.origin().is_some() {
            return Ok(());
        } else if self.dialect.is_code || span(&cycles.labels) > DEGREE.most {
            return Err(Fault::new(at, UNSEPARATED));
        }
        evidence.unseparated_cycle.update(|first| first.or(Some(at)));
        Ok(())
    }

    /// Whether the next token starts another cycle of the same permutation.
    fn has_next_cycle(&self, reading: &mut Reading) -> Parsed<bool> {
        if !self.tokens.is("(") || self.tokens.line_breaks == 0 {
            return Ok(self.tokens.is("("));
        }
        let is_plain = matches!(self.grammar.form, Some(Form::Plain | Form::Cycles));
        let may_wrap = self.tokens.line_breaks == 1 && !is_plain && !self.layout.is_typed;
        let goes_on = self.layout.is_bracketed || may_wrap && self.is_wrapped(reading)?;
        if goes_on {
            reading.literal.break_between = Some(self.tokens.at);
        }
        Ok(goes_on)
    }

    /// Whether the next line goes on with the permutation above it, outside all brackets.
    ///
    /// Magma and dreadnaut indent such a line. GAP does not, but fills the line above, pads its
    /// points, and starts each cycle at a larger point than the last. No system repeats a point.
    fn is_wrapped(&self, reading: &mut Reading) -> Parsed<bool> {
        let next = self.tokens.here();
        let mut line = next.restarted_at(self.tokens.previous_end).line_so_far();
        let is_indented = next.indent() > self.indent;
        // The whole may have been indented, which took no room on the screen that it came from.
        let margin = self.indent.filter(|_| !is_indented).unwrap_or(0);
        line = &line[margin.min(line.len() - line.trim_ascii_start().len())..];
        if !(is_indented || reading.is_laid_out_as_by_gap(line, next)) || reading.meets(next) {
            return Ok(false);
        }
        let Literal { cycles, break_between, .. } = &reading.literal;
        let was_wrapped = reading.has_break_within || break_between.is_some();
        // A few cycles and then larger points may be generators of the factors of a direct product.
        let may_be_factor =
            || cycles.ends.len() <= 2 && first_label(next) >= Some(span(&cycles.labels) as u64);
        let is_evident = match is_indented {
            true => was_wrapped || line.len() >= SHORTEST_WRAPPED,
            false => (was_wrapped || is_padded(line) && line.len() <= SCREEN) && !may_be_factor(),
        };
        if is_evident || self.dialect.form().is_some() || self.grammar.origin().is_some() {
            return Ok(true);
        }
        let cause = "this line may be another generator, or go on with the one above: \
            say which with --format plain or --format gap";
        Err(Fault::new(next.at, cause))
    }
}

fn is_padded(line: &[u8]) -> bool {
    line.windows(2).any(|pair| pair == b"( ")
}

fn first_label(cycle: Scanner) -> Option<u64> {
    after(cycle, "( ")?.number()
}

impl Reading {
    fn is_laid_out_as_by_gap(&self, line: &[u8], next: Scanner) -> bool {
        let up_to = |ends: &[u8]| { next }.take_while(|byte| !ends.contains(&byte)).len();
        let points = line.split(|byte| b"(,)".contains(byte)).skip(1).filter(|it| !it.is_empty());
        let last_start = self.literal.cycles.iter().next_back().and_then(|last| last.first());
        // Only other signs of GAP make it worth asking whether the screen was wider than usual.
        let is_on_screen = || line.len().max(up_to(b"\n")) <= SCREEN;
        line.len() >= SHORTEST_WRAPPED
            && first_label(next) > last_start.map(|&label| label.into())
            && line.len() + up_to(b")\n") >= SCREEN - MARGIN
            && (is_on_screen() || self.has_break_within || is_padded(line))
            && std::iter::repeat(up_to(b",)\n") - 1).zip(points).all(|it| it.0 == it.1.len())
    }

    /// Whether the line names a point that these cycles have.
    fn meets(&mut self, mut line: Scanner) -> bool {
        self.seen.extend(&self.literal.cycles.labels[self.counted..]);
        self.counted = self.literal.cycles.labels.len();
        let words = line.take_line().split(|byte| !byte.is_ascii_digit());
        let mut labels = words.filter_map(|word| Scanner::new(word).number()?.try_into().ok());
        labels.any(|label: u32| self.seen.contains(&label))
    }
}
