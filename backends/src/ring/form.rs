//! A positive definite Hermitian form that a group preserves.

use groupsift::{Context, Result};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::elimination::eliminate;
use super::integers::{Int, within_bits};
use super::{ExactMatrix, ExactRing};

/// The precision with which the search starts, in bits after the binary point. Each failure doubles it.
/// Arithmetic stays in single words up to 62 bits, so this leaves a few for the entries of the group.
const FIRST_PRECISION: u64 = 56;
/// The operations that the search at one precision may take: about a second.
const MOST_WORK: f64 = 1e9;
/// Above this dimension over Q, only the standard form is tried, since each step of the search costs
/// the cube of the dimension. With small entries the first precision is tried whatever [`MOST_WORK`]
/// says, and at this limit it takes about 10¹⁰ operations.
const SEARCHED_DIMENSION: usize = 256;
/// The least number of elements that product replacement keeps. It is also the number of extra steps
/// that are taken for each element kept. A larger pool mixes better, but needs more steps before the
/// mean settles.
const POOL: usize = 8;
/// The search ends if entries pass a·h + b bits, for this (a, b), where those of the generators have h.
/// A higher limit would suit more finite groups in a skew basis, and waste longer on infinite ones.
/// Either way the later tests decide.
const GROWTH: (u64, u64) = (4, 32);
/// The error of the mean is taken to have this many more bits than its last changes. Too few or too
/// many give a wrong form, which the exact check rejects.
const ERROR_MARGIN_BITS: u64 = 6;
/// The search ends when the precision passes this many times the sum of the first precision and the
/// bits of the entries. That allows at least four doublings, each of which an infinite group may pay in
/// vain.
const PRECISION_GROWTH: u64 = 16;

/// The Gram matrix of a form over Q or a cyclotomic field, positive definite under each embedding in C.
pub(super) struct Form(ExactMatrix);

impl Form {
    /// `None` if none is found quickly.
    pub fn kept_by(
        ring: &ExactRing,
        d: usize,
        generators: &[ExactMatrix],
        context: &mut Context,
    ) -> Result<Option<Self>> {
        let is_kept = |form: &Self| generators.iter().all(|g| form.is_kept_by(ring, g));
        let standard = Self(ExactMatrix::identity(d, ring.degree()));
        if is_kept(&standard) {
            return Ok(Some(standard));
        }
        if d * ring.degree() > SEARCHED_DIMENSION {
            return Ok(None);
        }
        let height = generators.iter().map(ExactMatrix::bits).max().unwrap_or(0);
        let mut pool =
            Vec::from_iter(generators.iter().cycle().take(generators.len().max(POOL)).cloned());
        let mut precision = FIRST_PRECISION;
        loop {
            // The operations in one product of entries. Up to about 100 bits they fit in two machine
            // words. Longer ones are given an estimated 10 for allocation, and one for each pair of
            // 64-bit words.
            let words = if precision + height < 100 {
                1.0
            } else {
                10.0 + ((precision + height) * height) as f64 / 4096.0
            };
            let steps = 2 * precision as usize + POOL * pool.len();
            let work = 3.0 * (steps * d.pow(3) * ring.degree().pow(2)) as f64 * words;
            if work > MOST_WORK && (precision > FIRST_PRECISION || words > 1.0) {
                return Ok(None);
            }
            let scaled =
                BigInt::read(&standard.0.numerators).iter().map(|x| x << precision).collect();
            let mut mean = ring.reduced::<BigInt>((d, d), scaled, BigInt::one());
            let mut change = 0;
            for step in 0..steps {
                context.checkpoint("seeking an invariant form", step as u64, Some(steps as u64))?;
                let (i, offset) =
                    (context.random().index(pool.len()), context.random().index(pool.len() - 1));
                pool[i] = ring.times(&pool[i], &pool[(i + 1 + offset) % pool.len()]);
                // The entries of a finite group are bounded, so growing entries suggest an infinite
                // group.
                if pool[i].bits() > GROWTH.0 * height + GROWTH.1 {
                    return Ok(None);
                }
                let image = Self(mean.clone()).image(ring, &pool[i]);
                let bits = image.bits().max(mean.bits() + image.denominator.bits()) + 2;
                let moved;
                (mean, moved) = within_bits!(bits, midpoint(&mean, &image));
                change = if step + 2 * POOL < steps { 0 } else { change.max(moved) };
            }
            let exact = nearest_fractions(ring, &mean, change + ERROR_MARGIN_BITS).map(Self);
            if let Some(form) = exact.filter(|form| is_kept(form) && form.is_positive(ring)) {
                return Ok(Some(form));
            }
            precision *= 2;
            if precision > PRECISION_GROWTH * (FIRST_PRECISION + height) {
                return Ok(None);
            }
        }
    }

    pub fn is_kept_by(&self, ring: &ExactRing, g: &ExactMatrix) -> bool {
        self.image(ring, g) == self.0
    }

    fn image(&self, ring: &ExactRing, g: &ExactMatrix) -> ExactMatrix {
        ring.times(&ring.times(g, &self.0), &ring.adjoint(g))
    }

    /// Whether the form (u, v) ↦ Tr(uFv*) on the space over Q is symmetric, with positive pivots.
    fn is_positive(&self, ring: &ExactRing) -> bool {
        let (d, degree, traces) = (self.0.rows, ring.degree(), super::witness::power_sums(ring));
        let (n, multiples) = (d * degree, ring.multiples(&self.0));
        let coefficients = BigInt::read(&multiples.numerators);
        // The trace of z^s times the conjugate of z^t is that of z^|s − t|.
        let entry = |row: &[BigInt], column: usize| {
            (0..degree).map(|s| &row[s * d + column % d] * &traces[s.abs_diff(column / d)]).sum()
        };
        let mut rows: Vec<Vec<BigInt>> = coefficients
            .chunks(n)
            .map(|row| (0..n).map(|column| entry(row, column)).collect())
            .collect();
        ring.adjoint(&self.0) == self.0
            && (0..n).all(|column| {
                let (pivots, later) = rows[column..].split_first_mut().expect("it is in range");
                later.iter_mut().for_each(|row| eliminate(row, pivots, column));
                pivots[column].is_positive()
            })
    }
}

/// The midpoint of an integer matrix and another, rounded down, and the bits of their difference.
fn midpoint<T: Int>(whole: &ExactMatrix, other: &ExactMatrix) -> (ExactMatrix, u64) {
    let (denominator, two) = (T::narrow(&other.denominator), T::from(2));
    let (mut sums, mut largest) = (T::read(&whole.numerators).into_owned(), T::zero());
    for (sum, x) in sums.iter_mut().zip(&*T::read(&other.numerators)) {
        let rounded = if denominator.is_one() { x.clone() } else { x.clone() / &denominator };
        let difference = rounded - &*sum;
        largest = largest.max(difference.abs());
        *sum += difference / &two;
    }
    let numerators = T::store(sums);
    (
        ExactMatrix { numerators, denominator: BigInt::one(), ..*whole },
        Into::<BigInt>::into(largest).bits(),
    )
}

/// The integer matrix with the smallest entries that is proportional to `near`, allowing an error of
/// `error_bits` bits in each entry of `near`. Continued fractions find the denominators one at a time.
fn nearest_fractions(ring: &ExactRing, near: &ExactMatrix, error_bits: u64) -> Option<ExactMatrix> {
    let entries = BigInt::read(&near.numerators);
    let unit = entries.iter().map(BigInt::abs).max().filter(|it| !it.is_zero())?;
    let mut common = BigInt::one();
    for x in entries.iter() {
        let (mut remainders, mut denominators) =
            ([unit.clone(), (x * &common).mod_floor(&unit)], [BigInt::ZERO, BigInt::one()]);
        while remainders[1] > (&denominators[1] * &common) << error_bits {
            let (quotient, remainder) = remainders[0].div_rem(&remainders[1]);
            remainders = [remainders[1].clone(), remainder];
            denominators =
                [denominators[1].clone(), &denominators[0] + quotient * &denominators[1]];
        }
        common *= &denominators[1];
        if common.bits() + error_bits >= unit.bits() {
            return None;
        }
    }
    let rounded = entries.iter().map(|x| (x * &common * 2u32 + &unit).div_floor(&(&unit * 2u32)));
    Some(ring.reduced((near.rows, near.columns), rounded.collect(), BigInt::one()))
}
