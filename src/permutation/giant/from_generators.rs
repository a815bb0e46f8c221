//! The giant test on generators.

use super::search::Search;
use super::transitivity::OrbitOfZero;
use super::{Giant, GiantAnswer, Reason};
use crate::black_box::Program;
use crate::permutation::chain::{Chain, Expectation};
use crate::permutation::geometry::{Coordinates, Suborbits};
use crate::traits::check_elements;
use crate::traits::run::{Rigour, Run};
use crate::{Certainty, Context, PermutationBackend, Result};

/// Up to this degree a "no" is always proved. The proof may need a stabiliser chain, whose cost grows
/// as a power of the degree, while the draws for a probable answer stay cheap.
const EXACT_DEGREE: usize = 512;

/// Decides whether some permutations generate S_n, A_n or neither.
///
/// A "yes" is always proved, by a [`GiantProof`](super::GiantProof) after Unger, *Fast detection of
/// giant permutation groups*. A "no" is proved if the group is intransitive or imprimitive, if the
/// degree is at most 512, or if the context demands it. Otherwise it is probable, and rests only on
/// elements drawn after product replacement has mixed.
///
/// A giant with random generators costs a few products. A primitive group that is none costs
/// O(log n + log 1/ε) products, and O(n log n) for the proof.
///
/// ```
/// use groupsift::{Context, FromImages, giant::{Giant, Reason, giant}};
/// use groupsift_backends::{permutation::Dense, random::Seeded};
///
/// let backend = Dense::<u8>::new(5)?;
/// let generators = [backend.element(vec![1, 2, 0, 3, 4])?, backend.element(vec![1, 2, 3, 4, 0])?];
/// let answer = giant(&backend, &generators, &mut Context::new(&mut Seeded::new(0)))?;
/// assert_eq!(answer.giant, Some(Giant::Alternating));
/// let Reason::Proof(proof) = answer.reason else { unreachable!() };
/// assert!(proof.check_in(&backend, &generators, &answer.program).is_ok());
/// # Ok::<(), groupsift::Error>(())
/// ```
///
/// # Errors
/// Those that [every driver](crate#errors) has.
pub fn giant<P: PermutationBackend>(
    backend: &P,
    generators: &[P::Element],
    context: &mut Context,
) -> Result<GiantAnswer> {
    check_elements(backend, generators)?;
    let degree = backend.degree();
    let no = |reason, certainty, elements_seen| {
        let program = Program::default();
        Ok(GiantAnswer { giant: None, certainty, reason, elements_seen, program })
    };
    let mut orbit = OrbitOfZero::start(backend, generators);
    if orbit.is_proper() {
        return no(Reason::Orbit(orbit.into_points()), Certainty::Proved, 0);
    }
    let mut search = Search::among_generators(backend, generators, context)?;
    orbit.settle(search.leaders.as_deref());
    if orbit.is_proper() {
        return no(Reason::Orbit(orbit.into_points()), Certainty::Proved, search.elements_seen);
    }
    drop(orbit);
    search.try_short_products(context)?;
    if !search.evidence.is_complete() {
        let mut run = Run::new(context);
        if let Some((reason, certainty)) = refute(backend, generators, &mut search, &mut run)? {
            return no(reason, certainty, search.elements_seen);
        }
        search.complete(context)?;
    }
    let elements_seen = search.elements_seen;
    let (evidence, program) = search.finish();
    Ok(GiantAnswer {
        giant: Some(Giant::of(degree as u64, evidence.has_odd_element())),
        certainty: Certainty::Proved,
        reason: Reason::Proof(evidence.into_proof()),
        elements_seen,
        program,
    })
}

/// Shows that a transitive group is no giant. `None` means that it certainly is one.
fn refute<P: PermutationBackend>(
    backend: &P,
    generators: &[P::Element],
    search: &mut Search<P>,
    run: &mut Run,
) -> Result<Option<(Reason<usize>, Certainty)>> {
    let degree = backend.degree();
    let mut suborbits = None;
    if !search.shows_primitivity() {
        let found = suborbits.insert(Suborbits::new(backend, generators, run)?);
        if let Some(blocks) = found.minimal_blocks(backend, generators, None, run)? {
            return Ok(Some((Reason::Block(blocks.block(0).to_vec()), Certainty::Proved)));
        }
    }
    if search.has_jordan_element() {
        return Ok(None);
    }
    if degree > EXACT_DEGREE && !run.demands_proof() {
        drop(suborbits);
        let bound = run.error_bound();
        let draws = search.seek_jordan_element(bound, run)?;
        return Ok(draws.map(|draws| (Reason::NoProofAmong(draws), Certainty::Probable(bound))));
    }
    if let Some(found) = Coordinates::find(backend, generators, &mut suborbits, run)? {
        return Ok(Some((Reason::SmallerAction(found.small_degree()), Certainty::Proved)));
    }
    run.rigour = Rigour::Proof;
    let expectation = Expectation { primitive: true, ..Expectation::default() };
    let (chain, _) =
        Chain::build(backend, generators, suborbits.map(Suborbits::into_top), expectation, run)?;
    Ok((!chain.is_giant(degree)).then(|| (Reason::Order(chain.order()), Certainty::Proved)))
}
