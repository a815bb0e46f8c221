//! A search for a short product, from both ends.

use std::collections::hash_map::{Entry, HashMap};

use super::Word;
use crate::GroupBackend;

/// The most products that the search tries. Pairs of them cover up to 2³⁰ elements.
const MOST_PRODUCTS: usize = 1 << 15;
/// The most points or matrix entries that those products may hold in all, which bounds the time and
/// memory for large elements. At four bytes each they take 8 MiB.
const MOST_ENTRIES: usize = 1 << 21;

/// A word for `element`, if it is the product of two among the shortest products of the generators.
/// An element has `size` points or entries, and equal ones have the same `fingerprint`.
pub(crate) fn short_word<G: GroupBackend>(
    backend: &G,
    generators: &[G::Element],
    element: &G::Element,
    size: usize,
    fingerprint: &dyn Fn(&G::Element) -> u64,
) -> Option<Word> {
    let budget = MOST_PRODUCTS.min(MOST_ENTRIES / size.max(1));
    let with_inverse = |(i, g)| [((i, 1), G::Element::clone(g)), ((i, -1), backend.invert(g))];
    let steps: Vec<_> =
        generators.iter().enumerate().take(budget / 2).flat_map(with_inverse).collect();
    // The products b so far, each with the earlier one and the step that made it.
    let mut ball = vec![(backend.identity(), 0, 0)];
    let mut near_one: HashMap<u64, usize> = [(fingerprint(&ball[0].0), 0)].into();
    let mut near_element: HashMap<u64, usize> = [(fingerprint(element), 0)].into();
    let mut meeting = (*element == ball[0].0).then_some((0, 0));
    for tried in 0..budget {
        if meeting.is_some() {
            break;
        }
        let (earlier, step) = (tried.checked_div(steps.len())?, tried % steps.len());
        let product = backend.multiply(&ball.get(earlier)?.0, &steps[step].1);
        if let Entry::Vacant(place) = near_one.entry(fingerprint(&product)) {
            let (shifted, new) = (fingerprint(&backend.multiply(element, &product)), ball.len());
            meeting = near_element.get(place.key()).map(|&other| (new, other));
            place.insert(new);
            meeting = meeting.or_else(|| near_one.get(&shifted).map(|&other| (other, new)));
            near_element.insert(shifted, new);
            ball.push((product, earlier, step));
            // Fingerprints may agree by chance.
            meeting.take_if(|&mut (a, b)| ball[a].0 != backend.multiply(element, &ball[b].0));
        }
    }
    // Now a = element · b.
    let backwards = |place: usize| {
        let places = std::iter::successors(Some(place), |&place| Some(ball[place].1));
        places.take_while(|&place| place > 0).map(|place| steps[ball[place].2].0)
    };
    let ((a, b), mut word) = (meeting?, Word::new(generators.len()));
    let mut line: Vec<_> = backwards(a).collect();
    line.reverse();
    line.extend(backwards(b).map(|(i, exponent)| (i, -exponent)));
    word.append(line);
    Some(word.compacted())
}
