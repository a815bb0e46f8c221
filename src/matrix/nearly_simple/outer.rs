//! What a nearly simple group has beyond its core K: outer automorphisms, and scalars.
//!
//! There are few cosets of K times the scalars, since they correspond to outer automorphisms. They are
//! enumerated with a test that says when two elements lie in the same coset, and by which scalar they
//! differ. The generators then become small monomial matrices.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::One;

use super::core::Core;
use super::orders::ScalarPower;
use crate::arithmetic::number_theory::factorise;
use crate::traits::run::Run;
use crate::{Entry, FieldBackend, GeneralLinear, GroupBackend, MatrixBackend, Result};

/// The most random elements that are drawn from a coset, before the test is given up as undecided. An
/// error bound of 2⁻⁴⁰ needs about 40 elements of order prime to r, so this allows for a share of them
/// as low as 1 in 500.
const MOST_DRAWS: usize = 20_000;

/// Which of some matrices is a scalar times an element of the core.
pub(crate) enum Coset<E> {
    /// Its place in the list, and the scalar.
    Known(usize, E),
    New,
    Undecided,
}

type Locate<'l, M> =
    dyn FnMut(&[<M as MatrixBackend>::Matrix], &mut Run) -> Result<Coset<Entry<M>>> + 'l;

/// How the generators permute the cosets of the core times the scalars, as monomial matrices: if
/// rg = λks, for representatives r and s and some k in the core, then g has the entry λ there.
///
/// `None` means that the number of cosets does not divide `outer_order`.
pub(crate) fn on_cosets<M: MatrixBackend>(
    gl: &GeneralLinear<M>,
    generators: &[M::Matrix],
    outer_order: u64,
    locate: &mut Locate<M>,
    run: &mut Run,
) -> Result<Option<Vec<M::Matrix>>> {
    let (mut cosets, mut inverses) = (vec![gl.identity()], vec![gl.identity()]);
    let (mut entries, mut done) = (vec![Vec::new(); generators.len()], 0);
    while done < cosets.len() {
        for (g, entries) in generators.iter().zip(&mut entries) {
            let next = gl.multiply(&cosets[done], g);
            let quotients = Vec::from_iter(inverses.iter().map(|it| gl.multiply(&next, it)));
            match locate(&quotients, run)? {
                Coset::Known(place, scalar) => entries.push((place, scalar)),
                Coset::New if (cosets.len() as u64) < outer_order => {
                    entries.push((cosets.len(), gl.matrices().field().one()));
                    inverses.push(gl.invert(&next));
                    cosets.push(next);
                }
                _ => return Ok(None),
            }
        }
        done += 1;
    }
    let monomial = |entries: &Vec<(usize, Entry<M>)>| {
        gl.matrices().build(done, done, |i, row| row[entries[i].0] = entries[i].1.clone())
    };
    Ok(outer_order.is_multiple_of(done as u64).then(|| entries.iter().map(monomial).collect()))
}

impl<M: MatrixBackend> Core<'_, M> {
    /// Finds the [`Coset`] from orders alone (Leedham-Green and O'Brien, *Recognising tensor-induced
    /// matrix groups*).
    ///
    /// The order of g modulo K and the scalars divides the projective order of every element of gK. So
    /// if some elements of gK have orders with no common factor, that proves g to be a scalar times an
    /// element of K, and their scalar powers give the scalar. Conversely, suppose that a prime divides
    /// the order of every element drawn from gK, while as many draws from K gave k orders prime to it.
    /// Then g is taken to lie outside. If the two cosets had the same orders, this would have
    /// probability 2^−k.
    pub fn locate(
        &mut self,
        quotients: &[M::Matrix],
        outer_order: u64,
        run: &mut Run,
    ) -> Result<Coset<Entry<M>>> {
        let (field, primes) = (self.gl.matrices().field(), factorise(outer_order));
        let wanted = (primes.len() as f64 / run.take_share()).log2().ceil() as usize;
        let start = |place| (place, ScalarPower { order: BigUint::ZERO, scalar: field.one() });
        let mut open: Vec<_> = (0..quotients.len()).map(start).collect();
        for count in 1..MOST_DRAWS {
            for (place, common) in &mut open {
                *common =
                    common_power(field, common, &self.draw_in_coset(&quotients[*place], run)?);
                if common.order.is_one() {
                    return Ok(Coset::Known(*place, common.scalar.clone()));
                }
            }
            for &(r, _) in &primes {
                if self.prime_to(r, count, run)? >= wanted {
                    open.retain(|(_, common)| !common.order.is_multiple_of(&r.into()));
                }
            }
            if open.is_empty() {
                return Ok(Coset::New);
            }
        }
        Ok(Coset::Undecided)
    }
}

/// Given λ^a and λ^b for an unknown scalar λ, returns λ^gcd(a, b).
fn common_power<F: FieldBackend>(
    field: &F,
    a: &ScalarPower<F::Element>,
    b: &ScalarPower<F::Element>,
) -> ScalarPower<F::Element> {
    let bezout = BigInt::from(a.order.clone()).extended_gcd(&b.order.clone().into());
    let units = BigInt::from(field.size() - 1u32);
    let power = |base, exponent: &BigInt| field.power(base, exponent.mod_floor(&units).magnitude());
    let scalar = field.multiply(&power(&a.scalar, &bezout.x), &power(&b.scalar, &bezout.y));
    ScalarPower { order: bezout.gcd.into_parts().1, scalar }
}
