//! Polynomials over any field backend.
