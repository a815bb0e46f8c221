//! Running short of memory.
//!
//! Rust ends the process when an ordinary allocation fails. A program can turn that into a refusal
//! in its allocator; a library can only look ahead, as [`Job::watching_memory`] does.
//!
//! [`Job::watching_memory`]: crate::Job::watching_memory

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

pub use groupsift_read::memory::is_failure_expected;

use crate::input::{Generator, PermutationInput};
use crate::{Error, Result};

/// The free memory that is checked for, in permutations. A step between two checkpoints seldom takes
/// more.
const ELEMENTS_AHEAD: usize = 16;
/// The least number of bytes for which the system is asked whether there is room. Less is not worth the
/// call.
const BARELY_NOTICED: usize = 16 << 20;
/// The least time between two checks for free memory, while they succeed. A check takes microseconds,
/// so at this rate it costs about 1% of the time or less.
const BETWEEN_LOOKS: Duration = Duration::from_millis(1);

/// An empty vector with room for `count` items.
///
/// # Errors
/// [`Error::Memory`], where [`Vec::with_capacity`] would end the process.
pub fn room_for<T>(count: usize) -> Result<Vec<T>> {
    groupsift_read::memory::room_for(count).ok_or(Error::Memory)
}

/// Looks now and then whether there is room for the next steps of a driver.
#[derive(Default)]
pub(crate) struct Headroom {
    bytes: AtomicUsize,
    last_found: Mutex<Option<Instant>>,
}

impl Headroom {
    pub fn fit(&self, group: &PermutationInput) {
        let bytes = |generator: &Generator| match generator {
            Generator::Images(images) => size_of_val(images.as_slice()),
            Generator::Moves(moves) => size_of_val(moves.as_slice()),
        };
        let largest = group.generators.iter().map(bytes).max().unwrap_or(0);
        self.bytes.store(largest.saturating_mul(ELEMENTS_AHEAD), Ordering::Relaxed);
    }

    pub fn is_left(&self) -> bool {
        let bytes = self.bytes.load(Ordering::Relaxed);
        if bytes < BARELY_NOTICED {
            return true;
        }
        let Ok(mut last_found) = self.last_found.try_lock() else { return true };
        if last_found.is_none_or(|time| time.elapsed() > BETWEEN_LOOKS) {
            *last_found = room_for::<u8>(bytes).is_ok().then(Instant::now);
        }
        last_found.is_some()
    }
}
