//! The command `compare`: a race between the backends.

use std::time::Duration;

use serde_json::{Value, json};

use super::algebra::select::{FIELD_BACKENDS, MATRIX_BACKENDS};
use super::permutation::BACKENDS as PERMUTATION_BACKENDS;
use super::{Command, Run};
use crate::{Error, Report, Result, Setting, Settings};

/// A backend is run again, and its best time kept, until its runs have taken this long together.
const ENOUGH: Duration = Duration::from_millis(50);
const MOST_RUNS: usize = 20;
const BAR_WIDTH: f64 = 40.0;

/// The keys that are an answer, whatever the command. Witnesses may differ and still be right.
const ANSWER_KEYS: &[&str] = &[
    "giant",
    "group",
    "order",
    "simple",
    "factors",
    "circulant",
    "canonical",
    "isomorphic",
    "charpoly",
    "factor_degrees",
    "abundant",
    "m",
    "type",
    "e",
    "ppd",
    "large",
    "basic",
    "found",
];

struct Entry {
    name: &'static str,
    report: Report,
    time: Duration,
}

/// Races the backends of `command`. `run` answers it afresh, from the same seed, and times that.
pub(crate) fn compare(
    command: &Command,
    settings: &Settings,
    mut run: impl FnMut(&Settings) -> Result<(Report, Duration)>,
) -> Result<Report> {
    let names = match command.run {
        Run::EachMatrix(_) | Run::MatrixGroup(_) | Run::EachPolynomial(_) => {
            [MATRIX_BACKENDS, FIELD_BACKENDS].concat()
        }
        _ => PERMUTATION_BACKENDS.to_vec(),
    };
    // The automatic choice fits, so an error here is the input's own.
    let (automatic, _) = run(settings)?;
    let (mut settings, mut entries) = (settings.clone(), Vec::new());
    for name in names {
        settings.set(Setting::BACKEND.name, name);
        let (report, mut time) = match run(&settings) {
            Err(Error::Usage(_)) => continue,
            result => result?,
        };
        let runs = (ENOUGH.as_nanos() / time.as_nanos().max(1)) as usize;
        for _ in 1..runs.min(MOST_RUNS) {
            time = time.min(run(&settings)?.1);
        }
        entries.push(Entry { name, report, time });
    }
    entries.sort_by_key(|entry| entry.time);
    Ok(table(&automatic, &entries))
}

fn agree(first: &Report, second: &Report) -> bool {
    let count = |cycles: &Value| cycles.as_array().map(Vec::len);
    // Estimates agree if their intervals meet.
    let ends = |interval: &Value| (interval[0].as_f64(), interval[1].as_f64());
    let intervals = first.get("interval").map(ends).zip(second.get("interval").map(ends));
    let is_witness = |key: &str| match key {
        "order" => first.get("giant").is_some(),
        "m" | "type" | "e" => first.get("found").is_some(),
        _ => false,
    };
    ANSWER_KEYS.iter().all(|&key| is_witness(key) || first.get(key) == second.get(key))
        && first.get("cycles").map(count) == second.get("cycles").map(count)
        && intervals.is_none_or(|(a, b)| a.0 <= b.1 && b.0 <= a.1)
}

fn table(automatic: &Report, entries: &[Entry]) -> Report {
    let mut report = Report::default();
    let all_agree = entries.iter().all(|entry| agree(automatic, &entry.report));
    let headline = |report: &Report| report.lines().first().cloned().unwrap_or_default();
    report.set("agree", all_agree);
    report.say(match all_agree {
        true => format!("{} backends agree: {}", entries.len(), headline(automatic)),
        false => {
            format!("The backends DISAGREE. The automatic choice says: {}", headline(automatic))
        }
    });
    let chosen = automatic.get("backend").cloned().unwrap_or_default();
    let seconds = |entry: &Entry| entry.time.as_secs_f64().max(1e-9);
    let (best, worst) = (entries.first().map_or(1.0, seconds), entries.last().map_or(1.0, seconds));
    for entry in entries {
        let bar = "#".repeat((BAR_WIDTH * seconds(entry) / worst).ceil() as usize);
        let mark = if chosen == entry.name { "  (automatic)" } else { "" };
        let (name, time, ratio) = (entry.name, entry.time, seconds(entry) / best);
        report.say(format!("  {name:<10} {time:>10.2?} {ratio:>8.2}x  {bar}{mark}"));
        if !agree(automatic, &entry.report) {
            report.say(format!("    says: {}", headline(&entry.report)));
        }
    }
    let row = |entry: &Entry| json!({ "name": entry.name, "seconds": seconds(entry) });
    report.set("backends", entries.iter().map(row).collect::<Value>());
    report.set("automatic", chosen);
    report.set("answer", automatic.to_json());
    report
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_different_answer_is_caught_and_a_different_witness_is_not() {
        let race = |key: &'static str| {
            let report = compare(
                crate::commands::find("order").unwrap(),
                &Settings::default(),
                |settings| {
                    let mut report = Report::default();
                    report.set(key, settings.text(Setting::BACKEND) == Some("sparse"));
                    Ok((report, ENOUGH))
                },
            );
            report.unwrap().to_json()["agree"].clone()
        };
        assert_eq!((race("order"), race("witnesses")), (json!(false), json!(true)));
    }
}
