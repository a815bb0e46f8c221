//! Wreath products and affine groups, which are recognised from their natural actions.
//!
//! If a group has the order and the abelianisation of such a group of degree n, random subgroups are
//! built in search of one of index n. The action on its cosets is then named as a permutation group.

use std::sync::Arc;

use num_bigint::BigUint;

use super::{Name, Study};
use crate::arithmetic::linear::Weyl;
use crate::arithmetic::number_theory::{Order, prime_power};
use crate::black_box::Overgroup;
use crate::black_box::group::Group;
use crate::black_box::tree::{Backend, Points};
use crate::traits::run::Run;
use crate::{Context, Point, Result};

/// The largest degree of a natural action that is sought. A higher limit would name more groups, but a
/// subgroup of larger index takes longer to meet.
const MOST_POINTS: usize = 32;
/// The search builds at most this many subgroups, times the degree. One element in n lies in a given
/// subgroup of index n, so about this many of the draws lie in the one that is sought.
const BUILDS_PER_POINT: usize = 48;
/// The search restarts from the trivial subgroup after this many failures in a row, times the degree.
/// That is the expected wait for one such draw.
const FAILURES_PER_POINT: usize = 1;

/// The degree, the order and the order of the abelianisation, for each wreath product and affine group
/// that is sought.
fn candidates() -> impl Iterator<Item = (usize, Order, u64)> {
    let kinds = |n: usize| {
        let alternating = (n > 3).then(|| (Order::alternating(n), if n == 4 { 3 } else { 1 }));
        [(Order::from(n as u64), n as u64), (Order::factorial(n), 2)].into_iter().chain(alternating)
    };
    let sizes = (2..=MOST_POINTS / 2).flat_map(|m| (2..=MOST_POINTS / m).map(move |k| (m, k)));
    let wreaths = sizes.flat_map(move |(m, k)| {
        kinds(m).flat_map(move |(base, a)| {
            kinds(k).map(move |(top, b)| (m * k, base.pow(k as u32) * &top, a * b))
        })
    });
    let spaces = (8..=MOST_POINTS as u64).filter_map(prime_power).filter(|space| space.1 > 1);
    wreaths.chain(spaces.flat_map(|(p, d)| {
        let bases: Order = (0..d).map(|i| Order::from(p.pow(d) - p.pow(i))).product();
        let (degree, general) = (p.pow(d) as usize, bases * &p.pow(d).into());
        let special = general.divided_by(&(p - 1).into()).unwrap_or_default();
        [(degree, general, p - 1), (degree, special, if degree == 9 { 3 } else { 1 })]
    }))
}

impl<G: Backend> Study<'_, G> {
    pub(super) fn on_cosets(&self, run: &mut Run) -> Result<Option<Name>> {
        let (group, order) = (self.group, self.group.order().factored().unwrap_or_default());
        let mut fitting: Vec<_> = candidates().filter(|it| it.1 == order).collect();
        if !fitting.is_empty() {
            let index = order.to_biguint() / group.derive(run)?.order().to_biguint();
            fitting.retain(|it| index == it.2.into());
        }
        fitting.dedup();
        for (degree, ..) in fitting {
            let wanted = order.to_biguint() / degree;
            let (mut subgroup, mut failures) = (group.generated(Vec::new(), run)?, 0);
            for _ in 0..BUILDS_PER_POINT * degree {
                let g = group.random_element(run)?;
                let larger = group.generated([subgroup.generators(), &[g]].concat(), run)?;
                let size = larger.order().to_biguint();
                if size == wanted
                    && let Some(name) = self.acting_on(&larger, degree, run)?
                {
                    return Ok(Some(name));
                }
                failures += 1;
                if size < wanted
                    && &wanted % size == BigUint::ZERO
                    && !larger.has_order_of(&subgroup)
                {
                    (subgroup, failures) = (larger, 0);
                } else if failures > FAILURES_PER_POINT * degree {
                    (subgroup, failures) = (group.generated(Vec::new(), run)?, 0);
                }
            }
        }
        Ok(None)
    }

    /// The name that the action on the cosets of a subgroup shows, if that is faithful.
    fn acting_on(&self, subgroup: &Group<G>, degree: usize, run: &mut Run) -> Result<Option<Name>> {
        let backend = self.group.backend();
        let (mut cosets, mut done) =
            (Cosets { subgroup: subgroup.clone(), inverses: vec![backend.identity()] }, 0);
        while done < cosets.inverses.len() && cosets.inverses.len() < degree {
            for g in self.group.generators() {
                let next = backend.multiply(&backend.invert(&cosets.inverses[done]), g);
                if cosets.number_of(&next).is_none() {
                    cosets.inverses.push(backend.invert(&next));
                }
            }
            done += 1;
        }
        let Some(acting) = self.group.held_by_points(Arc::new(cosets), run)? else {
            return Ok(None);
        };
        run.trust(|context| acting.answers(context)?.name_by_action(&acting, context))
    }
}

/// The right cosets of a subgroup, each by the inverse of one of its elements.
struct Cosets<G: Backend> {
    subgroup: Group<G>,
    inverses: Vec<G::Element>,
}

impl<G: Backend> Cosets<G> {
    fn number_of(&self, g: &G::Element) -> Option<Point> {
        let holds = |inverse| {
            let quotient = self.subgroup.backend().multiply(g, inverse);
            self.subgroup
                .contains(&quotient, &mut Context::new(&mut Weyl::default()))
                .unwrap_or(false)
        };
        self.inverses.iter().position(holds).map(|number| number as Point)
    }
}

impl<G: Backend> Points<G> for Cosets<G> {
    fn degree(&self) -> usize {
        self.inverses.len()
    }

    fn images(&self, g: &G::Element) -> Option<Vec<Point>> {
        let backend = self.subgroup.backend();
        self.inverses
            .iter()
            .map(|it| self.number_of(&backend.multiply(&backend.invert(it), g)))
            .collect()
    }
}
