//! Vectors with short orbits, in any basis.
//!
//! Let W be a subspace that some subgroup fixes pointwise, at first the whole space. For random x and
//! y, the maps w ↦ wx and w ↦ wy agree on the vectors of W that xy⁻¹ fixes. A vector whose orbit has
//! length n is among those once in n pairs, so the shortest orbits show first. W is replaced by the
//! subspace on which a pair agrees, until pairs agree on all of W. For a permutation module in
//! disguise, that leaves the vector of a point or of a block.

use num_bigint::BigUint;
use num_integer::Integer;

use crate::arithmetic::linear::{Blocks, LinearAlgebra, Subspace};
use crate::arithmetic::polynomial::{PolynomialRing, Residues};
use crate::black_box::{Mixer, long_power, multiply_out};
use crate::{Context, Entry, FieldBackend, GeneralLinear, GroupBackend, MatrixBackend, Result};

/// How many random elements are kept. Each new image of the subspace is the last image moved by two of
/// them. They should generate the group, but each must be drawn and tested even if the search fails at
/// once.
const STEPS: usize = 6;
/// How many earlier images each new image is compared with. A comparison is cheaper than a new image,
/// but every partner must be stored.
const PARTNERS: usize = 24;
/// Two images of a space of dimension k are first compared after a random projection to k coordinates
/// and enough others to hold this many bits. A false agreement then has a probability of about 2⁻¹⁰.
const SPARE_BITS: u64 = 10;
/// How many agreeing pairs in a row must agree on all of W before W is accepted. Each costs a whole
/// search, and accepting too early only gives a longer orbit.
const CONFIRMATIONS: usize = 2;
/// A comparison in dimension k counts once more for every this many of its k² entries, so subspaces are
/// small below dimension 8.
const SMALL_ENTRIES: usize = 64;
/// The fewest comparisons, however large the subspace: the pairs among three images.
const LEAST_PAIRS: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Evidence {
    /// Two images of the vector agreed.
    Short,
    /// No short orbit was seen, but the group looks like one that has some: its elements fix several
    /// vectors, or have the orders of monomial matrices.
    Stuck,
    None,
}

/// Which element, if any, fixes the subspace W from which a search starts.
#[derive(Clone, Copy)]
pub(super) enum Start {
    /// None, or in a monomial group a power of a random element.
    Usual,
    /// In a group such as C₃ wr C₁₃, nearly all elements generate a small complement, whose vectors have
    /// long orbits. A commutator lies in the large normal subgroup instead.
    Commutator,
}

pub(super) struct FixedVectors<'a, M: MatrixBackend> {
    matrices: &'a M,
    steps: Vec<M::Matrix>,
    /// Whether its random elements have the orders of monomial matrices.
    pub looks_monomial: bool,
}

impl<'a, M: MatrixBackend> FixedVectors<'a, M> {
    pub fn new(
        gl: &'a GeneralLinear<M>,
        generators: &[M::Matrix],
        context: &mut Context,
    ) -> Result<Self> {
        let mut mixer = Mixer::new(gl, generators, 0);
        mixer.mix(gl, context)?;
        let steps = (0..STEPS).map(|_| mixer.next_independent(gl, context.random()).clone());
        let (steps, matrices) = (Vec::from_iter(steps), gl.matrices());
        let (field, ring) = (matrices.field(), PolynomialRing::new(matrices.field()));
        let lengths =
            (1..=gl.dimension()).fold(BigUint::from(1u32), |all, length| all.lcm(&length.into()));
        // A repeated root of the characteristic polynomial needs one more power of the characteristic.
        let exponent = lengths * (field.size() - 1u32) * field.characteristic();
        // The longer search for a monomial group is too slow if entries do not fit in a machine word.
        let mut looks_monomial = field.size().bits() <= 64;
        for g in &steps[..if looks_monomial { STEPS } else { 0 }] {
            let residues = Residues::new(ring, &matrices.characteristic_polynomial(g, context)?)?;
            if residues.power(&residues.reduce(ring.variable()), &exponent) != ring.one() {
                looks_monomial = false;
                break;
            }
        }
        Ok(Self { matrices, steps, looks_monomial })
    }

    /// The subspace W to start from. A random monomial matrix seldom fixes a vector of its basis, but
    /// often fixes the line of one, and then its power q − 1 fixes the vector.
    fn first_space(
        &self,
        known: &mut Subspace<M>,
        start: Start,
        context: &mut Context,
    ) -> M::Matrix {
        let (matrices, field) = (self.matrices, self.matrices.field());
        let gl = GeneralLinear::new(matrices.clone(), matrices.shape(&self.steps[0]).0);
        let mut draw =
            || multiply_out(&gl, &[0; 4].map(|_| &self.steps[context.random().index(STEPS)]));
        let element = match start {
            Start::Usual => {
                self.looks_monomial.then(|| long_power(&gl, &draw(), &(field.size() - 1u32)))
            }
            Start::Commutator => Some(gl.commutator(&draw(), &draw())),
        };
        element
            .map(|g| matrices.nullspace(&matrices.minus_scalar(&g, &field.one())))
            .filter(|space| outside(matrices, space, known).is_some())
            .unwrap_or_else(|| gl.identity())
    }

    /// A vector outside the submodule `known` that a large subgroup fixes, and the evidence about its
    /// orbit. The search stops after about `patience` fruitless comparisons of small subspaces.
    pub fn next(
        &self,
        known: &mut Subspace<M>,
        start: Start,
        patience: usize,
        context: &mut Context,
    ) -> Result<(Vec<Entry<M>>, Evidence)> {
        let matrices = self.matrices;
        let (mut space, mut confirmations) = (self.first_space(known, start, context), 0);
        while confirmations < CONFIRMATIONS {
            let Some(fixed) = self.meeting(&space, known, patience, context)? else { break };
            let is_whole = matrices.shape(&fixed) == matrices.shape(&space);
            (space, confirmations) = (fixed, if is_whole { confirmations + 1 } else { 0 });
        }
        let vector = outside(matrices, &space, known).expect("the space is never inside");
        let evidence = match matrices.shape(&space) {
            _ if confirmations > 0 => Evidence::Short,
            (k, d) if 1 < k && k < d => Evidence::Stuck,
            _ if self.looks_monomial => Evidence::Stuck,
            _ => Evidence::None,
        };
        Ok((vector, evidence))
    }

    /// The vectors of `space` on which two of its images agree, if they do not all lie in `known`.
    fn meeting(
        &self,
        space: &M::Matrix,
        known: &mut Subspace<M>,
        patience: usize,
        context: &mut Context,
    ) -> Result<Option<M::Matrix>> {
        let (matrices, field, (k, d)) =
            (self.matrices, self.matrices.field(), self.matrices.shape(space));
        let width = k + SPARE_BITS.div_ceil(field.size().bits() - 1) as usize;
        let sketch = (width < d).then(|| {
            let random = context.random();
            matrices.build(d, width, |_, row| {
                row.clone_from_slice(&field.random_elements(width, random))
            })
        });
        let sketched = |image: &M::Matrix| {
            sketch.as_ref().map_or_else(|| image.clone(), |it| matrices.product(image, it))
        };
        let agreeing = |a: &M::Matrix, b: &M::Matrix| {
            let difference =
                matrices.combination(&[(field.one(), a), (field.negate(&field.one()), b)]);
            matrices.nullspace(&difference)
        };
        let is_new = |relations: &M::Matrix, known: &mut Subspace<M>| {
            matrices.shape(relations).0 > 0
                && outside(matrices, &matrices.product(relations, space), known).is_some()
        };
        // A pair of large subspaces costs as much as many small ones.
        let mut pairs_left = (patience / (1 + k * k / SMALL_ENTRIES)).max(LEAST_PAIRS);
        let mut earlier = vec![(space.clone(), sketched(space))];
        loop {
            context.checkpoint("seeking fixed vectors", 0, None)?;
            let mut step = || &self.steps[context.random().index(STEPS)];
            let image = matrices.sandwich(&earlier[earlier.len() - 1].0, step(), step());
            let small = sketched(&image);
            for (other, its_sketch) in earlier.iter().take(pairs_left) {
                if is_new(&agreeing(&small, its_sketch), known)
                    && let relations = agreeing(&image, other)
                    && is_new(&relations, known)
                {
                    return Ok(Some(matrices.product(&relations, space)));
                }
            }
            pairs_left = pairs_left.saturating_sub(earlier.len());
            if pairs_left == 0 {
                return Ok(None);
            }
            if earlier.len() == PARTNERS {
                earlier.remove(0);
            }
            earlier.push((image, small));
        }
    }
}

/// A row that does not lie in `known`.
fn outside<M: MatrixBackend>(
    matrices: &M,
    rows: &M::Matrix,
    known: &mut Subspace<M>,
) -> Option<Vec<Entry<M>>> {
    let mut all = (0..matrices.shape(rows).0).map(|i| matrices.row(rows, i));
    all.find(|row| known.contains(row) == Ok(false))
}
