//! Groups over Z/n. For each prime of n, the image modulo p comes first. Below it, the matrices
//! 1 + pᵏM modulo pᵏ⁺¹ are a vector space over GF(p), for each k.

use groupsift::group::{Action, Effort, Method, Outcome, Split, Subject, Tools};
use groupsift::number_theory::factorise;
use groupsift::{Context, Error, GeneralLinear, Methods, Result};
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Pow, Zero};

use super::integers::{Int, within_bits};
use super::reduction::Reduction;
use super::{ExactMatrix, Gl};
use crate::matrix::AnyMatrices;

/// The most bits in the modulus n. It bounds trial division by 82,025 divisions of 64 words, or about
/// 5·10⁶ operations.
const MOST_MODULUS_BITS: u64 = 4096;
/// A modulus above 2^64 is divided by the primes below this. What is left must be a power of a number
/// below 2^64. A higher limit would accept more moduli, and take proportionally longer to refuse the
/// others.
const TRIAL_LIMIT: usize = 1 << 20;
const UNFACTORED: Error = Error::Precondition("the modulus cannot be split into primes below 2^64");

#[derive(Clone, Debug)]
pub(super) struct Modulus {
    pub n: BigInt,
    primes: Vec<(u64, u32)>,
}

impl Modulus {
    pub fn new(n: BigUint) -> Result<Self> {
        if n < 2u32.into() {
            return Err(Error::Precondition("a modulus must be at least 2"));
        }
        Error::check_limit("the number of bits of the modulus", n.bits(), MOST_MODULUS_BITS)?;
        let (mut rest, mut primes) = (n.clone(), Vec::new());
        for p in primal::Primes::all().take_while(|&p| p < TRIAL_LIMIT) {
            if rest.bits() <= 64 {
                break;
            }
            let divide = || (&rest % p).is_zero().then(|| rest /= p);
            let exponent = std::iter::from_fn(divide).count() as u32;
            primes.extend((exponent > 0).then_some((p as u64, exponent)));
        }
        let as_power = |k| {
            let root = u64::try_from(rest.nth_root(k)).ok()?;
            (BigUint::from(root).pow(k) == rest).then_some((root, k))
        };
        let (root, k) = (1..=MOST_MODULUS_BITS as u32 / TRIAL_LIMIT.ilog2())
            .find_map(as_power)
            .ok_or(UNFACTORED)?;
        primes.extend(factorise(root).into_iter().map(|(p, exponent)| (p, exponent * k)));
        Ok(Self { n: n.into(), primes })
    }

    /// One method for each prime. The vectors serve the questions that need a faithful action.
    pub fn methods(&self, gl: &Gl, tools: impl Tools) -> Result<Methods<Gl>> {
        let of_images = Methods::for_matrices(tools.clone());
        let congruences =
            self.primes.iter().try_fold(Methods::new(tools), |methods, &(prime, exponent)| {
                let reduction = Reduction::new(gl.ring(), gl.dimension(), prime)?;
                let (modulus, of_images) = (self.clone(), of_images.clone());
                Ok::<_, Error>(methods.with(Congruence { modulus, exponent, reduction, of_images }))
            });
        congruences.map(|methods: Methods<Gl>| methods.with_action(OnVectors(gl.clone())))
    }

    /// The order of the kernel of reduction modulo `prime`, in GL(d, Z/n), or in SL(d, Z/n) if
    /// `is_special`.
    fn kernel_order(&self, prime: u64, d: u32, is_special: bool) -> BigUint {
        let part = |&(p, exponent): &(u64, u32)| {
            let q = BigUint::from(p);
            let layers =
                Pow::pow(&q, u64::from(exponent - 1) * u64::from(d * d - u32::from(is_special)));
            let top = (0..d).filter(|_| p != prime).map(|i| Pow::pow(&q, d) - Pow::pow(&q, i));
            layers * top.product::<BigUint>() / if is_special && p != prime { p - 1 } else { 1 }
        };
        self.primes.iter().map(part).product()
    }
}

/// The method for one prime p of n. It splits off the image modulo p. If that image is trivial, it
/// splits off the layers up to the whole power of p in n.
struct Congruence {
    modulus: Modulus,
    exponent: u32,
    reduction: Reduction,
    of_images: Methods<GeneralLinear<AnyMatrices>>,
}

impl Method<Gl> for Congruence {
    fn name(&self) -> &'static str {
        "congruence"
    }

    // Only a program that uses these trees should compile them.
    #[inline]
    fn attempt(
        &self,
        subject: &Subject<Gl>,
        _: Effort,
        _: &mut Context,
    ) -> Result<Outcome<Split<Gl>>> {
        let (gl, prime, exponent) = (subject.backend(), self.reduction.prime, self.exponent);
        if subject.generators().iter().all(|g| self.reduction.is_trivial(g)) {
            let bits = self.modulus.n.bits();
            let leading =
                move |g: &ExactMatrix| within_bits!(bits, leading_layer(g, prime, exponent));
            return Ok(Outcome::Applies(Split::layers(&AnyMatrices::modulo(prime)?, leading)));
        }
        let is_special =
            |g| gl.ring().modular_inverse(g, &self.modulus.n).is_some_and(|it| it.1.is_one());
        let kernel = self.modulus.kernel_order(
            prime,
            gl.dimension() as u32,
            subject.generators().iter().all(is_special),
        );
        Ok(Outcome::Applies(
            Split::image(self.reduction.clone(), &self.of_images).with_kernel_within(kernel),
        ))
    }
}

struct OnVectors(Gl);

impl Action<Gl> for OnVectors {
    type Point = ExactMatrix;

    fn act(&self, row: &ExactMatrix, g: &ExactMatrix) -> ExactMatrix {
        self.0.ring().times(row, g)
    }

    fn points(&self) -> Vec<ExactMatrix> {
        let d = self.0.dimension();
        let unit = |i| (0..d).map(|j| BigInt::from(u8::from(i == j))).collect::<Vec<_>>();
        (0..d).map(|i| self.0.ring().reduced((1, d), unit(i), BigInt::one())).collect()
    }

    fn is_faithful(&self) -> bool {
        true
    }
}

/// For g = 1 + pᵏM with M nonzero modulo p and k below `exponent`, the pair of k and M modulo p.
fn leading_layer<T: Int>(g: &ExactMatrix, prime: u64, exponent: u32) -> Option<(usize, Vec<u64>)> {
    let (p, mut entries) = (T::narrow(&prime.into()), T::read(&g.numerators).into_owned());
    entries.iter_mut().step_by(g.rows + 1).for_each(|x| *x -= T::one());
    let (mut layer, mut power) = (exponent as usize, num_traits::pow(p.clone(), exponent as usize));
    for x in &entries {
        while !x.is_multiple_of(&power) {
            (layer, power) = (layer - 1, power / &p);
        }
    }
    let digit = |x: &T| (x.clone() / &power).mod_floor(&p).to_u64().expect("the prime is a word");
    (layer < exponent as usize).then(|| (layer, entries.iter().map(digit).collect()))
}
