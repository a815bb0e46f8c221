//! The answer of `contains`, for either kind of group.

use groupsift::{Certainty, Word};
use serde_json::json;

use super::describe::short_order;
use crate::{Error, Report, Result, Setting, Settings, Source};

pub(crate) const ELEMENT: Setting =
    Setting::valued("element", "X", "The element, or a file that holds it");
pub(crate) const WORD: Setting =
    Setting::flag("word", "Write it in the generators, as they were given");
pub(crate) const SHORT: Setting =
    Setting::flag("short", "Write it as a short list of moves, as for a puzzle");
pub(crate) const EFFORT: Setting =
    Setting::valued("effort", "N", "Spend N times as long on a short word (default 1)");
pub(crate) const FOR_GAP: Setting =
    Setting::flag("gap", "Print only that word, as a straight-line program for GAP");

/// A word of up to this many factors is also given as a plain product. It is the limit up to which the
/// library prints a word so.
const MOST_PRINTED: usize = 200;

pub(crate) fn element_source(settings: &Settings) -> Result<Source<'static>> {
    let missing =
        || Error::Usage("contains needs --element, such as --element '(1,2,3)'".to_owned());
    Source::argument(settings.text(ELEMENT).ok_or_else(missing)?.as_ref())
}

pub(crate) fn wants_word(settings: &Settings) -> bool {
    settings.flag(WORD) || settings.flag(FOR_GAP)
}

/// The effort for a short word, if one is wanted.
pub(crate) fn short_effort(settings: &Settings) -> Result<Option<u32>> {
    match (settings.flag(SHORT), settings.parse(EFFORT)?) {
        (_, Some(0)) => Err(Error::Usage("--effort starts at 1".to_owned())),
        (false, Some(_)) => Err(Error::Usage("--effort needs --short".to_owned())),
        (is_short, effort) => Ok(is_short.then(|| effort.unwrap_or(1))),
    }
}

/// A "yes" is proved, and a "no" has the `certainty` of the group.
pub(crate) fn membership(
    is_member: bool,
    word: Option<Word>,
    certainty: Certainty,
    settings: &Settings,
) -> Report {
    let mut report = match settings.flag(FOR_GAP) {
        true => Report::document(word.as_ref().map_or_else(|| "fail".to_owned(), Word::to_gap)),
        false => Report::default(),
    };
    report.set("contains", is_member);
    let how = report.set_certainty(if is_member { Certainty::Proved } else { certainty });
    report.say(format!(
        "The element is {}in the group ({how}).",
        if is_member { "" } else { "not " }
    ));
    word.iter().for_each(|word| in_generators(&mut report, word));
    if let Some(product) =
        word.filter(|_| settings.flag(SHORT)).and_then(|it| it.as_product(usize::MAX))
    {
        let steps =
            |(i, k): (usize, i64)| vec![k.signum() * (i as i64 + 1); k.unsigned_abs() as usize];
        report.set("moves", Vec::from_iter(product.into_iter().flat_map(steps)));
    }
    report
}

/// Says how an element is made.
pub(crate) fn in_generators(report: &mut Report, word: &Word) {
    report.set("word", json!(word.lines()));
    report.set("generator_count", word.generator_count());
    let text = word.to_string();
    if word.as_product(MOST_PRINTED).is_some() {
        report.say(format!("In the generators g1, g2, … it is {text}."));
        report.set("product", text);
    } else {
        report.say("From the generators g1, g2, … it is the last of these:");
        report.say(text);
    }
    let length = word.length().to_string();
    report.say(format!("Its length is {}.", short_order(&length)));
    report.set("length", length);
}
