//! What the second pass makes of a text. Nothing here says what a name stands for.

use super::*;

#[derive(Clone)]
pub struct Expr<'a> {
    /// Where it starts in the text.
    pub at: usize,
    pub node: Node<'a>,
    /// The expressions just below it, in the order of the text.
    pub parts: Vec<Expr<'a>>,
}

#[derive(Clone)]
pub enum Node<'a> {
    Integer(i64),
    /// Any other number, as it is written.
    Decimal(&'a str),
    Name(&'a str),
    /// The place of a string's contents.
    Text(Range<usize>),
    /// A long list in compact form. With no parts, these numbers are its entries. Otherwise each
    /// says which of the parts stands in its place, as a printed matrix repeats a few entries.
    Numbers(Rc<Vec<u32>>),
    /// Natural numbers in one or more pairs of parentheses, which are cycles or a tuple.
    Cycles(Rc<Literal>),
    List,
    Tuple,
    Prefixed(&'a str),
    /// The operators between the parts, which apply from left to right.
    Chain(Vec<Operator>),
    /// The parts are what is called, and then the arguments.
    Call,
    /// A call of the function that the syntax itself stands for, as in `[1..5]` or a printed group.
    Builtin(&'a str),
    /// `part.name`.
    Member(&'a str),
    /// `part.name(other parts)`.
    Method(&'a str),
    /// `name = part` among arguments, or `"name": part`.
    Keyword(&'a str),
    /// The parts are a value, and the list in brackets after it.
    Index,
    /// A function with these parameters. Its part is a block, or just the value that it returns.
    Function(Vec<&'a str>),
    /// The parts are a place, its new value, and the names of the generators in `G<a, b>`. The sign
    /// is `:=` or `=`, or `+=` with any operator, or `for` in the head of a loop.
    Assign(&'a str),
    /// The statements of a loop or a condition, with nothing to say which of them run.
    Block,
    /// What could not be parsed, with the parts of it that could.
    Faulty(Box<Fault>),
}

#[derive(Default)]
pub struct Literal {
    pub cycles: Cycles,
    pub has_commas: bool,
    /// The place of the last line break between two cycles.
    pub break_between: Option<usize>,
}

impl<'a> Node<'a> {
    pub fn at(self, at: usize) -> Expr<'a> {
        self.of(at, [])
    }

    pub fn of(self, at: usize, parts: impl Into<Vec<Expr<'a>>>) -> Expr<'a> {
        Expr { at, node: self, parts: parts.into() }
    }
}

impl<'a> Expr<'a> {
    pub fn faulty(fault: Fault, parts: impl Into<Vec<Self>>) -> Self {
        let at = fault.at.unwrap_or(0);
        Node::Faulty(Box::new(fault)).of(at, parts)
    }

    pub fn with(mut self, more: Vec<Self>) -> Self {
        self.parts.reserve_exact(more.len());
        self.parts.extend(more);
        self
    }

    /// The entry of a list that has just one, or else the expression itself.
    pub fn into_lone_value(mut self) -> Self {
        match &self.node {
            _ if self.length() != Some(1) => self,
            Node::Numbers(numbers) => Node::Integer(numbers[0].into()).at(self.at),
            _ => self.parts.remove(0),
        }
    }

    /// The first fault in it.
    pub fn fault(&self) -> Option<Fault> {
        match &self.node {
            Node::Faulty(fault) => Some((**fault).clone()),
            _ => self.parts.iter().find_map(Self::fault),
        }
    }

    pub fn name(&self) -> Option<&'a str> {
        if let Node::Name(name) = self.node { Some(name) } else { None }
    }

    /// The names that it sets, if it is a plain assignment to one name or to several.
    pub fn assigned_names(&self) -> Option<Vec<&'a str>> {
        let (Node::Assign(":=" | "="), [place, ..]) = (&self.node, &self.parts[..]) else {
            return None;
        };
        match (&place.node, &place.parts[..]) {
            (Node::List | Node::Tuple, all @ [_, _, ..]) => all.iter().map(Self::name).collect(),
            _ => Some(vec![place.name()?]),
        }
    }

    /// The right side of a plain assignment, or else the expression itself.
    pub fn result(&self) -> &Self {
        if self.assigned_names().is_some() { &self.parts[1] } else { self }
    }

    /// The length of a list.
    pub fn length(&self) -> Option<usize> {
        match &self.node {
            Node::Numbers(numbers) => Some(numbers.len()),
            node => matches!(node, Node::List).then_some(self.parts.len()),
        }
    }

    /// Visits it and all that it evaluates. That leaves out the names that an assignment sets.
    pub fn visit(&self, visitor: &mut impl FnMut(&Self)) {
        visitor(self);
        let parts = if self.assigned_names().is_some() { &self.parts[1..2] } else { &self.parts };
        parts.iter().for_each(|part| part.visit(visitor));
    }
}
