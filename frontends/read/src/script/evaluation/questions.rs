//! Works out what a statement asks for, and learns unknown values from what the system replied.
//! The objects inside its questions may be what the text is about.

use super::*;

/// Only GAP and PARI print a polynomial so that its ring shows. Elsewhere these hint at another.
const OTHER_RINGS: &str = "GF Field field Zmod Integers Mod mod residue Qp Zp conway Conway";

/// How a statement presents its object.
#[derive(Clone, Copy, PartialEq)]
pub enum Manner {
    /// It is data among the code, with no terminator.
    Pasted,
    Typed,
    /// It stands inside a question, or in a statement that the system refused.
    InPassing,
}

impl<'a> Evaluator<'a> {
    /// What `expr` asks or prints, and about which objects.
    pub fn question_in<'e>(&self, expr: &'e Expr<'a>) -> Option<(Verb, &'e [Expr<'a>])> {
        let call = self.called(expr)?;
        match call.verb {
            Verb::Prints => Some((call.verb, call.operands)),
            Verb::Asks | Verb::Examines | Verb::ListsGenerators => {
                Some((call.verb, call.operands.get(..1).unwrap_or_default()))
            }
            _ => None,
        }
    }

    /// The innermost objects in `expr`, each with what the system will print about it.
    fn objects<'e>(&self, expr: &'e Expr<'a>, outer: Verb) -> Vec<(&'e Expr<'a>, Verb)> {
        let Some((own, objects)) = self.question_in(expr) else { return vec![(expr, outer)] };
        let question = match own {
            Verb::Prints => outer,
            Verb::ListsGenerators if outer != Verb::Prints => Verb::Asks,
            _ => own,
        };
        let is_object = |it: &&Expr| !matches!(it.node, Node::Text(_) | Node::Keyword(_));
        objects.iter().filter(is_object).flat_map(|it| self.objects(it, question)).collect()
    }

    /// Takes note of the objects in `expr`. Returns why one of them is unknown, if one is.
    pub fn consider(
        &mut self,
        expr: &Expr<'a>,
        manner: Manner,
        output: Option<Scanner<'a>>,
    ) -> Parsed<Option<Fault>> {
        let (objects, mut fault) = (self.objects(expr, Verb::Prints), None);
        let manner = if self.question_in(expr).is_some() { Manner::InPassing } else { manner };
        for &(object, question) in &objects {
            let index =
                self.index_of(object).map_or_else(|| self.new_object(object, manner), Ok)?;
            fault = self.items[index].lack().cloned().or(fault);
            let is_printed =
                objects.len() == 1 && matches!(question, Verb::Prints | Verb::ListsGenerators);
            if is_printed && output.is_some_and(|it| self.learn(index, object, question, it)) {
                self.adopt(index, object.name());
            }
            let (item, is_polynomial) = (&mut self.items[index], self.wanted == Kind::Polynomials);
            item.is_asked = true;
            // What is asked for its order or its Galois group may be what the text is about.
            let is_main = matches!(question, Verb::Examines | Verb::ListsGenerators);
            if is_main && item.guess.is_vague {
                item.guess.role = if is_polynomial { Generator } else { Group };
            }
            if is_main && (is_polynomial || item.is_used && item.value.is_ambient()) {
                (item.is_used, item.is_aside) = (false, !is_polynomial);
            }
        }
        Ok(fault)
    }

    /// Keeps the value of an object that the text has not defined.
    pub fn known_object(&mut self, value: Value, manner: Manner, at: usize) -> usize {
        let is_group = self.role_of(&value) == Group;
        let is_stated = match self.wanted {
            Kind::Polynomials => manner != Manner::InPassing && value.is_definite(),
            _ => manner == Manner::Pasted || manner == Manner::Typed && is_group,
        };
        let index = self.keep(None, value, at);
        self.items[index].is_aside = !is_stated;
        if is_group {
            self.use_up_sources(index);
        }
        index
    }

    fn new_object(&mut self, object: &Expr<'a>, manner: Manner) -> Parsed<usize> {
        let fault = match (self.start_code().evaluate(object), object.name()) {
            (Err(fault), _) => fault,
            (Ok(value), Some(name)) if self.role_of(&value) == Role::None => {
                Fault::unplaced(format!("{} is not defined", quoted(name)))
            }
            (Ok(value), _) => return Ok(self.known_object(value, manner, object.at)),
        };
        let mut item = self.forecast(object, fault)?;
        match object.name() {
            // A name that the text does not define may be anything, and is printed whole.
            Some(_) => item.guess = Guess::default().vague(Generator),
            // A lone permutation that a function returns is never taken for a group.
            None => item.guess.is_from_group |= self.wanted == Kind::Permutations,
        }
        // `Group(x)` states a group whether or not x is known, but `Centre(G)` only asks.
        let is_stated =
            manner == Manner::Pasted || manner == Manner::Typed && self.builds_group(object);
        Ok(self.push(Item { is_aside: !is_stated, ..item }))
    }

    /// Whether `expr` calls one of the constructors of groups that are followed.
    fn builds_group(&self, expr: &Expr<'a>) -> bool {
        let function = self.called(expr).and_then(|call| call.function);
        !matches!(expr.node, Node::Method("subgroup"))
            && function.is_some_and(|it| it.verb == Verb::MakesGroup)
    }

    /// Gives the unknown item of an `object` the value that `output` shows, in reply to `verb`.
    /// Returns whether that value can be what the text means.
    pub fn learn(
        &mut self,
        index: usize,
        object: &Expr<'a>,
        verb: Verb,
        output: Scanner<'a>,
    ) -> bool {
        if self.items[index].lack().is_none() || self.wanted == Kind::Graphs {
            return false;
        }
        let mut value = self.printed(output);
        if verb == Verb::ListsGenerators {
            let listed =
                |it: Value| if it.length().is_some() { it.into_items() } else { Ok(vec![it]) };
            value = value.and_then(listed).and_then(|all| self.library.group_from(all, None));
            value =
                value.at(output.at).inspect_err(|it| self.items[index].fault = Some(it.clone()));
        }
        let Some(value) = value.ok().filter(|it| self.is_faithful(it, output)) else {
            return false;
        };
        // What gave a group such as `Centre(x)` may itself be one, whatever it seemed before.
        let is_derived = value.is_group() && !self.builds_group(object);
        for source in self.items[index].sources.clone().into_iter().filter(|_| is_derived) {
            let source = &mut self.items[source];
            if source.lack().is_some() && source.body.is_none() && source.guess.role != Collection {
                source.guess.role = Group;
            }
        }
        // An element of a group can be built upon, but does not stand for the group.
        let (is_group, item) = (self.role_of(&value) == Group, &mut self.items[index]);
        item.value = value;
        if is_group || item.guess.role > Role::None && !item.guess.is_from_group {
            (item.fault, item.guess) = Default::default();
        }
        item.fault.is_none()
    }

    /// Whether a printed value says all that matters about it.
    fn is_faithful(&self, value: &Value, output: Scanner) -> bool {
        // GAP prints a library group by its abstract name, which says nothing of its action.
        if let Value::Named(named) = value {
            return !self.dialect.is(GAP) || named.lists_its_points();
        } else if self.wanted != Kind::Polynomials || self.dialect.is(GAP | PARI) {
            return *value != Value::Word;
        }
        let hints = |word: &str| {
            OTHER_RINGS.split(' ').any(|it| word.contains(it)) && word != "RationalField"
        };
        let before = || String::from_utf8_lossy(&output.text()[..output.at]);
        self.scope.hidden.is_none()
            && self.spend(NODE * output.at).is_ok()
            && !before().split(|c: char| !c.is_alphanumeric()).any(hints)
    }

    /// A value that was printed on request gets the `name` that it was asked for by. If it is a
    /// group, it takes the place of the unknown and the ambient groups that it was made from.
    fn adopt(&mut self, index: usize, name: Option<&'a str>) {
        let item = &mut self.items[index];
        if let Some(name) = name.filter(|name| item.name.is_none() && !["last", "_"].contains(name))
        {
            (item.name, item.is_aside) = (Some(name), false);
            self.scope.names.insert(name, index);
        }
        let is_named_group = item.name.is_some() && item.value.is_group();
        let mut pending = if is_named_group { item.sources.clone() } else { Vec::new() };
        while let Some(source) = pending.pop().map(|source| &mut self.items[source]) {
            if !source.is_used && (source.fault.is_some() || source.value.is_ambient()) {
                source.is_used = true;
                pending.extend(&source.sources);
            }
        }
    }
}
