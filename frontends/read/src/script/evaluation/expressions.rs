//! Computes the value of a tree, and of the names in it.

use super::*;

/// How many levels of evaluation a level of brackets may take, through its operators and calls.
const LEVELS: usize = 3;
const UNDEFINED: &str = "name the field that it generates with --field, or put `#` before a remark";
const WORDS: &str = "true false True False None null fail int GrpPerm PermGroup";

impl<'a> Evaluator<'a> {
    pub fn evaluate(&mut self, expr: &Expr<'a>) -> Parsed<Value> {
        let outside = self.place;
        self.place = Place { depth: outside.depth + 1, ..outside };
        let value = NESTING.check(self.place.depth / LEVELS).and_then(|_| self.node(expr));
        self.place = outside;
        value.at(expr.at)
    }

    pub fn all(&mut self, parts: &[Expr<'a>]) -> Parsed<Vec<Value>> {
        parts.iter().map(|part| self.evaluate(part)).collect()
    }

    fn node(&mut self, expr @ &Expr { at, ref node, ref parts }: &Expr<'a>) -> Parsed<Value> {
        // In the body of a function, one list may be written out many times. Multiplying out cycles
        // takes several passes over their points.
        let cycles = if let Node::Cycles(literal) = node { Some(literal) } else { None };
        let written = expr.length().max(cycles.map(|it| 8 * it.cycles.labels.len()));
        self.spend(2 + written.filter(|_| !self.scope.bindings.is_empty()).unwrap_or(0))?;
        match node {
            Node::Integer(integer) => Ok(Value::Integer(*integer)),
            Node::Decimal(digits) => self.library.decimal(digits),
            Node::Name(name) => self.name(name),
            Node::Text(text) => Ok(Value::Text(text.clone())),
            Node::Numbers(numbers) => self.compact_list(numbers, expr),
            Node::Cycles(literal) => self.cycles(literal, at),
            Node::List => Ok(Value::list(self.all(parts)?, at)),
            Node::Tuple => self.tuple(parts, at),
            Node::Prefixed(sign) => self.prefixed(sign, &parts[0]),
            Node::Chain(operators) => self.chain(operators, parts),
            Node::Call | Node::Builtin(_) | Node::Method(_) => self.call(expr),
            Node::Member(member) => self.member(&parts[0], member),
            Node::Index => self.index(&parts[0], &parts[1]),
            Node::Faulty(fault) => Err((**fault).clone()),
            Node::Block => Err(Fault::unfollowed("loops, conditions and aliases are not followed")),
            Node::Function(_) => Err(Fault::unfollowed("this function is not followed")),
            Node::Assign(_) | Node::Keyword(_) => {
                Err(Fault::unfollowed("this assignment is not followed"))
            }
        }
    }

    fn compact_list(&mut self, numbers: &Rc<Vec<u32>>, expr: &Expr<'a>) -> Parsed<Value> {
        let Expr { at, ref parts, .. } = *expr;
        let list = List { parts: self.all(parts)?, numbers: Some(Rc::clone(numbers)) };
        let list = Value::List(list, Start(at));
        if parts.is_empty() {
            return Ok(list);
        }
        // Each repeat is paid for, since it may be copied later. That is done in instalments, as the
        // budget allows no single large step.
        let weight = list.weight(0)?;
        (0..=weight >> 20).try_for_each(|_| self.spend(weight.min(1 << 20)))?;
        let stays = list.parts().iter().all(Value::is_scalar) && list.is_unnatural();
        Ok(if stays { list } else { Value::list(list.into_items()?, at) })
    }

    /// Whether numbers in one pair of parentheses are a cycle.
    fn has_cycles(&self) -> bool {
        let is_sympys = self.library.is_typed && self.dialect.is(SYMPY);
        let is_wanted = self.wanted == Kind::Permutations && !self.place.has_tuples && !is_sympys;
        !self.place.is_formula && (is_wanted || self.dialect.is(GAP | MAGMA))
    }

    fn cycles(&self, literal: &Literal, at: usize) -> Parsed<Value> {
        // In SymPy's code a tuple is no cycle, but what it prints may have been pasted in.
        let Literal { cycles, has_commas, .. } = literal;
        let is_tuple = cycles.ends.len() == 1 && (*has_commas || cycles.labels.is_empty());
        match is_tuple && !self.has_cycles() {
            true => Ok(Value::numbers(cycles.labels.clone(), at)),
            false => self.library.literal(literal, at).map(Value::Permutation),
        }
    }

    fn tuple(&mut self, parts: &[Expr<'a>], at: usize) -> Parsed<Value> {
        let list = Value::list(self.all(parts)?, at);
        let is_point =
            |it: &Value| matches!(it, Value::Text(it) if !self.library.bytes(it).starts_with(b"("));
        if !list.is_row() && list.parts().iter().all(is_point) {
            list.into_items().map(Value::Tuple)
        } else if list.is_row() && self.has_cycles() && !list.is_modular() {
            self.library.product_of_cycles(vec![list]).map(Value::Permutation)
        } else if self.library.is_typed && self.dialect.is(GAP | MAGMA) {
            Err(Fault::unfollowed("in Magma this is a commutator, which is not followed"))
        } else {
            Ok(list)
        }
    }

    fn prefixed(&mut self, sign: &str, operand: &Expr<'a>) -> Parsed<Value> {
        if let ("'", Some(name)) = (sign, operand.name()) {
            return self.claim_free_name(name).map(|()| Polynomial::variable().into());
        }
        match (sign, self.evaluate(operand)?) {
            ("+", value) => Ok(value),
            ("-", value) => self.library.multiply(Value::Integer(-1), value),
            // Elsewhere this flips the bits of a number.
            ("~", it) if it.is_matrix() || it.permutation().is_some() || self.dialect.is(SAGE) => {
                self.library.inverse(it)
            }
            _ => Err(Fault::unfollowed(format!("`{sign}` is not followed here"))),
        }
    }

    fn chain(&mut self, operators: &[Operator], parts: &[Expr<'a>]) -> Parsed<Value> {
        let is_product = |it: &Operator| matches!(it, Operator::DirectProduct | Operator::Multiply);
        if operators.contains(&Operator::WreathProduct) && operators.iter().any(is_product) {
            refuse!("this product of groups is not read: use parentheses, or DirectProduct");
        }
        let mut value = self.evaluate(&parts[0])?;
        for (&operator, part) in operators.iter().zip(&parts[1..]) {
            let operand = self.evaluate(part)?;
            value = self.library.operate(operator, value, operand).at(part.at)?;
        }
        Ok(value)
    }

    fn index(&mut self, list: &Expr<'a>, indices: &Expr<'a>) -> Parsed<Value> {
        let names_variable =
            matches!(indices.parts[..], [Expr { node: Node::Name(_) | Node::Text(_), .. }])
                || indices.length() == Some(0)
                || self.wanted == Kind::Polynomials && indices.length() != Some(2);
        let list = match self.evaluate(list)? {
            // These are Sage's `QQ[]` and `QQ['x']`, and Oscar's matrix `F[1 2; 3 4]`.
            it @ Value::Ring(_) if names_variable => return self.library.polynomial_ring(vec![it]),
            Value::Ring(ring) => {
                let rows = self.evaluate(indices)?;
                return self.library.matrix_from(rows, over(Some(&ring)));
            }
            // Oscar indexes the generators of a group so, but Sage indexes its elements.
            it if it.is_group() && !self.dialect.may_be(PYTHON) => {
                Value::list(it.listed_generators()?, 0)
            }
            list => list,
        };
        let index = Arguments::of(self.evaluate(indices)?.into_items()?).one()?;
        self.library.entry(&list, &index)
    }

    pub fn name(&mut self, name: &'a str) -> Parsed<Value> {
        if let Some((_, value)) = self.scope.bindings.iter().rfind(|it| it.0 == name) {
            return self.library.copy(value);
        } else if let Some(&index) = self.scope.names.get(name) {
            let item = &self.items[index];
            item.lack().map_or(Ok(()), |fault| Err(fault.clone()))?;
            let value = self.library.copy(&item.value)?;
            item.variable.map(|variable| self.claim_free_name(variable)).transpose()?;
            self.scope.mentioned.push(index);
            return Ok(value);
        }
        // At a prompt, a name with no definition has one that was not copied.
        let is_hidden =
            self.scope.hidden.is_some() || self.library.is_typed && self.dialect.has_prompts;
        match name {
            _ if is_among(WORDS, name) || name.starts_with("Is") => Ok(Value::Word),
            "Rationals" | "Integers" | "QQ" | "ZZ" => Ok(Value::Ring(Ring::Rationals)),
            "QQbar" | "AA" | "Cyclotomics" => self.library.cyclotomics(),
            _ if self.place.is_formula || is_hidden => self.undefined(name),
            _ => self.library.group_named(name).unwrap_or_else(|| self.undefined(name)),
        }
    }

    /// A name with no definition is the variable of a polynomial, the generator of the field, or a
    /// root of unity.
    pub fn undefined(&mut self, name: &'a str) -> Parsed<Value> {
        let (library, is_typed) = (&self.library, self.library.is_typed);
        self.scope.hidden.clone().filter(|_| is_typed).map_or(Ok(()), Err)?;
        // An element of a group over a number field is written as answers are, in its generator z.
        if let (Some(ring @ input::Ring::NumberField { .. }), "z") = (&library.options.ring, name)
            && let Some(home) = Extension::of(ring)?
        {
            return home.generator(&library.budget).map(Value::from);
        }
        // GAP views the powers of its z as z2, z3, ..., and `Display` says which z that is.
        let field = match self.named("z").map(|item| &item.value) {
            Some(Value::Element(z)) if name.starts_with('z') => Some(z.field.clone()),
            _ => library.fields.current(),
        };
        let field = field.filter(|it| it.degree() > 1 || library.options.modulus.is_some());
        let number = |stem| name.strip_prefix(stem)?.trim_start_matches('_').parse::<u32>().ok();
        let order = match name {
            "I" | "im" if !self.dialect.is(GAP | MAGMA) => Some(4),
            "i" if self.dialect.is(SAGE) || !is_typed => Some(4),
            _ => number("zeta").filter(|_| !is_typed),
        };
        // A variable is a letter, perhaps with a number.
        let is_short =
            name.trim_end_matches(|c: char| c.is_ascii_digit() || "_.".contains(c)).len() == 1;
        let meaning = match (field, order, number("z")) {
            (None, Some(n), _) if !self.place.is_formula => {
                return library.root_of_unity(&n.into());
            }
            _ if is_typed && !is_short => refuse!("{} is not defined", quoted(name)),
            _ if self.place.is_formula => Polynomial::variable().into(),
            // GAP views a field so past 2¹⁶ elements, with powers up to the degree k. Sage calls the
            // generator `zk`, so for any other k that is the generator of another field.
            (Some(field), _, Some(k)) if k < field.degree() && field.size().bits() > 16 => {
                return library.power(Value::Element(field.generator()), &k.into());
            }
            (Some(field), _, k) if k.is_none_or(|k| k == field.degree()) => {
                Value::Element(library.checked(&field)?.generator())
            }
            _ => refuse!("{} is not defined: {UNDEFINED}", quoted(name)),
        };
        self.claim_free_name(name).map(|()| meaning)
    }

    pub fn claim_free_name(&mut self, name: &'a str) -> Parsed {
        let first = *self.scope.free_name.get_or_insert(name);
        if first != name {
            let (name, first) = (quoted(name), quoted(first));
            refuse!("{name} is unknown, and {first} is already the one variable");
        }
        Ok(())
    }

    /// Reads to the end as one value or one list, by the rules for data.
    pub fn whole_text(&mut self, text: Scanner<'a>) -> Parsed<Value> {
        let tree = self.grammar.parser(text).whole_text()?;
        let was_typed = take(&mut self.library.is_typed);
        let value = self.evaluate(&tree);
        self.library.is_typed = was_typed;
        value
    }

    /// Reads each string in `value` as the value that it spells.
    pub fn unquoted(&mut self, value: Value) -> Parsed<Value> {
        self.unquoted_if(value, |_| true)
    }

    /// The same for just the strings that are `wanted`.
    pub fn unquoted_if(&mut self, value: Value, wanted: fn(&[u8]) -> bool) -> Parsed<Value> {
        match value {
            Value::Text(text) if wanted(self.library.bytes(&text)) => {
                self.spend(text.len())?;
                self.whole_text(self.library.text.within(text))
            }
            Value::List(..) if value.holds(Value::is_text) => {
                value.into_items()?.into_iter().map(|item| self.unquoted_if(item, wanted)).collect()
            }
            _ => Ok(value),
        }
    }
}
