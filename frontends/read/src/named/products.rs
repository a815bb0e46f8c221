//! Direct and wreath products of permutation groups.

use crate::Point;

use crate::fault::Parsed;
use crate::group::{PermutationSet, orbit_leaders};
use crate::input::PermutationInput;
use crate::limits::{Budget, DEGREE};
use crate::permutation::Permutation;

/// The steps that a point of a generator costs. A move is a pair of words, and it is sorted once.
const MOVE: usize = 4;

/// The factors side by side, with points counted from `origin`.
pub fn direct(factors: &[PermutationInput], origin: u32) -> Parsed<PermutationSet> {
    let (mut generators, mut degree) = (Vec::new(), 0);
    for factor in factors {
        let first = origin + degree as Point;
        degree = DEGREE.check(degree + factor.degree)?;
        generators.extend(shifted(factor, first));
    }
    Ok(PermutationSet::of(generators, Some(degree)).or_counting_from(Some(origin)))
}

/// A copy of `base` for each point of `top`, which permutes the copies.
pub fn wreath(
    base: &PermutationInput,
    top: &PermutationInput,
    origin: u32,
    budget: &Budget,
) -> Parsed<PermutationSet> {
    let degree = DEGREE.check(base.degree * top.degree)?;
    budget.spend(MOVE * degree * (base.generators.len() + top.generators.len()))?;
    let width = base.degree as Point;
    let leaders = orbit_leaders(top.generators.iter().flat_map(|generator| generator.moves()));
    let mut generators = Vec::new();
    // The top group carries one copy to all others in its orbit.
    for copy in (0..top.degree as Point).filter(|i| leaders.get(i).is_none_or(|it| it == i)) {
        generators.extend(shifted(base, origin + copy * width));
    }
    for generator in &top.generators {
        let moves = generator.moves().flat_map(|(from, to)| {
            (origin..origin + width).map(move |i| (from * width + i, to * width + i))
        });
        generators.push(Permutation::from_moves(moves.collect()));
    }
    Ok(PermutationSet::of(generators, Some(degree)).or_counting_from(Some(origin)))
}

fn shifted(group: &PermutationInput, first: Point) -> impl Iterator<Item = Permutation> {
    group.generators.iter().map(move |generator| {
        Permutation::from_moves(generator.moves().map(|(a, b)| (a + first, b + first)).collect())
    })
}
