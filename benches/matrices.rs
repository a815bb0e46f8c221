//! Fields and matrices, backend beside backend.

fn main() {}
