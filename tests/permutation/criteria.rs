//! JordanTest and PrimitiveTest never claim too much.

use std::collections::BTreeSet;

use groupsift::giant::{JordanTheorem, block_obstacle, jordan_test, primitive_test};
use groupsift::{Context, CycleType, GroupOracle, StabiliserChain};
use groupsift_backends::random::Seeded;

use crate::groups::*;

fn partitions(n: u64, largest: u64) -> Vec<Vec<u64>> {
    let with = |part: u64| {
        partitions(n - part, part).into_iter().map(move |rest| [rest, vec![part]].concat())
    };
    if n == 0 { vec![Vec::new()] } else { (1..=largest.min(n)).flat_map(with).collect() }
}

/// In S_size wr S_count, a cycle of c blocks carries the lengths of a partition of `size`, times c.
fn wreath_types(size: u64, count: u64) -> BTreeSet<Vec<u64>> {
    let mut by_count = vec![BTreeSet::from([Vec::new()])];
    for total in 1..=count {
        let mut types = BTreeSet::new();
        for (c, local) in
            (1..=total).flat_map(|c| partitions(size, size).into_iter().map(move |p| (c, p)))
        {
            for rest in &by_count[(total - c) as usize] {
                let mut lengths: Vec<u64> =
                    local.iter().map(|l| l * c).chain(rest.iter().copied()).collect();
                lengths.sort_unstable();
                types.insert(lengths);
            }
        }
        by_count.push(types);
    }
    by_count.pop().unwrap()
}

#[test]
fn no_block_size_that_a_wreath_product_allows_is_ruled_out() {
    let (mut impossible, mut ruled_out) = (0, 0);
    for n in 4..=28 {
        for size in (2..n).filter(|size| n % size == 0) {
            let allowed = wreath_types(size, n / size);
            for lengths in partitions(n, n) {
                let cycle_type = CycleType::from_lengths(lengths.clone()).unwrap();
                let obstacle = block_obstacle(&cycle_type, size);
                if allowed.contains(&lengths) {
                    assert_eq!(obstacle, None, "{cycle_type} with blocks of size {size}");
                    assert!(!primitive_test(&cycle_type));
                } else {
                    (impossible, ruled_out) =
                        (impossible + 1, ruled_out + u32::from(obstacle.is_some()));
                }
            }
        }
    }
    assert!(2 * ruled_out > impossible, "only {ruled_out} of {impossible} were ruled out");
}

#[test]
fn no_other_primitive_group_has_a_jordan_element() {
    let mut groups: Vec<Group> = [11, 12, 23, 24].map(mathieu).into();
    for (d, p, k) in [
        (2, 5, 1),
        (2, 7, 1),
        (2, 2, 3),
        (2, 3, 2),
        (2, 11, 1),
        (2, 2, 4),
        (2, 5, 2),
        (2, 3, 3),
        (2, 2, 5),
        (3, 2, 1),
        (3, 3, 1),
        (3, 2, 2),
        (3, 5, 1),
        (4, 2, 1),
        (4, 3, 1),
        (5, 2, 1),
        (6, 2, 1),
    ] {
        groups.push(projective(d, p, k, &[(1, 0), (0, 1)]));
    }
    groups.extend(
        [(1, 5), (1, 7), (1, 23), (2, 3), (2, 5), (2, 7), (3, 2), (3, 3), (4, 2), (5, 2), (6, 2)]
            .map(|(d, p)| affine(d, p, true)),
    );
    groups.extend((5..=20).map(|n| on_subsets(&symmetric(n), 2)));
    groups.extend((3..=9).map(|n| power(&symmetric(n), &cyclic(2))));
    let mut random = Seeded::new(1);
    let context = &mut Context::new(&mut random);
    for group in groups {
        let (backend, generators) = load(&group);
        let chain = StabiliserChain::new(&backend, &generators, context).unwrap();
        let mut oracle = chain.uniform();
        for _ in 0..2000 {
            let (_, cycle_type) = oracle.draw(context).unwrap();
            assert_eq!(
                jordan_test(cycle_type),
                None,
                "{cycle_type} in a group of order {}",
                chain.order()
            );
        }
    }
}

/// Every class of S_c on pairs, which is where Praeger's theorem has its exceptions.
#[test]
fn no_cycle_type_of_a_pair_action_is_a_jordan_element() {
    for (c, lengths) in (5..=22).flat_map(|c| partitions(c, c).into_iter().map(move |p| (c, p))) {
        let mut on_pairs = Vec::new();
        for (i, &a) in lengths.iter().enumerate() {
            on_pairs.extend(
                std::iter::repeat_n(a, (a as usize - 1) / 2).chain((a % 2 == 0).then_some(a / 2)),
            );
            for &b in &lengths[..i] {
                let common = (1..=a).rfind(|d| a % d == 0 && b % d == 0).unwrap();
                on_pairs.extend(std::iter::repeat_n(a * b / common, common as usize));
            }
        }
        let cycle_type = CycleType::from_lengths(on_pairs).unwrap();
        assert_eq!(
            (cycle_type.degree(), jordan_test(&cycle_type)),
            (c * (c - 1) / 2, None),
            "{lengths:?}"
        );
    }
}

#[test]
fn each_theorem_applies_from_its_first_case_on() {
    use JordanTheorem::*;
    let theorem = |length: u64, cycles: usize, fixed: usize| {
        let cycle_type =
            CycleType::from_lengths([vec![length; cycles], vec![1; fixed]].concat()).unwrap();
        jordan_test(&cycle_type)
            .inspect(|power| assert!(power.holds_for(&cycle_type)))
            .map(|power| power.theorem)
    };
    assert_eq!([theorem(8, 1, 2), theorem(8, 1, 3)], [None, Some(Jones)]);
    assert_eq!(
        [theorem(3, 2, 3), theorem(3, 2, 4), theorem(5, 2, 3)],
        [None, Some(FewCycles), Some(FewCycles)]
    );
    assert_eq!([theorem(11, 7, 8), theorem(11, 7, 9)], [None, Some(FewCycles)]);
    assert_eq!(
        [theorem(17, 8, 18), theorem(17, 8, 19), theorem(17, 8, 29)],
        [None, Some(Praeger), Some(Manning)]
    );
    assert_eq!(theorem(3, 3, 100), None);
}
