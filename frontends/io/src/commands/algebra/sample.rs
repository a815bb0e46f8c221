//! The commands that draw from a matrix group: `proportion` and `find-abundant`.

use groupsift::abundance::{
    ClassicalGroup, Family, Proportion, estimate_proportion, find_abundant, is_abundant,
    is_ppd_element, is_prime_abundant,
};
use groupsift::oracle::ProductReplacement;
use groupsift::{Certainty, Context, FieldBackend, GeneralLinear, MatrixBackend, Prime};
use serde_json::Value;

use super::classical::find_family;
use super::element::{add_abundance, add_subspaces, adjective, prime};
use super::select::{Task, answer};
use super::{FAMILY, PPD, SAMPLES, WITNESS, codes};
use crate::classical::family_of;
use crate::input::{Entries, MatrixInput};
use crate::{Error, Report, Result, Settings};

/// How many elements are drawn unless `--samples` says otherwise. A share then has a standard error of
/// at most 1/(2√1000), or 1.6%.
const DEFAULT_SAMPLES: u64 = 1000;

pub(super) fn proportion(
    input: MatrixInput,
    settings: &Settings,
    context: &mut Context,
) -> Result<Report> {
    let goal = if settings.flag(PPD) { Goal::CountPpd } else { Goal::CountAbundant };
    draw(goal, input, settings, context)
}

pub(super) fn find(
    input: MatrixInput,
    settings: &Settings,
    context: &mut Context,
) -> Result<Report> {
    draw(Goal::Find { wants_subspaces: settings.flag(WITNESS) }, input, settings, context)
}

#[derive(Clone, Copy, PartialEq)]
enum Goal {
    CountAbundant,
    CountPpd,
    Find { wants_subspaces: bool },
}

struct Drawing {
    goal: Goal,
    family: Family,
    prime: Option<Prime>,
    samples: u64,
    dimension: usize,
    generators: Vec<Entries>,
}

fn draw(
    goal: Goal,
    input: MatrixInput,
    settings: &Settings,
    context: &mut Context,
) -> Result<Report> {
    let family = match settings.text(FAMILY) {
        Some("auto") => find_family(&input, context)?,
        _ => settings.parse(FAMILY)?.or_else(|| family_of(&input)).unwrap_or(Family::GL),
    };
    let MatrixInput { field, dimension, matrices: generators, .. } = input;
    let prime = prime(settings)?;
    if goal == Goal::CountPpd && prime.is_some() {
        return Err(Error::Usage("--prime asks about abundant elements, not --ppd".to_owned()));
    }
    let samples = settings.parse(SAMPLES)?.unwrap_or(DEFAULT_SAMPLES);
    if samples == 0 {
        return Err(Error::Usage("--samples must be at least 1".to_owned()));
    }
    answer(
        &field,
        Drawing { goal, family, prime, samples, dimension, generators },
        settings,
        context,
    )
}

impl Task for Drawing {
    fn run<M: MatrixBackend>(self, matrices: &M, context: &mut Context) -> Result<Report> {
        let (field, d, prime) = (matrices.field(), self.dimension, self.prime.as_ref());
        let load = |entries| codes::load(matrices, d, &entries);
        let generators: Vec<_> = self.generators.into_iter().map(load).collect();
        let group = ClassicalGroup::new(self.family, d, field)?;
        for generator in &generators {
            group.check_polynomial(&matrices.characteristic_polynomial(generator, context)?)?;
        }
        // Sparse generators need words of length about d² to fill a matrix.
        let (gl, log_length) = (GeneralLinear::new(matrices.clone(), d), 20 + 2 * d.ilog2());
        let oracle = &mut ProductReplacement::with_mixing(&gl, &generators, log_length);

        let mut report = Report::default();
        report.set("field", codes::integer(&field.size()));
        report.set("dimension", d);
        let Goal::Find { wants_subspaces } = self.goal else {
            let counts_ppd = self.goal == Goal::CountPpd;
            let share = estimate_proportion(oracle, self.samples, context, |c, context| {
                Ok(match prime {
                    _ if counts_ppd => is_ppd_element(field, c, context)?.is_some(),
                    Some(p) => is_prime_abundant(&group, c, p, context)?.is_some(),
                    None => is_abundant(&group, c, context)?.is_some(),
                })
            })?;
            let property = if counts_ppd { "ppd".to_owned() } else { adjective(prime) };
            add_proportion(&mut report, &share, &property, &group.to_string());
            return Ok(report);
        };
        let found = find_abundant(oracle, &group, prime, self.samples, context)?;
        report.set("found", found.is_some());
        let Some((element, abundance)) = found else {
            let (samples, adjective) = (self.samples, adjective(prime));
            report.say(format!(
                "None of {samples} elements was {adjective} in {group}; others may be."
            ));
            report.set("element", Value::Null);
            return Ok(report);
        };
        add_abundance(&mut report, field, &group, prime, Some(&abundance));
        let rows = codes::rows(matrices, &element);
        codes::lines(&rows).for_each(|line| report.say(line));
        report.set("element", rows);
        if wants_subspaces {
            add_subspaces(&mut report, matrices, &element, &abundance.factors, context)?;
        }
        Ok(report)
    }
}

fn add_proportion(report: &mut Report, share: &Proportion, property: &str, group: &str) {
    let Proportion { hits, samples, interval: (low, high), error_bound, .. } = *share;
    report.set("group", group);
    report.set("property", property);
    report.set("proportion", share.estimate());
    report.set("interval", [low, high]);
    report.set("hits", hits);
    report.set("samples", samples);
    let certainty = report.set_certainty_if_uniform(Certainty::Probable(error_bound));
    // The ends are rounded outwards, so that the interval shown is still one.
    let (low, high) = ((low * 1e4).floor() / 1e4, (high * 1e4).ceil() / 1e4);
    report.say(format!(
        "A share of {:.4} is {property} in {group}, within [{low:.4}, {high:.4}] ({certainty}).",
        share.estimate()
    ));
    report.say(format!(
        "That is {hits} of {samples} random elements, assumed uniform and independent."
    ));
}
