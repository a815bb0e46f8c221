//! The orders of groups of commuting matrices.
//!
//! A group of commuting semisimple matrices is diagonal over some extension field, so its order follows
//! from the eigenvalues of its generators. A group of commuting unipotent matrices is made triangular,
//! and its order is counted band by band below the diagonal.

use super::next_in_algebra;
use crate::arithmetic::characters::Characters;
use crate::arithmetic::linear::{Blocks, Subspace};
use crate::arithmetic::polynomial::{Polynomial, PolynomialRing, ResidueField, Residues};
use crate::black_box::{Traced, Tracing, long_power};
use crate::matrix::chain::{Layers, leading_band};
use crate::{Context, Entry, FieldBackend, GeneralLinear, GroupBackend, MatrixBackend, Result};

/// How many random elements of a commutative algebra are tried, in search of one that splits the module
/// or generates the algebra. Each does one of the two about half the time or more, so all fail with a
/// probability of about 2⁻⁶⁰.
const ALGEBRA_DRAWS: usize = 60;

type Factor<M> = Polynomial<Entry<M>>;

/// Adds to `characters` one common eigenvalue of the generators from each Galois orbit. It returns
/// `true` only if it has shown that the generators commute and are semisimple, and nearly always does
/// so if they are.
///
/// It takes a random θ in the algebra that they generate. Either the primary components of θ split the
/// space, or θ generates a field, and the generators are tested for being scalars over that field.
pub(super) fn add_eigenvalues<'a, M: MatrixBackend>(
    matrices: &'a M,
    generators: Vec<M::Matrix>,
    characters: &mut Characters<'a>,
    context: &mut Context,
) -> Result<bool> {
    let (field, ring, mut waiting) =
        (matrices.field(), PolynomialRing::new(matrices.field()), vec![generators]);
    'spaces: while let Some(generators) = waiting.pop() {
        if generators.iter().all(|g| matrices.is_scalar(g)) {
            characters.add(
                field.clone(),
                generators.iter().map(|g| matrices.row(g, 0).swap_remove(0)).collect(),
            )?;
            continue;
        }
        let mut theta = generators[0].clone();
        for _ in 0..ALGEBRA_DRAWS {
            theta = next_in_algebra(matrices, &generators, &theta, context.random());
            let factors =
                ring.factor(&matrices.characteristic_polynomial(&theta, context)?, context)?;
            if factors[0] != factors[factors.len() - 1] {
                let Some(parts) = components(matrices, &generators, &theta, &factors, context)?
                else {
                    return Ok(false);
                };
                waiting.extend(parts);
                continue 'spaces;
            }
            if let Some(values) =
                as_polynomials(matrices, &generators, &theta, &factors[0], context)?
            {
                characters.add(ResidueField(Residues::new(ring, &factors[0])?), values)?;
                continue 'spaces;
            }
        }
        return Ok(false);
    }
    Ok(true)
}

/// The generators restricted to each primary component of a semisimple θ, if they preserve the
/// components. `factors` lists the irreducible factors of θ's characteristic polynomial, with equal
/// factors adjacent.
fn components<M: MatrixBackend>(
    matrices: &M,
    generators: &[M::Matrix],
    theta: &M::Matrix,
    factors: &[Factor<M>],
    context: &mut Context,
) -> Result<Option<Vec<Vec<M::Matrix>>>> {
    let (ring, d) = (PolynomialRing::new(matrices.field()), matrices.shape(theta).0);
    let minimal =
        factors.chunk_by(PartialEq::eq).fold(ring.one(), |all, same| ring.multiply(&all, &same[0]));
    let (mut bases, mut ranges) = (Vec::new(), Vec::<std::ops::Range<usize>>::new());
    for same in factors.chunk_by(PartialEq::eq) {
        let (cofactor, mut span) = (ring.divide(&minimal, &same[0]).0, Subspace::new(matrices, d));
        while span.dimension() < same.len() * same[0].degree() {
            let vector = matrices.field().random_elements(d, context.random());
            span.spin(
                &matrices.apply_polynomial(&vector, &cofactor, theta),
                std::slice::from_ref(theta),
                context,
            )?;
        }
        let start = ranges.last().map_or(0, |last| last.end);
        ranges.push(start..start + span.dimension());
        bases.push(span.basis());
    }
    let basis = matrices.pile(&bases);
    let Ok(inverse) = matrices.inverse(&basis) else { return Ok(None) };
    let mut parts = vec![Vec::new(); ranges.len()];
    for g in generators {
        context.checkpoint("splitting an abelian group", 0, None)?;
        let g = matrices.sandwich(&basis, g, &inverse);
        for (part, range) in parts.iter_mut().zip(&ranges) {
            let rows = Vec::from_iter(range.clone().map(|i| matrices.row(&g, i)));
            if !rows.iter().all(|row| {
                matrices.is_null(&row[..range.start]) && matrices.is_null(&row[range.end..])
            }) {
                return Ok(None);
            }
            part.push(
                matrices.stack(
                    &Vec::from_iter(rows.iter().map(|row| &row[range.clone()])),
                    range.len(),
                ),
            );
        }
    }
    Ok(Some(parts))
}

/// Each generator as a polynomial in θ, if it is one and `minimal` kills θ.
fn as_polynomials<M: MatrixBackend>(
    matrices: &M,
    generators: &[M::Matrix],
    theta: &M::Matrix,
    minimal: &Factor<M>,
    context: &Context,
) -> Result<Option<Vec<Factor<M>>>> {
    let (ring, d, e) =
        (PolynomialRing::new(matrices.field()), matrices.shape(theta).0, minimal.degree());
    // The basis v, vθ, vθ², …, for each v of a basis over the field of θ.
    let (mut span, mut rows, identity) =
        (Subspace::new(matrices, d), Vec::new(), matrices.identity(d));
    for unit in (0..d).map(|i| matrices.row(&identity, i)) {
        if !span.contains(&unit)? {
            if !matrices.is_null(&matrices.apply_polynomial(&unit, minimal, theta)) {
                return Ok(None);
            }
            for v in std::iter::successors(Some(unit), |v| Some(matrices.apply(v, theta))).take(e) {
                span.insert(&v)?;
                rows.push(v);
            }
        }
    }
    let firsts = matrices.stack(&Vec::from_iter(rows.iter().step_by(e)), d);
    let (inverse, mut values) = (matrices.inverse(&matrices.stack(&rows, d))?, Vec::new());
    for g in generators {
        context.checkpoint("splitting an abelian group", 0, None)?;
        let images = matrices.sandwich(&firsts, g, &inverse);
        let value = matrices.row(&images, 0)[..e].to_vec();
        let scalar = matrices.build(d / e, d, |i, row| row[i * e..][..e].clone_from_slice(&value));
        if images != scalar || matrices.product(g, theta) != matrices.product(theta, g) {
            return Ok(None);
        }
        values.push(ring.polynomial(value));
    }
    Ok(Some(values))
}

/// The exponent e for which some commuting unipotent matrices generate a group of order p^e, where p is
/// the characteristic.
pub(super) fn unipotent_length<M: MatrixBackend + 'static>(
    gl: &GeneralLinear<M>,
    generators: &[M::Matrix],
    context: &Context,
) -> Result<u32> {
    let (matrices, ambient, p) =
        (gl.matrices(), &Tracing(gl.clone()), gl.matrices().field().characteristic());
    if generators.is_empty() {
        return Ok(0);
    }
    let basis = triangular_basis(gl, generators, context)?;
    let (inverse, blocks) =
        (matrices.inverse(&basis)?, Vec::from_iter((0..gl.dimension()).map(|i| i..i + 1)));
    let (mut layers, leading) =
        (Layers::new(matrices), |g: &M::Matrix| leading_band(matrices, &blocks, g));
    let mut waiting = Vec::from_iter(
        generators.iter().map(|g| Traced::untraced(matrices.sandwich(&basis, g, &inverse))),
    );
    while let Some(mut g) = waiting.pop() {
        context.checkpoint("unipotent layers", layers.rank() as u64, None)?;
        if layers.reduce(ambient, &mut g, &leading).is_some() {
            layers.absorb(ambient, &g, &leading);
            waiting.push(Traced::untraced(long_power(gl, &g.value, &p)));
        }
    }
    Ok(layers.rank() as u32)
}

/// A basis in which a unipotent group is lower triangular. A vector v joins the basis once v(g − 1)
/// lies in the span so far for every generator g. Any image that does not is dealt with first.
fn triangular_basis<M: MatrixBackend>(
    gl: &GeneralLinear<M>,
    generators: &[M::Matrix],
    context: &Context,
) -> Result<M::Matrix> {
    let (matrices, d, identity) = (gl.matrices(), gl.dimension(), gl.identity());
    let nilpotent = Vec::from_iter(
        generators.iter().map(|g| matrices.minus_scalar(g, &matrices.field().one())),
    );
    let (mut span, mut rows) = (Subspace::new(matrices, d), Vec::new());
    // Each vector waits with the number of generators that it has been through.
    let mut waiting = Vec::from_iter((0..d).rev().map(|i| (matrices.row(&identity, i), 0)));
    while let Some((vector, done)) = waiting.pop() {
        context.checkpoint("triangulating", rows.len() as u64, Some(d as u64))?;
        if done == 0 && span.contains(&vector)? {
            continue;
        } else if let Some(n) = nilpotent.get(done) {
            let image = matrices.apply(&vector, n);
            waiting.extend([(vector, done + 1), (image, 0)]);
        } else if span.insert(&vector)? {
            rows.push(vector);
        }
    }
    Ok(matrices.stack(&rows, d))
}
