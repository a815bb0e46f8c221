//! An irreducible group, as a central product of quasisimple groups (its core) and the action of the
//! generators on the cosets of that core.

use std::collections::BTreeSet;
use std::ops::Range;

use num_bigint::BigUint;
use num_integer::Integer;

use super::{Gl, LARGE_DIMENSION};
use crate::arithmetic::linear::{Blocks, LinearAlgebra};
use crate::arithmetic::number_theory::prime_power;
use crate::arithmetic::polynomial::PolynomialRing;
use crate::arithmetic::subfields::roots;
use crate::black_box::naming::{Lie, outer_order};
use crate::black_box::simple_groups::LieFamily;
use crate::black_box::{Factor, log2, perfect_generators};
use crate::matrix::classical::quick_recognition;
use crate::matrix::module::Module;
use crate::matrix::nearly_simple::{Core, Coset, on_cosets};
use crate::matrix::tree::{kronecker_product, tensor_factors};
use crate::traits::run::Run;
use crate::{Certainty, FieldBackend, MatrixBackend, Result};

/// The probability with which a classical factor may go unrecognised. It is then named from the orders
/// of its elements instead. That loses only the proof, and most cores that come here are not classical,
/// so the search is kept short.
const MISSED_CORE: f64 = 1e-3;
/// The rounds of the search for a normal subgroup that shows a tensor product, before naming by element
/// orders is tried. Round 0 is left out: it gives the derived group, which is the whole core.
const FIRST_ROUNDS: Range<usize> = 1..2;
/// The rounds of the same search after naming by element orders has failed. Each is another chance for
/// a tensor product, and another run of the MeatAxe for any other group.
const LATER_ROUNDS: Range<usize> = 1..6;
/// A simple group whose order has fewer bits than this is likely to have a short orbit, so the
/// reductions are left to try first. Their order rests on no name, but the larger the group, the
/// likelier they are to search in vain.
const SMALL_GROUP_BITS: f64 = 30.0;

pub(super) struct Irreducible<M: MatrixBackend> {
    pub matrices: M,
    /// The simple factors of the core, which are all different.
    pub simple: BTreeSet<Factor>,
    /// The order of the group of scalars in the core.
    pub centre: BigUint,
    /// For each generator, its action [on the cosets](on_cosets) of the core.
    pub monomial: Vec<M::Matrix>,
    /// Whether the reductions should try harder first.
    pub should_wait: bool,
}

impl<M: MatrixBackend + 'static> Irreducible<M> {
    pub fn find(group: &Module<M>, run: &mut Run) -> Result<Option<Self>> {
        let (gl, generators) =
            (Gl::new(group.matrices().clone(), group.dimension()), group.generators());
        let core = Module::new(group.matrices(), perfect_generators(&gl, generators, run)?)?;
        if group.dimension() == 1 || !core.is_absolutely_irreducible(run)? {
            return Ok(None);
        }
        match Self::classical(&gl, core.generators(), generators, run)? {
            None => Self::beyond_the_classical(&core, generators, run),
            found => Ok(found),
        }
    }

    /// The `core` is absolutely irreducible.
    pub fn beyond_the_classical(
        core: &Module<M>,
        generators: &[M::Matrix],
        run: &mut Run,
    ) -> Result<Option<Self>> {
        let gl = Gl::new(core.matrices().clone(), core.dimension());
        // In a large dimension, one quick search for tensor factors costs far less than a failed
        // attempt at naming by element orders.
        if core.dimension() >= LARGE_DIMENSION
            && let found @ Some(_) = Self::tensor_product(core, generators, FIRST_ROUNDS, run)?
        {
            return Ok(found);
        }
        match Self::by_orders(&gl, core.generators(), generators, run)? {
            None => Self::tensor_product(core, generators, LATER_ROUNDS, run),
            found => Ok(found),
        }
    }

    /// Whether it is a classical group in its own dimension. Over a subfield, the reductions give such a
    /// group an order that rests on no name.
    pub fn is_natural(&self, gl: &Gl<M>) -> bool {
        use LieFamily::*;
        self.simple.iter().filter_map(Lie::of).any(|group| match group.family {
            Linear(d) | Unitary(d) | Symplectic(d) | Orthogonal(d) => d as usize == gl.dimension(),
            OrthogonalPlus(d) | OrthogonalMinus(d) => d as usize == gl.dimension(),
            _ => false,
        })
    }

    /// Recognises a classical core. Its elements have determinant 1, so if g is λ times one of them, λ
    /// is a d-th root of det g. That leaves few scalars to try for each coset.
    fn classical(
        gl: &Gl<M>,
        core: &[M::Matrix],
        generators: &[M::Matrix],
        run: &mut Run,
    ) -> Result<Option<Self>> {
        let Ok(classical) = quick_recognition(gl, core, MISSED_CORE, run)?.verdict else {
            return Ok(None);
        };
        let (factors, matrices, field) =
            (classical.factors()?, gl.matrices(), gl.matrices().field());
        let nonabelian = Vec::from_iter(factors.iter().filter(|(factor, _)| !factor.is_abelian()));
        let ([(simple, 1)], true) = (&nonabelian[..], classical.index()? == 1u32.into()) else {
            return Ok(None);
        };
        let locate = &mut |quotients: &[M::Matrix], run: &mut Run| {
            for (i, g) in quotients.iter().enumerate() {
                let mut coefficients = vec![field.zero(); gl.dimension() + 1];
                coefficients[0] = field.negate(&matrices.determinant(g)?);
                coefficients[gl.dimension()] = field.one();
                for scalar in
                    roots(field, &PolynomialRing::new(field).polynomial(coefficients), run)?
                {
                    if classical.contains(&matrices.scaled(g, &field.invert(&scalar)))? {
                        return Ok(Coset::Known(i, scalar));
                    }
                }
            }
            Ok(Coset::New)
        };
        let centre = classical.order()? / simple.order();
        Ok(on_cosets(gl, generators, outer_order(simple), locate, run)?.map(|monomial| Self {
            matrices: matrices.clone(),
            simple: [(*simple).clone()].into(),
            centre,
            monomial,
            should_wait: false,
        }))
    }

    fn by_orders(
        gl: &Gl<M>,
        core: &[M::Matrix],
        generators: &[M::Matrix],
        run: &mut Run,
    ) -> Result<Option<Self>> {
        let mut core = Core::new(gl, core);
        let simple = if gl.dimension() > 1 { core.name(run)? } else { None };
        let Some(simple) = simple.filter(|simple| !may_hide_an_extraspecial_group(simple, gl))
        else {
            return Ok(None);
        };
        run.rely_on(Certainty::Probable(run.error_bound()));
        let (centre, outer) = (core.centre(run)?, outer_order(&simple));
        let locate =
            &mut |quotients: &[M::Matrix], run: &mut Run| core.locate(quotients, outer, run);
        let should_wait =
            log2(&simple.order()) < SMALL_GROUP_BITS || may_permute_summands(&simple, gl);
        let (matrices, simple) = (gl.matrices().clone(), [simple].into());
        let monomial = on_cosets(gl, generators, outer, locate, run)?;
        Ok(monomial.map(|monomial| Self { matrices, simple, centre, monomial, should_wait }))
    }

    fn tensor_product(
        core: &Module<M>,
        generators: &[M::Matrix],
        rounds: Range<usize>,
        run: &mut Run,
    ) -> Result<Option<Self>> {
        let matrices = core.matrices();
        let Some([left, right]) = tensor_factors(core, generators, rounds, run)? else {
            return Ok(None);
        };
        let Some(a) = Self::find(&Module::new(matrices, left)?, run)? else { return Ok(None) };
        let Some(b) = Self::find(&Module::new(matrices, right)?, run)? else { return Ok(None) };
        let pairs = a.monomial.iter().zip(&b.monomial);
        Ok(a.simple.is_disjoint(&b.simple).then(|| Self {
            matrices: matrices.clone(),
            simple: &a.simple | &b.simple,
            centre: a.centre.lcm(&b.centre),
            monomial: pairs.map(|(x, y)| kronecker_product(matrices, x, y)).collect(),
            should_wait: a.should_wait || b.should_wait,
        }))
    }
}

/// Whether the group might be imprimitive, with the named group above a normal p-subgroup. Element
/// orders hardly reveal such a subgroup when p is the characteristic of the named group. The named
/// group would then permute at least q^rank summands, so the dimension must be that large.
fn may_permute_summands<M: MatrixBackend>(simple: &Factor, gl: &Gl<M>) -> bool {
    Lie::of(simple).is_some_and(|Lie { family, p, q, .. }| {
        p != gl.matrices().field().characteristic()
            && q.pow(family.rank() as u32) <= gl.dimension().into()
    })
}

/// Whether the group might be the normaliser of an extraspecial r-group, in dimension r^m. The named
/// group would then lie in Sp(2m, r). The whole normaliser can also pass for a larger simple group of
/// characteristic r, as 2⁶:A₈ does for O₈⁺(2).
fn may_hide_an_extraspecial_group<M: MatrixBackend>(simple: &Factor, gl: &Gl<M>) -> bool {
    prime_power(gl.dimension() as u64).is_some_and(|(r, m)| {
        let symplectic = LieFamily::Symplectic(2 * m).order(&r.into());
        (gl.matrices().field().size() - 1u32) % r == BigUint::ZERO
            && (symplectic.is_multiple_of(&simple.order())
                || Lie::of(simple).is_some_and(|group| group.p == r.into()))
    })
}
