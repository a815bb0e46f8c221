//! Elements of infinite order, found by their traces.
//!
//! Write a matrix over Q, in dimension n. If its order is finite, its trace is a sum of n roots of
//! unity. So the trace is an integer from −n to n, and is n only for the identity.

use std::fmt;

use groupsift::{Context, GroupBackend, Result, Word};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::{ExactMatrix, ExactRing, Gl};

/// In dimension d, this many powers and 2d more are tested. That passes the Coxeter number of any Weyl
/// group of rank d, which is at most 2d, or 30 for E8.
const POWERS: usize = 30;

/// An element of infinite order, which proves a group to be infinite.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct InfiniteOrder {
    /// The element, in the generators.
    pub word: Word,
    /// Why its order is infinite.
    pub reason: Reason,
}

/// Why an element has infinite order. A trace is that of its matrix written over Q.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// Its trace is no integer.
    FractionalTrace,
    /// Its trace is larger in size than that of the identity.
    LargeTrace,
    /// It has the trace of the identity, and is not the identity.
    TraceOfIdentity,
    /// It is not the identity, but reduces to the identity modulo a prime ideal above this odd,
    /// unramified prime.
    TrivialModulo(u64),
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::FractionalTrace => f.write_str("its trace is no algebraic integer"),
            Self::LargeTrace => f.write_str(
                "its trace, or a conjugate of that, is larger in size than the dimension",
            ),
            Self::TraceOfIdentity => {
                f.write_str("it is not the identity, but has the same trace over Q")
            }
            Self::TrivialModulo(p) => {
                write!(f, "it is not the identity, but is so modulo a prime above {p}")
            }
        }
    }
}

/// A random walk by single generators, so that the entries grow slowly and the word stays plain.
pub(super) struct Walk<'a> {
    gl: &'a Gl,
    generators: &'a [ExactMatrix],
    /// The traces of 1, z, z², … over Q.
    traces: Vec<BigInt>,
}

impl<'a> Walk<'a> {
    pub fn new(gl: &'a Gl, generators: &'a [ExactMatrix]) -> Self {
        Self { gl, generators, traces: power_sums(gl.ring()) }
    }

    /// Tests the generators, and then a walk of so many steps. For each of the first `powered` elements
    /// it also tests some powers, since those include translations in a crystallographic group.
    pub fn search(
        &self,
        steps: usize,
        powered: usize,
        context: &mut Context,
    ) -> Result<Option<InfiniteOrder>> {
        let (count, one) = (self.generators.len(), self.gl.identity());
        for (i, g) in self.generators.iter().enumerate() {
            if let Some(reason) = self.reason(g) {
                return self.witness(&[i], 1, reason);
            }
        }
        let (mut g, mut letters) = (one.clone(), Vec::new());
        for step in 0..if count > 0 { steps } else { 0 } {
            context.checkpoint("seeking an element of infinite order", step as u64, None)?;
            // Each generator comes once at the start, which gives a Coxeter element.
            letters.push(if step < count { step } else { context.random().index(count) });
            self.gl.multiply_assign(&mut g, &self.generators[letters[step]]);
            let (mut power, most) =
                (g.clone(), if step < powered { POWERS + 2 * g.rows } else { 1 });
            for exponent in 1..=most {
                if let Some(reason) = self.reason(&power) {
                    return self.witness(&letters, exponent, reason);
                } else if power == one || exponent == most {
                    break;
                }
                context.checkpoint("seeking an element of infinite order", step as u64, None)?;
                self.gl.multiply_assign(&mut power, &g);
            }
        }
        Ok(None)
    }

    fn reason(&self, g: &ExactMatrix) -> Option<Reason> {
        let (d, degree) = (g.rows, self.traces.len());
        let diagonal =
            |power| (0..d).map(|i| g.numerators.get((i * degree + power) * d + i)).sum::<BigInt>();
        let sum: BigInt =
            self.traces.iter().enumerate().map(|(power, t)| diagonal(power) * t).sum();
        let ((trace, remainder), n) = (sum.div_rem(&g.denominator), BigInt::from(d * degree));
        match () {
            _ if !remainder.is_zero() => Some(Reason::FractionalTrace),
            _ if trace.abs() > n => Some(Reason::LargeTrace),
            _ => (trace == n && *g != self.gl.identity()).then_some(Reason::TraceOfIdentity),
        }
    }

    fn witness(
        &self,
        letters: &[usize],
        exponent: usize,
        reason: Reason,
    ) -> Result<Option<InfiniteOrder>> {
        let mut word = Word::new(self.generators.len());
        let line = word.push(letters.iter().map(|&letter| (letter, 1)).collect())?;
        if exponent > 1 {
            word.push(vec![(line, exponent as i64)])?;
        }
        Ok(Some(InfiniteOrder { word, reason }))
    }
}

/// The sums of the powers of the roots of the ring's polynomial, by Newton's identities.
pub(super) fn power_sums(ring: &ExactRing) -> Vec<BigInt> {
    let (degree, f) = (ring.degree(), &ring.0.polynomial);
    let mut sums = vec![BigInt::from(degree)];
    for k in 1..degree {
        let earlier: BigInt = (1..k).map(|i| &f[degree - i] * &sums[k - i]).sum();
        sums.push(-(earlier + &f[degree - k] * k));
    }
    sums
}
