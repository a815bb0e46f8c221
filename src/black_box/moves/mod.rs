//! Short words in the generators, for a group with a faithful action on few points.
//!
//! A *move* is a generator or its inverse, as in a puzzle, and a word here is a plain sequence of
//! moves. A stabiliser chain is built that keeps many short words at each level, and a beam search
//! through its levels picks the shortest product. The caller's *effort* scales both the tables and the
//! beam.

mod spelling;
mod tables;

use std::sync::{Arc, Mutex, PoisonError};

use spelling::Alphabet;
use tables::Tables;

use super::Word;
use crate::{Context, Error, Point, Result};

/// The largest degree. Every stored word holds its whole permutation, at two bytes for each point. That
/// is 8 KiB for a word, and a chain may have thousands of levels.
const MOST_POINTS: u64 = 1 << 12;
/// The largest effort that a caller may ask for. Time and memory grow in proportion to it. The limit
/// only catches a mistaken argument.
const MOST_EFFORT: u32 = 1000;
/// At effort 1, the words of all levels together hold about this many images of points, which is 80 MB,
/// unless [`FEWEST_WORDS`] needs more. More words make the answer shorter and the tables slower to
/// build.
const IMAGES: f64 = 4e7;
/// At effort 1, the search for one word takes about this many operations: a fraction of a second.
const SEARCH_WORK: f64 = 2e8;
/// At effort 1, the most words from which one level is built. It keeps a group of small degree from
/// spending all of [`IMAGES`] for little gain.
const MOST_WORDS: f64 = 8192.0;
/// At effort 1, the most partial words that the beam search keeps. It keeps a group of small degree
/// from spending all of [`SEARCH_WORK`] for little gain.
const WIDEST_BEAM: f64 = 512.0;
/// At effort 1, the fewest words from which one level is built. With too few, a level depends on the
/// carried words, whose length grows quickly.
const FEWEST_WORDS: f64 = 64.0;

/// The tables, with the effort at which they were built.
type Kept = Option<(u32, Arc<Tables>)>;

/// The tables of one group. Clones share them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Moves(Arc<Mutex<Kept>>);

impl Moves {
    /// A word for the member with these images. `generators` are called for only if there are no
    /// tables yet of this `effort`.
    pub fn word(
        &self,
        (generators, log2_order): (&dyn Fn() -> Vec<Vec<Point>>, f64),
        images: &[Point],
        effort: u32,
        context: &mut Context,
    ) -> Result<Word> {
        Error::check_limit("the degree for a short word", images.len() as u64, MOST_POINTS)?;
        Error::check_limit("the effort", effort.into(), MOST_EFFORT.into())?;
        let narrow = |images: &[Point]| images.iter().map(|&x| x as u16).collect();
        let (degree, scale) = (images.len().max(2) as f64, f64::from(effort.max(1)));
        let levels = degree.min(2.0 * log2_order / degree.log2()).max(1.0);
        let kept = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let known = kept().clone().filter(|known| known.0 >= effort);
        let tables = match known {
            Some((_, tables)) => tables,
            None => {
                let alphabet =
                    Alphabet::new(images.len(), generators().iter().map(|g| narrow(g)).collect());
                let width = (IMAGES / degree / levels).clamp(FEWEST_WORDS, MOST_WORDS) * scale;
                let tables = Tables::new(alphabet, log2_order, width as usize, context)?;
                kept().insert((effort, Arc::new(tables))).1.clone()
            }
        };
        // At each level a partial word has about 16 choices, and each is stripped through half the
        // levels on average.
        let width =
            (SEARCH_WORK / (8.0 * degree * levels * levels)).clamp(1.0, WIDEST_BEAM) * scale;
        let moves = tables.solve(narrow(images), width as usize, context)?;
        let mut word = Word::new(tables.generator_count());
        word.append(
            moves.iter().map(|k| (k.unsigned_abs() as usize - 1, k.signum().into())).collect(),
        );
        Ok(word.compacted())
    }
}
