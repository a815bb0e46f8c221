//! The smallest parts of an expression: numbers, names, and whatever stands in brackets.

use std::ops::Range;

use groupsift::BigInt;

use super::Parser;
use super::lists::Until;
use super::value::Value;
use crate::error::quoted;
use crate::read::Kind;
use crate::read::fault::{At, Fault, Parsed, refuse};
use crate::read::limits::{DEGREE, DIGITS};
use crate::read::named::Named;
use crate::read::polynomial::Polynomial;
use crate::read::scanner::Scanner;

const MERE_SUMMARY: &str = "this names no generators or entries: in GAP, paste what \
    Print(GeneratorsOfGroup(G)); or Display(M); gives";

impl<'a> Parser<'a> {
    pub(super) fn atom(&mut self) -> Parsed<Value> {
        let start = self.scanner;
        match start.rest() {
            [b'0'..=b'9', ..] => self.number(),
            [b'(', ..] => self.parenthesised(),
            [b'[', ..] | [b'\\', b'[', ..] | [b'{', ..] => self.list(),
            [b'<', ..] => {
                self.scanner.at += 1;
                if self.ahead().name().is_some_and(|name| !self.names.contains_key(name)) {
                    return Err(Fault::new(start.at, MERE_SUMMARY));
                }
                let generators = self.nested(|parser| parser.sequence(Until::Closer(b'>')))?;
                self.group_from(generators.into_list().into_items()?, None)
            }
            [b'"' | b'\'', ..] => {
                let unclosed = || Fault::unplaced("the string is not closed");
                self.scanner.string().map(Value::Text).ok_or_else(unclosed)
            }
            // GAP displays the zeros of a matrix as dots.
            [b'.'] | [b'.', b' ' | b'\n', ..] if self.layout.is_row => {
                self.scanner.at += 1;
                Ok(Value::Integer(0))
            }
            [b'.', b'.', b'.', ..] => refuse_shortened(),
            _ if self.scanner.eat("$.1") => self.undefined("$.1"),
            _ => match self.scanner.name() {
                Some(name) => self.after_name(name, start.at),
                None => Err(start.expected(match self.wanted {
                    Kind::Permutations => "a permutation, a list or a group",
                    Kind::Matrices => "a matrix or an entry",
                    _ => "a number or a variable",
                })),
            },
        }
        .at(start.at)
    }

    /// An integer, or a decimal taken exactly.
    fn number(&mut self) -> Parsed<Value> {
        let digits = |scanner: &mut Scanner<'a>| scanner.take_while(|byte| byte.is_ascii_digit());
        let has_point = |scanner: Scanner| scanner.peek() == Some(b'.') && !{ scanner }.eat("..");
        let has_exponent = |scanner: Scanner| {
            matches!(scanner.rest(), [b'E', b'0'..=b'9', ..] | [b'E', b'+' | b'-', b'0'..=b'9', ..])
        };
        let mut ahead = self.scanner;
        if let Some(integer) = ahead.number().filter(|_| !has_point(ahead) && !has_exponent(ahead))
        {
            self.scanner = ahead;
            return Ok(Value::Integer(integer as i64));
        }
        let mut mantissa = digits(&mut self.scanner).to_vec();
        let is_decimal = has_point(self.scanner) && self.scanner.eat(".");
        let decimals = digits(&mut self.scanner);
        mantissa.extend(decimals);
        let mut scale = -BigInt::from(decimals.len());
        if has_exponent(self.scanner)
            || is_decimal && matches!(self.scanner.rest(), [b'e', b'+' | b'-' | b'0'..=b'9', ..])
        {
            self.scanner.at += 1;
            let sign = if self.scanner.eat("-") {
                -1
            } else {
                _ = self.scanner.eat("+");
                1
            };
            scale += sign
                * self.scanner.number().ok_or_else(|| self.scanner.expected("an exponent"))? as i64;
        } else if decimals.len() == 3 && self.wanted != Kind::Polynomials {
            refuse!("this point may mark decimals or thousands: write a plain integer");
        }
        DIGITS.check(mantissa.len())?;
        let mantissa = Polynomial::integer(BigInt::parse_bytes(&mantissa, 10).unwrap_or_default());
        Ok(mantissa
            .times(&Polynomial::integer(10).power(&scale, &self.budget)?, &self.budget)?
            .into())
    }

    /// Cycles, a tuple, or an expression in parentheses.
    fn parenthesised(&mut self) -> Parsed<Value> {
        if self.wanted == Kind::Permutations && self.starts_cycle() {
            return self.cycles(None).map(Value::Permutation);
        }
        self.scanner.at += 1;
        if self.layout.is_polynomial {
            return self.enclosed(")");
        }
        let is_cell = self.layout.is_row && !self.layout.is_bracketed;
        let tuple = self.nested(|parser| parser.sequence(Until::Closer(b')')))?;
        let is_cycle = self.wanted == Kind::Permutations && tuple.is_row();
        match tuple.into_lone_value() {
            Value::Numbers(labels) if is_cycle => self.cycles(Some(labels)).map(Value::Permutation),
            Value::Integer(0..) if is_cell => {
                refuse!("a number in parentheses may be negative: write it plainly")
            }
            value => Ok(value),
        }
    }

    fn after_name(&mut self, name: &'a str, at: usize) -> Parsed<Value> {
        if let Some(&index) = self.names.get(name) {
            let item = &mut self.items[index];
            self.budget.spend(item.value.weight(0)?)?;
            // A group stays a possible meaning unless it is only the place where another lives.
            item.is_used |= match &item.value {
                Value::Group(_) => item.value.as_named().is_some_and(Named::is_ambient),
                _ => true,
            };
            return Ok(item.value.clone());
        }
        if self.scanner.eat(".1") {
            let name = str::from_utf8(&self.scanner.text()[at..self.scanner.at]).unwrap_or(name);
            return self.undefined(name);
        }
        if ["np", "numpy", "sympy", "sp"].contains(&name) && self.scanner.eat(".") {
            let name = self.scanner.name().ok_or_else(|| self.scanner.expected("a name"))?;
            return self.call(name);
        }
        let is_signed = matches!(self.scanner.rest(), [b'+' | b'-', b'(', ..]);
        if is_signed && name.ends_with("SO") && !self.layout.is_polynomial {
            self.scanner.at += 1;
            let signed = str::from_utf8(&self.scanner.text()[at..self.scanner.at]);
            return self.call(signed.unwrap_or(name));
        }
        let is_variable = self.layout.is_polynomial
            && name.len() == 1
            && !self.scanner.rest().starts_with(b"(Rationals");
        match (name, self.ahead().peek()) {
            (_, Some(b'(' | b'<')) if !is_variable => self.call(name),
            ("true" | "false" | "True" | "False" | "None" | "fail", _) => Ok(Value::Word),
            ("Rationals" | "Integers" | "QQ" | "ZZ", _) => Ok(Value::Ring),
            _ if name.starts_with("Is") || name == "int" || name == "GrpPerm" => Ok(Value::Word),
            _ => match Named::from_word(name).filter(|_| !self.layout.is_polynomial) {
                Some(named) => Ok(named?.into()),
                None => self.undefined(name),
            },
        }
    }

    /// A name with no definition is the variable of a polynomial, or the generator of the field.
    fn undefined(&mut self, name: &'a str) -> Parsed<Value> {
        let shown = || quoted(name.as_bytes());
        let field = self.fields.current().filter(|field| field.degree() > 1);
        let meaning = match field {
            _ if self.layout.is_polynomial => Polynomial::variable().into(),
            Some(field) => match self.numbered_root(name, &field)? {
                Some(power) => return Ok(power),
                None => Value::Element(field.generator()),
            },
            None if self.wanted == Kind::Matrices => {
                refuse!(
                    "{} is not defined; if it generates a field, name that with --field",
                    shown()
                )
            }
            None => {
                refuse!("{} is not defined; if this line is a remark, start it with `#`", shown())
            }
        };
        self.claim_free_name(name).map(|()| meaning)
    }

    pub(super) fn claim_free_name(&mut self, name: &'a str) -> Parsed<()> {
        match *self.free_name.get_or_insert(name) {
            first if first == name => Ok(()),
            first => refuse!(
                "{} is unknown, and {} is already the one variable",
                quoted(name.as_bytes()),
                quoted(first.as_bytes())
            ),
        }
    }

    /// The contents of a string, read as a value.
    pub(super) fn contents(&mut self, text: Range<usize>) -> Parsed<Value> {
        self.budget.spend(text.len())?;
        let outside = self.scanner;
        self.scanner = outside.within(text);
        let value = self.whole_text();
        self.scanner = outside;
        value
    }

    /// GAP's `[first .. last]` and `[first, second .. last]`.
    pub(super) fn range(&self, known: &[u32], last: &Value) -> Parsed<Vec<u32>> {
        let last = DEGREE.check(&last.to_integer()?)? as i64;
        let (first, step) = match *known {
            [first] => (i64::from(first), 1),
            [first, second] if first != second => {
                (first.into(), i64::from(second) - i64::from(first))
            }
            _ => refuse!("a range is `[first .. last]` or `[first, second .. last]`"),
        };
        if (last - first) % step != 0 {
            refuse!("steps of {step} from {first} do not reach {last}");
        }
        let count = ((last - first) / step + 1).max(0);
        self.budget.spend(count as usize)?;
        Ok((0..count).map(|index| (first + index * step) as u32).collect())
    }
}

pub(super) fn refuse_shortened<T>() -> Parsed<T> {
    refuse!("the system shortened this printout: ask for all of it, in GAP with Print(...)")
}
