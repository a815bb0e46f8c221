//! Regular normal subgroups of perfect primitive groups, by random search.

use crate::action::elements::{commute, is_identity, order_of, power_of_order};
use crate::action::orbit;
use crate::job::Job;
use crate::number_theory::Order;
use crate::oracle::Mixer;
use crate::{FromImages, PermutationGroup, Result};

/// Tries `found` on the powers of prime order of up to `limit` random elements, and tells it the
/// prime and how many points the power fixes.
pub(super) fn search_prime_orders<P: FromImages, T>(
    group: &PermutationGroup<P>,
    limit: u64,
    job: &mut Job,
    mut found: impl FnMut(P::Element, u64, u64, &mut Job) -> Result<Option<T>>,
) -> Result<Option<T>> {
    let backend = group.backend();
    let mut mixer = Mixer::for_permutations(backend, group.generators());
    for done in 0..limit {
        job.checkpoint("looking for a special element", done, None)?;
        let element = mixer.next(backend, job.random());
        let cycle_type = backend.cycle_type(element);
        let order = order_of(&cycle_type);
        for &(prime, exponent) in order.primes() {
            let unmoved =
                cycle_type.parts().iter().filter(|part| part.0 % prime.pow(exponent as u32) != 0);
            let fixed = unmoved.map(|&(length, count)| length * count).sum();
            let power =
                power_of_order(backend, element, &order, prime).expect("it divides the order");
            if let Some(result) = found(power, prime, fixed, job)? {
                return Ok(Some(result));
            }
        }
    }
    Ok(None)
}

/// A basis of the translations of an affine group, if up to `limit` random elements lead to one.
///
/// A power of order p without fixed points may be a translation, and so is the commutator of a
/// scalar with anything.
pub(super) fn translations<P: FromImages>(
    group: &PermutationGroup<P>,
    characteristic: u64,
    limit: u64,
    job: &mut Job,
) -> Result<Option<Vec<P::Element>>> {
    let (backend, generators) = (group.backend(), group.generators());
    search_prime_orders(group, limit, job, |power, prime, fixed, job| {
        Ok(match (prime == characteristic, fixed) {
            (true, 0) => abelian_closure(group, power),
            (false, 1) => {
                let other = &generators[job.random().index(generators.len())];
                abelian_closure(group, backend.commutator(&power, other))
            }
            _ => None,
        })
    })
}

/// Independent generators of the normal closure of `seed`, if that is abelian and not trivial. In a
/// primitive group it is then regular and elementary abelian.
fn abelian_closure<P: FromImages>(
    group: &PermutationGroup<P>,
    seed: P::Element,
) -> Option<Vec<P::Element>> {
    let backend = group.backend();
    let mut basis = Vec::from_iter(Some(seed).filter(|seed| !is_identity(backend, seed)));
    let (mut reached, mut done) = (orbit(backend, &basis, 0), 0);
    while done < basis.len() {
        for generator in group.generators() {
            let conjugate = backend.conjugate(&basis[done], generator);
            if !basis.iter().all(|known| commute(backend, known, &conjugate)) {
                return None;
            }
            if !reached.contains(&backend.image(&conjugate, 0)) {
                basis.push(conjugate);
                reached = orbit(backend, &basis, 0);
            }
        }
        done += 1;
    }
    // A transitive abelian group is its own centraliser, so it holds all those conjugates.
    (reached.len() == backend.degree()).then_some(basis)
}

/// Generators of one of the two factors of T × T.
pub(super) fn regular_factor<P: FromImages>(
    group: &PermutationGroup<P>,
    job: &mut Job,
) -> Result<Vec<P::Element>> {
    let order = Order::from(group.backend().degree() as u64);
    let found = search_prime_orders(group, u64::MAX, job, |power, _, fixed, job| {
        let closure = (fixed == 0).then(|| group.close_normally(vec![power], job)).transpose()?;
        Ok(closure.filter(|closure| *closure.order() == order).map(|c| c.generators().to_vec()))
    });
    Ok(found?.unwrap_or_default())
}
