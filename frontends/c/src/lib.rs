//! The C interface: make a job, give it options and input, run it, and read its answers.
//!
//! Every function refuses null pointers, and none lets a panic out. The header is
//! `include/groupsift.h`.

#![allow(unsafe_code)]

mod answers;
mod callbacks;
mod inputs;
mod job;

pub use answers::*;
pub use callbacks::*;
pub use inputs::*;
pub use job::*;
