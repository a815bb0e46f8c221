//! The commands `order`, `simple` and `factors`.

use groupsift::composition::{
    CompositionFactors, NotSimple, Simplicity, composition_factors, simplicity,
};
use groupsift::{FromImages, PermutationGroup};

use super::select::Asking;
use crate::commands::structure::{factors_json, say_factors, say_order};
use crate::{Report, Result};

pub(super) fn order<P: FromImages>(
    backend: &P,
    generators: Vec<P::Element>,
    asking: Asking,
) -> Result<Report> {
    Ok(order_report(&PermutationGroup::new(backend, generators, asking.context)?))
}

pub(super) fn order_report<P: FromImages>(group: &PermutationGroup<P>) -> Report {
    let (mut report, order) = (Report::default(), group.order().to_string());
    report.set("order", order.as_str());
    report.set("methods", group.outline().methods());
    say_order(&mut report, &order, group.certainty());
    report
}

pub(super) fn simple<P: FromImages>(
    backend: &P,
    generators: Vec<P::Element>,
    asking: Asking,
) -> Result<Report> {
    Ok(simple_report(simplicity(backend, generators, asking.context)?))
}

pub(super) fn simple_report(found: Simplicity) -> Report {
    let mut report = Report::default();
    report.set("simple", found.verdict.is_ok());
    let how = report.set_certainty(found.certainty);
    match found.verdict {
        Ok(group) => {
            report.say(format!("The group is simple: it is {group} ({how})."));
            report.set("name", group.to_string());
        }
        Err(reason) => {
            let (key, words) = explain(&reason);
            report.say(format!("The group is not simple ({how})."));
            report.say(words);
            report.set("reason", key);
        }
    }
    report
}

fn explain(reason: &NotSimple) -> (&'static str, String) {
    let (key, words) = match reason {
        NotSimple::Trivial => ("trivial", "It is trivial."),
        NotSimple::EvenSubgroup => ("even-subgroup", "A sign gives a normal subgroup of index 2."),
        NotSimple::DerivedSubgroup(index) => {
            return ("derived-subgroup", format!("Its derived subgroup has index {index}."));
        }
        NotSimple::Kernel => ("kernel", "Its action on an orbit or on blocks has a kernel."),
        NotSimple::RegularNormalSubgroup => {
            ("regular-normal-subgroup", "It has a regular normal subgroup.")
        }
        NotSimple::ProductAction => {
            ("product-action", "It acts on words, and its action on their places has a kernel.")
        }
        _ => ("normal-subgroup", "It has a proper normal subgroup."),
    };
    (key, words.to_owned())
}

pub(super) fn factors<P: FromImages>(
    backend: &P,
    generators: Vec<P::Element>,
    asking: Asking,
) -> Result<Report> {
    Ok(factors_report(&composition_factors(backend, generators, asking.context)?))
}

pub(super) fn factors_report(found: &CompositionFactors) -> Report {
    let mut report = Report::default();
    report.set("factors", factors_json(found.factors.iter().cloned()));
    report.set("methods", found.outline.methods());
    say_factors(&mut report, &found.to_string(), found.certainty);
    report
}
