//! Reading the answers of a job that has run.

use std::ffi::{CString, c_char};

use groupsift_io::Report;

use crate::GroupsiftJob;
use crate::job::{c_string, inspect, string};

/// A report in the strings that the host borrows.
pub(crate) struct Answer {
    json: CString,
    text: CString,
    values: Vec<(String, CString)>,
}

impl Answer {
    pub(crate) fn new(report: &Report) -> Self {
        let mut json = Vec::new();
        report.write_json(&mut json);
        let values = report.fields().map(|(key, value)| {
            (
                key.to_owned(),
                c_string(value.as_str().map_or_else(|| value.to_string(), str::to_owned)),
            )
        });
        Self {
            json: c_string(json),
            text: c_string(report.lines().join("\n")),
            values: values.collect(),
        }
    }
}

fn lend(
    job: Option<&GroupsiftJob>,
    index: usize,
    part: impl FnOnce(&Answer) -> Option<&CString>,
) -> *const c_char {
    inspect(job, |state| Some(part(state.answers.get(index)?)?.as_ptr())).unwrap_or_default()
}

/// The number of answers of the last run: one for a group, else one for each matrix, graph or
/// polynomial. Their strings last until the job is run again or freed.
#[unsafe(no_mangle)]
pub extern "C" fn groupsift_answer_count(job: Option<&GroupsiftJob>) -> usize {
    inspect(job, |state| Some(state.answers.len())).unwrap_or(0)
}

/// An answer as the program's JSON object, or null if there is no such answer.
#[unsafe(no_mangle)]
pub extern "C" fn groupsift_answer_json(job: Option<&GroupsiftJob>, index: usize) -> *const c_char {
    lend(job, index, |answer| Some(&answer.json))
}

/// An answer as lines for a person, or null if there is no such answer.
#[unsafe(no_mangle)]
pub extern "C" fn groupsift_answer_text(job: Option<&GroupsiftJob>, index: usize) -> *const c_char {
    lend(job, index, |answer| Some(&answer.text))
}

/// One key of an answer: a string without its quotes, anything else as JSON. Null if it is absent.
///
/// # Safety
/// `key` is null or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn groupsift_answer_value(
    job: Option<&GroupsiftJob>,
    index: usize,
    key: *const c_char,
) -> *const c_char {
    // SAFETY: the caller's promise.
    let Ok(key) = (unsafe { string(key) }) else { return std::ptr::null() };
    lend(job, index, |answer| {
        answer.values.iter().find(|(name, _)| *name == key).map(|(_, value)| value)
    })
}
