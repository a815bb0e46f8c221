//! Which of the values in a text are its generators, or its polynomials.

use super::coercion::polynomial_from_list;
use super::matrices::is_square;
use super::value::{Group, Value};
use super::{Item, Parser};
use crate::error::quoted;
use crate::read::fault::{At, Fault, Parsed, refuse};
use crate::read::form::Form;
use crate::read::{Content, Kind, Things};

/// The part that a value can play. A later one takes precedence.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Role {
    None,
    Generator,
    Collection,
    Group,
}

impl<'a> Parser<'a> {
    pub(super) fn select(mut self) -> Parsed<Content> {
        let mut items = std::mem::take(&mut self.items);
        if let Some(name) = &self.options.variable {
            let last_shown =
                items.iter().rposition(|item| item.name.is_none() && item.value != Value::Word);
            let index =
                self.names.get(name.as_str()).copied().or(last_shown.filter(|_| name == "last"));
            let Some(index) = index else {
                refuse!("nothing is called {}", quoted(name.as_bytes()))
            };
            items = vec![Item { is_used: false, ..items.swap_remove(index) }];
        }
        if self.wanted == Kind::Polynomials {
            return self.polynomials(items);
        }
        if self.wanted == Kind::Matrices
            || items.iter().any(|item| {
                item.name.is_none() && item.value.is_row() && item.value.is_over_a_field()
            })
        {
            items = stack_rows(items);
        }
        if let Some(stray) = items.iter().find(|item| item.name.is_none() && item.value.is_scalar())
        {
            return stray.value.mismatch("a generator").at(stray.at);
        }
        let role = items.iter().map(|item| self.role(item)).max().unwrap_or(Role::None);
        if role == Role::None {
            refuse!("there are no generators");
        }
        items.retain(|item| match self.role(item) {
            Role::None => false,
            lesser if lesser < role => item.name.is_none() && !item.is_used,
            _ => true,
        });
        if role == Role::Generator {
            return self.content_of(items.into_iter().map(|item| (item.value, item.at)).collect());
        }
        let (first, others) = items.split_first().expect("an item has the highest role");
        if let Some(other) = others.iter().find(|other| !is_same_group(&first.value, &other.value))
        {
            let name =
                |item: &Item| item.name.map_or("last".to_owned(), |name| format!("{name:.40}"));
            let cause =
                "the text holds more than one group or list of generators: keep one, or choose";
            return Err(Fault::new(
                other.at,
                format!("{cause}, as with --variable {}", name(other)),
            ));
        }
        let Item { value, at, .. } = items.swap_remove(0);
        match value {
            Value::Group(group) => self.content_of_group(*group).at(at),
            list => {
                self.content_of(list.into_items()?.into_iter().map(|value| (value, at)).collect())
            }
        }
    }

    fn role(&self, item: &Item) -> Role {
        match &item.value {
            Value::Permutation(_) | Value::Matrix(_) => Role::Generator,
            _ if item.is_used => Role::None,
            Value::Group(_) => Role::Group,
            Value::Numbers(numbers) if numbers.values.is_empty() => Role::Collection,
            row if row.is_row() => Role::Generator,
            Value::List(rows) if rows[0].is_row() && self.are_matrices(rows) => Role::Generator,
            Value::List(_) => Role::Collection,
            _ => Role::None,
        }
    }

    fn content_of(&mut self, generators: Vec<(Value, usize)>) -> Parsed<Content> {
        let is_matrix = |(value, _): &(Value, _)| self.are_matrices(std::slice::from_ref(value));
        let first = generators.first().map(|(value, _)| value);
        if generators.iter().any(is_matrix) {
            let (integers, are_listed) =
                (self.bare_integers(), generators.windows(2).all(|pair| pair[0].1 == pair[1].1));
            let matrix = |(rows, at)| self.matrix_from(rows, None, integers).at(at);
            let matrices = generators.into_iter().map(matrix).collect::<Parsed<_>>()?;
            let matrices = if are_listed { self.fields.unify(matrices)? } else { matrices };
            return Ok(Content {
                things: Things::Matrices(matrices),
                form: self.form.unwrap_or(Form::Rows),
            });
        }
        self.note(match first {
            Some(Value::Permutation(_)) => Form::Cycles,
            Some(Value::List(_)) if !first.is_some_and(Value::is_row) => Form::Sage,
            _ => Form::Images,
        });
        let mut set = self.permutation_set(Vec::new(), None)?;
        for (value, at) in generators {
            if let Value::List(rows) = &value
                && rows.len() > 1
                && rows[0].is_row()
                && is_square(rows)
            {
                return Err(Fault::new(
                    at,
                    "this looks like a matrix: name its field with --field",
                ));
            }
            set.generators.push(self.permutation_from(value).at(at)?);
        }
        if set.span() > 12
            && set.generators.iter().all(|g| g.moves().next().is_none())
            && self.form == Some(Form::Cycles)
        {
            refuse!("no point is moved: if (123) is meant as a cycle, write it (1,2,3)");
        }
        self.content_of_group(Group::Permutations(set))
    }

    fn content_of_group(&mut self, group: Group) -> Parsed<Content> {
        let origin = (self.form == Some(Form::SymPy)).then_some(0);
        let things = match group {
            Group::Permutations(set) => Things::Permutations(set.or_counting_from(origin)),
            Group::Matrices(matrices) => Things::Matrices(matrices),
            Group::Named(named) => {
                let things = named.generators(self.form, self.options.first_point.or(origin))?;
                return Ok(Content { things, form: Form::Named });
            }
        };
        Ok(Content { things, form: self.form.unwrap_or(Form::Plain) })
    }

    fn polynomials(&mut self, items: Vec<Item>) -> Parsed<Content> {
        let (mut polynomials, mut form) = (Vec::new(), Form::Polynomial);
        for Item { value, at, name, is_used, .. } in items {
            let values = match value {
                _ if is_used
                    || name.is_some()
                        && (value.is_variable() || matches!(value, Value::Integer(_))) =>
                {
                    continue;
                }
                Value::Ring | Value::Word | Value::Text(_) => continue,
                Value::List(values) if values.iter().any(is_no_coefficient) => values,
                _ => vec![value],
            };
            for value in values {
                let polynomial = match self.unquoted(value)? {
                    list if list.is_row() => {
                        form = self.order_of_coefficients(&list).at(at)?;
                        polynomial_from_list(list, form)
                    }
                    value => value.into_polynomial(),
                };
                polynomials.push(polynomial.and_then(|p| p.to_input(&self.budget)).at(at)?);
            }
        }
        if polynomials.is_empty() {
            refuse!("there is no polynomial");
        }
        Ok(Content { things: Things::Polynomials(polynomials), form })
    }

    /// Reversing a polynomial inverts its roots and keeps its group, unless a root is 0.
    fn order_of_coefficients(&self, list: &Value) -> Parsed<Form> {
        let ends_in_zero = match list {
            Value::Numbers(numbers) => numbers.values.last() == Some(&0),
            Value::List(items) => items.last() == Some(&Value::Integer(0)),
            _ => false,
        };
        match self.options.form {
            Some(order @ (Form::ConstantFirst | Form::LeadingFirst)) => Ok(order),
            _ if ends_in_zero => refuse!(
                "the last coefficient is 0, so their order matters: \
                 say which with --format constant-first or --format leading-first"
            ),
            _ => Ok(Form::ConstantFirst),
        }
    }
}

fn is_no_coefficient(value: &Value) -> bool {
    !value.is_scalar() || matches!(value, Value::Polynomial(polynomial) if polynomial.degree() > 0)
}

/// Whether the second only repeats the first, as a system does when it echoes a group.
fn is_same_group(first: &Value, second: &Value) -> bool {
    match (first, second) {
        (Value::Group(group), Value::List(list)) | (Value::List(list), Value::Group(group)) => {
            let Group::Permutations(set) = &**group else { return false };
            let is_same = |(a, b): (_, &Value)| matches!(b, Value::Permutation(b) if a == b);
            set.generators.len() == list.len() && set.generators.iter().zip(list).all(is_same)
        }
        (Value::Group(group), Value::Permutation(generator)) => {
            matches!(&**group, Group::Permutations(set) if set.generators.contains(generator))
        }
        _ => first == second,
    }
}

/// Joins rows that stand on lines of their own into matrices. Blank lines part two matrices.
fn stack_rows(items: Vec<Item>) -> Vec<Item> {
    let is_row =
        |item: &Item| item.name.is_none() && (item.value.is_row() || item.value.is_scalar());
    let (mut stacked, mut is_stacking) = (Vec::<Item>::new(), false);
    for mut item in items {
        let was_stacking = std::mem::replace(&mut is_stacking, is_row(&item));
        if !is_stacking {
            stacked.push(item);
            continue;
        }
        let row = if item.value.is_scalar() { Value::List(vec![item.value]) } else { item.value };
        match stacked.last_mut().filter(|_| was_stacking).map(|last| &mut last.value) {
            Some(Value::List(rows)) if !item.follows_gap || Some(rows.len()) < rows[0].length() => {
                rows.push(row)
            }
            _ => {
                item.value = Value::List(vec![row]);
                stacked.push(item);
            }
        }
    }
    stacked
}
