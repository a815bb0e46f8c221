//! The table of questions, from which every frontend builds its interface.

mod algebra;
mod permutation;

use groupsift::Context;

use crate::input::{MatrixInput, ObjectInput, PermutationInput, PolynomialInput};
use crate::{Report, Result, Setting, Settings};

/// A question that groupsift answers.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Command {
    /// Its name on the command line.
    pub name: &'static str,
    /// One line of help.
    pub about: &'static str,
    /// Its own options, beside those of every command and those of its kind of input.
    pub settings: &'static [Setting],
    pub(crate) run: Run,
}

/// Answers about one `I`. The context carries the seed, `--epsilon`, `--prove` and the observer.
pub(crate) type Answer<I> = fn(I, &Settings, &mut Context) -> Result<Report>;

/// What a command reads, and the function that answers it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Run {
    NoInput(Answer<()>),
    PermutationGroup(Answer<PermutationInput>),
    /// One answer for each matrix: the function is given them one at a time.
    EachMatrix(Answer<MatrixInput>),
    MatrixGroup(Answer<MatrixInput>),
    EachPolynomial(Answer<PolynomialInput>),
    EachObject(Answer<ObjectInput>),
    TwoObjects(Answer<[ObjectInput; 2]>),
}

/// Every command.
pub fn all() -> impl Iterator<Item = &'static Command> {
    permutation::COMMANDS.iter().chain(algebra::COMMANDS)
}
