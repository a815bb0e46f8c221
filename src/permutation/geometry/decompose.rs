//! Finding out that the points of a group are subsets or words.
//!
//! In both cases the smallest suborbit usually consists of the *neighbours* of point 0, which differ
//! from it in one entry. Distances in that orbital graph reveal a *star*: the set of all points that
//! share one entry. The group permutes the stars, so they serve as the points of a much smaller action,
//! and each point is labelled by the stars that contain it. The search is a heuristic, but its result
//! is checked on every generator.

use std::collections::HashSet;

use super::coordinates::{Scheme, binomial};
use super::{Coordinates, Suborbits};
use crate::black_box::Mixer;
use crate::permutation::action::{Partition, Reach};
use crate::traits::run::Run;
use crate::{PermutationBackend, Point, Result};

/// The least degree at which coordinates are sought in a primitive group. Below it, the group is cheap
/// enough as it is. It is the degree of S₅ wr S₂, the least for a primitive group of product type.
const LEAST_DEGREE: usize = 25;
/// The search gives up after this many new samples of the stabiliser in a row have left the suborbits
/// unchanged. Those are four elements, and uniform ones would all keep too fine a partition at most
/// once in 16 times.
const QUIET_SAMPLES: usize = 2;
/// The most suborbits that are tried as the set of neighbours, when several have a suitable size. Each
/// costs a pass over all points, which a group with no coordinates pays in vain.
const MOST_CANDIDATES: usize = 32;
/// The average length that the suborbits of an imprimitive group must reach: for halves or binary
/// words, and for other words. With shorter ones coordinates are unlikely, and a plain chain is quick.
const LEAST_MEAN_SUBORBIT: [usize; 2] = [3, 5];

impl Coordinates {
    /// Coordinates that a primitive group keeps. It computes or refines `suborbits` as needed.
    pub fn find<P: PermutationBackend>(
        backend: &P,
        generators: &[P::Element],
        suborbits: &mut Option<Suborbits<P::Element>>,
        run: &mut Run,
    ) -> Result<Option<Self>> {
        let schemes = schemes_of_degree(backend.degree());
        if schemes.is_empty() {
            return Ok(None);
        }
        let suborbits = Suborbits::cached(suborbits, backend, generators, run)?;
        Self::search(backend, generators, suborbits, &schemes, nearest, run)
    }

    /// Coordinates that an imprimitive group keeps: halves of a set, or words of length 3 or more.
    pub fn find_in_imprimitive<P: PermutationBackend>(
        backend: &P,
        generators: &[P::Element],
        suborbits: &mut Suborbits<P::Element>,
        run: &mut Run,
    ) -> Result<Option<Self>> {
        let degree = backend.degree();
        let words = Scheme::Words { letters: 2, length: degree.ilog2() as usize };
        let half = (1..=degree.ilog2() as usize).find(|&k| binomial(2 * k, k) == degree);
        let halves = half.map(|size| Scheme::Subsets { ground: 2 * size, size });
        // A stabiliser that is transitive on the neighbours has orbits of a fair size.
        if let Some(scheme) = halves.or(degree.is_power_of_two().then_some(words))
            && LEAST_MEAN_SUBORBIT[0] * suborbits.partition.len() < degree
            && let found @ Some(_) =
                Self::search(backend, generators, suborbits, &[scheme], of_the_valency, run)?
        {
            return Ok(found);
        }
        let mut schemes = schemes_of_degree(degree);
        schemes.retain(|scheme| matches!(scheme, Scheme::Words { length: 3.., .. }));
        if schemes.is_empty() || LEAST_MEAN_SUBORBIT[1] * suborbits.partition.len() > degree {
            return Ok(None);
        }
        Self::search(backend, generators, suborbits, &schemes, one_letter_apart, run)
    }

    /// Tries each suborbit that `candidates` names as the neighbours of point 0.
    fn search<P: PermutationBackend>(
        backend: &P,
        generators: &[P::Element],
        suborbits: &mut Suborbits<P::Element>,
        schemes: &[Scheme],
        candidates: for<'p> fn(&'p Partition, &[Scheme]) -> Vec<&'p [Point]>,
        run: &mut Run,
    ) -> Result<Option<Self>> {
        let mut mixer = Mixer::for_permutations(backend, generators);
        let mut unchanged = 0;
        while suborbits.partition.len() > 2 && unchanged < QUIET_SAMPLES {
            for chosen in
                candidates(&suborbits.partition, schemes).into_iter().filter(|_| unchanged == 0)
            {
                let Some(graph) = Graph::new(backend, suborbits, chosen, schemes) else { continue };
                for &scheme in schemes {
                    run.checkpoint("looking for a smaller action", 0, None)?;
                    let found = graph.star(scheme).and_then(|star| {
                        label_by_stars(scheme, stars(backend, generators, star, scheme)?, backend)
                    });
                    if found.as_ref().is_some_and(|found| found.kept_by(backend, generators)) {
                        return Ok(found);
                    }
                }
            }
            let rank = suborbits.partition.len();
            suborbits.refine(backend, &mut mixer, run)?;
            unchanged = if suborbits.partition.len() == rank { unchanged + 1 } else { 0 };
        }
        Ok(None)
    }

    fn kept_by<P: PermutationBackend>(&self, backend: &P, generators: &[P::Element]) -> bool {
        generators.iter().all(|g| {
            let small = self.shrink(|point| backend.image(g, point));
            small.is_some_and(|small| self.enlarge(&small) == backend.images(g))
        })
    }
}

fn schemes_of_degree(degree: usize) -> Vec<Scheme> {
    let mut schemes = Vec::new();
    for k in (2..=degree.max(1).ilog2() as usize).rev().filter(|_| degree >= LEAST_DEGREE) {
        let letters = (degree as f64).powf(1.0 / k as f64).round() as usize;
        if letters > 2 && letters.checked_pow(k as u32) == Some(degree) {
            schemes.push(Scheme::Words { letters, length: k });
        }
        let ground = (2 * k + 1..).find(|&ground| binomial(ground, k) >= degree);
        if let Some(ground) = ground.filter(|&ground| binomial(ground, k) == degree) {
            schemes.push(Scheme::Subsets { ground, size: k });
        }
    }
    schemes
}

/// The number of lists that differ from a given one in a single entry.
fn valency(scheme: Scheme) -> usize {
    match scheme {
        Scheme::Subsets { ground, size } => size * (ground - size),
        Scheme::Words { letters, length } => length * (letters - 1),
    }
}

/// The candidate for the neighbours in a primitive group: the smallest suborbit. Distant subsets can be
/// fewer than neighbouring ones, so a suborbit of exactly the valency for subsets is preferred.
fn nearest<'p>(suborbits: &'p Partition, schemes: &[Scheme]) -> Vec<&'p [Point]> {
    let of_subsets = |len: usize| {
        schemes.iter().any(|&s| matches!(s, Scheme::Subsets { .. }) && valency(s) == len)
    };
    Vec::from_iter(suborbits.blocks().skip(1).min_by_key(|s| (!of_subsets(s.len()), s.len())))
}

/// The candidates for halves of a set or for binary words. Two suborbits have the valency as their
/// size: the neighbours and their complements. If pairs of binary places act as one cyclic place of
/// four letters, the neighbours are instead the union of two paired suborbits of half that size.
fn of_the_valency<'p>(suborbits: &'p Partition, schemes: &[Scheme]) -> Vec<&'p [Point]> {
    let of_size =
        |parts: usize| suborbits.blocks().filter(move |it| parts * it.len() == valency(schemes[0]));
    let halves = if matches!(schemes[0], Scheme::Words { .. }) { MOST_CANDIDATES } else { 0 };
    of_size(1).take(2).chain(of_size(2).take(halves)).collect()
}

/// The candidates for words: the smallest suborbits whose size is a multiple of the length of a word.
/// Several are tried, since shifting all letters at once can give other suborbits of the same size.
fn one_letter_apart<'p>(suborbits: &'p Partition, schemes: &[Scheme]) -> Vec<&'p [Point]> {
    let fits = |len: usize, &scheme: &Scheme| matches!(scheme, Scheme::Words { length, .. } if len.is_multiple_of(length) && len <= valency(scheme));
    let mut fitting: Vec<_> =
        suborbits.blocks().filter(|it| schemes.iter().any(|s| fits(it.len(), s))).collect();
    fitting.sort_by_key(|suborbit| suborbit.len());
    fitting.truncate(MOST_CANDIDATES);
    fitting
}

/// The orbital graph of a small suborbit.
struct Graph<'a, P: PermutationBackend> {
    backend: &'a P,
    suborbits: &'a Suborbits<P::Element>,
    neighbours: Vec<Point>,
    /// The distance of each point from point 0.
    distances: Vec<u8>,
}

impl<'a, P: PermutationBackend> Graph<'a, P> {
    fn new(
        backend: &'a P,
        suborbits: &'a Suborbits<P::Element>,
        chosen: &[Point],
        schemes: &[Scheme],
    ) -> Option<Self> {
        let Suborbits { tree, partition, .. } = suborbits;
        let mut neighbours = chosen.to_vec();
        let reversed = tree.path(backend, chosen[0]).fold(0, |point, g| backend.image(g, point));
        if !chosen.contains(&reversed) {
            neighbours.extend_from_slice(partition.block(suborbits.index_of(reversed)));
        }
        if schemes.iter().all(|&scheme| neighbours.len() > valency(scheme)) {
            return None;
        }
        let mut by_suborbit = vec![None; partition.len()];
        by_suborbit[0] = Some(0u8);
        let (mut queue, mut done) = (vec![0], 0);
        while let Some(&suborbit) = queue.get(done) {
            let mut around = neighbours.clone();
            let path = tree.path_from_root(backend, partition.block(suborbit)[0]);
            path.iter().for_each(|g| backend.map_points(g, &mut around));
            let next = by_suborbit[suborbit]?.checked_add(1)?;
            for met in around.into_iter().map(|point| suborbits.index_of(point)) {
                if by_suborbit[met].is_none() {
                    by_suborbit[met] = Some(next);
                    queue.push(met);
                }
            }
            done += 1;
        }
        let distance = |point| by_suborbit[suborbits.index_of(point)];
        let distances = (0..backend.degree() as Point).map(distance).collect::<Option<_>>()?;
        Some(Self { backend, suborbits, neighbours, distances })
    }

    /// Those of `points` that are nearer to point 0 than to `other`.
    fn nearer_than(&self, other: Point, points: &[Point]) -> Vec<Point> {
        let mut moved = points.to_vec();
        let path = self.suborbits.tree.path(self.backend, other);
        path.for_each(|g| self.backend.map_points(g, &mut moved));
        let distance = |&point: &Point| self.distances[point as usize];
        let pairs = points.iter().zip(&moved);
        pairs.filter(|(point, moved)| distance(point) < distance(moved)).map(|(&p, _)| p).collect()
    }

    /// The points that share with point 0 the entry in which its first neighbour differs.
    fn star(&self, scheme: Scheme) -> Option<Vec<Point>> {
        let degree = self.backend.degree();
        let all = || (0..degree as Point).collect::<Vec<_>>();
        let (&first, others) = self.neighbours.split_first()?;
        match scheme {
            // The points nearer to 0 than to a neighbour are those with certain letters in one place.
            // Other neighbours in that place cut them down to one letter. A neighbour in another place
            // is recognised because its cut is independent of the first.
            Scheme::Words { letters, .. } if self.neighbours.len() <= valency(scheme) => {
                let mut star = self.nearer_than(first, &all());
                let (side, size) = (star.len(), degree / letters);
                for &other in others {
                    if star.len() == size || !star.len().is_multiple_of(size) {
                        break;
                    }
                    let cut = self.nearer_than(other, &star);
                    if cut.len() * degree != star.len() * side && cut.len().is_multiple_of(size) {
                        star = cut;
                    }
                }
                (star.len() == size).then_some(star)
            }
            // If the neighbour replaces a by b, the points nearer to 0 are the subsets with a and
            // without b. The other neighbours that give up a supply the remaining subsets with a.
            Scheme::Subsets { ground, size } if self.neighbours.len() == valency(scheme) => {
                let side = self.nearer_than(first, &all());
                if side.len() != binomial(ground - 2, size - 1) {
                    return None;
                }
                let gives_up_same = |&&other: &&Point| {
                    self.nearer_than(other, &side).len() == binomial(ground - 3, size - 1)
                };
                let mut same: Vec<Point> = others
                    .iter()
                    .filter(gives_up_same)
                    .take(if ground == 2 * size { ground } else { size - 1 })
                    .copied()
                    .collect();
                // For halves of a set, the neighbours that take in b pass the same test as those that
                // give up a. Either kind gives a star, but they must not be mixed.
                if ground == 2 * size {
                    let narrow = self.nearer_than(*same.first()?, &side);
                    let is_alike = |other| {
                        self.nearer_than(other, &narrow).len() == binomial(ground - 4, size - 1)
                    };
                    let first = same[0];
                    same.retain(|&other| other == first || is_alike(other));
                }
                let mut star = side.clone();
                for other in same.into_iter().take(size - 1) {
                    star.extend(self.nearer_than(other, &all()));
                }
                star.sort_unstable();
                star.dedup();
                (star.len() == binomial(ground - 1, size - 1)).then_some(star)
            }
            _ => None,
        }
    }
}

/// The images of one star, if there are as many as the scheme has small points.
fn stars<P: PermutationBackend>(
    backend: &P,
    generators: &[P::Element],
    star: Vec<Point>,
    scheme: Scheme,
) -> Option<Vec<Vec<Point>>> {
    let fingerprint = |set: &[Point]| {
        let scramble = |&point: &Point| {
            let spread = (u64::from(point) + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            (spread ^ spread >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9).rotate_left(32)
        };
        set.iter().map(scramble).fold(0, u64::wrapping_add)
    };
    let mut known = HashSet::from([fingerprint(&star)]);
    let (mut stars, mut done) = (vec![star], 0);
    while stars.len() < scheme.small_degree() {
        for generator in generators {
            let mut image = stars.get(done)?.clone();
            backend.map_points(generator, &mut image);
            if known.insert(fingerprint(&image)) {
                stars.push(sorted_if_dense(image, backend.degree()));
            }
        }
        done += 1;
    }
    (stars.len() == scheme.small_degree()).then_some(stars)
}

/// In ascending order, a large set is mapped and labelled by passes that run straight through memory.
fn sorted_if_dense(mut points: Vec<Point>, degree: usize) -> Vec<Point> {
    if points.len() >= degree / 64 {
        let mut words = vec![0u64; degree.div_ceil(64)];
        points.drain(..).for_each(|point| words[point as usize / 64] |= 1 << (point % 64));
        for (first, mut bits) in (0..).step_by(64).zip(words) {
            points.extend((0..bits.count_ones()).map(|_| {
                let point = first + bits.trailing_zeros();
                bits &= bits - 1;
                point
            }));
        }
    }
    points
}

/// Labels each point by the stars that hold it.
fn label_by_stars<P: PermutationBackend>(
    scheme: Scheme,
    mut stars: Vec<Vec<Point>>,
    backend: &P,
) -> Option<Coordinates> {
    let degree = backend.degree();
    if let Scheme::Words { letters, .. } = scheme {
        // The stars of one place are those that do not meet.
        for start in (0..stars.len()).step_by(letters) {
            let mut first = Reach::new(degree);
            stars[start].iter().for_each(|&point| first.push(point));
            stars[start + 1..].sort_by_cached_key(|star| star.iter().any(|&p| first.contains(p)));
        }
    }
    let mut labels = vec![(0u32, 0u32); degree];
    for (small, star) in stars.into_iter().enumerate() {
        let weights: Vec<_> = (0..32).map(|position| scheme.weight(small, position)).collect();
        for point in star {
            let (rank, entries) = &mut labels[point as usize];
            *rank = rank.saturating_add(u32::try_from(*weights.get(*entries as usize)?).ok()?);
            *entries += 1;
        }
    }
    Coordinates::new(scheme, labels.into_iter().map(|(rank, _)| rank).collect())
}
