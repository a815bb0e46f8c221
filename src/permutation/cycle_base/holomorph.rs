//! The cycle base of a group with a normal regular cyclic subgroup, with no stabiliser chain.
//!
//! Along that subgroup, the group is all maps x ↦ ax + b modulo n with a in a group M of units. By
//! Hull and Dobell such a map is a full cycle just when b is a unit and d = gcd(a − 1, n) is a
//! multiple of each prime of n, and of 4 if n is. One of its powers then has a = 1 + d. Conjugation
//! changes b by multiples of d and factors in M, and the powers with that same a change it by
//! factors that are 1 modulo n/d. So what tells the classes apart is d, and the coset of M that b
//! lies in modulo gcd(d, n/d).

use num_integer::Integer;

use super::classes::transversal;
use crate::arithmetic::number_theory::{factorise, times_mod, units};
use crate::black_box::Mixer;
use crate::permutation::action::elements::{cycle_through_zero, order_of, power_of_order};
use crate::{Context, FromImages, Point, Result};

/// The most random elements that are searched for the normal cyclic subgroup. After that the group is
/// left to the general method. The number is generous because a draw is cheap beside that method, and
/// most other groups are turned away by their first commutator.
const MOST_DRAWS: u64 = 40;

/// The cycle base of a transitive group, if a normal regular cyclic subgroup turns up. It is proved.
pub(super) fn cycles_in_holomorph<P: FromImages>(
    backend: &P,
    generators: &[P::Element],
    context: &mut Context,
) -> Result<Option<Vec<P::Element>>> {
    let Some(cycle) = normal_full_cycle(backend, generators, context)? else { return Ok(None) };
    let path = cycle_through_zero(backend, &cycle);
    let (n, mut residues) = (path.len(), vec![0; path.len()]);
    path.iter().enumerate().for_each(|(residue, &point)| residues[point as usize] = residue);
    let image = |g, x: usize| residues[backend.image(g, path[x % n]) as usize];
    let slopes: Vec<usize> =
        generators.iter().map(|g| (image(g, 1) + n - image(g, 0)) % n).collect();
    let (mut multipliers, mut is_multiplier, mut done) = (vec![1 % n], vec![false; n], 0);
    is_multiplier[1 % n] = true;
    while let Some(&known) = multipliers.get(done) {
        let products = slopes.iter().map(|&slope| times_mod(known, slope, n));
        multipliers.extend(products.filter(|&a| !std::mem::replace(&mut is_multiplier[a], true)));
        done += 1;
    }

    let radical: u64 = factorise(n as u64).iter().map(|&(prime, _)| prime).product();
    let least = (radical as usize).lcm(&n.gcd(&4));
    let mut cycles = Vec::new();
    for d in (least..=n).step_by(least).filter(|&d| n % d == 0 && is_multiplier[(1 + d) % n]) {
        let common = d.gcd(&(n / d));
        for coset in transversal(common, &Vec::from_iter(units(common)), &multipliers) {
            context.checkpoint("listing full cycles", cycles.len() as u64, None)?;
            let b = (coset..).step_by(common).find(|b| b.gcd(&n) == 1).unwrap_or(1);
            let images = residues.iter().map(|&x| path[(times_mod(x, 1 + d, n) + b) % n]);
            cycles.push(backend.element_unchecked(images.collect()));
        }
    }
    Ok(Some(cycles))
}

/// Looks for each Sylow subgroup in turn among the powers of random elements and of commutators.
/// Normal subgroups of coprime orders commute, so their generators multiply to a full cycle.
fn normal_full_cycle<P: FromImages>(
    backend: &P,
    generators: &[P::Element],
    context: &mut Context,
) -> Result<Option<P::Element>> {
    // Commutators would be translations, so most other groups are turned away by the first.
    let is_semiregular = |g: &P::Element| backend.cycle_type(g).parts().len() == 1;
    if !generators.windows(2).all(|pair| is_semiregular(&backend.commutator(&pair[0], &pair[1]))) {
        return Ok(None);
    }
    let mut missing: Vec<u64> =
        factorise(backend.degree() as u64).iter().map(|&(prime, k)| prime.pow(k)).collect();
    let (mut cycle, mut mixer) = (backend.identity(), Mixer::for_permutations(backend, generators));
    for done in 0..MOST_DRAWS {
        context.checkpoint("looking for a normal full cycle", done, Some(MOST_DRAWS))?;
        let element = mixer.next(backend, context.random()).clone();
        let commutator = backend.commutator(&element, mixer.next(backend, context.random()));
        if !is_semiregular(&commutator) {
            break;
        }
        for g in [&commutator, &element].into_iter().chain(generators.get(done as usize)) {
            let order = order_of(&backend.cycle_type(g));
            missing.retain(|&size| {
                let sylow = power_of_order(backend, g, &order, size)
                    .filter(|h| is_semiregular(h) && is_normal(backend, h, generators));
                sylow.map(|h| backend.multiply_assign(&mut cycle, &h)).is_none()
            });
        }
        if missing.is_empty() {
            return Ok(Some(cycle));
        }
    }
    Ok(None)
}

/// Whether the generators conjugate a semiregular element to powers of itself.
fn is_normal<P: FromImages>(backend: &P, element: &P::Element, generators: &[P::Element]) -> bool {
    let path: Vec<Point> = cycle_through_zero(backend, element);
    generators.iter().all(|g| {
        let conjugate = backend.conjugate(element, g);
        let image = backend.image(&conjugate, 0);
        path.iter().position(|&point| point == image).is_some_and(|exponent| {
            backend.images(&backend.power(element, exponent as u64)) == backend.images(&conjugate)
        })
    })
}
