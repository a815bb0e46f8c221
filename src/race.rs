//! One job on several backends, as the command `compare` runs it.

use std::fmt;
use std::time::{Duration, Instant};

/// A backend is run again, and its best time kept, until its runs have taken this long together. Longer
/// gives steadier times, and a slower race.
const ENOUGH: Duration = Duration::from_millis(50);
/// The most runs of one backend, however short they are. The best time seldom improves once the caches
/// are warm.
const MOST_RUNS: usize = 20;
/// The length of the slowest entrant's bar, in characters. With the name, time and ratio before it, the
/// line then fits in 80 columns.
const BAR_WIDTH: f64 = 40.0;

/// The answers and best times of some backends. It prints as a table, with any answer that differs
/// from the fastest backend's.
///
/// ```
/// use groupsift::Race;
///
/// let mut race = Race::default();
/// race.enter("loop", || Ok::<u64, ()>((1..=100).sum()))?;
/// race.enter("formula", || Ok(100 * 101 / 2))?;
/// assert!(race.to_string().starts_with("2 backends agree: 5050"));
/// # Ok::<(), ()>(())
/// ```
#[derive(Clone, Debug)]
pub struct Race<A> {
    entrants: Vec<Entrant<A>>,
}

/// One row of a [`Race`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Entrant<A> {
    /// The name that it was entered under.
    pub name: String,
    /// The answer of its first run.
    pub answer: A,
    /// Its best time.
    pub time: Duration,
}

impl<A> Default for Race<A> {
    fn default() -> Self {
        Self { entrants: Vec::new() }
    }
}

impl<A> Race<A> {
    /// Runs a job, up to 20 times if it is short. It should start from the same seed each time.
    ///
    /// # Errors
    /// The job's own.
    pub fn enter<E>(&mut self, name: &str, mut job: impl FnMut() -> Result<A, E>) -> Result<(), E> {
        self.enter_timed(name, || {
            let start = Instant::now();
            Ok((job()?, start.elapsed()))
        })
    }

    /// [`enter`](Self::enter), for a job that times itself so as to leave out its set-up.
    ///
    /// # Errors
    /// The job's own.
    pub fn enter_timed<E>(
        &mut self,
        name: &str,
        mut job: impl FnMut() -> Result<(A, Duration), E>,
    ) -> Result<(), E> {
        let (answer, mut time) = job()?;
        let runs = (ENOUGH.as_nanos() / time.as_nanos().max(1)) as usize;
        for _ in 1..runs.min(MOST_RUNS) {
            time = time.min(job()?.1);
        }
        let place = self.entrants.partition_point(|other| other.time <= time);
        let time = time.max(Duration::from_nanos(1));
        self.entrants.insert(place, Entrant { name: name.to_owned(), answer, time });
        Ok(())
    }

    /// The entrants, fastest first.
    pub fn entrants(&self) -> &[Entrant<A>] {
        &self.entrants
    }

    /// Each entrant with its line of the table: its time, its ratio to the best, and a bar.
    pub fn rows(&self) -> impl Iterator<Item = (&Entrant<A>, String)> {
        self.entrants.iter().map(|entrant @ Entrant { name, time, .. }| {
            let [best, worst] = [0, self.entrants.len() - 1].map(|i| self.entrants[i].time);
            let bar = "#".repeat((BAR_WIDTH * time.div_duration_f64(worst)).ceil() as usize);
            let ratio = time.div_duration_f64(best);
            (entrant, format!("  {name:<10} {time:>10.2?} {ratio:>8.2}x  {bar}"))
        })
    }
}

impl<A: PartialEq> Race<A> {
    /// Whether all answers are equal.
    pub fn agrees(&self) -> bool {
        self.entrants.windows(2).all(|pair| pair[0].answer == pair[1].answer)
    }
}

impl<A: PartialEq + fmt::Display> fmt::Display for Race<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(Entrant { answer, .. }) = self.entrants.first() else {
            return f.write_str("No backend has been entered.");
        };
        match self.agrees() {
            true => write!(f, "{} backends agree: {answer}", self.entrants.len())?,
            false => write!(f, "The backends DISAGREE. The fastest says: {answer}")?,
        }
        for (entrant, row) in self.rows() {
            write!(f, "\n{row}")?;
            if entrant.answer != *answer {
                write!(f, "\n    says: {}", entrant.answer)?;
            }
        }
        Ok(())
    }
}
