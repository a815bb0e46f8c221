//! Reading input in every form.
//!
//! Bytes become [`text`], which a [`scanner`] feeds to one of the readers: [`meataxe`], [`logs`],
//! [`objects`], or [`script`] for everything else. [`detect`] chooses among them. The functions
//! here gather what the files hold into the input of a command.

mod action;
mod description;
mod detect;
mod fault;
mod field;
mod form;
mod group;
mod limits;
mod logs;
mod matrix;
mod meataxe;
mod named;
mod objects;
mod options;
mod permutation;
mod polynomial;
mod scanner;
mod script;
mod text;

use action::Action;
pub(crate) use description::{Described, Description};
use fault::{Parsed, refuse};
use field::{Field, Fields};
use form::Form;
use group::PermutationSet;
pub(crate) use limits::LARGEST_TEXT;
use matrix::Matrix;
pub(crate) use options::Options;
pub(crate) use text::{decoded_stream, read_all};

use crate::input::{MatrixInput, ObjectInput, PermutationInput, PolynomialInput};
use crate::{Error, Result, Source};

pub(crate) type Sources<'i, 's> = dyn Iterator<Item = Result<Source<'s>>> + 'i;

/// What a reader should take lists and names for, where the text itself does not say.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Permutations,
    Matrices,
    Polynomials,
}

/// What one source holds.
struct Content {
    things: Things,
    form: Form,
}

enum Things {
    Permutations(PermutationSet),
    Matrices(Vec<Matrix>),
    Polynomials(Vec<PolynomialInput>),
}

/// The generators in all the sources.
#[derive(Default)]
struct Generators {
    permutations: Option<PermutationSet>,
    matrices: Vec<(Matrix, Form)>,
    form: Option<Form>,
}

impl Generators {
    fn read(
        sources: &mut Sources,
        wanted: Kind,
        options: &Options,
        fields: &Fields,
    ) -> Result<Self> {
        let mut all = Self::default();
        for source in sources {
            detect::content(source?, wanted, options, fields, |content| {
                all.append(content, options)
            })?;
        }
        Ok(all)
    }

    fn append(&mut self, Content { things, form }: Content, options: &Options) -> Parsed<()> {
        self.form.get_or_insert(form);
        match (things, &mut self.permutations) {
            (Things::Permutations(set), None) if self.matrices.is_empty() => {
                self.permutations = Some(set)
            }
            (Things::Permutations(set), Some(earlier)) => earlier.append(set)?,
            (Things::Matrices(matrices), None) => {
                let asked = options.field.clone().map(Field::new);
                for matrix in matrices {
                    let matrix = match &asked {
                        Some(field) => matrix.into_field(field)?,
                        None => matrix,
                    };
                    if options.modulus.is_some() && matrix.field.input.modulus.is_none() {
                        refuse!("--modulus does not have the degree of {}", matrix.field);
                    }
                    self.matrices.push((matrix, form));
                }
            }
            _ => refuse!("permutations and matrices are mixed"),
        }
        Ok(())
    }

    fn form(&self) -> Form {
        self.form.unwrap_or(Form::Plain)
    }

    fn into_matrices(self) -> Parsed<Vec<(Matrix, Form)>> {
        match self.permutations {
            Some(_) => refuse!("this command takes matrices, but the input holds permutations"),
            None if self.matrices.is_empty() => refuse!("the input holds no generators"),
            None => Ok(self.matrices),
        }
    }

    fn into_matrix_group(self, fields: &Fields) -> Parsed<Vec<Matrix>> {
        fields.unify(self.into_matrices()?.into_iter().map(|(matrix, _)| matrix).collect())
    }

    fn into_permutation_group(
        mut self,
        options: &Options,
        fields: &Fields,
    ) -> Parsed<Described<PermutationInput>> {
        let form = self.form();
        if let Some(set) = self.permutations.take() {
            if options.action.is_some() {
                refuse!("--action is for matrices, but the input holds permutations");
            }
            let group = set.into_input(options)?;
            let description = Description::of_group(&group, form);
            return Ok((group, description));
        }
        let (matrices, action) =
            (self.into_matrix_group(fields)?, options.action.unwrap_or(Action::Vectors));
        let group = action.of(&matrices, options.first_point.unwrap_or(1))?.into_input(options)?;
        Ok((group, described_matrices(matrices, form).1.with(action.in_words())))
    }
}

fn described_matrices(mut matrices: Vec<Matrix>, form: Form) -> Described<MatrixInput> {
    let input = matrices.remove(0).gather(matrices);
    let description = Description::of_matrices(&input, form);
    (input, description)
}

/// Integer lists are images, unless a field says that they are rows.
fn kind_of_generators(options: &Options) -> Kind {
    let is_over_field = options.field.is_some() || options.form == Some(Form::Rows);
    if is_over_field { Kind::Matrices } else { Kind::Permutations }
}

pub(crate) fn permutation_group(
    sources: &mut Sources,
    options: &Options,
) -> Result<Described<PermutationInput>> {
    let fields = options.fields();
    let generators = Generators::read(sources, kind_of_generators(options), options, &fields)?;
    Ok(generators.into_permutation_group(options, &fields)?)
}

pub(crate) fn matrices(
    sources: &mut Sources,
    options: &Options,
) -> Result<Vec<Described<MatrixInput>>> {
    let matrices =
        Generators::read(sources, Kind::Matrices, options, &options.fields())?.into_matrices()?;
    Ok(matrices.into_iter().map(|(matrix, form)| described_matrices(vec![matrix], form)).collect())
}

pub(crate) fn matrix_group(
    sources: &mut Sources,
    options: &Options,
) -> Result<Described<MatrixInput>> {
    let fields = options.fields();
    let generators = Generators::read(sources, Kind::Matrices, options, &fields)?;
    let form = generators.form();
    Ok(described_matrices(generators.into_matrix_group(&fields)?, form))
}

/// Generators of either kind.
#[derive(Clone)]
pub(crate) enum AnyGroup {
    Permutations(PermutationInput),
    Matrices(MatrixInput),
}

/// Reads permutations or matrices, whichever there are. An action makes matrices permutations.
pub(crate) fn any_group(sources: &mut Sources, options: &Options) -> Result<Described<AnyGroup>> {
    let fields = options.fields();
    let generators = Generators::read(sources, kind_of_generators(options), options, &fields)?;
    if generators.permutations.is_some() || options.action.is_some() {
        let (group, description) = generators.into_permutation_group(options, &fields)?;
        return Ok((AnyGroup::Permutations(group), description));
    }
    let form = generators.form();
    let (group, description) = described_matrices(generators.into_matrix_group(&fields)?, form);
    Ok((AnyGroup::Matrices(group), description))
}

pub(crate) fn polynomials(
    sources: &mut Sources,
    options: &Options,
) -> Result<Vec<Described<PolynomialInput>>> {
    let mut all = Vec::new();
    for source in sources {
        detect::content(
            source?,
            Kind::Polynomials,
            options,
            &options.fields(),
            |Content { things, form }| {
                let Things::Polynomials(polynomials) = things else {
                    refuse!("expected polynomials")
                };
                for polynomial in polynomials {
                    let description = Description::of_polynomial(&polynomial, form);
                    all.push((polynomial, description));
                }
                Ok(())
            },
        )?;
    }
    Ok(all)
}

pub(crate) fn objects(
    sources: &mut Sources,
    options: &Options,
) -> Result<Vec<Described<ObjectInput>>> {
    let mut all = Vec::new();
    for source in sources {
        for (mut object, form) in detect::graphs(source?, options)? {
            let mut description = Description::of_object(&object, form);
            if let Some(source) = &options.group {
                let (group, of_group) = automorphisms(source.borrowed(), &object)?;
                (object.group, description) = (Some(group), description.and(&of_group));
            }
            all.push((object, description));
        }
    }
    Ok(all)
}

pub(crate) fn two_objects(
    sources: &mut Sources,
    options: &Options,
) -> Result<Described<[ObjectInput; 2]>> {
    match <[_; 2]>::try_from(objects(sources, options)?) {
        Ok([(first, of_first), (second, of_second)]) => {
            Ok(([first, second], of_first.and(&of_second)))
        }
        Err(all) => {
            Err(Error::Usage(format!("expected two graphs or set systems, found {}", all.len())))
        }
    }
}

/// Reads a group on the vertices of `object`. Unless it shows otherwise, it counts as they do.
fn automorphisms(source: Source, object: &ObjectInput) -> Result<Described<PermutationInput>> {
    let (options, fields) =
        (Options { degree: Some(object.points), ..Options::default() }, Fields::default());
    let mut generators =
        Generators::read(&mut [Ok(source)].into_iter(), Kind::Permutations, &options, &fields)?;
    let counts_from_one =
        matches!(generators.form, Some(Form::Gap | Form::Magma | Form::Bliss | Form::Named));
    generators.permutations = generators.permutations.map(|set| {
        let origin = if counts_from_one || set.span() > object.points {
            1
        } else {
            object.numbering.name(0) as u32
        };
        set.or_counting_from(Some(origin))
    });
    Ok(generators.into_permutation_group(&options, &fields)?)
}
