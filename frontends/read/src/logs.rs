//! The output of dreadnaut and bliss, where generators stand among status lines.

use std::ops::Range;

use super::fault::{Fault, Parsed, refuse};
use super::form::Form;
use super::group::{PermutationSet, orbit_leaders};
use super::limits::DEGREE;
use super::scanner::Scanner;
use super::script;

/// Which program wrote the text, if a status line shows it.
pub(super) fn detect(text: &[u8]) -> Option<Form> {
    // Nearly every status line has a `:` or a `=`, and those are quickly found.
    let marked = |line: &&[u8]| line.contains(&b':') || line.contains(&b'=');
    if !marked(&text) {
        return None;
    }
    lines(text).map(|line| text[line].trim_ascii_start()).filter(marked).find_map(|line| {
        if line.starts_with(b"Generator:")
            || line.starts_with(b"Generators:") && count_after(line, b":").is_some()
        {
            return Some(Form::Bliss);
        }
        let is_status = line.starts_with(b"level ") && find(line, b" orbit").is_some();
        let is_summary = matches!(line, [b'0'..=b'9' | b'>', ..])
            && find(&line[..line.len().min(64)], b"grpsize=").is_some();
        (is_status || is_summary).then_some(Form::Dreadnaut)
    })
}

/// Images that were copied without their status lines still show dreadnaut's indents.
pub(super) fn are_wrapped_images(text: &[u8]) -> bool {
    let is_row = |line: &[u8]| line.iter().all(|&byte| byte.is_ascii_digit() || byte == b' ');
    let mut all = lines(text).map(|line| &text[line]);
    all.clone().all(is_row)
        // dreadnaut wraps at 78 columns, so a line that it wrapped is nearly that long.
        && all.next().is_some_and(|first| !continues(first) && first.len() > 60)
        && all.next().is_some_and(continues)
}

/// Reads the generators, and checks their number against the program's own count.
pub(super) fn read(text: &[u8], form: Form) -> Parsed<PermutationSet> {
    let (mut spans, mut declared, mut is_open) = (Vec::<Range<usize>>::new(), None, false);
    // The whole may have been indented.
    let indent = |line: Range<usize>| text[line].iter().position(|byte| !b" \t".contains(byte));
    let margin = lines(text).filter_map(indent).min().unwrap_or(0);
    for Range { start, end } in lines(text) {
        let start = end.min(start + margin);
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
    let generator = |span: Range<usize>| script::permutation(Scanner::new(text).within(span));
    let set = PermutationSet::of(spans.into_iter().map(generator).collect::<Parsed<_>>()?, None);
    if form == Form::Dreadnaut { with_counted_points(set, text) } else { Ok(set) }
}

/// dreadnaut counts a fixed point as an orbit, which gives the degree. Points count from 0 unless
/// `$=1` has changed that, as a point that is as large as the degree shows.
fn with_counted_points(set: PermutationSet, text: &[u8]) -> Parsed<PermutationSet> {
    let all = || lines(text).map(|line| &text[line]).filter(|line| !is_of_points(line));
    let in_summary = |line: &[u8]| {
        let start = line.iter().position(u8::is_ascii_digit)?;
        find(line, b"grpsize=").and_then(|_| Scanner::new(&line[start..]).number())
    };
    let at_top_level = |line: &[u8]| {
        let before = line[..find(line, b" orbit")?].rsplit(|&byte| byte == b' ').next()?;
        find(line, b"level 1:").and_then(|_| Scanner::new(before).number())
    };
    let asked = all().filter_map(|line| count_after(line, b"$=")).last();
    let origin = asked.filter(|&origin| origin <= 1).unwrap_or(0) as u32;
    let Some(orbits) = all().find_map(in_summary).or_else(|| all().find_map(at_top_level)) else {
        return Ok(set.or_counting_from(Some(origin)));
    };
    let leaders = orbit_leaders(set.generators.iter().flat_map(|generator| generator.moves()));
    let moved_orbits = leaders.iter().filter(|(point, leader)| point == leader).count();
    let degree = DEGREE.check(orbits + (leaders.len() - moved_orbits) as u64)?;
    if orbits < moved_orbits as u64 || set.span() > degree + 1 {
        refuse!("the generators do not fit the count of {orbits} orbits: is one cut short?");
    }
    let origin = if set.span() > degree { 1 } else { origin };
    Ok(PermutationSet { degree: Some(degree), ..set }.or_counting_from(Some(origin)))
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
