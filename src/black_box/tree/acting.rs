//! A permutation group on plain lists of images, whatever its backend and whichever method holds it.

use crate::arithmetic::number_theory::Order;
use crate::{Context, Point, RandomSource, Result};

/// A subgroup, by generators and order.
#[derive(Clone, Debug, Default)]
pub(crate) struct Generated {
    pub generators: Vec<Vec<Point>>,
    pub order: Order,
}

/// All that a backtrack search asks of a group.
pub(crate) trait Acting {
    fn degree(&self) -> usize;
    fn size(&self) -> &Order;
    fn generator_images(&self) -> Vec<Vec<Point>>;
    /// For each point, one point that stands for its orbit.
    fn orbit_marks(&self) -> Vec<Point>;
    fn holds(&self, images: &[Point]) -> bool;
    /// Runs independent tasks on the threads of the backend.
    fn run_tasks(&self, count: usize, task: &(dyn Fn(usize) + Sync));
    /// A uniform element.
    fn draw(&self, random: &mut dyn RandomSource) -> Vec<Point>;
    /// The subgroup that fixes each of the points.
    fn stabiliser_images(&self, points: &[Point], context: &mut Context) -> Result<Generated>;
    /// A subgroup, ready for the same questions.
    fn subgroup(&self, known: &Generated, context: &mut Context) -> Result<Box<dyn Acting + '_>>;
}
