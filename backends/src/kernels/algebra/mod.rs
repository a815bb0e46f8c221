//! Kernels for fields and matrices.
