//! A one-parameter torus of SL(d, q) or Sp(d, q), for fields too large to search.
//!
//! The *dial* is an element t whose powers act as diag(x, 1, …, 1) or diag(x, 1, …, 1, 1/x), up to
//! scalars. Suppose that we want a product a·tᵏ·b with a property that only one random element in q
//! has. Instead of waiting for one, we write the property as a quadratic equation in x, solve it, and
//! find k by a discrete logarithm. For SL(2, q) this is the method of Conder and Leedham-Green, *Fast
//! recognition of
//! classical groups over large fields*.

use num_bigint::BigUint;

use super::stabiliser::Draws;
use crate::arithmetic::linear::{Blocks, LinearAlgebra, Subspace};
use crate::arithmetic::polynomial::PolynomialRing;
use crate::arithmetic::subfields::roots;
use crate::arithmetic::units::Powers;
use crate::black_box::long_power;
use crate::matrix::chain::{Element, Work};
use crate::{Context, Entry, FieldBackend, GroupBackend, MatrixBackend, Result};

/// A search gives up after this many random tries, times the dimension d, for each element that it
/// wants. About one element in d has the polynomial that a dial needs, or one in 2d for Sp, so a
/// classical group shows a hundred or more by then.
const DRAWS_PER_DIMENSION: usize = 200;

type Axial<M> = (Element<M>, Vec<Entry<M>>);

pub(super) struct Dial<M: MatrixBackend> {
    element: Element<M>,
    /// The projections on the eigenspaces of x, of 1, and for Sp of 1/x.
    projections: Vec<M::Matrix>,
    /// The values that x takes.
    powers: Powers<M::Field>,
}

impl<M: MatrixBackend + 'static> Dial<M> {
    /// Finds a dial, as a power of a random element whose characteristic polynomial is irreducible
    /// apart from one linear factor, or two for Sp.
    pub fn find(
        draws: &mut Draws<M>,
        is_symplectic: bool,
        work: &mut Work<M>,
    ) -> Result<Option<Self>> {
        let (matrices, d, gl) = (&draws.view.matrices, draws.view.dimension, draws.view.group());
        let (field, q) = (matrices.field(), matrices.field().size());
        let (rest, exponent) = match is_symplectic {
            true => (d - 2, q.pow(d as u32 / 2 - 1) + 1u32),
            false => (d - 1, (q.pow(d as u32 - 1) - 1u32) / (&q - 1u32)),
        };
        for _ in 0..DRAWS_PER_DIMENSION * d {
            let (g, image) = draws.next(work)?;
            let c = matrices.characteristic_polynomial(&image, work.run)?;
            let degrees = PolynomialRing::new(field).factor_degrees(&c, work.run)?;
            if degrees.len() != d - rest + 1 || degrees.last() != Some(&rest) {
                continue;
            }
            let power = long_power(&gl, &image, &exponent);
            let mut values =
                roots(field, &matrices.characteristic_polynomial(&power, work.run)?, work.run)?;
            values.dedup();
            let eigenspace = |value: Entry<M>| {
                (matrices.nullspace(&matrices.minus_scalar(&power, &value)), value)
            };
            let mut spaces = Vec::from_iter(values.into_iter().map(eigenspace));
            if spaces.len() != degrees.len() {
                continue;
            }
            spaces.sort_by_key(|(space, _)| matrices.shape(space).0);
            spaces.swap(1, degrees.len() - 1);
            let powers =
                Powers::new(field, field.multiply(&spaces[0].1, &field.invert(&spaces[1].1)))?;
            // x must take many values. In SL(d, q) it may be confined to the d-th powers, so no more
            // than q/2d values are demanded.
            if &powers.order * (2 * d) < q {
                continue;
            }
            let basis =
                matrices.pile(&Vec::from_iter(spaces.iter().map(|(space, _)| space.clone())));
            let (inverse, mut end) = (matrices.inverse(&basis)?, 0);
            let projection = |(space, _): &(M::Matrix, _)| {
                end += matrices.shape(space).0;
                matrices.product(
                    &matrices.columns_in(&inverse, end - matrices.shape(space).0..end),
                    space,
                )
            };
            let projections = spaces.iter().map(projection).collect();
            return Ok(Some(Self {
                element: long_power(work.ambient, &g, &exponent),
                projections,
                powers,
            }));
        }
        Ok(None)
    }

    /// An exponent k with f(tᵏ) = 0, if one is found. As a function of x, the product x·f must be a
    /// polynomial of degree at most 2, which is interpolated from three values.
    fn solve(
        &self,
        matrices: &M,
        f: impl Fn(&M::Matrix) -> Result<Entry<M>>,
        context: &mut Context,
    ) -> Result<Option<BigUint>> {
        let (field, mut rows) = (matrices.field(), Vec::new());
        for x in [1, 2, 3].map(|code| field.decode_word(code)) {
            let weights = [x.clone(), field.one(), field.invert(&x)];
            let value =
                f(&matrices
                    .combination(&Vec::from_iter(weights.into_iter().zip(&self.projections))))?;
            rows.push([field.one(), x.clone(), field.multiply(&x, &x), field.multiply(&x, &value)]);
        }
        let relation =
            matrices.row(&matrices.nullspace(&matrices.transpose(&matrices.stack(&rows, 4))), 0);
        let quadratic = PolynomialRing::new(field).polynomial(relation[..3].to_vec());
        let found =
            if quadratic.degree() > 0 { roots(field, &quadratic, context)? } else { Vec::new() };
        Ok(found.iter().filter(|x| !field.is_zero(x)).find_map(|x| self.powers.logarithm(field, x)))
    }

    /// An element that fixes every point of a hyperplane, with a linear functional whose kernel is that
    /// hyperplane. For SL the element is t itself. For Sp, the dial is used to make an isometry with
    /// the eigenvalue 1. That eigenvalue is then repeated, so some power of the isometry is usually a
    /// transvection.
    fn axial(&self, draws: &mut Draws<M>, work: &mut Work<M>) -> Result<Option<Axial<M>>> {
        let (view, matrices, one) =
            (draws.view, &draws.view.matrices, draws.view.matrices.field().one());
        let functional = |moves: &M::Matrix| {
            matrices.row(&Subspace::spanned_by(matrices, &matrices.transpose(moves)).basis(), 0)
        };
        if self.projections.len() == 2 {
            return Ok(Some((self.element.clone(), functional(&self.projections[0]))));
        }
        for _ in 0..DRAWS_PER_DIMENSION * view.dimension {
            let ((a, a_image), (b, b_image)) = (draws.next(work)?, draws.next(work)?);
            let isometry = view.group().commutator(&a_image, &b_image);
            let at_one = |t: &M::Matrix| {
                matrices.determinant(&matrices.minus_scalar(&matrices.product(t, &isometry), &one))
            };
            if let Some(exponent) = self.solve(matrices, at_one, work.run)? {
                let g = work.ambient.multiply(
                    &long_power(work.ambient, &self.element, &exponent),
                    &work.ambient.commutator(&a, &b),
                );
                if let Some((root, image)) = draws.root_power(&g, &view.of(&g.value), 1, work)? {
                    return Ok(Some((root, functional(&matrices.minus_scalar(&image, &one)))));
                }
            }
        }
        Ok(None)
    }

    /// `count` conjugates of one element, all of which fix `point`. There may be fewer if the group is
    /// not the classical group that it seemed to be.
    pub fn fixing(
        &self,
        point: &[Entry<M>],
        count: usize,
        draws: &mut Draws<M>,
        work: &mut Work<M>,
    ) -> Result<Vec<Element<M>>> {
        let (matrices, ambient, mut found) = (&draws.view.matrices, work.ambient, Vec::new());
        let Some((axial, functional)) = self.axial(draws, work)? else { return Ok(found) };
        for _ in 0..DRAWS_PER_DIMENSION * draws.view.dimension * count {
            let ((x, x_image), (y, y_image)) = (draws.next(work)?, draws.next(work)?);
            let start = matrices.apply(point, &x_image);
            let off_axis = |t: &M::Matrix| {
                Ok(matrices.dot(&matrices.apply(&matrices.apply(&start, t), &y_image), &functional))
            };
            if let Some(exponent) = self.solve(matrices, off_axis, work.run)? {
                let path = ambient.multiply(
                    &ambient.multiply(&x, &long_power(ambient, &self.element, &exponent)),
                    &y,
                );
                found.push(ambient.conjugate(&axial, &ambient.invert(&path)));
            }
            if found.len() == count {
                break;
            }
        }
        Ok(found)
    }
}
