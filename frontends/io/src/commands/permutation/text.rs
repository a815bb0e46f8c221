//! Permutations and lists as text, in the input's numbering.

use std::fmt::{Display, Write};

use groupsift::Point;

use crate::input::Numbering;

/// Cycle notation, without fixed points.
pub(super) fn cycles(images: &[Point], numbering: &Numbering) -> String {
    let (mut text, mut seen) = (String::new(), vec![false; images.len()]);
    for start in (0..images.len()).filter(|&point| images[point] as usize != point) {
        let (mut point, mut separator) = (start, '(');
        while !std::mem::replace(&mut seen[point], true) {
            _ = write!(text, "{separator}{}", numbering.name(point as Point));
            (point, separator) = (images[point] as usize, ',');
        }
        text.extend((separator == ',').then_some(')'));
    }
    if text.is_empty() { "()".to_owned() } else { text }
}

pub(super) fn names(points: &[Point], numbering: &Numbering) -> Vec<u64> {
    points.iter().map(|&point| numbering.name(point)).collect()
}

pub(super) fn list<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

/// A list that is cut short, for a line that only illustrates.
pub(super) fn short_list<T: Display>(items: &[T]) -> String {
    const SHOWN: usize = 12;
    list(items.iter().take(SHOWN)) + if items.len() > SHOWN { ", ..." } else { "" }
}
