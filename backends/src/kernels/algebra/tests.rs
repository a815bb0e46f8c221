//! Each kernel on every instruction set, against its definition, up to and past its overflow bound.

use groupsift::polynomial::PolynomialRing;
use groupsift::{Context, FieldBackend, Prime, RandomSource};

use super::*;
use crate::field::{NibbleField, PrimeField, conway_polynomial};
use crate::random::Seeded;

fn machines() -> impl Iterator<Item = Machine> {
    InstructionSet::supported().map(Machine)
}

/// Pairs (rows, columns): every way to end a tile, and then sums around each bound.
fn shapes(bounds: &[usize]) -> Vec<(usize, usize)> {
    let widths = (1..20).chain([31, 32, 33, 63, 64, 65, 100, 128, 129, 192, 255, 256, 257, 330]);
    let long = bounds.iter().flat_map(|&n| [(n - 1, 3), (n, 9), (n + 1, 2), (2 * n + 3, 5)]);
    widths.map(|width| (1 + width % 7, width)).chain([(70, 140)]).chain(long).collect()
}

/// Checks `combine` on constant rows of each pair of extreme values, and on random ones.
fn check<E: Copy + PartialEq + std::fmt::Debug>(
    (size, extremes, bounds): (u64, &[u64], &[usize]),
    element: impl Fn(u64) -> E,
    add_product: impl Fn(E, E, E) -> E,
    combine: impl Fn(&mut [E], &[E], &[E], usize),
) {
    let mut random = Seeded::new(size);
    let pairs = extremes.iter().flat_map(|&c| extremes.iter().map(move |&x| [Some(c), Some(x)]));
    for [c, x] in pairs.chain([[None; 2]]) {
        for (count, width) in shapes(bounds) {
            let stride = [0, 1, width + 3][random.index(3)];
            let mut fill = |len, fixed: Option<u64>| -> Vec<E> {
                (0..len).map(|_| element(fixed.unwrap_or_else(|| random.below(size)))).collect()
            };
            let (coefficients, rows) = (fill(count, c), fill((count - 1) * stride + width, x));
            // One more entry shows a store that goes too far.
            let mut sum = fill(width + 1, x.map(|_| size - 1));
            let mut expected = sum.clone();
            for (j, total) in expected[..width].iter_mut().enumerate() {
                let terms = coefficients.iter().enumerate();
                *total = terms.fold(*total, |t, (i, &c)| add_product(t, c, rows[i * stride + j]));
            }
            combine(&mut sum[..width], &coefficients, &rows, stride);
            assert_eq!(sum, expected, "GF({size}), {count} × {width}, {c:?} · {x:?}");
        }
    }
}

fn check_prime<E: Copy + PartialEq + std::fmt::Debug + Into<u64> + TryFrom<u64>>(
    p: u64,
    bounds: &[usize],
    combine: impl Fn(&mut [E], &[E], &[E], usize),
) {
    let element = |code: u64| E::try_from(code).ok().unwrap();
    let wide = |a: E| u128::from(a.into());
    let add_product = |t, c, x| element(((wide(t) + wide(c) * wide(x)) % u128::from(p)) as u64);
    // The largest signed bytes, and the largest low and high bytes, are extreme too.
    let extremes = [0, p - 1, 127 % p, 128 % p, p.saturating_sub(p % 256 + 1)];
    check((p, &extremes, bounds), element, add_product, combine);
}

#[test]
fn prime_kernels_are_exact() {
    for m in machines() {
        for p in [2, 3, 127, 131, 251] {
            let kernel = Prime8::new(p);
            check_prime(p.into(), &[Prime8::ROWS], |s, c, r, k| m.combine(kernel, s, c, r, k));
        }
        for p in [2, 257, 32_771, 65_521] {
            let kernel = Prime16::new(p);
            check_prime(p.into(), &[Prime16::ROWS], |s, c, r, k| m.combine(kernel, s, c, r, k));
        }
        for p in [2, 65_537, 1_073_741_827, 2_147_483_647] {
            let kernel = Prime31::new(p);
            check_prime(p.into(), &[4, Prime31::ROWS], |s, c, r, k| m.combine(kernel, s, c, r, k));
        }
    }
    for p in [2, 4_294_967_311, u64::MAX - 58] {
        check_prime(p, &[2, 300], |s, c, r, k| Prime64::new(p).combine(s, c, r, k));
    }
}

#[test]
fn nibble_kernels_are_exact() {
    let fields = [2, 3, 5, 7, 11, 13].into_iter().flat_map(|p| (1..=8).map(move |k| (p, k)));
    for (p, degree) in fields.filter(|&(p, k)| NibbleField::fits(p, k)) {
        let (prime, mut random) = (Prime::new(p).unwrap(), Seeded::new(0));
        let modulus = conway_polynomial(&prime, degree, &mut Context::new(&mut random)).unwrap();
        for machine in machines() {
            let (f, size) = (NibbleField::new(p, &modulus).unwrap().on(machine), p.pow(degree));
            // Over the smallest fields, some coefficient sends both nibbles to their largest digits.
            let extremes: Vec<u64> = (1..size).rev().take(4).chain([1]).collect();
            check(
                (size, &extremes, &[255 / (p as usize - 1)]),
                |code| f.decode_word(code),
                |t, c, x| f.add(&t, &f.multiply(&c, &x)),
                |s, c, r, k| f.add_combination(s, c, r, k),
            );
        }
    }
}

#[test]
fn bit_kernels_are_exact() {
    for m in machines() {
        check_prime(2, &[64], |s, c, r, k| m.combine(ByteBits, s, c, r, k));
        check(
            (u64::MAX, &[0, !0], &[64]),
            |word| word,
            |t, c, x| t ^ ((c & 1) * x),
            |s, c, r, k| {
                let selected: Vec<u8> = c.iter().map(|&word| word as u8 & 1).collect();
                m.combine(BitRows, s, &selected, r, k);
            },
        );
    }
}

#[test]
fn carryless_products_match_the_definition() {
    let mut random = Seeded::new(0);
    for (machine, round) in machines().flat_map(|m| (0..60).map(move |round| (m, round))) {
        let [a, b] = [(); 2].map(|()| -> Vec<u8> {
            (0..random.index(700)).map(|_| u8::from(round < 5 || random.coin())).collect()
        });
        let mut product = vec![0; 2200];
        for (i, j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
            product[i + j] ^= a[i] & b[j];
        }
        let (skip, mut sum) = (random.index(800) * (round % 2), vec![0; 1 + random.index(1400)]);
        machine.convolve_bits(&mut sum, &a, &b, skip);
        assert_eq!(sum, product[skip..][..sum.len()], "{machine:?}, round {round}");
    }
}

#[test]
#[should_panic(expected = "the rows end before")]
fn short_rows_are_refused() {
    Machine::active().combine(ByteBits, &mut [0; 8], &[1, 1], &[0; 15], 8);
}

#[test]
fn resultants_in_lanes_are_those_of_each_field() {
    // Modulo the small primes, lanes often fall out of step.
    let primes: Lanes = [(1 << 31) - 1, 3, 2_147_483_629, 101, 1_073_741_827, 7, 65_521, 5];
    let (mut random, mut found) = (Seeded::new(1), [0; LANES]);
    for round in 0..600 {
        let degree = random.index(24);
        let [a, b] = [degree, random.index(degree + 1)].map(|degree| {
            // Sparse polynomials have long quotients, and common factors.
            let mut term = |i| match random.index(1 + round % 4) {
                _ if i == degree => [1, 2, 4][random.index(3)],
                0 => [random.below(1 << 40), 1][round / 4 % 2],
                _ => 0,
            };
            (0..=degree).map(&mut term).map(|c| primes.map(|p| c % p)).collect::<Vec<_>>()
        });
        for machine in machines() {
            let [numerators, denominators] = machine.resultants(&primes, &a, &b);
            for lane in (0..LANES).filter(|&lane| denominators[lane] != 0) {
                let field = PrimeField::<u64>::of_prime(primes[lane]);
                let ring = PolynomialRing::new(&field);
                let [a, b] = [&a, &b].map(|f| ring.polynomial(f.iter().map(|c| c[lane]).collect()));
                let expected = field.multiply(&ring.resultant(&a, &b), &denominators[lane]);
                assert_eq!(numerators[lane], expected, "{machine:?}, round {round}, lane {lane}");
                found[lane] += 1;
            }
        }
    }
    assert_eq!(found[0], 600 * (machines().count() - 1), "a large prime keeps in step");
}
