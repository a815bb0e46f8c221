//! Groups from their generators.

use super::*;

/// Gives the name of a point its number.
type Numbering<'n> = dyn FnMut(&[u8]) -> Option<usize> + 'n;

impl Library<'_> {
    /// Whether lists of numbers are taken for rows, and not for images.
    pub fn are_matrices(&self, generators: &[Value]) -> bool {
        let is_permutation = |value: &Value| matches!(value, Value::Permutation(_));
        self.grammar.wanted == Kind::Matrices && !generators.iter().any(is_permutation)
            || generators.iter().any(Value::is_modular)
    }

    /// Whether it is a square of numbers that cannot be disjoint cycles, as Sage lists those.
    pub fn is_plainly_a_matrix(&self, value: &Value) -> bool {
        let has_repeat = || {
            let labels = Vec::from_iter(value.parts().iter().filter_map(Value::naturals)).concat();
            first_repeat(&labels, span(&labels)).is_some()
        };
        value.is_square() && (value.is_unnatural() || has_repeat())
    }

    /// Whether these are all squares, of which one at least can be nothing but a matrix.
    pub fn are_exact_matrices(&self, all: &[Value]) -> bool {
        // One square alone may be lists of images with a mistake in them.
        let is_faulty = |row: &Value| all.len() > 1 && self.permutation_from(row.clone()).is_err();
        let is_matrix = |it: &Value| it.is_unnatural() || it.parts().iter().any(is_faulty);
        all.iter().all(Value::is_square) && all.iter().any(is_matrix)
    }

    /// A group in the form in which all readers hand it on.
    pub fn things(&self, group: Group) -> Parsed<Things> {
        let Group { generators, degree, domain, .. } = group;
        if !generators.iter().any(Value::is_matrix) {
            let all = generators.into_iter().map(|it| self.permutation_from(it));
            let set = PermutationSet::of(all.collect::<Parsed<_>>()?, degree);
            let set = if let Some(domain) = domain { set.on_domain(&domain)? } else { set };
            return Ok(Things::Permutations(set.or_counting_from(self.grammar.origin())));
        }
        let (mut finite, mut exact) = (Vec::new(), Vec::new());
        for generator in generators {
            match generator {
                Value::Finite(matrix) if exact.is_empty() => finite.push(matrix),
                Value::Exact(matrix) if finite.is_empty() => exact.push(matrix),
                _ => refuse!("a finite field and another ring are mixed: name it with --field"),
            }
        }
        Ok(if exact.is_empty() { Things::Matrices(finite) } else { Things::Exact(exact) })
    }

    /// The group that `generators` generate, of matrices or of permutations as they show.
    pub fn group_from(&self, generators: Vec<Value>, degree: Option<usize>) -> Parsed<Value> {
        let is_plain = |it| degree.is_none() && self.is_plainly_a_matrix(it);
        match self.are_matrices(&generators) || generators.iter().any(is_plain) {
            true => self.matrix_group(generators),
            false => self.permuting(Group { generators, degree, ..Group::default() }),
        }
    }

    /// Generators over finite fields are brought over the least one that holds them all.
    pub fn matrix_group(&self, all: Vec<Value>) -> Parsed<Value> {
        let generators = all.into_iter().map(|it| self.bare_matrix(it)).collect::<Parsed<_>>()?;
        let generators = match self.things(Group { generators, ..Group::default() })? {
            Things::Matrices(all) => {
                self.fields.unify(all)?.into_iter().map(Value::Finite).collect()
            }
            Things::Exact(all) => all.into_iter().map(Value::Exact).collect(),
            _ => refuse!("there are no generators"),
        };
        Ok(Value::Group(Box::new(Group { generators, ..Group::default() })))
    }

    /// The `group`, with its generators taken for permutations.
    fn permuting(&self, mut group: Group) -> Parsed<Value> {
        group.generators = self.permutations_from(group.generators, &[])?;
        // A point outside the domain is a fault of this very group.
        if group.domain.is_some() {
            self.things(group.clone())?;
        }
        Ok(Value::Group(Box::new(group)))
    }

    /// `Group(a, b)` or `Group([a, b])`, where a square is a matrix. A dimension and a ring may
    /// stand first.
    pub fn group(&self, given: &mut Arguments) -> Parsed<Value> {
        if matches!(given.values[..], [Value::Ring(_), _, ..] | [_, Value::Ring(_), ..]) {
            let generators = given.values.split_off(2);
            return self.subgroup(given.space()?, generators);
        }
        let is_one_matrix = matches!(&given.values[..], [one] if one.is_square());
        let generators = if is_one_matrix { given.all() } else { spread(given.all())? };
        match !generators.is_empty() && generators.iter().all(Value::is_square) {
            true => self.matrix_group(generators),
            false => self.group_from(generators, None),
        }
    }

    pub fn permutation_group(&self, given: &mut Arguments) -> Parsed<Value> {
        // Magma and Oscar give the degree first.
        if let Some(degree) = given.first_if(|it| matches!(it, Value::Integer(_))) {
            let lists = given.all().into_iter().map(|it| spread(vec![it]));
            let generators = lists.collect::<Parsed<Vec<_>>>()?.into_iter().flatten().collect();
            let degree = Some(degree.to_degree()?);
            return self.permuting(Group { generators, degree, ..Group::default() });
        }
        let (generators, domain) = (spread(given.all())?, given.keyword("domain"));
        let has_names = generators.iter().any(|it| it.holds(|it| matches!(it, Value::Tuple(_))));
        let listing = match (&domain, has_names, given.keyword("canonicalize")) {
            (None, false, None) if self.dialect.is(SYMPY) => Listing::Distinct,
            (None, false, None) if self.dialect.is(SAGE) => Listing::Sorted,
            _ => Listing::Hidden,
        };
        let mut group = Group { generators, listing, ..Group::default() };
        match domain {
            Some(it) if it.naturals().is_some() => self.put_on_numbers(&mut group, it)?,
            None if !has_names => {}
            names => self.put_on_names(&mut group, names)?,
        }
        self.permuting(group)
    }

    /// With a domain, Sage takes a list for the images of its points, in their order.
    fn put_on_numbers(&self, group: &mut Group, domain: Value) -> Parsed {
        let domain = group.domain.insert(Points::checked(domain.into_labels()?)?);
        self.spend(domain.len() * (group.generators.len() + 1))?;
        let set = |labels: &[u32]| (labels.len(), BTreeSet::from_iter(labels.to_vec()));
        for generator in &mut group.generators {
            let Some(images) = generator.naturals().filter(|it| !it.is_empty()) else { continue };
            if set(images) != set(domain) {
                refuse!("a list of images must hold each point of the domain once");
            }
            let moves = domain.iter().copied().zip(images.iter().copied());
            *generator = Value::Permutation(Permutation::from_moves(moves.collect()));
        }
        Ok(())
    }

    /// Points that are strings are numbered from 1: as the domain lists them, or else in order.
    fn put_on_names(&self, group: &mut Group, domain: Option<Value>) -> Parsed {
        let (generators, mut names) =
            (Value::list(std::mem::take(&mut group.generators), 0), vec![]);
        self.numbered(domain.clone().unwrap_or_else(|| generators.clone()), &mut |name| {
            names.push(name.to_vec());
            Some(names.len())
        })?;
        if domain.is_none() {
            names.sort_unstable();
            names.dedup();
        }
        let numbers: HashMap<_, _> = names.iter().map(Vec::as_slice).zip(1..).collect();
        let generators = self.numbered(generators, &mut |name| numbers.get(name).copied())?;
        (group.generators, group.degree) = (generators.into_items()?, Some(names.len()));
        Ok(())
    }

    /// Puts its `number` in the place of each string, and so makes each tuple a cycle.
    fn numbered(&self, value: Value, number: &mut Numbering) -> Parsed<Value> {
        let mut all =
            |parts: Vec<Value>| parts.into_iter().map(|it| self.numbered(it, number)).collect();
        match value {
            Value::Tuple(it) => self.product_of_cycles(vec![all(it)?]).map(Value::Permutation),
            Value::List(List { parts, numbers: None }, _) => all(parts),
            Value::Text(name) => match number(self.bytes(&name)) {
                Some(number) => Ok(Value::Integer(number as i64)),
                None => refuse!("a point is not in the domain"),
            },
            _ if value.length() == Some(0) => Ok(value),
            _ => refuse!("the points of a domain must be all natural numbers, or all strings"),
        }
    }

    /// The subgroup of a group, or of a space of matrices, that the `values` generate.
    pub fn subgroup(&self, parent: Value, values: Vec<Value>) -> Parsed<Value> {
        let mut elements = Vec::new();
        let dimension = parent.matrix_space().map(|(dimension, _)| dimension);
        for value in values {
            // A list of lists is one matrix by its rows, or several by all their entries.
            let generators = match value.parts().first() {
                _ if value.is_square() && value.length() == dimension => vec![value],
                Some(row) if row.is_row() && dimension.is_some() => value.into_items()?,
                _ => spread(vec![value])?,
            };
            elements.extend(generators.into_iter().map(|it| self.coerce(&parent, it)));
        }
        let needs_identity = elements.is_empty() && (dimension.is_some() || !parent.is_group());
        elements.extend(needs_identity.then(|| self.coerce(&parent, Value::Integer(1))));
        let generators = elements.into_iter().collect::<Parsed<_>>()?;
        if dimension.is_some() || !parent.is_group() {
            return self.matrix_group(generators);
        }
        let listing = if self.dialect.is(SAGE) { Listing::Hidden } else { Listing::AsGiven };
        let (degree, domain) = (parent.points().0, parent.points().1.map(Vec::from));
        self.permuting(Group { generators, degree, domain, listing, likeness: Same })
    }
}

impl Arguments<'_> {
    /// The generators of a group as its system lists them, or the group itself where that is unknown.
    pub fn generators(&mut self) -> Parsed<Value> {
        let group = self.one()?;
        match group.listed_generators() {
            Ok(generators) if !generators.is_empty() => Ok(Value::list(generators, 0)),
            _ if group.is_group() => Ok(group),
            _ => group.mismatch("a group"),
        }
    }
}

/// The generators among arguments, which may be one list of them or a group.
fn spread(mut values: Vec<Value>) -> Parsed<Vec<Value>> {
    let is_collection = |value: &Value| match value.parts().first() {
        Some(first) => !(first.is_scalar() || first.is_row() && first.is_modular()),
        None => value.length() == Some(0),
    };
    // GAP's `Group([], ())` gives the identity after the list.
    let is_identity = |it: &Value| it.permutation().is_some_and(|it| it.moves().next().is_none());
    match &values[..] {
        [list] | [list, _] if is_collection(list) && values[1..].iter().all(is_identity) => {
            values.swap_remove(0).into_items()
        }
        [group] if group.is_group() => group.generators(),
        _ => Ok(values),
    }
}
