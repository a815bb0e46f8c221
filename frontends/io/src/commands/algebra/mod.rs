//! Questions about matrices and polynomials.

use super::Command;

pub(super) const COMMANDS: &[Command] = &[];
