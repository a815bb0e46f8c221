//! Makes unknown whatever a statement that is not followed may have set or changed.

use super::*;

/// A walk through a statement, and through the functions that it names.
struct Walk<'a> {
    /// Why the statement is not followed.
    fault: Fault,
    /// The items that are named.
    mentioned: Vec<usize>,
    /// The parameters and the variables of loops, which may stand for any list that is named.
    aliases: HashSet<&'a str>,
    /// How many functions this lies in. Their bodies may not run, and have names of their own.
    functions: usize,
    /// Whether a call may be there for its effect. One that printed a value is not.
    has_procedures: bool,
}

/// The name that a place such as `l[1].a` lies in.
fn root<'a>(place: &Expr<'a>) -> Option<&'a str> {
    match place.node {
        Node::Index | Node::Member(_) | Node::Builtin("{}") => root(&place.parts[0]),
        _ => place.name(),
    }
}

impl<'a> Evaluator<'a> {
    /// Applies the effects of the statement `tree`, which is not followed because of `fault`.
    pub fn give_up(&mut self, tree: &Expr<'a>, fault: Fault, has_procedures: bool) -> Parsed {
        let (mut pending, mut seen, mut bodies) = (self.named_in(tree)?, HashSet::new(), vec![]);
        let (mentioned, aliases, functions) = Default::default();
        let mut walk = Walk { fault, mentioned, aliases, functions, has_procedures };
        while let Some(index) = pending.pop() {
            if seen.insert(index) {
                walk.mentioned.push(index);
                let Some(body) = self.items[index].body.clone() else { continue };
                pending.extend(self.named_in(&body)?);
                bodies.push(body);
            }
        }
        self.effects(tree, true, &mut walk)?;
        bodies.iter().try_for_each(|body| self.effects(body, false, &mut walk))
    }

    fn effects(&mut self, expr: &Expr<'a>, is_statement: bool, walk: &mut Walk<'a>) -> Parsed {
        let (parts, functions) = (&expr.parts, walk.functions);
        if let Node::Function(parameters) = &expr.node {
            walk.aliases.extend(parameters);
            walk.functions += 1;
        }
        let is_block = matches!(expr.node, Node::Block)
            || is_statement && matches!(expr.node, Node::Faulty(_));
        parts.iter().try_for_each(|part| self.effects(part, is_block, walk))?;
        walk.functions = functions;
        match expr.node {
            Node::Assign(sign) => {
                parts[2..].iter().try_for_each(|name| self.update(name, None, walk))?;
                // Python's `+=` changes a list in its place.
                if sign == "+=" {
                    self.alter(&parts[0], "an assignment", walk)?;
                }
                self.update(&parts[0], matches!(sign, ":=" | "=").then_some(&parts[1]), walk)
            }
            Node::Prefixed("~") if self.dialect.may_be(MAGMA) => self.alter(&parts[0], "`~`", walk),
            Node::Call | Node::Method(_) => self.call_effects(expr, is_statement, walk),
            _ => Ok(()),
        }
    }

    fn call_effects(&mut self, expr: &Expr<'a>, is_statement: bool, walk: &mut Walk<'a>) -> Parsed {
        let (name, verb, operands) = match self.called(expr) {
            Some(call) if call.function.is_some() => return Ok(()),
            Some(call) => (call.name, call.verb, call.operands),
            None => (expr.parts[0].name().unwrap_or_default(), Verb::Unknown, &expr.parts[1..]),
        };
        // Arguments that are not closed are the parts of one faulty operand.
        let operands = match operands {
            [Expr { node: Node::Faulty(_), parts, .. }] => parts,
            all => all,
        };
        let (cause, nothing) = (quoted(name), Node::Integer(0).at(expr.at));
        let changed = match verb {
            Verb::Loads | Verb::Injects => {
                let fault = Fault::unfollowed(format!("{cause} may set any name")).placed(expr.at);
                self.spend(NODE * self.items.len())?;
                for index in Vec::from_iter(self.scope.names.values().copied()) {
                    if verb == Verb::Loads || self.items[index].value.is_variable() {
                        self.forget(index, &fault);
                    }
                }
                self.scope.hidden = Some(fault);
                0
            }
            Verb::Unbinds => {
                return operands.iter().try_for_each(|it| self.update(it, Some(&nothing), walk));
            }
            // Magma changes only what it is handed with `~`.
            _ if self.dialect.is(MAGMA) => 0,
            Verb::Changes => 1,
            Verb::Unknown if is_statement && walk.has_procedures => operands.len(),
            _ => 0,
        };
        operands.iter().take(changed).try_for_each(|it| self.alter(it, &cause, walk))
    }

    /// The effect of an assignment. `new` is its value, where the text says so.
    fn update(&mut self, place: &Expr<'a>, new: Option<&Expr<'a>>, walk: &mut Walk<'a>) -> Parsed {
        let parts = &place.parts;
        match place.node {
            Node::Name(name) => self.lose(name, new, walk),
            Node::List | Node::Tuple => parts.iter().try_for_each(|it| self.update(it, new, walk)),
            // Magma's `a where b := c` sets its last operand.
            Node::Chain(_) => self.update(&parts[parts.len() - 1], new, walk),
            // One of Magma's attributes leaves its value as it is.
            Node::Member("`") => Ok(()),
            _ => self.alter(place, "an assignment", walk),
        }
    }

    /// Makes a name unknown.
    fn lose(&mut self, name: &'a str, value: Option<&Expr<'a>>, walk: &mut Walk<'a>) -> Parsed {
        walk.aliases.insert(name);
        // A function's own names are no concern of the text, unless they hide one of the text's.
        if walk.functions > 0 && self.named(name).is_none() {
            return Ok(());
        }
        let (fault, at) = (walk.fault.clone(), walk.fault.at.unwrap_or(0));
        let mut item = match value {
            Some(value) => self.forecast(value, fault)?,
            None => Item { sources: walk.mentioned.clone(), ..Item::unknown(None, fault, at) },
        };
        self.spend(item.sources.len())?;
        // It may be the same kind of thing as before, or not have been set at all.
        let Guess { is_vague, role, .. } = item.guess;
        if walk.functions > 0 || value.is_none() || is_vague || role > Role::None {
            let old = self.named(name).map(|old| self.evident_role(old));
            item.guess.role = item.guess.role.max(old.unwrap_or_default());
        }
        // After a ring that is not followed, a variable may be that ring's.
        if walk.fault.cause == NOT_RATIONAL && self.wanted == Kind::Polynomials {
            self.scope.hidden = Some(walk.fault.clone());
        }
        let body = value.filter(|it| matches!(it.node, Node::Function(_))).cloned().map(Rc::new);
        self.push(Item { name: Some(name), body, ..item });
        Ok(())
    }

    /// Forgets the list or the matrix that `place` lies in, and all that may share a part with it.
    fn alter(&mut self, place: &Expr<'a>, cause: &str, walk: &Walk<'a>) -> Parsed {
        let Some(name) = root(place) else { return Ok(()) };
        let fault = Fault::unfollowed(format!("{cause} may change {}", quoted(name)));
        let (direct, put_in) = match self.scope.names.get(name) {
            Some(index) if !walk.aliases.contains(name) => (&[*index][..], &walk.mentioned[..]),
            _ => (&walk.mentioned[..], &[][..]),
        };
        let (shared, fault) = (self.sharers(direct)?, fault.placed(place.at));
        self.spend(NODE * walk.mentioned.len() * 2)?;
        shared.iter().for_each(|&index| self.forget(index, &fault));
        // What was put into a list can be changed through it.
        for &index in direct.iter().filter(|index| shared.contains(index)) {
            let others =
                put_in.iter().filter(|&&it| it != index).map(|&it| self.role(&self.items[it]));
            let (role, item) = (others.max().unwrap_or_default(), &mut self.items[index]);
            item.sources.extend(put_in);
            item.guess.role = item.guess.role.max(role.min(Role::Generator));
        }
        Ok(())
    }

    /// Those of these items that can be changed, and all that may share a part with them.
    fn sharers(&self, indices: &[usize]) -> Parsed<HashSet<usize>> {
        let can_change = |item: &Item| match item.value {
            _ if item.fault.is_some() => item.guess.role != Group && item.body.is_none(),
            Value::List(..) | Value::Record(_) | Value::Graph(_) => true,
            _ => item.value.is_matrix(),
        };
        let (mut pending, mut shared) = (indices.to_vec(), HashSet::new());
        self.spend(self.items.iter().map(|it| NODE + 2 * it.sources.len()).sum())?;
        while let Some(index) = pending.pop() {
            let item @ Item { guess, .. } = &self.items[index];
            // The answer to a question shares nothing with what was asked about.
            let is_answer = item.fault.is_some() && guess.role == Role::None && !guess.is_vague;
            if can_change(item) && shared.insert(index) && !is_answer {
                pending.extend(&item.sources);
            }
        }
        for (index, item) in self.items.iter().enumerate() {
            let shares = can_change(item) && item.sources.iter().any(|it| shared.contains(it));
            shared.extend(shares.then_some(index));
        }
        Ok(shared)
    }

    fn forget(&mut self, index: usize, fault: &Fault) {
        let (role, item) = (self.evident_role(&self.items[index]), &mut self.items[index]);
        item.is_callable = false;
        if item.lack().is_none() {
            (item.value, item.fault) = (Value::Word, Some(fault.clone()));
            item.guess = Guess::default().vague(role);
        }
    }
}
