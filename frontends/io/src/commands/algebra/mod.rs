//! Questions about matrices and polynomials.

pub(crate) mod arithmetic;

use super::Command;

pub(super) const COMMANDS: &[Command] = &[];
