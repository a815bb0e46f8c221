//! Groups that permute a small set of vectors which spans the space.
//!
//! The action on such a set is faithful, and a matrix is recovered from the images of a basis, with no
//! word. So the group is handled as a permutation group. The three methods here take the orbits of the
//! unit vectors, orbits found by a search, or all nonzero vectors.

use std::sync::Arc;

use super::fixed_vectors::{Evidence, FixedVectors, Start};
use crate::arithmetic::linear::{Blocks, Subspace};
use crate::black_box::group::{Action, Group, Listed, Method, Permutable, Split, Subject};
use crate::black_box::tree::Points;
use crate::black_box::{Effort, Outcome};
use crate::matrix::chain::{Key, Packing};
use crate::matrix::vector_action::{self, Space};
use crate::{Context, Entry, FieldBackend, GeneralLinear, MatrixBackend, Point, Result};

type Gl<M> = GeneralLinear<M>;
type Found<M> = Option<Arc<dyn Points<Gl<M>>>>;

/// At low effort, the orbits may hold at most this many vectors times the dimension. A monomial group
/// over GF(q) permutes d(q − 1) vectors, so this covers every one up to GF(32).
const VECTORS_PER_DIMENSION: usize = 32;
/// The most vectors in all the orbits together, at medium and high effort. Low effort uses
/// [`VECTORS_PER_DIMENSION`] instead. More would serve more groups, but every permutation in the later
/// work is this long.
const MOST_VECTORS: [usize; 3] = [0, 1 << 15, 1 << 20];
/// The operations that listing the orbits may take for each generator, at d² for each vector. This
/// amounts to a few seconds.
const LISTING_WORK: usize = 1 << 33;
/// The search for one vector gives up after a·d + b fruitless comparisons in dimension d. This is (a,
/// b) at each effort. An orbit of length n shows once in n comparisons, so one of length d is missed
/// with probability about e⁻ᵃ, and b reaches orbits of some thousands.
const COMPARISONS: [(usize, usize); 3] = [(6, 0), (12, 2000), (12, 8000)];
/// How many searches may fail on a group that seems to permute a basis, before longer orbits are
/// allowed. A group that looks monomial gets three times as many. A retry may find a far shorter orbit,
/// but delays every group that has none.
const RETRIES: usize = 4;
/// The limit on the vectors starts this many doublings below [`MOST_VECTORS`], so that a long orbit is
/// taken only after several searches have found no short one.
const DOUBLINGS: u32 = 5;
/// The most vectors for the action on all of them, at each effort. That action needs no search, but is
/// the longest there is, so a large one waits until the searches have failed.
const LARGEST_WHOLE_SPACE: [usize; 3] = [1 << 12, 1 << 15, usize::MAX];

fn split<M: MatrixBackend + 'static>(
    found: Found<M>,
    subject: &Subject<Gl<M>>,
) -> Result<Outcome<Split<Gl<M>>>> {
    let split = found.map(|points| Split::permuting(points, subject.methods));
    Ok(Outcome::of_test(split.transpose()?))
}

/// For matrices with one nonzero entry in each row: the orbits of the unit vectors.
pub(super) struct Monomial;

impl<M: MatrixBackend + 'static> Method<Gl<M>> for Monomial {
    fn name(&self) -> &'static str {
        "monomial"
    }

    fn attempt(
        &self,
        subject: &Subject<Gl<M>>,
        _: Effort,
        context: &mut Context,
    ) -> Result<Outcome<Split<Gl<M>>>> {
        let (gl, generators) = (subject.backend(), subject.generators());
        let (matrices, d) = (gl.matrices(), gl.dimension());
        let is_single =
            |row: Vec<_>| matrices.leading(&row).is_some_and(|j| matrices.is_null(&row[j + 1..]));
        if !generators.iter().all(|g| (0..d).all(|i| is_single(matrices.row(g, i)))) {
            return Ok(Outcome::Never);
        }
        let (mut orbits, identity) = (Orbits::new(gl, generators), matrices.identity(d));
        for i in 0..d {
            if !orbits.add(matrices.row(&identity, i), VECTORS_PER_DIMENSION * d, context)? {
                return Ok(Outcome::Never);
            }
        }
        split(Some(orbits.finish()?), subject)
    }
}

/// Short spanning orbits in any basis, from a search for vectors that large subgroups fix.
pub(super) struct SpanningOrbits;

impl<M: MatrixBackend + 'static> Method<Gl<M>> for SpanningOrbits {
    fn name(&self) -> &'static str {
        "spanning orbits"
    }

    /// With longer orbits this method is no quicker than the reductions, so it always works at low
    /// effort.
    fn attempt(
        &self,
        subject: &Subject<Gl<M>>,
        _: Effort,
        context: &mut Context,
    ) -> Result<Outcome<Split<Gl<M>>>> {
        split(search(subject.backend(), subject.generators(), Effort::Low, context)?, subject)
    }

    fn points(
        &self,
        group: &Group<Gl<M>>,
        effort: Effort,
        context: &mut Context,
    ) -> Result<Option<Permutable<Gl<M>>>> {
        Ok(search(group.backend(), group.generators(), effort, context)?.map(Permutable))
    }
}

/// Collects orbits until they span the space. After some retries, each orbit that is too long doubles
/// the limit on the number of vectors, as far as the effort allows.
fn search<M: MatrixBackend + 'static>(
    gl: &Gl<M>,
    generators: &[M::Matrix],
    effort: Effort,
    context: &mut Context,
) -> Result<Found<M>> {
    let (d, (each, more)) = (gl.dimension(), effort.pick(COMPARISONS));
    let mut limit = (VECTORS_PER_DIMENSION * d).max(effort.pick(MOST_VECTORS) >> DOUBLINGS);
    let most = effort.pick(MOST_VECTORS).min(LISTING_WORK / (d * d));
    let (vectors, mut orbits) =
        (FixedVectors::new(gl, generators, context)?, Orbits::new(gl, generators));
    let (mut retries, mut patience) = (RETRIES, each * d + more);
    if vectors.looks_monomial {
        let units = usize::try_from(gl.matrices().field().size() - 1u32).unwrap_or(usize::MAX);
        (retries, patience) = (3 * RETRIES, patience.max(4 * d * units.min(VECTORS_PER_DIMENSION)));
    }
    while !orbits.span.is_everything() {
        let start = match effort > Effort::Low && context.random().coin() {
            true => Start::Commutator,
            false => Start::Usual,
        };
        let (vector, evidence) = vectors.next(&mut orbits.span, start, patience, context)?;
        if (evidence == Evidence::Short || effort > Effort::Low)
            && orbits.add(vector, limit, context)?
        {
            continue;
        }
        if evidence != Evidence::None && retries > 0 {
            retries -= 1;
        } else if 2 * limit <= most {
            limit *= 2;
        } else {
            return Ok(None);
        }
    }
    orbits.finish().map(Some)
}

/// The last resort: every vector but zero.
pub(super) struct AllVectors;

impl<M: MatrixBackend + 'static> Method<Gl<M>> for AllVectors {
    fn name(&self) -> &'static str {
        "all vectors"
    }

    fn attempt(
        &self,
        subject: &Subject<Gl<M>>,
        effort: Effort,
        _: &mut Context,
    ) -> Result<Outcome<Split<Gl<M>>>> {
        match effort {
            Effort::High => split(every_vector(subject.backend(), effort), subject),
            _ => Ok(Outcome::Unlucky),
        }
    }

    fn points(
        &self,
        group: &Group<Gl<M>>,
        effort: Effort,
        _: &mut Context,
    ) -> Result<Option<Permutable<Gl<M>>>> {
        Ok(every_vector(group.backend(), effort).map(Permutable))
    }
}

fn every_vector<M: MatrixBackend + 'static>(gl: &Gl<M>, effort: Effort) -> Found<M> {
    let space = Space::new(gl.matrices(), gl.dimension(), vector_action::Action::Vectors).ok()?;
    let degree = space.degree();
    (degree <= effort.pick(LARGEST_WHOLE_SPACE))
        .then(|| Arc::new(Every { gl: gl.clone(), degree }) as _)
}

struct Every<M> {
    gl: Gl<M>,
    degree: usize,
}

impl<M: MatrixBackend + 'static> Points<Gl<M>> for Every<M> {
    fn degree(&self) -> usize {
        self.degree
    }

    fn images(&self, g: &M::Matrix) -> Option<Vec<Point>> {
        let space =
            Space::new(self.gl.matrices(), self.gl.dimension(), vector_action::Action::Vectors);
        space.ok()?.images(g).ok()
    }

    fn is_faithful(&self) -> bool {
        true
    }

    /// A vector's number is one less than its code, whose digits are its entries.
    fn element(&self, images: &[Point]) -> Option<M::Matrix> {
        let (field, d) = (self.gl.matrices().field(), self.gl.dimension());
        let q = u64::try_from(field.size()).ok()?;
        Some(self.gl.matrices().build(d, d, |i, row| {
            let code = u64::from(images[q.pow(i as u32) as usize - 1]) + 1;
            (0..d).for_each(|j| row[j] = field.decode_word(code / q.pow(j as u32) % q));
        }))
    }
}

/// The action on vectors, which are packed into keys.
struct OnVectors<M> {
    matrices: M,
    packing: Packing,
}

impl<M: MatrixBackend> OnVectors<M> {
    fn vector(&self, key: &Key) -> Vec<Entry<M>> {
        self.packing.unpack(self.matrices.field(), key)
    }
}

impl<M: MatrixBackend + 'static> Action<Gl<M>> for OnVectors<M> {
    type Point = Key;

    fn act(&self, key: &Key, g: &M::Matrix) -> Key {
        self.packing.pack_entries(self.matrices.field(), &self.matrices.apply(&self.vector(key), g))
    }

    fn points(&self) -> Vec<Key> {
        Vec::new()
    }
}

/// Orbits of vectors as they are collected.
struct Orbits<'a, M: MatrixBackend> {
    gl: &'a Gl<M>,
    generators: &'a [M::Matrix],
    listed: Listed<OnVectors<M>, Key>,
    span: Subspace<'a, M>,
}

impl<'a, M: MatrixBackend + 'static> Orbits<'a, M> {
    fn new(gl: &'a Gl<M>, generators: &'a [M::Matrix]) -> Self {
        let (matrices, d) = (gl.matrices(), gl.dimension());
        let action =
            OnVectors { matrices: matrices.clone(), packing: Packing::new(matrices.field(), d, d) };
        Self {
            gl,
            generators,
            listed: Listed::new(Arc::new(action)),
            span: Subspace::new(matrices, d),
        }
    }

    /// Adds the orbit of a vector that is not in the span, unless that makes more than `limit` points.
    fn add(&mut self, vector: Vec<Entry<M>>, limit: usize, context: &Context) -> Result<bool> {
        if self.span.contains(&vector)? {
            return Ok(true);
        }
        let key = self.listed.action.packing.pack_entries(self.gl.matrices().field(), &vector);
        let fits = self.listed.add::<Gl<M>>(key, self.generators, limit, context)?;
        if fits {
            self.span.spin(&vector, self.generators, context)?;
        }
        Ok(fits)
    }

    /// Keeps only the orbits that the later ones do not span, and picks a basis from them.
    fn finish(self) -> Result<Arc<dyn Points<Gl<M>>>> {
        let (matrices, d, action) = (self.gl.matrices(), self.gl.dimension(), &self.listed.action);
        let (mut listed, mut span) = (Listed::new(Arc::clone(action)), Subspace::new(matrices, d));
        let (mut basis, mut rows) = (Vec::new(), Vec::new());
        for orbit in self.listed.orbits().iter().rev() {
            if span.is_everything() || span.contains(&action.vector(&orbit.points()[0]))? {
                continue;
            }
            for (number, key) in (listed.len() as Point..).zip(orbit.points()) {
                if !span.is_everything() && span.take(&mut action.vector(key)) {
                    basis.push(number);
                    rows.push(action.vector(key));
                }
            }
            listed.push(Arc::clone(orbit));
        }
        let inverse = matrices.inverse(&matrices.stack(&rows, d))?;
        Ok(Arc::new(Spanning { listed, basis, inverse }))
    }
}

struct Spanning<M: MatrixBackend> {
    listed: Listed<OnVectors<M>, Key>,
    /// The numbers of some vectors that are a basis, and the inverse of their matrix.
    basis: Vec<Point>,
    inverse: M::Matrix,
}

impl<M: MatrixBackend + 'static> Points<Gl<M>> for Spanning<M> {
    fn degree(&self) -> usize {
        self.listed.len()
    }

    fn images(&self, g: &M::Matrix) -> Option<Vec<Point>> {
        self.listed.images(g)
    }

    fn is_faithful(&self) -> bool {
        true
    }

    fn element(&self, images: &[Point]) -> Option<M::Matrix> {
        let action = &self.listed.action;
        let row = |&number: &Point| action.vector(self.listed.point(images[number as usize]));
        let rows: Vec<_> = self.basis.iter().map(row).collect();
        Some(action.matrices.product(&self.inverse, &action.matrices.stack(&rows, rows.len())))
    }
}
