//! Random elements that fix a point whose orbit is too long to list.
//!
//! There are three ways to find them, and the cheapest that applies is taken.
//!
//! - Over a large field, SL and Sp solve an equation for them; see [`super::dial`].
//! - In a classical group, a root element fixes many points, so a random conjugate of it has a fair
//!   chance of fixing the given point.
//! - In any group, two random elements g and h with the same image of the point give gh⁻¹. By the
//!   birthday paradox, such a *meeting* takes about √n images in an orbit of length n.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::dial::Dial;
use crate::arithmetic::linear::{Blocks, LinearAlgebra, Subspace};
use crate::arithmetic::polynomial::PolynomialRing;
use crate::black_box::tree::SAMPLE;
use crate::black_box::{Mixer, long_power};
use crate::matrix::chain::{Element, View, Work, matrix_power, meetings, semisimple_exponent};
use crate::matrix::classical::Natural;
use crate::{Entry, FieldBackend, GroupBackend, MatrixBackend, Result};

/// The most images of vectors that a search may be expected to take. A quarter of them are kept in a
/// hash table, which then fills about a gigabyte.
const MOST_VECTOR_IMAGES: f64 = 4e7;
/// The size of field above which a discrete logarithm is used instead of waiting for a root element,
/// which takes about q tries. In dimension 2 the threshold is the square of this. The crossover is a
/// rough judgement, and affects only the time: waiting grows with q, while the logarithms need q − 1 to
/// be factored.
const SEARCHED_FIELD: f64 = 1000.0;
/// How many conjugates that fix the point are sought beyond the dimension d. Each moves only one or two
/// dimensions, so about d are needed, and the spare ones make it likelier that they generate enough.
const SPARE_CONJUGATES: usize = 12;
/// The search for a root element gives up after a·q + b tries, for this (a, b). About one element in q
/// is a candidate, but not every candidate has a power of the right kind, least of all over a small
/// field.
const ROOT_TRIES: (f64, usize) = (60.0, 400);
/// Draws start from words of length about 2 to this power. Longer words are nearer to uniform, and
/// their programs grow only in proportion to this.
const LOG_MIXING_LENGTH: u32 = 16;

pub(super) type WithImages<M> = (Vec<Element<M>>, Vec<<M as MatrixBackend>::Matrix>);

/// Random elements of a group, each with its image in a view.
pub(super) struct Draws<'a, M: MatrixBackend> {
    pub view: &'a View<M>,
    mixer: Mixer<'a, Element<M>>,
}

impl<'a, M: MatrixBackend + 'static> Draws<'a, M> {
    pub fn new(
        view: &'a View<M>,
        generators: &'a [Element<M>],
        work: &mut Work<M>,
    ) -> Result<Self> {
        let mut mixer = Mixer::new(work.ambient, generators, LOG_MIXING_LENGTH);
        mixer.mix(work.ambient, work.run)?;
        Ok(Self { view, mixer })
    }

    pub fn next(&mut self, work: &mut Work<M>) -> Result<(Element<M>, M::Matrix)> {
        work.run.checkpoint("drawing elements", 0, None)?;
        let g = self.mixer.next(work.ambient, work.run.random());
        Ok((g.clone(), self.view.of(&g.value)))
    }

    pub fn take(&mut self, count: usize, work: &mut Work<M>) -> Result<WithImages<M>> {
        (0..count).map(|_| self.next(work)).collect()
    }

    /// Random elements that fix `point`, whose orbit has at most the given length. The list is empty if
    /// no search is feasible. `natural` is a classical group that the group is known to contain.
    pub fn fixing(
        &mut self,
        point: &[Entry<M>],
        (length, natural): (&BigUint, Option<Natural>),
        work: &mut Work<M>,
    ) -> Result<Vec<Element<M>>> {
        let (field, d) = (self.view.matrices.field(), self.view.dimension);
        let float = |n: &BigUint| n.to_f64().unwrap_or(f64::INFINITY);
        // So many images give about three times `SAMPLE` meetings, of which twice `SAMPLE` are kept.
        let by_meetings = (6.0 * SAMPLE as f64 * float(length)).sqrt();
        if let Some(natural @ (Natural::SL | Natural::Sp)) = natural
            && float(&field.size()) > SEARCHED_FIELD * if d == 2 { SEARCHED_FIELD } else { 1.0 }
            && let Some(dial) = Dial::find(self, natural == Natural::Sp, work)?
        {
            let found = dial.fixing(point, d + SPARE_CONJUGATES, self, work)?;
            return self.products(&found, work);
        }
        // The rank of u − 1 for a root element u, in the families where enough root elements fix a
        // point.
        let support = match natural {
            Some(Natural::SL) if d >= 3 => Some(1),
            Some(Natural::SU | Natural::Sp) if d >= 4 => Some(1),
            Some(Natural::OmegaPlus) if d >= 6 => Some(2),
            Some(Natural::Omega | Natural::OmegaMinus) if d >= 7 => Some(2),
            _ => None,
        };
        if let Some((support, natural)) = support.zip(natural) {
            let (q, odds) = (float(&natural.q(field)), float(&field.size()).powi(support as i32));
            let side = (odds * (2 * d + 16) as f64).sqrt();
            // Both ways are priced in images of a vector, at d² operations each, and a draw counts as
            // 4d of them. The weights are estimates, which decide only what is tried.
            let by_roots = (4.0 * q + 4.0 * side + 60.0) * 4.0 * d as f64 + side * side / 32.0;
            if by_roots < (4.0 * by_meetings).min(8.0 * MOST_VECTOR_IMAGES) {
                let Some(root) =
                    self.root_element(support, (ROOT_TRIES.0 * q) as usize + ROOT_TRIES.1, work)?
                else {
                    return Ok(Vec::new());
                };
                return self.conjugates_fixing(point, &root, side as usize + 1, work);
            }
        }
        if 4.0 * by_meetings > MOST_VECTOR_IMAGES {
            return Ok(Vec::new());
        }
        let side = by_meetings.sqrt() as usize + 4;
        let ((xs, x_images), (ys, y_images)) = (self.take(side, work)?, self.take(side, work)?);
        let found =
            meetings(&self.view.matrices, point, [&x_images, &y_images], 2 * SAMPLE, work.run)?;
        let ambient = work.ambient;
        let path = |(i, j): (usize, usize)| ambient.multiply(&xs[i], &ys[j]);
        Ok(found
            .iter()
            .map(|&[a, b]| ambient.multiply(&path(a), &ambient.invert(&path(b))))
            .collect())
    }

    /// A root element, and a unipotent scalar multiple u of its image for which u − 1 has rank at most
    /// `support`. About one random element in q has a repeated eigenvalue, and such an element is
    /// likely to have a power of this kind.
    fn root_element(
        &mut self,
        support: usize,
        attempts: usize,
        work: &mut Work<M>,
    ) -> Result<Option<(Element<M>, M::Matrix)>> {
        for _ in 0..attempts {
            let (g, image) = self.next(work)?;
            if let Some(root) = self.root_power(&g, &image, support, work)? {
                return Ok(Some(root));
            }
        }
        Ok(None)
    }

    /// A power of g whose image u is unipotent, with u − 1 of rank between 1 and `support`, if one is
    /// found.
    pub fn root_power(
        &self,
        g: &Element<M>,
        image: &M::Matrix,
        support: usize,
        work: &mut Work<M>,
    ) -> Result<Option<(Element<M>, M::Matrix)>> {
        let (matrices, field) = (&self.view.matrices, self.view.matrices.field());
        let (ring, c) =
            (PolynomialRing::new(field), matrices.characteristic_polynomial(image, work.run)?);
        if !(1..=2 * support).contains(&ring.gcd(&c, &ring.derivative(&c)).degree()) {
            return Ok(None);
        }
        let exponent = semisimple_exponent(field, &c, work.run)?;
        let power = matrix_power(&self.view.group(), image, &exponent, work.run)?;
        let rank = matrices.rank(&matrices.minus_scalar(&power, &field.one()));
        Ok((1..=support).contains(&rank).then(|| (long_power(work.ambient, g, &exponent), power)))
    }

    /// Random products of the conjugates of `root` that fix `point`. For x and y from two lists of
    /// random elements, xy·root·(xy)⁻¹ does so if `root` fixes `point`·xy.
    fn conjugates_fixing(
        &mut self,
        point: &[Entry<M>],
        (root, unipotent): &(Element<M>, M::Matrix),
        side: usize,
        work: &mut Work<M>,
    ) -> Result<Vec<Element<M>>> {
        let (matrices, d, ambient) = (&self.view.matrices, self.view.dimension, work.ambient);
        let moves = matrices.minus_scalar(unipotent, &matrices.field().one());
        let tests = Subspace::spanned_by(matrices, &matrices.transpose(&moves)).basis();
        let (xs, images) = self.take(side, work)?;
        let starts: Vec<_> = images.iter().map(|x| matrices.apply(point, x)).collect();
        let (starts, mut found) = (matrices.transpose(&matrices.stack(&starts, d)), Vec::new());
        for _ in 0..4 * side {
            let (y, image) = self.next(work)?;
            let values = matrices.sandwich(&tests, &matrices.transpose(&image), &starts);
            let values = matrices.entries(&values);
            let is_fixed =
                |&i: &usize| values[i..].iter().step_by(side).all(|a| matrices.field().is_zero(a));
            if let Some(i) = (0..side).map(|i| (i + found.len()) % side).find(is_fixed) {
                found.push(ambient.conjugate(root, &ambient.invert(&ambient.multiply(&xs[i], &y))));
            }
            if found.len() == d + SPARE_CONJUGATES {
                break;
            }
        }
        self.products(&found, work)
    }

    /// [`SAMPLE`] random elements of the group that `found` generates.
    fn products(&self, found: &[Element<M>], work: &mut Work<M>) -> Result<Vec<Element<M>>> {
        let (ambient, mut products) = (work.ambient, Draws::new(self.view, found, work)?);
        let draw = |_| products.mixer.next_independent(ambient, work.run.random()).clone();
        Ok((0..SAMPLE).map(draw).collect())
    }
}
