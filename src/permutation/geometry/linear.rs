//! Finding out that the points of a group are the nonzero vectors over GF(p), perhaps up to some
//! scalars.
//!
//! A *fibre* is the set of points that lie on one line through the origin. The fibre of point 0 shows
//! as the short suborbits. The lines of the projective space are found next, and label the fibres by
//! vectors. Commutators then tell apart the points within each fibre. The search is a heuristic, but
//! its result is checked on every generator.

use super::lines::Lines;
use super::suborbits::MOST_SAMPLES;
use super::{Rows, Suborbits, Vectors};
use crate::arithmetic::number_theory::{divisors, is_prime, power_mod, primitive_root};
use crate::black_box::{Mixer, multiply_out};
use crate::traits::run::Run;
use crate::{PermutationBackend, Point, Result, check_images};

/// The least dimension that is tried. Below it the group has so short a base that a stabiliser chain is
/// cheap.
const LEAST_DIMENSION: u32 = 5;
/// The least degree that is tried. Smaller groups are left to the other methods. There is little time
/// to save on them, and a long suborbit must not be mistaken for part of a fibre.
const LEAST_DEGREE: usize = 512;
/// The largest prime p that is tried. A fibre has fewer than p points, so any suborbit shorter than
/// this is taken to lie in the fibre of point 0. The next prime is too large in any case, since 37⁵ is
/// above [`LARGEST_SPACE`].
const LARGEST_PRIME: u32 = 31;
/// The most vectors in the space. A table with an entry for each then takes 256 MiB.
const LARGEST_SPACE: u64 = 1 << 26;

/// A labelling of all points by the vectors other than 0, in which two vectors label the same point
/// just when they differ by one of a group of scalars.
#[derive(Clone, Debug)]
pub(crate) struct LinearSpace {
    pub vectors: Vectors,
    /// The order of that group.
    pub unseen_scalars: u64,
    /// The point of each vector, indexed by its code. The entry for the zero vector is unused.
    points: Vec<Point>,
    /// The code of one vector for each point.
    codes: Vec<u32>,
}

/// The spaces that have this many points, each with the size of its fibres.
fn spaces_of_degree(degree: usize) -> impl Iterator<Item = (Vectors, u64)> {
    let primes = (2..=LARGEST_PRIME).filter(move |&p| degree >= LEAST_DEGREE && is_prime(p.into()));
    primes.flat_map(move |prime| {
        let p = u64::from(prime);
        divisors(p - 1).into_iter().filter_map(move |fibre| {
            let count = degree as u64 * ((p - 1) / fibre) + 1;
            let dimension = count.ilog(p);
            let fits =
                p.pow(dimension) == count && dimension >= LEAST_DIMENSION && count <= LARGEST_SPACE;
            fits.then_some((Vectors { prime, dimension }, fibre))
        })
    })
}

impl LinearSpace {
    pub fn may_have_degree(degree: usize) -> bool {
        spaces_of_degree(degree).next().is_some()
    }

    /// A labelling under which a transitive group is linear, with a matrix for each generator. `None`
    /// does not prove that there is none. The search runs only if the stabiliser of a point has at most
    /// `most_long` orbits outside that point's fibre.
    pub fn find<P: PermutationBackend>(
        backend: &P,
        generators: &[P::Element],
        suborbits: &mut Suborbits<P::Element>,
        most_long: usize,
        run: &mut Run,
    ) -> Result<Option<(Self, Vec<Rows>)>> {
        let (degree, mut mixer) = (backend.degree(), Mixer::for_permutations(backend, generators));
        for attempt in 0..MOST_SAMPLES {
            if attempt > 0 {
                suborbits.refine(backend, &mut mixer, run)?;
            }
            let (short, long): (Vec<_>, Vec<_>) = suborbits
                .partition
                .blocks()
                .partition(|suborbit| suborbit.len() < LARGEST_PRIME as usize);
            let own = short.concat();
            let space = spaces_of_degree(degree).find(|&(_, fibre)| fibre as usize == own.len());
            let Some((vectors, fibre)) = space.filter(|_| long.len() <= most_long) else {
                continue;
            };
            let Some(lines) =
                Lines::find(backend, generators, suborbits, (&own, vectors.prime), run)?
            else {
                continue;
            };
            run.checkpoint("labelling points by vectors", 0, None)?;
            let mut space =
                lines.label(vectors).and_then(|points| Self::up_to_fibres(vectors, points, &lines));
            if fibre > 1 {
                let tree = &suborbits.tree;
                let mut draw = |i: usize| {
                    let mut word = tree.path_from_root(backend, tree.random_point(run.random()));
                    word.insert(0, &suborbits.stabiliser[i % suborbits.stabiliser.len()]);
                    multiply_out(backend, &word)
                };
                let elements = [0, 1, 2].map(&mut draw);
                space = space.and_then(|space| space.split_fibres(backend, &elements, fibre));
            }
            let Some(space) = space.filter(Self::is_labelling) else { continue };
            if let Some(matrices) = generators.iter().map(|g| space.matrix_of(backend, g)).collect()
            {
                return Ok(Some((space, matrices)));
            }
        }
        Ok(None)
    }

    /// The labelling of the projective points, in which all points of a fibre have one code.
    fn up_to_fibres<P: PermutationBackend>(
        vectors: Vectors,
        points: Vec<Point>,
        lines: &Lines<P>,
    ) -> Option<Self> {
        let mut of_fibre = vec![0; lines.fibres.len()];
        for (code, &point) in (0..).zip(&points).skip(1) {
            of_fibre[lines.fibres.block_of(point)?] = code;
        }
        let code = |point| Some(of_fibre[lines.fibres.block_of(point)?]).filter(|&code| code != 0);
        let codes = (0..lines.fibres.degree() as Point).map(code).collect::<Option<_>>()?;
        Some(Self { vectors, unseen_scalars: (vectors.prime - 1).into(), points, codes })
    }

    /// Tells apart the points of each fibre. The matrices of `elements` are known only up to scalars,
    /// but those cancel in commutators. So the commutators have exact matrices, and carry the label of
    /// one point to all the others.
    fn split_fibres<P: PermutationBackend>(
        self,
        backend: &P,
        elements: &[P::Element],
        fibre: u64,
    ) -> Option<Self> {
        let table = |g| {
            let table = self.vectors.images(&self.only_matrix_for(backend, g)?, 0);
            check_images(table.len(), &table).is_ok().then_some(table)
        };
        let tables: Vec<Vec<u32>> = elements.iter().map(table).collect::<Option<_>>()?;
        let commutator = |i: usize| {
            let j = (i + 1) % elements.len();
            // The commutator of a and b takes v·ba to v·ab.
            let (a, b, mut table) = (&tables[i], &tables[j], vec![0; tables[i].len()]);
            a.iter().zip(b).for_each(|(&va, &vb)| table[a[vb as usize] as usize] = b[va as usize]);
            (table, backend.commutator(&elements[i], &elements[j]))
        };
        let commutators: Vec<_> = (0..elements.len()).map(commutator).collect();
        let Self { vectors, mut points, mut codes, unseen_scalars } = self;
        let (mut reached, mut is_reached, mut done) = (vec![1], vec![false; points.len()], 0);
        is_reached[1] = true;
        while let Some(&code) = reached.get(done) {
            let point = points[code as usize];
            codes[point as usize] = code;
            for (table, element) in &commutators {
                let image = table[code as usize];
                if !std::mem::replace(&mut is_reached[image as usize], true) {
                    points[image as usize] = backend.image(element, point);
                    reached.push(image);
                }
            }
            done += 1;
        }
        Some(Self { vectors, unseen_scalars: unseen_scalars / fibre, points, codes })
    }

    /// Whether the suborbits show that the group is 2-transitive on projective points.
    pub fn is_doubly_transitive<E>(&self, suborbits: &Suborbits<E>) -> bool {
        let fibre = (u64::from(self.vectors.prime - 1) / self.unseen_scalars) as usize;
        suborbits.partition.blocks().any(|suborbit| suborbit.len() + fibre == self.codes.len())
    }

    /// The points of a basis and of its sum. Only the identity fixes them all.
    pub fn base(&self) -> Vec<Point> {
        let units = (0..self.vectors.dimension).map(|i| self.vectors.unit(i));
        units.clone().chain([units.sum()]).map(|code| self.points[code as usize]).collect()
    }

    /// One of the vectors of a point.
    pub fn vector_of(&self, point: Point) -> Vec<u32> {
        self.vectors.vector(self.codes[point as usize])
    }

    /// A generator of the unseen scalars.
    pub fn unseen_scalar(&self) -> Rows {
        let p = u64::from(self.vectors.prime);
        self.vectors
            .scalar_matrix(power_mod(primitive_root(p), (p - 1) / self.unseen_scalars, p) as u32)
    }

    /// Whether every point has a label, and the unseen scalars take each vector to one of the same
    /// point. By counting, the labelling is then a bijection up to those scalars.
    fn is_labelling(&self) -> bool {
        let scaled = self.vectors.images(&self.unseen_scalar(), 0);
        (0..)
            .zip(&self.codes)
            .all(|(point, &code)| code != 0 && self.points[code as usize] == point)
            && scaled
                .iter()
                .zip(&self.points)
                .all(|(&code, &point)| self.points[code as usize] == point)
    }

    /// The only matrix, up to unseen scalars, that can induce `element`.
    fn only_matrix_for<P: PermutationBackend>(
        &self,
        backend: &P,
        element: &P::Element,
    ) -> Option<Rows> {
        let vectors = self.vectors;
        let image =
            |code: u32| self.codes[backend.image(element, self.points[code as usize]) as usize];
        let (first, zero) = (vectors.vector(image(1)), vectors.vector(0));
        // The image of e₀ + eᵢ fixes the scale of row i.
        let row = |i| {
            let (row, wanted) =
                (vectors.vector(image(vectors.unit(i))), image(vectors.unit(i) + 1));
            let point_of = |c| self.points[vectors.code(&vectors.sum(&first, c, &row)) as usize];
            let scale =
                (1..vectors.prime).find(|&c| point_of(c) == self.points[wanted as usize])?;
            Some(vectors.sum(&zero, scale, &row))
        };
        std::iter::once(Some(first.clone())).chain((1..vectors.dimension).map(row)).collect()
    }

    /// A matrix that induces `element`, if there is one.
    pub fn matrix_of<P: PermutationBackend>(
        &self,
        backend: &P,
        element: &P::Element,
    ) -> Option<Rows> {
        let rows = self.only_matrix_for(backend, element)?;
        (self.images(&rows) == backend.images(element)).then_some(rows)
    }

    /// The images of all points. A vector that goes to 0 gets an image that is no point.
    pub fn images(&self, rows: &Rows) -> Vec<Point> {
        let by_code = self.vectors.images(rows, 0);
        let mut images: Vec<u32> = self.codes.iter().map(|&code| by_code[code as usize]).collect();
        images
            .iter_mut()
            .for_each(|x| *x = if *x == 0 { Point::MAX } else { self.points[*x as usize] });
        images
    }
}
