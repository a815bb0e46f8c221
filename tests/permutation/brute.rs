//! Answers from a list of all elements.

use std::collections::BTreeSet;

use crate::groups::{Group, Perm, conjugate, times};

/// All elements, unless there are more than `limit`.
pub fn elements(generators: &[Perm], degree: usize, limit: usize) -> Option<BTreeSet<Perm>> {
    let mut pending: Group = vec![(0..degree as u32).collect()];
    let mut all = BTreeSet::from_iter(pending.clone());
    while let Some(g) = pending.pop() {
        pending.extend(generators.iter().map(|s| times(&g, s)).filter(|h| all.insert(h.clone())));
        if all.len() > limit {
            return None;
        }
    }
    Some(all)
}

pub fn class(g: &Perm, group: &[Perm]) -> BTreeSet<Perm> {
    let (mut pending, mut all) = (vec![g.clone()], BTreeSet::from([g.clone()]));
    while let Some(g) = pending.pop() {
        pending.extend(group.iter().map(|s| conjugate(&g, s)).filter(|h| all.insert(h.clone())));
    }
    all
}

/// The orders of the composition factors, in ascending order.
pub fn factor_orders(generators: &[Perm], degree: usize) -> Vec<usize> {
    let list = |generators: &[Perm]| elements(generators, degree, usize::MAX).unwrap();
    let all = list(generators);
    if all.len() == 1 {
        return Vec::new();
    }
    // Adding each class that leaves it proper gives a maximal normal subgroup.
    let (mut normal, mut inside, mut tried) = (Vec::new(), list(&[]), BTreeSet::new());
    for g in &all {
        if tried.contains(g) || inside.contains(g) {
            continue;
        }
        let (conjugates, mut larger, mut members) =
            (class(g, generators), normal.clone(), inside.clone());
        for h in &conjugates {
            if !members.contains(h) {
                larger.push(h.clone());
                members = list(&larger);
            }
        }
        tried.extend(conjugates);
        if members.len() < all.len() {
            (normal, inside) = (larger, members);
        }
    }
    let mut orders = factor_orders(&normal, degree);
    orders.push(all.len() / inside.len());
    orders.sort_unstable();
    orders
}

pub fn is_full_cycle(g: &Perm) -> bool {
    std::iter::successors(Some(g[0]), |&x| Some(g[x as usize])).position(|x| x == 0)
        == Some(g.len() - 1)
}

/// For each class of regular cyclic subgroups, all full cycles that generate one of them.
pub fn cycle_classes(group: &Group, all: &BTreeSet<Perm>) -> Vec<BTreeSet<Perm>> {
    let mut classes: Vec<BTreeSet<Perm>> = Vec::new();
    for g in all.iter().filter(|g| is_full_cycle(g)) {
        if classes.iter().all(|class| !class.contains(g)) {
            let powers = elements(std::slice::from_ref(g), g.len(), usize::MAX).unwrap();
            classes.push(
                powers.iter().filter(|h| is_full_cycle(h)).flat_map(|h| class(h, group)).collect(),
            );
        }
    }
    classes
}
