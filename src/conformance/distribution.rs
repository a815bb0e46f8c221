//! Statistical checks. A sound source fails each with probability below 10^-8.

use std::collections::HashMap;
use std::fmt::Debug;

use super::permutation::{list_group, plain_cycle_type};
use super::{Outcome, Violation};
use crate::{Context, CycleType, GroupOracle, PermutationBackend, RandomSource};

/// How many draws each check makes. With so many, a fair bit fails if its share is seen to be off by
/// 0.027.
const DRAWS: u64 = 20_000;

/// Fails if a `count` of the draws is too far from its `share`. By Chernoff's bound, a fair count
/// is that far off with probability at most 2·exp(−DRAWS × divergence).
fn require_share(law: &'static str, what: impl Debug, count: u64, share: f64) -> Outcome {
    /// The most that the draws times their relative entropy from the true share may be. By Chernoff's
    /// bound, a sound source exceeds it with probability at most 2e⁻²⁸. That is 1.4·10⁻¹², so a check
    /// of up to 7,000 shares stays below 10⁻⁸.
    const LARGEST_SURPRISE: f64 = 28.0;
    let seen = count as f64 / DRAWS as f64;
    let term = |seen: f64, share: f64| if seen > 0.0 { seen * (seen / share).ln() } else { 0.0 };
    if DRAWS as f64 * (term(seen, share) + term(1.0 - seen, (1.0 - share).max(0.0)))
        <= LARGEST_SURPRISE
    {
        return Ok(());
    }
    Err(Violation { law, detail: format!("{what:?} has the share {seen:.4}, not {share:.4}") })
}

/// Checks that each bit of a word, and each value of a bounded draw, comes up as often as it should.
pub fn check_random_source(random: &mut dyn RandomSource) -> Outcome {
    let words: Vec<u64> = (0..=DRAWS).map(|_| random.word()).collect();
    for bit in 0..64 {
        let ones = words[1..].iter().map(|word| word >> bit & 1).sum();
        require_share("each bit is fair", bit, ones, 0.5)?;
        let changes = words.windows(2).map(|pair| (pair[0] ^ pair[1]) >> bit & 1).sum();
        require_share("successive words are independent", bit, changes, 0.5)?;
    }
    // With the last bound, taking a remainder would favour the first third.
    for bound in [3, 3000, 3 << 62] {
        let thirds: Vec<u64> = (0..DRAWS).map(|_| random.below(bound) / (bound / 3)).collect();
        for third in 0..4 {
            let count = thirds.iter().filter(|&&drawn| drawn.min(3) == third).count() as u64;
            require_share(
                "bounded draws are uniform",
                (bound, third),
                count,
                if third < 3 { 1.0 / 3.0 } else { 0.0 },
            )?;
        }
    }
    Ok(())
}

/// Checks that an oracle, once mixed, draws each invariant with its share, and no other.
pub fn check_oracle<O>(
    oracle: &mut O,
    shares: &[(O::Invariant, f64)],
    random: &mut dyn RandomSource,
) -> Outcome
where
    O: GroupOracle<Invariant: PartialEq + Debug>,
{
    let context = &mut Context::new(random);
    oracle.mix(context)?;
    let mut counts = vec![0; shares.len()];
    for _ in 0..DRAWS {
        let (_, drawn) = oracle.draw(context)?;
        let stranger =
            || Violation { law: "draws lie in the group", detail: format!("{drawn:?} does not") };
        counts[shares
            .iter()
            .position(|(invariant, _)| invariant == drawn)
            .ok_or_else(stranger)?] += 1;
    }
    let mut classes = shares.iter().zip(counts);
    classes.try_for_each(|((invariant, share), count)| {
        require_share("draws are uniform", invariant, count, *share)
    })
}

/// [`check_oracle`] against the cycle types of the group of `generators`, which may have up to
/// 100,000 elements.
pub fn check_cycle_type_oracle<O: GroupOracle<Invariant = CycleType>, P: PermutationBackend>(
    oracle: &mut O,
    backend: &P,
    generators: &[P::Element],
    random: &mut dyn RandomSource,
) -> Outcome {
    let too_large = || Violation {
        law: "the group given to this check is small enough to list",
        detail: "for a larger one, give the shares to check_oracle".to_owned(),
    };
    let elements = list_group(backend, generators).ok_or_else(too_large)?;
    let mut counts: HashMap<CycleType, u64> = HashMap::new();
    elements.iter().for_each(|images| *counts.entry(plain_cycle_type(images)).or_default() += 1);
    let mut shares: Vec<_> =
        counts.into_iter().map(|(t, count)| (t, count as f64 / elements.len() as f64)).collect();
    shares.sort_by(|a, b| a.0.parts().cmp(b.0.parts()));
    check_oracle(oracle, &shares, random)
}
