//! The natural action of an alternating group, found from products alone.
//!
//! The 3-cycles s_j = (0, 1, j) stand for the points. By Carmichael's presentation, elements with
//! s_j³ = 1 and (s_i s_j)² = z for all i ≠ j, where z is central and z² = 1, generate A_n or its double
//! cover. An element that normalises that group permutes its 3-cycles, and so the points. Nothing
//! is known in advance of the degree, and nothing that is guessed goes unchecked.
//!
//! The search for a 3-cycle is that of Beals, Leedham-Green, Niemeyer, Praeger and Seress, *A
//! black-box group algorithm for recognizing finite symmetric and alternating groups*.

use num_bigint::BigUint;

use super::{Mixer, commute, long_power, multiply_out, perfect_generators};
use crate::arithmetic::number_theory::primes_up_to;
use crate::{Context, GroupBackend, Point, Result};

/// Below this degree, too few points are left to tell the supports of 3-cycles apart.
const LEAST_DEGREE: usize = 8;
/// The elements whose powers are tried. One in 12 gives a 3-cycle at degree 30, and one in 40 at 1,000.
/// At that degree all fail with probability (39/40)²⁰⁰, or 0.6%.
const DRAWS: usize = 200;
/// The search ends after this many elements whose orders do not divide the exponent that the largest
/// degree allows. The groups that are sought have none, so waiting for more only delays the others.
const STRANGERS: usize = 2;
/// If a conjugate of a 3-cycle does not commute with it, they share just one point at least two times
/// in three. An element is taken to be no 3-cycle after this many conjugates have failed that test. A
/// true 3-cycle is so lost at most once in 81 times.
const FAILURES: usize = 4;
/// How many random elements of the stabiliser of 0 and 1 are built. They should be transitive on the
/// other points. Two usually are, and the third makes a failure rarer for half as much work again.
const MOVERS: usize = 3;

/// An element and its inverse.
type Pair<G> = [<G as GroupBackend>::Element; 2];

/// The 3-cycles (0, 1, j) of a normal subgroup that is A_n or its double cover.
pub(crate) struct ThreeCycles<G: GroupBackend> {
    backend: G,
    /// By j − 2.
    cycles: Vec<G::Element>,
}

impl<G: GroupBackend> ThreeCycles<G> {
    /// Searches a group for such a normal subgroup, of degree from 8 to `most`. That takes
    /// O(`most`) products for each of some tens of random elements.
    pub fn find(
        backend: &G,
        generators: &[G::Element],
        most: usize,
        context: &mut Context,
    ) -> Result<Option<Self>> {
        if most < LEAST_DEGREE {
            return Ok(None);
        }
        let (one, perfect) =
            (backend.identity(), perfect_generators(backend, generators, context)?);
        if perfect.iter().all(|g| *g == one) {
            return Ok(None);
        }
        let mut search =
            Search { backend, generators, most, mixer: Mixer::new(backend, &perfect, 0) };
        search.mixer.mix(backend, context)?;
        // The exponent of the double cover, split into its part for 3 and the rest.
        let part = |prime: u64| prime.pow((most as u64).ilog(prime));
        let others = primes_up_to(most as u64).into_iter().filter(|&prime| prime != 3);
        let exponent = others.map(part).product::<BigUint>() * 2u32;
        let mut strangers = 0;
        for draw in 0..DRAWS {
            context.checkpoint("looking for a 3-cycle", draw as u64, Some(DRAWS as u64))?;
            let x = long_power(backend, search.mixer.next(backend, context.random()), &exponent);
            strangers += usize::from(backend.power(&x, part(3)) != one);
            if strangers == STRANGERS {
                break;
            }
            if x != one
                && backend.power(&x, 3) == one
                && let found @ Some(_) = search.starting_from(x, context)?
            {
                return Ok(found);
            }
        }
        Ok(None)
    }

    pub fn degree(&self) -> usize {
        self.cycles.len() + 2
    }

    /// The images of the points under g, if it normalises the subgroup. It takes about 5n products.
    pub fn images(&self, g: &G::Element) -> Option<Vec<Point>> {
        // The images of 0 and 1 cannot meet all of three disjoint pairs.
        [[0, 1], [2, 3], [4, 5]].into_iter().find_map(|first| {
            let g = self.followed_by_exchange(g, first);
            let pair = with_inverse(&self.backend, g);
            // Of three 3-cycles through 0 and 1, one has an image that avoids them.
            let [a, b, c] = self.cycles[..3]
                .iter()
                .find_map(|s| self.support(&conjugate(&self.backend, s, &pair)))?;
            [[a, b], [b, a], [b, c], [c, b], [c, a], [a, c]].into_iter().find_map(|second| {
                let images = self.images_if_fixing(self.followed_by_exchange(&pair[0], second))?;
                Some(images.into_iter().map(|x| exchange(first, exchange(second, x))).collect())
            })
        })
    }

    /// g times the permutation (0, u)(1, v), where `[0, 1]` stands for the identity.
    fn followed_by_exchange(&self, g: &G::Element, [u, v]: [Point; 2]) -> G::Element {
        let cycle = |point: Point| &self.cycles[point as usize - 2];
        if u == 0 { g.clone() } else { multiply_out(&self.backend, &[g, cycle(v), cycle(u)]) }
    }

    /// The points of a 3-cycle that fixes 0 and 1. Any other fails to commute with most of the list.
    fn support(&self, cycle: &G::Element) -> Option<[Point; 3]> {
        let moved = (2..).zip(&self.cycles).filter(|(_, s)| !commute(&self.backend, s, cycle));
        Vec::from_iter(moved.map(|(point, _)| point).take(4)).try_into().ok()
    }

    /// The images under an element that fixes 0 and 1, and so permutes the list.
    fn images_if_fixing(&self, g: G::Element) -> Option<Vec<Point>> {
        let pair = with_inverse(&self.backend, g);
        let image = |s| {
            let moved = conjugate(&self.backend, s, &pair);
            self.cycles.iter().position(|other| *other == moved).map(|place| place as Point + 2)
        };
        [Some(0), Some(1)].into_iter().chain(self.cycles.iter().map(image)).collect()
    }

    /// Whether the relations hold. The list is one orbit under conjugation, so those of its first
    /// element imply the others.
    fn satisfies_relations(&self, generators: &[G::Element]) -> bool {
        let Self { backend, cycles } = self;
        let square = |s| backend.power(&backend.multiply(&cycles[0], s), 2);
        let z = square(&cycles[1]);
        backend.power(&z, 2) == backend.identity()
            && !commute(backend, &cycles[0], &cycles[1])
            && generators.iter().all(|g| commute(backend, g, &z))
            && cycles[2..].iter().all(|s| square(s) == z)
    }
}

struct Search<'a, G: GroupBackend> {
    backend: &'a G,
    generators: &'a [G::Element],
    most: usize,
    mixer: Mixer<'a, G::Element>,
}

impl<G: GroupBackend> Search<'_, G> {
    /// Tries x, of order 3, as the 3-cycle (0, 1, 2). The rest of the list is its orbit under the
    /// stabiliser of 0 and 1. Random elements of that stabiliser are built as products of the
    /// conjugates of x that fix both points.
    fn starting_from(
        &mut self,
        x: G::Element,
        context: &mut Context,
    ) -> Result<Option<ThreeCycles<G>>> {
        let backend = self.backend;
        let Some(neighbour) = self.neighbour(&x, context)? else { return Ok(None) };
        let mut movers = vec![with_inverse(backend, neighbour)];
        let Some(first) = self.orbit(&x, &movers) else { return Ok(None) };
        movers.resize(1 + MOVERS, [backend.identity(), backend.identity()]);
        // After 4n steps each, the movers have left out a point with a chance of about n·e⁻³⁶.
        let mut steps = 0;
        while steps < 4 * self.most {
            let more = steps.max(LEAST_DEGREE);
            for mover in &mut movers[1..] {
                let mut product = mover[0].clone();
                for _ in 0..more {
                    let y = self.conjugate_of(&x, context)?;
                    let is_apart =
                        |s| commute(backend, s, &y) && *s != y && backend.multiply(s, s) != y;
                    if first.iter().any(is_apart) {
                        backend.multiply_assign(&mut product, &y);
                    }
                }
                *mover = with_inverse(backend, product);
            }
            steps += more;
            let Some(cycles) = self.orbit(&x, &movers) else { break };
            let found = ThreeCycles { backend: backend.clone(), cycles };
            if !found.satisfies_relations(self.generators) {
                break;
            }
            if found.degree() >= LEAST_DEGREE
                && self.generators.iter().all(|g| found.images(g).is_some())
            {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    fn conjugate_of(&mut self, x: &G::Element, context: &mut Context) -> Result<G::Element> {
        context.checkpoint("conjugating a 3-cycle", 0, None)?;
        Ok(self.backend.conjugate(x, self.mixer.next(self.backend, context.random())))
    }

    /// A conjugate y = (2, 3, 4) of x = (0, 1, 2). Such a y is recognised because x·x^y is a double
    /// transposition.
    fn neighbour(&mut self, x: &G::Element, context: &mut Context) -> Result<Option<G::Element>> {
        let (backend, mut failures) = (self.backend, 0);
        // About 9 conjugates in n meet it.
        for _ in 0..2 * self.most {
            let y = self.conjugate_of(x, context)?;
            if !commute(backend, x, &y) {
                let product = backend.multiply(x, &backend.conjugate(x, &y));
                if backend.power(&product, 4) == backend.identity() {
                    return Ok(Some(y));
                }
                failures += 1;
            }
            if failures == FAILURES {
                break;
            }
        }
        Ok(None)
    }

    /// The conjugates of x under the group of `movers`, unless they are too many.
    fn orbit(&self, x: &G::Element, movers: &[Pair<G>]) -> Option<Vec<G::Element>> {
        let (mut orbit, mut done) = (vec![x.clone()], 0);
        while done < orbit.len() && orbit.len() + 2 <= self.most {
            for mover in movers {
                let image = conjugate(self.backend, &orbit[done], mover);
                orbit.extend((!orbit.contains(&image)).then_some(image));
            }
            done += 1;
        }
        (orbit.len() + 2 <= self.most).then_some(orbit)
    }
}

fn with_inverse<G: GroupBackend>(backend: &G, g: G::Element) -> Pair<G> {
    let inverse = backend.invert(&g);
    [g, inverse]
}

fn conjugate<G: GroupBackend>(backend: &G, x: &G::Element, [g, inverse]: &Pair<G>) -> G::Element {
    multiply_out(backend, &[inverse, x, g])
}

/// The image of a point under (0, u)(1, v).
fn exchange([u, v]: [Point; 2], point: Point) -> Point {
    match point {
        0 => u,
        1 => v,
        _ if point == u => 0,
        _ if point == v => 1,
        _ => point,
    }
}
