//! Permutations, from the cycles and lists that stand for them.

use super::*;

impl Library<'_> {
    /// The product of cycles that are written `at` this place.
    pub fn literal(&self, literal: &Literal, at: usize) -> Parsed<Permutation> {
        let (cycles, is_sympys) = (&literal.cycles, self.is_typed && self.dialect.is(SYMPY));
        if is_sympys && cycles.iter().skip(1).any(|it| it.len() == 1) {
            refuse!("in SymPy this gives the image of a point");
        } else if let Some(product) = cycles.disjoint_product()? {
            return Ok(product);
        }
        let twice =
            |i| Fault::new(self.text.restarted_at(at).place_of_number(i), cycles.repeat_at(i));
        let product = cycles.overlapping_product().map_err(twice)?;
        let cause = "the cycles around this line break share points: put `,` between two \
            generators, or `*` for a product";
        let doubtful = literal.break_between.filter(|_| self.grammar.origin().is_none());
        doubtful.map_or(Ok(product), |at| Err(Fault::new(at, cause)))
    }

    /// The product of cycles, each of which is a list of points or a permutation.
    pub fn product_of_cycles(&self, factors: Vec<Value>) -> Parsed<Permutation> {
        let mut cycles = Cycles::default();
        for factor in factors {
            if let Value::Permutation(factor) = factor {
                cycles.append(&factor);
            } else {
                cycles.labels.extend(factor.into_labels()?);
                cycles.close();
            }
        }
        cycles.product()
    }

    /// A permutation, from its images or from a list of its cycles.
    pub fn permutation_from(&self, value: Value) -> Parsed<Permutation> {
        match value {
            Value::Permutation(permutation) => Ok(permutation),
            Value::List(_, Start(at)) if value.parts().first().is_none_or(Value::is_scalar) => {
                let place = |index| self.text.restarted_at(at).place_of_number(index);
                Permutation::from_images(value.into_labels()?, place)
            }
            Value::List(..) => self.product_of_cycles(value.into_items()?),
            Value::Integer(10..) => refuse!("expected a permutation: a cycle needs commas"),
            other => other.mismatch("a permutation"),
        }
    }

    /// The same for generators, which may have `places`. A square of integers may be a matrix.
    pub fn permutations_from(&self, all: Vec<Value>, places: &[usize]) -> Parsed<Vec<Value>> {
        const RING: &str = "; for a matrix, name its field with --field, or its ring with --ring";
        let is_row = |row: &Value| row.is_row() && row.length() == Some(all.len());
        let advice = if all.len() > 1 && all.iter().all(is_row) { RING } else { "" };
        let permutation = |value: Value| {
            if value.is_square() && value.length() > Some(1) && self.dialect.form().is_none() {
                refuse!("this looks like a matrix{RING}");
            }
            let advised = |it: Fault| Fault { cause: it.cause + advice, ..it };
            self.permutation_from(value).map(Value::Permutation).map_err(advised)
        };
        let placed = |(index, value)| match places.get(index) {
            Some(&at) => permutation(value).at(at),
            None => permutation(value),
        };
        all.into_iter().enumerate().map(placed).collect()
    }

    pub fn permutation_in(&self, group: &Value, element: Value) -> Parsed<Value> {
        let (degree, domain) = group.points();
        self.spend(domain.map_or(0, <[u32]>::len))?;
        let is_initial = domain.is_none_or(|it| it.iter().copied().eq(1..=it.len() as u32));
        let permutation = match element {
            Value::Integer(1) => Cycles::default().product()?,
            _ if element.is_row() && !is_initial => {
                refuse!("on this domain, write the permutation in cycles")
            }
            _ => self.permutation_from(element)?,
        };
        permutation.on_points(degree).map(Value::Permutation)
    }

    /// A printout need not define the group whose identity it names. That is one of permutations.
    pub fn identity(&self, group: Value) -> Parsed<Value> {
        let unit = if group.is_text() { Self::permutation_in } else { Self::coerce };
        unit(self, &group, Value::Integer(1))
    }

    /// `PermList(images)`, or Oscar's `perm` and `cperm`, which may be given a group first.
    pub fn listed(&self, given: &mut Arguments, are_cycles: bool) -> Parsed<Value> {
        let parent = given.first_if(Value::is_group).unwrap_or_default();
        let permutation = match are_cycles && !matches!(&given.values[..], [it] if !it.is_row()) {
            true => self.product_of_cycles(given.all())?,
            false => self.permutation_from(given.one()?)?,
        };
        self.permutation_in(&parent, Value::Permutation(permutation))
    }

    /// SymPy's `Permutation(0, 1)` and its kin, and Sage's `Permutation('(1,2)')`.
    pub fn permutation(&self, given: &mut Arguments) -> Parsed<Value> {
        let is_unclear = self.dialect.may_be(SYMPY) && !self.dialect.is(SYMPY);
        let permutation = match &given.values[..] {
            [Value::Permutation(it)] if it.origin == Some(0) && is_unclear => {
                refuse!("a tuple is a cycle in Sage, but images in SymPy: say which with --format")
            }
            [value] if !value.is_scalar() => self.permutation_from(given.one()?)?,
            _ => self.product_of_cycles(vec![Value::list(given.all(), 0)])?,
        };
        let size = given.keyword("size").map_or(Ok(0), |it| it.to_degree())?;
        Ok(Value::Permutation(permutation.spanning(size)))
    }
}

impl Arguments<'_> {
    /// What follows Oscar's `@perm`: perhaps a degree, and then cycles or a list of them.
    pub fn on_points(&mut self) -> Parsed<Value> {
        let degree = self.first_if(Value::is_scalar).map(|it| it.to_degree()).transpose()?;
        let on_points = |value| match value {
            Value::Permutation(it) => it.on_points(degree).map(Value::Permutation),
            other => other.mismatch("cycles"),
        };
        match self.one()? {
            list @ Value::List(..) => list.into_items()?.into_iter().map(on_points).collect(),
            one => on_points(one),
        }
    }
}
