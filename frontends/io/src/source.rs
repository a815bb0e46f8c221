//! Input before it is read.

use std::borrow::Cow;
use std::ffi::OsStr;
use std::io::Read;

use crate::{InputError, Result};

/// One input: a file, a text, or permutations that a host program already holds.
#[derive(Clone, Debug)]
pub struct Source<'a> {
    pub(crate) name: Cow<'a, str>,
    pub(crate) bytes: Cow<'a, [u8]>,
}

impl<'a> Source<'a> {
    /// Text in any form and encoding that groupsift reads.
    pub fn text(text: &'a (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self { name: "input".into(), bytes: text.as_ref().into() }
    }

    /// What a word on a command line stands for: a file, or standard input for `-`.
    pub fn argument(word: &OsStr) -> Result<Self> {
        let (name, mut reader) = open(word)?;
        let mut bytes = Vec::new();
        reader.read_to_end(&mut bytes).map_err(|cause| InputError::unplaced(&name, cause))?;
        Ok(Self { name: name.into(), bytes: bytes.into() })
    }
}

/// The name and the contents of what a word on a command line stands for.
pub(crate) fn open(word: &OsStr) -> Result<(String, Box<dyn Read>)> {
    if word == "-" {
        return Ok(("standard input".to_owned(), Box::new(std::io::stdin().lock())));
    }
    let name = word.to_string_lossy().into_owned();
    match std::fs::File::open(word) {
        Ok(file) => Ok((name, Box::new(file))),
        Err(cause) => Err(InputError::unplaced(&name, cause)),
    }
}
