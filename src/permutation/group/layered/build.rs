//! Filling the layers with random elements.
//!
//! A residue that is stuck in a layer is added to that layer. A layer is *full* once it is as large as
//! the local groups allow. Full layers at the bottom of the chain contain whatever reaches them, so
//! sifts stop above them.

use std::borrow::Cow;

use super::sampler::NormalSampler;
use super::strips::Strips;
use super::{Layer, Layered, Stuck, ThreeCycles};
use crate::arithmetic::number_theory::Order;
use crate::black_box::sieve::{Sieve, Verification, sift_until_bound, sift_until_complete};
use crate::black_box::stopping_rule::Description;
use crate::black_box::{Mixer, in_parallel, multiply_out};
use crate::permutation::chain::Bound;
use crate::permutation::group::forest::Forest;
use crate::traits::run::Run;
use crate::{Certainty, Error, FromImages, GroupBackend, PermutationGroup, RandomSource, Result};

/// The most images that the strong generators may hold. With their inverses, that is 8 GiB.
const MOST_STORED: u64 = 1 << 30;
/// With at most this many generators, an abelian layer is closed under conjugation by all of them. That
/// leaves no conjugate to be found later, but costs one for each generator and basis element.
const FEW_GENERATORS: usize = 8;
/// With more, it is closed under this many random elements instead, which is cheaper. Two is the least
/// number that can generate a group that is not cyclic.
const RANDOM_ACTORS: usize = 2;

impl<P: FromImages, L: FromImages> Layered<P, L> {
    pub(in crate::permutation::group) fn build(
        backend: &P,
        generators: &[P::Element],
        forest: Forest,
        locals: Vec<PermutationGroup<L>>,
        bound: Option<Bound>,
        run: &mut Run,
    ) -> Result<(Self, Certainty)> {
        let mut growing =
            Growing::new(Self::trivial(backend, forest, locals, false), generators, bound);
        let mixer = Mixer::for_permutations(backend, generators);
        let certainty = sift_until_complete(&mut growing, backend, generators, mixer, run)?;
        Ok((growing.layered, certainty))
    }

    /// The layers of a group whose order is known, with only products of the generators in them.
    pub(in crate::permutation::group) fn of_products(
        backend: &P,
        generators: &[P::Element],
        (forest, locals): (Forest, Vec<PermutationGroup<L>>),
        order: Bound,
        run: &mut Run,
    ) -> Result<Self> {
        let mut growing =
            Growing::new(Self::trivial(backend, forest, locals, true), generators, Some(order));
        sift_until_bound(&mut growing, backend, Mixer::for_permutations(backend, generators), run)?;
        Ok(growing.layered)
    }

    fn log2_order(&self, layer: usize) -> f64 {
        match &self.layers[layer] {
            Layer::Abelian(abelian) => (abelian.prime() as f64).log2() * abelian.basis.len() as f64,
            Layer::Sections { sections, .. } => sections.log2_order(),
            Layer::Alternating { strips, .. } => {
                strips.ranges().map(|range| Order::alternating(range.len()).log2()).sum()
            }
        }
    }

    /// If a layer is all that the local groups allow, how sure that is.
    fn fullness(&self, layer: usize) -> Option<Certainty> {
        let nodes = |storey: usize| self.forest.storeys[storey].nodes();
        match &self.layers[layer] {
            Layer::Abelian(abelian) => abelian.is_full().then_some(Certainty::Proved),
            Layer::Sections { storey, sections } => {
                let local = &self.locals[*storey];
                let all = Bound(local.order().log2() * nodes(*storey) as f64);
                all.is_reached(sections.log2_order()).then_some(local.certainty())
            }
            Layer::Alternating { storeys, strips, .. } => {
                let all_nodes = storeys.iter().map(|&storey| nodes(storey)).sum::<usize>();
                (strips.ranges().len() == all_nodes).then_some(Certainty::Proved)
            }
        }
    }
}

struct Growing<'a, P: FromImages, L: FromImages> {
    layered: Layered<P, L>,
    generators: &'a [P::Element],
    bound: Option<Bound>,
    /// The layers from here on are full, so whatever reaches them needs no more sifting.
    first_full: usize,
    log2_order: f64,
    /// The number of strong generators.
    stored: u64,
}

impl<'a, P: FromImages, L: FromImages> Growing<'a, P, L> {
    fn new(layered: Layered<P, L>, generators: &'a [P::Element], bound: Option<Bound>) -> Self {
        let first_full = layered.layers.len();
        let mut growing =
            Self { layered, generators, bound, first_full, log2_order: 0.0, stored: 0 };
        growing.note_full_layers();
        growing
    }

    fn note_full_layers(&mut self) {
        while self.first_full > 0 && self.layered.fullness(self.first_full - 1).is_some() {
            self.first_full -= 1;
        }
    }

    fn certainty_of_full_layers(&self) -> Certainty {
        let full =
            (self.first_full..self.layered.layers.len()).filter_map(|i| self.layered.fullness(i));
        full.fold(Certainty::Proved, Certainty::and)
    }

    fn add(
        &mut self,
        Stuck { layer, place }: Stuck,
        residue: P::Element,
        mixer: &mut Mixer<P::Element>,
        run: &mut Run,
    ) -> Result<()> {
        self.log2_order -= self.layered.log2_order(layer);
        let Layered { backend, forest, layers, .. } = &mut self.layered;
        let is_last = layer + 1 == layers.len();
        let mut store = |count: usize| {
            self.stored += count as u64;
            let what = "the number of strong generators times the degree";
            Error::check_limit(what, self.stored * backend.degree() as u64, MOST_STORED)
        };
        match &mut layers[layer] {
            Layer::Abelian(abelian) => {
                // The group acts trivially on the first layer.
                let is_exact = layer == 0 || self.generators.len() <= FEW_GENERATORS;
                let actors = match is_exact {
                    true => self.generators[..if layer == 0 { 0 } else { self.generators.len() }]
                        .to_vec(),
                    false => (0..RANDOM_ACTORS)
                        .map(|_| mixer.next_independent(backend, run.random()).clone())
                        .collect(),
                };
                let actors: Vec<_> = actors.into_iter().map(|g| (backend.invert(&g), g)).collect();
                abelian.is_module &= is_exact;
                abelian.add(backend, forest, residue, &actors, || store(1), run)?;
            }
            Layer::Sections { storey, sections } => {
                store(1)?;
                sections.add(|node| forest.on_children(backend, *storey, node), place, residue);
            }
            Layer::Alternating { storeys, strips, seeds, lifts } => {
                seeds.push(residue);
                let sampler = &mut NormalSampler::new(seeds, mixer);
                *strips =
                    Strips::discover(backend, self.generators, forest, storeys, sampler, run)?;
                if !is_last {
                    store(strips.classes.len())?;
                    *lifts =
                        Some(ThreeCycles::find(backend, self.generators, strips, sampler, run)?);
                }
            }
        }
        self.log2_order += self.layered.log2_order(layer);
        self.note_full_layers();
        Ok(())
    }
}

impl<P: FromImages, L: FromImages> Description<P::Element> for Growing<'_, P, L> {
    fn draw(&self, random: &mut dyn RandomSource) -> Vec<Cow<'_, P::Element>> {
        self.draw_many(1, random).concat()
    }

    fn holds(&self, word: &[&P::Element]) -> bool {
        self.first_missing(&self.layered.backend, &[word.to_vec()]).is_none()
    }

    fn batch_size(&self) -> usize {
        /// The most images of points in one batch of trials: 16 MiB, at four bytes each. It also bounds
        /// the time between two checkpoints.
        const MOST_IMAGES: usize = 1 << 22;
        (MOST_IMAGES / self.layered.backend.degree()).max(2)
    }

    fn draw_many(
        &self,
        count: usize,
        random: &mut dyn RandomSource,
    ) -> Vec<Vec<Cow<'_, P::Element>>> {
        // Elements in one coset of a normal subgroup that is known completely behave alike in every
        // trial. So nothing need be drawn from such layers.
        let last = self.first_full.checked_sub(1).map(|layer| &self.layered.layers[layer]);
        let is_normal = matches!(last, Some(Layer::Abelian(abelian)) if abelian.is_module);
        let inverses =
            self.layered.draw_all(count, 0..self.first_full - usize::from(is_normal), random);
        inverses
            .iter()
            .map(|inverse| vec![Cow::Owned(self.layered.backend.invert(inverse))])
            .collect()
    }

    fn first_missing<G: GroupBackend<Element = P::Element>>(
        &self,
        backend: &G,
        words: &[Vec<&P::Element>],
    ) -> Option<usize> {
        let elements = in_parallel(backend, words.len(), |i| multiply_out(backend, &words[i]));
        self.layered.find_stuck(elements, self.first_full)
    }
}

impl<P: FromImages, L: FromImages> Sieve<P::Element> for Growing<'_, P, L> {
    fn reached_bound(&self) -> Option<Certainty> {
        if self.bound.is_some_and(|bound| bound.is_reached(self.log2_order)) {
            return Some(Certainty::Proved);
        }
        (self.first_full == 0).then(|| self.certainty_of_full_layers())
    }

    /// After each residue, it goes on with a conjugate of that residue. In an abelian layer the
    /// conjugates are already there, so it takes the p-th power. Either is trivial in the layers above,
    /// which saves sifting through them.
    fn absorb(
        &mut self,
        mut element: P::Element,
        mixer: &mut Mixer<P::Element>,
        run: &mut Run,
    ) -> Result<bool> {
        let mut start = None;
        while let Some(stuck) = self.layered.test(&mut element, start.unwrap_or(0)..self.first_full)
        {
            run.checkpoint("building a layered chain", self.stored, None)?;
            let backend = &self.layered.backend;
            let next = match &self.layered.layers[stuck.layer] {
                Layer::Abelian(abelian) => backend.power(&element, abelian.prime()),
                _ => backend.conjugate(&element, mixer.next(backend, run.random())),
            };
            self.add(stuck, std::mem::replace(&mut element, next), mixer, run)?;
            start = Some(stuck.layer);
        }
        Ok(start.is_some())
    }

    fn verify(
        &mut self,
        generators: &[P::Element],
        run: &mut Run,
    ) -> Result<Verification<P::Element>> {
        Ok(match self.layered.verify(generators, self.first_full, run)? {
            Verification::Complete(_) => Verification::Complete(self.certainty_of_full_layers()),
            other => other,
        })
    }
}
