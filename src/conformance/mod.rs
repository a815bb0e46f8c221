//! Checks that a backend keeps the laws of its trait and gives known answers.

pub mod algebra;
