//! How many elements the published tests need.

use super::{Premises, PublishedTest};
use crate::{Context, CycleType, GroupOracle, Result};

/// The most elements that one run may draw. A run that needs more counts as one that never ends. A
/// higher limit would follow a longer tail, but make each hopeless run dearer.
const MOST_ELEMENTS: u64 = 2000;

/// The numbers of elements that many runs of a test needed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Calibration {
    /// Entry k counts the runs that ended with element k.
    ended_at: Vec<u64>,
    runs: u64,
}

impl Calibration {
    /// The least k for which at most a share `error` of the runs needed more than k elements.
    /// `None` means that no k up to 2,000 will do, as at degrees with too few Jordan elements.
    pub fn elements_for(&self, error: f64) -> Option<u64> {
        let mut unfinished = self.runs;
        (0..).zip(&self.ended_at).find_map(|(k, ended)| {
            unfinished -= ended;
            (unfinished as f64 <= error * self.runs as f64).then_some(k)
        })
    }
}

/// Runs `test` on an oracle `runs` times, to estimate k(N, ε) as in Table 1 of Unger's *Fast
/// detection of giant permutation groups*.
///
/// ```
/// use groupsift::{Context, giant::{Premises, PublishedTest, calibrate}};
/// use groupsift_backends::{oracle::GiantCycleTypes, random::Seeded};
///
/// let (mut oracle, mut random) = (GiantCycleTypes::symmetric(1000)?, Seeded::new(0));
/// let premises = Premises::new(1000).transitive(true);
/// let mut context = Context::new(&mut random);
/// let found = calibrate(PublishedTest::Altsym, &mut oracle, premises, 2000, &mut context)?;
/// assert_eq!(found.elements_for(0.1), Some(2));
/// # Ok::<(), groupsift::Error>(())
/// ```
///
/// # Errors
/// Those of the oracle, and if the observer stops it.
pub fn calibrate<O: GroupOracle<Invariant = CycleType>>(
    test: PublishedTest,
    oracle: &mut O,
    premises: Premises,
    runs: u64,
    context: &mut Context,
) -> Result<Calibration> {
    /// If none of the runs up to this number has ended, the rest are skipped, since they would only
    /// waste time. If a quarter of all runs end, that happens with a probability below 0.4%.
    const HOPELESS: u64 = 20;
    let mut ended_at = vec![0; MOST_ELEMENTS as usize + 1];
    let mut any_ended = false;
    for run in 0..runs {
        if let Some(needed) = test.elements_needed(oracle, premises, MOST_ELEMENTS, context)? {
            ended_at[needed as usize] += 1;
            any_ended = true;
        } else if !any_ended && run == HOPELESS {
            break;
        }
    }
    Ok(Calibration { ended_at, runs })
}
