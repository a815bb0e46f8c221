//! From permutations of labels to the generators of a group on `0..degree`.

use groupsift::Point;

use super::Options;
use super::fault::{Fault, Parsed, refuse};
use super::limits::{DEGREE, room_for};
use super::permutation::Permutation;
use crate::input::{Generator, Numbering, PermutationInput};

/// Up to this degree it is not worth asking whether there is memory.
const BARELY_NOTICED: usize = 1 << 24;
const TABLES_OF_A_DRIVER: usize = 6;

/// Permutations, with what their source says about their points.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct PermutationSet {
    pub generators: Vec<Permutation>,
    /// The declared degree.
    pub degree: Option<usize>,
    /// The first label, by the rule of the source, unless the generators show another.
    pub origin: Option<u32>,
}

impl PermutationSet {
    pub fn append(&mut self, mut other: Self) -> Parsed<()> {
        if let (Some(earlier), Some(later)) = (self.degree, other.degree)
            && earlier != later
        {
            let cause = format!("generators of degree {later} follow some of degree {earlier}");
            return Err(Fault::unplaced(cause));
        }
        self.degree = self.degree.or(other.degree);
        self.origin = common_origin([self.origin, other.origin])?;
        self.generators.append(&mut other.generators);
        Ok(())
    }

    pub fn or_counting_from(self, origin: Option<u32>) -> Self {
        Self { origin: self.origin.or(origin), ..self }
    }

    /// One more than the largest label named.
    pub fn span(&self) -> usize {
        self.generators.iter().map(|generator| generator.span).max().unwrap_or(0)
    }

    pub fn into_input(self, options: &Options) -> Parsed<PermutationInput> {
        let origins = self.generators.iter().map(|generator| generator.origin);
        let shown = common_origin(origins)?;
        if let (Some(shown), Some(asked)) = (shown, options.first_point)
            && shown != asked
        {
            refuse!("--first-point is {asked}, but the generators count from {shown}");
        }
        let (origin, span) =
            (shown.or(options.first_point).or(self.origin).unwrap_or(1), self.span());
        let named = span.saturating_sub(origin as usize);
        let declared =
            self.degree.or(self.generators.iter().filter_map(|generator| generator.degree).max());
        let degree = DEGREE.check(options.degree.or(declared).unwrap_or(named).max(1))?;
        // A few bytes can name a degree for which every driver would abort the process.
        if degree > BARELY_NOTICED {
            room_for::<[Point; TABLES_OF_A_DRIVER]>(degree)?;
        }
        if named > degree {
            let cause = format!("point {} is named, but the degree is {degree}", span - 1);
            return Err(Fault::unplaced(format!("{cause} and points count from {origin}")));
        }
        let place = |generator: Permutation| generator.into_generator(origin, degree);
        let generators = self.generators.into_iter().map(place).collect();
        let input = PermutationInput { degree, generators, numbering: Numbering::From(origin) };
        Ok(if options.moved_points { on_moved_points(input) } else { input })
    }
}

pub(super) fn common_origin(origins: impl IntoIterator<Item = Option<u32>>) -> Parsed<Option<u32>> {
    let mut origins = origins.into_iter().flatten();
    let first = origins.next();
    if origins.any(|origin| Some(origin) != first) {
        return Err(Fault::unplaced(
            "some generators count their points from 0, and others from 1",
        ));
    }
    Ok(first)
}

/// Leaves out the points that every generator fixes, but keeps one for the trivial group.
fn on_moved_points(input: PermutationInput) -> PermutationInput {
    let mut moved = vec![0u64; input.degree.div_ceil(64)];
    for (point, _) in input.generators.iter().flat_map(Generator::moves) {
        moved[point as usize / 64] |= 1 << (point % 64);
    }
    let mut degree = 0;
    let count_on = |word: &u64| {
        degree += word.count_ones();
        degree - word.count_ones()
    };
    let moved_before: Vec<Point> = moved.iter().map(count_on).collect();
    let degree = degree.max(1) as usize;
    if degree == input.degree {
        return input;
    }
    let rank = |point: Point| {
        let (word, bit) = (point as usize / 64, point % 64);
        moved_before[word] + (moved[word] & ((1 << bit) - 1)).count_ones()
    };
    let mut names = vec![input.numbering.name(0); degree];
    let restrict = |generator: &Generator| {
        let renumber = |(point, image)| {
            names[rank(point) as usize] = input.numbering.name(point);
            (rank(point), rank(image))
        };
        Generator::from_moves(degree, generator.moves().map(renumber).collect())
    };
    let generators = input.generators.iter().map(restrict).collect();
    PermutationInput { degree, generators, numbering: Numbering::Listed(names) }
}
