//! The threads on which a job runs.

use std::num::NonZero;
use std::sync::{Arc, Mutex};

use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::{Error, Result};

/// Drivers run on these threads, so each gets the 8 MiB of stack that a main thread usually has on
/// Linux.
const STACK_BYTES: usize = 8 << 20;

/// The pool for a job that asks for this many threads, or none if rayon's own will do.
pub(crate) fn pool(threads: Option<usize>) -> Result<Option<Arc<ThreadPool>>> {
    match (threads, groupsift_backends::pool::is_forked()) {
        (Some(threads), _) => start(threads).map(Some),
        (None, true) => after_fork(std::process::id()).map(Some),
        (None, false) => Ok(None),
    }
}

/// A forked child inherits pools but not their threads, so it needs one of its own.
fn after_fork(process: u32) -> Result<Arc<ThreadPool>> {
    static SHARED: Mutex<Option<(u32, Arc<ThreadPool>)>> = Mutex::new(None);
    let start = || start(std::thread::available_parallelism().map_or(1, NonZero::get));
    // A lock that was held at the fork is never released.
    let Ok(mut shared) = SHARED.try_lock() else { return start() };
    if let Some((_, pool)) = shared.as_ref().filter(|(owner, _)| *owner == process) {
        return Ok(Arc::clone(pool));
    }
    let pool = start()?;
    // To drop an ancestor's pool would take its locks.
    std::mem::forget(shared.replace((process, Arc::clone(&pool))));
    Ok(pool)
}

fn start(threads: usize) -> Result<Arc<ThreadPool>> {
    let pool = ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES).build();
    pool.map(Arc::new).map_err(|cause| {
        Error::Usage(format!(
            "cannot start {threads} threads, for lack of memory or of processes: {cause}"
        ))
    })
}
