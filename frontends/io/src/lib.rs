//! Reads groups as people have them, picks a backend at run time, and reports the answer.
//!
//! Every frontend finds its questions in [`commands`].

pub mod commands;
mod error;
pub mod input;
mod report;
mod settings;

pub use error::{Error, Result};
pub use report::Report;
pub use settings::{Setting, Settings};
