//! Reads groups as people have them, picks a backend at run time, and reports the answer.
//!
//! Every frontend finds its questions in [`commands`], and asks them through a [`Job`].

mod batch;
pub mod commands;
mod error;
pub mod input;
mod job;
mod oracle;
mod read;
mod report;
mod settings;
mod source;

pub use batch::Style;
pub use error::{Error, InputError, Place, Result};
pub use job::Job;
pub use report::Report;
pub use settings::{Setting, Settings};
pub use source::Source;
