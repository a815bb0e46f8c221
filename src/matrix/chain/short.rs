//! Points with short orbits, from the eigenspaces of random elements.
//!
//! An eigenvector is fixed, as a point, by at least a cyclic subgroup, and often by a large one. The
//! length of each candidate's orbit is estimated without listing it, by counting *meetings*: pairs of
//! random images that coincide. See Murray and O'Brien, *Selecting base points for the Schreier–Sims
//! algorithm for matrix groups*.

use super::{meetings, prime_order_power};
use crate::arithmetic::linear::{Blocks, LinearAlgebra, Subspace};
use crate::arithmetic::subfields::roots;
use crate::black_box::Mixer;
use crate::{Context, Entry, GeneralLinear, GroupBackend, MatrixBackend, Result};

/// The sample is made so large that an orbit of the longest allowed length gives about this many
/// meetings. A candidate with fewer than half as many is rejected. The count is roughly Poisson, so
/// even the longest orbit is rejected only 6% of the time.
const MEETINGS: f64 = 6.0;
/// The most eigenspaces that are taken from one element. Each is one more chance of a short orbit, and
/// one more orbit to sample.
const PER_ELEMENT: usize = 4;
/// The most candidate subspaces of one dimension. More would add little, since subspaces of one
/// dimension mostly come from one conjugacy class of elements.
const PER_DIMENSION: usize = 2;
/// For orbits of up to n points, the number of elements tried is (log₂ n)² divided by this: for
/// vectors, and for subspaces. For vectors that is 4 elements at 400 points and 30 at 2²², so the
/// search grows far more slowly than the listing that it may save.
const LOG_SQUARED_PER_ELEMENT: [usize; 2] = [16, 8];
/// How many conjugates may cut down an eigenspace. Each cut enlarges the stabiliser, but few
/// eigenspaces are large enough to survive many.
const CUTS: usize = 3;

/// Points that some large subgroup may fix.
pub(crate) struct Candidates<M: MatrixBackend> {
    points: Vec<Vec<Entry<M>>>,
    elements: usize,
    /// Whether they are whole eigenspaces, and not vectors in them.
    are_subspaces: bool,
}

impl<M: MatrixBackend> Candidates<M> {
    pub fn new() -> Self {
        Self { points: Vec::new(), elements: 0, are_subspaces: false }
    }

    /// Subspaces that the centraliser of an element of prime order fixes.
    pub fn subspaces() -> Self {
        Self { are_subspaces: true, ..Self::new() }
    }

    /// The point that seems to have the shortest orbit, unless that is far above `limit`. The longer
    /// the orbit that the caller would list, the more points are tried.
    pub fn shortest(
        &mut self,
        gl: &GeneralLinear<M>,
        generators: &[M::Matrix],
        limit: usize,
        context: &mut Context,
    ) -> Result<Option<Vec<Entry<M>>>> {
        let (matrices, mut mixer) = (gl.matrices(), Mixer::new(gl, generators, 0));
        mixer.mix(gl, context)?;
        let mut draw = |context: &mut Context| mixer.next_independent(gl, context.random()).clone();
        if self.elements == 0 && !self.are_subspaces {
            // The generators may come in a natural basis.
            self.points.push(matrices.row(&gl.identity(), 0));
        }
        while self.elements
            < (limit.ilog2() as usize).pow(2)
                / LOG_SQUARED_PER_ELEMENT[usize::from(self.are_subspaces)]
        {
            let g = draw(context);
            let power = prime_order_power(gl, &g, context)?;
            if self.are_subspaces {
                self.add_subspace(matrices, &power, context)?;
            } else {
                let conjugates = [0; CUTS].map(|_| draw(context));
                self.add(gl, &g, &[], context)?;
                self.add(gl, &power, &conjugates, context)?;
            }
            self.elements += 1;
        }
        // The sample starts small and doubles, since a short orbit shows itself in a small sample.
        let mut side = 4;
        let largest = (2.0 * MEETINGS * limit as f64).powf(0.25).ceil() as usize;
        loop {
            side = (2 * side).min(largest);
            let [xs, ys] = [0; 2].map(|_| (0..side).map(|_| draw(context)).collect::<Vec<_>>());
            let (mut most, mut best) = (0, None);
            for point in &self.points {
                let count = meetings(matrices, point, [&xs, &ys], usize::MAX, context)?.len();
                if count > most {
                    (most, best) = (count, Some(point));
                }
            }
            if most as f64 >= 3.0 * MEETINGS || side == largest {
                return Ok(best.filter(|_| most as f64 >= MEETINGS / 2.0).cloned());
            }
        }
    }

    /// Adds as a candidate the smallest of the kernels and images of g − λ, for eigenvalues λ.
    fn add_subspace(&mut self, matrices: &M, g: &M::Matrix, context: &mut Context) -> Result<()> {
        let (c, mut spaces) = (matrices.characteristic_polynomial(g, context)?, Vec::new());
        for lambda in roots(matrices.field(), &c, context)?.iter().take(PER_ELEMENT) {
            let shifted = matrices.minus_scalar(g, lambda);
            spaces.extend([
                matrices.nullspace(&shifted),
                Subspace::spanned_by(matrices, &shifted).basis(),
            ]);
        }
        let least = spaces.iter().map(|space| matrices.entries(space)).min_by_key(Vec::len);
        let is_rare = |point: &Vec<_>| {
            self.points.iter().filter(|known| known.len() == point.len()).count() < PER_DIMENSION
        };
        let wanted = least.filter(|point| !point.is_empty() && is_rare(point));
        self.points.extend(wanted);
        Ok(())
    }

    /// Adds a point from each of the smallest eigenspaces of g. An eigenspace of dimension above 1 is
    /// first intersected with eigenspaces of some conjugates of g, so that a larger subgroup fixes the
    /// point.
    fn add(
        &mut self,
        gl: &GeneralLinear<M>,
        g: &M::Matrix,
        conjugators: &[M::Matrix],
        context: &mut Context,
    ) -> Result<()> {
        let (matrices, rows) = (gl.matrices(), |space: &M::Matrix| gl.matrices().shape(space).0);
        let c = matrices.characteristic_polynomial(g, context)?;
        let eigenvalues = roots(matrices.field(), &c, context)?;
        let eigenspace = |lambda| matrices.nullspace(&matrices.minus_scalar(g, lambda));
        let mut spaces: Vec<_> = eigenvalues.iter().take(2 * PER_ELEMENT).map(eigenspace).collect();
        spaces.sort_by_key(rows);
        for mut space in spaces.iter().take(PER_ELEMENT).cloned() {
            for x in conjugators {
                let cut = |other: &M::Matrix| {
                    let both = matrices.pile(&[space.clone(), matrices.product(other, x)]);
                    let relations =
                        matrices.columns_in(&matrices.nullspace(&both), 0..rows(&space));
                    matrices.product(&relations, &space)
                };
                if rows(&space) > 1
                    && let Some(smaller) = spaces.iter().map(cut).find(|common| rows(common) > 0)
                {
                    space = smaller;
                }
            }
            self.points.push(matrices.row(&space, 0));
        }
        Ok(())
    }
}
