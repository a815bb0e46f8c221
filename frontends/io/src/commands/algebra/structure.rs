//! The commands `order`, `simple` and `factors`, on matrices.

use groupsift::classical::recognise;
use groupsift::vector_action::{Action, Space};
use groupsift::{BigUint, Certainty, Context, Factors, MatrixBackend, MatrixGroup, MatrixOutline};
use groupsift_backends::permutation::AnyPermutations;
use serde_json::{Value, json};

use super::codes;
use super::loading::{GroupTask, on_any, on_bytes};
use crate::commands::Answer;
use crate::commands::structure::{factors_json, say_factors, say_order};
use crate::input::{Generator, MatrixInput, Numbering, PermutationInput};
use crate::memory::room_for;
use crate::read::AnyGroup;
use crate::{Error, Report, Result, Settings};

/// From this dimension, a classical group is first sought on byte kernels, whose polynomials are faster.
const LARGE_DIMENSION: usize = 100;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Question {
    Order,
    Simple,
    Factors,
}

/// Answers about either kind of group. Matrices that are out of reach act on their vectors instead,
/// if those are few enough.
pub(crate) fn ask(
    question: Question,
    of_permutations: Answer<PermutationInput>,
    group: AnyGroup,
    settings: &Settings,
    context: &mut Context,
) -> Result<Report> {
    use groupsift::Error::{NoProof, OutOfReach};
    let input = match group {
        AnyGroup::Permutations(group) => return of_permutations(group, settings, context),
        AnyGroup::Matrices(input) => input,
    };
    match answer(question, &input, context) {
        Err(refusal @ Error::Driver(OutOfReach(_) | NoProof(_))) => {
            of_permutations(on_any(&input, OnVectors, context)?.ok_or(refusal)?, settings, context)
        }
        outcome => outcome,
    }
}

fn answer(question: Question, input: &MatrixInput, context: &mut Context) -> Result<Report> {
    let mut found = None;
    if input.dimension >= LARGE_DIMENSION {
        found = on_bytes(input, IfClassical(question), context)?.ok().flatten();
    }
    let mut report = found.map_or_else(|| on_any(input, question, context), Ok)?;
    add_space(&mut report, input);
    Ok(report)
}

/// The keys of every answer about a matrix group. Its degree is its number of nonzero vectors.
pub(super) fn add_space(report: &mut Report, input: &MatrixInput) {
    let q = input.field.characteristic.pow(input.field.degree);
    report.set("field", codes::integer(&q));
    report.set("degree", codes::integer(&Action::Vectors.degree(&q, input.dimension as u32)));
    report.set("dimension", input.dimension);
    report.set("backend", "dense");
}

impl GroupTask for Question {
    type Output = Report;

    fn run<M: MatrixBackend + 'static>(
        self,
        matrices: &M,
        generators: Vec<M::Matrix>,
        context: &mut Context,
    ) -> Result<Report> {
        let group = MatrixGroup::new(matrices, generators, context)?;
        let mut report = match self {
            Self::Order => order(group.order(), group.certainty()),
            _ => {
                let (factors, certainty) = group.factors(AnyPermutations::dense, context)?;
                self.with_factors(&factors, certainty)
            }
        };
        match group.classical() {
            Some(classical) => add_classical(&mut report, &classical.to_string()),
            None => report.set("tree", tree_json(&group.outline())),
        }
        Ok(report)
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
        let group = match recognise(matrices, &generators, context) {
            Err(groupsift::Error::NoProof(_)) => None,
            found => found?.verdict.ok(),
        };
        let Some(group) = group else { return Ok(None) };
        let mut report = match self.0 {
            Question::Order => order(&group.order()?, Certainty::Proved),
            question => question.with_factors(&group.factors()?, Certainty::Proved),
        };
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

fn order(order: &BigUint, certainty: Certainty) -> Report {
    let (mut report, order) = (Report::default(), order.to_string());
    report.set("order", order.as_str());
    say_order(&mut report, &order, certainty);
    report
}

impl Question {
    fn with_factors(self, factors: &Factors, certainty: Certainty) -> Report {
        let (mut report, is_trivial) = (Report::default(), factors.iter().len() == 0);
        if self == Self::Factors {
            report.set("factors", factors_json(factors.iter()));
            say_factors(&mut report, &factors.to_string(), certainty);
            return report;
        }
        report.set("simple", factors.as_simple().is_some());
        let how = report.set_certainty(certainty);
        match factors.as_simple() {
            Some(name) => {
                report.say(format!("The group is simple: it is {name} ({how})."));
                report.set("name", name.to_string());
            }
            None => {
                report.say(format!("The group is not simple ({how})."));
                report.set("reason", if is_trivial { "trivial" } else { "normal-subgroup" });
                report.say(match is_trivial {
                    true => "It is trivial.".to_owned(),
                    false => format!("Its composition factors are {factors}."),
                });
            }
        }
        report
    }
}

fn add_classical(report: &mut Report, name: &str) {
    report.say(format!("It contains {name}."));
    report.set("contains_classical", name);
}

pub(super) fn tree_json(outline: &MatrixOutline) -> Value {
    json!({
        "method": outline.method,
        "dimension": outline.dimension,
        "field": codes::integer(&outline.field),
        "order": outline.order.to_string(),
        "parts": Value::from_iter(outline.parts.iter().map(tree_json)),
    })
}
