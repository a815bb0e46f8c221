//! Choosing the shape of a group.

use std::sync::Arc;

use super::cyclic::Cyclic;
use super::forest::Forest;
use super::layered::Layered;
use super::piece::{Kind, Split, split};
use super::shrink::ByCoordinates;
use super::{PermutationGroup, Shape, Shrink, Wreath};
use crate::action::{orbits, support};
use crate::chain::Bound;
use crate::job::Job;
use crate::number_theory::is_prime;
use crate::{Certainty, FromImages, PermutationBackend, Point, Result};

impl<P: FromImages> PermutationGroup<P> {
    /// The group of `generators`. `bound` is the order of an overgroup, if one is known; the
    /// certainty of the result takes it for granted.
    pub(crate) fn build(
        backend: &P,
        generators: Arc<[P::Element]>,
        bound: Option<Bound>,
        job: &mut Job,
    ) -> Result<Self> {
        let assemble = |(shape, certainty)| {
            Ok(Self::assemble(backend.clone(), generators.clone(), shape, certainty, false))
        };
        if !generators.is_empty() && seems_to_fix_many(backend, &generators) {
            let shrink = Shrink::Support(support(backend, &generators));
            return assemble(shrink.into_shape(backend, &generators, bound, job)?);
        }
        if let [only] = &generators[..] {
            let (shape, degree) =
                (Shape::Cyclic(Cyclic::new(backend, only)), backend.degree() as u64);
            let is_primitive = is_prime(degree) && backend.cycle_type(only).cycle_count() == 1;
            return Ok(Self::assemble(
                backend.clone(),
                generators,
                shape,
                Certainty::Proved,
                is_primitive,
            ));
        }
        let orbits = orbits(backend, &generators);
        let mut first = None;
        if orbits.len() == 1 && backend.degree() > 1 {
            match split(backend, &generators, None, job)? {
                Split::Primitive(piece) => return piece.into_group(bound, job),
                Split::Blocks(blocks) => {
                    if let Some(wreath) =
                        Wreath::recognise(&blocks, backend, &generators, bound, job)?
                    {
                        let certainty = wreath.local.certainty().and(wreath.top.certainty());
                        return assemble((Shape::Wreath(Box::new(wreath)), certainty));
                    }
                    first = Some(Split::Blocks(blocks));
                }
            }
        }
        let (forest, pieces) = Forest::new(backend, &generators, orbits, None, first, job)?;
        let reducible: Vec<_> = (forest.storeys.iter().zip(&pieces))
            .filter_map(|(storey, piece)| match &piece.kind {
                Kind::Reducible(coordinates) if storey.height == 0 => {
                    Some((storey.members.clone(), coordinates.clone()))
                }
                _ => None,
            })
            .collect();
        if !reducible.is_empty() {
            let shrink = Shrink::Coordinates(ByCoordinates::new(backend.degree(), reducible));
            return assemble(shrink.into_shape(backend, &generators, bound, job)?);
        }
        let (layered, certainty) =
            Layered::build(backend, &generators, forest, pieces, bound, job)?;
        assemble((Shape::Layered(Box::new(layered)), certainty))
    }
}

/// Whether one of a few points, evenly spread, is fixed by all generators.
fn seems_to_fix_many<P: PermutationBackend>(backend: &P, generators: &[P::Element]) -> bool {
    let mut probes = (0..backend.degree() as Point).step_by(backend.degree() / 16 + 1);
    probes.any(|point| generators.iter().all(|g| backend.image(g, point) == point))
}
