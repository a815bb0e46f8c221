//! What may follow an atom: members, entries and coercions.

use super::Parser;
use super::value::{Group, Value};
use crate::read::fault::{At, Fault, Parsed, refuse};
use crate::read::form::Form;
use crate::read::polynomial::Polynomial;

impl Parser<'_> {
    /// An atom, and then `.1`, `.gens()`, `[i]`, or the coercions `G!x` and `G(x)`.
    pub(super) fn postfixed(&mut self) -> Parsed<Value> {
        self.skip();
        let is_name = self.scanner.peek().is_some_and(|first| first.is_ascii_alphabetic());
        let mut value = self.atom()?;
        loop {
            let at = self.scanner.at;
            let is_parent = matches!(
                value,
                Value::Group(_) | Value::Field(_) | Value::MatrixSpace(..) | Value::Ring
            );
            value = match self.scanner.rest() {
                [b'.', next, ..] if is_parent && next.is_ascii_alphanumeric() => self.member(value),
                [b'[', ..] if value == Value::Ring => self.nested(Self::variable_of_ring),
                [b'[', ..] if is_name => self.entry(value),
                [b'(', ..] if is_parent => {
                    let element = self.atom()?;
                    self.coerce(value, element)
                }
                _ if is_parent && self.eat("!") => {
                    self.note(Form::Magma);
                    let element = self.deeper(Self::signed_power)?;
                    self.coerce(value, element)
                }
                _ => return Ok(value),
            }
            .at(at)?;
        }
    }

    /// Counts as nesting, but leaves the meaning of line breaks alone.
    fn deeper(&mut self, read: fn(&mut Self) -> Parsed<Value>) -> Parsed<Value> {
        let layout = self.layout;
        self.nested(|parser| {
            parser.layout = layout;
            parser.operand(read)
        })
    }

    fn member(&mut self, parent: Value) -> Parsed<Value> {
        self.scanner.at += 1;
        let first = u64::from(self.form != Some(Form::Sage));
        if let Some(index) = self.scanner.number() {
            return self.generator_of(&parent, index.saturating_sub(first) as usize);
        }
        let method = self.scanner.name();
        self.scanner.eat("()");
        match (method, &parent) {
            (Some("gens" | "generators"), Value::Group(_)) => Ok(parent),
            (Some("gen"), Value::Field(_) | Value::Ring) => self.generator_of(&parent, 0),
            _ => refuse!("this method is not one that groupsift follows: paste its result instead"),
        }
    }

    /// Sage's `QQ[]` and `QQ['x']`.
    fn variable_of_ring(&mut self) -> Parsed<Value> {
        self.scanner.at += 1;
        self.scanner.take_while(|byte| byte.is_ascii_alphabetic() || b"'\" ".contains(&byte));
        self.require("]").map(|()| Value::Ring)
    }

    fn entry(&mut self, list: Value) -> Parsed<Value> {
        self.scanner.at += 1;
        let first = match self.form {
            Some(Form::Gap | Form::Magma) => 1,
            Some(Form::Sage | Form::SymPy) => 0,
            _ => refuse!("systems differ on where an index starts: name yours with --format"),
        };
        let index = usize::try_from(self.enclosed("]")?.to_integer()? - first).ok();
        let entry = list.into_items()?.into_iter().nth(index.unwrap_or(usize::MAX));
        entry.ok_or_else(|| Fault::unplaced("the list has no such entry"))
    }

    /// The generator of a group, a field or a ring of polynomials, counting from 0.
    pub(super) fn generator_of(&self, parent: &Value, index: usize) -> Parsed<Value> {
        let generator = match parent {
            Value::Field(field) if index == 0 => Some(Value::Element(field.generator())),
            Value::Ring | Value::Polynomial(_) if index == 0 => Some(Polynomial::variable().into()),
            Value::Group(group) => match &**group {
                Group::Permutations(set) => {
                    set.generators.get(index).cloned().map(Value::Permutation)
                }
                Group::Matrices(all) => {
                    all.get(index).map(|matrix| Value::Matrix(Box::new(matrix.clone())))
                }
                Group::Named(_) => {
                    refuse!("each system has its own generators for this group: write them out")
                }
            },
            _ => None,
        };
        generator.ok_or_else(|| Fault::unplaced("there is no such generator"))
    }
}
