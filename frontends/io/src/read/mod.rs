//! Reading input in every form.

mod group;
mod limits;
mod meataxe;
mod permutation;
mod plain;
mod scanner;
mod text;

use group::PermutationSet;
pub(crate) use limits::LARGEST_TEXT;
use scanner::Scanner;
use text::Text;
pub(crate) use text::decoded_stream;

use crate::input::{MatrixInput, PermutationInput};
use crate::{Error, InputError, Report, Result, Setting, Settings, Source};

pub(crate) type Sources<'i, 's> = dyn Iterator<Item = Result<Source<'s>>> + 'i;
pub(crate) type Described<I> = (I, Description);
type Parsed<T> = std::result::Result<T, Fault>;

/// What is wrong with a text, and at which offset.
#[derive(Clone, Debug, PartialEq)]
struct Fault {
    at: Option<usize>,
    cause: String,
}

impl Fault {
    #[cold]
    fn new(at: usize, cause: impl Into<String>) -> Self {
        Self { at: Some(at), cause: cause.into() }
    }

    #[cold]
    fn unplaced(cause: impl Into<String>) -> Self {
        Self { at: None, cause: cause.into() }
    }

    fn or_at(self, at: usize) -> Self {
        Self { at: self.at.or(Some(at)), ..self }
    }

    fn without_place(self) -> Self {
        Self { at: None, ..self }
    }
}

#[derive(Default)]
pub(crate) struct Description(String);

impl Description {
    pub fn add_to(self, report: &mut Report) {
        if !self.0.is_empty() {
            report.say(self.0);
        }
    }
}

#[derive(Default)]
pub(crate) struct Options {
    degree: Option<usize>,
    moved_points: bool,
}

impl Options {
    pub fn new(settings: &Settings) -> Result<Self> {
        let degree = settings.parse(Setting::DEGREE)?;
        Ok(Self { degree, moved_points: settings.flag(Setting::MOVED_POINTS) })
    }
}

enum Content {
    Permutations(PermutationSet),
    Matrices(Vec<MatrixInput>),
}

fn content(source: Source, as_permutations: bool) -> Result<Content> {
    let text =
        Text::decode(source.bytes).map_err(|cause| InputError::unplaced(&source.name, cause))?;
    let mut scanner = Scanner::new(text.bytes());
    scanner.skip_blanks();
    let content = if scanner.is_at_end() {
        Err(Fault::unplaced("the input is empty"))
    } else if meataxe::has_header(scanner) {
        meataxe::read(scanner, as_permutations)
    } else {
        plain::read(scanner).map(Content::Permutations)
    };
    content.map_err(|fault| text.locate(&source.name, fault))
}

pub(crate) fn permutation_group(
    sources: &mut Sources,
    options: &Options,
) -> Result<Described<PermutationInput>> {
    let mut all = PermutationSet::default();
    for source in sources {
        let Content::Permutations(set) = content(source?, true)? else {
            return Err(Error::Usage("expected permutations, found matrices".to_owned()));
        };
        all.append(set).map_err(|fault| Error::Usage(fault.cause))?;
    }
    let input = all.into_input(options).map_err(|fault| Error::Usage(fault.cause))?;
    let read = format!("Read {} generators of degree {}.", input.generators.len(), input.degree);
    Ok((input, Description(read)))
}

pub(crate) fn matrices(sources: &mut Sources, _: &Options) -> Result<Vec<Described<MatrixInput>>> {
    let mut all = Vec::new();
    for source in sources {
        let Content::Matrices(matrices) = content(source?, false)? else {
            return Err(Error::Usage("expected matrices, found permutations".to_owned()));
        };
        all.extend(matrices.into_iter().map(|matrix| (matrix, Description::default())));
    }
    Ok(all)
}

pub(crate) fn matrix_group(
    sources: &mut Sources,
    options: &Options,
) -> Result<Described<MatrixInput>> {
    let mut each = matrices(sources, options)?.into_iter();
    let (mut group, read) = each.next().ok_or_else(|| Error::Usage("no generators".to_owned()))?;
    for (mut matrix, _) in each {
        if (&matrix.field, matrix.dimension) != (&group.field, group.dimension) {
            return Err(Error::Usage("the generators differ in field or dimension".to_owned()));
        }
        group.matrices.append(&mut matrix.matrices);
    }
    Ok((group, read))
}
