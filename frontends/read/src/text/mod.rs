//! From bytes in any encoding to clean text, and from an offset in it back to a line and column.

mod gzip;
mod latex;
mod signs;

use std::borrow::Cow;
use std::io::{self, BufRead, BufReader, Cursor, Read};

use gzip::Members;
use signs::with_plain_signs;

use super::fault::Fault;
use super::limits::LARGEST_TEXT;
use crate::error::printable;
use crate::{Error, InputError, Place};

const GZIP: &[u8] = b"\x1f\x8b";
const ESCAPE: u8 = 0x1b;
/// Large enough that the number of system calls does not matter.
const BUFFER: usize = 1 << 20;

/// What a backslash at the end of a line means.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Backslash {
    JoinsLines,
    IsData,
}

/// Decompressed text with plain line breaks, spaces and signs, and no continued lines or colours.
pub(super) struct Text<'a> {
    bytes: Cow<'a, [u8]>,
    /// The offsets at which a backslash and a line break were taken out.
    joins: Vec<usize>,
}

impl<'a> Text<'a> {
    pub fn decode(mut bytes: Cow<'a, [u8]>, backslash: Backslash) -> io::Result<Self> {
        if bytes.starts_with(GZIP) {
            bytes = read_all(Members::new(&*bytes))?.into();
        }
        if let Some(unit) = utf16_order(&bytes) {
            bytes = from_utf16(&bytes, unit).into();
        }
        if let Some(plain) = without_separator_line(&bytes) {
            bytes = plain.into();
        }
        // One pass that the compiler vectorises spares a huge plain file all the others.
        let is_unusual =
            |b: u8| !b.is_ascii() | (b == b'\\') | (b == b'$') | (b == b'\r') | (b == ESCAPE);
        let any_unusual = |block: &[u8]| block.iter().fold(false, |any, &b| any | is_unusual(b));
        if !bytes.chunks(4096).any(any_unusual) {
            return Ok(Self { bytes, joins: Vec::new() });
        }
        if !bytes.is_ascii() {
            bytes = with_plain_signs(&bytes).into();
        }
        if backslash == Backslash::JoinsLines && latex::may_occur(&bytes) {
            bytes = latex::without_markup(&bytes).into();
        }
        Ok(Self::with_plain_line_breaks(bytes.into_owned(), backslash == Backslash::JoinsLines))
    }

    fn with_plain_line_breaks(mut bytes: Vec<u8>, joins_lines: bool) -> Self {
        let (mut from, mut kept, mut joins) = (0, 0, Vec::new());
        // Where the whole has been indented, so have the second halves of its broken tokens.
        let indent = |line: &[u8]| line.iter().position(|byte| !byte.is_ascii_whitespace());
        let mut indents = bytes.split(|&byte| byte == b'\n').filter_map(indent);
        let margin = indents.try_fold(usize::MAX, |least, it| (it > 0).then(|| it.min(least)));
        while from < bytes.len() {
            let (byte, length) = match bytes[from..] {
                [b'\\', b'\r', b'\n', ..] if joins_lines => (None, 3),
                [b'\\', b'\r' | b'\n', ..] if joins_lines => (None, 2),
                [b'\r', b'\n', ..] => (Some(b'\n'), 2),
                [b'\r', ..] => (Some(b'\n'), 1),
                [ESCAPE, b'[', ref code @ ..] => {
                    match code.iter().position(|&b| !b.is_ascii_digit() && b != b';') {
                        Some(end) if code[end] == b'm' => {
                            from += end + 3;
                            continue;
                        }
                        _ => (Some(ESCAPE), 1),
                    }
                }
                _ => (Some(bytes[from]), 1),
            };
            match byte {
                Some(byte) => (bytes[kept], kept) = (byte, kept + 1),
                None => {
                    let indent =
                        indent_of_display(&bytes[joins.last().copied().unwrap_or(0)..kept]);
                    joins.push(kept);
                    let spaces = bytes[from + length..].iter().take_while(|it| b" \t".contains(it));
                    from += spaces.take(margin.unwrap_or(0).min(indent)).count();
                }
            }
            from += length;
        }
        bytes.truncate(kept);
        Self { bytes: bytes.into(), joins }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Turns a fault into an error that shows its line as the file has it.
    pub fn locate(&self, name: &str, Fault { at, cause, .. }: Fault) -> Error {
        let place = at.map(|at| self.place(at.min(self.bytes.trim_ascii_end().len())));
        Box::new(InputError { name: printable(name), cause, place }).into()
    }

    fn place(&self, at: usize) -> Place {
        // So many bytes on either side of the place about fill a line of a terminal.
        const SHOWN: usize = 36;
        let (before, after) = self.bytes.split_at(at);
        let joins = self.joins.partition_point(|&join| join <= at);
        let start = before.iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1);
        let start = start.max(self.joins[..joins].last().copied().unwrap_or(0));
        let length = after.iter().take(SHOWN + 1).take_while(|&&byte| byte != b'\n').count();
        let show = |bytes| printable(&String::from_utf8_lossy(bytes));
        let dots = |is_cut| if is_cut { "..." } else { "" };
        let first_shown = start.max(at.saturating_sub(SHOWN));
        Place {
            line: 1 + joins + before.iter().filter(|&&byte| byte == b'\n').count(),
            column: 1 + before[start..].iter().filter(|&&byte| byte & 0xc0 != 0x80).count(),
            before: format!("{}{}", dots(first_shown > start), show(&before[first_shown..])),
            after: format!("{}{}", show(&after[..length.min(SHOWN)]), dots(length > SHOWN)),
        }
    }
}

/// GAP's `Display` pads its entries, so that a broken row may go on with a space of its own. Only
/// the length of the line that `text` ends with tells how far such rows have been indented.
fn indent_of_display(text: &[u8]) -> usize {
    // GAP breaks a line after so many characters on a screen of 80 columns.
    const GAPS_LINE: usize = 78;
    let line = text.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
    let is_row = line.iter().all(|byte| byte.is_ascii_digit() || b" \t.z^".contains(byte));
    line.len().checked_sub(GAPS_LINE).filter(|_| is_row).unwrap_or(usize::MAX)
}

/// A table under Excel's line `sep=;`, with that line emptied and commas between its cells.
fn without_separator_line(bytes: &[u8]) -> Option<Vec<u8>> {
    let text = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
    let ([b's', b'e', b'p', b'=', separator, rest @ ..]
    | [b'"', b's', b'e', b'p', b'=', separator, b'"', rest @ ..]) = text
    else {
        return None;
    };
    let is_line = matches!(rest, [b'\r' | b'\n', ..]) && b",;|:\t".contains(separator);
    // With another separator, a comma is a decimal point.
    let plain = |&byte: &u8| {
        if byte == *separator {
            b','
        } else if byte == b',' {
            b'.'
        } else {
            byte
        }
    };
    is_line.then(|| rest.iter().map(plain).collect())
}

/// Undoes compression and UTF-16, so that the stream can be cut into lines.
pub fn decoded_stream(reader: Box<dyn Read>) -> io::Result<Box<dyn BufRead>> {
    let mut reader: Box<dyn BufRead> = Box::new(BufReader::with_capacity(BUFFER, reader));
    if reader.fill_buf()?.starts_with(GZIP) {
        reader = Box::new(BufReader::with_capacity(BUFFER, Members::new(reader)));
    }
    match utf16_order(reader.fill_buf()?) {
        Some(unit) => Ok(Box::new(Cursor::new(from_utf16(&read_all(reader)?, unit)))),
        None => Ok(reader),
    }
}

/// Reads to the end, within the limit on a text and the memory that there is.
pub fn read_all(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if reader.take(LARGEST_TEXT).read_to_end(&mut bytes)? as u64 == LARGEST_TEXT {
        return Err(io::Error::other(format!("longer than the limit of {LARGEST_TEXT} bytes")));
    }
    Ok(bytes)
}

type Utf16Unit = fn([u8; 2]) -> u16;

fn utf16_order(bytes: &[u8]) -> Option<Utf16Unit> {
    match bytes {
        [0xff, 0xfe, ..] | [1..0x80, 0, 1..0x80, 0, ..] => Some(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..0x80, 0, 1..0x80, ..] => Some(u16::from_be_bytes),
        _ => None,
    }
}

fn from_utf16(bytes: &[u8], unit: Utf16Unit) -> Vec<u8> {
    let units = bytes.as_chunks().0.iter().map(|&pair| unit(pair));
    let chars = char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER));
    chars.filter(|&c| c != '\u{feff}').collect::<String>().into_bytes()
}
