//! A lattice that a group preserves: the span over Z of all images of the standard lattice.
//!
//! Images under the generators are added until the span stops growing. The basis is kept triangular,
//! over a denominator that is fixed in advance, and a larger denominator is tried if that one proves
//! too small.

use groupsift::{Context, Result};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::integers::{Int, add_multiple, within_bits};
use super::{ExactMatrix, ExactRing};

/// The most passes over the generators. A lattice that is still growing after them is given up. A
/// finite group usually needs few, and giving up only leaves the decision to the later tests.
const MOST_PASSES: usize = 40;
/// The first denominator is the largest power of the generators' common denominator that surely has at
/// most this many bits, or else that denominator itself. A sum of 4,096 products of two entries then
/// has at most 56 bits, and fits in a word.
const WORD_BITS: u64 = 22;
/// How many times the denominator is squared before the search is given up. That takes 22 bits to 352.
/// More would suit finite groups in stranger bases, but each makes the numbers twice as long for an
/// infinite group.
const SQUARINGS: usize = 4;

/// A lattice between Zⁿ and Zⁿ/`scale`, in the space over Q.
pub(super) struct Lattice {
    /// A triangular basis, times `scale`. Its rows are vectors over the ring.
    basis: ExactMatrix,
    scale: BigInt,
}

impl Lattice {
    /// `None` if the denominators keep growing, as they do in some infinite groups.
    pub fn kept_by(
        ring: &ExactRing,
        d: usize,
        generators: &[ExactMatrix],
        context: &Context,
    ) -> Result<Option<Self>> {
        let common = generators.iter().fold(BigInt::one(), |all, g| all.lcm(&g.denominator));
        let mut scale = common.pow((WORD_BITS / common.bits()).max(1) as u32);
        'scales: for _ in 0..=SQUARINGS {
            let n = d * ring.degree();
            let diagonal =
                (0..n * n).map(|i| if i % (n + 1) == 0 { scale.clone() } else { BigInt::ZERO });
            let basis = ExactMatrix {
                rows: n,
                columns: d,
                numerators: Int::store(diagonal.collect()),
                denominator: BigInt::one(),
            };
            let mut lattice = Self { basis, scale: scale.clone() };
            scale *= &lattice.scale;
            let mut quiet = 0;
            for g in generators.iter().cycle().take(MOST_PASSES * generators.len()) {
                context.checkpoint("seeking an invariant lattice", 0, None)?;
                let Some(basis) = lattice.with_images(ring, g) else { continue 'scales };
                quiet = if basis == lattice.basis { quiet + 1 } else { 0 };
                lattice.basis = basis;
                if quiet == generators.len() {
                    break;
                }
            }
            return Ok((quiet == generators.len()).then_some(lattice));
        }
        Ok(None)
    }

    pub fn is_kept_by(&self, ring: &ExactRing, g: &ExactMatrix) -> bool {
        self.with_images(ring, g).is_some_and(|basis| basis == self.basis)
    }

    /// A basis of the span of the lattice and its image, unless that needs a larger scale. It is the
    /// same basis if nothing is new.
    fn with_images(&self, ring: &ExactRing, g: &ExactMatrix) -> Option<ExactMatrix> {
        if self.scale.is_one() {
            return g.denominator.is_one().then(|| self.basis.clone());
        }
        let images = Some(ring.times(&self.basis, g)).filter(|it| it.denominator.is_one())?;
        // An entry is reduced only when it becomes a pivot. Until then it gains one product for each
        // column.
        let bits =
            (2 * self.scale.bits() + 2 + u64::from(self.basis.rows.ilog2())).max(images.bits()) + 1;
        Some(within_bits!(bits, self.span_with(&images)))
    }

    fn span_with<T: Int>(&self, vectors: &ExactMatrix) -> ExactMatrix {
        let (n, scale) = (self.basis.rows, T::narrow(&self.scale));
        let mut basis = T::read(&self.basis.numerators).into_owned();
        for vector in T::read(&vectors.numerators).into_owned().chunks_mut(n) {
            for column in 0..n {
                if vector[column].is_zero() {
                    continue;
                }
                let (vector, row) = (&mut vector[column..], &mut basis[column * n..][column..n]);
                vector[0] = vector[0].mod_floor(&scale);
                loop {
                    let quotient = vector[0].clone() / &row[0];
                    if !quotient.is_zero() {
                        add_multiple(vector, &-quotient, row);
                    }
                    if vector[0].is_zero() {
                        break;
                    }
                    // The later rows span `scale` times each later unit vector.
                    vector[1..].iter_mut().for_each(|x| *x = x.mod_floor(&scale));
                    vector.swap_with_slice(row);
                }
            }
        }
        ExactMatrix { numerators: T::store(basis), denominator: BigInt::one(), ..self.basis }
    }
}
