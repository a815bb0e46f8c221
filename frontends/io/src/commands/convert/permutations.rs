//! Permutation groups in each system's own syntax, with their degree.

use std::borrow::Cow;

use groupsift::Point;

use super::{Target, bracketed, joined, listed};
use crate::input::{Generator, PermutationInput};
use crate::{Error, Result};

/// The most images that are written out for generators that the input gave by their few moves. Printed,
/// they take up to some 600 MB.
const MOST_IMAGES: usize = 1 << 26;

pub(super) fn write(group: &PermutationInput, target: Target) -> Result<String> {
    let (degree, trivial) = (group.degree, [Generator::Moves(Vec::new())]);
    let generators = if group.generators.is_empty() { &trivial[..] } else { &group.generators };
    let in_cycles =
        |identity: &str| listed(generators.iter().map(|g| product_of_cycles(g, identity)));
    let sparse = generators.iter().filter(|g| matches!(g, Generator::Moves(_))).count();
    if matches!(target, Target::MeatAxe | Target::Json) && sparse * degree > MOST_IMAGES {
        let cause =
            format!("{sparse} lists of {degree} images are past the limit of {MOST_IMAGES}");
        return Err(Error::Usage(format!("{cause}: choose a form with cycles")));
    }
    let images = generators.iter().map(|generator| images(generator, degree));
    let moves_last = |g: &Generator| g.moves().any(|(point, _)| point as usize + 1 == degree);
    Ok(match target {
        Target::Gap if generators.iter().any(moves_last) => {
            format!("G := Group([{}]);", in_cycles("()"))
        }
        Target::Gap => format!("G := Subgroup(SymmetricGroup({degree}), [{}]);", in_cycles("()")),
        Target::Magma => {
            format!(
                "G := PermutationGroup<{degree} |{}>;",
                in_cycles(&format!("Id(Sym({degree}))"))
            )
        }
        Target::MeatAxe => {
            let columns = images.map(|images| joined(images.iter().map(|image| image + 1), "\n"));
            format!("12 1 {degree} {}\n{}", generators.len(), joined(columns, "\n"))
        }
        Target::SymPy => {
            let cyclic_form = |g| bracketed(cycles(g).into_iter().map(bracketed));
            let calls = generators
                .iter()
                .map(|g| format!("Permutation({}, size={degree})", cyclic_form(g)));
            let import = "from sympy.combinatorics import Permutation, PermutationGroup";
            format!("{import}\nG = PermutationGroup([{}])", listed(calls))
        }
        Target::Json => {
            let lists = bracketed(images.map(|images| bracketed(images.iter())));
            format!(r#"{{"degree":{degree},"generators":{lists}}}"#)
        }
    })
}

fn images(generator: &Generator, degree: usize) -> Cow<'_, [Point]> {
    match generator {
        Generator::Images(images) => images.into(),
        Generator::Moves(moves) => Generator::table(degree, moves.iter().copied()).into(),
    }
}

/// The cycles of more than one point, each from its least point.
fn cycles(generator: &Generator) -> Vec<Vec<Point>> {
    let mut moves: Vec<_> = generator.moves().collect();
    moves.sort_unstable();
    let (mut seen, mut cycles) = (vec![false; moves.len()], Vec::new());
    for mut index in 0..moves.len() {
        let mut cycle = Vec::new();
        while !std::mem::replace(&mut seen[index], true) {
            let (point, image) = moves[index];
            cycle.push(point);
            index = moves.partition_point(|&(point, _)| point < image);
        }
        cycles.extend((!cycle.is_empty()).then_some(cycle));
    }
    cycles
}

fn product_of_cycles(generator: &Generator, identity: &str) -> String {
    let write =
        |cycle: Vec<Point>| format!("({})", joined(cycle.iter().map(|point| point + 1), ","));
    let product = joined(cycles(generator).into_iter().map(write), "");
    if product.is_empty() { identity.to_owned() } else { product }
}
