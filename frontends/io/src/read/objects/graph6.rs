//! nauty's one-line forms: graph6, digraph6 and sparse6.

use groupsift::Point;

use super::{object, pairs};
use crate::input::{ObjectInput, Relations};
use crate::read::fault::{At, Parsed, refuse};
use crate::read::form::Form;
use crate::read::limits::VERTICES;
use crate::read::scanner::Scanner;

/// Six bits are written as the character this far above them.
const BIAS: u8 = 63;

fn is_data(byte: u8) -> bool {
    (BIAS..BIAS + 64).contains(&byte)
}

pub(super) fn begins(mut scanner: Scanner) -> bool {
    let line = scanner.take_line().trim_ascii_end();
    matches!(line, [b':' | b'&' | b'>', ..]) || line.iter().copied().all(is_data)
}

pub(super) fn read(mut scanner: Scanner, asked: Option<Form>) -> Parsed<Vec<(ObjectInput, Form)>> {
    let mut graphs = Vec::new();
    while !scanner.is_at_end() {
        // nauty's generators say what they did on lines such as `>A geng` and `>Z 11 graphs`.
        if matches!(scanner.rest(), [b'>', b'A' | b'Z', ..]) {
            scanner.take_line();
        } else if ![">>graph6<<", ">>digraph6<<", ">>sparse6<<"].iter().any(|h| scanner.eat(h)) {
            let at = scanner.at;
            graphs.push(read_line(&mut scanner, asked).at(at)?);
        }
        scanner.skip_blanks();
    }
    Ok(graphs)
}

fn read_line(scanner: &mut Scanner, asked: Option<Form>) -> Parsed<(ObjectInput, Form)> {
    let form = match () {
        () if scanner.eat("&") => Form::Digraph6,
        () if scanner.eat(":") => Form::Sparse6,
        () => Form::Graph6,
    };
    if let Some(asked) = asked.filter(|&asked| asked != form) {
        refuse!("expected {}, found {}", asked.name(), form.name());
    }
    let data = scanner.take_while(is_data);
    scanner.skip_spaces();
    if !scanner.is_at_line_end() {
        return Err(scanner.expected(&format!("{} characters, from `?` to `~`", form.name())));
    }
    let (size, data) = match data {
        [b'~', b'~', rest @ ..] if rest.len() >= 6 => rest.split_at(6),
        [b'~', rest @ ..] if rest.len() >= 3 && rest[0] != b'~' => rest.split_at(3),
        [] | [b'~', ..] => refuse!("the {} line ends within its number of vertices", form.name()),
        _ => data.split_at(1),
    };
    let n = VERTICES.check(size.iter().fold(0u64, |n, byte| n << 6 | u64::from(byte - BIAS)))?;
    let bits = data.iter().flat_map(|byte| (0..6).rev().map(move |bit| (byte - BIAS) >> bit & 1));
    let relations = if form == Form::Sparse6 {
        sparse(n as Point, bits)?
    } else {
        let cells = if form == Form::Digraph6 { n * n } else { n * n.saturating_sub(1) / 2 };
        if data.len() != cells.div_ceil(6) {
            let (name, due, found) = (form.name(), cells.div_ceil(6), data.len());
            refuse!("{name} for {n} vertices has {due} characters after the size, not {found}");
        }
        dense(n as Point, bits, form == Form::Digraph6)
    };
    Ok((object(n, relations, 0)?, form))
}

fn dense(n: Point, bits: impl Iterator<Item = u8>, directed: bool) -> Relations {
    let cells = (0..n).flat_map(|i| (0..if directed { n } else { i }).map(move |j| (i, j)));
    pairs(cells.zip(bits).filter(|&(_, bit)| bit == 1).map(|(pair, _)| pair).collect(), directed)
}

fn sparse(n: Point, mut bits: impl Iterator<Item = u8>) -> Parsed<Relations> {
    let width = Point::BITS - n.saturating_sub(1).leading_zeros();
    let mut take =
        |count| (0..count).try_fold(0, |x: Point, _| Some(x << 1 | Point::from(bits.next()?)));
    let (mut vertex, mut edges) = (0, Vec::new());
    while let (Some(step), Some(other)) = (take(1), take(width)) {
        vertex += step;
        if vertex.max(other) >= n {
            break;
        } else if other > vertex {
            vertex = other;
        } else {
            edges.push((other, vertex));
        }
    }
    if take(6).is_some() {
        refuse!("the sparse6 line names a vertex past the {n} that it declares");
    }
    edges.sort_unstable();
    if let Some(pair) = edges.windows(2).find(|pair| pair[0] == pair[1]) {
        let (a, b) = pair[0];
        refuse!("the edge {a} {b} is repeated: write multiplicities as colours, --format coloured");
    }
    Ok(Relations::Edges(edges))
}
