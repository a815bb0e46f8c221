//! Growing a tree until it is known, or believed, to describe the whole group.
//!
//! Each element that the tree fails to strip is added to it. The tree is proved complete if it reaches
//! the order of an overgroup or passes Schreier's test. Otherwise the stopping rule decides.

use std::borrow::Cow;

use num_bigint::BigUint;

use super::{Ambient, Backend, Element, Node, Series, Step, Work, out_of_reach};
use crate::black_box::group::Methods;
use crate::black_box::sieve::{Sieve, Verification, sift_until_complete};
use crate::black_box::stopping_rule::{Description, find_missing};
use crate::black_box::{Mixer, multiply_out};
use crate::traits::run::Run;
use crate::{Certainty, Context, GroupBackend, RandomSource, Result};

/// The error bound of a first, quick search for missing elements. It can be large because no answer
/// relies on it.
const HASTY_BOUND: f64 = 0.4;
/// How many missing elements in a row may fail to make the tree larger before the group is refused. The
/// limit only prevents an endless loop. It is generous because a piece that is built afresh may come
/// out smaller by bad luck.
const MOST_SETBACKS: usize = 40;
/// The operations that are charged to a product whatever its size, for allocation and for recording its
/// word. This and the next are estimates, which decide only whether a proof is attempted.
const PRODUCT_OVERHEAD: f64 = 500.0;
/// The d³ operations of a product of matrices are divided by this, since the kernels handle many
/// entries in one instruction.
const ENTRIES_AT_ONCE: f64 = 16.0;

/// Has `tree` absorb elements until it reaches `overgroup`, the order of a group that holds the
/// generators, or passes a verification or the stopping rule.
pub(crate) fn complete<G: Backend>(
    tree: &mut Series<G>,
    generators: &[Element<G>],
    overgroup: Option<&BigUint>,
    &mut Work { ambient, methods, ref mut run }: &mut Work<G>,
) -> Result<Certainty> {
    let growing =
        &mut Growing { largest: tree.order(), setbacks: 0, tree, overgroup, ambient, methods };
    sift_until_complete(growing, ambient, generators, Mixer::new(ambient, generators, 0), run)
}

struct Growing<'a, G: Backend> {
    tree: &'a mut Series<G>,
    overgroup: Option<&'a BigUint>,
    ambient: &'a Ambient<G>,
    methods: Option<&'a Methods<G>>,
    /// The largest order so far. A piece that is built afresh may come out smaller.
    largest: BigUint,
    setbacks: usize,
}

impl<G: Backend> Sieve<Element<G>> for Growing<'_, G> {
    /// No random products are sifted first, since the tree sifted some while it was filled.
    const QUIET_PRODUCTS: u64 = 0;

    fn reached_bound(&self) -> Option<Certainty> {
        (self.overgroup == Some(&self.tree.order())).then_some(Certainty::Proved)
    }

    fn plainly_missing(
        &self,
        generators: &[Element<G>],
        run: &mut Run,
    ) -> Result<Option<Element<G>>> {
        match generators.iter().find(|g| !self.holds(&[g])) {
            None => find_missing(self.ambient, generators, self, HASTY_BOUND, run),
            missing => Ok(missing.cloned()),
        }
    }

    fn absorb(&mut self, g: Element<G>, _: &mut Mixer<Element<G>>, run: &mut Run) -> Result<bool> {
        self.tree.absorb(&g, &mut Work { ambient: self.ambient, methods: self.methods, run })?;
        match self.tree.order() {
            order if order > self.largest => (self.largest, self.setbacks) = (order, 0),
            _ if self.setbacks < MOST_SETBACKS => self.setbacks += 1,
            _ => return Err(out_of_reach("the methods keep missing part of the group")),
        }
        Ok(true)
    }

    /// Schreier's test, if it is affordable. The generators are already known to sift.
    fn verify(&mut self, _: &[Element<G>], run: &mut Run) -> Result<Verification<Element<G>>> {
        let steps = self.tree.steps(self.ambient);
        let Some(steps) = steps.filter(|steps| run.will_verify(self.cost(steps), 0.0)) else {
            return Ok(Verification::TooDear);
        };
        let missing = self.schreier_test(&steps, run)?;
        Ok(missing.map_or(Verification::Complete(Certainty::Proved), Verification::Lacks))
    }
}

impl<G: Backend> Growing<'_, G> {
    /// About the operations that [Schreier's test](Self::schreier_test) takes.
    fn cost(&self, steps: &[Step<G>]) -> f64 {
        let product =
            PRODUCT_OVERHEAD + (self.ambient.element_size() as f64).powf(1.5) / ENTRIES_AT_ONCE;
        let (mut generators, mut sift, mut total) = (0.0, 4.0, 0.0);
        for step in steps.iter().rev() {
            generators += step.generators.len() as f64;
            sift += 4.0 + (step.count as f64).log2();
            total += step.count as f64 * generators * sift * product;
        }
        total
    }

    /// Schreier's test: if each level's transversal times the generators of it and of the later levels
    /// stays in the described set, then that is a group. Returns a product that does not.
    fn schreier_test(&self, steps: &[Step<G>], context: &Context) -> Result<Option<Element<G>>> {
        let mut generators: Vec<&Element<G>> = Vec::new();
        for step in steps.iter().rev() {
            for g in step.generators.iter().map(|g| &**g) {
                generators.extend((!generators.contains(&g)).then_some(g));
            }
            for number in 0..step.count {
                context.checkpoint("verifying", number, Some(step.count))?;
                let t = self.ambient.invert(&(step.stripper)(number));
                if let Some(g) = generators.iter().find(|g| !self.holds(&[&t, g])) {
                    return Ok(Some(self.ambient.multiply(&t, g)));
                }
            }
        }
        Ok(None)
    }
}

impl<G: Backend> Description<Element<G>> for Growing<'_, G> {
    fn draw(&self, random: &mut dyn RandomSource) -> Vec<Cow<'_, Element<G>>> {
        let mut product = self.ambient.identity();
        self.tree.append_random(self.ambient, &mut product, random);
        vec![Cow::Owned(self.ambient.invert(&product))]
    }

    fn holds(&self, word: &[&Element<G>]) -> bool {
        let mut product = multiply_out(self.ambient, word);
        self.tree.strip(self.ambient, &mut product)
    }
}
