//! Graphs given by the neighbours of each vertex, and how to tell those from blocks.

use std::collections::HashSet;

use crate::Point;

use super::pairs;
use crate::fault::{Parsed, refuse};
use crate::input::Relations;

type Arcs = Vec<(Point, Point)>;

/// The arcs from the first number of each row to the others.
pub(super) fn from_first<'a>(rows: impl Iterator<Item = &'a [u32]>) -> Arcs {
    rows.flat_map(|row| row[1..].iter().map(|&other| (row[0], other))).collect()
}

/// The arcs from the number of each row, counted from `origin`, to its entries.
pub(super) fn from_place<'a>(rows: impl Iterator<Item = &'a [u32]>, origin: u32) -> Arcs {
    rows.zip(origin..).flat_map(|(row, i)| row.iter().map(move |&other| (i, other))).collect()
}

/// How many of the arcs have their reverse, and how many are no loops.
pub(super) fn reversed_of_all(arcs: &[(Point, Point)]) -> (usize, usize) {
    let mut arcs: Vec<_> = arcs.iter().copied().filter(|(a, b)| a != b).collect();
    arcs.sort_unstable();
    (arcs.iter().filter(|&&(a, b)| arcs.binary_search(&(b, a)).is_ok()).count(), arcs.len())
}

/// Whether each edge is listed from both ends.
fn is_symmetric(arcs: &[(Point, Point)]) -> bool {
    !arcs.is_empty() && reversed_of_all(arcs) == (arcs.len(), arcs.len())
}

/// A graph lists each edge from both ends, or from one. Anything between is a digraph.
pub(super) fn relations(arcs: Arcs, directed: bool) -> Relations {
    let (reversed, all) = reversed_of_all(&arcs);
    pairs(arcs, directed || (1..all).contains(&reversed))
}

/// Refuses rows with no colons that are laid out as neighbour lists are.
pub(super) fn rule_out(rows: &[&[u32]]) -> Parsed<()> {
    let points: HashSet<u32> = rows.iter().flat_map(|row| row.iter().copied()).collect();
    let origin = u32::from(!points.contains(&0));
    // The triangle is the same either way.
    if rows.len() > 3 && is_symmetric(&from_place(rows.iter().copied(), origin)) {
        refuse!(
            "each row may be an edge, a block, or the neighbours of one vertex: \
             say which with --format edges, --format blocks or --format neighbour-rows"
        );
    }
    let firsts: HashSet<u32> = rows.iter().map(|row| row[0]).collect();
    let heads_each_row = firsts.len() == rows.len() && 2 * rows.len() > points.len();
    if heads_each_row
        && rows.iter().any(|row| row.len() != 2)
        && rows.iter().any(|row| row.len() > 1)
        && (is_symmetric(&from_first(rows.iter().copied())) || !is_design(rows, points.len()))
    {
        refuse!(
            "each row may be a block, or a vertex and its neighbours: \
             say which with --format blocks or --format neighbours"
        );
    }
    Ok(())
}

/// Whether the rows have one size, and every two points lie in equally many.
fn is_design(rows: &[&[u32]], points: usize) -> bool {
    // The pairs are counted in a list, which then takes up to 256 MiB.
    const MOST_PAIRS: usize = 1 << 25;
    let size = rows[0].len();
    let (covered, all) = (rows.len() * size * (size - 1), points * (points - 1));
    if rows.iter().any(|row| row.len() != size) || !covered.is_multiple_of(all) {
        return false;
    }
    // Where there are too many to count, so exact a fit is evidence enough.
    covered > MOST_PAIRS || {
        let mut pairs = Vec::new();
        for row in rows {
            pairs.extend(
                row.iter().flat_map(|a| row.iter().filter(move |&b| a < b).map(move |b| (a, b))),
            );
        }
        pairs.sort_unstable();
        pairs.chunk_by(|a, b| a == b).all(|run| run.len() == covered / all)
    }
}
