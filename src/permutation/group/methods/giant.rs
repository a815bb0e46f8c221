//! S_n and A_n on their n points, which are known by degree and parity alone.

use super::{Found, Held};
use crate::arithmetic::number_theory::Order;
use crate::black_box::simple_groups::SimpleGroup;
use crate::permutation::action::elements::{
    alternating_generators, complement, random_even, run_cycle, spread,
};
use crate::permutation::giant::Giant;
use crate::permutation::group::Subgroup;
use crate::permutation::group::factors::{Composer, NotSimple, Steps, Verdict};
use crate::permutation::group::normal::{ChiefFactor, MeatAxe};
use crate::permutation::group::questions::Questions;
use crate::permutation::group::structure::Structure;
use crate::permutation::group::survey::Survey;
use crate::permutation::group::words::Speller;
use crate::traits::run::Run;
use crate::{Certainty, FromImages, PermutationGroup, Point, RandomSource, Result};

#[derive(Clone, Debug)]
pub(in crate::permutation::group) struct Natural {
    pub giant: Giant,
    degree: usize,
}

/// Applies to a primitive group in which a short search meets a Jordan element. A giant that hides
/// from it is caught by its [chain](super::primitive).
pub(super) fn find<P: FromImages>(survey: &mut Survey<P>, run: &mut Run) -> Result<Found<P>> {
    if !survey.is_primitive(run)? {
        return Ok(None);
    }
    let degree = survey.backend.degree();
    let search = survey.giant_search(run)?.filter(|search| search.has_jordan_element());
    Ok(search.and_then(|search| found(degree, search.has_odd_element())))
}

pub(super) fn found<P: FromImages>(degree: usize, has_odd_element: bool) -> Found<P> {
    let giant = Giant::of(degree as u64, has_odd_element);
    Some((Held::Giant(Natural { giant, degree }), Certainty::Proved))
}

impl<P: FromImages> Structure<P> for Natural {
    fn method(&self) -> &'static str {
        "giant"
    }

    fn order(&self) -> Order {
        match self.giant {
            Giant::Symmetric => Order::factorial(self.degree),
            Giant::Alternating => Order::alternating(self.degree),
        }
    }

    fn contains(&self, backend: &P, element: &P::Element) -> bool {
        self.giant == Giant::Symmetric || backend.cycle_type(element).is_even()
    }

    fn append_random(&self, backend: &P, element: &mut P::Element, random: &mut dyn RandomSource) {
        let images = match self.giant {
            Giant::Symmetric => random.permutation(self.degree),
            Giant::Alternating => random_even(self.degree, random),
        };
        backend.multiply_assign(element, &backend.element_unchecked(images));
    }

    fn steps(
        &self,
        group: &PermutationGroup<P>,
        composer: &mut Composer,
    ) -> Result<Steps<P::Element>> {
        let (degree, element) = (self.degree, |images| group.backend().element_unchecked(images));
        let sign = composer.step(SimpleGroup::Cyclic(2), || vec![element(run_cycle(degree, 0, 2))]);
        let even = composer.step(SimpleGroup::Alternating(degree as u64), || {
            alternating_generators(degree).map(element).into()
        });
        Ok(if self.giant == Giant::Symmetric { vec![sign, even] } else { vec![even] })
    }

    fn verdict(&self, _: &PermutationGroup<P>, _: &mut Composer) -> Result<Verdict> {
        Ok(match self.giant {
            Giant::Symmetric => Err(NotSimple::EvenSubgroup),
            Giant::Alternating => Ok(SimpleGroup::Alternating(self.degree as u64)),
        })
    }

    fn is_solvable(&self, _: &PermutationGroup<P>, _: &mut Run) -> Result<bool> {
        Ok(false)
    }
}

/// A giant on these points, which fixes the others.
fn on_points<P: FromImages>(backend: &P, giant: Giant, points: &[Point]) -> Subgroup<P::Element> {
    let count = points.len();
    let (generators, order) = match giant {
        Giant::Symmetric if count >= 2 => {
            (vec![run_cycle(count, 0, 2), run_cycle(count, 0, count)], Order::factorial(count))
        }
        Giant::Alternating if count >= 3 => {
            (alternating_generators(count).into(), Order::alternating(count))
        }
        _ => (Vec::new(), Order::ONE),
    };
    let element =
        |small: &Vec<Point>| backend.element_unchecked(spread(backend.degree(), [(points, small)]));
    Subgroup::new(generators.iter().map(element).collect(), order)
}

impl<P: FromImages> Questions<P> for Natural {
    fn speller(&self, group: &PermutationGroup<P>, run: &mut Run) -> Result<Speller<P>> {
        Speller::giant(group, run)
    }

    fn stabiliser(
        &self,
        group: &PermutationGroup<P>,
        points: &[Point],
        _: &mut Run,
    ) -> Result<Subgroup<P::Element>> {
        Ok(on_points(group.backend(), self.giant, &complement(self.degree, points.iter().copied())))
    }

    fn transitivity(&self, degree: usize) -> usize {
        if self.giant == Giant::Symmetric { degree } else { degree - 2 }
    }

    fn is_perfect(&self, _: &PermutationGroup<P>, _: &mut Composer) -> Result<bool> {
        Ok(self.giant == Giant::Alternating)
    }

    fn chief_factors(
        &self,
        _: &PermutationGroup<P>,
        _: &dyn MeatAxe,
        _: &mut Composer,
    ) -> Result<Vec<ChiefFactor>> {
        let sign = (self.giant == Giant::Symmetric).then_some(SimpleGroup::Cyclic(2));
        let factors = sign.into_iter().chain([SimpleGroup::Alternating(self.degree as u64)]);
        Ok(factors.map(|factor| ChiefFactor::new(factor, 1)).collect())
    }

    fn socle(
        &self,
        group: &PermutationGroup<P>,
        _: &dyn MeatAxe,
        _: &mut Composer,
    ) -> Result<Subgroup<P::Element>> {
        Ok(on_points(group.backend(), Giant::Alternating, &complement(self.degree, [])))
    }
}
