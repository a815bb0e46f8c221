//! The command `giant`.

use groupsift::action::{restrict, support};
use groupsift::giant::{Giant, GiantAnswer, GiantProof, Reason, giant};
use groupsift::{Context, FromImages, Point};
use serde_json::{Value, json};

use super::select::Asking;
use super::text::{names, short_list};
use crate::report::counted;
use crate::{Report, Result};

/// Longer orbits and blocks are given by their size and first points. More would seldom be read, and
/// would swamp the rest of the answer.
const MOST_POINTS_LISTED: usize = 1000;

pub(super) fn answer<P: FromImages>(
    backend: &P,
    generators: Vec<P::Element>,
    asking: Asking,
) -> Result<Report> {
    let answer = giant(backend, &generators, asking.context)?;
    let mut report =
        describe_giant(&answer, backend.degree() as u64, |&line| ("line", line.into()));
    let mut show = |key: &'static str, what: &str, points: &[Point]| {
        let mut shown = names(&points[..points.len().min(MOST_POINTS_LISTED)], asking.numbering);
        shown.sort_unstable();
        report.say(format!("It has {what} of size {}: {}.", points.len(), short_list(&shown)));
        report.set(key, json!({"size": points.len(), "points": shown}));
    };
    match &answer.reason {
        Reason::Block(block) => show("block", "a block", block),
        Reason::Orbit(orbit) => {
            show("orbit", "an orbit", orbit);
            if let Some((found, degree)) =
                giant_on_moved_points(backend, &generators, asking.context)?
            {
                let name = name(found, degree as u64);
                report.say(format!(
                    "On the {degree} points that it moves it is {name}: see --moved-points."
                ));
                report.set("on_moved_points", kind(found));
            }
        }
        Reason::Proof(_) => report.set("program", Value::from(answer.program.products())),
        _ => {}
    }
    Ok(report)
}

fn giant_on_moved_points<P: FromImages>(
    backend: &P,
    generators: &[P::Element],
    context: &mut Context,
) -> Result<Option<(Giant, usize)>> {
    let moved = support(backend, generators);
    if moved.is_empty() || moved.len() == backend.degree() {
        return Ok(None);
    }
    let restricted: Vec<_> =
        generators.iter().filter_map(|g| restrict(backend, g, &moved)).collect();
    let answer = giant(&backend.with_degree(moved.len()), &restricted, context)?;
    Ok(answer.giant.map(|found| (found, moved.len())))
}

fn kind(giant: Giant) -> &'static str {
    if giant == Giant::Symmetric { "symmetric" } else { "alternating" }
}

fn name(giant: Giant, degree: u64) -> String {
    format!(
        "the {} group {}{degree}",
        kind(giant),
        if giant == Giant::Symmetric { 'S' } else { 'A' }
    )
}

/// The report on any giant answer. `identify` gives the JSON key and value for a witness's element.
pub(crate) fn describe_giant<E>(
    answer: &GiantAnswer<E>,
    degree: u64,
    identify: impl Fn(&E) -> (&'static str, Value),
) -> Report {
    let mut report = Report::default();
    report.set("giant", answer.giant.is_some());
    report.set("group", answer.giant.map(kind));
    report.set("degree", degree);
    let how = report.set_certainty_if_uniform(answer.certainty);
    report.say(match answer.giant {
        Some(giant) => format!("The group is {} ({how}).", name(giant, degree)),
        None => format!("The group does not contain A{degree} ({how})."),
    });
    report.set("elements_seen", answer.elements_seen);
    match &answer.reason {
        Reason::Proof(proof) => describe_proof(proof, identify, &mut report),
        Reason::Intransitive => report.say("It is not transitive."),
        Reason::SmallerAction(points) => {
            report.say(format!("It acts on the subsets or words of {points} points."))
        }
        Reason::Order(order) => {
            report.say(format!("It is primitive, of order {order}."));
            report.set("order", order.to_string());
        }
        Reason::NoProofAmong(draws) => {
            report.say(format!(
                "In a giant, {draws} uniform elements would almost surely have given a proof."
            ));
        }
        _ => {}
    }
    report
}

fn describe_proof<E>(
    proof: &GiantProof<E>,
    identify: impl Fn(&E) -> (&'static str, Value),
    report: &mut Report,
) {
    let witnesses = proof.witnesses.iter().map(|witness| {
        let (key, element) = identify(&witness.element);
        json!({key: element, "cycle_type": witness.cycle_type.to_string()})
    });
    report.set("witnesses", Value::Array(witnesses.collect()));
    let exclusions =
        proof.exclusions.iter().map(|e| [e.block_size, e.witness as u64, e.cycle_length]);
    report.set("excluded_blocks", Value::from_iter(exclusions));
    let Some((witness, power)) = proof.jordan else { return };
    let (theorem, cycles) =
        (power.theorem.to_string(), counted(power.cycles as usize, "cycle", "cycles"));
    report.say(match proof.exclusions.len() {
        0 => "It is transitive of prime degree, and so primitive.",
        _ => "It is transitive, and cycle types rule out blocks of every size.",
    });
    report.say(format!(
        "A power of one element has {cycles} of length {} and {} fixed points, so {theorem}'s theorem applies.",
        power.cycle_length, power.fixed_points
    ));
    report.set("jordan", json!({"witness": witness, "theorem": theorem, "cycle_length": power.cycle_length, "cycles": power.cycles, "fixed_points": power.fixed_points}));
}
