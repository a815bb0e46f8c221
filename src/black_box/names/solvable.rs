//! Abelian, dihedral and quaternion groups, and the solvable ones among the classical and affine.

use num_bigint::BigUint;
use num_traits::Pow;

use super::{DRAWS, Name, Study};
use crate::Result;
use crate::arithmetic::number_theory::prime_power;
use crate::black_box::group::{Group, Properties};
use crate::black_box::tree::Backend;
use crate::black_box::{Overgroup, commute, log2};
use crate::traits::run::Run;

/// The most generators for which the test for a dihedral group is run, since it compares all pairs.
/// That is at most 120 commutators.
const MOST_GENERATORS: usize = 16;

impl<G: Backend> Study<'_, G> {
    /// The invariants of an abelian group. If it has r cyclic factors of p-power order, the subgroup of
    /// p-th powers has index p^r, so repeated powering gives the orders of those factors.
    pub(super) fn abelian(&self, run: &mut Run) -> Result<Name> {
        let mut powers = Vec::new();
        for (factor, mut left) in self.factors.iter() {
            let (prime, mut term, mut exponents) = (factor.order(), self.group.clone(), Vec::new());
            while left > 0 {
                if left == 1 || term.generators().len() == 1 {
                    exponents.resize(exponents.len().max(1), 0);
                    exponents[0] += left as u32;
                    break;
                }
                let next = term.generators().iter().map(|g| self.power(g, &prime)).collect();
                let next = term.generated(next, run)?;
                run.rely_on(next.certainty());
                let rank =
                    ((term.order().log2() - next.order().log2()) / log2(&prime)).round() as usize;
                exponents.resize(exponents.len().max(rank), 0);
                exponents[..rank].iter_mut().for_each(|exponent| *exponent += 1);
                (term, left) = (next, left.saturating_sub(rank.max(1) as u64));
            }
            powers.extend(exponents.into_iter().map(|exponent| (prime.clone(), exponent)));
        }
        Ok(Name::abelian(powers))
    }

    /// In both kinds of group, a commutator of order above 2 is a rotation, and so is every generator
    /// that commutes with it. These generators, with products of two of the others, must generate a
    /// cyclic subgroup of index 2 that the others invert.
    pub(super) fn dihedral_or_quaternion(&self) -> Option<Name> {
        let (backend, generators) = (self.group.backend(), self.group.generators());
        (generators.len() <= MOST_GENERATORS).then_some(())?;
        let squares_to_one = |g: &G::Element| self.is_one(&backend.multiply(g, g));
        let mut pairs = (generators.iter().enumerate())
            .flat_map(|(i, a)| generators[..i].iter().map(move |b| (a, b)));
        if self.group.order().to_u64() == Some(8) {
            let (a, b) = pairs.find(|(a, b)| !commute(backend, a, b))?;
            let is_dihedral = [a, b, &backend.multiply(a, b)].into_iter().any(squares_to_one);
            return Some(if is_dihedral { Name::dihedral(&4u32.into()) } else { self.whole("Q8") });
        }
        let commutator =
            pairs.map(|(a, b)| backend.commutator(a, b)).find(|g| !squares_to_one(g))?;
        let (mut rotations, others): (Vec<_>, Vec<_>) =
            generators.iter().cloned().partition(|g| commute(backend, g, &commutator));
        let mirror = others.first()?;
        rotations.extend(others.iter().map(|g| backend.multiply(mirror, g)));
        rotations.retain(|g| !self.is_one(g));
        let is_inverted = |g| self.is_one(&backend.multiply(g, &backend.conjugate(g, mirror)));
        let all_commute = || {
            rotations
                .iter()
                .enumerate()
                .all(|(i, a)| rotations[..i].iter().all(|b| commute(backend, a, b)))
        };
        (rotations.iter().all(is_inverted) && all_commute()).then_some(())?;
        let half: BigUint = self.group.order().to_biguint() / 2u32;
        let is_cyclic_at = |prime: BigUint| {
            &half % Pow::pow(&prime, 2u32) != BigUint::ZERO
                || rotations.iter().any(|g| !self.is_one(&self.power(g, &(&half / &prime))))
        };
        (rotations.len() == 1 || self.factors.iter().all(|(it, _)| is_cyclic_at(it.order())))
            .then_some(())?;
        Some(if squares_to_one(mirror) {
            Name::dihedral(&half)
        } else {
            self.whole(format!("Q{}", half * 2u32))
        })
    }

    /// A4, S4, SL(2,3), GL(2,3) and AGL(1,q). The order of the group and that of its derived subgroup
    /// nearly determine each of them.
    pub(super) fn solvable(&self, derived: &Group<G>, run: &mut Run) -> Result<Option<Name>> {
        let (Some(order), Some(q)) = (self.group.order().to_u64(), derived.order().to_u64()) else {
            return Ok(None);
        };
        let acts_with = |g: &_, order| self.has_order(g, order, |g| self.centralises(g, derived));
        let text = match (order, q) {
            (12, 4) => "A4".to_owned(),
            (24, 12) => "S4".to_owned(),
            (24, 8) => "SL(2,3)".to_owned(),
            // The only other group with these orders has just one involution, which is central.
            (48, 24)
                if self.meets(DRAWS, run, |g| {
                    self.is_one(&self.power(g, &2u32.into())) && acts_with(g, 2)
                })? =>
            {
                "GL(2,3)".to_owned()
            }
            // On a space of q vectors, only a Singer cycle has the order q − 1.
            _ if order / q == q - 1
                && prime_power(q).is_some_and(|(p, _)| {
                    derived.generators().iter().all(|g| self.is_one(&self.power(g, &p.into())))
                })
                && derived.is_abelian()?
                && self.meets(DRAWS, run, |g| acts_with(g, q - 1))? =>
            {
                format!("AGL(1,{q})")
            }
            _ => return Ok(None),
        };
        Ok(Some(self.whole(text)))
    }
}
