//! One input a line in, one answer a line out.

use std::ffi::OsStr;
use std::io::{BufRead, Read};
use std::time::{Duration, Instant};

use groupsift_read::{LARGEST_TEXT, decoded_stream};
#[cfg(feature = "threads")]
use rayon::prelude::*;
use serde_json::json;

use crate::{Error, InputError, Job, Report, Result, Source, source};

/// Lines are answered together in rounds of about this long, so that answers flow steadily. Shorter
/// rounds would leave the threads waiting for each other more often.
const ROUND: Duration = Duration::from_millis(20);
/// The most lines that one thread takes at a time. More would save handovers, but leave the work less
/// even.
const LARGEST_SHARE: usize = 64;
/// The least number of lines to which a round shrinks. Fewer would leave threads idle, and more would
/// hold back slow answers.
const LEAST_ROUND: usize = 16;
/// A round is cut into at least this many shares if it can be, so that a slow line holds up few others.
const SHARES_PER_ROUND: usize = 32;

/// How answers are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Style {
    /// Lines for a person.
    Plain,
    /// One JSON object a line.
    Json,
}

/// A line of input, with its number.
type Line<'a> = (usize, &'a [u8]);

/// The records of some consecutive lines.
#[derive(Default)]
struct Records {
    text: Vec<u8>,
    bad_lines: usize,
    interrupted: bool,
}

impl Job<'_> {
    /// Answers each line of what `word` [stands for](Source::argument), hands whole records to
    /// `write` in order, and returns the number of bad lines, whose records give their errors.
    ///
    /// Blank lines and `#` comments get no record. A line is answered as soon as it arrives, so
    /// another program can hold a dialogue through pipes.
    ///
    /// # Errors
    /// If the input cannot be read, or the work is stopped. A bad line gets a record instead.
    pub fn run_batch(
        &self,
        word: &OsStr,
        style: Style,
        mut write: impl FnMut(&[u8]),
    ) -> Result<usize> {
        let (name, reader) = source::open(word)?;
        let fail = |cause| InputError::unplaced(&name, cause);
        let mut reader = decoded_stream(reader).map_err(fail)?;
        let (mut text, mut lines_seen, mut bad_lines, mut round) = (Vec::new(), 0, 0, 1);
        while next_whole_lines(&mut reader, &mut text).map_err(fail)? {
            let lines = numbered_lines(&text, &mut lines_seen);
            let mut waiting = lines.as_slice();
            while !waiting.is_empty() {
                let (start, now);
                (start, (now, waiting)) =
                    (Instant::now(), waiting.split_at(round.min(waiting.len())));
                for records in self.answer_round(now, style) {
                    write(&records.text);
                    bad_lines += records.bad_lines;
                    if records.interrupted {
                        return Err(groupsift::Error::Interrupted.into());
                    }
                }
                round = if start.elapsed() < ROUND {
                    round.max(2 * now.len())
                } else {
                    (round / 2).max(LEAST_ROUND)
                };
            }
        }
        Ok(bad_lines)
    }

    fn answer_round(&self, lines: &[Line], style: Style) -> Vec<Records> {
        let share = (lines.len() / SHARES_PER_ROUND).clamp(1, LARGEST_SHARE);
        #[cfg(feature = "threads")]
        let shares = lines.par_chunks(share);
        #[cfg(not(feature = "threads"))]
        let shares = lines.chunks(share);
        self.on_threads(|| shares.map(|lines| self.answer_lines(lines, style)).collect())
    }

    fn answer_lines(&self, lines: &[Line], style: Style) -> Records {
        let mut records = Records::default();
        for &(number, line) in lines {
            match self.answer_line(line) {
                Ok(report) => write_answer(report, number, style, &mut records.text),
                Err(error) if error.is_interruption() => {
                    return Records { interrupted: true, ..records };
                }
                Err(error) => {
                    write_error(&error, number, style, &mut records.text);
                    records.bad_lines += 1;
                }
            }
            records.text.push(b'\n');
        }
        records
    }

    fn answer_line(&self, line: &[u8]) -> Result<Report> {
        let mut answers = self.run([Ok(Source::text(line))])?;
        match (answers.next(), answers.next()) {
            (Some(answer), None) => answer,
            _ => Err(Error::Usage("with --batch, a line must hold just one input".to_owned())),
        }
    }
}

/// Replaces `text` by what has arrived, up to the end of a line. Returns whether there is any.
fn next_whole_lines(reader: &mut dyn BufRead, text: &mut Vec<u8>) -> std::io::Result<bool> {
    text.clear();
    text.extend_from_slice(reader.fill_buf()?);
    reader.consume(text.len());
    if text.last().is_some_and(|&last| last != b'\n')
        && reader.take(LARGEST_TEXT).read_until(b'\n', text)? as u64 == LARGEST_TEXT
    {
        let cause = format!("a line is longer than the limit of {LARGEST_TEXT} bytes");
        return Err(std::io::Error::other(cause));
    }
    Ok(!text.is_empty())
}

fn numbered_lines<'a>(mut text: &'a [u8], lines_seen: &mut usize) -> Vec<Line<'a>> {
    let mut lines = Vec::new();
    while !text.is_empty() {
        let length = match text.iter().position(|&byte| byte == b'\n' || byte == b'\r') {
            Some(end) => end + 1 + usize::from(text[end..].starts_with(b"\r\n")),
            None => text.len(),
        };
        let line;
        (line, text) = text.split_at(length);
        *lines_seen += 1;
        if line.trim_ascii_start().first().is_some_and(|&first| first != b'#') {
            lines.push((*lines_seen, line));
        }
    }
    lines
}

fn write_answer(mut report: Report, line: usize, style: Style, out: &mut Vec<u8>) {
    match style {
        Style::Json => {
            report.set("line", line);
            report.write_json(out);
        }
        Style::Plain => out.extend(report.headline().bytes()),
    }
}

fn write_error(error: &Error, line: usize, style: Style, out: &mut Vec<u8>) {
    let cause = match error {
        Error::Input(error) => match &error.place {
            Some(place) => format!("column {}: {}", place.column, error.cause),
            None => error.cause.clone(),
        },
        _ => error.to_string(),
    };
    let record = match style {
        Style::Json => json!({ "error": cause, "line": line }).to_string(),
        Style::Plain => format!("error: line {line}: {cause}"),
    };
    out.extend_from_slice(record.as_bytes());
}
