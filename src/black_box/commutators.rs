//! The last term of the derived series of a nearly simple group. Commutators of random elements are
//! taken three times over, which is enough to remove any outer automorphisms.

use super::Mixer;
use crate::{Context, GroupBackend, Result};

/// The outer automorphisms of a simple group have at most this derived length.
const DERIVED_LENGTH: usize = 3;
/// How many random elements are taken to generate each term of the derived series. Two or three usually
/// do, and the rest allow for commutators being less random than uniform elements. Each costs a
/// commutator for each term.
const GENERATORS: usize = 6;

/// Random elements of the quasisimple normal subgroup, if the group is nearly simple.
pub(crate) fn perfect_generators<G: GroupBackend>(
    backend: &G,
    generators: &[G::Element],
    context: &mut Context,
) -> Result<Vec<G::Element>> {
    let mut mixer = Mixer::new(backend, generators, 0);
    mixer.mix(backend, context)?;
    let draw = |_| mixer.next_independent(backend, context.random()).clone();
    let mut term: Vec<_> = (0..GENERATORS).map(draw).collect();
    for _ in 0..DERIVED_LENGTH {
        context.checkpoint("taking commutators", 0, None)?;
        let commutator = |i: usize| backend.commutator(&term[i], &term[(i + 1) % GENERATORS]);
        term = (0..GENERATORS).map(commutator).collect();
    }
    Ok(term)
}
