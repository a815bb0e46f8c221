//! Threads for tasks of a few microseconds, which is less than waking a thread takes.
//!
//! A thread that has such tasks keeps a seat for each helper. A helper is a job of rayon's pool that
//! watches its seat until nothing has come for a while. Task i always goes to seat i, so that a
//! helper finds its part of a matrix in its own cache. A task that nobody has begun is taken back, so
//! nothing ever waits for a busy pool.

use std::any::Any;
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, Once};
use std::time::{Duration, Instant};

/// How long a helper watches an empty seat. Watching longer saves waking it between two bursts of work,
/// but keeps a core busy.
const PATIENCE: Duration = Duration::from_micros(500);
/// A thread that has waited this many turns lets others have its core. That is some microseconds.
/// Yielding sooner would add system calls to short waits, and later could starve the thread that is
/// awaited.
const TURNS: u32 = 1024;

type Task<'a> = &'a (dyn Fn(usize) + Sync);

thread_local! {
    static SEATS: Cell<Vec<Arc<Seat>>> = const { Cell::new(Vec::new()) };
    static IS_IN_TASK: Cell<bool> = const { Cell::new(false) };
}

#[derive(Default)]
struct Seat {
    /// A helper holds the lock for as long as it runs the task.
    state: Mutex<State>,
    /// Hints, which spare the lock and the pool.
    has_offer: AtomicBool,
    has_helper: AtomicBool,
}

#[derive(Default)]
enum State {
    #[default]
    Empty,
    Offered(Task<'static>, usize),
    Panicked(Box<dyn Any + Send>),
}

/// The threads that [`run_tasks`] can use: one, within a task.
pub(crate) fn threads() -> usize {
    // Asking for the process would cost a system call at every step. In a forked child no helper
    // comes, and the tasks are taken back.
    static NOTED: Once = Once::new();
    NOTED.call_once(|| _ = super::pool::is_forked());
    if IS_IN_TASK.get() { 1 } else { rayon::current_num_threads() }
}

/// Calls `task` for each index below `count`, at once if there are threads for all.
pub(crate) fn run_tasks(count: usize, task: Task) {
    if count < 2 || count > threads() {
        return (0..count).for_each(task);
    }
    let mut seats = SEATS.take();
    seats.resize_with(seats.len().max(count - 1), Arc::default);
    // SAFETY: the task is used only under the lock of a seat. Below, every seat is locked and emptied
    // before this function returns or unwinds: a panic is caught until then.
    let lasting = unsafe { std::mem::transmute::<Task<'_>, Task<'static>>(task) };
    let own = State::after(|| {
        (1..count).zip(&seats).for_each(|(index, seat)| seat.offer(lasting, index));
        task(0);
    });
    let outcome = seats[..count - 1].iter().fold(own, |earlier, seat| match seat.settle() {
        State::Empty => earlier,
        panicked => panicked,
    });
    SEATS.set(seats);
    if let State::Panicked(cause) = outcome {
        resume_unwind(cause);
    }
}

impl State {
    fn after(work: impl FnOnce()) -> Self {
        let was_in_task = IS_IN_TASK.replace(true);
        let outcome = catch_unwind(AssertUnwindSafe(work));
        IS_IN_TASK.set(was_in_task);
        outcome.map_or_else(Self::Panicked, |()| Self::Empty)
    }
}

impl Seat {
    fn offer(self: &Arc<Self>, task: Task<'static>, index: usize) {
        *self.lock() = State::Offered(task, index);
        self.has_offer.store(true, Relaxed);
        if !self.has_helper.swap(true, Relaxed) {
            let seat = Arc::clone(self);
            rayon::spawn(move || seat.help());
        }
    }

    /// Waits for the task, or runs it. The seat is then empty.
    fn settle(&self) -> State {
        std::mem::take(&mut *self.work())
    }

    /// Runs the task, if it is still on offer.
    fn work(&self) -> MutexGuard<'_, State> {
        let mut state = self.lock();
        if let State::Offered(task, index) = *state {
            self.has_offer.store(false, Relaxed);
            *state = State::after(|| task(index));
        }
        state
    }

    fn help(&self) {
        let mut latest = Instant::now();
        while latest.elapsed() < PATIENCE {
            if spin(|| self.has_offer.load(Relaxed).then_some(())).is_some() {
                // A hint may outlive its offer.
                self.has_offer.store(false, Relaxed);
                drop(self.work());
                latest = Instant::now();
            }
        }
        self.has_helper.store(false, Relaxed);
    }

    /// It never sleeps. No panic happens under the lock, so that is never poisoned.
    fn lock(&self) -> MutexGuard<'_, State> {
        loop {
            if let Some(state) = spin(|| self.state.try_lock().ok()) {
                return state;
            }
        }
    }
}

/// Tries for some microseconds, and then yields.
fn spin<T>(attempt: impl Fn() -> Option<T>) -> Option<T> {
    for _ in 0..TURNS {
        match attempt() {
            None => std::hint::spin_loop(),
            found => return found,
        }
    }
    std::thread::yield_now();
    None
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::AtomicUsize;

    use super::*;

    fn on_four_threads(work: impl FnOnce() + Send) {
        rayon::ThreadPoolBuilder::new().num_threads(4).build().unwrap().install(work);
    }

    #[test]
    fn every_task_runs_once_and_before_the_return() {
        on_four_threads(|| {
            for round in 0..3000 {
                let runs: Vec<_> = (0..round % 6).map(|_| AtomicUsize::new(0)).collect();
                run_tasks(runs.len(), &|i| run_tasks(3, &|_| _ = runs[i].fetch_add(1, Relaxed)));
                assert!(runs.iter().all(|count| count.load(Relaxed) == 3), "round {round}");
            }
        });
    }

    #[test]
    fn a_panic_reaches_the_caller_after_the_other_tasks() {
        on_four_threads(|| {
            for failing in 0..4 {
                let finished = AtomicUsize::new(0);
                let task = |i| {
                    std::thread::sleep(Duration::from_millis(if i == failing { 1 } else { 3 }));
                    assert_ne!(i, failing);
                    finished.fetch_add(1, Relaxed);
                };
                assert!(catch_unwind(|| run_tasks(4, &task)).is_err());
                assert_eq!((finished.load(Relaxed), threads()), (3, 4));
            }
        });
    }
}
