//! Choosing a permutation backend at run time.

use groupsift::{Context, FromImages, PermutationGroup};
use groupsift_backends::permutation::{AnyElement, AnyPermutations, PointWidth, Storage};

use crate::input::{Generator, Numbering, PermutationInput};
use crate::{Error, Report, Result, Setting, Settings};

/// The names that `--backend` takes.
pub(crate) const BACKENDS: &[&str] = &["dense8", "dense16", "dense32", "sparse"];
/// Generators count as sparse if they move fewer than one point in this many. A move costs many times
/// as much as an entry of a table, and products move more points than their factors.
const SPARSENESS: usize = 64;
/// From this many generators and images in all, it is enough for the generators to be sparse on
/// average. The library shortens such a list, and its tables would take 512 MiB at four bytes an image.
const VERY_MANY: (usize, usize) = (256, 1 << 27);

/// Generators in the backend that the settings name, or else in the best one.
pub(crate) struct Loaded {
    pub backend: AnyPermutations,
    pub generators: Vec<AnyElement>,
    pub name: &'static str,
}

pub(crate) fn load(
    degree: usize,
    generators: Vec<Generator>,
    settings: &Settings,
) -> Result<Loaded> {
    let backend = match settings.text(Setting::BACKEND) {
        None if are_short(degree, &generators) => {
            AnyPermutations::new(Storage::Sparse, degree)?.narrowing()
        }
        None => AnyPermutations::dense(degree)?,
        Some(name) => {
            let unknown = || {
                Error::Usage(format!(
                    "--backend {name:.40?} is no permutation backend; use {}",
                    BACKENDS.join(", ")
                ))
            };
            let storage = Storage::ALL.iter().find(|it| it.name() == name).ok_or_else(unknown)?;
            let too_small = |cause| Error::Usage(format!("--backend {name} does not fit: {cause}"));
            AnyPermutations::new(*storage, degree).map_err(too_small)?
        }
    };
    let element = |generator| match generator {
        Generator::Images(images) => Ok(backend.element_unchecked(images)),
        Generator::Moves(moves) => backend.element_from_moves(moves),
    };
    let generators = generators.into_iter().map(element).collect::<groupsift::Result<_>>()?;
    Ok(Loaded { backend, generators, name: backend.representation().name() })
}

/// A sparse product costs some twenty times more for each point, so it wins only while even
/// products of all generators move few, or where the tables of very many would fill the memory.
fn are_short(degree: usize, generators: &[Generator]) -> bool {
    let moved = |generator: &Generator| match generator {
        Generator::Images(images) => images.len(),
        Generator::Moves(moves) => moves.len(),
    };
    let (moved, images) = (generators.iter().map(moved).sum::<usize>(), generators.len() * degree);
    let are_very_many = generators.len() >= VERY_MANY.0 && images >= VERY_MANY.1;
    degree > u8::MAX_DEGREE && moved < if are_very_many { images } else { degree } / SPARSENESS
}

/// What a question about a group is given besides the group.
pub(crate) struct Asking<'a, 'c> {
    pub numbering: &'a Numbering,
    pub settings: &'a Settings,
    pub context: &'a mut Context<'c>,
}

/// Loads a group and puts a question to it.
pub(crate) fn ask(
    question: impl FnOnce(&AnyPermutations, Vec<AnyElement>, Asking) -> Result<Report>,
    PermutationInput { degree, generators, numbering }: PermutationInput,
    settings: &Settings,
    context: &mut Context,
) -> Result<Report> {
    let Loaded { backend, generators, name } = load(degree, generators, settings)?;
    let mut report =
        question(&backend, generators, Asking { numbering: &numbering, settings, context })?;
    report.set("degree", degree);
    report.set("backend", name);
    Ok(report)
}

pub(crate) type Built = PermutationGroup<AnyPermutations>;
/// A question about a group that is built. Its own error adds to the group's.
pub(crate) type Question = fn(&Built, Asking) -> Result<Report>;

/// The share of the error bound that goes to building a group. The rest is for the question. Costs grow
/// with the logarithm of a share, so an even split costs each part only one more bit.
pub(crate) const BUILDING_SHARE: f64 = 0.5;

/// Builds a group and puts a question to it.
pub(crate) fn ask_built(
    question: Question,
    group: PermutationInput,
    settings: &Settings,
    context: &mut Context,
) -> Result<Report> {
    let build_and_ask = |backend: &_, generators, asking: Asking| {
        let group =
            PermutationGroup::new(backend, generators, &mut asking.context.share(BUILDING_SHARE)?)?;
        let (numbering, context) =
            (asking.numbering, &mut asking.context.share(1.0 - BUILDING_SHARE)?);
        question(&group, Asking { numbering, settings, context })
    };
    ask(build_and_ask, group, settings, context)
}

/// Builds a group that is to be kept.
pub(crate) fn build(
    group: &PermutationInput,
    settings: &Settings,
    context: &mut Context,
) -> Result<Built> {
    let Loaded { backend, generators, .. } =
        load(group.degree, group.generators.clone(), settings)?;
    Ok(PermutationGroup::new(&backend, generators, &mut context.share(BUILDING_SHARE)?)?)
}
