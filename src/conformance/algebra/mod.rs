//! Checks and benchmarks for fields and matrices.
