//! Groups with known structure, as lists of images.

use groupsift::{FromImages, RandomSource};
use groupsift_backends::permutation::{Dense, Images};

pub type Perm = Vec<u32>;
pub type Group = Vec<Perm>;

pub fn load(group: &Group) -> (Dense<u16>, Vec<Images<u16>>) {
    let backend = Dense::new(group[0].len()).unwrap();
    (backend, group.iter().map(|g| backend.element(g.clone()).unwrap()).collect())
}

pub fn times(a: &Perm, b: &Perm) -> Perm {
    a.iter().map(|&x| b[x as usize]).collect()
}

pub fn inverse(a: &Perm) -> Perm {
    let mut points: Perm = (0..a.len() as u32).collect();
    points.sort_by_key(|&x| a[x as usize]);
    points
}

pub fn conjugate(a: &Perm, b: &Perm) -> Perm {
    times(&times(&inverse(b), a), b)
}

pub fn from_cycles(degree: u32, cycles: &[&[u32]]) -> Perm {
    let mut images: Perm = (0..degree).collect();
    for cycle in cycles {
        (0..cycle.len()).for_each(|i| images[cycle[i] as usize] = cycle[(i + 1) % cycle.len()]);
    }
    images
}

pub fn cyclic(n: u32) -> Group {
    vec![(0..n).map(|x| (x + 1) % n).collect()]
}

pub fn dihedral(n: u32) -> Group {
    [cyclic(n), vec![(0..n).rev().collect()]].concat()
}

pub fn symmetric(n: u32) -> Group {
    [cyclic(n), vec![from_cycles(n, &[&[0, 1]])]].concat()
}

pub fn alternating(n: u32) -> Group {
    vec![from_cycles(n, &[&[0, 1, 2]]), from_cycles(n, &[&(1 - n % 2..n).collect::<Vec<_>>()])]
}

pub fn mathieu(n: u32) -> Group {
    let (long, short): (Vec<u32>, &[&[u32]]) = match n {
        11 | 12 => ((0..11).collect(), &[&[2, 6, 10, 7], &[3, 9, 4, 5]]),
        _ => (
            (0..23).collect(),
            &[&[2, 16, 9, 6, 8], &[3, 12, 13, 18, 4], &[7, 17, 10, 11, 22], &[14, 19, 21, 20, 15]],
        ),
    };
    let mut group = vec![from_cycles(n, &[&long]), from_cycles(n, short)];
    match n {
        12 => group.push(from_cycles(n, &[&[0, 11], &[1, 10], &[2, 5], &[3, 7], &[4, 8], &[6, 9]])),
        24 => group.push(vec![
            23, 22, 11, 15, 17, 9, 19, 13, 20, 5, 16, 2, 21, 7, 18, 3, 10, 4, 14, 6, 8, 12, 1, 0,
        ]),
        _ => {}
    }
    group
}

/// GF(p^k) by tables: the powers of a primitive element, as base-p numbers.
pub struct Field {
    pub p: u32,
    pub size: u32,
    powers: Vec<u32>,
}

impl Field {
    pub fn new(p: u32, k: u32) -> Self {
        let size = p.pow(k);
        let mut field = Self { p, size, powers: Vec::new() };
        for reduction in 1..size {
            let shift = |&x: &u32| {
                Some((0..x / (size / p)).fold(x * p % size, |y, _| field.add(y, reduction)))
            };
            let powers: Vec<u32> =
                std::iter::successors(Some(1), shift).take(size as usize).collect();
            if powers.iter().skip(1).position(|&x| x == 1) == Some(size as usize - 2) {
                field.powers = powers[..size as usize - 1].to_vec();
                return field;
            }
        }
        unreachable!()
    }

    pub fn add(&self, a: u32, b: u32) -> u32 {
        if a + b == 0 { 0 } else { (a + b) % self.p + self.p * self.add(a / self.p, b / self.p) }
    }

    /// z^shift · x^exponent.
    pub fn scale(&self, x: u32, shift: u32, exponent: u32) -> u32 {
        let log = self.powers.iter().position(|&power| power == x);
        log.map_or(0, |log| {
            self.powers[(log * exponent as usize + shift as usize) % self.powers.len()]
        })
    }

    pub fn times(&self, a: u32, b: u32) -> u32 {
        self.powers
            .iter()
            .position(|&power| power == b)
            .map_or(0, |log| self.scale(a, log as u32, 1))
    }

    pub fn vectors(&self, d: u32) -> Vec<Vec<u32>> {
        (0..self.size.pow(d))
            .map(|n| (0..d).map(|i| n / self.size.pow(i) % self.size).collect())
            .collect()
    }

    pub fn normalised(&self, v: Vec<u32>) -> Vec<u32> {
        let scale = self.scale(v.iter().copied().find(|&x| x != 0).unwrap_or(1), 0, self.size - 2);
        v.into_iter().map(|x| self.times(x, scale)).collect()
    }
}

/// The action of `maps` on the orbit of `start`.
pub fn on_orbit<T: Ord + Clone>(start: T, count: usize, map: impl Fn(usize, &T) -> T) -> Group {
    let (mut points, mut group) = (vec![start.clone()], vec![Vec::new(); count]);
    let mut numbers = std::collections::BTreeMap::from([(start, 0)]);
    while let Some(point) = points.get(group[0].len()).cloned() {
        for (i, images) in group.iter_mut().enumerate() {
            let image = map(i, &point);
            images.push(*numbers.entry(image.clone()).or_insert_with(|| {
                points.push(image);
                points.len() as u32 - 1
            }));
        }
    }
    group
}

/// PSL(d, p^k) with, for each (i, j), the map that applies Frobenius j times and scales one
/// coordinate by z^i.
pub fn projective(d: usize, p: u32, k: u32, outer: &[(u32, u32)]) -> Group {
    let field = Field::new(p, k);
    let start = (0..d).map(|i| u32::from(i == 0)).collect();
    let inner = 2 * d * k as usize;
    on_orbit(start, inner + outer.len(), |index, v: &Vec<u32>| {
        let mut v = v.clone();
        if let Some(&(shift, j)) = index.checked_sub(inner).map(|i| &outer[i]) {
            (0..d).for_each(|i| v[i] = field.scale(v[i], if i == 0 { shift } else { 0 }, p.pow(j)));
        } else {
            let (i, power) = (index % d, (index / d / 2) as u32);
            v[i] = field.add(v[i], field.scale(v[(i + 1) % d], power, 1));
        }
        field.normalised(v)
    })
}

/// ASL(d, p), or with `general` AGL(d, p).
pub fn affine(d: usize, p: u32, general: bool) -> Group {
    let field = Field::new(p, 1);
    on_orbit(vec![0; d], d + 2, |index, v: &Vec<u32>| {
        let mut v = v.clone();
        match index.checked_sub(d) {
            None if d > 1 => v[index] = (v[index] + v[(index + 1) % d]) % p,
            Some(0) => v[0] = (v[0] + 1) % p,
            Some(_) if general => v[0] = field.scale(v[0], 1, 1),
            _ => {}
        }
        v
    })
}

pub fn on_subsets(group: &Group, size: u32) -> Group {
    on_orbit((0..size).collect(), group.len(), |i, set: &Perm| {
        let mut image = times(set, &group[i]);
        image.sort_unstable();
        image
    })
}

/// T × T on the elements of T.
pub fn two_sided(group: &Group) -> Group {
    on_orbit((0..group[0].len() as u32).collect(), 2 * group.len(), |i, x: &Perm| match i % 2 {
        0 => times(x, &group[i / 2]),
        _ => times(&group[i / 2], x),
    })
}

pub fn wreath(base: &Group, top: &Group) -> Group {
    let (size, degree) = (base[0].len() as u32, (base[0].len() * top[0].len()) as u32);
    let local = base.iter().map(|g| g.iter().copied().chain(size..degree).collect());
    local
        .chain(
            top.iter()
                .map(|h| (0..degree).map(|x| h[(x / size) as usize] * size + x % size).collect()),
        )
        .collect()
}

/// The same wreath product on words.
pub fn power(base: &Group, top: &Group) -> Group {
    let small = wreath(base, top);
    let start = (0..top[0].len()).map(|i| (i * base[0].len()) as u32).collect();
    on_orbit(start, small.len(), |i, word: &Perm| {
        let mut image = times(word, &small[i]);
        image.sort_unstable();
        image
    })
}

pub fn beside(a: &Perm, b: &Perm) -> Perm {
    a.iter().copied().chain(b.iter().map(|x| x + a.len() as u32)).collect()
}

/// The direct product on the disjoint union.
pub fn sum(a: &Group, b: &Group) -> Group {
    let one = |group: &Group| (0..group[0].len() as u32).collect();
    a.iter().map(|g| beside(g, &one(b))).chain(b.iter().map(|h| beside(&one(a), h))).collect()
}

/// Generator by generator on the disjoint union.
pub fn diagonal(a: &Group, b: &Group) -> Group {
    a.iter().zip(b).map(|(g, h)| beside(g, h)).collect()
}

/// The direct product on pairs.
pub fn grid(a: &Group, b: &Group) -> Group {
    let both = sum(a, b);
    on_orbit(vec![0, a[0].len() as u32], both.len(), |i, pair: &Perm| times(pair, &both[i]))
}

pub fn relabelled(group: &Group, random: &mut dyn RandomSource) -> Group {
    let names = random.permutation(group[0].len());
    group.iter().map(|g| conjugate(g, &names)).collect()
}

/// Changes the generators, and not the group.
pub fn scrambled(group: &Group, random: &mut dyn RandomSource) -> Group {
    let mut group = [&group[..], &group[..1]].concat();
    for _ in 0..30 * group.len() {
        let i = random.index(group.len());
        let j = (i + 1 + random.index(group.len() - 1)) % group.len();
        group[i] = times(&group[i], &group[j]);
    }
    relabelled(&group, random)
}

pub fn random_element(group: &Group, random: &mut dyn RandomSource) -> Perm {
    let words = [(); 20].map(|()| {
        (0..12).fold(group[0].clone(), |g, _| times(&g, &group[random.index(group.len())]))
    });
    (0..30).fold(words[0].clone(), |g, _| times(&g, &words[random.index(20)]))
}

/// The subgroup of two or three random elements, some of them raised to a power.
pub fn random_subgroup(group: &Group, random: &mut dyn RandomSource) -> Group {
    let elements = (0..2 + random.index(2)).map(|_| {
        let g = random_element(group, random);
        (1..[1, 1, 2, 3, 4, 6][random.index(6)]).fold(g.clone(), |power, _| times(&power, &g))
    });
    relabelled(&elements.collect(), random)
}

/// A product of two or three of `parts`, of degree at most `limit`.
pub fn random_product(
    parts: &[Group],
    limit: usize,
    transitive: bool,
    random: &mut dyn RandomSource,
) -> Group {
    let mut group = parts[random.index(parts.len())].clone();
    for _ in 0..1 + random.index(2) {
        let other = &parts[random.index(parts.len())];
        let product = match random.index(if transitive { 3 } else { 5 }) {
            0 => wreath(&group, other),
            1 => wreath(other, &group),
            2 => grid(&group, other),
            3 => sum(&group, other),
            _ => diagonal(&group, &relabelled(&group, random)),
        };
        if product[0].len() <= limit {
            group = product;
        }
    }
    group
}
