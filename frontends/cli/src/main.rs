//! The `groupsift` program.

fn main() {}
