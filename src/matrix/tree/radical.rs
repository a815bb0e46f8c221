//! From the unipotent radical of a point stabiliser to a group that is regular on the far points.
//!
//! A few elements of the radical are known at first, and conjugation by the stabiliser gives the rest.
//! If the group preserves a form, the radical itself is the regular group. If not, that group is made
//! from conjugates of the radical's transvections. [`super::far_points`] defines the terms.

use std::sync::Arc;

use super::far_points::Chart;
use super::reducible::Flag;
use super::stabiliser::Draws;
use crate::arithmetic::linear::{Blocks, Subspace};
use crate::arithmetic::subfields::power_basis;
use crate::matrix::chain::{Element, Layers, Leading, Work};
use crate::matrix::forms::Form;
use crate::matrix::module::Module;
use crate::{Entry, FieldBackend, GroupBackend, MatrixBackend, Result};

/// The closure gives up after this many conjugates in a row have added nothing to the radical. The
/// number is generous because a conjugate costs only a few products and a sift, while giving up wastes
/// the whole attempt.
const QUIET_CONJUGATES: usize = 40;

pub(super) struct Radical<'a, M: MatrixBackend> {
    /// Some elements of the radical; there must be at least one.
    pub known: Vec<&'a Element<M>>,
    /// Generators of the stabiliser.
    pub normaliser: &'a [Element<M>],
    /// The radical should have order p to this power, where p is the characteristic.
    pub rank: usize,
}

/// The chart, the regular group, and an element that takes the origin to the base point.
type Regular<M> = (Chart<M>, Layers<M>, Element<M>);

impl<M: MatrixBackend + 'static> Radical<'_, M> {
    /// With a form, the radical itself is regular on the points that are not perpendicular to `base`.
    pub fn opposite(
        &self,
        draws: &mut Draws<M>,
        form: &Form<M>,
        base: &[Entry<M>],
        work: &mut Work<M>,
    ) -> Result<Option<Regular<M>>> {
        let (view, matrices, d) = (draws.view, &draws.view.matrices, draws.view.dimension);
        let images = self.normaliser.iter().map(|g| view.of(&g.value)).collect();
        let Flag { basis, inverse, blocks } = Flag::new(&Module::new(matrices, images)?, work.run)?;
        let is_near = |v: &[Entry<M>]| matrices.field().is_zero(&form.pairing(matrices, v, base));
        if blocks[blocks.len() - 1].len() > 1
            || !(0..d - 1).all(|i| is_near(&matrices.row(&basis, i)))
        {
            return Ok(None);
        }
        let (away, origin) = loop {
            let (g, image) = draws.next(work)?;
            match matrices.apply(base, &image) {
                point if is_near(&point) => continue,
                point => break (g, point),
            }
        };
        let mut chart = Chart { inverse, blocks, origin: Vec::new() };
        chart.origin = chart.coordinates(matrices, &origin);
        let leading = |g: &M::Matrix| chart.leading(matrices, &view.moved(&origin, g));
        let regular = self.close(matrices, &leading, work)?;
        Ok(regular.map(|regular| (chart, regular, work.ambient.invert(&away))))
    }

    /// With no form, the radical consists of the transvections x ↦ x + φ(x)·`base`. Their conjugates
    /// include all the transvections that fix one given hyperplane pointwise, and these form a group
    /// that is regular on the points off that hyperplane.
    pub fn elations(
        &self,
        draws: &mut Draws<M>,
        base: &[Entry<M>],
        work: &mut Work<M>,
    ) -> Result<Option<Regular<M>>> {
        let (view, matrices, d) = (draws.view, &draws.view.matrices, draws.view.dimension);
        let (ambient, field, pivot) =
            (work.ambient, matrices.field(), matrices.leading(base).unwrap_or(0));
        let functional = |g: &M::Matrix| {
            let image = view.of(g);
            let mut phi = matrices.entries(&matrices.columns_in(&image, pivot..pivot + 1));
            let scalar = field.invert(&matrices.dot(base, &phi));
            field.scale(&mut phi, &scalar);
            phi[pivot] = field.subtract(&phi[pivot], &field.one());
            (!matrices.is_null(&phi)).then_some((0, phi))
        };
        let Some(transvections) = self.close(matrices, &functional, work)? else { return Ok(None) };

        let (mut span, mut carriers, mut rows) = (Subspace::new(matrices, d), vec![], vec![]);
        span.insert(base)?;
        while !span.is_everything() {
            let (c, image) = draws.next(work)?;
            let centre = matrices.apply(base, &image);
            if span.insert(&centre)? {
                rows.push(centre);
                carriers.push((c, image));
            }
        }
        rows.push(base.to_vec());
        let basis = matrices.stack(&rows, d);
        let (inverse, blocks) = (matrices.inverse(&basis)?, Arc::from([0..d - 1, d - 1..d]));
        let axis = matrices.columns_in(&inverse, d - 1..d);
        let origin = matrices.apply(base, &inverse);
        let (chart, mut regular) = (Chart { inverse, blocks, origin }, Layers::new(matrices));
        let leading = |g: &M::Matrix| chart.leading(matrices, &view.moved(base, g));
        let in_chart = view.framed(&basis, &chart.inverse);
        for (j, (c, image)) in carriers.iter().enumerate() {
            work.run.checkpoint("making transvections", j as u64, Some(d as u64))?;
            let (phi, back) = (matrices.product(image, &axis), ambient.invert(c));
            for t in power_basis(field) {
                let mut u = back.clone();
                transvections.cancel(
                    ambient,
                    &mut u,
                    (0, &matrices.entries(&matrices.scaled(&phi, &t))),
                );
                ambient.multiply_assign(&mut u, c);
                let expected = matrices.build(d, d, |i, row| {
                    row[j] = if i == d - 1 { field.negate(&t) } else { field.zero() };
                    row[i] = field.one();
                });
                if matrices.ratio(&in_chart.of(&u.value), &expected).is_none() {
                    return Ok(None);
                }
                regular.absorb(ambient, &u, &leading);
            }
        }
        Ok(Some((chart, regular, ambient.identity())))
    }

    /// The layers of the radical, if conjugates of the known elements generate a group of order
    /// p^`rank`.
    pub fn close(
        &self,
        matrices: &M,
        leading: &Leading<M>,
        work: &mut Work<M>,
    ) -> Result<Option<Layers<M>>> {
        let (ambient, mut layers, mut quiet) = (work.ambient, Layers::new(matrices), 0);
        let (mut known, mut x) = (self.known.iter(), self.known[0].clone());
        while layers.rank() < self.rank && quiet < QUIET_CONJUGATES {
            work.run.checkpoint(
                "unipotent radical",
                layers.rank() as u64,
                Some(self.rank as u64),
            )?;
            if let Some(g) = known.next() {
                layers.absorb(ambient, g, leading);
                continue;
            }
            let random = work.run.random();
            x = ambient.conjugate(&x, &self.normaliser[random.index(self.normaliser.len())]);
            ambient.multiply_assign(&mut x, self.known[random.index(self.known.len())]);
            quiet = if layers.absorb(ambient, &x, leading) { 0 } else { quiet + 1 };
        }
        Ok((layers.rank() == self.rank).then_some(layers))
    }
}
