//! Transitivity, from about √n points if the generators are random.
//!
//! Each cycle of a generator lies in one orbit, so it is enough to join one point of each cycle to
//! point 0. By the birthday paradox, small balls around two points of an orbit soon meet.

use crate::permutation::action::Reach;
use crate::{PermutationBackend, Point};

/// This many times √n points are tried in search of the ball, which has over 4√n. If they were random,
/// all would miss it with a probability below e⁻³².
const TRIES_PER_ROOT: usize = 8;

/// The orbit of point 0, searched only as far as it has to be.
pub(super) struct OrbitOfZero<'a, P: PermutationBackend> {
    backend: &'a P,
    generators: &'a [P::Element],
    ball: Reach,
    explored: usize,
}

impl<'a, P: PermutationBackend> OrbitOfZero<'a, P> {
    /// Searches a ball around point 0.
    pub fn start(backend: &'a P, generators: &'a [P::Element]) -> Self {
        let (degree, mut ball) = (backend.degree(), Reach::new(backend.degree()));
        if degree > 0 {
            ball.push(0);
        }
        let explored = ball.explore(backend, generators, 0, degree.min(256 + 4 * degree.isqrt()));
        Self { backend, generators, ball, explored }
    }

    /// Whether the orbit is known to miss a point, at a degree where no giant's does.
    pub fn is_proper(&self) -> bool {
        let degree = self.backend.degree();
        degree > 2 && self.explored == self.ball.len() && self.ball.len() < degree
    }

    /// Makes [`is_proper`](Self::is_proper) exact. `leaders` holds a point of each cycle of some
    /// element.
    pub fn settle(&mut self, leaders: Option<&[Point]>) {
        if !leaders.is_some_and(|leaders| leaders.iter().all(|&point| self.meets_ball(point))) {
            let degree = self.backend.degree();
            self.explored = self.ball.explore(self.backend, self.generators, self.explored, degree);
        }
    }

    pub fn into_points(self) -> Vec<Point> {
        self.ball.into_points()
    }

    /// Whether a short word takes `point` into the ball. Among random points, one in √n/4 lies in it.
    fn meets_ball(&self, point: Point) -> bool {
        let most_tried = TRIES_PER_ROOT * self.backend.degree().isqrt();
        let (mut tried, mut done) = (vec![point], 0);
        while let Some(&point) = tried.get(done).filter(|_| done < most_tried) {
            if self.ball.contains(point) {
                return true;
            }
            if tried.len() < most_tried {
                let images = self.generators.iter().map(|g| self.backend.image(g, point));
                tried.extend(images.filter(|&image| image != point));
            }
            done += 1;
        }
        false
    }
}
