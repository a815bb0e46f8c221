//! The interface through which the searches see a [`PermutationGroup`], whatever its backend.

use super::plain::{Images, Orbits};
use crate::arithmetic::number_theory::Order;
use crate::black_box::results_of;
pub(super) use crate::black_box::tree::{Acting, Generated};
use crate::permutation::action::orbits;
use crate::traits::error::MISSED_ELEMENTS;
use crate::{Automorphisms, Context, FromImages, PermutationGroup, Point, RandomSource, Result};

impl dyn Acting + '_ {
    pub(super) fn orbits(&self) -> Orbits {
        Orbits::of(self.degree(), [self.orbit_marks()])
    }

    /// The result of `task` for each of `items`, on as many threads as the backend offers.
    pub(super) fn map_in_parallel<I: Sync, T: Send>(
        &self,
        items: &[I],
        task: impl Fn(&I) -> T + Sync,
    ) -> Vec<T> {
        results_of(|count, task| self.run_tasks(count, task), items.len(), |i| task(&items[i]))
    }

    pub fn whole(&self) -> Generated {
        Generated { generators: self.generator_images(), order: self.size().clone() }
    }

    /// No base is shorter than this.
    pub fn least_base_length(&self) -> f64 {
        self.size().log2() / (self.degree().max(2) as f64).log2()
    }

    /// Whether the group contains every even permutation of the points that it moves.
    pub(super) fn is_giant(&self, orbits: &Orbits) -> bool {
        let moved = orbits.moved_count();
        // Comparing logarithms first saves computing a factorial for most groups.
        orbits.moved().count() == 1
            && self.size().log2() + 2.0 >= moved as f64
            && Order::factorial(moved).divided_by(self.size()).is_some_and(|it| it.log2() < 1.5)
    }
}

impl<P: FromImages> Acting for PermutationGroup<P> {
    fn degree(&self) -> usize {
        self.backend().degree()
    }

    fn size(&self) -> &Order {
        self.order()
    }

    fn generator_images(&self) -> Vec<Images> {
        self.generators().iter().map(|g| self.backend().images(g)).collect()
    }

    fn orbit_marks(&self) -> Vec<Point> {
        let mut marks = vec![0; Acting::degree(self)];
        if self.transitivity() == 0 {
            for orbit in orbits(self.backend(), self.generators()).blocks() {
                orbit.iter().for_each(|&point| marks[point as usize] = orbit[0]);
            }
        }
        marks
    }

    fn holds(&self, images: &[Point]) -> bool {
        self.contains_images(images.to_vec())
    }

    fn run_tasks(&self, count: usize, task: &(dyn Fn(usize) + Sync)) {
        self.backend().run_tasks(count, task);
    }

    fn draw(&self, random: &mut dyn RandomSource) -> Images {
        self.random_images(random)
    }

    fn stabiliser_images(&self, points: &[Point], context: &mut Context) -> Result<Generated> {
        let found = self.stabiliser(points, context)?;
        let generators = found.generators.iter().map(|g| self.backend().images(g)).collect();
        Ok(Generated { generators, order: found.order })
    }

    fn subgroup(&self, known: &Generated, context: &mut Context) -> Result<Box<dyn Acting + '_>> {
        let backend = self.backend();
        let elements = known.generators.iter().map(|g| backend.element_unchecked(g.clone()));
        let found = Automorphisms::new(elements.collect(), Some(known.order.log2()));
        let group = Self::of_automorphisms(backend, found, context)?;
        if *group.order() == known.order { Ok(Box::new(group)) } else { Err(MISSED_ELEMENTS) }
    }
}
