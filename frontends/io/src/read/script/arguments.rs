//! The arguments of a call, and the fields of a record.

use std::rc::Rc;

use super::Parser;
use super::value::Value;
use crate::read::fault::{Fault, Parsed};
use crate::read::field::Field;

#[derive(Default)]
pub(super) struct Arguments<'a> {
    pub values: Vec<Value>,
    pub keywords: Vec<(&'a [u8], Value)>,
    /// How many of the values stand before Magma's `|`.
    pub before_bar: usize,
}

impl Arguments<'_> {
    pub fn take(&mut self, keyword: &str) -> Option<Value> {
        let index = self.keywords.iter().position(|(name, _)| *name == keyword.as_bytes())?;
        Some(self.keywords.swap_remove(index).1)
    }

    pub fn exactly<const N: usize>(self) -> Parsed<[Value; N]> {
        let found = self.values.len();
        self.values
            .try_into()
            .map_err(|_| Fault::unplaced(format!("expected {N} arguments, found {found}")))
    }

    /// Takes out the first value that is a finite field.
    pub fn take_field(&mut self) -> Option<Rc<Field>> {
        let index = self.values.iter().position(|value| matches!(value, Value::Field(_)))?;
        let Value::Field(field) = self.values.remove(index) else { return None };
        Some(field)
    }
}

impl<'a> Parser<'a> {
    pub(super) fn arguments(&mut self, closer: &str) -> Parsed<Arguments<'a>> {
        let mut arguments = Arguments::default();
        while !self.eat(closer) {
            self.skip();
            match self.keyword() {
                Some(keyword) => {
                    let (layout, free_name) = (self.layout, self.free_name);
                    self.layout.is_polynomial |= keyword == b"modulus";
                    arguments.keywords.push((keyword, self.expression()?));
                    (self.layout, self.free_name) = (layout, free_name);
                }
                None => arguments.values.push(self.expression()?),
            }
            if self.eat("|") {
                arguments.before_bar = arguments.values.len();
            } else if !self.eat(",") && !self.eat(":") && !self.ahead().eat(closer) {
                return Err(self.ahead().expected(&format!("`,` or a closing `{closer}`")));
            }
        }
        Ok(arguments)
    }

    /// Takes `name =`, `name :=` or `"name":`.
    fn keyword(&mut self) -> Option<&'a [u8]> {
        let mut ahead = self.scanner;
        let (keyword, signs): (_, &[_]) = match ahead.name() {
            Some(name) => (name.as_bytes(), &[":=", "="]),
            None => (&ahead.text()[ahead.string()?], &[":"]),
        };
        ahead.skip_spaces();
        signs.iter().any(|sign| ahead.eat(sign)).then(|| {
            self.scanner = ahead;
            keyword
        })
    }
}
