//! Matrices over a finite field, as the elements of a group.

use groupsift::classical::if_classical;
use groupsift::group::ClassicalLeaf;
use groupsift::vector_action::{Action, Space};
use groupsift::{
    BigUint, Certainty, Context, GeneralLinear, Group, GroupBackend, MatrixBackend, Methods,
};
use groupsift_backends::Tuned;
use serde_json::Value;

use super::loading::{GroupTask, on_any, on_bytes};
use super::{codes, describe};
use crate::commands::group::structure::{add_factors, add_order, add_simplicity, verdict};
use crate::commands::group::word::element_source;
use crate::commands::group::{Answering, Held, Question, Representation, Show, add_classical};
use crate::commands::permutation::cycles;
use crate::input::{Entries, Generator, MatrixInput, Numbering, PermutationInput};
use crate::memory::room_for;
use crate::report::counted;
use crate::{Error, Report, Result, Setting, Settings, Source, read};

/// From this dimension, a classical group is first sought on byte kernels, whose polynomials are
/// faster. Below it, they would save too little to repay a search that may fail.
const LARGE_DIMENSION: usize = 100;
/// The probability with which that search may miss a classical group. A miss only costs time, since the
/// list of methods tries again, while every other group pays for a smaller value.
const MISSED_CLASSICAL: f64 = 0.1;
/// The generators of a subgroup are also given as permutations of the vectors, up to so many images.
/// Printed, they take up to some 30 MB.
const MOST_IMAGES_LISTED: usize = 1 << 22;

pub(crate) fn answer(
    question: Question,
    input: &MatrixInput,
    (settings, show): (&Settings, Show),
    context: &mut Context,
) -> Result<Report> {
    let needs_no_group = matches!(question, Question::Order | Question::Simple | Question::Factors);
    if needs_no_group
        && input.dimension >= LARGE_DIMENSION
        && !input.matrices.iter().all(|g| is_monomial(g, input.dimension))
        && let Ok(Some(mut report)) = on_bytes(input, IfClassical(question), context)?
    {
        add_space(&mut report, input);
        return Ok(report);
    }
    hold(input, context)?.answer(question, settings, context, show)
}

fn is_monomial(entries: &Entries, dimension: usize) -> bool {
    matches!(entries, Entries::Bytes(codes) if codes.iter().filter(|&&code| code != 0).count() == dimension)
}

/// The group, ready for any number of questions.
pub(crate) fn hold(input: &MatrixInput, context: &mut Context) -> Result<Box<dyn Answering>> {
    let space = MatrixInput { field: input.field.clone(), matrices: Vec::new(), ..*input };
    on_any(input, Matrices(space), context)
}

/// The keys of every answer about a matrix group. Its degree is its number of nonzero vectors.
fn add_space(report: &mut Report, input: &MatrixInput) {
    let q = input.field.characteristic.pow(input.field.degree);
    report.set("field", codes::integer(&q));
    report.set("degree", codes::integer(&Action::Vectors.degree(&q, input.dimension as u32)));
    report.set("dimension", input.dimension);
    report.set("backend", "dense");
}

/// The field and the dimension of a group.
struct Matrices(MatrixInput);

impl GroupTask for Matrices {
    type Output = Box<dyn Answering>;

    fn run<M: MatrixBackend + 'static>(
        self,
        matrices: &M,
        generators: Vec<M::Matrix>,
        _: &mut Context,
    ) -> Result<Self::Output> {
        let gl = GeneralLinear::new(matrices.clone(), self.0.dimension);
        Ok(Box::new((Held::new(gl, generators, Methods::for_matrices(Tuned)), self)))
    }
}

impl<M: MatrixBackend + 'static> Representation<GeneralLinear<M>> for Matrices {
    fn element(&self, gl: &GeneralLinear<M>, settings: &Settings) -> Result<M::Matrix> {
        let entries = read::matrix_element(element_source(settings)?, &self.0, settings)?;
        let g = codes::load(gl.matrices(), gl.dimension(), &entries);
        let singular =
            |_| Error::Usage("the element is singular, so it lies in no group".to_owned());
        gl.check_element(&g).map(|()| g).map_err(singular)
    }

    fn elements(
        &self,
        gl: &GeneralLinear<M>,
        (option, value): (Setting, &str),
        settings: &Settings,
    ) -> Result<Vec<M::Matrix>> {
        let refusal = |cause: &str| Error::Usage(format!("--{}: {cause}", option.name));
        let load = |entries| {
            let g = codes::load(gl.matrices(), gl.dimension(), entries);
            gl.check_element(&g).map(|()| g).map_err(|_| refusal("a matrix is singular"))
        };
        let source = Source::argument(value.as_ref())?;
        read::matrices_beside(source, &self.0, settings, &refusal)?.iter().map(load).collect()
    }

    fn written(&self, gl: &GeneralLinear<M>, g: M::Matrix) -> Value {
        codes::rows(gl.matrices(), &g)
    }

    fn add_generators(
        &self,
        report: &mut Report,
        subgroup: &Group<GeneralLinear<M>>,
        context: &mut Context,
    ) -> Result<()> {
        let (gl, matrices) = (subgroup.backend(), subgroup.backend().matrices());
        let count = counted(subgroup.generators().len().max(1), "generator", "generators");
        // A list of no matrices would not say its dimension.
        let identity = [gl.identity()];
        let generators = Some(subgroup.generators()).filter(|all| !all.is_empty());
        let rows = generators.unwrap_or(&identity).iter().map(|g| codes::rows(matrices, g));
        let mut text = serde_json::json!({ "generators": Value::from_iter(rows) });
        text["field"] = codes::integer(&self.0.field.characteristic.pow(self.0.field.degree));
        if let Some(modulus) = &self.0.field.modulus {
            text["modulus"] = modulus.iter().map(codes::integer).collect();
            report.set("modulus", text["modulus"].clone());
        }
        report.say(format!("It has {count}, as matrices:"));
        report.say(text.to_string());
        report.set("as_input", text.to_string());
        report.set("matrices", text["generators"].take());
        let space = Space::new(matrices, gl.dimension(), Action::Vectors);
        let are_few =
            |space: &Space<M>| space.degree() * subgroup.generators().len() <= MOST_IMAGES_LISTED;
        if let Some(space) = space.ok().filter(are_few) {
            let in_cycles = |g| {
                context.checkpoint("acting on vectors", 0, None)?;
                Ok(cycles(&space.images(g)?, &Numbering::From(1)))
            };
            report.set(
                "generators",
                subgroup.generators().iter().map(in_cycles).collect::<Result<Value>>()?,
            );
            report.set("first_point", 1);
        }
        Ok(())
    }

    fn add_space(&self, report: &mut Report) {
        add_space(report, &self.0);
    }

    fn describe(
        &self,
        report: &mut Report,
        gl: &GeneralLinear<M>,
        generators: &[M::Matrix],
        context: &mut Context,
    ) -> Result<String> {
        describe::add_module(report, gl.matrices(), generators, context)
    }

    fn vector_space(&self) -> Option<(usize, BigUint)> {
        Some((self.0.dimension, self.0.field.characteristic.pow(self.0.field.degree)))
    }

    fn classical(&self, group: &Group<GeneralLinear<M>>) -> Option<String> {
        Some(group.leaf::<ClassicalLeaf<M>>()?.natural()?.to_string())
    }
}

struct IfClassical(Question);

impl GroupTask for IfClassical {
    type Output = Option<Report>;

    fn run<M: MatrixBackend + 'static>(
        self,
        matrices: &M,
        generators: Vec<M::Matrix>,
        context: &mut Context,
    ) -> Result<Option<Report>> {
        // A classical group that is missed here is recognised in the list of methods.
        let hasty =
            &mut context.share(1.0)?.with_error_bound(MISSED_CLASSICAL)?.with_proof_demanded(false);
        let group = if_classical(matrices, &generators, hasty)?;
        let (Some(group), mut report) = (group, Report::default()) else { return Ok(None) };
        let how = report.set_certainty(Certainty::Proved);
        match self.0 {
            Question::Order => add_order(&mut report, group.order()?, &how),
            Question::Simple => add_simplicity(&mut report, verdict(&group.factors()?), &how),
            _ => add_factors(&mut report, &group.factors()?, &how),
        }
        add_classical(&mut report, &group.to_string());
        Ok(Some(report))
    }
}

/// The action on the nonzero vectors.
pub(crate) fn on_vectors(input: &MatrixInput, context: &mut Context) -> Result<PermutationInput> {
    let too_many = || Error::Usage("the matrices have too many vectors to permute".to_owned());
    on_any(input, OnVectors, context)?.ok_or_else(too_many)
}

/// The action on the nonzero vectors, unless they are too many.
struct OnVectors;

impl GroupTask for OnVectors {
    type Output = Option<PermutationInput>;

    fn run<M: MatrixBackend>(
        self,
        matrices: &M,
        generators: Vec<M::Matrix>,
        context: &mut Context,
    ) -> Result<Self::Output> {
        let Ok(space) = Space::new(matrices, matrices.shape(&generators[0]).0, Action::Vectors)
        else {
            return Ok(None);
        };
        let act = |g| {
            context.checkpoint("acting on vectors", 0, None)?;
            let mut images = room_for(space.degree())?;
            space.for_each_image(g, &mut |image| images.push(image))?;
            Ok(Generator::Images(images))
        };
        let generators = generators.iter().map(act).collect::<Result<_>>()?;
        Ok(Some(PermutationInput {
            degree: space.degree(),
            generators,
            numbering: Numbering::From(1),
        }))
    }
}
