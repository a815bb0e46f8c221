//! A *series*: the nodes into which one method splits a group, such as an image and then its kernel.
//!
//! The parts are built from the top down. Random elements are stripped through the parts above, and
//! what is left of them generates the next part.

use num_bigint::BigUint;

use super::{Ambient, Backend, Element, Factoring, Node, Step, Work};
use crate::black_box::{Mixer, Outline, Space};
use crate::{Context, GroupBackend, RandomSource, Result};

/// How many random elements are taken to generate a part or a kernel. Uniform ones all lie in a given
/// subgroup of index m with probability m⁻⁶, which is at most 1/64. If they do generate too little,
/// more are drawn later or the attempt fails.
pub(crate) const SAMPLE: usize = 6;
/// Filling ends after this many random elements in a row have added nothing. The number can be small,
/// since the stopping rule tests the whole tree afterwards. With uniform elements, a tree that lacks
/// half the group passes once in 16 times.
const QUIET_DRAWS: usize = 4;
/// The closure of a unipotent subgroup ends after this many conjugates in a row have added nothing.
/// They are far cheaper than stripping a random element, so more are tried.
const QUIET_CONJUGATES: usize = 8;
/// How many times a part is asked to absorb one element that it still fails to strip. Once is usually
/// enough, but a part that was built afresh may miss it again. Giving up leaves the element to the
/// final test of the tree.
const MOST_ABSORPTIONS: usize = 3;

type Test<G> = dyn Fn(&<G as GroupBackend>::Element) -> bool + Send + Sync;

/// A bound on the order of any group that keeps the structure of a series.
enum Overgroup {
    Unknown,
    Order(BigUint),
    /// The ceilings of so many parts, times a bound for their kernel.
    Parts(usize, BigUint),
}

/// A group as one method splits it.
pub(crate) struct Series<G: Backend> {
    pub method: &'static str,
    space: Space,
    /// Whether an element keeps the structure that the method found. Those that do are a group.
    keeps: Option<Box<Test<G>>>,
    parts: Vec<Box<dyn Node<G>>>,
    overgroup: Overgroup,
    /// If the last part is a unipotent normal subgroup, the elements by which it is conjugated to close
    /// it, each with its inverse.
    conjugators: Option<Vec<[Element<G>; 2]>>,
}

impl<G: Backend> Series<G> {
    pub fn new(method: &'static str, space: impl Into<Space>) -> Self {
        Self {
            method,
            space: space.into(),
            keeps: None,
            parts: Vec::new(),
            overgroup: Overgroup::Unknown,
            conjugators: None,
        }
    }

    pub fn keeping(self, test: impl Fn(&G::Element) -> bool + Send + Sync + 'static) -> Self {
        Self { keeps: Some(Box::new(test)), ..self }
    }

    pub fn then(self, part: impl Node<G> + 'static) -> Self {
        self.then_boxed(Box::new(part))
    }

    pub fn then_boxed(mut self, part: Box<dyn Node<G>>) -> Self {
        self.parts.push(part);
        self
    }

    pub fn ending_in(self, radical: impl Node<G> + 'static) -> Self {
        Self { conjugators: Some(Vec::new()), ..self.then(radical) }
    }

    /// Declares that the elements which preserve the structure form a group of this order.
    pub fn within(self, order: BigUint) -> Self {
        Self { overgroup: Overgroup::Order(order), ..self }
    }

    /// Declares that each part so far is a homomorphic image of the whole group, and that their common
    /// kernel has at most this order.
    pub fn with_kernel_within(self, order: BigUint) -> Self {
        Self { overgroup: Overgroup::Parts(self.parts.len(), order), ..self }
    }

    /// Whether this element preserves the structure that the method found.
    pub fn admits(&self, g: &Element<G>) -> bool {
        self.keeps.as_ref().is_none_or(|keeps| keeps(&g.value))
    }

    /// The parts that are built so far, and not trivial.
    pub fn outlines(&self) -> Vec<Outline> {
        let parts = self.parts.iter().map(|part| part.outline());
        parts.filter(|part| part.order.to_u64() != Some(1)).collect()
    }

    /// Builds the parts for the group of `generators`, which the series must admit. The result is most
    /// likely complete, but that is not tested here.
    pub fn fill(&mut self, generators: &[Element<G>], work: &mut Work<G>) -> Result<()> {
        let ambient = work.ambient;
        let mut mixer = Mixer::new(ambient, generators, 0);
        mixer.mix(ambient, work.run)?;
        let mut draw =
            |work: &mut Work<G>| mixer.next_independent(ambient, work.run.random()).clone();
        for i in 0..self.parts.len() {
            if !self.parts[i].wants_sample() {
                continue;
            }
            let mut sample = if i == 0 { generators.to_vec() } else { Vec::new() };
            for _ in 0..if i == 0 { 0 } else { SAMPLE } {
                sample.extend(self.settle(draw(work), i, work)?.0);
            }
            self.parts[i].start(sample, work)?;
        }
        if let Some(conjugators) = &mut self.conjugators {
            let elements = (0..SAMPLE).map(|_| draw(work));
            conjugators.extend(elements.map(|g| [ambient.invert(&g), g]));
        }
        let (mut quiet, mut waiting) = (0, generators.iter().take(SAMPLE));
        while quiet < QUIET_DRAWS {
            let (g, counts) = waiting.next().map_or_else(|| (draw(work), 1), |g| (g.clone(), 0));
            let before = self.order();
            if self.settle(g, self.parts.len(), work)?.1 {
                self.close_radical(work)?;
            }
            quiet = if self.order() > before { 0 } else { quiet + counts };
        }
        Ok(())
    }

    /// Strips g by the first `count` parts, and has each part absorb what it cannot strip. Returns the
    /// residue, if every part stripped it in the end, and whether any part had to grow.
    fn settle(
        &mut self,
        mut g: Element<G>,
        count: usize,
        work: &mut Work<G>,
    ) -> Result<(Option<Element<G>>, bool)> {
        let mut has_grown = false;
        'parts: for part in &mut self.parts[..count] {
            work.run.checkpoint("taking the group apart", 0, None)?;
            for _ in 0..MOST_ABSORPTIONS {
                let mut rest = g.clone();
                if part.strip(work.ambient, &mut rest) {
                    g = rest;
                    continue 'parts;
                }
                has_grown = true;
                if !part.absorb(&g, work)? {
                    break;
                }
            }
            return Ok((None, true));
        }
        Ok((Some(g), has_grown))
    }

    /// Spins the unipotent subgroup under conjugation, which is cheaper than stripping random
    /// elements down to it.
    fn close_radical(&mut self, work: &mut Work<G>) -> Result<()> {
        let (Some(conjugators), Some(last)) = (&self.conjugators, self.parts.last_mut()) else {
            return Ok(());
        };
        let (ambient, mut quiet) = (work.ambient, 0);
        let Some(mut x) = last.radical().pop().cloned() else { return Ok(()) };
        while quiet < QUIET_CONJUGATES {
            let (known, random) = (last.radical(), work.run.random());
            let (rank, [inverse, g]) = (known.len(), &conjugators[random.index(conjugators.len())]);
            x = ambient.multiply(&ambient.multiply(inverse, &x), g);
            ambient.multiply_assign(&mut x, known[random.index(rank)]);
            work.run.checkpoint("spinning a unipotent subgroup", rank as u64, None)?;
            last.absorb(&x, work)?;
            quiet = if last.radical().len() > rank { 0 } else { quiet + 1 };
        }
        Ok(())
    }

    fn starts_with_orbit(&self) -> bool {
        self.parts.first().is_some_and(|part| part.is_orbit())
    }
}

impl<G: Backend> Node<G> for Series<G> {
    fn order(&self) -> BigUint {
        self.parts.iter().map(|part| part.order()).product()
    }

    fn strip(&self, ambient: &Ambient<G>, g: &mut Element<G>) -> bool {
        self.admits(g) && self.parts.iter().all(|part| part.strip(ambient, g))
    }

    fn append_random(
        &self,
        ambient: &Ambient<G>,
        product: &mut Element<G>,
        random: &mut dyn RandomSource,
    ) {
        self.parts.iter().for_each(|part| part.append_random(ambient, product, random));
    }

    fn absorb(&mut self, g: &Element<G>, work: &mut Work<G>) -> Result<bool> {
        // An orbit must be closed under every element of the group, so it is extended by g even if it
        // already contains the image of the base point.
        if !self.admits(g) || (self.starts_with_orbit() && !self.parts[0].absorb(g, work)?) {
            return Ok(false);
        }
        if let Some(conjugators) = &mut self.conjugators {
            conjugators.push([work.ambient.invert(g), g.clone()]);
        }
        let (rest, _) = self.settle(g.clone(), self.parts.len(), work)?;
        self.close_radical(work)?;
        Ok(rest.is_some())
    }

    fn assumption(&self) -> Option<&'static str> {
        self.parts.iter().find_map(|part| part.assumption())
    }

    fn radical(&self) -> Vec<&Element<G>> {
        let last = self.parts.last().filter(|_| self.conjugators.is_some());
        last.map_or_else(Vec::new, |last| last.radical())
    }

    fn ceiling(&self, generators: &[G::Element], context: &mut Context) -> Result<Option<BigUint>> {
        if self.keeps.as_ref().is_some_and(|keeps| !generators.iter().all(keeps)) {
            return Ok(None);
        }
        match &self.overgroup {
            Overgroup::Unknown => Ok(None),
            Overgroup::Order(order) => Ok(Some(order.clone())),
            Overgroup::Parts(count, kernel) => {
                let parts =
                    self.parts[..*count].iter().map(|part| part.ceiling(generators, context));
                Ok(parts.product::<Result<Option<BigUint>>>()?.map(|image| image * kernel))
            }
        }
    }

    fn steps<'a>(&'a self, ambient: &'a Ambient<G>) -> Option<Vec<Step<'a, G>>> {
        let parts = self.parts.iter().map(|part| part.steps(ambient));
        Some(parts.collect::<Option<Vec<_>>>()?.into_iter().flatten().collect())
    }

    fn add_factors(&self, order: &BigUint, factoring: &mut Factoring<G>) -> Result<()> {
        if !self.starts_with_orbit() {
            return self.parts.iter().try_for_each(|p| p.add_factors(&p.order(), factoring));
        }
        // The orbit supplies generators of the simple sections. These uniform elements stand for the
        // solvable section above them.
        factoring.add_sampled_term(self);
        self.parts[0].add_factors(order, factoring)
    }

    fn outline(&self) -> Outline {
        let leaf = Outline::new(self.method, self.space.clone(), self.order());
        if self.starts_with_orbit() { leaf } else { Outline { parts: self.outlines(), ..leaf } }
    }
}
