//! Runs work on another thread, while this one, free of the GIL, listens for Ctrl-C.

use std::cell::Cell;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, mpsc};
use std::thread::yield_now;
use std::time::{Duration, Instant};

use groupsift::Observer;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::exception;

/// How often the waiting thread looks for Ctrl-C. Each look takes the interpreter's lock, and rarer
/// ones would feel slow.
const POLL: Duration = Duration::from_millis(50);
/// How long either thread watches for the other before it sleeps. Watching spares quick calls the cost
/// of waking a thread, but keeps a core busy.
const WATCH: Duration = Duration::from_micros(100);
/// The seconds that work has to notice the time limit, and hand in the part that it has. Longer saves
/// more partial answers, but overruns the limit by more.
const GRACE_SECONDS: f64 = 0.1;
/// The worker gets the 8 MiB of stack that a main thread usually has on Linux.
const STACK_BYTES: usize = 8 << 20;

/// Tells the work to stop once its caller has left, for whatever reason.
struct Abandonment(Arc<AtomicBool>);

impl Drop for Abandonment {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

type Task = Box<dyn FnOnce() + Send>;

/// A thread that runs tasks until its sender is dropped. Starting one takes longer than a small
/// question does, so each calling thread keeps its own between calls.
struct Worker {
    tasks: mpsc::Sender<Task>,
    /// A forked child inherits the sender, but not the thread.
    process: u32,
}

thread_local! {
    static IDLE: Cell<Option<Worker>> = const { Cell::new(None) };
}

impl Worker {
    fn take() -> std::io::Result<Self> {
        let process = std::process::id();
        match IDLE.take() {
            Some(worker) if worker.process == process => return Ok(worker),
            // To drop an ancestor's sender would take a lock that may never be released.
            inherited => std::mem::forget(inherited),
        }
        let (tasks, waiting) = mpsc::channel::<Task>();
        std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
            while let Some(task) = receive_soon(&waiting).or_else(|| waiting.recv().ok()) {
                task();
            }
        })?;
        Ok(Self { tasks, process })
    }
}

/// Watches a channel for about as long as it takes to fall asleep and be woken.
fn receive_soon<T>(receiver: &mpsc::Receiver<T>) -> Option<T> {
    let start = Instant::now();
    let attempts = std::iter::repeat_with(|| receiver.try_recv().inspect_err(|_| yield_now()));
    attempts.take_while(|attempt| attempt.is_ok() || start.elapsed() < WATCH).find_map(Result::ok)
}

/// Returns at once on a signal or at the time limit, even from a step that has no checkpoint. The
/// worker is then left to end by itself.
pub(crate) fn run<T: Send + 'static>(
    py: Python,
    seconds: Option<f64>,
    work: impl FnOnce(&dyn Observer) -> groupsift_io::Result<T> + Send + 'static,
) -> PyResult<T> {
    let (start, abandonment) = (Instant::now(), Abandonment(Arc::default()));
    let (is_abandoned, (sender, receiver)) = (Arc::clone(&abandonment.0), mpsc::channel());
    let (worker, receiver) = (Worker::take()?, Mutex::new(receiver));
    let task = move || _ = sender.send(work(&|_| !is_abandoned.load(Ordering::Relaxed)));
    // A failure drops the task, which shows below as a closed channel.
    _ = worker.tasks.send(Box::new(task));
    let wait = |receiver: MutexGuard<mpsc::Receiver<_>>| {
        receive_soon(&receiver).map_or_else(|| receiver.recv_timeout(POLL), Ok)
    };
    loop {
        match py.detach(|| receiver.lock().map(wait).ok()) {
            Some(Ok(result)) => {
                IDLE.set(Some(worker));
                return result.map_err(exception);
            }
            Some(Err(mpsc::RecvTimeoutError::Timeout)) => py.check_signals()?,
            _ => return Err(PyRuntimeError::new_err("internal error: this is a bug in groupsift")),
        }
        if seconds.is_some_and(|seconds| start.elapsed().as_secs_f64() > seconds + GRACE_SECONDS) {
            return Err(exception(groupsift::Error::Interrupted.into()));
        }
    }
}
