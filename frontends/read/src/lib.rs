//! Reads groups, graphs and polynomials as people have them, into plain data.
//!
//! The crate knows no algorithm for groups. What a text needs of finite fields comes from an
//! [`Algebra`]; the `Reader` of `groupsift-io` is this crate with one supplied.
//!
//! ```
//! use groupsift_read::{Options, Source, permutation_group};
//!
//! let mut sources = [Source::text(b"(1,2,3)(4,5), (2,4)")].into_iter();
//! let (group, description) = permutation_group(&mut sources, &Options::default())?;
//! assert_eq!((group.degree, group.generators.len()), (5, 2));
//! assert_eq!(description.sentence(), "Read 2 generators of degree 5, as cycles.");
//! # Ok::<(), groupsift_read::Error>(())
//! ```

// Bytes become `text`, which a `scanner` feeds to one of the readers: `meataxe`, `logs`, `objects`,
// or `script` for everything else. `detect` chooses among them. The functions here gather what the
// sources hold.
mod action;
mod algebra;
mod answer;
mod comments;
mod description;
mod detect;
mod element;
mod error;
mod exact;
mod fault;
mod field;
mod form;
mod generators;
mod group;
pub mod input;
mod integral;
mod limits;
mod logs;
mod matrix;
mod meataxe;
// Shared with the front ends of this workspace, and no part of the interface.
#[doc(hidden)]
pub mod memory;
mod named;
mod objects;
mod options;
mod permutation;
mod polynomial;
mod scanner;
mod script;
mod source;
mod text;

pub use action::Action;
pub use algebra::{Algebra, Arithmetic, Computed};
use description::Notes;
pub use description::{Described, Description, Likeness};
pub use element::{element, matrix_element, ring_element};
pub use error::{Error, InputError, Place, Result, quoted};
use exact::ExactMatrix;
use fault::refuse;
pub use form::Form;
use generators::{Generators, described_matrices};
use group::PermutationSet;
use input::{MatrixInput, ObjectInput, PermutationInput, PolynomialInput, RingInput};
use matrix::Matrix;
pub use num_bigint::{BigInt, BigUint};
pub use options::Options;
pub use source::Source;
#[doc(hidden)]
pub use {
    limits::LARGEST_TEXT,
    named::{exceptional::is_sporadic_name, tables::is_own_name},
    objects::is_one_graph,
    text::{decoded_stream, read_all},
};

/// A point or a vertex, counted from 0.
pub type Point = u32;

/// The inputs of a reader, which it takes one at a time.
pub type Sources<'i, 's> = dyn Iterator<Item = Source<'s>> + 'i;

/// What a reader should take lists and names for, where the text itself does not say.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Permutations,
    Matrices,
    Polynomials,
    Graphs,
}

/// What one source holds.
struct Content {
    things: Things,
    form: Form,
    notes: Notes,
}

impl Content {
    fn new(things: Things, form: Form) -> Self {
        Self { things, form, notes: Notes::default() }
    }
}

#[derive(Clone, PartialEq)]
enum Things {
    Permutations(PermutationSet),
    Matrices(Vec<Matrix>),
    Exact(Vec<ExactMatrix>),
    Polynomials(Vec<PolynomialInput>),
    Graph(ObjectInput),
}

/// Integer lists are images, unless a field says that they are rows.
fn kind_of_generators(options: &Options) -> Kind {
    let is_over_field =
        options.field.is_some() || options.ring.is_some() || options.form == Some(Form::Rows);
    if is_over_field { Kind::Matrices } else { Kind::Permutations }
}

/// Reads the generators of one permutation group. Matrices act as the options say.
///
/// # Errors
/// If a source cannot be read, or the options do not fit it.
pub fn permutation_group(
    sources: &mut Sources,
    options: &Options,
) -> Result<Described<PermutationInput>> {
    let fields = options.fields();
    let generators = Generators::read(sources, kind_of_generators(options), options, &fields)?;
    Ok(generators.into_permutation_group(options, &fields)?)
}

/// Reads matrices over finite fields, each for itself.
///
/// # Errors
/// If a source cannot be read, or the options do not fit it.
pub fn matrices(sources: &mut Sources, options: &Options) -> Result<Vec<Described<MatrixInput>>> {
    let generators = Generators::read(sources, Kind::Matrices, options, &options.fields())?;
    let notes = generators.notes.clone();
    let described = |(matrix, form)| described_matrices(vec![matrix], form, notes.clone());
    Ok(generators.into_matrices()?.into_iter().map(described).collect())
}

/// Reads the generators of one matrix group over a finite field.
///
/// # Errors
/// If a source cannot be read, or the options do not fit it.
pub fn matrix_group(sources: &mut Sources, options: &Options) -> Result<Described<MatrixInput>> {
    let fields = options.fields();
    let generators = Generators::read(sources, Kind::Matrices, options, &fields)?;
    Ok(generators.into_matrix_group(&fields)?)
}

/// Generators of any kind.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum AnyGroup {
    /// Of a permutation group.
    Permutations(PermutationInput),
    /// Of a matrix group over a finite field.
    Matrices(MatrixInput),
    /// Of a matrix group over the integers, a number field, or the integers modulo n.
    OverRing(RingInput),
}

/// Reads permutations or matrices, whichever there are. An action makes matrices permutations.
///
/// # Errors
/// If a source cannot be read, or the options do not fit it.
pub fn any_group(sources: &mut Sources, options: &Options) -> Result<Described<AnyGroup>> {
    either_kind(sources, options, &|_| options.action.is_some())
}

/// Reads a group for a question that does not depend on its action. Matrices become permutations
/// if the caller or the options ask for those, or their vectors are few.
///
/// # Errors
/// If a source cannot be read, or the options do not fit it.
#[doc(hidden)]
pub fn abstract_group(
    sources: &mut Sources,
    options: &Options,
    wants_permutations: bool,
) -> Result<Described<AnyGroup>> {
    // A judgement: on a few thousand points, the methods for permutations are quick for any group.
    const FEW_VECTORS: u32 = 1 << 12;
    either_kind(sources, options, &|generators| {
        wants_permutations
            || options.concern_points()
            || !generators.have_more_vectors_than(FEW_VECTORS)
    })
}

fn either_kind(
    sources: &mut Sources,
    options: &Options,
    must_act: &dyn Fn(&Generators) -> bool,
) -> Result<Described<AnyGroup>> {
    let fields = options.fields();
    let generators = Generators::read(sources, kind_of_generators(options), options, &fields)?;
    if !generators.exact.is_empty() && options.action.is_none() {
        let (group, description) = generators.into_group_over_ring(options)?;
        return Ok((AnyGroup::OverRing(group), description));
    }
    if generators.permutations.is_some() || must_act(&generators) {
        let (group, description) = generators.into_permutation_group(options, &fields)?;
        return Ok((AnyGroup::Permutations(group), description));
    }
    let (group, description) = generators.into_matrix_group(&fields)?;
    Ok((AnyGroup::Matrices(group), description))
}

/// Reads rational polynomials.
///
/// # Errors
/// If a source cannot be read, or the options do not fit it.
pub fn polynomials(
    sources: &mut Sources,
    options: &Options,
) -> Result<Vec<Described<PolynomialInput>>> {
    let mut all = Vec::new();
    for source in sources {
        detect::content(
            source,
            Kind::Polynomials,
            options,
            &options.fields(),
            |Content { things, form, .. }| {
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

/// Reads graphs and set systems.
///
/// # Errors
/// If a source cannot be read, or the options do not fit it.
pub fn objects(sources: &mut Sources, options: &Options) -> Result<Vec<Described<ObjectInput>>> {
    let mut all = Vec::new();
    for source in sources {
        let (objects, notes) = detect::graphs(source, options)?;
        for (mut object, form) in objects {
            let mut description = Description::of_object(&object, form).noting(notes.clone());
            if let Some(source) = &options.group {
                let (group, of_group) = automorphisms(source.borrowed(), &object, options)?;
                (object.group, description) = (Some(group), description.and(&of_group));
            }
            all.push((object, description));
        }
    }
    Ok(all)
}

/// Whether a source that should hold a group holds graphs or set systems instead. Lists of numbers
/// do only if `--format` says so.
#[doc(hidden)]
pub fn holds_objects(source: &Source, options: &Options) -> bool {
    options.form.is_some_and(Form::is_of_objects) || detect::shows_a_graph(source, options.form)
}

/// Reads just two graphs or set systems.
///
/// # Errors
/// If a source cannot be read, or the options do not fit it.
#[doc(hidden)]
pub fn two_objects(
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
fn automorphisms(
    source: Source,
    object: &ObjectInput,
    options: &Options,
) -> Result<Described<PermutationInput>> {
    let options = Options { degree: Some(object.points), ..Options::new(options.algebra) };
    let fields = options.fields();
    let mut generators =
        Generators::read(&mut [source].into_iter(), Kind::Permutations, &options, &fields)?;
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
