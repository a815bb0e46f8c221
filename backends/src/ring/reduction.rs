//! Reduction modulo a prime.
//!
//! In characteristic 0 the prime is odd and unramified, and divides no denominator. The kernel then
//! has no torsion (Minkowski), so a finite group is isomorphic to its image.

use groupsift::group::Homomorphism;
use groupsift::number_theory::{factorise, is_prime, multiply_mod, power_mod};
use groupsift::{GeneralLinear, MatrixBackend, Result};

use super::integers::residue;
use super::{ExactMatrix, ExactRing, Kind};
use crate::matrix::{AnyMatrices, AnyMatrix};

/// Invertibility is tested modulo a prime above this. Such a prime divides about one determinant in a
/// million, and then the exact inverse decides.
const LARGE_PRIME: u64 = 1 << 20;

#[derive(Clone)]
pub(super) struct Reduction {
    ring: ExactRing,
    pub prime: u64,
    /// The image of z. A general number field needs none, since its matrices are written over Q.
    root: Option<u64>,
    target: GeneralLinear<AnyMatrices>,
}

impl Reduction {
    /// For a cyclotomic field, the prime must be 1 modulo the conductor.
    pub fn new(ring: &ExactRing, dimension: usize, prime: u64) -> Result<Self> {
        let root = match ring.0.kind {
            Kind::Cyclotomic(order) => Some(root_of_unity(order.into(), prime)),
            Kind::NumberField => None,
            Kind::Residues(_) => Some(0),
        };
        let dimension = root.map_or(dimension * ring.degree(), |_| dimension);
        let target = GeneralLinear::new(AnyMatrices::modulo(prime)?, dimension);
        Ok(Self { ring: ring.clone(), prime, root, target })
    }

    /// Reduction modulo the least prime above `floor` that divides no denominator of `matrices`.
    pub fn above(
        floor: u64,
        ring: &ExactRing,
        dimension: usize,
        matrices: &[ExactMatrix],
    ) -> Result<Self> {
        let step = ring.conductor().map_or(1, u64::from);
        let mut candidates =
            (floor.div_ceil(step)..).map(|k| k * step + 1).filter(|&p| is_prime(p));
        let prime = candidates.find(|&p| matrices.iter().all(|g| residue(&g.denominator, p) != 0));
        Self::new(ring, dimension, prime.expect("there are infinitely many such primes"))
    }

    /// The image of any matrix whose denominator is a unit modulo the prime. It may be singular.
    fn matrix(&self, g: &ExactMatrix) -> Option<AnyMatrix> {
        let (p, d) = (self.prime, self.target.dimension());
        let rational = self.root.is_none().then(|| self.ring.over_rationals(g));
        let g = rational.as_ref().unwrap_or(g);
        let denominator = Some(residue(&g.denominator, p)).filter(|&it| it != 0)?;
        let (scale, residues) = (power_mod(denominator, p - 2, p), g.numerators.residues(p));
        let (degree, root) = self.root.map_or((1, 0), |root| (self.ring.degree(), root));
        Some(self.target.matrices().build(d, d, |i, row| {
            let mut factor = scale;
            for coefficients in residues[i * degree * d..][..degree * d].chunks(d) {
                for (entry, &c) in row.iter_mut().zip(coefficients).filter(|(_, c)| **c != 0) {
                    let (term, room) = (multiply_mod(c, factor, p), p - *entry);
                    *entry = if term < room { *entry + term } else { term - room };
                }
                factor = multiply_mod(factor, root, p);
            }
        }))
    }

    /// Whether g lies in the kernel.
    pub fn is_trivial(&self, g: &ExactMatrix) -> bool {
        self.matrix(g)
            .is_some_and(|image| image == self.target.matrices().identity(self.target.dimension()))
    }
}

impl Homomorphism<super::Gl> for Reduction {
    type Target = GeneralLinear<AnyMatrices>;

    fn target(&self) -> Self::Target {
        self.target.clone()
    }

    fn image(&self, g: &ExactMatrix) -> Option<AnyMatrix> {
        let is_unit = |image: &AnyMatrix| {
            matches!(self.ring.0.kind, Kind::Residues(_))
                || self.target.matrices().inverse(image).is_ok()
        };
        self.matrix(g).filter(is_unit)
    }
}

/// Whether some image proves a matrix in characteristic 0 to be invertible.
pub(super) fn shows_invertible(ring: &ExactRing, g: &ExactMatrix) -> bool {
    !matches!(ring.0.kind, Kind::Residues(_))
        && Reduction::above(LARGE_PRIME, ring, g.rows, std::slice::from_ref(g))
            .is_ok_and(|reduction| reduction.image(g).is_some())
}

fn root_of_unity(order: u64, prime: u64) -> u64 {
    let divisors = factorise(order);
    let is_primitive = |x: &u64| divisors.iter().all(|(r, _)| power_mod(*x, order / r, prime) != 1);
    let mut candidates = (1..prime).map(|x| power_mod(x, (prime - 1) / order, prime));
    candidates.find(is_primitive).expect("the order divides that of the units")
}
