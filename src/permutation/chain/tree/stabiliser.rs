//! Schreier generators drawn at random.

use super::Tree;
use crate::black_box::multiply_out;
use crate::permutation::chain::word::image_under;
use crate::traits::run::Run;
use crate::{PermutationBackend, Point, Result};

/// How many words are tried for each element of a sample. More would fill the sample more often, but a
/// small stabiliser has too few elements, and pays for them all.
const TRIES_PER_ELEMENT: usize = 8;

impl<E: Clone> Tree<E> {
    /// Random elements of the root's stabiliser, for a tree with `above` levels over it. An element
    /// that seems trivial, or equal to an earlier one, is not multiplied out.
    ///
    /// Three elements generate most stabilisers. More are drawn if the orbit misses a good share of the
    /// points. That happens deep in the chain of a linear group, where the stabiliser has a copy of a
    /// small module for each earlier base point, and so needs more generators.
    pub fn sample_stabiliser<P>(&self, backend: &P, above: usize, run: &mut Run) -> Result<Vec<E>>
    where
        P: PermutationBackend<Element = E>,
    {
        /// How many random points are used to tell whether an element is new, before it is multiplied
        /// out. Two elements that differ on a tenth of the points agree on all of these with
        /// probability 0.9⁶⁴, or 0.1%.
        const PROBES: usize = 64;
        let missed = 1.0 - self.orbit.len() as f64 / backend.degree() as f64;
        let wanted = 3 + (above as f64 / (-missed.ln() - 1.2).max(1.0)) as usize;
        let (tries, mut sample) =
            (if self.labels.is_empty() { 0 } else { TRIES_PER_ELEMENT * wanted }, Vec::new());
        let probes = [(); PROBES].map(|()| run.random().index(backend.degree()) as Point);
        let mut seen = vec![probes];
        for attempt in 0..tries {
            run.checkpoint("sampling a point stabiliser", sample.len() as u64, None)?;
            let random = run.random();
            let [first, last] =
                [(); 2].map(|()| self.step(random.index(2 * self.labels.len()) as u32));
            // An earlier element leads to a random point in one product, where a path takes many.
            let mut word = match sample.last() {
                Some(earlier) if attempt < tries / 4 => vec![first, earlier],
                _ => self.path_from_root(backend, self.random_point(random)),
            };
            word.push(last);
            let point = image_under(backend, &word, self.root());
            word.extend(self.path(backend, point));
            let mut images = probes;
            word.iter().for_each(|factor| backend.map_points(factor, &mut images));
            // A word that only repeats the earlier element would leave the sample too small.
            let is_new = word.len() > 5 || sample.is_empty() || attempt >= tries / 4;
            if is_new && !seen.contains(&images) {
                seen.push(images);
                sample.push(multiply_out(backend, &word));
            }
            if sample.len() == wanted {
                break;
            }
        }
        Ok(sample)
    }
}
