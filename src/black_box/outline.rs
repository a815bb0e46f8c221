//! How a group was taken apart, and its drawings.

use std::fmt::{self, Write};

use num_bigint::BigUint;

use super::Size;

/// The most parts of one node that are drawn. The rest are only counted. This keeps a drawing within
/// about one screen.
const MOST_PARTS: usize = 8;
/// An order with this many decimal digits or more is drawn as an approximation. A longer one would
/// crowd the rest of its line.
const MOST_DIGITS: f64 = 40.0;

/// What a section of a group acts on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Space {
    /// Nothing that the method knows of.
    Unknown,
    /// So many points.
    Points(usize),
    /// The vectors of this dimension, over a field of this size.
    Vectors(usize, BigUint),
}

/// The method that answered for a group, and below it those that answered for its parts. It prints
/// as a tree, with a line for each node.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outline {
    /// The name of the method, such as `giant` or `reducible`. The manual lists ours.
    pub method: &'static str,
    /// What the method saw it act on.
    pub space: Space,
    /// The order of the section of the group that the node accounts for.
    pub order: Size,
    /// How often this node occurs among the parts of the one above it.
    pub copies: usize,
    /// The sections that it left to other methods, from the top of the group down.
    pub parts: Vec<Outline>,
}

impl Outline {
    /// A node with no parts.
    pub fn new(method: &'static str, space: impl Into<Space>, order: impl Into<Size>) -> Self {
        Self { method, space: space.into(), order: order.into(), copies: 1, parts: Vec::new() }
    }

    /// The same node above these parts, less any that are trivial.
    pub fn above(self, parts: impl IntoIterator<Item = Self>) -> Self {
        let parts = parts.into_iter().filter(|part| part.order.to_u64() != Some(1)).collect();
        Self { parts, ..self }
    }

    /// The methods in the tree, each once, from the top down.
    pub fn methods(&self) -> Vec<&'static str> {
        let mut methods = vec![self.method];
        for method in self.parts.iter().flat_map(Self::methods) {
            if !methods.contains(&method) {
                methods.push(method);
            }
        }
        methods
    }

    /// The tree as a graph for Graphviz.
    pub fn to_dot(&self) -> String {
        let mut text =
            "digraph group {\n  node [shape=box, style=rounded, fontname=\"Helvetica\"];\n"
                .to_owned();
        let (mut nodes, mut done) = (vec![self], 0);
        while let Some(&node) = nodes.get(done) {
            let ((method, space, order), (parts, more)) = (node.label(), node.drawn_parts());
            let space = space.map(|space| format!("<br/>on {space}")).unwrap_or_default();
            _ = writeln!(text, "  n{done} [label=<<b>{method}</b>{space}<br/>order {order}>];");
            for part in parts {
                _ = writeln!(text, "  n{done} -> n{};", nodes.len());
                nodes.push(part);
            }
            if more > 0 {
                _ = writeln!(text, "  m{done} [label=\"and {more} more\", shape=plain];");
                _ = writeln!(text, "  n{done} -> m{done};");
            }
            done += 1;
        }
        text + "}"
    }

    /// The method, what it acts on, and the order.
    fn label(&self) -> (String, Option<String>, String) {
        let method = match self.copies {
            1 => self.method.to_owned(),
            copies => format!("{copies} × {}", self.method),
        };
        let space = match &self.space {
            Space::Unknown => None,
            Space::Points(1) => Some("1 point".to_owned()),
            Space::Points(degree) => Some(format!("{degree} points")),
            Space::Vectors(dimension, field) => Some(format!("GF({field})^{dimension}")),
        };
        let order = match self.order.log2() * std::f64::consts::LOG10_2 {
            ..MOST_DIGITS => self.order.to_string(),
            log => format!(
                "about {:.2}e{}",
                (10f64.powf(log.fract() + 2.0)).floor() / 100.0,
                log.floor()
            ),
        };
        (method, space, order)
    }

    /// The parts that are drawn, and how many more there are.
    fn drawn_parts(&self) -> (&[Self], usize) {
        let count = self.parts.len();
        let shown = if count > MOST_PARTS { MOST_PARTS - 1 } else { count };
        (&self.parts[..shown], count - shown)
    }

    fn write(&self, f: &mut fmt::Formatter<'_>, margin: &str) -> fmt::Result {
        let ((method, space, order), (parts, more)) = (self.label(), self.drawn_parts());
        let space = space.map(|space| format!(" on {space}")).unwrap_or_default();
        write!(f, "{method}{space}, order {order}")?;
        for (i, part) in parts.iter().enumerate() {
            let is_last = i + 1 == self.parts.len();
            let (branch, below) = if is_last { ("└─ ", "   ") } else { ("├─ ", "│  ") };
            write!(f, "\n{margin}{branch}")?;
            part.write(f, &[margin, below].concat())?;
        }
        if more > 0 { write!(f, "\n{margin}└─ and {more} more") } else { Ok(()) }
    }
}

impl fmt::Display for Outline {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, "")
    }
}
