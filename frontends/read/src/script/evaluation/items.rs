//! What the statements of a text leave behind: values that are known, and some that are not.

use super::*;

/// The part that a value can play in the answer. A later one takes precedence.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    #[default]
    None,
    /// A generator, or a polynomial where those are wanted.
    Generator,
    /// A list of generators.
    Collection,
    /// A group, or a graph where one is wanted.
    Group,
}

#[derive(Default)]
pub struct Item<'a> {
    pub name: Option<&'a str>,
    pub at: usize,
    /// It is [`Value::Word`] if it is unknown.
    pub value: Value,
    /// The first thing that could not be followed on the way to it. If it has a value all the same,
    /// that was printed. It can then be used, but is not what the text means.
    pub fault: Option<Fault>,
    /// What it is expected to be, if it has a fault.
    pub guess: Guess,
    /// Its definition, if it is a function.
    pub body: Option<Rc<Expr<'a>>>,
    /// Whether the name is sure to stand for that definition.
    pub is_callable: bool,
    /// Whether a later value has taken its place.
    pub is_used: bool,
    /// Whether it occurs only in passing, as inside a question.
    pub is_aside: bool,
    /// Whether a statement asks for it, or about it.
    pub is_asked: bool,
    /// Whether a blank line stands before it.
    pub follows_gap: bool,
    /// The variable, or the generator of a field, in which it is written.
    pub variable: Option<&'a str>,
    /// The items that it was made from.
    pub sources: Vec<usize>,
}

impl<'a> Item<'a> {
    pub fn unknown(name: Option<&'a str>, fault: Fault, at: usize) -> Self {
        Self { name, at, fault: Some(fault), ..Self::default() }
    }

    /// Why it has no value, if it has none.
    pub fn lack(&self) -> Option<&Fault> {
        self.fault.as_ref().filter(|_| self.value == Value::Word)
    }
}

/// What names stand for.
#[derive(Default)]
pub struct Scope<'a> {
    pub names: HashMap<&'a str, usize>,
    /// The items before this one keep their values when their names are given to others.
    pub floor: usize,
    /// The parameters of the functions that are being applied, the innermost last.
    pub bindings: Vec<(&'a str, Value)>,
    /// The items that the present expression has named.
    pub mentioned: Vec<usize>,
    /// The one name that needs no definition: a polynomial's variable or a field's generator.
    pub free_name: Option<&'a str>,
    /// Why a name with no definition in the text may have one all the same.
    pub hidden: Option<Fault>,
}

/// The place of the entry of a record that holds generators. Where several spell the same ones,
/// the first of these keys is read.
pub fn generators_in(entries: &[(String, Parsed<Value>)]) -> Option<usize> {
    let keys = ["generators", "matrices", "values", "cycle", "cycles", "array", "matrix"];
    keys.iter().find_map(|key| entries.iter().rposition(|it| it.0 == *key))
}

impl<'a> Evaluator<'a> {
    pub fn index_of(&self, expr: &Expr) -> Option<usize> {
        self.scope.names.get(expr.name()?).copied()
    }

    pub fn named(&self, name: &str) -> Option<&Item<'a>> {
        self.scope.names.get(name).map(|&index| &self.items[index])
    }

    pub fn is_defined(&self, name: &str) -> bool {
        self.scope.names.contains_key(name) || self.scope.bindings.iter().any(|it| it.0 == name)
    }

    /// Adds an item, which replaces any of the same name, and returns its index.
    pub fn push(&mut self, item: Item<'a>) -> usize {
        let old = item.name.and_then(|name| self.scope.names.insert(name, self.items.len()));
        if let Some(old) = old.filter(|&old| old >= self.scope.floor) {
            let old = &mut self.items[old];
            (old.value, old.fault, old.guess) = Default::default();
        }
        self.items.push(item);
        self.items.len() - 1
    }

    /// Keeps the value of the expression that was just evaluated.
    pub fn keep(&mut self, name: Option<&'a str>, value: Value, at: usize) -> usize {
        let variable = match self.scope.free_name {
            None => name.filter(|_| value.is_variable()),
            free => free.filter(|_| value.is_modular() || matches!(value, Value::Polynomial(_))),
        };
        let sources = take(&mut self.scope.mentioned);
        self.push(Item { name, at, value, variable, sources, ..Item::default() })
    }

    /// Gives the names that an assignment sets their values. The generator of a ring may be unknown
    /// where the ring is not.
    pub fn assign(&mut self, assignment: &Expr<'a>) -> Parsed {
        let value = self.evaluate(assignment.result())?;
        let (at, mut names) = (assignment.at, assignment.assigned_names().unwrap_or_default());
        let mut generators = Vec::from_iter(assignment.parts[2..].iter().filter_map(Expr::name));
        // Oscar returns a ring or a field with its generator.
        let is_ring = matches!(value, Value::Ring(_));
        if is_ring && names.len() == 2 && self.dialect.may_be(OSCAR) {
            generators = names.split_off(1);
        } else if is_ring && generators.len() > 1 {
            refuse!("only a ring with one generator is read");
        }
        let generator = |(index, name)| (name, self.library.generator_of(&value, index).at(at));
        let generators = Vec::from_iter(generators.into_iter().enumerate().map(generator));
        let values = match names.len() {
            1 => vec![value],
            count if value.length() == Some(count) => value.into_items()?,
            count if value.is_variable() => vec![value; count],
            // Oscar and Magma return a subgroup with its embedding.
            2 if value.is_group() && !self.dialect.is(PYTHON) => vec![value, Value::Word],
            count => return value.mismatch(&format!("{count} values")).at(at),
        };
        self.spend(self.scope.mentioned.len() * values.len())?;
        let (sources, free_name) = (take(&mut self.scope.mentioned), self.scope.free_name.take());
        for (name, generator) in generators {
            let fault = generator.as_ref().err().cloned();
            let index = self.keep(Some(name), generator.unwrap_or_default(), at);
            (self.items[index].is_used, self.items[index].fault) = (true, fault);
        }
        for (name, value) in names.into_iter().zip(values) {
            (self.scope.mentioned, self.scope.free_name) = (sources.clone(), free_name);
            // PARI numbers its results, which does not name them.
            let index = self.keep(Some(name).filter(|it| !it.starts_with('%')), value, at);
            self.use_up_sources(index);
        }
        Ok(())
    }

    /// Marks the sources of an item that it takes the place of. One entry of a list does not take
    /// the place of the list, nor a subgroup that of a group, unless the group is only ambient.
    pub fn use_up_sources(&mut self, index: usize) {
        let (made, mut sources) = (&self.items[index].value, self.items[index].sources.clone());
        if sources.is_empty() {
            return;
        }
        sources.sort_unstable();
        sources.dedup();
        let (role, is_definite) = (self.role_of(made), made.is_definite());
        let is_product = matches!(made, Value::Group(it) if it.likeness != Likeness::Same);
        sources.retain(|&source| {
            let value = &self.items[source].value;
            let is_alike = || value.length() == made.length() && value.is_definite() == is_definite;
            match self.role_of(value) {
                Role::Group if matches!(value, Value::Record(_)) => role == Role::Group,
                Role::Group => is_product || value.is_ambient() && role > Role::None,
                _ if made.is_row() && value.is_definite() => false,
                // A matrix stays a generator when others are made from it.
                _ if made.is_square() && value.is_square() && is_alike() => false,
                lesser => lesser <= role || is_definite && !value.is_definite(),
            }
        });
        sources.into_iter().for_each(|source| self.items[source].is_used = true);
    }

    pub fn role_of(&self, value: &Value) -> Role {
        let parts = value.parts();
        match (self.wanted, value) {
            (Kind::Polynomials, _) if value.is_variable() => Role::None,
            (Kind::Polynomials, Value::Polynomial(it)) if it.degree() > 0 => Role::Generator,
            (Kind::Polynomials, Value::List(..)) => Role::Generator,
            (Kind::Graphs, Value::Graph(_)) => Role::Group,
            (Kind::Polynomials | Kind::Graphs, _) => Role::None,
            (_, Value::Permutation(_) | Value::Finite(_) | Value::Exact(_)) => Role::Generator,
            (_, Value::Group(_) | Value::Named(_)) => Role::Group,
            (_, Value::Record(entries)) if generators_in(entries).is_some() => Role::Group,
            _ if value.is_row() => Role::Generator,
            _ if parts.first().is_some_and(Value::is_row) && self.library.are_matrices(parts) => {
                Role::Generator
            }
            (_, Value::List(..)) if !parts.iter().any(Value::is_group) => Role::Collection,
            _ => Role::None,
        }
    }

    pub fn role(&self, item: &Item) -> Role {
        if item.fault.is_some() { item.guess.role } else { self.role_of(&item.value) }
    }

    /// The same, but a mere list of numbers plays no part.
    pub fn evident_role(&self, item: &Item) -> Role {
        if item.fault.is_some() || item.value.is_definite() { self.role(item) } else { Role::None }
    }
}
