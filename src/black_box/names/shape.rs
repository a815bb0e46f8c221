//! The shape of a group, as the ATLAS writes it: from the bottom of a chief series up.

use crate::black_box::{Factor, Factors};

/// The most terms in a printed shape. Beyond that, sections are merged. The limits here are chosen so
/// that a shape can be read at a glance. This one is odd, to leave equally many terms on each side of a
/// merged middle.
pub(super) const MOST_TERMS: usize = 9;
/// The order of a section is printed as a number if it has at most this many bits. That is up to about
/// a million.
const MOST_PRINTED_BITS: f64 = 20.0;
/// A larger order of a solvable section is printed as a product, if it has at most this many primes.
const MOST_PRIMES: usize = 4;

fn power(base: impl ToString, exponent: u64) -> String {
    if exponent == 1 { base.to_string() } else { format!("{}^{exponent}", base.to_string()) }
}

fn term((factor, copies): &(Factor, u64)) -> String {
    if factor.is_abelian() { power(factor.order(), *copies) } else { power(factor, *copies) }
}

/// A section of which only the order is given, in brackets.
pub(super) fn unspecified(factors: &Factors) -> String {
    let bits: f64 =
        factors.iter().map(|(factor, copies)| factor.log2_order() * copies as f64).sum();
    let terms = || Vec::from_iter(factors.iter().map(|(it, copies)| term(&(it.clone(), copies))));
    match bits * 2f64.log10() {
        _ if bits <= MOST_PRINTED_BITS => format!("[{}]", factors.order()),
        _ if factors.is_solvable() && factors.iter().len() <= MOST_PRIMES => {
            format!("[{}]", terms().join("*"))
        }
        digits => format!(
            "[{:.2}e{}]",
            (10f64.powf(digits.fract()) * 100.0).floor() / 100.0,
            digits.floor()
        ),
    }
}

fn together(section: &[(Factor, u64)]) -> String {
    let mut factors = Factors::default();
    section.iter().for_each(|(factor, copies)| factors.add(factor.clone(), *copies));
    if let [only] = section { term(only) } else { unspecified(&factors) }
}

/// The shape of a chief series, which is given from the top down. If it has too many terms, adjacent
/// abelian factors are merged, and if need be all the terms in the middle.
pub(super) fn of_series(series: &[(Factor, u64)]) -> String {
    let series = Vec::from_iter(series.iter().rev().cloned());
    let is_joined = |a: &(Factor, u64), b: &(Factor, u64)| {
        series.len() > MOST_TERMS && a.0.is_abelian() && b.0.is_abelian()
    };
    let mut sections: Vec<_> = series.chunk_by(is_joined).map(<[_]>::to_vec).collect();
    if sections.len() > MOST_TERMS {
        let middle = MOST_TERMS / 2..sections.len() - MOST_TERMS / 2;
        sections.splice(middle.clone(), [sections[middle].concat()]);
    }
    match sections.is_empty() {
        true => "1".to_owned(),
        false => Vec::from_iter(sections.iter().map(|it| together(it))).join("."),
    }
}
