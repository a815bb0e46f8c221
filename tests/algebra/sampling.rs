//! Proportions, against the exact formula for GL and against counts.

use groupsift::abundance::{
    ClassicalGroup, Family, Proportion, estimate_proportion, find_abundant, is_abundant,
    is_prime_abundant,
};
use groupsift::number_theory::{divisors, power_mod};
use groupsift::oracle::ProductReplacement;
use groupsift::{Context, Error, GeneralLinear, MatrixBackend, Prime, Progress};
use groupsift_backends::random::Seeded;

use crate::classical::{census, matrices_for};
use crate::with_context;

fn estimate(family: Family, d: usize, q: u64, p: Option<u64>, samples: u64) -> Proportion {
    let m = matrices_for(family, q);
    let group = ClassicalGroup::new(family, d, m.field()).unwrap();
    let (gl, generators) = (GeneralLinear::new(m.clone(), d), group.generators(&m).unwrap());
    let (mut random, p) = (Seeded::new(7), p.map(|p| Prime::new(p).unwrap()));
    let context = &mut Context::new(&mut random).with_error_bound(1e-3).unwrap();
    let oracle = &mut ProductReplacement::new(&gl, &generators);
    let share = estimate_proportion(oracle, samples, context, |c, context| match &p {
        Some(p) => Ok(is_prime_abundant(&group, c, p, context)?.is_some()),
        None => Ok(is_abundant(&group, c, context)?.is_some()),
    });
    share.unwrap()
}

/// The sum over m > d/2 of N/(m(q^m − 1)), where N elements have degree m and an order divisible by p.
fn exact_share_in_gl(d: u32, q: u64, p: u64) -> f64 {
    fn of_degree(m: u32, q: u64, p: u64) -> u64 {
        let (units, proper) = (q.pow(m) - 1, divisors(m.into()));
        let regular = divisors(units).into_iter().rfind(|k| k % p != 0).unwrap();
        let lower: u64 =
            proper[..proper.len() - 1].iter().map(|&k| of_degree(k as u32, q, p)).sum();
        units - regular - lower
    }
    let term = |m: u32| of_degree(m, q, p) as f64 / f64::from(m) / (q.pow(m) - 1) as f64;
    (d / 2 + 1..=d).filter(|&m| power_mod(q, m.into(), p) == 1).map(term).sum()
}

#[test]
fn estimates_agree_with_the_formula_for_gl() {
    for (d, q, p) in [(4, 2, 3), (12, 2, 7), (9, 3, 2), (10, 4, 5), (20, 3, 13)] {
        let Proportion { interval: (low, high), .. } = estimate(Family::GL, d, q, Some(p), 6000);
        let exact = exact_share_in_gl(d as u32, q, p);
        assert!(low < exact && exact < high && high - low < 0.06, "GL({d},{q}), {p}: {exact}");
    }
}

#[test]
fn estimates_agree_with_counts() {
    for (family, d, q) in [(Family::GU, 3, 3), (Family::Sp, 4, 2), (Family::SOMinus, 4, 3)] {
        let m = matrices_for(family, q);
        let group = ClassicalGroup::new(family, d, m.field()).unwrap();
        let (mut hits, mut all) = (0.0, 0.0);
        for (c, (count, _)) in census(&m, &group) {
            let is_hit =
                with_context(|context| is_abundant(&group, &c, context)).unwrap().is_some();
            (hits, all) = (hits + f64::from(is_hit) * count as f64, all + count as f64);
        }
        let (low, high) = estimate(family, d, q, None, 6000).interval;
        assert!(low < hits / all && hits / all < high, "{group}");
    }
}

#[test]
fn no_hit_gives_the_exact_binomial_bound() {
    let (low, high) = estimate(Family::GL, 2, 2, Some(5), 100).interval;
    assert!(low == 0.0 && ((1.0 - high).powi(100) - 0.5e-3).abs() < 1e-9);
}

#[test]
fn a_search_ends_by_its_budget_or_its_observer() {
    let m = matrices_for(Family::GL, 2);
    let group = ClassicalGroup::new(Family::GL, 4, m.field()).unwrap();
    let (gl, generators) = (GeneralLinear::new(m.clone(), 4), group.generators(&m).unwrap());
    let (oracle, absent) =
        (&mut ProductReplacement::new(&gl, &generators), Prime::new(11u32).unwrap());
    assert_eq!(
        with_context(|context| find_abundant(oracle, &group, Some(&absent), 50, context)),
        Ok(None)
    );
    let (mut random, impatient) = (Seeded::new(0), |progress: Progress| progress.done < 20);
    let context = &mut Context::new(&mut random).with_observer(&impatient);
    assert_eq!(find_abundant(oracle, &group, Some(&absent), 50, context), Err(Error::Interrupted));
}
