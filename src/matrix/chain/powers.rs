//! Powers of a matrix that have small order, with no large integer factored.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use crate::arithmetic::linear::Blocks;
use crate::arithmetic::number_theory::primes_up_to;
use crate::arithmetic::polynomial::{Polynomial, PolynomialRing, Residues};
use crate::black_box::long_power;
use crate::{Context, FieldBackend, GeneralLinear, GroupBackend, MatrixBackend, Result};

/// A power of prime order is sought for each prime up to this, or up to the dimension if that is
/// larger. The larger primes are treated together, so that no large integer is factored. A higher bound
/// offers more kinds of element, but large primes seldom give the large eigenspaces that the searches
/// want.
const SEPARATE_PRIMES: u64 = 50;
/// Up to this many bits plus 4√d, an exponent is applied by repeated squaring, at one or two products
/// for each bit. The other way takes 2√d products, and the rest is an allowance for its arithmetic with
/// polynomials.
const SHORT_EXPONENT_BITS: u64 = 32;

/// A multiple of the order of the semisimple part of a matrix with this characteristic polynomial.
pub(crate) fn semisimple_exponent<F: FieldBackend>(
    field: &F,
    c: &Polynomial<F::Element>,
    context: &mut Context,
) -> Result<BigUint> {
    let (mut degrees, q) = (PolynomialRing::new(field).factor_degrees(c, context)?, field.size());
    degrees.dedup();
    Ok(degrees.iter().fold(BigUint::one(), |all, &e| all.lcm(&(q.pow(e as u32) - 1u32))))
}

/// g to a power n of any size. For a long exponent, xⁿ is first reduced modulo the characteristic
/// polynomial of g. Evaluating the remainder at g takes 2√d products (Paterson and Stockmeyer).
pub(crate) fn matrix_power<M: MatrixBackend>(
    gl: &GeneralLinear<M>,
    g: &M::Matrix,
    exponent: &BigUint,
    context: &mut Context,
) -> Result<M::Matrix> {
    let (matrices, ring, stride) =
        (gl.matrices(), PolynomialRing::new(gl.matrices().field()), gl.dimension().isqrt() + 1);
    if exponent.bits() < SHORT_EXPONENT_BITS + 4 * stride as u64 {
        return Ok(long_power(gl, g, exponent));
    }
    let residues = Residues::new(ring, &matrices.characteristic_polynomial(g, context)?)?;
    let remainder = residues.power(&residues.reduce(ring.variable()), exponent);
    let mut powers = vec![gl.identity()];
    (0..stride).for_each(|i| powers.push(gl.multiply(&powers[i], g)));
    let part = |coefficients: &[_]| {
        matrices.combination(&Vec::from_iter(coefficients.iter().cloned().zip(&powers)))
    };
    let one = matrices.field().one();
    let horner = |high: M::Matrix, low: M::Matrix| {
        matrices.combination(&[
            (one.clone(), &gl.multiply(&high, &powers[stride])),
            (one.clone(), &low),
        ])
    };
    Ok(remainder
        .coefficients()
        .chunks(stride)
        .rev()
        .map(part)
        .reduce(horner)
        .expect("g is invertible"))
}

/// A random power of g that is not scalar, unless g is. Modulo scalars its order is a small prime or
/// the characteristic, or else has only large primes.
pub(crate) fn prime_order_power<M: MatrixBackend>(
    gl: &GeneralLinear<M>,
    g: &M::Matrix,
    context: &mut Context,
) -> Result<M::Matrix> {
    let (matrices, d) = (gl.matrices(), gl.dimension());
    let (field, c) = (matrices.field(), matrices.characteristic_polynomial(g, context)?);
    let (p, mut rest) = (field.characteristic(), semisimple_exponent(field, &c, context)?);
    let mut unipotent = p.clone();
    while unipotent < d.into() {
        unipotent *= &p;
    }
    // Coprime parts of a multiple of the order of g, each with the prime of which it is a power. The
    // last part holds all the large primes, and is paired with itself.
    let mut parts = vec![(unipotent, p)];
    for prime in primes_up_to(SEPARATE_PRIMES.max(d as u64)).into_iter().map(BigUint::from) {
        let mut part = BigUint::one();
        while rest.is_multiple_of(&prime) {
            (part, rest) = (part * &prime, rest / &prime);
        }
        parts.push((part, prime));
    }
    parts.push((rest.clone(), rest));
    parts.retain(|(part, _)| !part.is_one());
    let shuffle = context.random().permutation(parts.len());
    let shuffled: Vec<_> = shuffle.iter().map(|&i| &parts[i as usize]).collect();
    let (mut left, mut g) = (&shuffled[..], g.clone());
    while left.len() > 1 {
        context.checkpoint("powering", 0, None)?;
        let (kept, dropped) = left.split_at(left.len() / 2);
        let power = matrix_power(gl, &g, &dropped.iter().map(|(part, _)| part).product(), context)?;
        (left, g) = if matrices.is_scalar(&power) { (dropped, g) } else { (kept, power) };
    }
    while let power = matrix_power(gl, &g, &left[0].1, context)?
        && !matrices.is_scalar(&power)
    {
        g = power;
    }
    Ok(g)
}
