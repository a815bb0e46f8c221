//! The signs and words that stand between two operands.

use super::*;
use crate::fault::Fault;

#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    /// Any operator that gives a truth value.
    Compare,
    /// Any other of Magma's words.
    Other,
    /// `g ∈ G` and `H ≤ G`.
    In,
    ExclusiveOr,
    Edge,
    Arc,
    Add,
    Subtract,
    Concatenate,
    Multiply,
    Divide,
    Quotient,
    Modulo,
    DirectProduct,
    WreathProduct,
    Power,
    /// Magma's `!`.
    Coerce,
    /// A product with no sign, as in `2x`.
    Implied,
    /// Cycles side by side, as in `(1,n)(2,3)`.
    Adjacent,
}

/// How tightly an operator binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Level {
    Any,
    Comparison,
    Bitwise,
    Sum,
    Product,
    Power,
}

/// Mathematics as it is written on paper counts here as one more system.
const PAPER: Systems = 128;

const OPERATORS: &[(&str, Operator, Level, Systems)] = &[
    ("*", Operator::Multiply, Level::Product, ALL | PAPER),
    ("^", Operator::Power, Level::Power, !SYMPY),
    ("^", Operator::ExclusiveOr, Level::Bitwise, SYMPY),
    ("+", Operator::Add, Level::Sum, ALL | PAPER),
    ("-", Operator::Subtract, Level::Sum, ALL | PAPER),
    ("/", Operator::Divide, Level::Product, ALL | PAPER),
    ("**", Operator::Power, Level::Power, ALL | PAPER),
    ("//", Operator::Quotient, Level::Product, PYTHON),
    ("//", Operator::Divide, Level::Product, OSCAR),
    ("div", Operator::Quotient, Level::Product, MAGMA),
    ("mod", Operator::Modulo, Level::Product, GAP | MAGMA | PAPER),
    ("%", Operator::Modulo, Level::Product, PYTHON | PARI),
    ("cat", Operator::Concatenate, Level::Sum, MAGMA),
    ("x", Operator::DirectProduct, Level::Product, PAPER),
    ("wr", Operator::WreathProduct, Level::Product, PAPER),
    ("in", Operator::In, Level::Comparison, PAPER),
    ("<->", Operator::Edge, Level::Comparison, MATHEMATICA),
    ("->", Operator::Arc, Level::Comparison, MATHEMATICA),
    ("= eq ne lt le gt ge notin subset cmpeq", Operator::Compare, Level::Comparison, GAP | MAGMA),
    ("meet join diff sdiff where is select else", Operator::Other, Level::Comparison, MAGMA),
    ("== != <> < <= > >= in and or", Operator::Compare, Level::Comparison, ALL),
];

impl Dialect {
    /// What `sign` means in code that is typed, or else on paper. It is an error if that depends on
    /// which of the possible systems is meant.
    pub fn operator(mut self, sign: &str, is_typed: bool) -> Option<Parsed<(Operator, Level)>> {
        self.systems = match sign {
            _ if !is_typed => PAPER,
            "^" if self.is_bare_python && self.may_be(SAGE) && !self.has_prompts => {
                let cause = "`^` is a power in Sage, but not where Python imports Sage: write `**`";
                return Some(Err(Fault::unplaced(cause)));
            }
            "^" if self.is_bare_python => SYMPY,
            // Unless the text is surely Python, it is not worth asking whether this is a power.
            "^" if !self.is(PYTHON) => self.systems & !SYMPY,
            _ => self.systems,
        };
        let mut rows = OPERATORS.iter().filter(|row| self.may_be(row.3) && is_among(row.0, sign));
        let &(_, operator, level, systems) = rows.next()?;
        let is_disputed = !self.is(systems) && rows.next().is_some();
        let dispute = is_disputed.then(|| self.follows(systems, &format!("`{sign}`")));
        Some(dispute.transpose().map(|_| (operator, level)))
    }
}
