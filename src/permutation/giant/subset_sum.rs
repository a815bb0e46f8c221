//! Subset sums of cycle lengths.

use crate::CycleType;

/// The most terms whose subset sums are tabulated. The table then has at most 2²⁰ entries.
const MOST_TABULATED: usize = 20;
/// With more terms than this, sums are too dense to be worth a search. Even 64 terms have more subsets
/// than any degree has sizes, and the rest is a margin for terms that give the same sums.
const MOST_TERMS: usize = 256;

/// Terms whose subset sums are 0, `size`, …, `count` × `size`: about log2(count) of them.
pub(super) fn split_multiples(size: u64, count: u64) -> impl Iterator<Item = u64> {
    let (mut left, mut next) = (count, 1u64);
    std::iter::from_fn(move || {
        let taken = next.min(left);
        (left, next) = (left - taken, next.saturating_mul(2));
        (taken > 0).then_some(taken * size)
    })
}

/// Returns `false` only if no subset of `terms` adds up to `target`. Each step uses up one unit of
/// `effort`; with none left the answer is `true`.
///
/// This meets in the middle (Horowitz and Sahni): the sums of the small terms are tabulated, and
/// those of the large terms searched. Cycle lengths fall off geometrically, so pruning usually ends
/// the search before the table is needed.
pub(super) fn may_reach(terms: &mut [u64], target: u64, effort: &mut u64) -> bool {
    if terms.len() > MOST_TERMS {
        return true;
    }
    terms.sort_unstable();
    let small = &terms[..MOST_TABULATED.min(terms.len() / 2)];
    let mut search = Search { small, small_sums: Vec::new(), effort };
    search.run(terms, terms.iter().sum(), target)
}

struct Search<'a> {
    small: &'a [u64],
    small_sums: Vec<u64>,
    effort: &'a mut u64,
}

impl Search<'_> {
    fn run(&mut self, terms: &[u64], total: u64, target: u64) -> bool {
        if target == 0 || target >= total {
            return target == 0 || target == total;
        }
        if *self.effort == 0 {
            return true;
        }
        *self.effort -= 1;
        match terms.split_last() {
            Some((&largest, rest)) if terms.len() > self.small.len() => {
                (largest <= target && self.run(rest, total - largest, target - largest))
                    || self.run(rest, total - largest, target)
            }
            _ => self.small_sums().binary_search(&target).is_ok(),
        }
    }

    fn small_sums(&mut self) -> &[u64] {
        let sums = &mut self.small_sums;
        if sums.is_empty() {
            sums.push(0);
            for &term in self.small {
                let known = sums.len();
                sums.extend_from_within(..);
                sums[known..].iter_mut().for_each(|sum| *sum += term);
                // Two ascending runs, which the stable sort merges in linear time.
                sums.sort();
                sums.dedup();
            }
            *self.effort = self.effort.saturating_sub(sums.len() as u64);
        }
        sums
    }
}

/// The sizes from 1 to n/2 that an invariant set may still have, as a bitmap.
#[derive(Clone, Debug)]
pub(super) struct InvariantSizes(Vec<u64>);

impl InvariantSizes {
    /// The largest degree for which the bitmap is kept. It then takes 16 MiB.
    pub const MAX_DEGREE: u64 = 1 << 28;

    pub fn all(degree: u64) -> Self {
        let half = (degree / 2) as usize;
        let mut sizes = vec![u64::MAX; half / 64 + 1];
        sizes[half / 64] >>= 63 - half % 64;
        sizes[0] &= !1;
        Self(sizes)
    }

    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    /// Keeps the sizes that are sums of cycle lengths, and returns whether that dropped any.
    pub fn narrow(&mut self, cycle_type: &CycleType) -> bool {
        let mut sums = vec![0u64; self.0.len()];
        sums[0] = 1;
        for term in cycle_type.parts().iter().flat_map(|&(l, count)| split_multiples(l, count)) {
            let (words, bits) = ((term / 64) as usize, term % 64);
            for i in (words..sums.len()).rev() {
                let below = if i > words { sums[i - words - 1] } else { 0 };
                sums[i] |= sums[i - words] << bits | below >> 1 >> (63 - bits);
            }
        }
        let dropped = self.0.iter().zip(&sums).any(|(size, sum)| size & !sum != 0);
        self.0.iter_mut().zip(sums).for_each(|(size, sum)| *size &= sum);
        dropped
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: proptest::test_runner::RngSeed::Fixed(1),
            ..ProptestConfig::default()
        })]

        #[test]
        fn both_methods_agree_with_listing_all_subsets(
            mut terms in prop::collection::vec(prop_oneof![1..5u64, 1..200u64], 0..11),
        ) {
            let sum = |mask: u32| (0..terms.len()).filter(|i| mask >> i & 1 == 1).map(|i| terms[i]).sum();
            let sums: Vec<u64> = (0..1 << terms.len()).map(sum).collect();
            let cycle_type = CycleType::from_lengths(terms.clone()).unwrap();
            let degree = cycle_type.degree();
            let mut sizes = InvariantSizes::all(degree);
            sizes.narrow(&cycle_type);
            for target in 0..degree + 2 {
                let expected = sums.contains(&target);
                prop_assert_eq!(may_reach(&mut terms, target, &mut { u64::MAX }), expected);
                if (1..=degree / 2).contains(&target) {
                    prop_assert_eq!(sizes.0[target as usize / 64] >> (target % 64) & 1 == 1, expected);
                }
            }
        }
    }
}
