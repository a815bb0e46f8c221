//! Choosing a permutation backend at run time.

use groupsift::{Context, FromImages, Point};
use groupsift_backends::permutation::{Dense, PointWidth, Sparse};

use crate::input::{Generator, Numbering, PermutationInput};
use crate::{Error, Report, Result, Setting, Settings};

/// The names that `--backend` takes.
pub(crate) const BACKENDS: &[&str] = &["dense8", "dense16", "dense32", "sparse"];

/// Work that can be done on generators in any backend.
pub(super) trait Task {
    type Output;

    fn run<P: FromImages>(self, backend: &P, generators: Vec<P::Element>) -> Result<Self::Output>;
}

/// Runs a task on the backend that the settings name, or on the best one, and returns its name too.
pub(super) fn dispatch<T: Task>(
    task: T,
    degree: usize,
    generators: Vec<Generator>,
    settings: &Settings,
) -> Result<(T::Output, &'static str)> {
    let name = match settings.text(Setting::BACKEND) {
        None => automatic(degree, &generators),
        Some(wanted) => BACKENDS.iter().find(|&&name| name == wanted).ok_or_else(|| {
            Error::Usage(format!(
                "--backend {wanted:.40?} is no permutation backend; use {}",
                BACKENDS.join(", ")
            ))
        })?,
    };
    let output = match name {
        "dense8" => on_dense::<u8, T>(task, degree, generators, name),
        "dense16" => on_dense::<u16, T>(task, degree, generators, name),
        "dense32" => on_dense::<u32, T>(task, degree, generators, name),
        _ => {
            let backend = Sparse::new(degree)?;
            let element = |generator| match generator {
                Generator::Images(images) => Ok(backend.element_unchecked(images)),
                Generator::Moves(moves) => backend.element_from_moves(moves),
            };
            task.run(
                &backend,
                generators.into_iter().map(element).collect::<groupsift::Result<_>>()?,
            )
        }
    };
    Ok((output?, name))
}

/// A sparse product costs some twenty times more for each point, so it wins only while even
/// products of all generators move few.
fn automatic(degree: usize, generators: &[Generator]) -> &'static str {
    let moved = |generator: &Generator| match generator {
        Generator::Images(images) => images.len(),
        Generator::Moves(moves) => moves.len(),
    };
    if degree <= u8::MAX_DEGREE {
        "dense8"
    } else if generators.iter().map(moved).sum::<usize>() < degree / 64 {
        "sparse"
    } else if degree <= u16::MAX_DEGREE {
        "dense16"
    } else {
        "dense32"
    }
}

fn on_dense<W: PointWidth, T: Task>(
    task: T,
    degree: usize,
    generators: Vec<Generator>,
    name: &str,
) -> Result<T::Output> {
    let backend = Dense::<W>::new(degree).map_err(|_| {
        Error::Usage(format!(
            "--backend {name} holds at most {} points, not {degree}",
            W::MAX_DEGREE
        ))
    })?;
    let element = |generator| match generator {
        Generator::Images(images) => backend.element_unchecked(images),
        Generator::Moves(moves) => {
            let mut images: Vec<Point> = (0..degree as Point).collect();
            moves.into_iter().for_each(|(point, image)| images[point as usize] = image);
            backend.element_unchecked(images)
        }
    };
    task.run(&backend, generators.into_iter().map(element).collect())
}

/// What a question about a group is given besides the group.
pub(super) struct Asking<'a, 'c> {
    pub numbering: &'a Numbering,
    pub settings: &'a Settings,
    pub context: &'a mut Context<'c>,
}

/// A question about a permutation group.
pub(super) trait Question {
    fn answer<P: FromImages>(
        backend: &P,
        generators: Vec<P::Element>,
        asking: Asking,
    ) -> Result<Report>;
}

impl<Q: Question> Task for (std::marker::PhantomData<Q>, Asking<'_, '_>) {
    type Output = Report;

    fn run<P: FromImages>(self, backend: &P, generators: Vec<P::Element>) -> Result<Report> {
        Q::answer(backend, generators, self.1)
    }
}

pub(super) fn run<Q: Question>(
    input: PermutationInput,
    settings: &Settings,
    context: &mut Context,
) -> Result<Report> {
    let PermutationInput { degree, generators, numbering } = input;
    let task = (std::marker::PhantomData::<Q>, Asking { numbering: &numbering, settings, context });
    let (mut report, backend) = dispatch(task, degree, generators, settings)?;
    report.set("degree", degree);
    report.set("backend", backend);
    Ok(report)
}
