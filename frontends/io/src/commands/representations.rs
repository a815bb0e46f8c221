//! `compare --representations`: one group as permutations, as matrices and as a black box.

use std::time::Duration;

use groupsift::group::Action;
use groupsift::{Context, Methods, PermutationBackend, Point, Race};
use groupsift_backends::Tuned;
use groupsift_backends::permutation::{AnyElement, AnyPermutations};

use super::group::{Held, Question, Unwritten};
use super::permutation::{Loaded, about, load};
use super::{Command, algebra, compare};
use crate::input::{Entries, FieldInput, MatrixInput, PermutationInput};
use crate::read::AnyGroup;
use crate::{Error, Report, Result, Settings};

/// Permutations of more points are not raced as matrices, whose products take cubic time. Here one
/// product takes about 10⁸ operations.
const LARGEST_DIMENSION: usize = 500;
/// A black box may list all its elements, so it enters only if they hold at most so many images. They
/// take 40 MB, at four bytes each.
const MOST_IMAGES: f64 = 1e7;

type Work<'a> = &'a dyn Fn(&mut Context) -> Result<Report>;

/// The question of a command whose answer does not depend on the representation.
pub(crate) fn question(command: &Command) -> Option<Question> {
    Question::named(command.name).filter(|it| {
        !matches!(it, Question::Contains | Question::Describe | Question::RandomElement)
    })
}

/// Races the representations that fit. `timed` runs some work afresh, from the same seed.
pub(crate) fn race(
    command: &Command,
    group: AnyGroup,
    settings: &Settings,
    timed: &dyn Fn(Work) -> Result<(Report, Duration)>,
) -> Result<Report> {
    let question = question(command).expect("only these commands have the option");
    let asking = (settings, &(|_: &Report| ()) as _);
    let mut race = Race::default();
    let mut enter = |name, work: Work| {
        race.enter_timed(name, || {
            let (mut report, time) = timed(work)?;
            // The degree belongs to the representation.
            report.set("degree", ());
            Ok::<_, Error>((report, time))
        })
    };
    let (given, _) = timed(&|context| about(question, group.clone(), asking, context))?;
    let (permutations, matrices) = match group {
        AnyGroup::Permutations(input) => (input, None),
        AnyGroup::OverRing(_) => {
            return Err(Error::Usage(
                "only permutations and matrices over a finite field are raced".to_owned(),
            ));
        }
        AnyGroup::Matrices(input) => {
            let mut random = groupsift_backends::random::Seeded::new(0);
            (algebra::group::on_vectors(&input, &mut Context::new(&mut random))?, Some(input))
        }
    };
    let PermutationInput { degree, generators, .. } = permutations.clone();
    let Loaded { backend, generators, .. } = load(degree, generators, settings)?;
    let as_matrices = || permutation_matrices(&backend, &generators);
    let matrices = matrices.or_else(|| (degree <= LARGEST_DIMENSION).then(as_matrices));
    let on_points = AnyGroup::Permutations(permutations);
    enter("points", &|context| about(question, on_points.clone(), asking, context))?;
    if let Some(input) = matrices.map(AnyGroup::Matrices) {
        enter("matrices", &|context| about(question, input.clone(), asking, context))?;
    }
    let outside = |methods: &Methods<_>, context: &mut Context| {
        let held = Held::new(backend, generators.clone(), methods.clone());
        held.answer(&Unwritten::new(Vec::new()), question, asking, context)
    };
    let acting = Methods::new(Tuned).with_action(OnPoints(backend));
    enter("action", &|context| outside(&acting, context))?;
    let (order, _) = timed(&|context| about(Question::Order, on_points.clone(), asking, context))?;
    let order = order.get("order").and_then(|it| it.as_str()?.parse::<f64>().ok());
    if order.is_some_and(|order| order * degree as f64 <= MOST_IMAGES) {
        let products = Methods::new(Tuned).with_alternating_groups().with_conjugacy_classes();
        enter("products", &|context| outside(&products, context))?;
    }
    let mut given = given;
    given.set("degree", ());
    Ok(compare::table(command, "representations", &given, &race))
}

fn permutation_matrices(backend: &AnyPermutations, generators: &[AnyElement]) -> MatrixInput {
    let dimension = backend.degree().max(1);
    let matrix = |images: Vec<Point>| {
        let mut entries = vec![0; dimension * dimension];
        (0..dimension)
            .for_each(|i| entries[i * dimension + images.get(i).map_or(i, |&j| j as usize)] = 1);
        Entries::Bytes(entries)
    };
    let images = generators.iter().map(|g| backend.images(g)).chain([Vec::new()]);
    let field = FieldInput { characteristic: 2u32.into(), degree: 1, modulus: None };
    MatrixInput { field, dimension, matrices: images.map(matrix).collect() }
}

/// The natural action, as an outside crate would bring it.
struct OnPoints(AnyPermutations);

impl Action<AnyPermutations> for OnPoints {
    type Point = Point;

    fn act(&self, point: &Point, g: &AnyElement) -> Point {
        self.0.image(g, *point)
    }

    fn points(&self) -> Vec<Point> {
        (0..self.0.degree() as Point).collect()
    }
}
