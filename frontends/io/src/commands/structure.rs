//! The answers of `order` and `factors`, for either kind of group.

use std::fmt::Display;

use groupsift::Certainty;
use serde_json::{Value, json};

use crate::Report;

/// Says the order, and how sure that is.
pub(super) fn say_order(report: &mut Report, order: &str, certainty: Certainty) {
    let how = report.set_certainty(certainty);
    report.say(format!("The order is {order} ({how})."));
}

/// `factors` is their list as a person reads it, which is empty for the trivial group.
pub(super) fn say_factors(report: &mut Report, factors: &str, certainty: Certainty) {
    let how = report.set_certainty(certainty);
    report.say(match factors {
        "" => format!("The group is trivial, and has no composition factors ({how})."),
        _ => format!("The composition factors are {factors} ({how})."),
    });
}

pub(super) fn factors_json(factors: impl IntoIterator<Item = (impl Display, u64)>) -> Value {
    let factors = factors.into_iter();
    factors.map(|(name, times)| json!({"name": name.to_string(), "multiplicity": times})).collect()
}
