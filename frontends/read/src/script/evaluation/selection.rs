//! Decides which of the items of a text are its generators, its graph or its polynomials.

use super::*;

/// How strong a claim an item has to be what the text means. An earlier field counts for more.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    is_group: bool,
    /// In code, a list of numbers is taken for a generator only if there is nothing better.
    is_definite: bool,
    is_stated: bool,
    role: Role,
}

/// A longer name than anyone would type is kept out of messages.
const LONGEST_NAME: usize = 40;

fn option_for(name: Option<&str>) -> String {
    format!("--variable {:.LONGEST_NAME$}", name.unwrap_or("last"))
}

impl<'a> Evaluator<'a> {
    pub fn select(mut self) -> Parsed<Content> {
        // The strings that are read from here on cannot name the items, which are taken out.
        let (mut items, names) = (take(&mut self.items), take(&mut self.scope.names));
        if let Some(name) = self.library.options.variable.as_deref() {
            let is_shown =
                |it: &Item| name == "last" && it.name.is_none() && self.role(it) > Role::None;
            let index = items.iter().rposition(is_shown).or(names.get(name).copied());
            let Some(index) = index else { refuse!("nothing is called {}", quoted(name)) };
            let item = items.swap_remove(index);
            item.lack().map_or(Ok(()), |fault| Err(self.advised(&item, fault)))?;
            items = vec![Item { is_used: false, is_aside: false, fault: None, ..item }];
        }
        let is_polynomial = self.wanted == Kind::Polynomials;
        let mut content =
            if is_polynomial { self.polynomials(items) } else { self.generators(items) }?;
        content.notes.remarks = self.library.remarks.take();
        self.grammar.check_cycles().map(|()| content)
    }

    fn rank(&self, item: &Item) -> Option<Rank> {
        let (role, value, is_unknown) = (self.role(item), &item.value, item.fault.is_some());
        // A permutation stays a generator when others are made from it.
        let is_element = matches!(value, Value::Permutation(_)) || value.is_matrix();
        let is_vector =
            self.dialect.is_code && item.name.is_some() && value.is_row() && value.is_modular();
        let (is_group, is_stated) = (role == Role::Group, !item.is_aside);
        let is_out =
            is_vector || item.is_used && !is_element || is_unknown && !is_stated && !is_group;
        let is_definite = !self.dialect.is_code || is_unknown || value.is_definite();
        (role > Role::None && !is_out).then_some(Rank { is_group, is_definite, is_stated, role })
    }

    /// The items of the highest rank. It is an error if one of them is unknown, unless the text asks
    /// about a known group and not about that one.
    fn strongest(&self, items: Vec<Item<'a>>) -> Parsed<Vec<Item<'a>>> {
        let ranks = Vec::from_iter(items.iter().map(|item| self.rank(item)));
        let Some(best) = ranks.iter().flatten().max().copied() else {
            let unknown = items.iter().filter_map(|it| Some(it).zip(it.fault.as_ref()));
            let first = unknown.filter(|it| it.0.body.is_none()).max_by_key(|it| it.0.guess.role);
            return match (first, self.wanted) {
                (Some((item, fault)), _) => Err(self.advised(item, fault)),
                (_, Kind::Polynomials) => refuse!("there is no polynomial"),
                (_, Kind::Graphs) => refuse!("there is no graph"),
                _ => refuse!("there are no generators"),
            };
        };
        let asked = items.iter().zip(&ranks).filter(|it| *it.1 == Some(best) && it.0.is_asked);
        let is_decided = best.is_group && asked.map(|it| it.0.fault.is_some()).max() == Some(false);
        let (mut kept, mut passed_over) = (Vec::new(), Vec::new());
        for (item, rank) in items.into_iter().zip(ranks).filter(|it| it.1.is_some()) {
            // In data nothing may be left over.
            let is_loose = !self.dialect.is_code && item.name.is_none() && !item.is_used;
            let may_be_group = item.guess.is_vague || item.guess.role == Group;
            match (&item.fault, item.name.map(quoted)) {
                (None, _) if rank == Some(best) || is_loose => kept.push(item),
                (Some(_), _) if rank == Some(best) && !is_decided => kept.push(item),
                (Some(_), Some(name)) if may_be_group => passed_over.push(name),
                _ => {}
            }
        }
        // The remarks share the last line of an answer, so a few must do.
        for name in passed_over.iter().take(3) {
            self.library
                .remark(format!("The value of {name} is not followed, and was passed over."));
        }
        let unknown = kept.iter().rev().find_map(|it| Some(self.advised(it, it.fault.as_ref()?)));
        let Some(mut fault) = unknown else { return Ok(kept) };
        let has_choice = best.role > Generator || self.wanted == Kind::Polynomials;
        let known = kept.iter().rfind(|it| has_choice && it.fault.is_none() && it.name.is_some());
        let advice = "; or choose the value that is known, with";
        fault.cause.extend(known.map(|it| format!("{advice} {}", option_for(it.name))));
        Err(fault)
    }

    /// The `fault` of an unknown item, with advice on how to supply its value.
    fn advised(&self, item @ Item { guess, .. }: &Item, fault: &Fault) -> Fault {
        let is_element = guess.role < Role::Group && !guess.is_from_group && !guess.is_vague;
        let remedy = match (self.wanted, item.name.filter(|name| name.len() <= LONGEST_NAME)) {
            _ if !fault.is_unfollowed => return fault.clone(),
            (Kind::Polynomials, _) => "write the polynomial out".to_owned(),
            (Kind::Graphs, _) => "give the graph by its edges, or in graph6".to_owned(),
            (_, Some(name)) if is_element => format!("write out the value of `{name}`"),
            (_, name) => {
                let name = name.filter(|_| guess.role == Role::Group).unwrap_or("G");
                format!("give just what {} prints", self.dialect.request_for_generators(name))
            }
        };
        Fault { cause: format!("{}: {remedy}", fault.cause), ..fault.clone() }
    }

    fn generators(&mut self, mut items: Vec<Item<'a>>) -> Parsed<Content> {
        if !self.dialect.is_code {
            items = self.stacked(items);
            let stray = items.iter().find(|item| item.name.is_none() && item.value.is_scalar());
            stray.map_or(Ok(()), |it| it.value.mismatch("a generator").at(it.at))?;
        }
        let (mut items, mut values) = (self.strongest(items)?, Vec::new());
        (self.scope.free_name, self.library.is_typed) = (None, false);
        for item in &mut items {
            values.push(match take(&mut item.value) {
                Value::Record(entries) => self.group_of_record(entries).at(item.at)?,
                value => value,
            });
        }
        let are_elements = values.iter().all(|it| self.role_of(it) == Role::Generator);
        if are_elements || self.library.are_exact_matrices(&values) {
            for item in &items {
                item.variable.map(|name| self.claim_free_name(name)).transpose().at(item.at)?;
            }
            return self.loose(values, Vec::from_iter(items.iter().map(|item| item.at)));
        } else if let Some(i) = (1..values.len()).find(|&i| !repeats(&values[0], &values[i])) {
            let cause = "the text holds more than one group or list of generators";
            let advice = format!("keep one, or choose, as with {}", option_for(items[i].name));
            return Err(Fault::new(items[i].at, format!("{cause}: {advice}")));
        }
        let (value, at) = (values.swap_remove(0), items[0].at);
        let form = self.grammar.shown_form().unwrap_or(Form::Plain);
        let form = if let Value::Named(_) = value { Form::Named } else { form };
        let origin = self.library.options.first_point.or(self.grammar.origin());
        let (things, likeness) = match (value.length(), value) {
            (Some(count), list) => return self.loose(list.into_items()?, vec![at; count]),
            (_, Value::Graph(graph)) => (Things::Graph(*graph), Likeness::Same),
            (_, group) => self.library.generators_of(group, origin).at(at)?,
        };
        Ok(Content { things, form, notes: Notes { likeness, ..Notes::default() } })
    }

    /// Generators that stand in no group. Matrices that come from one place lie over one field.
    fn loose(&mut self, all: Vec<Value>, places: Vec<usize>) -> Parsed<Content> {
        let all = all.into_iter().map(|it| self.unquoted(it)).collect::<Parsed<Vec<_>>>()?;
        let (library, is_one_place) = (&self.library, places.first() == places.last());
        let is_matrix =
            |it| library.are_matrices(std::slice::from_ref(it)) || library.is_plainly_a_matrix(it);
        let are_matrices = all.iter().any(is_matrix) || library.are_exact_matrices(&all);
        let form = match all.first() {
            _ if are_matrices => Form::Rows,
            Some(Value::Permutation(_)) => Form::Cycles,
            Some(list) if !list.is_row() && !list.parts().is_empty() => Form::Sage,
            _ => Form::Images,
        };
        let matrix = |(rows, &at)| library.bare_matrix(rows).at(at);
        let generators = match are_matrices {
            true => all.into_iter().zip(&places).map(matrix).collect::<Parsed<_>>()?,
            false => library.permutations_from(all, &places)?,
        };
        let things = match library.things(value::Group { generators, ..Default::default() })? {
            Things::Matrices(all) if is_one_place => Things::Matrices(library.fields.unify(all)?),
            things => things,
        };
        Ok(Content::new(things, self.grammar.shown_form().unwrap_or(form)))
    }

    /// The group of GAP's `rec(generators := ...)`, or of JSON as `convert` and the ATLAS write it.
    fn group_of_record(&mut self, mut entries: Vec<(String, Parsed<Value>)>) -> Parsed<Value> {
        let generators = loop {
            let Some(index) = generators_in(&entries) else {
                refuse!("the record has no `generators`")
            };
            let (key, value) = entries.remove(index);
            entries.retain(|it| it.0 != key);
            match value? {
                // The ATLAS nests several spellings of the generators.
                Value::Record(inner) => entries.extend(inner),
                generators => break self.unquoted(generators)?.into_items()?,
            }
        };
        let mut entry = |key: &str| {
            let Some((_, value)) = entries.iter().rfind(|it| it.0 == key) else { return Ok(None) };
            self.unquoted(value.clone()?).map(|it| (it != Value::Word).then_some(it))
        };
        let Some(field) = entry("field")? else {
            let degree = entry("degree")?.map(|it| it.to_degree()).transpose()?;
            return self.library.group_from(generators, degree);
        };
        let modulus = entry("modulus")?;
        let ring = match field {
            Value::Ring(ring) => ring,
            size => Ring::Field(self.library.field_from(vec![size], modulus)?),
        };
        let over = Over { ring: Some(&ring), has_codes: true };
        let matrices = generators.into_iter().map(|rows| self.library.matrix_from(rows, over));
        self.library.matrix_group(matrices.collect::<Parsed<_>>()?)
    }

    /// Each polynomial of a text gets an answer.
    fn polynomials(&mut self, mut items: Vec<Item<'a>>) -> Parsed<Content> {
        if self.dialect.is_code {
            items = self.strongest(items).map_err(|mut fault| {
                if fault.at.is_some() && !fault.cause.starts_with(NOT_RATIONAL) {
                    fault.cause.insert_str(0, "the polynomial is not known to be rational, as ");
                }
                fault
            })?;
        }
        let is_coefficient = |value: &Value| value.is_scalar() && !value.is_definite();
        let (mut polynomials, mut form) = (Vec::new(), Form::Polynomial);
        for Item { value, at, name, is_used, .. } in items {
            let values = match value {
                _ if is_used || name.is_some() && self.role_of(&value) == Role::None => continue,
                Value::Ring(Ring::Rationals) | Value::Word => continue,
                _ if !value.parts().iter().all(is_coefficient) => value.into_items()?,
                _ => vec![value],
            };
            for value in values {
                let value = self.unquoted(value)?;
                form =
                    if value.is_row() { self.order_of_coefficients(&value).at(at)? } else { form };
                let polynomial = value.into_polynomial_by(form).at(at)?;
                polynomials.push(polynomial.to_input(&self.library.budget).at(at)?);
            }
        }
        if polynomials.is_empty() {
            refuse!("there is no polynomial");
        }
        Ok(Content::new(Things::Polynomials(polynomials), form))
    }

    /// Reversing a polynomial inverts its roots and keeps its group, unless a root is 0.
    fn order_of_coefficients(&self, list: &Value) -> Parsed<Form> {
        match self.grammar.form {
            Some(order @ (Form::ConstantFirst | Form::LeadingFirst)) => Ok(order),
            _ if list.clone().into_items()?.last() == Some(&Value::Integer(0)) => refuse!(
                "the last coefficient is 0, so their order matters: \
                 say which with --format constant-first or --format leading-first"
            ),
            _ => Ok(Form::ConstantFirst),
        }
    }
}

/// Whether the second only repeats the first, as a system does when it echoes a group or lists its
/// generators.
fn repeats(first: &Value, second: &Value) -> bool {
    match (first, second) {
        (Value::Group(a), Value::Group(b)) => {
            a.generators == b.generators && first.points() == second.points()
        }
        (Value::Group(group), list @ Value::List(..))
        | (list @ Value::List(..), Value::Group(group)) => {
            !list.parts().is_empty() && group.generators == list.parts()
        }
        (Value::Group(group), Value::Permutation(_)) => group.generators.contains(second),
        _ => first == second,
    }
}
