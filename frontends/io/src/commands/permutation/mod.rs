//! Questions about permutation groups and circulant objects.

use super::Command;

pub(super) const COMMANDS: &[Command] = &[];
