//! An answer, for programs and for people.

use std::fmt;

use groupsift::Certainty;
use serde_json::{Map, Value};

/// An answer, as JSON keys and as a few plain lines.
#[derive(Clone, Debug, PartialEq)]
pub struct Report {
    fields: Map<String, Value>,
    lines: Vec<String>,
    /// Whether the lines are for another program, so that nothing may be added to them.
    is_document: bool,
}

impl Default for Report {
    fn default() -> Self {
        // Growing the map key by key would be a good part of the cost of a small answer.
        Self { fields: Map::with_capacity(14), lines: Vec::new(), is_document: false }
    }
}

impl Report {
    /// A text for another program, which is also the key `text`.
    pub(crate) fn document(text: String) -> Self {
        let fields = [("text".to_owned(), text.as_str().into())].into_iter().collect();
        Self { fields, lines: vec![text], is_document: true }
    }

    /// The JSON object.
    pub fn fields(&self) -> &Map<String, Value> {
        &self.fields
    }

    /// The plain lines. The first is the answer, and stands alone.
    pub fn lines(&self) -> &[String] {
        &self.lines
    }

    /// Appends the JSON object to `out`, on one line and with no line break.
    pub fn write_json(&self, out: &mut Vec<u8>) {
        serde_json::to_writer(out, &self.fields).expect("JSON values can be written to memory");
    }

    pub(crate) fn set(&mut self, key: &str, value: impl Into<Value>) {
        self.fields.insert(key.to_owned(), value.into());
    }

    pub(crate) fn say(&mut self, line: impl Into<String>) {
        if !self.is_document {
            self.lines.push(line.into());
        }
    }

    /// Sets `certainty` and `error_bound`, and returns the same in words.
    pub(crate) fn set_certainty(&mut self, certainty: Certainty) -> String {
        if certainty.is_proved() {
            self.set("certainty", "proved");
            "proved".to_owned()
        } else {
            self.set("certainty", "probable");
            self.set("error_bound", certainty.error_bound());
            format!("probable: error at most {:.1e}", certainty.error_bound())
        }
    }
}

/// `1 class`, `2 classes`.
pub(crate) fn counted(count: usize, one: &'static str, many: &'static str) -> impl fmt::Display {
    Counted(count, if count == 1 { one } else { many })
}

struct Counted(usize, &'static str);

impl fmt::Display for Counted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.0, self.1)
    }
}
