//! Why an input was not read.

use std::fmt;

/// The result of reading.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an input was not read.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The options are wrong, or do not fit the input.
    #[error("{0}")]
    Usage(String),
    /// The input cannot be read.
    #[error(transparent)]
    Input(#[from] Box<InputError>),
}

/// What is wrong with an input, and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct InputError {
    /// The name of the input, such as its path.
    pub name: String,
    /// The cause and, where there is one, the remedy.
    pub cause: String,
    /// The place, if the fault has one.
    pub place: Option<Place>,
}

/// A place in a text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The line, from 1.
    pub line: usize,
    /// The column, from 1.
    pub column: usize,
    pub(crate) before: String,
    pub(crate) after: String,
}

impl InputError {
    /// The error of an input that has no place in it.
    #[doc(hidden)]
    pub fn unplaced(name: &str, cause: impl fmt::Display) -> Error {
        Box::new(Self { name: printable(name), cause: cause.to_string(), place: None }).into()
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { name, cause, place } = self;
        let Some(Place { line, column, before, after }) = place else {
            return write!(f, "{name}: {cause}");
        };
        let indent = before.chars().count();
        write!(f, "{name}:{line}:{column}: {cause}\n  | {before}{after}\n  | {:indent$}^", "")
    }
}

/// Escapes whatever could disturb a terminal.
pub(crate) fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '\t' => shown.push(' '),
            '\\' | '\'' | '"' => shown.push(c),
            _ => shown.extend(c.escape_debug()),
        }
    }
    shown
}

/// A piece of the input for a message: in quotes, escaped, and cut short.
#[doc(hidden)]
pub fn quoted(piece: impl AsRef<[u8]>) -> String {
    // Enough to recognise a name or a number, while the message stays on one line.
    const LONGEST: usize = 32;
    let bytes = piece.as_ref();
    let shown = printable(&String::from_utf8_lossy(&bytes[..bytes.len().min(LONGEST)]));
    format!("`{shown}{}`", if bytes.len() > LONGEST { "..." } else { "" })
}
