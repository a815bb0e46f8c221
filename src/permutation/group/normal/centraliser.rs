//! The centraliser of a normal subgroup K, as the kernel of two homomorphisms in turn.
//!
//! Call two points equivalent if they have the same stabiliser in K. An element that centralises K
//! fixes each equivalence *class*, so the first homomorphism is the action on the classes. An element
//! of its kernel normalises each of those stabilisers, and so permutes its cosets by conjugation. The
//! cosets are the points of an orbit of K, and that action is the second homomorphism.

use std::collections::VecDeque;

use crate::permutation::action::{Classes, Partition, orbits};
use crate::permutation::chain::{Bound, Tree};
use crate::permutation::group::forest::act;
use crate::traits::error::MISSED_ELEMENTS;
use crate::traits::run::Run;
use crate::{FromImages, PermutationGroup, Point, Result};

/// If K is transitive and at most this many permutations commute with it, they are tested for
/// membership one by one. Each test is one sift, while the general way builds several groups. Both give
/// the same answer.
const FEW_SYMMETRIES: usize = 8;
/// About how many passes over the points it takes to build a Schreier tree.
const PASSES_FOR_A_TREE: usize = 4;
/// An odd multiplier for hashing: 2⁶⁴ divided by the golden ratio.
const SCRAMBLER: u64 = 0x9E37_79B9_7F4A_7C15;
/// A kernel of order n is given up once its sample passes 2 log₂ n by this many. Even an elementary
/// abelian 2-group needs only log₂ n elements, and each further one halves the chance of failure, so by
/// then an order must be wrong.
const SPARE_DRAWS: f64 = 64.0;

/// The kernel of a homomorphism to the permutations of `degree` points, no more than the group has.
/// A uniform element, divided by the word of its image, is uniform in it.
fn kernel<P: FromImages>(
    group: PermutationGroup<P>,
    degree: usize,
    images: impl Fn(&P::Element) -> Vec<Point>,
    run: &mut Run,
) -> Result<PermutationGroup<P>> {
    let (backend, target) = (group.backend(), group.backend().with_degree(degree));
    let map = |g: &P::Element| target.element_unchecked(images(g));
    let image =
        run.group(&target, group.generators().iter().map(map), Some(Bound::of(group.order())))?;
    if image.generators().is_empty() {
        return Ok(group);
    }
    let (order, mut sample) =
        (group.order().divided_by(image.order()).ok_or(MISSED_ELEMENTS)?, Vec::new());
    for wanted in (0..32).map(|doublings| (1usize << doublings) / 2 * 4) {
        while sample.len() < wanted {
            run.checkpoint("sampling a kernel", sample.len() as u64, None)?;
            let element = group.random_element(run.random());
            let word = image.word_as_given(&map(&backend.invert(&element)), run)?;
            sample.push(backend.multiply(&element, &word.evaluate(backend, group.generators())?));
        }
        let kernel =
            PermutationGroup::generated_by(backend, sample.clone(), Some(Bound::of(&order)), run)?;
        if *kernel.order() == order {
            return Ok(kernel);
        }
        if wanted as f64 > SPARE_DRAWS + 2.0 * order.log2() {
            break;
        }
    }
    Err(MISSED_ELEMENTS)
}

/// The orbits of K, each in the order in which a plain search meets its points.
struct Orbits<'a, P: FromImages> {
    backend: &'a P,
    generators: &'a [P::Element],
    orbits: Partition,
    /// For each point, its place in its orbit.
    places: Vec<usize>,
}

impl<'a, P: FromImages> Orbits<'a, P> {
    fn new(backend: &'a P, generators: &'a [P::Element]) -> Self {
        let (mut places, mut sorted) =
            (vec![usize::MAX; backend.degree()], Partition::empty(backend.degree()));
        for root in orbits(backend, generators).blocks().map(|orbit| orbit[0]) {
            let (mut points, mut done) = (vec![root], 0);
            places[root as usize] = 0;
            while let Some(&point) = points.get(done) {
                for image in generators.iter().map(|g| backend.image(g, point)) {
                    if places[image as usize] == usize::MAX {
                        places[image as usize] = points.len();
                        points.push(image);
                    }
                }
                done += 1;
            }
            sorted.push(&points);
        }
        Self { backend, generators, orbits: sorted, places }
    }

    /// The images of an orbit under a map that commutes with K and takes its first point to `target`.
    /// If there is none, the error is the number of points that it took to see that.
    fn commuting_map(&self, orbit: &[Point], target: Point) -> Result<Vec<Point>, usize> {
        let mut images = vec![target];
        for (i, &point) in orbit.iter().enumerate() {
            for g in self.generators {
                let (place, image) = (
                    self.places[self.backend.image(g, point) as usize],
                    self.backend.image(g, images[i]),
                );
                match images.get(place) {
                    None => images.push(image),
                    Some(&known) if known != image => return Err(i + 1),
                    Some(_) => {}
                }
            }
        }
        Ok(images)
    }

    /// The classes of points that have the same stabiliser, and one orbit of each kind.
    fn classes(&self, run: &mut Run) -> Result<(Partition, Vec<&[Point]>)> {
        let degree = self.backend.degree();
        // Points of one class have orbits of one length, and are fixed by the same elements.
        let length = |point| self.orbits.block_of(point).map_or(0, |i| self.orbits.block(i).len());
        let mut marks: Vec<_> = (0..degree as Point).map(|x| (length(x) as u64, x)).collect();
        let mut product = self.backend.identity();
        for g in self.generators {
            self.backend.multiply_assign(&mut product, g);
            for ((mark, point), image) in marks.iter_mut().zip(self.backend.images(&product)) {
                *mark = (mark.rotate_left(27) ^ u64::from(*point == image)).wrapping_mul(SCRAMBLER);
            }
        }
        let mut by_mark = marks.clone();
        by_mark.sort_unstable();
        let (mut classes, mut kinds) = (Classes::new(degree), Vec::new());
        for (i, orbit) in self.orbits.blocks().enumerate() {
            if classes.least(orbit[0]) != orbit[0] {
                continue;
            }
            run.checkpoint("comparing orbits", i as u64, Some(self.orbits.len() as u64))?;
            let own = marks[orbit[0] as usize];
            let later = &by_mark[by_mark.partition_point(|&other| other <= own)..];
            let alike = later.iter().take_while(|other| other.0 == own.0).map(|other| other.1);
            let mut targets: VecDeque<_> = alike.filter(|&x| length(x) == orbit.len()).collect();
            let (mut wasted, mut tree) = (0, None);
            while let Some(target) = targets.pop_front() {
                if classes.least(target) != target {
                    continue;
                }
                match self.commuting_map(orbit, target) {
                    Ok(images) => orbit.iter().zip(images).for_each(|(&x, y)| classes.merge(x, y)),
                    Err(points) => wasted += points,
                }
                // Once the failed targets have cost as much as a Schreier tree, build one, and discard
                // every target that a sample of the stabiliser moves.
                if wasted > PASSES_FOR_A_TREE * degree {
                    let (backend, generators) = (self.backend, self.generators);
                    let known = tree
                        .take()
                        .map_or_else(|| Tree::of_group(backend, generators, orbit[0], run), Ok)?;
                    let sample = known.sample_stabiliser(backend, 0, run)?;
                    targets.retain(|&x| sample.iter().all(|g| backend.image(g, x) == x));
                    (wasted, tree) = (0, Some(known));
                }
            }
            kinds.push(orbit);
        }
        Ok((classes.into_partition(), kinds))
    }
}

/// Whether the classes of a normal subgroup show that it contains its own centraliser. They do if every
/// class is a single point. For an abelian subgroup, whose order must be given, they do if the subgroup
/// is the whole kernel of the action on the classes.
pub(super) fn holds_its_centraliser<P: FromImages>(
    group: &PermutationGroup<P>,
    generators: &[P::Element],
    order_if_abelian: Option<Bound>,
    run: &mut Run,
) -> Result<bool> {
    let backend = group.backend();
    let (classes, _) = Orbits::new(backend, generators).classes(run)?;
    let Some(Bound(kernel)) = order_if_abelian else {
        return Ok(classes.len() == backend.degree());
    };
    let induced = act(backend, group.generators(), classes.len(), |g| classes.on_kept(backend, g));
    let (on_classes, bound) =
        (backend.with_degree(classes.len()), Bound(group.order().log2() - kernel));
    Ok(bound.is_reached(
        PermutationGroup::build(&on_classes, induced, Some(bound), run)?.order().log2(),
    ))
}

/// The elements of `group` that commute with a normal subgroup that has these `generators`.
pub(in crate::permutation::group) fn centraliser<P: FromImages>(
    group: PermutationGroup<P>,
    generators: &[P::Element],
    run: &mut Run,
) -> Result<PermutationGroup<P>> {
    let backend = &group.backend().clone();
    let orbits = Orbits::new(backend, generators);
    let (classes, kinds) = orbits.classes(run)?;
    if classes.len() == backend.degree() {
        return run.group(backend, [], None);
    }
    if let [all] = kinds[..]
        && all.len() == backend.degree()
        && let class = classes.block(0)
        && class.len() <= FEW_SYMMETRIES
    {
        // The centraliser of a transitive group has an element for each point of a class.
        let symmetry = |&target: &Point| {
            let mut images = vec![0; all.len()];
            all.iter()
                .zip(orbits.commuting_map(all, target).ok()?)
                .for_each(|(&x, y)| images[x as usize] = y);
            Some(backend.element_unchecked(images)).filter(|g| group.contains(g))
        };
        return run.group(backend, class[1..].iter().filter_map(symmetry), None);
    }
    let fixing_classes = kernel(group, classes.len(), |g| classes.on_kept(backend, g), run)?;
    let on_cosets = |g: &P::Element| {
        let (mut images, mut coset_at) = (Vec::new(), vec![0; backend.degree()]);
        for orbit in &kinds {
            let copy = orbits
                .commuting_map(orbit, backend.image(g, orbit[0]))
                .expect("it fixes the class");
            copy.into_iter()
                .zip(images.len() as Point..)
                .for_each(|(point, coset)| coset_at[point as usize] = coset);
            images.extend(orbit.iter().map(|&point| coset_at[backend.image(g, point) as usize]));
        }
        images
    };
    kernel(fixing_classes, kinds.iter().map(|orbit| orbit.len()).sum(), on_cosets, run)
}
