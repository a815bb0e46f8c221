//! The lines of `describe` that every group has.

use groupsift::Factor;
use groupsift::group::{Description, Outline, Size};
use serde_json::Value;

use super::structure::factors_json;
use crate::Report;
use crate::commands::permutation::short_list;

/// The digits of an order that are printed. More would crowd the rest of the line.
const MOST_DIGITS: usize = 40;
/// The most primes in a factorisation that is printed. More would crowd the line.
const MOST_PRIMES: usize = 8;

/// A line of a description.
pub(crate) fn say(report: &mut Report, heading: &str, words: impl AsRef<str>) {
    report.say(format!("{heading:<11} {}", words.as_ref()));
}

/// An order in full if it fits a line, and else roughly.
pub(super) fn short_order(digits: &str) -> String {
    match digits.len() {
        ..=MOST_DIGITS => digits.to_owned(),
        length => format!("about {}.{}e{}", &digits[..1], &digits[1..3], length - 1),
    }
}

/// `how` says how sure the order is.
pub(crate) fn add_order(report: &mut Report, order: &Size, how: &str) {
    let digits = order.to_string();
    say(report, "Order", format!("{}{} ({how})", short_order(&digits), factorised(order)));
    report.set("order", digits);
}

/// ` = 2^3 * 3`, where that is short and says something.
fn factorised(order: &Size) -> String {
    let power = |&(p, k): &(u64, u64)| if k == 1 { p.to_string() } else { format!("{p}^{k}") };
    match order.factored().unwrap_or_default().primes() {
        [] | [(_, 1)] => String::new(),
        primes if primes.len() > MOST_PRIMES => String::new(),
        primes => format!(" = {}", Vec::from_iter(primes.iter().map(power)).join(" * ")),
    }
}

/// Adds all that is found, with the name first. Returns the factors, in words.
pub(crate) fn add_description(report: &mut Report, found: &Description, how: &str) -> String {
    let Description { name, shape, factors, .. } = found;
    let properties = [found.is_abelian, found.is_nilpotent, found.is_solvable, found.is_perfect];
    if let Some(name) = name {
        say(report, "Name", name.to_string());
    }
    report.set("name", name.as_ref().map(ToString::to_string));
    report.set("shape", shape.as_str());
    say(report, "Shape", shape);
    let power = |(name, times): (&Factor, u64)| match times {
        1 => name.to_string(),
        _ => format!("{name}^{times}"),
    };
    let words = match factors.iter().len() {
        0 => "none".to_owned(),
        _ => short_list(&Vec::from_iter(factors.iter().map(power))),
    };
    // The strongest that hold, and the weakest that do not.
    let strongest = match (factors.iter().len(), factors.as_simple(), properties) {
        (0, ..) => "trivial",
        (_, Some(_), [true, ..]) => "cyclic of prime order",
        (_, Some(_), _) => "simple, and so perfect",
        (.., [true, ..]) => "abelian",
        (.., [_, true, ..]) => "nilpotent, not abelian",
        (.., [_, _, true, _]) => "solvable, not nilpotent",
        (.., [.., true]) => "perfect, not simple",
        _ => "neither solvable nor perfect",
    };
    say(report, "Factors", format!("{words} ({how})"));
    say(report, "Properties", strongest);
    report.set("factors", factors_json(factors));
    for (key, holds) in ["abelian", "nilpotent", "solvable", "perfect"].into_iter().zip(properties)
    {
        report.set(key, holds);
    }
    words
}

/// Draws the tree, and sums the description up in one line.
pub(crate) fn finish(report: &mut Report, outline: &Outline, [action, factors, how]: [&str; 3]) {
    for (i, line) in outline.to_string().lines().enumerate() {
        say(report, if i == 0 { "Method" } else { "" }, line);
    }
    let order = short_order(report.get("order").and_then(Value::as_str).unwrap_or_default());
    let name = report.get("name").and_then(Value::as_str).map(|name| format!("{name}. "));
    report.sum_up(
        name.unwrap_or_default() + &format!("Order {order}; {action}; factors {factors} ({how})."),
    );
}
