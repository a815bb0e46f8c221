//! Permutations, backend beside backend.

fn main() {}
