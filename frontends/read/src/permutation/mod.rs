//! Permutations of the input's own labels, while it is still open whether those count from 0.

mod cycles;

pub(super) use cycles::Cycles;

use std::cmp::Ordering;
use std::collections::HashSet;

use crate::{BigInt, Point};
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::fault::{At, Fault, Parsed, refuse};
use super::limits::{Budget, DEGREE};
use crate::input::Generator;

/// A table of images is kept where at least one point in this many is named. A move takes two
/// words, so the table then takes at most four times the room, and needs no search.
const DENSITY: usize = 8;
/// Up to this many points a table is kept in any case. It takes only 1 KiB.
const ALWAYS_DENSE: usize = 256;

fn suits_a_table(named: usize, span: usize) -> bool {
    span <= ALWAYS_DENSE.max(named.saturating_mul(DENSITY))
}

/// A permutation of labels.
#[derive(Clone, Debug)]
pub(super) struct Permutation {
    /// A table covers the labels below `span`. Moves are sorted.
    map: Generator,
    /// One more than the largest label named.
    pub span: usize,
    /// The first label, if the way the permutation was written settles it.
    pub origin: Option<u32>,
    /// The degree of the group that it was declared to lie in.
    pub degree: Option<usize>,
}

impl PartialEq for Permutation {
    fn eq(&self, other: &Self) -> bool {
        self.moves().eq(other.moves())
    }
}

/// One more than the largest label.
pub(super) fn span(labels: &[u32]) -> usize {
    labels.iter().copied().max().map_or(0, |largest| largest as usize + 1)
}

fn sorted_moves(mut moves: Vec<(u32, u32)>) -> Generator {
    moves.retain(|(label, image)| label != image);
    moves.sort_unstable();
    Generator::Moves(moves)
}

/// The index of the first label that occurred before. All are below `span`.
pub(super) fn first_repeat(labels: &[u32], span: usize) -> Option<usize> {
    // A bit for each label would take more than 64 bytes for each that is named.
    if span / 512 > labels.len() {
        let mut seen = HashSet::with_capacity(labels.len());
        return labels.iter().position(|&label| !seen.insert(label));
    }
    let (mut few, mut many) = ([0u64; 8], Vec::new());
    let seen = few.get_mut(..span.div_ceil(64)).unwrap_or_else(|| {
        many.resize(span.div_ceil(64), 0);
        &mut many
    });
    labels.iter().position(|&label| {
        let (word, bit) = (&mut seen[label as usize / 64], 1 << (label % 64));
        let is_repeat = *word & bit != 0;
        *word |= bit;
        is_repeat
    })
}

impl Permutation {
    /// Checks a list of images, which counts from 0 if it holds a 0. `place` finds the offset of
    /// an entry in the text.
    pub fn from_images(mut images: Vec<u32>, place: impl FnOnce(usize) -> usize) -> Parsed<Self> {
        let (count, origin) = (images.len(), u32::from(!images.contains(&0)));
        let last = (count + origin as usize).saturating_sub(1);
        if count > DEGREE.most {
            return Err(DEGREE.exceeded_by(count)).at(place(0));
        }
        if span(&images) > last + 1 {
            let index = images.iter().position(|&image| image as usize > last).unwrap_or(0);
            let image = images[index];
            let cause = format!("{count} images must lie in {origin}..{last}, but one is {image}");
            return Err(Fault::new(place(index), format!("not a permutation: {cause}")));
        }
        if let Some(index) = first_repeat(&images, last + 1) {
            let cause = format!("not a permutation: {} is an image twice", images[index]);
            return Err(Fault::new(place(index), cause));
        }
        if origin == 1 {
            images.insert(0, 0);
        }
        let (span, origin) = (images.len(), (count > 0).then_some(origin));
        Ok(Self { map: Generator::Images(images), span, origin, degree: None })
    }

    /// Takes the image of each label from 0, unchecked.
    pub fn from_table(images: Vec<u32>) -> Self {
        Self { span: images.len(), map: Generator::Images(images), origin: None, degree: None }
    }

    /// Takes pairs (label, image), unchecked.
    pub fn from_moves(moves: Vec<(u32, u32)>) -> Self {
        let span = moves.iter().map(|&(label, _)| label as usize + 1).max().unwrap_or(0);
        Self { map: sorted_moves(moves), span, origin: None, degree: None }
    }

    /// The same permutation, declared to act on at least the labels below `span`.
    pub fn spanning(self, span: usize) -> Self {
        Self { span: self.span.max(span), ..self }
    }

    pub fn on_points(self, degree: Option<usize>) -> Parsed<Self> {
        if let Some(degree) = degree.filter(|degree| self.span > degree + 1) {
            refuse!("point {} is named, but the degree is {degree}", self.span - 1);
        }
        Ok(Self { degree: degree.or(self.degree), ..self })
    }

    pub fn image(&self, label: u32) -> u32 {
        match &self.map {
            Generator::Images(images) => images.get(label as usize).copied().unwrap_or(label),
            Generator::Moves(moves) => {
                moves.binary_search_by_key(&label, |step| step.0).map_or(label, |i| moves[i].1)
            }
        }
    }

    /// Compares the lists of images, as words.
    pub fn compare_images(&self, other: &Self) -> Ordering {
        let differs = |&(label, _): &(u32, u32)| self.image(label) != other.image(label);
        let first = [self, other].into_iter().filter_map(|it| it.moves().find(differs)).min();
        first.map_or(Ordering::Equal, |(label, _)| self.image(label).cmp(&other.image(label)))
    }

    /// The steps that a copy costs.
    pub fn weight(&self) -> usize {
        match &self.map {
            Generator::Images(images) => images.len(),
            Generator::Moves(moves) => 2 * moves.len(),
        }
    }

    /// The product that applies this permutation first, and then `other`.
    pub fn times(&self, other: &Self, budget: &Budget) -> Parsed<Self> {
        budget.spend(4 * (self.weight() + other.weight()))?;
        let only_other = other.moves().filter(|&(label, _)| self.image(label) == label);
        let moves =
            self.moves().map(|(label, image)| (label, other.image(image))).chain(only_other);
        Ok(Self {
            map: sorted_moves(moves.collect()),
            span: self.span.max(other.span),
            origin: super::group::common_origin([self.origin, other.origin])?,
            degree: self.degree.max(other.degree),
        })
    }

    pub fn power(&self, exponent: &BigInt, budget: &Budget) -> Parsed<Self> {
        budget.spend(self.weight().saturating_mul(8 + exponent.bits() as usize / 64))?;
        let (mut cycles, mut moves) = (Cycles::default(), Vec::new());
        cycles.append(self);
        for cycle in cycles.iter() {
            let shift = exponent.mod_floor(&cycle.len().into()).to_usize().unwrap_or(0);
            moves.extend(cycle.iter().copied().zip(cycle.iter().copied().cycle().skip(shift)));
        }
        Ok(Self { map: sorted_moves(moves), ..*self })
    }

    /// The pairs (label, image) of the moved labels, in order.
    pub fn moves(&self) -> impl Iterator<Item = (u32, u32)> {
        self.map.moves()
    }

    /// The same permutation of `0..degree`, where point 0 has the label `origin`.
    pub fn into_generator(self, origin: u32, degree: usize) -> Generator {
        let named = match &self.map {
            Generator::Images(images) if images.len() >= degree => degree,
            _ => self.moves().count(),
        };
        let shifted = |(label, image): (u32, u32)| (label - origin, image - origin);
        if !suits_a_table(named, degree) {
            return Generator::Moves(self.moves().map(shifted).collect());
        }
        match self.map {
            Generator::Images(mut images) => {
                if origin == 1 && !images.is_empty() {
                    images.remove(0);
                    images.iter_mut().for_each(|image| *image -= 1);
                }
                images.truncate(degree);
                images.extend(images.len() as Point..degree as Point);
                Generator::Images(images)
            }
            Generator::Moves(moves) => {
                Generator::Images(Generator::table(degree, moves.into_iter().map(shifted)))
            }
        }
    }
}

impl Generator {
    /// A table or a list of moves, whichever suits.
    pub(super) fn from_moves(degree: usize, moves: Vec<(Point, Point)>) -> Self {
        if suits_a_table(moves.len(), degree) {
            Self::Images(Self::table(degree, moves.into_iter()))
        } else {
            Self::Moves(moves)
        }
    }
}
