//! The readers and writers, through the public interface.

mod dialects;
mod errors;
mod graphs;
mod leniency;
mod matrices;
mod named;
mod objects;
mod permutations;
mod reader;
mod renaming;
mod reported;
mod round_trips;
mod transcripts;
mod unrelated;

use groupsift_io::{Job, Report, Result, Settings, Source, commands};
use serde_json::Value;

/// Options as on a command line, such as `--field 9 --moved-points`.
fn settings(options: &str) -> Settings {
    let mut settings = Settings::default();
    for option in options.split("--").map(str::trim).filter(|option| !option.is_empty()) {
        let (name, value) = option.split_once(' ').unwrap_or((option, "true"));
        settings.set(name, value);
    }
    settings
}

fn run(command: &str, options: &str, texts: &[&[u8]]) -> Result<Vec<Report>> {
    let job = Job::new(commands::find(command)?, settings(options))?;
    job.run(texts.iter().map(|&text| Ok(Source::text(text))))?.collect()
}

#[track_caller]
fn answer(command: &str, options: &str, text: impl AsRef<[u8]>) -> Report {
    match run(command, options, &[text.as_ref()]) {
        Ok(mut reports) => reports.swap_remove(0),
        Err(error) => panic!("{error}\nin {}", String::from_utf8_lossy(text.as_ref())),
    }
}

#[track_caller]
fn converted(target: &str, options: &str, text: impl AsRef<[u8]>) -> String {
    answer("convert", &format!("--to {target} {options}"), text).lines()[0].clone()
}

/// The generators that were read, as `convert` writes them in JSON.
#[track_caller]
fn read(options: &str, text: impl AsRef<[u8]>) -> Value {
    serde_json::from_str(&converted("json", options, text)).unwrap()
}

/// The order and the degree of the group that was read.
#[track_caller]
fn order(options: &str, text: &str) -> (u64, u64) {
    let report = answer("order", options, text).to_json();
    (report["order"].as_str().unwrap().parse().unwrap(), report["degree"].as_u64().unwrap())
}

#[track_caller]
fn assert_refused(command: &str, options: &str, text: impl AsRef<[u8]>, words: &str) {
    let shown = String::from_utf8_lossy(&text.as_ref()[..text.as_ref().len().min(200)]);
    match run(command, options, &[text.as_ref()]) {
        Ok(reports) => panic!("{shown} was read: {:?}", reports[0].lines()),
        Err(error) => assert!(error.to_string().contains(words), "{shown} gave {error}"),
    }
}
