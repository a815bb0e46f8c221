//! The output of dreadnaut and bliss, where generators stand among status lines.

use std::ops::Range;

use super::fault::{Fault, Parsed, refuse};
use super::form::Form;
use super::group::PermutationSet;
use super::scanner::Scanner;
use super::script;

/// Which program wrote the text, if either did.
pub(super) fn detect(text: &[u8]) -> Option<Form> {
    let is_row = |line: &[u8]| line.iter().all(|&byte| byte.is_ascii_digit() || byte == b' ');
    let mut all = lines(text).map(|line| &text[line]);
    // Images that were copied without their status lines still show dreadnaut's indents.
    if all.clone().all(is_row)
        && all.next().is_some_and(|first| !continues(first) && first.len() > 60)
        && all.next().is_some_and(continues)
    {
        return Some(Form::Dreadnaut);
    }
    lines(text).find_map(|line| {
        let line = text[line].trim_ascii_start();
        if line.starts_with(b"Generator:")
            || line.starts_with(b"Generators:") && count_after(line, b":").is_some()
        {
            Some(Form::Bliss)
        } else {
            let is_status = line.starts_with(b"level ") && find(line, b" orbit").is_some();
            (is_status || find(line, b"grpsize=").is_some()).then_some(Form::Dreadnaut)
        }
    })
}

/// Reads the generators, and checks their number against the program's own count.
pub(super) fn read(text: &[u8], form: Form) -> Parsed<PermutationSet> {
    let (mut spans, mut declared, mut is_open) = (Vec::<Range<usize>>::new(), None, false);
    for Range { start, end } in lines(text) {
        let line = &text[start..end];
        if is_open
            && continues(line)
            && let Some(span) = spans.last_mut()
        {
            span.end = end;
            continue;
        }
        let label = label_length(line, form);
        // After its summary, dreadnaut prints orbits and labellings that look like generators.
        is_open = label.is_some() && (declared.is_none() || form == Form::Bliss);
        spans.extend(label.filter(|_| is_open).map(|label| start + label..end));
        if let Some(count) = declared_count(line)
            && declared.replace(count).is_some()
        {
            return Err(Fault::new(start, "a second graph's output follows: give one at a time"));
        }
    }
    match declared {
        Some(count) if count != spans.len() as u64 => {
            refuse!("the summary counts {count} generators, but {} are printed", spans.len())
        }
        None if spans.is_empty() => refuse!("there are no generators"),
        _ => {}
    }
    // With no generator to name a point, the orbits of the summary count the points.
    let summary =
        lines(text).map(|line| &text[line]).find(|line| find(line, b"grpsize=").is_some());
    let orbits = summary.and_then(|line| count_after(line, b""));
    let degree = orbits.filter(|_| spans.is_empty()).map(|orbits| orbits as usize);
    // A transitive group moves its first point, which shows whether `$=1` has changed that.
    let origin = (form == Form::Dreadnaut && orbits != Some(1)).then_some(0);
    let generator = |span: Range<usize>| script::permutation(Scanner::new(text).within(span));
    let generators = spans.into_iter().map(generator).collect::<Parsed<_>>()?;
    Ok(PermutationSet { generators, degree, origin })
}

fn lines(text: &[u8]) -> impl Iterator<Item = Range<usize>> + Clone {
    text.split(|&byte| byte == b'\n').scan(0, |start, line| {
        let range = *start..*start + line.len();
        *start = range.end + 1;
        Some(range)
    })
}

fn find(line: &[u8], word: &[u8]) -> Option<usize> {
    (0..line.len()).find(|&start| line[start..].starts_with(word))
}

fn count_after(line: &[u8], word: &[u8]) -> Option<u64> {
    Scanner::new(line[find(line, word)? + word.len()..].trim_ascii_start()).number()
}

fn is_of_points(line: &[u8]) -> bool {
    let line = line.trim_ascii();
    !line.is_empty() && line.iter().all(|byte| byte.is_ascii_digit() || b" (),".contains(byte))
}

fn continues(line: &[u8]) -> bool {
    line.starts_with(b"   ") && is_of_points(line)
}

/// If a generator starts on this line, the length of what stands before it.
fn label_length(line: &[u8], form: Form) -> Option<usize> {
    // Traces, which dreadnaut also runs, writes `Gen #1:` and `Gen(A) #2:`.
    let labels: &[&[u8]] = &[b"Generator:", b"Gen #", b"Gen("];
    if labels.iter().any(|label| line.trim_ascii_start().starts_with(label)) {
        return find(line, b":").map(|colon| colon + 1);
    }
    let prompts = line.as_chunks().0.iter().take_while(|&pair| pair == b"> ").count();
    let rest = &line[2 * prompts..];
    (form == Form::Dreadnaut && (rest.starts_with(b"(") || is_of_points(rest)))
        .then_some(2 * prompts)
}

fn declared_count(line: &[u8]) -> Option<u64> {
    if line.trim_ascii_start().starts_with(b"Generators:") {
        return count_after(line, b":");
    }
    count_after(&line[find(line, b"grpsize=")?..], b";")
}
