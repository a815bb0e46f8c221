//! Choosing the reader for a source.

use std::borrow::Cow;
use std::io::{Cursor, Read};

use super::fault::{Fault, Parsed, refuse};
use super::field::Fields;
use super::form::Form;
use super::group::PermutationSet;
use super::permutation::Permutation;
use super::scanner::Scanner;
use super::text::{Backslash, Text, decoded_stream};
use super::{
    Content, Kind, Notes, Options, Things, answer, integral, logs, meataxe, named, objects, script,
};
use crate::input::ObjectInput;
use crate::source::Body;
use crate::{InputError, Result, Source};

/// A line of graph6 may be longer, but is known by its start. This much also gets past the comments
/// above a header.
const LOOKED_AT: usize = 1 << 14;

/// Reads permutations, matrices or polynomials, and hands them to `take`, whose faults are then
/// reported under the name of the source.
pub(super) fn content(
    source: Source,
    wanted: Kind,
    options: &Options,
    fields: &Fields,
    take: impl FnOnce(Content) -> Parsed<()>,
) -> Result<()> {
    match source.body {
        Body::Text(bytes) if meataxe::is_binary(&bytes) => {
            let cause = "this is a binary MeatAxe file: turn it into text with zpr";
            Err(InputError::unplaced(&source.name, cause))
        }
        Body::Text(bytes) => with_text(&source.name, bytes, Backslash::JoinsLines, |scanner| {
            take(from_text(scanner, wanted, options, fields)?)
        }),
        Body::Images(lists) => from_images(lists)
            .and_then(take)
            .map_err(|fault| InputError::unplaced(&source.name, fault.cause)),
    }
}

pub(super) fn graphs(
    source: Source,
    options: &Options,
) -> Result<(Vec<(ObjectInput, Form)>, Notes)> {
    let Body::Text(bytes) = source.body else {
        return Err(InputError::unplaced(&source.name, "expected a graph, found permutations"));
    };
    let unplaced = |fault: Fault| InputError::unplaced(&source.name, fault.cause);
    let bytes = objects::binary_dimacs_as_text(&bytes).map_err(unplaced)?.map_or(bytes, Cow::Owned);
    // A line of graph6 may end in a backslash.
    with_text(&source.name, bytes, Backslash::IsData, |scanner| match options.form {
        Some(form) if form.is_of_objects() => {
            Ok((objects::read(scanner, options)?, Notes::default()))
        }
        _ if script::builds_a_graph(scanner.text()).is_some()
            && !objects::is_plainly_a_graph(
                &scanner.rest()[..scanner.rest().len().min(LOOKED_AT)],
                true,
            ) =>
        {
            match script::read(scanner.text(), Kind::Graphs, options, &options.fields())? {
                Content { things: Things::Graph(graph), form, notes } => {
                    Ok((vec![(graph, form)], notes))
                }
                _ => refuse!("expected a graph, found a group"),
            }
        }
        Some(form) => refuse!("--format {} is not a form of graphs", form.name()),
        None => Ok((objects::read(scanner, options)?, Notes::default())),
    })
}

/// Whether the text starts as only a graph does.
pub(super) fn shows_a_graph(source: &Source, form: Option<Form>) -> bool {
    let (Body::Text(bytes), mut decoded) = (&source.body, Vec::new()) else { return false };
    let mut start = &bytes[..bytes.len().min(LOOKED_AT)];
    if start.iter().take(2).any(|byte| !(1..0x80).contains(byte)) {
        // A stream that is cut short may end in an error, after all that is needed.
        let stream = decoded_stream(Box::new(Cursor::new(start.to_vec())));
        _ = stream.map(|stream| stream.take(LOOKED_AT as u64).read_to_end(&mut decoded));
        start = decoded.strip_prefix(b"\xef\xbb\xbf").unwrap_or(&decoded);
    }
    let is_cut_short = bytes.len().max(decoded.len()) >= LOOKED_AT;
    form.is_none() && objects::is_plainly_a_graph(start, is_cut_short)
        || script::builds_a_graph(if decoded.is_empty() { bytes } else { start }) == Some(false)
}

fn with_text<T>(
    name: &str,
    bytes: Cow<[u8]>,
    backslash: Backslash,
    read: impl FnOnce(Scanner) -> Parsed<T>,
) -> Result<T> {
    let text = Text::decode(bytes, backslash).map_err(|cause| InputError::unplaced(name, cause))?;
    let mut scanner = Scanner::new(text.bytes());
    scanner.skip_blanks();
    let result = if scanner.is_at_end() && !script::asks_for_an_order(text.bytes()) {
        Err(Fault::unplaced("the input is empty"))
    } else {
        read(scanner)
    };
    result.map_err(|fault| text.locate(name, fault))
}

fn from_images(lists: Vec<Vec<u32>>) -> Parsed<Content> {
    let generator = |(images, number)| {
        let fail = |fault: Fault| Fault::unplaced(format!("generator {number}: {}", fault.cause));
        Permutation::from_images(images, |_| 0).map_err(fail)
    };
    let generators = lists.into_iter().zip(1usize..).map(generator).collect::<Parsed<_>>()?;
    let set = PermutationSet { generators, ..PermutationSet::default() };
    Ok(Content::new(Things::Permutations(set), Form::Images))
}

fn from_text(
    scanner: Scanner,
    wanted: Kind,
    options: &Options,
    fields: &Fields,
) -> Parsed<Content> {
    if let Some(text) = answer::of_matrices(scanner) {
        let found = from_text(Scanner::new(&text), wanted, options, fields);
        return found.map_err(|fault| Fault::unplaced(fault.cause));
    }
    let read_script = || script::read(scanner.text(), wanted, options, fields);
    let read_meataxe =
        || meataxe::read(scanner, wanted == Kind::Permutations && options.action.is_none(), fields);
    let read_log =
        |form| Ok(Content::new(Things::Permutations(logs::read(scanner.text(), form)?), form));
    if matches!(options.form, None | Some(Form::Json | Form::Plain | Form::Cycles))
        && let Some(found) = answer::read(scanner)
    {
        return found.map(|(set, form)| Content::new(Things::Permutations(set), form));
    }
    if wanted != Kind::Polynomials
        && let Some(found) = named::exceptional::read(scanner.text(), fields)
    {
        return found.map(|things| Content::new(things, Form::Named));
    }
    let read_integral =
        |form| Ok(Content::new(Things::Exact(integral::read(scanner.text(), form)?), form));
    let integral =
        integral::detect(scanner.text()).filter(|&it| options.form.is_none_or(|own| own == it));
    match options.form.or(integral) {
        Some(form)
            if form.is_of_objects() || form.is_of_polynomials() && wanted != Kind::Polynomials =>
        {
            refuse!("--format {} is not a form of this command's input", form.name())
        }
        _ if wanted == Kind::Polynomials => read_script(),
        Some(form) if form == Form::Carat || integral.is_some() => read_integral(form),
        Some(Form::MeatAxe) => read_meataxe(),
        Some(form @ (Form::Dreadnaut | Form::Bliss)) => read_log(form),
        Some(_) => read_script(),
        None if meataxe::has_header(scanner) => read_meataxe().or_else(|fault| {
            if may_be_rows_of_four(scanner, options) { read_script() } else { Err(fault) }
        }),
        None => match logs::detect(scanner.text()) {
            Some(form) => read_log(form),
            None => read_script().or_else(|fault| match logs::are_wrapped_images(scanner.text()) {
                true => read_log(Form::Dreadnaut),
                false => Err(fault),
            }),
        },
    }
}

/// Whether what looks like a MeatAxe header may be a first list of images, or a first row.
fn may_be_rows_of_four(mut scanner: Scanner, options: &Options) -> bool {
    let row = |scanner: &mut Scanner| {
        let words =
            scanner.take_line().split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
        let numbers: Vec<_> = words.take(5).map(|word| Scanner::new(word).number()).collect();
        scanner.skip_blanks();
        <[_; 4]>::try_from(numbers).ok()
    };
    match row(&mut scanner) {
        Some(first) if options.field.is_none() => {
            first.iter().all(|&entry| entry <= Some(4)) && first[2] != first[3]
        }
        Some(_) => row(&mut scanner).is_some(),
        None => false,
    }
}
