//! Questions about matrices and polynomials.
#![allow(dead_code)]

pub(crate) mod arithmetic;
pub(crate) mod named;
pub(crate) mod select;

use super::Command;

pub(super) const COMMANDS: &[Command] = &[];
