//! Reads groups as people have them, picks a backend at run time, and reports the answer.
//!
//! Every frontend finds its questions in [`commands`], and asks them through a [`Job`]. A program
//! that calls the drivers itself gets its generators from a [`Reader`].
//!
//! ```
//! use groupsift_io::{Job, Settings, Source, commands};
//!
//! let mut settings = Settings::default();
//! settings.set("prove", true);
//! let job = Job::new(commands::find("order")?, settings)?;
//! for report in job.run([Ok(Source::text(b"Group((1,2,3,4,5), (1,2,3))"))])? {
//!     assert_eq!(report?.to_json()["order"], "60");
//! }
//! # Ok::<(), groupsift_io::Error>(())
//! ```

#![cfg_attr(docsrs, feature(doc_cfg))]

mod arithmetic;
mod batch;
mod classical;
pub mod commands;
mod error;
mod exceptional;
mod job;
// Shared with the front ends of this workspace, and no part of the interface.
#[doc(hidden)]
pub mod memory;
mod oracle;
mod read;
mod reader;
mod report;
mod settings;
mod source;
#[cfg(feature = "threads")]
mod threads;

pub use batch::Style;
pub use error::{Error, InputError, Place, Result};
use groupsift_read::input;
pub use job::{Group, Job};
pub use reader::{Generators, Matrices, Permutations, Reader, RingMatrices};
pub use report::Report;
pub use settings::{Setting, Settings};
pub use source::Source;
// Shared with the Python package, and no part of the interface.
#[doc(hidden)]
pub use {commands::group::Held, job::Argument};
pub use {groupsift, groupsift_backends, serde_json};
