//! The search for a root element x, and for its *neighbours*: the conjugates of x that are not opposite
//! to x. Over GF(q), a random element gives one or the other about once in q tries.

use num_traits::ToPrimitive;

use super::flags::nilpotent_part;
use crate::arithmetic::linear::{Blocks, LinearAlgebra, Subspace};
use crate::arithmetic::polynomial::PolynomialRing;
use crate::black_box::long_power;
use crate::black_box::naming::Lie;
use crate::matrix::chain::{
    Ambient, Element, View, Work, minimal_polynomial_of, out_of_reach, semisimple_exponent,
};
use crate::matrix::tree::stabiliser::Draws;
use crate::{Entry, FieldBackend, GroupBackend, MatrixBackend, Result};

/// The largest size q of field that is searched, since each unipotent element takes about q tries. That
/// is some millions of minimal polynomials, and a larger field is refused rather than searched for
/// longer.
const LARGEST_FIELD: usize = 1 << 22;
/// How many unipotent elements are collected as candidates for a long root element: over a large field,
/// where most are root elements, and over a small field, where they are cheap to find.
const UNIPOTENTS: [usize; 2] = [3, 16];
/// The largest size of field that counts as small for [`UNIPOTENTS`]. Up to it, the larger number takes
/// about 512 tries at most.
const SMALL_FIELD: usize = 32;
/// A search gives up after this many times the number of tries that it is expected to take. If the
/// expectation is right, that happens with probability about e⁻⁴⁰.
const TIMES_EXPECTED: usize = 40;
/// The fewest elements s in the search for [`Neighbours`], which otherwise takes √(8q). The tests
/// number the product of the lengths of the two lists, so lists of similar length need the fewest
/// draws.
const FEWEST_STARTS: usize = 24;
/// The most elements s in that search. It bounds the memory, since each is stored with its word.
const MOST_STARTS: usize = 256;

/// An element whose image is a scalar times 1 + `nilpotent`.
pub(super) struct Unipotent<M: MatrixBackend> {
    element: Element<M>,
    nilpotent: M::Matrix,
}

impl<M: MatrixBackend + 'static> Unipotent<M> {
    fn new(view: &View<M>, element: Element<M>) -> Self {
        Self { nilpotent: nilpotent_part(view, &view.of(&element.value)), element }
    }

    pub fn support(&self, matrices: &M) -> usize {
        matrices.rank(&self.nilpotent)
    }

    /// Its power of prime order.
    pub fn of_prime_order(mut self, view: &View<M>, ambient: &Ambient<M>) -> Self {
        let p = view.matrices.field().characteristic();
        while let power = long_power(ambient, &self.element, &p)
            && !view.matrices.is_scalar(&view.of(&power.value))
        {
            self = Self::new(view, power);
        }
        self
    }

    /// The last power of the nilpotent part that is not zero.
    fn top(&self, matrices: &M) -> M::Matrix {
        let mut top = self.nilpotent.clone();
        while let next = matrices.product(&top, &self.nilpotent)
            && !matrices.is_null(&matrices.entries(&next))
        {
            top = next;
        }
        top
    }

    /// The eigenvector of its longest Jordan block, if just one block has that length.
    pub fn only_point(&self, matrices: &M) -> Option<Vec<Entry<M>>> {
        let mut image = Subspace::spanned_by(matrices, &self.top(matrices));
        (image.dimension() == 1).then(|| matrices.row(&image.basis(), 0))
    }
}

/// Unipotent powers of random elements whose minimal polynomial has a repeated factor.
pub(super) fn unipotent_elements<M: MatrixBackend + 'static>(
    group: &Lie,
    draws: &mut Draws<M>,
    work: &mut Work<M>,
) -> Result<Vec<Unipotent<M>>> {
    let (view, field, q) = (draws.view, draws.view.matrices.field(), field_size(group)?);
    let (ring, mut found) = (PolynomialRing::new(field), Vec::new());
    let wanted = match group.family.rank() {
        1 if q > SMALL_FIELD => 1,
        _ => UNIPOTENTS[usize::from(q <= SMALL_FIELD)],
    };
    for _ in 0..TIMES_EXPECTED * q * wanted {
        let (g, image) = draws.next(work)?;
        let vector = field.random_elements(view.dimension, work.run.random());
        let f = minimal_polynomial_of(&view.matrices, vector, &image);
        if ring.gcd(&f, &ring.derivative(&f)).degree() > 0 {
            let c = view.matrices.characteristic_polynomial(&image, work.run)?;
            let power = long_power(work.ambient, &g, &semisimple_exponent(field, &c, work.run)?);
            found.push(Unipotent::new(view, power));
            if found.len() == wanted {
                break;
            }
        }
    }
    Ok(found)
}

fn field_size(group: &Lie) -> Result<usize> {
    let refusal =
        || out_of_reach(format_args!("unipotent elements are too rare in {}", group.name()));
    group.q.to_usize().filter(|&q| q <= LARGEST_FIELD).ok_or_else(refusal)
}

/// The conjugates of a root element x that generate a unipotent group with x.
///
/// Factor the last nonzero power of x − 1 as AB, where A has as few columns as possible. The small
/// matrix BgA has its greatest rank when x^g is opposite to x, so a lower rank reveals a neighbour.
/// Taking g = st, with s and t from two lists, makes each test a small product of Bs and tA.
pub(super) struct Neighbours<M: MatrixBackend> {
    /// The neighbours that commute with x, and the commutators of the other neighbours with x.
    pub commuting: Vec<Element<M>>,
    pub commutators: Vec<Element<M>>,
    root: Unipotent<M>,
    columns: M::Matrix,
    /// The elements s, and the matrices Bs one below the other.
    starts: Vec<Element<M>>,
    rows: M::Matrix,
    /// How many elements t in a row may give no neighbour before the search gives up.
    patience: usize,
}

impl<M: MatrixBackend + 'static> Neighbours<M> {
    pub fn new(
        root: Unipotent<M>,
        group: &Lie,
        draws: &mut Draws<M>,
        work: &mut Work<M>,
    ) -> Result<Self> {
        let (matrices, top) = (&draws.view.matrices, root.top(&draws.view.matrices));
        let mut image = Subspace::spanned_by(matrices, &top);
        let every_row = Vec::from_iter(0..draws.view.dimension);
        let (basis, columns) = (image.basis(), matrices.select(&top, &every_row, &image.pivots()));
        // In a unitary group, only one conjugate in q² is a neighbour.
        let odds = field_size(group)?.pow(2);
        let (starts, images) =
            draws.take((8 * field_size(group)?).isqrt().clamp(FEWEST_STARTS, MOST_STARTS), work)?;
        let rows = Vec::from_iter(images.iter().map(|s| matrices.product(&basis, s)));
        let patience = TIMES_EXPECTED * odds.div_ceil(starts.len());
        Ok(Self {
            commuting: Vec::new(),
            commutators: Vec::new(),
            root,
            columns,
            starts,
            rows: matrices.pile(&rows),
            patience,
        })
    }

    /// Finds about `count` more neighbours.
    pub fn collect(
        &mut self,
        count: usize,
        draws: &mut Draws<M>,
        work: &mut Work<M>,
    ) -> Result<()> {
        let (commuting, commutators) = (&mut self.commuting, &mut self.commutators);
        let (view, matrices, ambient) = (draws.view, &draws.view.matrices, work.ambient);
        let (x, k) = (&self.root.element, matrices.shape(&self.columns).1);
        let (wanted, mut idle) = (commuting.len() + commutators.len() + count, 0);
        while commuting.len() + commutators.len() < wanted && idle < self.patience {
            let (t, image) = draws.next(work)?;
            let mut products =
                matrices.entries(&matrices.sandwich(&self.rows, &image, &self.columns));
            idle += 1;
            let ranks =
                Vec::from_iter(products.chunks_mut(k * k).map(|it| rank(matrices.field(), it, k)));
            let usual = ranks.iter().max();
            for (s, _) in self.starts.iter().zip(&ranks).filter(|(_, rank)| Some(*rank) < usual) {
                // A linear group has two kinds of neighbour, and the test sees only one. Conjugating by
                // g⁻¹ instead of g gives the other.
                let g = ambient.multiply(s, &t);
                let z = ambient
                    .conjugate(x, &if work.run.random().coin() { ambient.invert(&g) } else { g });
                let commutator = ambient.commutator(x, &z);
                match matrices.is_scalar(&view.of(&commutator.value)) {
                    true => commuting.push(z),
                    false => commutators.push(commutator),
                }
                idle = 0;
            }
        }
        Ok(())
    }
}

/// Elements that commute with an involution x, by Bray's method: if [x, g] has the odd order 2k + 1,
/// then g[x, g]^k is one. It serves ²F₄(q), where no commutator of neighbours need lie in Q.
pub(super) fn centralising<M: MatrixBackend + 'static>(
    Unipotent { element: x, .. }: &Unipotent<M>,
    group: &Lie,
    count: usize,
    draws: &mut Draws<M>,
    work: &mut Work<M>,
) -> Result<Vec<Element<M>>> {
    let (view, ambient, half) = (draws.view, work.ambient, (group.q.pow(4) - 1u32) / 2u32);
    let halfway = |g: &Element<M>| {
        ambient.multiply(g, &long_power(ambient, &ambient.commutator(x, g), &half))
    };
    let commutes =
        |c: &Element<M>| view.matrices.is_scalar(&view.of(&ambient.commutator(x, c).value));
    Ok(draws.take(count, work)?.0.iter().map(halfway).filter(commutes).collect())
}

/// Eliminates in place, in a k × k matrix.
fn rank<F: FieldBackend>(field: &F, entries: &mut [F::Element], k: usize) -> usize {
    let has_pivot = |&i: &usize| {
        let (above, below) = entries.split_at_mut(i * k);
        let row = &above[(i - 1) * k..];
        let Some(j) = row.iter().position(|a| !field.is_zero(a)) else { return false };
        if i < k {
            let scale = field.negate(&field.invert(&row[j]));
            for other in below.chunks_mut(k) {
                field.add_combination(other, &[field.multiply(&scale, &other[j])], row, 0);
            }
        }
        true
    };
    (1..=k).filter(has_pivot).count()
}
