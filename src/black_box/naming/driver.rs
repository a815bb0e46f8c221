//! Naming a simple group by elimination.
//!
//! The largest element orders leave finitely many candidates. Each is struck out if it lacks an order
//! that was drawn, or if orders simulated for it differ significantly from those drawn. More orders are
//! drawn in each round, until at most one candidate is left.

use std::collections::BTreeSet;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::candidates::candidates;
use super::model::Model;
use super::samples::{Sample, chance_of_event, chance_of_likeness};
use super::twins::{choose_twin, with_twin};
use crate::black_box::{Factor, Mixer};
use crate::traits::run::Run;
use crate::{
    Certainty, Context, CycleType, Error, GroupBackend, GroupOracle, Invariant, Result, Scratch,
};

/// How many orders are drawn before the first round of tests. Each later round has 1.5 times as many.
/// With fewer, the first round would strike out little, and its largest orders would be poor guides to
/// the candidates.
const FIRST_DRAWS: usize = 48;
/// After this many draws, the candidates that are left are returned, even if there are several. More
/// would tell apart alternating groups of larger degree, but every candidate is simulated at a multiple
/// of this length.
const MOST_DRAWS: usize = 1 << 18;
/// How many orders are simulated for each that is drawn, once a candidate has survived a shorter
/// simulation. The variance of a comparison is then only a third above that against the exact
/// distribution.
const SIMULATED_PER_DRAW: usize = 3;
/// How many of the best-fitting candidates serve as rivals. A candidate is struck out if the draws stay
/// within a rival's set of orders more than its own orders would. The closest rivals are the ones that
/// need this test, and each costs a pass over every simulation.
const RIVALS: usize = 3;
/// If the last candidate's p-value is below this, it is not yet accepted, and more orders are drawn.
/// The true group is so delayed in at most one round in a hundred.
const GOOD_FIT: f64 = 1e-2;
/// Nor is it accepted while more than this share of its simulated orders are divisible by a prime power
/// that no draw has shown. A lower share would expose more groups that are not simple, but the true
/// group needs draws in proportion to its reciprocal.
const MOST_UNSEEN: f64 = 0.01;
/// The most products that [`ElementOrder`] takes for one element before it gives up. A higher limit
/// would reach larger orders, but the observer cannot interrupt the loop.
const MOST_POWERS: u64 = 1 << 22;
/// Twins are told apart by words of length about 2 to this power, which is the default of
/// [`ProductReplacement`](crate::oracle::ProductReplacement).
const LOG_MIXING_LENGTH: u32 = 20;

/// The order of an element, as the [`Invariant`] of an oracle.
///
/// Any backend can measure it, by one product for each power. That suits orders up to thousands;
/// beyond 2²² it gives 0, which drivers refuse. An oracle that knows better builds it from a number.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ElementOrder(pub BigUint);

impl<G: GroupBackend> Invariant<G> for ElementOrder {
    fn measure(&mut self, backend: &G, element: &G::Element, _: &mut Scratch) {
        let (identity, mut power, mut order) = (backend.identity(), element.clone(), 1);
        while power != identity && order <= MOST_POWERS {
            backend.multiply_assign(&mut power, element);
            order += 1;
        }
        self.0 = if power == identity { order.into() } else { BigUint::ZERO };
    }
}

impl From<&CycleType> for ElementOrder {
    fn from(cycles: &CycleType) -> Self {
        Self(cycles.parts().iter().fold(BigUint::one(), |all, part| all.lcm(&part.0.into())))
    }
}

/// What the orders of its elements say of a group.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Naming {
    /// The nonabelian simple groups that it may be. None means that it is no such group.
    ///
    /// There are two for S_2n(q) and O_2n+1(q), with n ≥ 3 and q odd, whose orders are nearly alike:
    /// see [`tell_twins_apart`](Self::tell_twins_apart). There are several if the draws ran out, as
    /// they may for an alternating group of degree above some thousands.
    pub candidates: Vec<Factor>,
    /// How many orders were drawn.
    pub draws: u64,
    /// It bounds the chance that a simple group which was considered has been ruled out wrongly. It
    /// assumes uniform elements, and never says that the group is simple, or that it was considered.
    pub certainty: Certainty,
}

impl Naming {
    /// If the candidates are S_2n(q) and O_2n+1(q), keeps the one that `generators` generate. That
    /// takes O(n² log q · log(1/ε)) products, and adds the error bound ε of the context.
    ///
    /// # Errors
    /// Those that [every driver](crate#errors) has.
    pub fn tell_twins_apart<G: GroupBackend>(
        &mut self,
        backend: &G,
        generators: &[G::Element],
        context: &mut Context,
    ) -> Result<()> {
        crate::traits::check_elements(backend, generators)?;
        let (identity, mut mixer) =
            (backend.identity(), Mixer::new(backend, generators, LOG_MIXING_LENGTH));
        if choose_twin(&mut self.candidates, backend, &mut mixer, &|g| *g == identity, context)? {
            self.certainty = self.certainty.and(Certainty::Probable(context.error_bound()));
        }
        Ok(())
    }
}

/// Names a nonabelian simple group, given the orders of random elements. [The module](crate::naming)
/// has an example.
///
/// The largest orders leave finitely many candidates, as in Kantor and Seress, *Large element orders
/// and the characteristic of Lie-type simple groups*. The orders of each candidate can be simulated
/// without its elements. One is struck out if it lacks an order that was drawn, or if a permutation
/// test tells the drawn orders from its own. That the statistics differ is the theorem of Babai,
/// Kantor, Pálfy and Seress, *Black-box recognition of finite simple groups of Lie type by statistics
/// of element orders*.
///
/// It takes some hundreds of draws at the default error bound, and more for a large rank or degree.
/// No order is factored, beyond trial division.
///
/// # Errors
/// [`Error::NoProof`] if a proof is demanded, [`Error::Precondition`] for an order of 0, and those of
/// the oracle.
pub fn name_simple_group(
    oracle: &mut impl GroupOracle<Invariant = ElementOrder>,
    context: &mut Context,
) -> Result<Naming> {
    if context.demands_proof() {
        return Err(Error::NoProof("the orders of elements prove no name"));
    }
    oracle.mix(context)?;
    name_by_orders(&mut |context| Ok(oracle.draw(context)?.1.0.clone()), MOST_DRAWS, context)
}

type Draw<'d> = dyn FnMut(&mut Context) -> Result<BigUint> + 'd;

/// The work of [`name_simple_group`]. An error occurs only if the true group is struck out, so the
/// tests of each candidate may use the whole error bound.
pub(crate) fn name_by_orders(
    draw: &mut Draw,
    most_draws: usize,
    context: &mut Context,
) -> Result<Naming> {
    let (run, mut drawn, mut struck) = (&mut Run::new(context), Sample::default(), BTreeSet::new());
    loop {
        let wanted = FIRST_DRAWS.max(drawn.len() * 3 / 2);
        while drawn.len() < wanted {
            run.checkpoint("drawing orders", drawn.len() as u64, None)?;
            let order = Some(draw(run)?).filter(|order| !order.is_zero());
            drawn.add(order.ok_or(Error::Precondition("an element has a known, positive order"))?);
        }
        let (models, bound) = (candidates(&drawn, run)?, run.take_share() / 3.0);
        let (count, mut trials) = (models.len(), Vec::new());
        for model in models {
            let name = model.name();
            if !struck.contains(&name) {
                match Trial::survived(model, &drawn, bound, run)? {
                    Some(trial) => trials.push(trial),
                    None => _ = struck.insert(name),
                }
            }
        }
        trials.sort_by(|a, b| b.fit.total_cmp(&a.fit));
        for (i, trial) in trials.iter().enumerate() {
            run.checkpoint("comparing candidates", i as u64, Some(trials.len() as u64))?;
            let mut rivals = trials[..trials.len().min(RIVALS)].iter();
            // The rivals were chosen after seeing the draws, so the bound is divided among all the
            // candidates that could have been chosen.
            if rivals.any(|rival| trial.chance_within(&rival.model) * count as f64 <= bound) {
                struck.insert(trial.model.name());
            }
        }
        trials.retain(|trial| !struck.contains(&trial.model.name()));
        let is_settled = trials.len() <= 1 && trials.iter().all(Trial::is_convincing);
        if is_settled || drawn.len() >= most_draws {
            return Ok(Naming {
                candidates: trials.iter().flat_map(|trial| with_twin(trial.model.name())).collect(),
                draws: drawn.len() as u64,
                certainty: Certainty::Probable(run.error_bound()),
            });
        }
    }
}

/// A candidate, with its simulated orders beside those that were drawn.
struct Trial {
    model: Model,
    /// The orders drawn, reduced to the part that the model [simulates](Model::simulated_part).
    drawn: Sample,
    simulated: Sample,
    /// A bound on the chance that the two would differ so much, were the candidate right.
    fit: f64,
}

impl Trial {
    /// Tests a candidate against a short simulation, which eliminates most, and then against a long
    /// one. Each of the two rejects the true group with probability at most `bound`.
    fn survived(
        model: Model,
        drawn: &Sample,
        bound: f64,
        context: &mut Context,
    ) -> Result<Option<Self>> {
        if !drawn.orders().rev().all(|order| model.allows(order)) {
            return Ok(None);
        }
        let drawn = drawn.mapped(|order| model.simulated_part(order));
        let (mut simulated, mut fit) = (Sample::default(), 1.0);
        for length in [drawn.len() / 2, drawn.len() * SIMULATED_PER_DRAW] {
            while simulated.len() < length {
                context.checkpoint("simulating orders", simulated.len() as u64, None)?;
                simulated.add(model.simulate(context.random()));
            }
            fit = chance_of_likeness(&drawn, &simulated);
            if fit <= bound {
                return Ok(None);
            }
        }
        Ok(Some(Self { model, drawn, simulated, fit }))
    }

    /// The chance that every draw would be an order of `rival`, were this candidate right.
    fn chance_within(&self, rival: &Model) -> f64 {
        let outside = self.simulated.count(|order| !rival.allows(order));
        chance_of_event([0, outside], [self.drawn.len(), self.simulated.len()])
    }

    /// Whether the candidate fits well enough to be accepted. The error bound does not need this test.
    /// It guards against a group that is not simple, and has only some of the candidate's orders.
    fn is_convincing(&self) -> bool {
        let seen = self.drawn.orders().fold(BigUint::one(), |all, order| all.lcm(order));
        let unseen = self.simulated.count(|order| !seen.is_multiple_of(order));
        self.fit >= GOOD_FIT && unseen as f64 <= MOST_UNSEEN * self.simulated.len() as f64
    }
}
