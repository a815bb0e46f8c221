//! Sums, products and powers.

use groupsift::BigInt;

use super::Parser;
use super::value::Value;
use crate::read::fault::{At, Fault, Parsed};
use crate::read::scanner::Scanner;

impl<'a> Parser<'a> {
    pub(super) fn expression(&mut self) -> Parsed<Value> {
        let mut sum = self.product()?;
        while let Some(sign) = self.next_sign(&sum)? {
            self.scanner = sign;
            self.scanner.at += 1;
            let mut term = self.operand(Self::product)?;
            if sign.peek() == Some(b'-') {
                term = self.multiply(Value::Integer(-1), term).at(sign.at)?;
            }
            sum = self.add(sum, term).at(sign.at)?;
        }
        Ok(sum)
    }

    /// The place of the `+` or `-` that goes on with `sum`.
    fn next_sign(&self, sum: &Value) -> Parsed<Option<Scanner<'a>>> {
        let mut ahead = self.ahead();
        let is_next_line = self.layout.is_polynomial && ahead.peek() == Some(b'\n');
        if is_next_line {
            ahead.at += 1;
            ahead.skip_spaces();
        }
        let is_unary = match ahead.rest() {
            [b'-', b' ', ..] | [b'+', ..] => false,
            [b'-', ..] => ahead.at > self.scanner.at,
            _ => return Ok(None),
        };
        if is_unary && is_next_line && ahead.indent() <= self.statement.indent {
            return match sum {
                Value::Polynomial(start) if start.lowest_degree() > 1 => Err(Fault::new(
                    ahead.at,
                    "this line may go on with the polynomial above, or start another: \
                     end that line with `-` or with `;`",
                )),
                _ => Ok(None),
            };
        }
        Ok((!(is_unary && self.layout.is_row)).then_some(ahead))
    }

    /// Reads what follows an operator, which may stand on the next line.
    pub(super) fn operand(&mut self, read: fn(&mut Self) -> Parsed<Value>) -> Parsed<Value> {
        let mut scanner = self.ahead();
        self.pass_line_breaks(&mut scanner);
        self.scanner = scanner;
        read(self)
    }

    fn product(&mut self) -> Parsed<Value> {
        let mut product = self.signed_power()?;
        loop {
            let ahead = self.ahead();
            let factor = match ahead.rest() {
                [operator @ (b'*' | b'/'), ..] => {
                    self.scanner.at = ahead.at + 1;
                    let factor = self.operand(Self::signed_power)?;
                    if *operator == b'/' {
                        self.power(factor, &BigInt::from(-1)).at(ahead.at)?
                    } else {
                        factor
                    }
                }
                _ if self.is_implied_product(&product, ahead) => self.signed_power()?,
                _ => return Ok(product),
            };
            product = self.multiply(product, factor).at(ahead.at)?;
        }
    }

    /// Whether a factor follows with no `*`, as in `2z`, `3 x` or `(x + 1)(x - 1)`.
    fn is_implied_product(&self, left: &Value, ahead: Scanner) -> bool {
        let between = &self.scanner.text()[self.scanner.at..ahead.at];
        match ahead.peek() {
            _ if !left.is_scalar() => false,
            Some(b'(') => self.layout.is_polynomial && !between.contains(&b'\n'),
            Some(letter) if letter.is_ascii_alphabetic() => {
                between.is_empty() || self.layout.is_polynomial && !between.contains(&b'\n')
            }
            _ => false,
        }
    }

    pub(super) fn signed_power(&mut self) -> Parsed<Value> {
        self.skip();
        let at = self.scanner.at;
        let sign = self.scanner.peek().filter(|sign| b"+-~".contains(sign));
        self.scanner.at += usize::from(sign.is_some());
        let mut value = self.postfixed()?;
        let caret = self.ahead().at;
        if self.eat("^") || self.eat("**") {
            value = match self.operand(Self::exponent)? {
                Value::Permutation(by) => self.conjugate(value, &by),
                exponent => exponent.to_integer().and_then(|exponent| self.power(value, &exponent)),
            }
            .at(caret)?;
            if self.eat("^") || self.eat("**") {
                let cause = "systems differ on a power of a power: add parentheses";
                return Err(Fault::new(caret, cause));
            }
        }
        match sign {
            Some(b'-') => self.multiply(Value::Integer(-1), value).at(at),
            Some(b'~') => self.power(value, &BigInt::from(-1)).at(at),
            _ => Ok(value),
        }
    }

    fn exponent(&mut self) -> Parsed<Value> {
        let is_negative = self.eat("-");
        let mut ahead = self.ahead();
        let is_bracketed_number =
            ahead.eat("(") && ahead.number().is_some() && ahead.eat(")") && !ahead.eat("(");
        let exponent = if self.eat("{") {
            self.enclosed("}")?
        } else if is_bracketed_number && self.eat("(") {
            self.enclosed(")")?
        } else {
            self.postfixed()?
        };
        if is_negative { self.multiply(Value::Integer(-1), exponent) } else { Ok(exponent) }
    }

    pub(super) fn enclosed(&mut self, closer: &str) -> Parsed<Value> {
        self.nested(|parser| {
            let value = parser.expression()?;
            parser.require(closer).map(|()| value)
        })
    }
}
