//! Groups that are given by a name, such as `Sym(5)`, `SO(-1, 4, 3)` and `M24`, and products.

use super::*;

/// The steps that a point of a constructed group costs: a word for each of a few generators, in each
/// of the few copies that are made of them.
const POINT_WEIGHT: usize = 16;

impl Library<'_> {
    /// The group that a word such as `S5`, `A_7` or `M24` names. Outside code it may also be a name
    /// that only groupsift has, such as `Dih(6)`, `Q16` or `HS.2`.
    pub fn group_named(&self, word: &str) -> Option<Parsed<Value>> {
        let table =
            tables::GROUPS.iter().find(|it| !self.is_typed && it.0 == word.replace(':', "."));
        if let Some((_, lists)) = table {
            let images = |list: &str| list.split(' ').filter_map(|it| it.parse().ok()).collect();
            return Some(Ok(self.group_of_images(lists.map(images))));
        }
        let (letters, digits) = word.split_at(word.find(|it: char| it.is_ascii_digit())?);
        let size = DEGREE.check(digits.trim_end_matches(')').parse::<u128>().ok()?);
        Some(match letters.strip_suffix('_').unwrap_or(letters) {
            "S" => size.map(|n| Named::Symmetric(Points::First(n)).into()),
            "A" => size.map(|n| Named::Alternating(Points::First(n)).into()),
            "C" => size.map(|n| Named::Cyclic(n).into()),
            "D" => size.and_then(|n| self.dihedral(n, false)),
            "M" => size.and_then(Named::mathieu).map(Value::from),
            "Dih(" => size.map(|n| Named::Dihedral(n).into()),
            "Q" if !self.is_typed => size.and_then(|order| self.quaternion(order)),
            _ => return None,
        })
    }

    /// The quaternion or dicyclic group, on its elements xⁱ and xⁱy.
    fn quaternion(&self, order: usize) -> Parsed<Value> {
        if order < 8 || !order.is_multiple_of(4) {
            refuse!("the order of a quaternion group is a multiple of 4 from 8 on, not {order}");
        }
        self.spend(POINT_WEIGHT * order)?;
        let n = order as u32 / 2;
        let x = (0..n).map(|i| (i + 1) % n).chain((0..n).map(|i| n + (i + n - 1) % n));
        let y = (n..2 * n).chain((0..n).map(|i| (i + n / 2) % n));
        Ok(self.group_of_images([x.collect(), y.collect()]))
    }

    /// The group of two lists of images, which count from 0.
    fn group_of_images(&self, lists: [Vec<u32>; 2]) -> Value {
        let (origin, degree) = (self.first_point(), Some(lists[0].len()));
        let shifted =
            |images: Vec<u32>| (0..origin).chain(images.into_iter().map(move |x| x + origin));
        let generators = lists.map(|images| Permutation::from_table(shifted(images).collect()));
        constructed(PermutationSet::of(generators.into(), degree), Own)
    }

    fn first_point(&self) -> u32 {
        self.grammar.origin().unwrap_or(1)
    }

    pub fn symmetric(&self, points: Value) -> Parsed<Value> {
        Ok(Named::Symmetric(self.points(points)?).into())
    }

    pub fn alternating(&self, points: Value) -> Parsed<Value> {
        match self.points(points)? {
            Points::First(2) if self.dialect.is(SYMPY) => Ok(Named::Cyclic(1).into()),
            points => Ok(Named::Alternating(points).into()),
        }
    }

    /// GAP's group on a list has all points up to the largest. Elsewhere it has just those listed.
    fn points(&self, value: Value) -> Parsed<Points> {
        if value.length().is_none() {
            return value.to_degree().map(Points::First);
        } else if value.naturals().is_none() && value.parts().iter().all(Value::is_text) {
            return Ok(Points::First(value.parts().len()));
        }
        let mut labels = Points::checked(value.into_labels()?)?;
        let is_gaps = labels.iter().copied().eq(1..=labels.len() as u32) && !self.dialect.is(SAGE)
            || !self.dialect.is_code && self.dialect.may_be(GAP)
            || self.dialect.follows(GAP, "the points of a group on a list")?;
        if is_gaps {
            labels.sort_unstable();
        }
        Ok(if is_gaps { Points::Listed(labels) } else { Points::Domain(labels) })
    }

    /// Its size is its order in GAP and Oscar, and its degree elsewhere. No order is odd.
    pub fn dihedral(&self, size: usize, is_order: bool) -> Parsed<Value> {
        let what = format!("whether this dihedral group has order {size} or degree {size}");
        match is_order || size.is_multiple_of(2) && self.dialect.follows(GAP | OSCAR, &what)? {
            true => Named::dihedral_of_order(size).map(Value::from),
            false if size == 2 && self.dialect.is(SYMPY) => Ok(Named::Klein.into()),
            false => Ok(Named::Dihedral(size).into()),
        }
    }

    /// From a type such as `"E8"`, `"I2(5)"` or `['E', 8]`.
    pub fn coxeter(&self, values: Vec<Value>) -> Parsed<Value> {
        let name = match &values[..] {
            [Value::Text(name)] => String::from_utf8_lossy(self.bytes(name)).replace('_', ""),
            [Value::Text(it), Value::Integer(rank)] if it.len() == 1 => {
                format!("{}{rank}", char::from(self.bytes(it)[0]))
            }
            _ => String::new(),
        };
        let dihedral = name.strip_prefix("I2(").and_then(|rest| rest.strip_suffix(')'));
        match (name.bytes().next(), dihedral.or(name.get(1..)).and_then(|it| it.parse().ok())) {
            (Some(series @ b'A'..=b'I'), Some(size)) => Ok(Named::Coxeter(series, size).into()),
            _ => refuse!("expected the type of a finite Coxeter group, such as E8 or I2(5)"),
        }
    }

    pub fn classical(&self, given: &mut Arguments) -> Parsed<Value> {
        let mut title = Title::parse(given.name).expect("the function was found by this name");
        let (sign, values) = (given.keyword("e"), &mut given.values);
        values.extend(sign);
        let dimension =
            title.dimension.take().or(title.only_dimension().filter(|_| values.len() == 1));
        values.splice(0..0, dimension.map(|it| Value::Integer(it.into())));
        // GAP puts the sign of an orthogonal group first, and Sage puts it last.
        let is_sign = |&i: &usize| values.len() == 3 && matches!(values[i], Value::Integer(-1..=1));
        if let Some(index) = [0, 2].into_iter().find(is_sign) {
            title = title.with_sign(&values.remove(index).to_integer()?)?;
        }
        let has_form = title.is_unitary() || title.is_orthogonal();
        if given.has_filter && title.action.is_none() {
            refuse!("with a filter such as IsPermGroup, GAP picks its own action: use --action");
        } else if has_form && title.action.is_some() && self.dialect.is(MAGMA) {
            return Err(Fault::unfollowed("Magma may let this group act on fewer points"));
        }
        let [dimension, ring] = given.two()?;
        let (dimension, is_field) = (DIMENSION.check(&dimension.to_integer()?)?, !ring.is_scalar());
        let linear = |generator| Ok(Named::Linear(title, dimension, generator).into());
        let mut field = match ring {
            Value::Ring(Ring::Rationals) if title.is_linear() => return linear(None),
            Value::Ring(Ring::Generated(it)) if title.is_linear() => return linear(Some(it)),
            _ => self.field_from(vec![ring], None)?,
        };
        let what = "a unitary group over a field (give q as a number)";
        if title.is_unitary() && !(is_field && self.dialect.follows(MAGMA, what)?) {
            field = self.fields.extension(&field, &2.into())?;
        }
        Ok(Named::Classical(Classical { title, dimension, field }).into())
    }

    /// The generators of a group, and how far they are those of the user's system. A group that is
    /// given by name counts its points from `origin`.
    pub fn generators_of(&self, group: Value, origin: Option<u32>) -> Parsed<(Things, Likeness)> {
        let named = match group {
            Value::Named(named) => *named,
            Value::Group(group) => {
                let likeness = group.likeness;
                return Ok((self.things(*group)?, likeness));
            }
            other => return other.mismatch("a group"),
        };
        // Sage and Oscar call GAP. A name that stands alone is read as GAP would read it, if GAP can.
        let (dialect, may_be_gaps) =
            (self.dialect, !self.dialect.is_plain() && self.dialect.may_be(GAP));
        let as_in_gap = may_be_gaps || dialect.is(GAP | SAGE | OSCAR);
        let is_of_matrices =
            matches!(named, Named::Classical(_) | Named::Linear(..) | Named::Coxeter(..));
        let likeness = match &named {
            _ if !dialect.is_tied() && (dialect.is_plain() || is_of_matrices) => Own,
            Named::Classical(group) if group.title.is_linear() => SameElements,
            Named::Linear(..) => SameElements,
            Named::Classical(_) | Named::Coxeter(..) => Isomorphic,
            Named::Mathieu(_) if !as_in_gap => Isomorphic,
            _ if dialect.is(GAP) || may_be_gaps && !dialect.is_code => Same,
            _ if dialect.is_tied() => SameElements,
            _ => Own,
        };
        if likeness == Isomorphic {
            self.remark("Your system may give this group other points or another basis.");
        }
        Ok((named.generators(origin, as_in_gap)?, likeness))
    }

    pub fn direct(&self, groups: Vec<Value>) -> Parsed<Value> {
        let (factors, likeness) = self.factors(groups)?;
        Ok(constructed(products::direct(&factors, self.first_point())?, likeness))
    }

    pub fn wreath(&self, groups: [Value; 2]) -> Parsed<Value> {
        let (mut both, likeness) = self.factors(groups.into())?;
        // A trivial group still acts on one point.
        both.iter_mut().for_each(|it| it.degree = it.degree.max(1));
        let set = products::wreath(&both[0], &both[1], self.first_point(), &self.budget)?;
        Ok(constructed(set, likeness))
    }

    /// The factors of a product, and how far its generators are those of the user's system.
    fn factors(&self, groups: Vec<Value>) -> Parsed<(Vec<PermutationInput>, Likeness)> {
        let mut likeness = if self.dialect.is_tied() { SameElements } else { Own };
        let mut factors = Vec::new();
        for mut group in groups {
            if let Value::Named(named) = &mut group {
                if let (Named::Classical(it), false) = (&mut **named, self.is_typed) {
                    it.title.action.get_or_insert(Action::Vectors);
                }
                self.spend(POINT_WEIGHT * named.most_moved()?)?;
            }
            let (things, own) = self.generators_of(group, self.grammar.origin())?;
            likeness = likeness.max(own);
            factors.push(self.factor(things)?);
        }
        Ok((factors, likeness))
    }

    /// GAP, and the systems that call it, leave out the fixed points of a factor.
    fn factor(&self, things: Things) -> Parsed<PermutationInput> {
        let Things::Permutations(set) = things else { refuse!("a factor must permute points") };
        let weight: usize = set.generators.iter().map(Permutation::weight).sum();
        self.spend(weight + set.span().max(set.degree.unwrap_or(0)))?;
        let whole = set.clone().into_input(&Options::default())?;
        let mut moved = set.into_input(&Options { moved_points: true, ..Options::default() })?;
        moved.degree -= usize::from(moved.degree == 1);
        let leaves_out = moved.degree == whole.degree
            || self.dialect.is_plain()
            || !self.dialect.is_code && self.dialect.may_be(GAP)
            || self.dialect.follows(GAP | SAGE | OSCAR, "the fixed points of a factor")?;
        Ok(if leaves_out { moved } else { whole })
    }
}

/// A group whose generators the reader chose.
fn constructed(set: PermutationSet, likeness: Likeness) -> Value {
    let generators = set.generators.into_iter().map(Value::Permutation).collect();
    let (degree, listing) = (set.degree, Listing::Hidden);
    Value::Group(Box::new(Group { generators, degree, domain: None, listing, likeness }))
}
