//! Turns permutations of labels into the generators of a group on `0..degree`.

use std::collections::HashMap;

use crate::Point;

use super::Options;
use super::fault::{Fault, Parsed, refuse};
use super::limits::{DEGREE, room_for};
use super::permutation::{Permutation, span};
use crate::input::{Generator, Numbering, PermutationInput};

/// Up to this degree it is not worth asking whether there is memory. A table then takes 64 MiB.
const BARELY_NOTICED: usize = 1 << 24;
/// A guess at how many tables of images even the simplest command holds at once.
const TABLES_OF_A_DRIVER: usize = 6;

/// Permutations, with what their source says about their points.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct PermutationSet {
    pub generators: Vec<Permutation>,
    /// The declared degree.
    pub degree: Option<usize>,
    /// The first label, by the rule of the source, unless the generators show another.
    pub origin: Option<u32>,
    /// The labels of all points, where the source lists them.
    pub domain: Option<Vec<u32>>,
}

impl PermutationSet {
    pub fn of(generators: Vec<Permutation>, degree: Option<usize>) -> Self {
        Self { generators, degree, ..Self::default() }
    }

    /// Restricts the group to these points, which must include all that move.
    pub fn on_domain(self, labels: &[u32]) -> Parsed<Self> {
        let mut domain = labels.to_vec();
        domain.sort_unstable();
        let mut moved = self.generators.iter().flat_map(Permutation::moves);
        if let Some((stray, _)) = moved.find(|(label, _)| domain.binary_search(label).is_err()) {
            refuse!("point {stray} is moved, but is not in the domain");
        }
        drop(moved);
        Ok(Self { domain: Some(domain), ..self })
    }

    pub fn append(&mut self, mut other: Self) -> Parsed<()> {
        if let (Some(earlier), Some(later)) = (self.degree, other.degree)
            && earlier != later
        {
            let cause = format!("generators of degree {later} follow some of degree {earlier}");
            return Err(Fault::unplaced(cause));
        }
        if self.domain != other.domain && !self.generators.is_empty() {
            refuse!("generators on different domains are mixed");
        }
        (self.degree, self.domain) = (self.degree.or(other.degree), other.domain);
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

    pub fn into_input(mut self, options: &Options) -> Parsed<PermutationInput> {
        if let Some(domain) = self.domain.take().filter(|_| options.degree.is_none()) {
            let (first_point, moved_points) = (Some(0), options.moved_points);
            let degree = Some(self.span().max(span(&domain)));
            self.generators.iter_mut().for_each(|generator| generator.origin = None);
            let all = Options { degree, first_point, moved_points, ..Options::default() };
            let input = self.into_input(&all)?;
            let kept = (!moved_points).then(|| marked(input.degree, domain.into_iter()));
            return Ok(if let Some(kept) = kept { restricted(input, &kept) } else { input });
        }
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

/// For each point that `moves` name, the least point of its orbit.
pub(super) fn orbit_leaders(moves: impl Iterator<Item = (u32, u32)>) -> HashMap<u32, u32> {
    fn leader(links: &mut HashMap<u32, u32>, mut point: u32) -> u32 {
        loop {
            let next = *links.entry(point).or_insert(point);
            if next == point {
                return point;
            }
            let beyond = links[&next];
            links.insert(point, beyond);
            point = beyond;
        }
    }
    let mut links = HashMap::new();
    for (point, image) in moves {
        let (a, b) = (leader(&mut links, point), leader(&mut links, image));
        links.insert(a.max(b), a.min(b));
    }
    let points: Vec<u32> = links.keys().copied().collect();
    points.into_iter().map(|point| (point, leader(&mut links, point))).collect()
}

/// A bit for each point, which is set for those that are listed.
fn marked(degree: usize, points: impl Iterator<Item = Point>) -> Vec<u64> {
    let mut bits = vec![0u64; degree.div_ceil(64)];
    points.for_each(|point| bits[point as usize / 64] |= 1 << (point % 64));
    bits
}

fn on_moved_points(input: PermutationInput) -> PermutationInput {
    let moves = input.generators.iter().flat_map(Generator::moves);
    let moved = marked(input.degree, moves.map(|(point, _)| point));
    restricted(input, &moved)
}

/// Leaves out the fixed points that are not marked, but keeps one for the trivial group.
fn restricted(input: PermutationInput, kept: &[u64]) -> PermutationInput {
    let mut degree = 0;
    let count_on = |word: &u64| {
        degree += word.count_ones();
        degree - word.count_ones()
    };
    let kept_before: Vec<Point> = kept.iter().map(count_on).collect();
    let degree = degree.max(1) as usize;
    if degree == input.degree {
        return input;
    }
    let rank = |point: Point| {
        let (word, bit) = (point as usize / 64, point % 64);
        kept_before[word] + (kept[word] & ((1 << bit) - 1)).count_ones()
    };
    let mut names = vec![input.numbering.name(0); degree];
    for (word, mut bits) in (0..).zip(kept.iter().copied()) {
        while bits != 0 {
            let point = 64 * word + bits.trailing_zeros();
            names[rank(point) as usize] = input.numbering.name(point);
            bits &= bits - 1;
        }
    }
    let restrict = |generator: &Generator| {
        let moves = generator.moves().map(|(point, image)| (rank(point), rank(image)));
        Generator::from_moves(degree, moves.collect())
    };
    let generators = input.generators.iter().map(restrict).collect();
    PermutationInput { degree, generators, numbering: Numbering::Listed(names) }
}
