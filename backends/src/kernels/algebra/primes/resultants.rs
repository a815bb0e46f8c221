//! Resultants modulo several primes at once, one to each 64-bit lane.
//!
//! The remainders of two integer polynomials have the same degrees modulo nearly every prime, so
//! the lanes keep in step. Pseudo-division spares the inversion that each step would wait for.

use crate::kernels::algebra::{Job, Machine, Simd};

/// How many primes are taken at once: the 64-bit lanes of the widest vector, which has 512 bits.
pub(crate) const LANES: usize = 8;

/// A number for each of the primes.
pub(crate) type Lanes = [u64; LANES];

impl Machine {
    /// The numerator and the denominator of the resultant of a and b modulo odd primes below 2^31.
    /// The coefficients are reduced, lowest first, and b has some but no more than a. A denominator
    /// is 0 where nothing was found: for a prime that fell out of step, or with no vector unit.
    pub fn resultants(self, primes: &Lanes, a: &[Lanes], b: &[Lanes]) -> [Lanes; 2] {
        let mut fraction = [[0; LANES]; 2];
        self.run(Resultants { primes, a, b, fraction: &mut fraction });
        fraction
    }
}

struct Resultants<'a> {
    primes: &'a Lanes,
    a: &'a [Lanes],
    b: &'a [Lanes],
    fraction: &'a mut [Lanes; 2],
}

impl Job for Resultants<'_> {
    fn portable(self) {}

    #[inline(always)]
    fn vector<S: Simd>(self, s: S) {
        for first in (0..LANES).step_by(S::BYTES / 8) {
            let fields = Fields::new(s, self.primes, first);
            let fraction = fields.resultant(fields.enter(self.a), fields.enter(self.b));
            for k in 0..2 {
                s.store(&mut self.fraction[k][first..], fraction[k]);
            }
        }
    }
}

/// The prime fields that fit a vector, in Montgomery's form: x is kept as 2^32·x.
#[derive(Clone, Copy)]
struct Fields<S: Simd> {
    s: S,
    first_lane: usize,
    p: S::Vector,
    /// 1/p modulo 2^32.
    p_inverse: S::Vector,
    one: S::Vector,
    /// The form of 2^32.
    radix: S::Vector,
}

impl<S: Simd> Fields<S> {
    #[inline(always)]
    fn new(s: S, primes: &Lanes, first_lane: usize) -> Self {
        // An odd p is its own inverse modulo 8, and each of Newton's steps doubles the bits.
        let invert =
            |p: u64| (0..4).fold(p, |x, _| x.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(x))));
        let ones = primes.map(|p| (1 << 32) % p);
        Self {
            s,
            first_lane,
            p: s.load(&primes[first_lane..]),
            p_inverse: s.load(&primes.map(invert)[first_lane..]),
            one: s.load(&ones[first_lane..]),
            radix: s.load(&primes.map(|p| u64::MAX % p + 1)[first_lane..]),
        }
    }

    /// The residue of x/2^32, for x below 2^32·p: two products may be added first.
    #[inline(always)]
    fn reduce(self, x: S::Vector) -> S::Vector {
        let s = self.s;
        let multiple = s.multiply_wide(s.multiply_wide(x, self.p_inverse), self.p);
        let signed = s.shift_down(s.sub64(x, multiple), 32);
        s.min32(signed, s.add32(signed, self.p))
    }

    #[inline(always)]
    fn multiply(self, x: S::Vector, y: S::Vector) -> S::Vector {
        self.reduce(self.s.multiply_wide(x, y))
    }

    /// x·y^k, by k products: the exponents of one resultant add up to a few times the degree.
    #[inline(always)]
    fn times_power(self, mut x: S::Vector, y: S::Vector, k: usize) -> S::Vector {
        for _ in 0..k {
            x = self.multiply(x, y);
        }
        x
    }

    #[inline(always)]
    fn is_zero_in_all(self, x: S::Vector) -> bool {
        let mut lanes: Lanes = [0; LANES];
        self.s.store(&mut lanes, x);
        lanes == [0; LANES]
    }

    #[inline(always)]
    fn enter(self, f: &[Lanes]) -> Vec<S::Vector> {
        let mut entered = Vec::with_capacity(f.len());
        for coefficient in f {
            entered.push(self.multiply(self.s.load(&coefficient[self.first_lane..]), self.radix));
        }
        entered
    }

    /// Replaces a by a multiple of its remainder by b, which is not constant, and returns the factor.
    #[inline(always)]
    fn pseudo_divide(self, a: &mut Vec<S::Vector>, b: &[S::Vector]) -> S::Vector {
        let (s, n, mut factor) = (self.s, b.len() - 1, self.one);
        for shift in (0..a.len() - n).rev() {
            // A coefficient is scaled only when b reaches it, which keeps a long quotient cheap.
            a[shift] = self.multiply(a[shift], factor);
            let negated = s.sub32(self.p, a[shift + n]);
            for (x, &y) in a[shift..].iter_mut().zip(&b[..n]) {
                *x = self.reduce(s.add64(s.multiply_wide(*x, b[n]), s.multiply_wide(y, negated)));
            }
            factor = self.multiply(factor, b[n]);
        }
        a.truncate(n);
        while a.len() > 1 && self.is_zero_in_all(a[a.len() - 1]) {
            a.pop();
        }
        factor
    }

    /// A remainder that is c times too large multiplies the resultant by c^n, for a divisor of degree
    /// n. So the denominator takes the product of all factors so far, each time the degree falls by 1.
    /// Where a leading coefficient is 0, so is its factor.
    #[inline(always)]
    fn resultant(self, mut a: Vec<S::Vector>, mut b: Vec<S::Vector>) -> [S::Vector; 2] {
        let (mut numerator, mut denominator, mut factors) = (self.one, self.one, self.one);
        while b.len() > 1 {
            let (m, n) = (a.len() - 1, b.len() - 1);
            factors = self.multiply(factors, self.pseudo_divide(&mut a, &b));
            numerator = self.times_power(numerator, b[n], m + 1 - a.len());
            denominator = self.times_power(denominator, factors, n + 1 - a.len());
            if m % 2 == 1 && n % 2 == 1 {
                numerator = self.multiply(numerator, self.s.sub32(self.p, self.one));
            }
            std::mem::swap(&mut a, &mut b);
        }
        [self.times_power(numerator, b[0], a.len() - 1), denominator]
    }
}
