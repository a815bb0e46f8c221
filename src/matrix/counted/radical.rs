//! The order of a reducible group, in cases where its unipotent radical need not be constructed.
//!
//! The group is block lower triangular, and its action on the diagonal blocks is counted first. The
//! unipotent kernel of that action is then known in three cases: the group is triangular and contains
//! every unitriangular matrix; the blocks are so unlike one another that the submodules determine the
//! kernel; or the module is semisimple, so that the kernel is trivial.

use super::Counted;
use super::next_in_algebra;
use super::sections::Levi;
use crate::arithmetic::characters::Characters;
use crate::arithmetic::linear::{Blocks, Subspace};
use crate::arithmetic::polynomial::PolynomialRing;
use crate::arithmetic::prime_span::PrimeSpan;
use crate::arithmetic::subfields::digits;
use crate::black_box::{Mixer, long_power};
use crate::matrix::module::Module;
use crate::traits::run::Run;
use crate::{Context, Entry, FieldBackend, GeneralLinear, GroupBackend, MatrixBackend, Result};

/// How many random elements of the algebra are tried. For each block, one of them must have an
/// eigenvalue on that block which it has on no other. That can be rare with many blocks over a small
/// field. The limit is generous because the search stops on success, and a failure leaves the group to
/// the much slower tree.
const ALGEBRA_DRAWS: usize = 200;
/// The test of a triangular group gives up after this many random elements in a row have added nothing
/// to the span of the first band below the diagonal. A group that fails the test pays for them all, and
/// giving up too soon only leaves the group to the tree.
const QUIET_DRAWS: usize = 20;

type Block = std::ops::Range<usize>;

/// Counts a group that is lower triangular in these irreducible `blocks`.
pub(crate) fn reducible<M: MatrixBackend + 'static>(
    gl: &GeneralLinear<M>,
    generators: Vec<M::Matrix>,
    blocks: &[Block],
    run: &mut Run,
) -> Result<Option<Counted>> {
    let (matrices, field, d) = (gl.matrices(), gl.matrices().field(), gl.dimension());
    let mut counted = Counted::new("reducible", gl);
    let dimension = if blocks.len() == d {
        if !has_whole_first_band(gl, &generators, run)? {
            return Ok(None);
        }
        let mut characters = Characters::default();
        for i in 0..d {
            characters.add(
                field.clone(),
                generators.iter().map(|g| matrices.row(g, i).swap_remove(i)).collect(),
            )?;
        }
        counted.add_solvable("scalars", &characters.order(run)?)?;
        Some(d * (d - 1) / 2)
    } else {
        let on_block =
            |block| generators.iter().map(|g| diagonal_block(matrices, g, block)).collect();
        let sections = Vec::from_iter(blocks.iter().map(on_block));
        let Some(levi) = Levi::count(counted, matrices, &sections, run)? else { return Ok(None) };
        counted = levi.counted;
        match levi.is_rigid {
            true => radical_of_algebra(matrices, &generators, blocks, run)?,
            false => (matrices.shape(&Module::new(matrices, generators)?.socle(run)?).0 == d)
                .then_some(0),
        }
    };
    let Some(dimension) = dimension else { return Ok(None) };
    counted.add_solvable(
        "unipotent",
        &[(field.characteristic(), dimension as u32 * field.degree())],
    )?;
    Ok(Some(counted))
}

fn diagonal_block<M: MatrixBackend>(matrices: &M, g: &M::Matrix, block: &Block) -> M::Matrix {
    let places = Vec::from_iter(block.clone());
    matrices.select(g, &places, &places)
}

/// The dimension of the Jacobson radical J of the algebra that the group spans, when its blocks are
/// [rigid](Levi::is_rigid).
///
/// The unipotent radical of the group is then all of 1 + J. Suppose that two blocks form an extension
/// that does not split. Since the first cohomology vanishes, the group has a unipotent element that
/// links them. The maps between the two blocks form an irreducible module, so the group has all of
/// those maps. These modules are pairwise distinct, and generate J.
///
/// To count J, note that each block is the head of a unique smallest submodule, and that J contains all
/// the maps from the block to the rest of that submodule.
fn radical_of_algebra<M: MatrixBackend>(
    matrices: &M,
    generators: &[M::Matrix],
    blocks: &[Block],
    context: &mut Context,
) -> Result<Option<usize>> {
    let (field, ring, d) =
        (matrices.field(), PolynomialRing::new(matrices.field()), matrices.shape(&generators[0]).0);
    let (mut below, mut theta) = (vec![None; blocks.len()], generators[0].clone());
    for _ in 0..ALGEBRA_DRAWS {
        theta = next_in_algebra(matrices, generators, &theta, context.random());
        let polynomial = |block| {
            matrices.characteristic_polynomial(&diagonal_block(matrices, &theta, block), context)
        };
        let polynomials = blocks.iter().map(polynomial).collect::<Result<Vec<_>>>()?;
        let whole = polynomials.iter().fold(ring.one(), |all, c| ring.multiply(&all, c));
        for ((known, block), c) in
            below.iter_mut().zip(blocks).zip(polynomials).filter(|it| it.0.0.is_none())
        {
            let (others, mut own) = (ring.divide(&whole, &c).0, c);
            while let shared = ring.gcd(&own, &others)
                && shared.degree() > 0
            {
                own = ring.divide(&own, &shared).0;
            }
            let vector = field.random_elements(d, context.random());
            let seed = matrices.apply_polynomial(&vector, &ring.divide(&whole, &own).0, &theta);
            let mut span = Subspace::new(matrices, d);
            span.spin(&seed, generators, context)?;
            *known = span.dimension().checked_sub(block.len()).map(|rest| rest * block.len());
        }
        if let total @ Some(_) = below.iter().copied().sum() {
            return Ok(total);
        }
    }
    Ok(None)
}

/// Whether the unipotent elements of a triangular group take all values on the first band below the
/// diagonal. If so, the group contains every unitriangular matrix, since the matrices that vanish on
/// that band form the Frattini subgroup of the unitriangular group.
fn has_whole_first_band<M: MatrixBackend + 'static>(
    gl: &GeneralLinear<M>,
    generators: &[M::Matrix],
    context: &mut Context,
) -> Result<bool> {
    let (matrices, field, d) = (gl.matrices(), gl.matrices().field(), gl.dimension());
    let band = |g: &M::Matrix, below: usize| {
        Vec::from_iter((below..d).map(|i| matrices.row(g, i).swap_remove(i - below)))
    };
    let ratios = |g| {
        Vec::from_iter(
            band(g, 0).windows(2).map(|pair| field.multiply(&pair[0], &field.invert(&pair[1]))),
        )
    };
    let mut scalings: Vec<Vec<Entry<M>>> = generators.iter().map(ratios).collect();
    scalings.retain(|all| all.iter().any(|ratio| *ratio != field.one()));
    let (length, mut span) =
        ((d - 1) * field.degree() as usize, OverPrimeField::new(matrices, d - 1));
    let mut mixer = Mixer::new(gl, generators, 0);
    let (mut given, mut quiet, mut dimension) = (generators.iter(), 0, 0);
    while dimension < length && quiet < QUIET_DRAWS {
        context.checkpoint(
            "spinning a unipotent subgroup",
            dimension as u64,
            Some(length as u64),
        )?;
        let g = given.next().cloned().unwrap_or_else(|| {
            quiet += 1;
            mixer.next_independent(gl, context.random()).clone()
        });
        let commutator = gl.commutator(&g, &generators[context.random().index(generators.len())]);
        let mut waiting =
            vec![band(&long_power(gl, &g, &(field.size() - 1u32)), 1), band(&commutator, 1)];
        while let Some(vector) = waiting.pop().filter(|_| dimension < length) {
            if span.insert(&digits(field, &vector))? {
                (dimension, quiet) = (dimension + 1, 0);
                let scaled = |by: &Vec<_>| {
                    vector.iter().zip(by).map(|(a, b)| field.multiply(a, b)).collect()
                };
                waiting.extend(scalings.iter().map(scaled));
            }
        }
    }
    Ok(dimension == length)
}

/// A span of vectors whose entries lie in the prime field. They are held as machine words if the prime
/// fits, which is far quicker than arithmetic in a large field.
enum OverPrimeField<'a, M: MatrixBackend> {
    Words(&'a M::Field, PrimeSpan),
    Entries(Subspace<'a, M>),
}

impl<'a, M: MatrixBackend> OverPrimeField<'a, M> {
    fn new(matrices: &'a M, length: usize) -> Self {
        match i32::try_from(matrices.field().characteristic()) {
            Ok(p) => Self::Words(matrices.field(), PrimeSpan::new(p as u64)),
            Err(_) => {
                Self::Entries(Subspace::new(matrices, length * matrices.field().degree() as usize))
            }
        }
    }

    fn insert(&mut self, vector: &[Entry<M>]) -> Result<bool> {
        match self {
            Self::Words(field, span) => {
                Ok(span.add(&Vec::from_iter(vector.iter().map(|a| field.encode_word(a) as u32))))
            }
            Self::Entries(span) => span.insert(vector),
        }
    }
}
