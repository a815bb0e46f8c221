//! Finds the function of a call or a method, and evaluates what it is given.

use super::*;

/// Where graphs are read, each stands for its own automorphism group.
const AUTOMORPHISMS: &str = "AutomorphismGroup GraphAutomorphismGroup automorphism_group";

/// These keyword arguments change nothing about a value.
const HARMLESS_KEYWORDS: &str = "Order dtype name names check sparse impl repr cached Global";

/// A call of a function that the text does not define. The first operand of a method is its object.
pub struct Call<'e, 'a> {
    pub name: &'a str,
    pub verb: Verb,
    pub function: Option<Function>,
    pub operands: &'e [Expr<'a>],
}

fn not_followed(name: &str) -> Fault {
    Fault::unfollowed(format!("{} is not a function that groupsift follows", quoted(name)))
}

impl<'a> Evaluator<'a> {
    /// The name of a function or a constant that the text does not define, without its module.
    fn outside_name(&self, expr: &Expr<'a>) -> Option<&'a str> {
        match expr.node {
            Node::Member(name) if self.is_module(&expr.parts[0]) => Some(name),
            _ => expr.name().filter(|name| !self.is_defined(name)),
        }
    }

    fn is_module(&self, expr: &Expr<'a>) -> bool {
        self.outside_name(expr).is_some_and(|name| is_among(MODULES, name))
    }

    fn function(&self, name: &str, is_method: bool) -> Option<Function> {
        let function = match (name, self.wanted) {
            (_, Kind::Graphs) if is_among(AUTOMORPHISMS, name) => {
                Function::named("automorphisms-of")
            }
            _ if is_method => Function::named(&format!(".{name}")),
            // Elsewhere this name lists the cycles of a permutation.
            ("Cycles", _) if self.dialect.is(MATHEMATICA) => Function::named("cperm"),
            _ => Function::named(name),
        };
        function.filter(|it| it.verb != Verb::MakesGraph || self.wanted == Kind::Graphs)
    }

    /// What `expr` calls, in whichever way it is written, unless the text defines that.
    pub fn called<'e>(&self, expr: &'e Expr<'a>) -> Option<Call<'e, 'a>> {
        let (name, is_method, operands) = match (&expr.node, &expr.parts[..]) {
            (&Node::Builtin(name), all) => (name, false, all),
            (Node::Call, [callee, rest @ ..]) => (self.outside_name(callee)?, false, rest),
            (&Node::Method(it), [first, rest @ ..]) if self.is_module(first) => (it, false, rest),
            (&Node::Method(name) | &Node::Member(name), all) => (name, true, all),
            _ => return None,
        };
        let function = self.function(name, is_method);
        let verb = function.map_or_else(|| verb(name, self.wanted), |function| function.verb);
        Some(Call { name, verb, function, operands })
    }

    pub fn call(&mut self, expr: &Expr<'a>) -> Parsed<Value> {
        let Some(Call { name, function, operands, .. }) = self.called(expr) else {
            let values = self.all(&expr.parts[1..])?;
            return self.applied_to(&expr.parts[0], values);
        };
        let Some(function) = function else {
            // An object that is unknown is the earlier cause.
            if matches!(expr.node, Node::Method(_)) && !self.is_module(&expr.parts[0]) {
                self.evaluate(&operands[0])?;
            }
            return Err(not_followed(name));
        };
        let given = match (function.takes, operands) {
            (Takes::Entries, _) => return self.record(operands),
            (Takes::Mapping, [list, image]) => {
                let items = self.evaluate(list)?.into_items()?.into_iter();
                return items.map(|item| self.applied_to(image, vec![item]).at(image.at)).collect();
            }
            (Takes::Spelling, [word]) if self.spelling(word).is_some() => {
                Arguments::of(Vec::from_iter(self.spelling(word)))
            }
            (Takes::Angle, [angle]) => Arguments::of(vec![self.factor_of_pi(angle)?]),
            (Takes::Printed, [ring, ..]) => {
                let outside = self.library.fields.current();
                if let Value::Ring(Ring::Field(field)) = self.evaluate(ring)? {
                    self.library.fields.replace_current(Some(field));
                }
                let values = self.all(operands);
                self.library.fields.replace_current(outside);
                Arguments::of(values?)
            }
            _ => self.arguments(function, operands)?,
        };
        self.apply(function, Arguments { name, ..given })
    }

    fn arguments(&mut self, function: Function, all: &[Expr<'a>]) -> Parsed<Arguments<'a>> {
        let mut given = Arguments::default();
        let (outside, is_formula) = (self.place, function.takes == Takes::Formula);
        let is_sympys = function.verb == Verb::MakesElement && self.dialect.is(SYMPY);
        self.place.has_tuples = function.takes == Takes::Rows || is_sympys;
        self.place.is_formula |= is_formula;
        // The polynomial of a field has a variable of its own.
        let free_name = self.scope.free_name.take_if(|_| is_formula);
        for it in all {
            match it.node {
                Node::Keyword("gens") => given.values.push(self.evaluate(&it.parts[0])?),
                Node::Keyword(key) => given.keywords.push((key, self.evaluate(&it.parts[0])?)),
                _ => match self.evaluate(it)? {
                    // GAP and Oscar may name a filter first, and Magma a category.
                    Value::Word if it.name() == Some("GrpPerm") => {}
                    Value::Word => given.has_filter |= given.values.is_empty(),
                    value => given.values.push(value),
                },
            }
        }
        self.scope.free_name = if is_formula { free_name } else { self.scope.free_name };
        self.place = outside;
        Ok(given)
    }

    fn apply(&mut self, function: Function, mut given: Arguments) -> Parsed<Value> {
        if function.verb == Verb::MakesNumber {
            // Strings only name the generators of rings.
            given.values.retain(|it| !it.is_text());
        } else if matches!(function.takes, Takes::Quoted | Takes::Rows | Takes::Points) {
            let wanted: fn(&[u8]) -> bool = match function.takes {
                Takes::Points => |text| matches!(text.trim_ascii_start(), [b'(' | b'[', ..]),
                _ => |_| true,
            };
            let values = given.all().into_iter().map(|it| self.unquoted_if(it, wanted));
            given.values = values.collect::<Parsed<_>>()?;
        }
        let value = (function.apply)(&self.library, &mut given)?;
        match given.keywords.iter().find(|it| !is_among(HARMLESS_KEYWORDS, it.0)) {
            Some((key, _)) => refuse!("the argument {} is not read", quoted(key)),
            None => Ok(value),
        }
    }

    /// A name with no definition as a string, with the number after it if it is like `I2(5)`.
    fn spelling(&self, expr: &Expr<'a>) -> Option<Value> {
        let is_call = matches!(expr.node, Node::Call);
        let name = self.outside_name(if is_call { &expr.parts[0] } else { expr })?;
        let rest = self.library.text.restarted_at(expr.at + name.len());
        let end =
            if is_call { after(rest, "(#)").filter(|_| name.starts_with('I'))? } else { rest };
        Some(Value::Text(expr.at..end.at))
    }

    /// The number r in an angle rπ. Its value for another π shows whether it is such a multiple.
    fn factor_of_pi(&mut self, angle: &Expr<'a>) -> Parsed<Value> {
        // A large prime, so that another function of π will hardly agree with a multiple by chance.
        const OTHER: i64 = 1_000_000_007;
        let [factor, multiple] =
            [1, OTHER].map(|pi| self.bound(vec![("pi", Value::Integer(pi))], angle));
        let is_free = !self.is_defined("pi");
        if !is_free || self.library.multiply(Value::Integer(OTHER), factor.clone()?)? != multiple? {
            refuse!("this function is followed only at a rational multiple of pi");
        }
        factor
    }

    /// The value of a function, or of a group or a ring that is called as one.
    fn applied_to(&mut self, callee: &Expr<'a>, mut values: Vec<Value>) -> Parsed<Value> {
        let is_bound = self.scope.bindings.iter().any(|it| Some(it.0) == callee.name());
        let index = self.index_of(callee).filter(|&it| !is_bound && self.items[it].is_callable);
        if let Some(body) = index.and_then(|it| self.items[it].body.clone()) {
            let (outer, first) = (take(&mut self.scope.bindings), self.scope.mentioned.len());
            let value = self.applied_to(&body, values);
            self.scope.bindings = outer;
            // One of Magma's functions keeps the values that its names had when it was defined.
            let is_stale = self.scope.mentioned[first..].iter().any(|&it| Some(it) > index);
            let stale = Fault::unfollowed("the names in this function have changed");
            return if is_stale && self.dialect.may_be(MAGMA) { Err(stale) } else { value };
        } else if let Node::Function(names) = &callee.node
            && !matches!(callee.parts[0].node, Node::Block)
            && (names.len() == values.len() && !values.is_empty())
        {
            return self.bound(names.iter().copied().zip(values).collect(), &callee.parts[0]);
        } else if let Some(name) = self.outside_name(callee) {
            let function = self.function(name, false).filter(|it| it.takes != Takes::Angle);
            let function = function.ok_or_else(|| not_followed(name))?;
            return self.apply(function, Arguments { name, ..Arguments::of(values) });
        }
        match (self.evaluate(callee)?, values.pop().filter(|_| values.is_empty())) {
            (parent, Some(it)) => self.unquoted(it).and_then(|it| self.library.coerce(&parent, it)),
            _ => refuse!("these arguments are not read"),
        }
    }

    /// The value of `expr` where some names stand for other values.
    fn bound(&mut self, names: Vec<(&'a str, Value)>, expr: &Expr<'a>) -> Parsed<Value> {
        let count_before = self.scope.bindings.len();
        self.spend(2 * NODE * (count_before + names.len()))?;
        self.scope.bindings.extend(names);
        let value = self.evaluate(expr);
        self.scope.bindings.truncate(count_before);
        value
    }

    /// `parent.name`, which is an entry of a record, a generator, or a method without parentheses.
    pub fn member(&mut self, parent: &Expr<'a>, name: &'a str) -> Parsed<Value> {
        match self.outside_name(parent) {
            _ if self.is_module(parent) => return self.name(name),
            // Magma prints the generator of a field that has no name for it so.
            Some(field) if name == "1" => return self.undefined(field),
            _ => {}
        }
        let first = usize::from(!self.dialect.is(PYTHON | OSCAR | PARI));
        match (self.evaluate(parent)?, name.parse::<usize>(), self.function(name, true)) {
            (Value::Record(entries), ..) => {
                let entry = entries.into_iter().rfind(|it| it.0 == name);
                entry.map_or_else(|| refuse!("the record has no {}", quoted(name)), |it| it.1)
            }
            (value, Ok(index), _) => self.library.generator_of(&value, index.wrapping_sub(first)),
            (value, _, Some(method)) => self.apply(method, Arguments::of(vec![value])),
            _ => Err(not_followed(name)),
        }
    }

    /// An entry of a record. Where that is unknown, it may still have changed other values.
    pub fn entry(&mut self, key: &str, expr: &Expr<'a>) -> Parsed<(String, Parsed<Value>)> {
        let value = self.evaluate(expr);
        if let Err(fault) = &value {
            self.give_up(expr, fault.clone(), false)?;
        }
        Ok((key.to_owned(), value))
    }

    fn record(&mut self, entries: &[Expr<'a>]) -> Parsed<Value> {
        let entry = |entry: &Expr<'a>| match entry.node {
            Node::Keyword(key) => self.entry(key, &entry.parts[0]),
            _ => Err(entry.fault().unwrap_or(Fault::new(entry.at, "expected a key and its value"))),
        };
        entries.iter().map(entry).collect::<Parsed<_>>().map(Value::Record)
    }
}
