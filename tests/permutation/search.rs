//! The searches, against a list of all elements.

use std::collections::{BTreeMap, BTreeSet};

use groupsift::search::{Diagram, Graph, Node, Refiner, Sets, isomorphism};
use groupsift::{Context, Error, FromImages, PermutationBackend, PermutationGroup, Point};
use groupsift::{Progress, RandomSource, Result, Subgroup};
use groupsift_backends::permutation::{Dense, Images};
use groupsift_backends::random::Seeded;

use crate::brute::elements;
use crate::groups::*;

pub type Built = PermutationGroup<Dense<u16>>;

pub fn build(group: &Group, context: &mut Context) -> Built {
    let (backend, generators) = load(group);
    PermutationGroup::new(&backend, generators, context).unwrap()
}

/// The number of seeds for each property. `GROUPSIFT_SEEDS` sweeps more.
pub fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("GROUPSIFT_SEEDS").map_or(usual, |count| count.parse().unwrap())
}

/// A group of at most 3,000 elements, with the list of them.
pub fn small_group(random: &mut Seeded) -> (Group, BTreeSet<Perm>) {
    let parts = [cyclic(2), cyclic(3), dihedral(4), symmetric(3), symmetric(4), alternating(5)];
    loop {
        let mut group = match random.index(8) {
            0 => symmetric(2 + random.below(5) as u32),
            1 => alternating(3 + random.below(5) as u32),
            2 => affine(2 + random.index(2), 2 + random.below(2) as u32, true),
            3 => two_sided(&parts[2 + random.index(3)]),
            4 => projective(3, 2, 1, &[]),
            _ => random_product(&parts, 24, false, random),
        };
        if random.coin() {
            group = random_subgroup(&group, random);
        }
        if random.index(4) == 0 {
            group = group.iter().map(|g| beside(g, &vec![0, 1])).collect();
        }
        let group = relabelled(&group, random);
        if let Some(all) = elements(&group, group[0].len(), 3000) {
            return (group, all);
        }
    }
}

pub fn random_sets(degree: usize, random: &mut Seeded) -> Sets {
    let count = if random.coin() { 1 } else { random.index(5) };
    let size = random.index(degree + 1).min(if count == 1 { degree } else { 4 });
    Sets::new(Vec::from_iter((0..count).map(|_| random.permutation(degree)[..size].to_vec())))
}

/// A member of the group, or else any permutation, and perhaps a power of that.
fn some_element(group: &Group, random: &mut Seeded) -> Perm {
    let g = match random.index(3) {
        0 => random.permutation(group[0].len()),
        _ => random_element(group, random),
    };
    (0..random.index(4)).fold(g.clone(), |power, _| times(&power, &g))
}

#[track_caller]
fn assert_is(
    found: Result<Subgroup<Images<u16>>>,
    (group, all): (&Built, &BTreeSet<Perm>),
    holds: impl Fn(&Perm) -> bool,
    seed: u64,
) {
    let (found, backend) = (found.unwrap(), group.backend());
    let expected = BTreeSet::from_iter(all.iter().filter(|g| holds(g)).cloned());
    let generators = Vec::from_iter(found.generators.iter().map(|g| backend.images(g)));
    assert_eq!(found.order.to_u64(), Some(expected.len() as u64), "seed {seed}");
    assert!(elements(&generators, backend.degree(), all.len()) == Some(expected), "seed {seed}");
}

#[track_caller]
fn assert_transports(
    found: Option<Images<u16>>,
    (group, all): (&Built, &BTreeSet<Perm>),
    does_it: impl Fn(&Perm) -> bool,
    seed: u64,
) {
    match found.map(|g| group.backend().images(&g)) {
        Some(g) => assert!(all.contains(&g) && does_it(&g), "seed {seed}"),
        None => assert!(!all.iter().any(does_it), "seed {seed}"),
    }
}

type Arcs = BTreeSet<(Point, Point, u32)>;

fn moved(arcs: &Arcs, g: &[Point]) -> Arcs {
    arcs.iter().map(|&(a, b, colour)| (g[a as usize], g[b as usize], colour)).collect()
}

#[test]
fn stabilisers_and_transporters_agree_with_brute_force() {
    for seed in seeds(300) {
        let (random, mut source) = (&mut Seeded::new(seed), Seeded::new(!seed));
        let ((generators, all), context) = (small_group(random), &mut Context::new(&mut source));
        let (group, degree) = (&build(&generators, context), generators[0].len());
        let (sets, by) = (random_sets(degree, random), some_element(&generators, random));
        let (other, listed) = (sets.image(&by), (group, &all));
        assert_is(group.stabiliser_of(&sets, context), listed, |g| sets.image(g) == sets, seed);
        let found = group.transporter(&sets, &other, context).unwrap().element;
        assert_transports(found, listed, |g| sets.image(g) == other, seed);

        let (count, mut point) = (random.index(5), || random.index(degree) as Point);
        let mut arcs = Arcs::from_iter((0..count).map(|_| (point(), point(), point() % 2)));
        let symmetry = random_element(&generators, random);
        (0..4).for_each(|_| arcs.extend(moved(&arcs, &symmetry)));
        let other = moved(&arcs, &by);
        let [from, to] = [&arcs, &other].map(|arcs| Graph::coloured(arcs.iter().copied()));
        assert_is(group.stabiliser_of(&from, context), listed, |g| moved(&arcs, g) == arcs, seed);
        let found = group.transporter(&from, &to, context).unwrap().element;
        assert_transports(found, listed, |g| moved(&arcs, g) == other, seed);
    }
}

#[test]
fn centralisers_and_conjugators_agree_with_brute_force() {
    for seed in seeds(300) {
        let (random, mut source) = (&mut Seeded::new(seed), Seeded::new(!seed));
        let ((generators, all), context) = (small_group(random), &mut Context::new(&mut source));
        let group = &build(&generators, context);
        let given = Vec::from_iter((0..1 + seed % 2).map(|_| some_element(&generators, random)));
        let (loaded, listed) = (load(&given).1, (group, &all));
        let commutes = |g: &Perm| given.iter().all(|x| conjugate(x, g) == *x);
        assert_is(group.centraliser_of(&loaded, context), listed, commutes, seed);
        let other = conjugate(&given[0], &some_element(&generators, random));
        let target = group.backend().element(other.clone()).unwrap();
        let found = group.conjugator(&loaded[0], &target, context).unwrap().element;
        assert_transports(found, listed, |g| conjugate(&given[0], g) == other, seed);
    }
}

#[test]
fn intersections_and_normalisers_agree_with_brute_force() {
    for seed in seeds(300) {
        let (random, mut source) = (&mut Seeded::new(seed), Seeded::new(!seed));
        let ((generators, all), context) = (small_group(random), &mut Context::new(&mut source));
        let (group, degree) = (&build(&generators, context), generators[0].len());
        let swap = from_cycles(degree as u32, &[&[0, 1]]);
        let others: Group = match seed % 4 {
            0 => generators.iter().map(|g| conjugate(g, &swap)).collect(),
            1 => vec![random_element(&generators, random), random_element(&generators, random)],
            _ => (1..seed % 4).map(|_| some_element(&generators, random)).collect(),
        };
        let (other, listed) = (&build(&others, context), (group, &all));
        let is_inside = |g: &Perm| other.contains(&other.backend().element(g.clone()).unwrap());
        assert_is(group.intersection(other, context), listed, is_inside, seed);
        assert_is(other.intersection(group, context), listed, is_inside, seed);
        let normalises = |g: &Perm| others.iter().all(|h| is_inside(&conjugate(h, g)));
        assert_is(group.normaliser_of(other, context), listed, normalises, seed);
    }
}

#[test]
fn orbits_on_sets_and_tuples_agree_with_brute_force() {
    for seed in seeds(100) {
        let random = &mut Seeded::new(seed);
        let (generators, all) = small_group(random);
        let (degree, context) = (generators[0].len(), &mut Context::new(random));
        let (group, are_sets) = (build(&generators, context), seed % 2 == 0);
        let k = seed as usize / 2 % if are_sets && degree <= 12 { degree + 2 } else { 4 };
        let mut members: BTreeSet<Perm> = BTreeSet::from([vec![]]);
        for _ in 0..k {
            let longer = members.iter().flat_map(|list| {
                let fits = |x: &Point| list.iter().all(|y| if are_sets { y < x } else { y != x });
                (0..degree as Point).filter(fits).map(|x| [&list[..], &[x]].concat())
            });
            members = longer.collect();
        }
        let mut expected = BTreeMap::new();
        while let Some(member) = members.first().cloned() {
            let image = |g: &Perm| match are_sets {
                true => Sets::single(times(&member, g)).as_slice()[0].clone(),
                false => times(&member, g),
            };
            let orbit = BTreeSet::from_iter(all.iter().map(image));
            let leader = if are_sets && 2 * k > degree { orbit.last() } else { orbit.first() };
            expected.insert(leader.unwrap().clone(), Some(orbit.len() as u64));
            members.retain(|it| !orbit.contains(it));
        }
        let found = match are_sets {
            true => group.orbits_on_sets(k, context),
            false => group.orbits_on_tuples(k, context),
        };
        let found =
            found.unwrap().orbits.into_iter().map(|it| (it.representative, it.size.to_u64()));
        assert_eq!(Vec::from_iter(found), Vec::from_iter(expected), "seed {seed}");
    }
}

#[test]
fn the_orbits_of_m24_on_twelve_points_are_those_of_the_golay_code() {
    let mut random = Seeded::new(0);
    let context = &mut Context::new(&mut random);
    let found = build(&mathieu(24), context).orbits_on_sets(12, context).unwrap();
    let sizes = BTreeSet::from_iter(found.orbits.iter().filter_map(|it| it.size.to_u64()));
    assert_eq!(sizes, [2576, 35420, 370_944, 1_020_096, 1_275_120].into());
}

/// Such groups are first relaxed to their blocks and graphs, and are too large to list. So the orbit
/// of the set is listed instead.
#[test]
fn a_long_base_gives_the_index_of_the_orbit() {
    let groups = [
        wreath(&alternating(5), &symmetric(4)),
        wreath(&symmetric(3), &mathieu(11)),
        wreath(&cyclic(2), &alternating(14)),
        grid(&alternating(9), &symmetric(8)),
        diagonal(&symmetric(14), &symmetric(14)),
        sum(&alternating(10), &mathieu(12)),
    ];
    for seed in seeds(30) {
        let (random, mut source) = (&mut Seeded::new(seed), Seeded::new(!seed));
        let generators = relabelled(&groups[seed as usize % groups.len()], random);
        let (degree, context) = (generators[0].len(), &mut Context::new(&mut source));
        let [set, other] = [(); 2].map(|()| Sets::single(random.permutation(degree)[..3].to_vec()));
        let (mut orbit, mut pending) = (BTreeSet::from([set.clone()]), vec![set.clone()]);
        while let Some(next) = pending.pop() {
            let images = generators.iter().map(|g| next.image(g));
            pending.extend(images.filter(|image| orbit.insert(image.clone())));
        }
        let group = build(&generators, context);
        let found = group.stabiliser_of(&set, context).unwrap();
        assert_eq!(found.order.to_biguint() * orbit.len(), group.order().to_biguint(), "{seed}");
        let keeps = |g| group.contains(g) && set.image(&group.backend().images(g)) == set;
        assert!(found.generators.iter().all(keeps), "seed {seed}");
        let generated = Built::new(group.backend(), found.generators, context).unwrap();
        assert_eq!(*generated.order(), found.order, "seed {seed}");
        let by = group.transporter(&set, &other, context).unwrap().element;
        assert_eq!(by.is_some(), orbit.contains(&other), "seed {seed}");
        assert!(by.is_none_or(|g| group.contains(&g)), "seed {seed}");
    }
}

/// At these degrees the children of a node are ruled out by probing a few points.
#[test]
fn small_sets_in_a_short_base_agree_with_brute_force() {
    let groups = [affine(1, 127, true), projective(2, 47, 1, &[]), two_sided(&symmetric(5))];
    for generators in groups {
        let degree = generators[0].len();
        let all = elements(&generators, degree, 60_000).unwrap();
        for seed in seeds(8) {
            let (random, mut source) = (&mut Seeded::new(seed), Seeded::new(!seed));
            let context = &mut Context::new(&mut source);
            let group = build(&generators, context);
            let mut points = random.permutation(degree)[..2 + random.index(4)].to_vec();
            let set = Sets::single(points.clone());
            let takes = |g: &Perm, to: &Sets| {
                set.as_slice()[0].iter().all(|&x| to.as_slice()[0].contains(&g[x as usize]))
            };
            assert_is(group.stabiliser_of(&set, context), (&group, &all), |g| takes(g, &set), seed);
            let g = if random.coin() {
                random_element(&generators, random)
            } else {
                random.permutation(degree)
            };
            points.iter_mut().for_each(|point| *point = g[*point as usize]);
            let other = Sets::single(points);
            let found = group.transporter(&set, &other, context).unwrap().element;
            assert_transports(found, (&group, &all), |g| takes(g, &other), seed);
        }
    }
}

/// The 4 × 4 rook's graph and Shrikhande's are strongly regular with the same parameters.
#[test]
fn graphs_that_counting_cannot_tell_apart() {
    let cayley = |steps: &[(u32, u32)], names: &[Point]| {
        let sum = |x: u32, (a, b): (u32, u32)| (x / 4 + a) % 4 * 4 + (x + b) % 4;
        let edges = (0..16).flat_map(|x| steps.iter().map(move |&step| (x, sum(x, step))));
        Graph::undirected(edges.map(|(a, b)| (names[a as usize], names[b as usize])))
    };
    let (rook, shrikhande) = ([(0, 1), (0, 2), (1, 0), (2, 0)], [(0, 1), (1, 0), (1, 1)]);
    let mut random = Seeded::new(0);
    let (a, b) = (random.permutation(16), random.permutation(16));
    let context = &mut Context::new(&mut random);
    let mut find = |from, to| isomorphism(16, &cayley(from, &a), &cayley(to, &b), context).unwrap();
    assert!(find(&rook, &rook).is_some() && find(&shrikhande, &shrikhande).is_some());
    assert_eq!(find(&rook, &shrikhande), None);
    let whole = build(&symmetric(16), context);
    for (steps, order) in [(&rook[..], 1152), (&shrikhande, 192)] {
        let found = whole.stabiliser_of(&cayley(steps, &a), context).unwrap();
        assert_eq!(found.order.to_u64(), Some(order));
    }
}

/// A refiner from outside that draws nothing: a colouring, whose colours may be permuted.
struct Unlabelled(Vec<u32>);

impl Refiner for Unlabelled {
    fn draw(&self, _: &mut Diagram, _: &mut Context) -> Result<()> {
        Ok(())
    }

    fn refine(&self, node: &Node, colours: &mut [u64], _: &mut Context) -> Result<bool> {
        for (colour, own) in colours.iter_mut().zip(&self.0) {
            let first = node.fixed_points().iter().position(|&x| self.0[x as usize] == *own);
            *colour = colour.wrapping_add(first.map_or(0, |place| place as u64 + 1));
        }
        Ok(true)
    }

    fn is_mapped_to(&self, other: &Self, images: &[Point], _: &mut Context) -> Result<bool> {
        Ok(self.classes().image(images) == other.classes())
    }
}

impl Unlabelled {
    fn classes(&self) -> Sets {
        let class =
            |&colour: &u32| (0..).zip(&self.0).filter(move |it| *it.1 == colour).map(|it| it.0);
        Sets::new(self.0.iter().map(class))
    }
}

#[test]
fn a_refiner_may_come_from_outside() {
    for seed in seeds(60) {
        let random = &mut Seeded::new(seed);
        let (generators, all) = small_group(random);
        let colouring = Unlabelled(generators[0].iter().map(|_| random.below(3) as u32).collect());
        let (classes, context) = (colouring.classes(), &mut Context::new(random));
        let group = &build(&generators, context);
        let found = group.stabiliser_of(&colouring, context);
        assert_is(found, (group, &all), |g| classes.image(g) == classes, seed);
    }
}

#[test]
fn what_does_not_fit_is_refused() {
    let mut random = Seeded::new(0);
    let context = &mut Context::new(&mut random);
    let [group, larger] = [5, 6].map(|degree| build(&dihedral(degree), context));
    let (stray, set) = (Some(Error::PointOutOfRange { point: 5, degree: 5 }), Sets::single([1, 5]));
    assert_eq!(group.stabiliser_of(&set, context).err(), stray);
    assert_eq!(group.transporter(&Sets::single([1, 2]), &set, context).err(), stray);
    assert_eq!(group.stabiliser_of(&Graph::directed([(0, 5)]), context).err(), stray);
    assert_eq!(group.canoniser(context).unwrap().image(&set, context).err(), stray);
    let mismatch = Some(Error::DegreeMismatch { expected: 5, found: 6 });
    assert_eq!(group.intersection(&larger, context).err(), mismatch);
    assert_eq!(group.normaliser_of(&larger, context).err(), mismatch);
    assert!(group.centraliser_of(larger.generators(), context).is_err());
}

#[test]
fn a_search_that_is_stopped_gives_no_subgroup() {
    let mut random = Seeded::new(0);
    let group = build(&mathieu(24), &mut Context::new(&mut random));
    let observer = |progress: Progress| progress.stage != "searching" || progress.done < 8;
    let context = &mut Context::new(&mut random).with_observer(&observer);
    let found = group.stabiliser_of(&Sets::single(0..12), context);
    assert_eq!(found.err(), Some(Error::Interrupted));
}

/// Such a group has more short suborbits than the refiner draws, so it must choose among them in a way
/// that its normaliser preserves, however they were guessed.
#[test]
fn the_normaliser_of_a_group_with_many_suborbits_does_not_depend_on_chance() {
    let (two, sylow) = (cyclic(2), wreath(&wreath(&cyclic(2), &cyclic(2)), &cyclic(2)));
    for seed in seeds(60) {
        let random = &mut Seeded::new(seed);
        let parts = [&sylow, &sylow, &sylow, &wreath(&two, &two), &wreath(&two, &two), &sylow];
        let product = parts.into_iter().cloned().reduce(|a, b| sum(&a, &b)).unwrap();
        let inner = vec![random_element(&product, random), random_element(&product, random)];
        let context = &mut Context::new(random);
        let (whole, inner) = (build(&product, context), build(&inner, context));
        let mut order = || whole.normaliser_of(&inner, context).unwrap().order;
        let first = order();
        assert!((0..12).all(|_| order() == first), "seed {seed}");
    }
}
