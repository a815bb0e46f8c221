//! Matrices over finite fields.
