//! The command `describe`, on permutations. Each line is shown as soon as it is known.

use groupsift::action::{is_abelian, orbits};
use groupsift::composition::Description;
use groupsift::number_theory::Order;
use groupsift::{Context, Outline, PermutationBackend, PermutationGroup};
use groupsift_backends::permutation::{AnyElement, AnyPermutations};
use serde_json::{Value, json};

use super::select::{Asking, BUILDING_SHARE, Built, ask};
use super::text::{list, short_list, sizes};
use crate::commands::structure::factors_json;
use crate::commands::tree::{self, short_order};
use crate::input::PermutationInput;
use crate::{Report, Result, Settings};

pub(super) fn in_stages(
    input: PermutationInput,
    settings: &Settings,
    context: &mut Context,
    show: &dyn Fn(&Report),
) -> Result<Report> {
    let question = |backend: &_, generators: Vec<_>, asking: Asking| {
        let mut report = of_generators(backend, &generators)?;
        show(&report);
        let group =
            PermutationGroup::new(backend, generators, &mut asking.context.share(BUILDING_SHARE)?)?;
        add_order(&mut report, &group);
        show(&report);
        finish(report, &group, settings, &mut asking.context.share(1.0 - BUILDING_SHARE)?)
    };
    ask(question, input, settings, context)
}

pub(super) fn at_once(group: &Built, asking: Asking) -> Result<Report> {
    let mut report = of_generators(group.backend(), group.generators())?;
    add_order(&mut report, group);
    finish(report, group, asking.settings, asking.context)
}

/// A line of a description.
pub(in crate::commands) fn say(report: &mut Report, heading: &str, words: impl AsRef<str>) {
    report.say(format!("{heading:<11} {}", words.as_ref()));
}

fn of_generators(backend: &AnyPermutations, generators: &[AnyElement]) -> Result<Report> {
    let (mut report, degree) = (Report::default(), backend.degree());
    let mut orbit_sizes: Vec<_> = orbits(backend, generators).blocks().map(<[_]>::len).collect();
    orbit_sizes.sort_unstable();
    say(
        &mut report,
        "Points",
        match orbit_sizes.len() {
            1 => format!("{degree}, in one orbit"),
            _ => format!("{degree}, in orbits of sizes {}", sizes(&orbit_sizes)),
        },
    );
    report.set("degree", degree);
    report.set("orbit_sizes", orbit_sizes);
    report.set("abelian", is_abelian(backend, generators)?);
    Ok(report)
}

fn add_order(report: &mut Report, group: &Built) {
    let (order, how) = (group.order().to_string(), report.set_certainty(group.certainty()));
    say(report, "Order", format!("{}{} ({how})", short_order(&order), factorised(group.order())));
    report.set("order", order);
    report.set("primitive", group.is_primitive());
    report.set("transitivity", group.transitivity());
    report.set("tree", tree_json(&group.outline(), 1));
}

/// ` = 2^3 * 3`, where that is short and says something.
fn factorised(order: &Order) -> String {
    let power = |&(p, k): &(u64, u64)| if k == 1 { p.to_string() } else { format!("{p}^{k}") };
    match order.primes() {
        [] | [(_, 1)] => String::new(),
        primes if primes.len() > 8 => String::new(),
        primes => format!(" = {}", Vec::from_iter(primes.iter().map(power)).join(" * ")),
    }
}

fn tree_json(Outline { method, degree, order, parts, .. }: &Outline, copies: usize) -> Value {
    /// Longer orders are left to the key `order` of the answer.
    const MOST_DIGITS: f64 = 1000.0;
    let log10_order = order.log2() * std::f64::consts::LOG10_2;
    json!({
        "method": method,
        "degree": degree,
        "copies": copies,
        "order": (log10_order < MOST_DIGITS).then(|| order.to_string()),
        "log10_order": log10_order,
        "parts": Value::from_iter(parts.iter().map(|(part, copies)| tree_json(part, *copies))),
    })
}

fn finish(
    mut report: Report,
    group: &Built,
    settings: &Settings,
    context: &mut Context,
) -> Result<Report> {
    let tree = report.get("tree").cloned().unwrap_or_default();
    if settings.flag(tree::DOT) {
        return Ok(Report::document(tree::dot(&tree)));
    }
    let found = group.describe(context)?;
    if let Some(kind) = found.primitive_type {
        report.set("type", kind.to_string());
    } else if found.transitivity > 0 {
        report.set("minimal_block_sizes", found.minimal_block_sizes.clone());
    }
    report.set("factors", factors_json(found.factors.factors.iter().cloned()));
    report.set("nilpotent", found.is_nilpotent);
    report.set("solvable", found.is_solvable);
    report.set("perfect", found.is_perfect);
    let (how, action) = (report.set_certainty(found.certainty), action(&found));
    let power = |(name, times): &(_, u64)| {
        if *times == 1 { format!("{name}") } else { format!("{name}^{times}") }
    };
    let factors = match &found.factors.factors[..] {
        [] => "none".to_owned(),
        factors => short_list(&Vec::from_iter(factors.iter().map(power))),
    };
    say(&mut report, "Action", &action);
    say(&mut report, "Factors", format!("{factors} ({how})"));
    say(&mut report, "Properties", properties(&found));
    for (i, line) in tree::lines(&tree).into_iter().enumerate() {
        say(&mut report, if i == 0 { "Method" } else { "" }, line);
    }
    let order = short_order(report.get("order").and_then(Value::as_str).unwrap_or_default());
    report.sum_up(format!("Order {order}; {action}; factors {factors} ({how})."));
    Ok(report)
}

fn action(found: &Description) -> String {
    match (found.transitivity, found.primitive_type, &found.minimal_block_sizes[..]) {
        (0, ..) => "intransitive".to_owned(),
        (1, Some(kind), _) => format!("primitive, of {kind} type"),
        (k, Some(kind), _) => format!("{k}-transitive, of {kind} type"),
        (.., []) => "transitive".to_owned(),
        (.., [size]) => format!("imprimitive, with minimal blocks of size {size}"),
        (.., sizes) => format!("imprimitive, with minimal blocks of sizes {}", list(sizes)),
    }
}

/// The strongest that hold, and the weakest that do not.
fn properties(found: &Description) -> &'static str {
    match &found.factors.factors[..] {
        [] => "trivial",
        [(_, 1)] if found.is_abelian => "cyclic of prime order",
        [(_, 1)] => "simple, and so perfect",
        _ if found.is_abelian => "abelian",
        _ if found.is_nilpotent => "nilpotent, not abelian",
        _ if found.is_solvable => "solvable, not nilpotent",
        _ if found.is_perfect => "perfect, not simple",
        _ => "neither solvable nor perfect",
    }
}
