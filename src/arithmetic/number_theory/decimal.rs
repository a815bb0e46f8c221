//! The digits of very large orders.
//!
//! The order of S_n has tens of millions of digits at degree 10^7. Multiplying it out in a decimal
//! base, by number-theoretic transforms, takes nearly linear time and needs no conversion.

use std::fmt::Write;

use super::Order;

/// A limb holds five digits. A sum of up to 2^30 products of limbs then stays below the prime.
const BASE: u64 = 100_000;
/// 2^64 − 2^32 + 1, which has roots of unity of order 2^32.
const PRIME: u64 = 0xFFFF_FFFF_0000_0001;
/// A generator of the units modulo [`PRIME`].
const PRIMITIVE_ROOT: u64 = 7;
/// Below this many limbs in the shorter factor, long multiplication is used. For two such factors it
/// takes 9,216 plain products, where three transforms of length 256 take 3,072 modular ones, each of
/// which costs several.
const LEAST_TRANSFORMED: usize = 96;

pub(super) fn digits(order: &Order) -> String {
    let limbs = order.evaluate(|word| carry(vec![word]), |a, b| multiply(a, b));
    let mut text = String::with_capacity(5 * limbs.len());
    for (i, limb) in limbs.iter().rev().enumerate() {
        _ = write!(text, "{limb:0width$}", width = if i == 0 { 1 } else { 5 });
    }
    text
}

fn multiply(a: &[u32], b: &[u32]) -> Vec<u32> {
    if a.len().min(b.len()) >= LEAST_TRANSFORMED {
        return carry(convolve(a, b));
    }
    let mut sums = vec![0; a.len() + b.len()];
    for (i, &x) in a.iter().enumerate() {
        sums[i..].iter_mut().zip(b).for_each(|(sum, &y)| *sum += u64::from(x) * u64::from(y));
    }
    carry(sums)
}

fn carry(sums: Vec<u64>) -> Vec<u32> {
    let (mut limbs, mut rest) = (Vec::with_capacity(sums.len() + 1), 0);
    let mut sums = sums.into_iter();
    while let Some(sum) = sums.next().or((rest > 0).then_some(0)) {
        limbs.push(((sum + rest) % BASE) as u32);
        rest = (sum + rest) / BASE;
    }
    while limbs.pop_if(|&mut limb| limb == 0).is_some() {}
    limbs
}

fn convolve(a: &[u32], b: &[u32]) -> Vec<u64> {
    let len = (a.len() + b.len()).next_power_of_two();
    let root = power(PRIMITIVE_ROOT, (PRIME - 1) / len as u64);
    let roots = bit_reversed_powers(root, len / 2);
    let transformed = |limbs: &[u32]| {
        let mut values: Vec<u64> = limbs.iter().map(|&limb| u64::from(limb)).collect();
        values.resize(len, 0);
        forward(&mut values, 0, &roots);
        values
    };
    let mut values = transformed(a);
    let others = if std::ptr::eq(a, b) { values.clone() } else { transformed(b) };
    let scale = power(len as u64, PRIME - 2);
    values.iter_mut().zip(others).for_each(|(x, y)| *x = times(times(*x, y), scale));
    backward(&mut values, 0, &bit_reversed_powers(power(root, PRIME - 2), len / 2));
    values
}

/// Entry i is `root` to the power i with its bits reversed, so each node of a transform has one.
fn bit_reversed_powers(root: u64, count: usize) -> Vec<u64> {
    let mut powers = vec![1];
    while powers.len() < count {
        let factor = power(root, (count / powers.len() / 2) as u64);
        for i in 0..powers.len() {
            powers.push(times(powers[i], factor));
        }
    }
    powers
}

fn forward(values: &mut [u64], node: usize, roots: &[u64]) {
    let (low, high) = values.split_at_mut(values.len() / 2);
    for (x, y) in low.iter_mut().zip(&mut *high) {
        let turned = times(*y, roots[node]);
        (*x, *y) = (minus(*x, PRIME - turned), minus(*x, turned));
    }
    if low.len() > 1 {
        forward(low, 2 * node, roots);
        forward(high, 2 * node + 1, roots);
    }
}

fn backward(values: &mut [u64], node: usize, roots: &[u64]) {
    let (low, high) = values.split_at_mut(values.len() / 2);
    if low.len() > 1 {
        backward(low, 2 * node, roots);
        backward(high, 2 * node + 1, roots);
    }
    for (x, y) in low.iter_mut().zip(high) {
        (*x, *y) = (minus(*x, PRIME - *y), times(minus(*x, *y), roots[node]));
    }
}

/// a − b for a below the prime and b at most the prime.
fn minus(a: u64, b: u64) -> u64 {
    super::montgomery::subtract_mod(a, b, PRIME)
}

/// Modulo the prime, 2^64 is 2^32 − 1 and 2^96 is −1.
fn times(a: u64, b: u64) -> u64 {
    let product = u128::from(a) * u128::from(b);
    let (low, middle, high) = (product as u64, (product >> 64) as u32, (product >> 96) as u64);
    let low = low.min(low.wrapping_sub(PRIME));
    minus(minus(low, high), PRIME - u64::from(middle) * 0xFFFF_FFFF)
}

fn power(base: u64, exponent: u64) -> u64 {
    super::power_mod(base, exponent, PRIME)
}

#[cfg(test)]
mod tests {
    use num_bigint::BigUint;

    use super::*;

    #[test]
    fn factorials_match_repeated_multiplication() {
        let mut expected = BigUint::from(1u8);
        for n in 0..=6000 {
            expected *= n.max(1);
            if n < 40 || n % 1000 == 0 {
                assert_eq!(Order::factorial(n).to_string(), expected.to_string(), "{n}!");
                assert_eq!(Order::factorial(n).to_biguint(), expected, "{n}!");
            }
        }
    }

    #[test]
    fn the_largest_limbs_do_not_overflow() {
        let nines = vec![BASE as u32 - 1; 500];
        let mut expected = [vec![1], vec![0; 499], nines.clone()].concat();
        expected[500] -= 1;
        assert_eq!(multiply(&nines, &nines), expected);
    }
}
