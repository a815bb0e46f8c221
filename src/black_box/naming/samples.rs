//! Whether two samples of orders come from one distribution.
//!
//! If they do, then every way to divide their union into two samples of these sizes is equally likely.
//! So Fisher's exact test applies to any event, even one that is chosen after looking at the union.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_integer::Integer;

/// How many of the commonest orders give events: "divides this order" and "is a multiple of this
/// order". More events see more differences, but the least p-value is multiplied by their number.
const LANDMARKS: usize = 32;
/// How many quantiles of the orders give events of the form "is at most this". With the landmarks they
/// make at most 96 events, so that factor costs under 7 bits.
const THRESHOLDS: usize = 32;

/// Orders, with how often each came.
#[derive(Clone, Default)]
pub(super) struct Sample {
    counts: BTreeMap<BigUint, usize>,
    len: usize,
}

impl Sample {
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn add(&mut self, order: BigUint) {
        self.add_times(order, 1);
    }

    fn add_times(&mut self, order: BigUint, times: usize) {
        *self.counts.entry(order).or_default() += times;
        self.len += times;
    }

    /// The distinct orders, from the least.
    pub fn orders(&self) -> impl DoubleEndedIterator<Item = &BigUint> {
        self.counts.keys()
    }

    pub fn count(&self, event: impl Fn(&BigUint) -> bool) -> usize {
        self.counts.iter().filter(|(order, _)| event(order)).map(|(_, times)| times).sum()
    }

    pub fn mapped(&self, map: impl Fn(&BigUint) -> BigUint) -> Self {
        let mut image = Self::default();
        self.counts.iter().for_each(|(order, &times)| image.add_times(map(order), times));
        image
    }
}

/// A bound on the chance that two samples of one distribution are as unlike as these. It compares
/// the sizes of their orders, and how many divide a common order or are multiples of it.
pub(super) fn chance_of_likeness(a: &Sample, b: &Sample) -> f64 {
    let mut union = a.clone();
    b.counts.iter().for_each(|(order, &times)| union.add_times(order.clone(), times));
    let chance = |event: &dyn Fn(&BigUint) -> bool| {
        chance_of_event([a.count(event), b.count(event)], [a.len, b.len])
    };
    let (mut chances, mut below) = (Vec::new(), 0);
    for (bound, times) in &union.counts {
        if (below + times) * THRESHOLDS / union.len > below * THRESHOLDS / union.len {
            chances.push(chance(&|order| order <= bound));
        }
        below += times;
    }
    let mut commonest = Vec::from_iter(&union.counts);
    commonest.sort_by_key(|&(order, times)| Reverse((times, order)));
    for (landmark, _) in commonest.into_iter().take(LANDMARKS) {
        chances.push(chance(&|order| order <= landmark && landmark.is_multiple_of(order)));
        chances.push(chance(&|order| order >= landmark && order.is_multiple_of(landmark)));
    }
    chances.iter().copied().fold(1.0, f64::min) * chances.len() as f64
}

/// Fisher's exact test, with two sides: the chance that an event falls to two samples of these `sizes`
/// as unevenly as `hits`.
pub(super) fn chance_of_event(hits: [usize; 2], sizes: [usize; 2]) -> f64 {
    // The first sample is made the one that has too few.
    let first = usize::from(hits[0] * sizes[1] > hits[1] * sizes[0]);
    let (few, many, n, m) = (hits[first], hits[1 - first], sizes[first], sizes[1 - first]);
    let log_choices = |all: usize, some: usize| -> f64 {
        (0..some.min(all - some)).map(|i| ((all - i) as f64 / (i + 1) as f64).ln()).sum()
    };
    let log_point = log_choices(n, few) + log_choices(m, many) - log_choices(n + m, few + many);
    let (mut term, mut tail) = (1.0, 1.0);
    for i in 0..few.min(m - many) {
        term *= ((few - i) * (m - many - i)) as f64 / ((n - few + i + 1) * (many + i + 1)) as f64;
        tail += term;
    }
    (2.0 * tail * log_point.exp()).min(1.0)
}

#[cfg(test)]
#[test]
fn the_chance_of_an_event_is_twice_a_count_of_subsets() {
    // The first 5 of 12 places are the first sample, and a subset of 6 is where the event falls.
    let subsets = || (0u32..1 << 12).filter(|subset| subset.count_ones() == 6);
    for few in 0..=2 {
        let as_few = subsets().filter(|subset| (subset & 31).count_ones() as usize <= few).count();
        let expected = (2.0 * as_few as f64 / subsets().count() as f64).min(1.0);
        assert!((chance_of_event([few, 6 - few], [5, 7]) - expected).abs() < 1e-12);
        assert!((chance_of_event([6 - few, few], [7, 5]) - expected).abs() < 1e-12);
    }
}
