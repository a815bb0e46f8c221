//! The deterministic check of a layered chain.
//!
//! Suppose that the layers below one describe a normal subgroup N. If the defining relations of the
//! layer hold modulo N, the two describe a subgroup. If the conjugates of the layer's elements under
//! the generators sift, it is normal. At the top, the generators themselves must sift.

use super::{Layer, Layered, Sections, Strips, ThreeCycles};
use crate::black_box::in_parallel;
use crate::black_box::sieve::Verification;
use crate::black_box::stopping_rule::sifts_needed;
use crate::traits::run::Run;
use crate::{Certainty, FromImages, Result};

/// How many sifts are done together, perhaps in parallel, between two checkpoints. More would keep more
/// threads busy, but waste more work after a failure.
const SIFTS_PER_BATCH: usize = 16;

type Elements<'a, E> = Box<dyn Iterator<Item = E> + 'a>;

impl<P: FromImages, L: FromImages> Layered<P, L> {
    /// Verifies the layers above `first_full`. Those from there on hold whatever reaches them.
    pub(super) fn verify(
        &self,
        generators: &[P::Element],
        first_full: usize,
        run: &Run,
    ) -> Result<Verification<P::Element>> {
        let (backend, degree) = (&self.backend, self.backend.degree() as f64);
        let costs: Vec<usize> = self.layers[..first_full].iter().map(Self::sift_cost).collect();
        let sift_work = |layer: usize| (4 + costs[layer..].iter().sum::<usize>()) as f64 * degree;
        let given = (0, generators.len(), Box::new(generators.iter().cloned()) as Elements<_>);
        let of_layer = |layer: usize| {
            let (count, elements) = self.obligations(layer, layer + 1 == first_full, generators);
            (layer, count, elements)
        };
        let obligations: Vec<_> =
            std::iter::once(given).chain((0..first_full).rev().map(of_layer)).collect();
        let work =
            obligations.iter().map(|&(layer, count, _)| count as f64 * sift_work(layer)).sum();
        if !run.will_verify(work, sifts_needed(run.error_bound()) * sift_work(0)) {
            return Ok(Verification::TooDear);
        }
        let (mut done, total) = (0, obligations.iter().map(|obligation| obligation.1 as u64).sum());
        for (layer, _, mut elements) in obligations {
            while let batch @ [_, ..] =
                &elements.by_ref().take(SIFTS_PER_BATCH).collect::<Vec<_>>()[..]
            {
                run.checkpoint("verifying a layered chain", done, Some(total))?;
                done += batch.len() as u64;
                let fails =
                    |i: usize| self.test(&mut batch[i].clone(), layer..first_full).is_some();
                if let Some(failed) =
                    in_parallel(backend, batch.len(), fails).iter().position(|&fails| fails)
                {
                    return Ok(Verification::Lacks(batch[failed].clone()));
                }
            }
        }
        Ok(Verification::Complete(Certainty::Proved))
    }

    /// The products that a typical sift through a layer takes.
    fn sift_cost(layer: &Layer<P::Element>) -> usize {
        match layer {
            Layer::Abelian(abelian) => abelian.sift_cost(),
            Layer::Sections { sections, .. } => {
                sections.iter().map(|(_, chain)| chain.sift_cost(0)).sum::<usize>() / 2
            }
            Layer::Alternating { lifts: Some(_), strips, .. } => strips.classes.len() / 2,
            Layer::Alternating { .. } => 1,
        }
    }

    /// The elements that must sift for this layer to be verified, preceded by an estimate of their
    /// number. The last layer needs none, since it is normal by construction. Nor does an invariant
    /// abelian layer that has only full layers below it.
    fn obligations<'a>(
        &'a self,
        layer: usize,
        is_lowest: bool,
        generators: &'a [P::Element],
    ) -> (usize, Elements<'a, P::Element>) {
        let backend = &self.backend;
        let conjugates =
            move |h: &'a P::Element| generators.iter().map(move |g| backend.conjugate(h, g));
        let none = || (0, Box::new(std::iter::empty()) as Elements<_>);
        match &self.layers[layer] {
            Layer::Abelian(abelian) if is_lowest && abelian.is_module => none(),
            // Every element of the basis is a conjugate of a seed, so the seeds' relations will do.
            Layer::Abelian(abelian) => {
                let (basis, seeds) =
                    (&abelian.basis, if is_lowest { &[][..] } else { &abelian.seeds });
                let relators = seeds.iter().flat_map(move |&seed| {
                    let commutators =
                        basis.iter().map(move |g| backend.commutator(&basis[seed], g));
                    commutators.chain([backend.power(&basis[seed], abelian.prime())])
                });
                (
                    (seeds.len() + generators.len()) * basis.len(),
                    Box::new(relators.chain(basis.iter().flat_map(conjugates))),
                )
            }
            Layer::Sections { storey, sections } => {
                let own = sections.generators().count();
                let schreier: usize = sections
                    .iter()
                    .map(|(_, chain)| {
                        chain.orbit_lengths().sum::<usize>() * chain.generators_from(0).count()
                    })
                    .sum();
                let relators = self.section_relators(*storey, sections);
                (
                    schreier + own * (own / 2 + generators.len()),
                    Box::new(relators.chain(sections.generators().flat_map(conjugates))),
                )
            }
            Layer::Alternating { strips, lifts: Some(lifts), .. } => {
                let (classes, strip_count) = (strips.classes.len(), strips.ranges().len());
                let relators = self.strip_relators(strips, lifts);
                (
                    classes * (classes / strip_count + generators.len()),
                    Box::new(relators.chain(lifts.of(0..classes).flat_map(conjugates))),
                )
            }
            Layer::Alternating { .. } => none(),
        }
    }

    /// Each section is complete modulo those after it, and normalises them.
    fn section_relators<'a>(
        &'a self,
        storey: usize,
        sections: &'a Sections<P::Element>,
    ) -> impl Iterator<Item = P::Element> {
        let Self { backend, forest, .. } = self;
        sections.iter().rev().flat_map(move |(node, chain)| {
            let later = sections.iter().filter(move |&(other, _)| other > node);
            let later = later.flat_map(|(_, chain)| chain.generators_from(0));
            let commutators = later
                .flat_map(move |h| chain.generators_from(0).map(move |g| backend.commutator(h, g)));
            let action = forest.on_children(backend, storey, node);
            let levels = (0..chain.levels.len()).rev();
            commutators.chain(levels.flat_map(move |i| chain.schreier_elements(i, action.clone())))
        })
    }

    /// Carmichael's presentation of A_n, x³ = (xy)² = 1, for one strip, which must commute with the
    /// others. The rest follows by conjugation.
    fn strip_relators<'a>(
        &'a self,
        strips: &Strips,
        lifts: &'a ThreeCycles<P::Element>,
    ) -> impl Iterator<Item = P::Element> + use<'a, P, L> {
        let backend = &self.backend;
        let own = strips.ranges().nth(lifts.first_strip).unwrap_or_default();
        let others = lifts.of(0..own.start).chain(lifts.of(own.end..strips.classes.len()));
        let own = lifts.of(own);
        own.clone().enumerate().flat_map(move |(i, x)| {
            let squares =
                own.clone().take(i).map(move |y| backend.power(&backend.multiply(x, y), 2));
            let commutators = others.clone().map(move |y| backend.commutator(x, y));
            squares.chain(commutators).chain([backend.power(x, 3)])
        })
    }
}
