//! The composition series of a primitive group.
//!
//! The derived series leads down to a perfect group. A perfect primitive group is simple, affine, of
//! diagonal type or of product type, and its degree and order nearly always say which. Each type then
//! has its own series.

use std::borrow::Cow;

use super::composer::{Composer, Step, Steps, cyclic_steps};
use super::kind::{PrimitiveKind, kind};
use super::perfect::is_plainly_perfect;
use super::{ProductType, equal_orders};
use crate::arithmetic::number_theory::Order;
use crate::black_box::Overgroup;
use crate::black_box::power_by;
use crate::black_box::simple_groups::{LieFamily, SimpleGroup};
use crate::permutation::action::search_prime_orders;
use crate::permutation::chain::Bound;
use crate::permutation::geometry::{AffineSpace, Coordinates};
use crate::permutation::group::methods::SmallerAction;
use crate::permutation::group::structure::Structure;
use crate::traits::error::MISSED_ELEMENTS;
use crate::traits::run::Run;
use crate::{Error, FromImages, PermutationGroup, Result};

/// The random elements whose powers are searched for a translation in each attempt. More would delay
/// the next search for coordinates.
const TRANSLATION_DRAWS: u64 = 20;

/// A perfect primitive group, with whatever it took to confirm its kind.
pub(super) enum Confirmed<'g, P: FromImages> {
    Simple,
    Diagonal,
    Affine { prime: u64, dimension: u32 },
    Product(ProductType, Cow<'g, SmallerAction<P>>),
}

impl Composer<'_, '_> {
    pub fn derived<P: FromImages>(
        &mut self,
        group: &PermutationGroup<P>,
    ) -> Result<Option<PermutationGroup<P>>> {
        if is_plainly_perfect(group, &mut self.run)? {
            return Ok(None);
        }
        let derived = group.derive(&mut self.run)?;
        self.run.rely_on(derived.certainty());
        Ok((derived.order() != group.order()).then_some(derived))
    }

    pub fn primitive<P: FromImages>(
        &mut self,
        group: &PermutationGroup<P>,
    ) -> Result<Steps<P::Element>> {
        if let Some(derived) = self.derived(group)? {
            let mut steps = self.abelian_quotient(group, &derived)?;
            steps.extend(self.steps(&derived)?);
            return Ok(steps);
        }
        match self.confirm(group)? {
            Confirmed::Simple => {
                let name = equal_orders::name(group, &mut self.run)?;
                Ok(vec![self.step(name, || group.generators().to_vec())])
            }
            Confirmed::Diagonal => self.diagonal(group),
            Confirmed::Affine { prime, dimension } => self.affine(group, prime, dimension),
            // An affine group on 8^m points can have coordinates, and the order of L2(7)^m.
            Confirmed::Product(product, action)
                if self.wants_generators || product.letters == 8 =>
            {
                action.steps(group, self)
            }
            Confirmed::Product(product, _) => {
                let socle = equal_orders::name_by_degree(&product.socle_order, product.letters)?;
                let top = equal_orders::name_by_degree(&product.top_order, product.length.into())?;
                let simple = [Step::repeated(top, 1), Step::repeated(socle, product.length.into())];
                Ok(cyclic_steps(&product.solvable_order).into_iter().chain(simple).collect())
            }
        }
    }

    /// The kind of a perfect primitive group. Where the tables say product type, it looks for
    /// coordinates, and for translations if the group might be affine, until it finds one of them.
    pub(super) fn confirm<'g, P: FromImages>(
        &mut self,
        group: &'g PermutationGroup<P>,
    ) -> Result<Confirmed<'g, P>> {
        /// How many times coordinates, and then translations, are sought before the group is refused.
        /// The limit is generous because the search stops on success, and a failure is an error.
        const ATTEMPTS: usize = 20;
        let (backend, generators) = (group.backend(), group.generators());
        let product = match kind(backend.degree() as u64, group.order())? {
            PrimitiveKind::Simple => return Ok(Confirmed::Simple),
            PrimitiveKind::Diagonal => return Ok(Confirmed::Diagonal),
            PrimitiveKind::Affine { prime, dimension } => {
                return Ok(Confirmed::Affine { prime, dimension });
            }
            PrimitiveKind::Product(product) => product,
        };
        if let Some(action) = group.smaller_action() {
            return Ok(Confirmed::Product(product, Cow::Borrowed(action)));
        }
        for _ in 0..ATTEMPTS {
            let run = &mut self.run;
            if let Some(coordinates) = Coordinates::find(backend, generators, &mut None, run)? {
                let action = SmallerAction::on_entries(group, coordinates, run)?;
                run.rely_on(action.small.certainty());
                return Ok(Confirmed::Product(product, Cow::Owned(action)));
            }
            if let Some(AffineSpace { vectors, .. }) =
                AffineSpace::find(backend, generators, TRANSLATION_DRAWS, run)?
            {
                return Ok(Confirmed::Affine {
                    prime: vectors.prime.into(),
                    dimension: vectors.dimension,
                });
            }
        }
        Err(Error::NoProof("the order says product type, but no coordinates were found"))
    }

    /// The steps from a group down to a subgroup that holds its commutators.
    fn abelian_quotient<P: FromImages>(
        &mut self,
        group: &PermutationGroup<P>,
        derived: &PermutationGroup<P>,
    ) -> Result<Steps<P::Element>> {
        let index = group.order().divided_by(derived.order()).ok_or(MISSED_ELEMENTS)?;
        if !self.wants_generators {
            return Ok(cyclic_steps(&index));
        }
        let (backend, mut steps) = (group.backend(), Vec::new());
        let mut chain = derived.chain(&mut self.run)?.into_owned();
        for &(prime, exponent) in index.primes() {
            let others =
                index.divided_by(&Order::from(prime).pow(exponent as u32)).unwrap_or_default();
            for generator in group.generators() {
                let powers =
                    std::iter::successors(Some(power_by(backend, generator, &others)), |g| {
                        Some(backend.power(g, prime))
                    });
                let outside: Vec<_> = powers
                    .take(exponent as usize)
                    .take_while(|g| !chain.contains(backend, g))
                    .collect();
                // Each element normalises the group of the chain and has its p-th power in it, so the
                // chain stays complete.
                for element in outside.into_iter().rev() {
                    chain.insert(backend, element.clone());
                    steps.push(Step::new(SimpleGroup::Cyclic(prime), vec![element]));
                }
            }
        }
        steps.reverse();
        Ok(steps)
    }

    /// The steps of a point stabiliser, which are those above a regular normal subgroup.
    fn point_stabiliser<P: FromImages>(
        &mut self,
        group: &PermutationGroup<P>,
    ) -> Result<Steps<P::Element>> {
        let chain = group.chain(&mut self.run)?;
        let stabiliser = self.run.group(
            group.backend(),
            chain.generators_from(1).cloned(),
            stabiliser_order(group).as_ref().map(Bound::of),
        )?;
        self.steps(&stabiliser)
    }

    fn affine<P: FromImages>(
        &mut self,
        group: &PermutationGroup<P>,
        prime: u64,
        dimension: u32,
    ) -> Result<Steps<P::Element>> {
        let cyclic = SimpleGroup::Cyclic(prime);
        if self.wants_generators {
            let mut steps = self.point_stabiliser(group)?;
            let (backend, generators) = (group.backend(), group.generators());
            let space = AffineSpace::find(backend, generators, u64::MAX, &mut self.run)?;
            let space = space.ok_or(MISSED_ELEMENTS)?;
            steps.extend(
                space.translations(backend).into_iter().map(|g| Step::new(cyclic, vec![g])),
            );
            return Ok(steps);
        }
        // A perfect stabiliser lies in SL(d, p), and is often all of it.
        let centre = Order::from(num_integer::gcd(u64::from(dimension), prime - 1));
        let projective = stabiliser_order(group).and_then(|order| order.divided_by(&centre));
        let mut steps = match projective {
            Some(order)
                if order.to_biguint() == LieFamily::Linear(dimension).order(&prime.into()) =>
            {
                let degree = (group.backend().degree() as u64 - 1) / (prime - 1);
                let simple = Step::repeated(equal_orders::name_by_degree(&order, degree)?, 1);
                cyclic_steps(&centre).into_iter().chain([simple]).collect()
            }
            _ => self.point_stabiliser(group)?,
        };
        steps.push(Step::repeated(cyclic, dimension.into()));
        Ok(steps)
    }

    fn diagonal<P: FromImages>(
        &mut self,
        group: &PermutationGroup<P>,
    ) -> Result<Steps<P::Element>> {
        let named = SimpleGroup::with_order(&Order::from(group.backend().degree() as u64));
        if let ([factor], false) = (&named[..], self.wants_generators) {
            return Ok(vec![Step::repeated(*factor, 2)]);
        }
        let mut steps = self.point_stabiliser(group)?;
        let factor = steps.first().ok_or(MISSED_ELEMENTS)?.factor;
        let generators = match self.wants_generators {
            true => regular_factor(group, &mut self.run)?,
            false => Vec::new(),
        };
        steps.push(Step::new(factor, generators));
        Ok(steps)
    }
}

/// Generators of one of the two factors of T × T.
fn regular_factor<P: FromImages>(
    group: &PermutationGroup<P>,
    run: &mut Run,
) -> Result<Vec<P::Element>> {
    let (backend, generators) = (group.backend(), group.generators());
    let order = Order::from(backend.degree() as u64);
    let found = search_prime_orders(backend, generators, u64::MAX, run, |power, run| {
        let is_free = power.fixed_points == 0;
        let closure =
            is_free.then(|| group.close_normally(vec![power.element()], run)).transpose()?;
        Ok(closure.filter(|closure| *closure.order() == order).map(|c| c.generators().to_vec()))
    });
    Ok(found?.unwrap_or_default())
}

fn stabiliser_order<P: FromImages>(group: &PermutationGroup<P>) -> Option<Order> {
    group.order().divided_by(&Order::from(group.backend().degree() as u64))
}
