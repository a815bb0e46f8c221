//! How many long root subgroups a group has.

use num_bigint::BigUint;

use crate::black_box::log2;
use crate::black_box::naming::Lie;
use crate::black_box::simple_groups::LieFamily::*;

/// There are enough openers that a given flag is made opposite by none of them with probability at most
/// 2 to the minus this, times the error bound. That is negligible beside the bound.
const COVERED_BITS: f64 = 26.0;

pub(super) struct Conjugates {
    pub count: BigUint,
    /// How many of the subgroups are opposite to a given one: q to the power `dimension`.
    opposite: BigUint,
    pub dimension: usize,
    /// Whether any two distinct subgroups are opposite.
    pub is_of_rank_one: bool,
}

impl Conjugates {
    /// In characteristic 2 a symplectic group is also an orthogonal group, whose long roots are the
    /// other class. `commute` says that root elements which are not opposite always commute, and
    /// selects the symplectic count.
    pub fn of(group: &Lie, commute: bool) -> Self {
        // Degree i stands for q^i − 1, and −i for q^i + 1.
        let singular_lines = |d: u32, sign: i64| {
            let m = i64::from(d / 2);
            match sign {
                0 => (vec![2 * m, 2 * m - 2], vec![1, 2]),
                _ => (vec![sign * m, 2 * m - 2, -sign * (m - 2)], vec![1, 2]),
            }
        };
        let unitary = |i: u32| if i.is_multiple_of(2) { i64::from(i) } else { -i64::from(i) };
        let (above, below): (Vec<i64>, Vec<i64>) = match group.family {
            Linear(2) => (vec![-1], vec![]),
            Linear(d) => (vec![d.into(), i64::from(d) - 1], vec![1, 1]),
            Unitary(d) => (vec![unitary(d), unitary(d - 1)], vec![2]),
            Symplectic(d) if commute => (vec![d.into()], vec![1]),
            Symplectic(d) | Orthogonal(d) => singular_lines(d, 0),
            OrthogonalPlus(d) => singular_lines(d, 1),
            OrthogonalMinus(d) => singular_lines(d, -1),
            G2 => (vec![6], vec![1]),
            F4 => (vec![12, -4], vec![1]),
            E6 => (vec![9, 12, -4], vec![1, 3]),
            E7 => (vec![14, 18, -6], vec![1, 4]),
            E8 => (vec![30, -12, -10, -6], vec![1]),
            Suzuki => (vec![-2], vec![]),
            Ree => (vec![-3], vec![]),
            TwistedD4 => (vec![-1, 12], vec![4]),
            TwistedF4 => (vec![-1, -3, -6], vec![]),
            TwistedE6 => (vec![-9, 12, -4], vec![1, -3]),
        };
        let factor = |&i: &i64| match group.q.pow(i.unsigned_abs() as u32) {
            power if i > 0 => power - 1u8,
            power => power + 1u8,
        };
        let product = |degrees: &[i64]| degrees.iter().map(factor).product::<BigUint>();
        let degree =
            |degrees: &[i64]| degrees.iter().map(|i| i.unsigned_abs() as usize).sum::<usize>();
        let (count, dimension) =
            (product(&above) / product(&below), degree(&above) - degree(&below));
        let opposite = group.q.pow(dimension as u32);
        Self { is_of_rank_one: count == &opposite + 1u32, count, opposite, dimension }
    }

    /// How many random elements are needed so that, almost surely, one of them takes a given flag to a
    /// flag opposite to the base flag.
    pub fn openers(&self, error_bound: f64) -> usize {
        let bits_each = log2(&self.count) - log2(&(&self.count - &self.opposite));
        ((COVERED_BITS - error_bound.max(f64::MIN_POSITIVE).log2()) / bits_each) as usize + 2
    }
}
