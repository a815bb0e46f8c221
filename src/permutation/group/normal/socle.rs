//! The socle, from a normal series.
//!
//! A minimal normal subgroup M lies in some term N, and meets the next term K trivially. If N/K is a
//! chief factor that is not abelian, M is the derived group of the centraliser of K in N. If N/K is a
//! p-group, M is central in N. All those centres commute, so they make one module for each prime.

use super::MeatAxe;
use super::centraliser::{centraliser, holds_its_centraliser};
use super::series::Link;
use crate::arithmetic::number_theory::Order;
use crate::black_box::Overgroup;
use crate::black_box::simple_groups::SimpleGroup;
use crate::permutation::action::support;
use crate::permutation::chain::Bound;
use crate::permutation::geometry::{AffineSpace, Rows, Translations};
use crate::permutation::group::factors::{Composer, PrimitiveType};
use crate::permutation::group::{Subgroup, is_abelian};
use crate::traits::error::MISSED_ELEMENTS;
use crate::traits::run::Run;
use crate::{BigUint, FromImages, PermutationGroup, Result};

pub(in crate::permutation::group) fn socle_of_any_group<P: FromImages>(
    group: &PermutationGroup<P>,
    meataxe: &dyn MeatAxe,
    composer: &mut Composer,
) -> Result<Subgroup<P::Element>> {
    let (backend, mut socle) = (group.backend(), Subgroup::new(Vec::new(), Order::ONE));
    let centres = match group.nilpotency(&mut composer.run)? {
        true => centre(group, &mut composer.run)?,
        false => {
            let links = group.held.questions().links(group, &[], composer)?;
            search_series(group, &links, &mut socle, &mut composer.run)?
        }
    };
    let run = &mut composer.run;
    let candidates = Translations::new(backend, &centres, run)?.ok_or(MISSED_ELEMENTS)?;
    for sylow in &candidates.sylows {
        let (span, prime) = (&sylow.span, sylow.span.prime());
        let basis = (0..span.orders().len()).map(|i| candidates.basis_images(sylow, i, prime));
        let basis: Vec<_> = basis.map(|images| backend.element_unchecked(images)).collect();
        let row = |x, g| {
            let values = candidates.values(backend, &backend.conjugate(x, g))?;
            span.coordinates_in_socle(&sylow.vector(&values))
        };
        let matrix = |g| basis.iter().map(|x| row(x, g)).collect::<Option<Rows>>();
        let action: Option<Vec<Rows>> = group.generators().iter().map(matrix).collect();
        for row in meataxe.socle(prime, &action.ok_or(MISSED_ELEMENTS)?, run)? {
            let factors = row.into_iter().map(|x| u64::from(x) * span.modulus() / prime).collect();
            socle.generators.push(backend.element_unchecked(candidates.images([(sylow, factors)])));
            socle.order *= &prime.into();
        }
    }
    Ok(socle)
}

fn are_disjoint<P: FromImages>(
    backend: &P,
    upper: &[P::Element],
    lower: &[Link<P::Element>],
) -> bool {
    let points = support(backend, upper);
    let keeps_them = |g: &P::Element| points.iter().all(|&point| backend.image(g, point) == point);
    lower.iter().flat_map(|link| &link.generators).all(keeps_them)
}

/// The order of a link in a group of order `multiple`.
fn link_order<E>(link: &Link<E>, multiple: &Order) -> Order {
    let copies = link.multiplicity as u32;
    if let SimpleGroup::Alternating(degree) = link.factor {
        return Order::alternating(degree as usize).pow(copies);
    }
    let order = link.factor.order();
    let part = |&(prime, _): &(u64, u64)| {
        let quotients = std::iter::successors(Some(order.clone()), |rest| Some(rest / prime));
        Order::from(prime)
            .pow(quotients.take_while(|it| it % prime == BigUint::ZERO).count() as u32)
    };
    multiple.primes().iter().map(part).product::<Order>().pow(copies)
}

fn centre<P: FromImages>(group: &PermutationGroup<P>, run: &mut Run) -> Result<Vec<P::Element>> {
    Ok(centraliser(group.clone(), group.generators(), run)?.generators().to_vec())
}

/// Adds the minimal normal subgroups that are not abelian to `socle`, and returns generators of an
/// abelian normal subgroup that holds the others. It climbs until a term holds its own centraliser.
fn search_series<P: FromImages>(
    group: &PermutationGroup<P>,
    links: &[Link<P::Element>],
    socle: &mut Subgroup<P::Element>,
    run: &mut Run,
) -> Result<Vec<P::Element>> {
    let mut centres = Vec::new();
    for (i, link) in links.iter().enumerate().rev() {
        let (is_lowest, is_p_group) =
            (i + 1 == links.len(), matches!(link.factor, SimpleGroup::Cyclic(_)));
        if is_p_group && !is_lowest && i > 0 && links[i - 1].factor == link.factor {
            continue;
        }
        let (generators, bound) =
            (Link::term(&links[i..]), Bound(links[i..].iter().map(Link::log2_order).sum()));
        let term = |run: &mut Run| match i {
            0 => Ok(group.clone()),
            _ => run.group(group.backend(), generators.clone(), Some(bound)),
        };
        match (is_p_group, is_lowest) {
            (true, true) => centres.clone_from(&generators),
            (true, false) => centres.extend(centre(&term(run)?, run)?),
            (false, true) => {
                socle.generators.clone_from(&generators);
                socle.order = link_order(link, group.order());
            }
            // A factor that moves other points than all below it is a direct factor.
            (false, false) if are_disjoint(group.backend(), &link.generators, &links[i + 1..]) => {
                socle.generators.extend_from_slice(&link.generators);
                socle.order *= &link_order(link, group.order());
            }
            (false, false) => {
                let size = link.log2_order();
                let mut found = centraliser(term(run)?, &Link::term(&links[i + 1..]), run)?;
                if found.order().log2() > size + 0.5 {
                    found = found.derive(run)?;
                    run.rely_on(found.certainty());
                }
                if (found.order().log2() - size).abs() < 0.5
                    && !is_abelian(found.backend(), found.generators())?
                {
                    socle.generators.extend_from_slice(found.generators());
                    socle.order *= found.order();
                }
            }
        }
        let if_abelian = (is_p_group && is_lowest).then_some(bound);
        if i > 0 && holds_its_centraliser(group, &generators, if_abelian, run)? {
            break;
        }
    }
    Ok(centres)
}

/// The translations of an affine group, and the perfect residual where the quotient is solvable.
pub(in crate::permutation::group) fn socle_of_primitive<P: FromImages>(
    group: &PermutationGroup<P>,
    meataxe: &dyn MeatAxe,
    composer: &mut Composer,
) -> Result<Subgroup<P::Element>> {
    /// The most random elements that are searched for a translation in a solvable group. After that,
    /// its derived series is used. A draw is far cheaper than that series, but in some groups few
    /// elements have a translation as a power.
    const FEW_DRAWS: u64 = 20;
    let (backend, generators) = (group.backend(), group.generators());
    let wants_generators = std::mem::replace(&mut composer.wants_generators, false);
    let steps = composer.steps(group)?;
    composer.wants_generators = wants_generators;
    let factors: Vec<_> = steps.iter().map(|step| (step.factor, step.multiplicity)).collect();
    let run = &mut composer.run;
    match PrimitiveType::of(backend.degree(), &factors) {
        _ if matches!(factors[..], [(_, 1)]) => Ok(Subgroup::of(group)),
        PrimitiveType::Product => socle_of_any_group(group, meataxe, composer),
        PrimitiveType::Affine => {
            let is_solvable =
                factors.iter().all(|(factor, _)| matches!(factor, SimpleGroup::Cyclic(_)));
            let (order, draws) = (
                Order::from(backend.degree() as u64),
                if is_solvable { FEW_DRAWS } else { u64::MAX },
            );
            if let Some(space) = AffineSpace::find(backend, generators, draws, run)? {
                return Ok(Subgroup::new(space.translations(backend), order));
            }
            let mut term = group.derive(run)?;
            while term.order().log2() > order.log2() + 0.5 {
                term = term.derive(run)?;
            }
            (*term.order() == order).then(|| Subgroup::of(&term)).ok_or(MISSED_ELEMENTS)
        }
        _ if factors.iter().all(|(factor, _)| !matches!(factor, SimpleGroup::Cyclic(_))) => {
            Ok(Subgroup::of(group))
        }
        _ => Ok(Subgroup::of(&group.perfect_residual(run)?)),
    }
}
