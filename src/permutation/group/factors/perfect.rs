//! Proving that a large group is perfect without building its derived subgroup.
//!
//! A homomorphism onto C_r is a linear form, modulo r, in the numbers of times that a word uses each
//! generator. It vanishes on every element of order prime to r. So if the count vectors of such
//! elements span the whole space, there is no such homomorphism. Only the primes r that divide the
//! order of some generator need to be tried.

use crate::arithmetic::number_theory::Order;
use crate::arithmetic::prime_span::PrimeSpan;
use crate::black_box::{Mixer, Program};
use crate::permutation::action::elements::order_of;
use crate::traits::run::Run;
use crate::{FromImages, PermutationGroup, Result};

/// The least degree at which this test is tried. Below it, the derived subgroup is cheap to build.
const LEAST_DEGREE: usize = 1 << 12;
/// The most generators for which it is tried, since their number is the dimension of the space to be
/// spanned. Each one adds to the draws, and a failed test is paid for on top of the derived subgroup.
const MOST_GENERATORS: usize = 16;
/// The random elements that are allowed for each dimension to be spanned. Only those of order prime to
/// p count for a prime p, and a group that is not perfect pays for them all.
const DRAWS_PER_GENERATOR: u64 = 8;

/// `true` proves the group perfect; `false` shows nothing.
pub(super) fn is_plainly_perfect<P: FromImages>(
    group: &PermutationGroup<P>,
    run: &mut Run,
) -> Result<bool> {
    let (backend, generators) = (group.backend(), group.generators());
    let count = generators.len();
    if backend.degree() < LEAST_DEGREE || count > MOST_GENERATORS {
        return Ok(false);
    }
    let types: Vec<_> = generators.iter().map(|g| backend.cycle_type(g)).collect();
    if types.iter().any(|cycle_type| !cycle_type.is_even()) {
        return Ok(false);
    }
    let orders: Vec<Order> = types.iter().map(order_of).collect();
    let all_primes: Order = orders.iter().cloned().product();
    let mut open: Vec<_> =
        all_primes.primes().iter().map(|&(prime, _)| PrimeSpan::new(prime)).collect();
    let mut mixer = Mixer::for_permutations(backend, generators).recording(count);
    // In a group with a long base, few elements have an order prime to any small number.
    let draws = DRAWS_PER_GENERATOR * count as u64 + group.order().log2() as u64 / 2;
    for drawn in 0..count as u64 + draws {
        run.checkpoint("testing perfectness", drawn, Some(draws))?;
        let (order, line) = match orders.get(drawn as usize) {
            Some(order) => (order.clone(), drawn as usize),
            None => (
                order_of(&backend.cycle_type(mixer.next(backend, run.random()))),
                mixer.last_line(),
            ),
        };
        for span in open.iter_mut().filter(|span| order.exponent_of(span.prime()) == 0) {
            span.add(&generator_counts(mixer.program(), count, line, span.prime()));
        }
        open.retain(|span| span.dimension() < count);
        if open.is_empty() {
            return Ok(true);
        }
    }
    Ok(false)
}

/// How often a line uses each generator, modulo `prime`.
fn generator_counts(program: &Program, count: usize, line: usize, prime: u64) -> Vec<u32> {
    let mut uses = vec![0; count.max(line + 1)];
    uses[line] = 1;
    for later in (count..=line).rev() {
        for factor in program.products()[later - count] {
            uses[factor] = (uses[factor] + uses[later]) % prime;
        }
    }
    uses[..count].iter().map(|&times| times as u32).collect()
}
