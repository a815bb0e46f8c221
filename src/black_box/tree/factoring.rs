//! Composition factors, and the terms of a subnormal series, as they are collected from a tree.

use super::{Ambient, Backend, Node, SAMPLE};
use crate::GroupBackend;
use crate::black_box::Factors;
use crate::black_box::group::Methods;
use crate::traits::run::Run;

/// A step of a subnormal series. It is solvable, or else simple but for a solvable top.
pub(crate) struct Term<E> {
    pub is_solvable: bool,
    /// Elements of the term. If it is not solvable, one of them is not trivial in the step.
    pub elements: Vec<E>,
}

pub(crate) struct Factoring<'f, 'r, 'c, G: Backend> {
    pub factors: Factors,
    /// From the top down, if they are wanted.
    pub terms: Option<Vec<Term<G::Element>>>,
    pub ambient: &'f Ambient<G>,
    pub methods: &'f Methods<G>,
    pub run: &'f mut Run<'r, 'c>,
}

impl<G: Backend> Factoring<'_, '_, '_, G> {
    /// Adds a term, whose elements are made only if they are wanted.
    pub fn add_term(&mut self, is_solvable: bool, elements: impl FnOnce() -> Vec<G::Element>) {
        if let Some(terms) = &mut self.terms {
            terms.push(Term { is_solvable, elements: elements() });
        }
    }

    /// Adds a solvable term, by uniform strippers of `node`. If they prove too few, the search for
    /// normal subgroups draws new ones.
    pub fn add_sampled_term(&mut self, node: &dyn Node<G>) {
        if let Some(terms) = &mut self.terms {
            let draw = |_| {
                let mut product = self.ambient.identity();
                node.append_random(self.ambient, &mut product, self.run.random());
                product.value
            };
            terms.push(Term { is_solvable: true, elements: (0..SAMPLE).map(draw).collect() });
        }
    }
}
