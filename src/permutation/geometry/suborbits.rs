//! The suborbits of a transitive group: the orbits of the stabiliser of point 0.
//!
//! They are computed from a few random elements of the stabiliser, which is far cheaper than a
//! stabiliser chain. The result may be finer than the truth, but is never coarser.

use crate::black_box::Mixer;
use crate::permutation::action::{Partition, orbits};
use crate::permutation::chain::Tree;
use crate::traits::run::Run;
use crate::{PermutationBackend, Point, Result};

/// With fewer suborbits than this, the sample of the stabiliser is taken to be good enough. A search
/// among so few is cheap, and refines the sample itself if it must.
const FEW_SUBORBITS: usize = 32;
/// The most times that a poor sample is enlarged before it is first used. Each costs some tens of
/// products, which are wasted if the stabiliser really is small.
const MOST_REFINEMENTS: usize = 6;
/// With more suborbits than this, a sample that looks poor is enlarged at once. A sample is never
/// judged poor at a degree up to this. A lower limit would spend those products on groups for which a
/// poor sample costs little.
const MANY_SUBORBITS: usize = 1 << 14;
/// The most samples of the stabiliser from which a search for structure starts. Generators that move
/// few points can make the first sample poor, but a group without the structure pays for every search.
pub(super) const MOST_SAMPLES: usize = 4;
/// How many points are mapped together, so that their cache misses overlap. They take one kibibyte, and
/// so stay in the nearest cache themselves.
pub(super) const BATCH: usize = 256;
/// A sample looks poor if one of its elements or a generator fixes more than this share of the points.
/// It lies above 1/2, which is the most that a linear or affine map can fix.
const POOR_SHARE: f64 = 0.6;
/// Refinement goes on while a new element fixes more than this share, since it then still looks like a
/// short word. A lower share would more often refine a sample that is already good.
const SHORT_SHARE: f64 = 0.1;
/// About how many points are tested to estimate such a share. For random points the standard error
/// would be at most 1/16.
const PROBES: usize = 64;

/// A transitive group seen from point 0.
///
/// The elements at hand may generate too little of the stabiliser, so that `partition` is too fine.
/// Whatever is built from it is checked, and if that fails it is refined.
pub(crate) struct Suborbits<E> {
    pub tree: Tree<E>,
    pub stabiliser: Vec<E>,
    /// Block 0 is the point 0.
    pub partition: Partition,
}

impl<E: Clone> Suborbits<E> {
    pub fn new<P>(backend: &P, generators: &[E], run: &mut Run) -> Result<Self>
    where
        P: PermutationBackend<Element = E>,
    {
        let tree = Tree::of_group(backend, generators, 0, run)?;
        let stabiliser = tree.sample_stabiliser(backend, 0, run)?;
        let partition = orbits(backend, &stabiliser);
        let mut suborbits = Self { tree, stabiliser, partition };
        // A search among so many suborbits would cost far more than drawing better elements does.
        if suborbits.partition.len() > MANY_SUBORBITS && suborbits.may_be_poor(backend, generators)
        {
            let mut mixer = Mixer::for_permutations(backend, generators);
            for _ in 0..MOST_REFINEMENTS {
                let before = suborbits.partition.len();
                suborbits.refine(backend, &mut mixer, run)?;
                let after = suborbits.partition.len();
                let is_short = suborbits
                    .stabiliser
                    .iter()
                    .rev()
                    .take(2)
                    .any(|g| fixed_share(backend, g) > SHORT_SHARE);
                if after < FEW_SUBORBITS || (2 * after > before && !is_short) {
                    break;
                }
            }
        }
        Ok(suborbits)
    }

    /// Whether the sample may generate almost nothing, as happens with short words in a long cycle and
    /// a transposition.
    pub fn may_be_poor<P: PermutationBackend<Element = E>>(
        &self,
        backend: &P,
        generators: &[E],
    ) -> bool {
        backend.degree() > MANY_SUBORBITS
            && self.partition.len() >= FEW_SUBORBITS
            && generators
                .iter()
                .chain(&self.stabiliser)
                .any(|g| fixed_share(backend, g) > POOR_SHARE)
    }

    /// The suborbits in `known`. If it is empty, they are computed and stored there.
    pub fn cached<'a, P>(
        known: &'a mut Option<Self>,
        backend: &P,
        generators: &[E],
        run: &mut Run,
    ) -> Result<&'a mut Self>
    where
        P: PermutationBackend<Element = E>,
    {
        Ok(match known {
            Some(suborbits) => suborbits,
            None => known.insert(Self::new(backend, generators, run)?),
        })
    }

    /// Adds two elements to the sample, from product replacement that is better mixed with each call.
    pub fn refine<P>(&mut self, backend: &P, mixer: &mut Mixer<E>, run: &mut Run) -> Result<()>
    where
        P: PermutationBackend<Element = E>,
    {
        for _ in 0..2 {
            run.checkpoint("sampling a point stabiliser", self.stabiliser.len() as u64, None)?;
            (0..3).for_each(|_| mixer.round(backend, run.random()));
            let mut element = mixer.next(backend, run.random()).clone();
            self.tree.strip(backend, &mut element);
            self.stabiliser.push(element);
        }
        self.partition = orbits(backend, &self.stabiliser);
        Ok(())
    }

    /// The tree and the sample, as the top of a stabiliser chain.
    pub fn into_top(self) -> (Tree<E>, Vec<E>) {
        (self.tree, self.stabiliser)
    }

    /// The index of the suborbit of a point.
    #[inline]
    pub fn index_of(&self, point: Point) -> usize {
        self.partition.block_of(point).unwrap_or_default()
    }
}

/// About what share of the points an element fixes.
fn fixed_share<P: PermutationBackend>(backend: &P, element: &P::Element) -> f64 {
    let probes = (0..backend.degree() as Point).step_by(backend.degree() / PROBES + 1);
    probes.clone().filter(|&point| backend.image(element, point) == point).count() as f64
        / probes.len() as f64
}
