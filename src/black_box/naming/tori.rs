//! The semisimple part of a uniform element of a group of Lie type, without the group.
//!
//! It is distributed, up to conjugacy, as a uniform element of the torus T_w for a uniform w in the
//! Weyl group (Lehrer, *Rational tori, semisimple orbits and the topology of hyperplane complements*).
//! An element of a torus is a vector of fractions, and its order modulo the centre is the common
//! denominator of the values that the roots take on it.

use std::cell::OnceCell;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::One;

use super::lie::Lie;
use crate::RandomSource;
use crate::black_box::simple_groups::LieFamily::*;
use crate::black_box::simple_groups::{RootSystem, Weight};

/// Random numbers below this bound stand in for uniform residues modulo the order of a torus. The two
/// differ only at larger primes, and such a prime seldom divides either. The chance of each residue is
/// off by less than 2⁻²⁸, and 35 bits of a word are left for sums over the roots.
const RESIDUES: u64 = 1 << 28;

pub(super) struct Tori {
    pub group: Lie,
    weyl: OnceCell<Option<Weyl>>,
}

struct Weyl {
    system: RootSystem,
    transversals: Vec<Vec<Vec<usize>>>,
}

/// The lengths of the cycles of a uniform permutation.
pub(super) fn cycle_lengths(mut points: u64, random: &mut dyn RandomSource) -> Vec<u64> {
    let mut lengths = Vec::new();
    while points > 0 {
        let length = 1 + random.below(points);
        lengths.push(length);
        points -= length;
    }
    lengths
}

impl Tori {
    pub fn new(group: Lie) -> Self {
        Self { group, weyl: OnceCell::new() }
    }

    /// The order of the semisimple part of a uniform element.
    pub fn simulate(&self, random: &mut dyn RandomSource) -> BigUint {
        let weyl = self.weyl.get_or_init(|| {
            let system = RootSystem::of(self.group.family)?;
            Some(Weyl { transversals: system.transversals(), system })
        });
        let (numerators, denominator) = match weyl {
            Some(weyl) => self.exceptional(weyl, random),
            None => self.classical(random),
        };
        let common = numerators.iter().fold(denominator.clone(), |all, n| (n % &all).gcd(&all));
        (denominator / common).into_parts().1
    }

    /// Each cycle of w has a fraction over q^k ∓ 1. The groups of types B and C are dual, so their
    /// tori are isomorphic.
    fn classical(&self, random: &mut dyn RandomSource) -> (Vec<BigInt>, BigInt) {
        let (family, q) = (self.group.family, self.group.signed_q());
        let is_linear = matches!(family, Linear(_) | Unitary(_));
        let is_even_orthogonal = matches!(family, OrthogonalPlus(_) | OrthogonalMinus(_));
        let lengths = cycle_lengths(family.rank() as u64 + u64::from(is_linear), random);
        let mut are_negative = Vec::from_iter(lengths.iter().map(|_| !is_linear && random.coin()));
        if is_even_orthogonal {
            let is_minus = matches!(family, OrthogonalMinus(_));
            are_negative[0] = are_negative[1..].iter().fold(is_minus, |sign, other| sign ^ other);
        }
        let size = |(&k, &is_negative)| q.pow(k as u32) + if is_negative { 1 } else { -1 };
        let sizes: Vec<BigInt> = lengths.iter().zip(&are_negative).map(size).collect();
        let mut parts = Vec::from_iter(sizes.iter().map(|_| BigInt::from(random.below(RESIDUES))));

        // The sum of the numerators is the determinant, or the spinor norm.
        let step = if is_linear { &q - 1u32 } else { 2.into() };
        if is_linear || (is_even_orthogonal && q.is_odd()) {
            parts[0] = &parts[0] * &step - parts[1..].iter().sum::<BigInt>();
        }
        let denominator: BigInt = sizes.iter().product();
        let x = Vec::from_iter(parts.iter().zip(&sizes).map(|(a, size)| &denominator / size * a));
        let differences = x[1..].iter().map(|other| other - &x[0]);
        (differences.chain([&x[0] * step]).collect(), denominator)
    }

    /// The Frobenius map of T_w acts on weights as F, and some power F^h is a scalar. The torus is
    /// the root lattice times 1/(F − 1) = (1 + F + … + F^(h−1))/(F^h − 1).
    fn exceptional(&self, weyl: &Weyl, random: &mut dyn RandomSource) -> (Vec<BigInt>, BigInt) {
        let (Weyl { system, transversals }, Lie { family, p, exponent, q }) = (weyl, &self.group);
        let words = transversals.iter().map(|words| &words[random.index(words.len())]);
        let word: Vec<usize> = words.flatten().copied().collect();
        // F is `scale` times this map, which may exchange long roots with short ones.
        let (scale, stretch) = match family {
            Suzuki | TwistedF4 => (p.pow(exponent / 2), 2),
            Ree => (p.pow(exponent / 2), 3),
            _ => (q.clone(), 1),
        };
        let image_of = |node: usize| {
            let mut image = system.fundamental(system.symmetry[node]);
            image[system.symmetry[node]] = if system.is_short[node] { 1 } else { stretch };
            word.iter().for_each(|&node| system.reflect(&mut image, node));
            image
        };
        let rows: Vec<Weight> = (0..system.rank()).map(image_of).collect();
        let combine = |coefficients: &[i64], rows: &[Weight]| -> Weight {
            let entry = |j: usize| coefficients.iter().zip(rows).map(|(c, row)| c * row[j]).sum();
            (0..rows.len()).map(entry).collect()
        };
        let residues = Vec::from_iter(rows.iter().map(|_| random.below(RESIDUES) as i64));
        // This weight is regular and fixed by no symmetry of the diagram, so a power of F that
        // preserves its direction is a scalar.
        let mut regular: Weight = (1..=rows.len() as i64).collect();
        let mut y = combine(&residues, &system.simple);
        let (mut sum, mut power) = (vec![BigInt::ZERO; rows.len()], BigInt::one());
        let scale = BigInt::from(scale);
        loop {
            sum.iter_mut().zip(&y).for_each(|(total, entry)| *total += &power * entry);
            (y, regular, power) = (combine(&y, &rows), combine(&regular, &rows), power * &scale);
            if regular[0] > 0 && regular.iter().zip(1..).all(|(&x, i)| x == regular[0] * i) {
                return (sum, power * regular[0] - 1u32);
            }
        }
    }
}

#[cfg(test)]
#[test]
fn simulated_orders_are_allowed_and_divide_the_order_of_the_group() {
    use crate::black_box::simple_groups::LieFamily;
    let random = &mut crate::arithmetic::linear::Weyl::default();
    for (p, exponent) in [(2u64, 1), (3, 1), (2, 2), (5, 1), (2, 3), (3, 3), (13, 1)] {
        for family in LieFamily::up_to(10).filter(|family| family.is_named(p, exponent)) {
            let tori = Tori::new(Lie::new(family, &p.into(), exponent));
            let size = tori.group.name().order();
            for order in (0..100).map(|_| tori.simulate(random)) {
                let fits = tori.group.allows(&order) && size.is_multiple_of(&order);
                assert!(fits, "{order} in {}", tori.group.name());
            }
        }
    }
}
