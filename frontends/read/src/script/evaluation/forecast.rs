//! Guesses what kind of thing the value of a tree is, where that value is unknown.
//!
//! This decides whether an unknown value stands in the way of a known one. `Size(G)` does not, and
//! `Stabilizer(G, 1)` does. It rests on the names of functions, and never on those of variables.

use super::*;

/// The steps that a look at a node costs. This is an estimate for one lookup of a name.
pub const NODE: usize = 8;

#[derive(Clone, Copy, Default)]
pub struct Guess {
    /// The largest part that the value is expected to play.
    pub role: Role,
    /// Whether it came from something of which nothing is known, and so may be anything.
    pub is_vague: bool,
    /// Whether it may have been drawn from a group, and so does not stand for one.
    pub is_from_group: bool,
    lists_groups: bool,
    /// The largest part of anything that it names or makes, at any depth.
    held: Role,
    /// Whether there is a question in it.
    asks: bool,
}

impl Guess {
    fn or(self, other: Self) -> Self {
        Self {
            role: self.role.max(other.role),
            is_vague: self.is_vague || other.is_vague,
            is_from_group: self.is_from_group || other.is_from_group,
            lists_groups: self.lists_groups || other.lists_groups,
            held: self.held.max(other.held),
            asks: self.asks || other.asks,
        }
    }

    /// The guess for something with this `role` that is made from the present value.
    fn giving(self, role: Role) -> Self {
        let is_from_group = self.is_from_group || role == Group;
        Self { role, is_vague: false, is_from_group, held: self.held.max(role), ..self }
    }

    pub fn vague(self, role: Role) -> Self {
        Self { role, is_vague: true, ..self }
    }

    fn listed(self) -> Self {
        let role = if self.asks || self.held == Role::None { Role::None } else { Collection };
        Self { role, is_vague: false, ..self }
    }
}

impl<'a> Evaluator<'a> {
    /// The item for the value of `expr`, which is unknown because of `fault`.
    pub fn forecast(&self, expr: &Expr<'a>, fault: Fault) -> Parsed<Item<'a>> {
        let (sources, mut guess) = (self.named_in(expr)?, self.guess(expr));
        (guess.role, guess.is_from_group) = match self.wanted {
            Kind::Polynomials => (guess.role.min(Generator), false),
            Kind::Graphs if guess.role < Group => (Role::None, false),
            _ => (guess.role, guess.is_from_group),
        };
        Ok(Item { guess, sources, ..Item::unknown(None, fault, expr.at) })
    }

    pub fn named_in(&self, expr: &Expr<'a>) -> Parsed<Vec<usize>> {
        let (mut named, mut spent) = (Vec::new(), Ok(()));
        expr.visit(&mut |part| {
            spent = self.spend(NODE);
            named.extend(self.index_of(part));
        });
        named.sort_unstable();
        named.dedup();
        spent.map(|()| named)
    }

    fn guess(&self, expr: &Expr<'a>) -> Guess {
        let (parts, none) = (&expr.parts, Guess::default());
        let all = |parts: &[Expr<'a>]| parts.iter().map(|it| self.guess(it)).fold(none, Guess::or);
        let is_polynomial = self.wanted == Kind::Polynomials;
        match (&expr.node, self.called(expr)) {
            (Node::Name(name), _) => match self.named(name) {
                Some(item @ &Item { guess: Guess { is_vague, lists_groups, .. }, .. }) => {
                    Guess { is_vague, lists_groups, ..none.giving(self.evident_role(item)) }
                }
                // A function may be named without a call, as in `List(l, Order)`.
                None if verb(name, self.wanted).asks() => Guess { asks: true, ..none },
                None => Guess { is_from_group: true, ..none.vague(Role::None) },
            },
            (Node::Cycles(_), _) if !is_polynomial => none.giving(Generator),
            (Node::Member(it), _) if it.parse::<usize>().is_ok() => all(parts).giving(Generator),
            (_, Some(call)) => self.result(call.name, call.verb, all(call.operands)),
            (Node::Call, None) => match (self.guess(&parts[0]), all(&parts[1..])) {
                (parent, given) if parent.role == Group => parent.or(given).giving(Generator),
                (callee, given) if is_polynomial => callee.or(given).giving(Role::None),
                (callee, given) => self.result("", Verb::Unknown, callee.or(given)),
            },
            (Node::Index, _) => match self.guess(&parts[0]) {
                list if list.lists_groups => Guess { lists_groups: false, ..list.giving(Group) },
                list => list.vague(list.role.min(Generator)),
            },
            // In GAP and Magma this is a cycle or a commutator.
            (Node::Tuple, _) if self.dialect.is(GAP | MAGMA) => all(parts).giving(Generator),
            (Node::List | Node::Tuple | Node::Numbers(_), _) => all(parts).listed(),
            (Node::Function(_), _) => all(parts).giving(Role::None),
            (Node::Assign(_), _) => self.guess(&parts[1]),
            (Node::Chain(operators), _) => match operators[operators.len() - 1] {
                Operator::Compare => all(parts).giving(Role::None),
                Operator::Coerce | Operator::Adjacent => all(parts).giving(Generator),
                Operator::Power if is_polynomial && parts.iter().any(|it| it.name().is_some()) => {
                    all(parts).giving(Generator)
                }
                _ => all(parts),
            },
            (Node::Faulty(_), _) if parts.is_empty() => none.giving(Generator).vague(Generator),
            _ => all(parts),
        }
    }

    /// The guess for the result of the function `name`, from that for what it is `given`.
    fn result(&self, name: &str, verb: Verb, mut given: Guess) -> Guess {
        given.asks |= verb.asks();
        given.lists_groups |= verb.asks() && (name.ends_with("roups") || name.ends_with("eries"));
        match (verb, self.wanted == Kind::Polynomials) {
            (Verb::MakesList, _) => given.listed(),
            (Verb::MakesPolynomial, true) => given.giving(Generator),
            (Verb::Unknown, true) if name.to_ascii_lowercase().contains("pol") => {
                given.giving(Generator)
            }
            (Verb::Unknown, true) => given.vague(given.held),
            (Verb::Unknown, false) => given.vague(given.held.clamp(Generator, Collection)),
            (Verb::MakesGroup | Verb::MakesGraph, false) => given.giving(Group),
            (Verb::ListsGenerators, false) => given.giving(Collection),
            // `Random` draws a group from a list of groups, and anything from an unknown list.
            (Verb::MakesElement, false) if given.lists_groups => given.giving(Group),
            (Verb::MakesElement, false) => {
                let is_vague = given.is_vague || given.held == Role::None;
                Guess { is_vague, ..given.giving(Generator) }
            }
            _ => given.giving(Role::None),
        }
    }
}
