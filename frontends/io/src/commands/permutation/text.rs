//! Permutations and lists as text, in the input's numbering.

use std::fmt::Display;
use std::sync::OnceLock;

use groupsift::{PermutationBackend, Point};

use crate::input::Numbering;

/// Cycle notation, without fixed points.
pub(crate) fn cycles(images: &[Point], numbering: &Numbering) -> String {
    let (mut text, mut seen, mut digits) =
        (String::new(), vec![0u64; images.len().div_ceil(64)], itoa::Buffer::new());
    for start in (0..images.len()).filter(|&point| images[point] as usize != point) {
        let (mut point, mut separator) = (start, '(');
        while seen[point / 64] >> (point % 64) & 1 == 0 {
            seen[point / 64] |= 1 << (point % 64);
            text.push(separator);
            text.push_str(digits.format(numbering.name(point as Point)));
            (point, separator) = (images[point] as usize, ',');
        }
        text.extend((separator == ',').then_some(')'));
    }
    if text.is_empty() { "()".to_owned() } else { text }
}

/// The cycles of each element, written on as many threads as the backend offers.
pub(super) fn cycles_of_each<P: PermutationBackend>(
    backend: &P,
    elements: &[P::Element],
    numbering: &Numbering,
) -> Vec<String> {
    let texts = vec![OnceLock::new(); elements.len()];
    backend.run_tasks(elements.len(), &|i| {
        _ = texts[i].set(cycles(&backend.images(&elements[i]), numbering))
    });
    texts.into_iter().filter_map(OnceLock::into_inner).collect()
}

/// A list with its long runs counted, and cut short.
pub(super) fn sizes(ascending: &[usize]) -> String {
    let run = |run: &[usize]| {
        if run.len() > 2 { format!("{} ({} times)", run[0], run.len()) } else { list(run) }
    };
    short_list(&Vec::from_iter(ascending.chunk_by(usize::eq).map(run)))
}

pub(crate) fn names(points: &[Point], numbering: &Numbering) -> Vec<u64> {
    points.iter().map(|&point| numbering.name(point)).collect()
}

pub(crate) fn list<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

/// A list that is cut short, for a line that only illustrates.
pub(crate) fn short_list<T: Display>(items: &[T]) -> String {
    /// The most items that are printed before the list is cut short. So many short items fit on one
    /// line.
    const SHOWN: usize = 12;
    list(items.iter().take(SHOWN)) + if items.len() > SHOWN { ", ..." } else { "" }
}
