//! DIMACS graphs, with bliss's vertex colours.

use std::fmt::Write;

use crate::Point;

use super::{check_simple, coloured, object, pairs};
use crate::fault::{At, Fault, Parsed, refuse};
use crate::form::Form;
use crate::input::ObjectInput;
use crate::limits::VERTICES;
use crate::scanner::Scanner;

pub(super) fn begins(scanner: Scanner) -> bool {
    matches!(scanner.rest(), [b'c' | b'p', b' ' | b'\t' | b'\n', ..])
}

/// The text of a graph in the binary form, if `bytes` have that: the length of the header on a
/// line, the header, and then for each vertex a bit for itself and each one before it.
pub(crate) fn binary_dimacs_as_text(bytes: &[u8]) -> Parsed<Option<Vec<u8>>> {
    let mut scanner = Scanner::new(bytes);
    let length = scanner.number().filter(|_| scanner.eat("\n") && begins(scanner));
    let Some((header, mut rows)) =
        length.and_then(|it| scanner.rest().split_at_checked(it as usize))
    else {
        return Ok(None);
    };
    let mut problem = Scanner::new(
        header.split(|&byte| byte == b'\n').find(|line| line.starts_with(b"p")).unwrap_or_default(),
    );
    problem.take_while(|byte| !byte.is_ascii_digit());
    let vertices = VERTICES.check(number(&mut problem, "the line `p edge VERTICES EDGES`")?)?;
    let (mut edges, mut count) = (String::new(), 0);
    for i in 0..vertices {
        let Some(row) = rows.split_off(..i / 8 + 1) else {
            refuse!("this binary DIMACS file is cut short")
        };
        for j in (0..=i).filter(|j| row[j / 8] >> (7 - j % 8) & 1 == 1) {
            (_, count) = (writeln!(edges, "e {} {}", i + 1, j + 1), count + 1);
        }
    }
    Ok(Some(format!("p edge {vertices} {count}\n{edges}").into_bytes()))
}

#[derive(Default)]
struct Lines {
    /// The numbers of vertices and edges.
    header: Option<(usize, u64)>,
    edges: Vec<(Point, Point, Option<u32>)>,
    arcs: Vec<(Point, Point, Option<u32>)>,
    vertex_colours: Vec<(Point, u32)>,
}

/// Reads one graph for each line `p edge ...`.
pub(super) fn read(mut scanner: Scanner, directed: bool) -> Parsed<Vec<(ObjectInput, Form)>> {
    let (mut graphs, mut lines) = (Vec::new(), Lines::default());
    while !scanner.is_at_end() {
        if lines.header.is_some() && { scanner }.name() == Some("p") {
            graphs.push((std::mem::take(&mut lines).into_object(directed)?, Form::Dimacs));
        }
        let at = scanner.at;
        lines.read_one(&mut scanner).at(at)?;
        scanner.skip_spaces();
        if !scanner.is_at_line_end() {
            return Err(scanner.expected("the end of the line"));
        }
        scanner.skip_blanks();
    }
    graphs.push((lines.into_object(directed)?, Form::Dimacs));
    Ok(graphs)
}

fn number(scanner: &mut Scanner, what: &str) -> Parsed<u64> {
    scanner.skip_spaces();
    scanner.number().ok_or_else(|| scanner.expected(what))
}

fn colour(scanner: &mut Scanner) -> Parsed<u32> {
    let colour = number(scanner, "a colour")?;
    colour.try_into().map_err(|_| Fault::unplaced(format!("the colour {colour} is too large")))
}

impl Lines {
    fn read_one(&mut self, scanner: &mut Scanner) -> Parsed<()> {
        let start = *scanner;
        match (scanner.name(), self.header) {
            (Some("c"), _) => _ = scanner.take_line(),
            (Some("p"), None) => {
                scanner.skip_spaces();
                scanner.name();
                let vertices = VERTICES.check(number(scanner, "the number of vertices")?)?;
                self.header = Some((vertices, number(scanner, "the number of edges")?));
            }
            (Some(kind @ ("e" | "a")), Some((n, _))) => {
                let (a, b) = (vertex(scanner, n)?, vertex(scanner, n)?);
                scanner.skip_spaces();
                let colour = (!scanner.is_at_line_end()).then(|| colour(scanner)).transpose()?;
                if kind == "e" { &mut self.edges } else { &mut self.arcs }.push((a, b, colour));
            }
            (Some("n"), Some((n, _))) => {
                self.vertex_colours.push((vertex(scanner, n)?, colour(scanner)?));
            }
            (_, None) => return Err(start.expected("the line `p edge VERTICES EDGES`")),
            _ => return Err(start.expected("a line that starts with `e`, `a`, `n` or `c`")),
        }
        Ok(())
    }

    fn into_object(self, directed: bool) -> Parsed<ObjectInput> {
        let Some((n, declared)) = self.header else { refuse!("there is no line `p edge ...`") };
        if !self.edges.is_empty() && !self.arcs.is_empty() {
            refuse!("edges `e` and arcs `a` are mixed");
        }
        let directed = directed || !self.arcs.is_empty();
        let links = if self.arcs.is_empty() { self.edges } else { self.arcs };
        check_simple(links.iter().map(|&(a, b, _)| (a, b)), 1)?;
        let plain = pairs(links.iter().map(|&(a, b, _)| (a, b)).collect(), directed);
        // Some files list an edge from both ends and count it once.
        if declared != links.len() as u64 && (directed || declared != plain.len() as u64) {
            refuse!("the header declares {declared} edges, but there are {}", links.len());
        }
        let mut loops: Vec<_> =
            self.vertex_colours.iter().map(|&(v, colour)| (v, v, colour)).collect();
        loops.retain(|&(_, _, colour)| colour != 0);
        if loops.is_empty() && links.iter().all(|link| link.2.is_none()) {
            return object(n, plain, 1);
        }
        let links = links.iter().map(|&(a, b, colour)| (a, b, colour.unwrap_or(1)));
        let (own_loops, others): (Vec<_>, Vec<_>) = links.partition(|link| link.0 == link.1);
        loops = match loops.is_empty() {
            true => own_loops,
            false => with_own_loops(loops, own_loops)?,
        };
        loops.extend(others);
        object(n, coloured(loops, directed, 1)?, 1)
    }
}

type Loops = Vec<(Point, Point, u32)>;

/// A vertex colour is kept as a loop, so a true loop goes into the high bits of its colour.
fn with_own_loops(mut colours: Loops, mut own: Loops) -> Parsed<Loops> {
    // This lets each of the most vertices that are read have a colour of its own.
    const LOW_BITS: u32 = 20;
    if own.is_empty() {
        return Ok(colours);
    }
    for loops in [&mut colours, &mut own] {
        loops.sort_unstable();
        loops.dedup();
        if let Some(pair) = loops.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            refuse!("the vertex {} or its loop has two colours", pair[0].0 + 1);
        }
    }
    if colours.iter().any(|it| it.2 >> LOW_BITS != 0) || own.iter().any(|it| it.2 >> 11 != 0) {
        refuse!(
            "where there are both, the limit on a colour is 2^20 for a vertex, 2^11 for a loop"
        );
    }
    colours.extend(own.into_iter().map(|(v, _, colour)| (v, v, (colour + 1) << LOW_BITS)));
    colours.sort_unstable();
    let merged =
        |both: &[(Point, Point, u32)]| (both[0].0, both[0].0, both.iter().map(|it| it.2).sum());
    Ok(colours.chunk_by(|a, b| a.0 == b.0).map(merged).collect())
}

fn vertex(scanner: &mut Scanner, vertices: usize) -> Parsed<Point> {
    let vertex = number(scanner, "a vertex")?;
    if !(1..=vertices as u64).contains(&vertex) {
        refuse!("the vertex {vertex} is not among those that the header declares, 1 to {vertices}");
    }
    Ok(vertex as Point - 1)
}
