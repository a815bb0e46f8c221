//! A line on the terminal that shows how far long work has come.

use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use groupsift::{Observer, Progress};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// Work that ends sooner than this shows nothing. A shorter wait would make quick commands flicker, and
/// a longer one would look like a hang.
const QUIET_TIME: Duration = Duration::from_millis(500);
/// The time between two drawings, which is short enough to look alive and long enough to be read.
const REDRAW: Duration = Duration::from_millis(100);

/// Notes what the driver last said, for another thread to draw.
pub struct Meter {
    latest: Mutex<Option<Progress>>,
    bar: ProgressBar,
}

impl Meter {
    pub fn start() -> Arc<Self> {
        let style = ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}");
        let bar = ProgressBar::hidden().with_style(style.expect("the template is valid"));
        let meter = Arc::new(Self { latest: Mutex::new(None), bar });
        let drawn = Arc::clone(&meter);
        thread::spawn(move || drawn.draw_until_finished());
        meter
    }

    fn draw_until_finished(&self) {
        thread::sleep(QUIET_TIME);
        self.bar.set_draw_target(ProgressDrawTarget::stderr());
        while !self.bar.is_finished() {
            // Nothing is drawn before the driver starts, for someone may be typing the input.
            if let Some(Progress { stage, done, total, .. }) =
                self.latest.lock().ok().and_then(|latest| *latest)
            {
                self.bar.set_message(match (done, total) {
                    (_, Some(total)) => format!("{stage}: {done} of {total}"),
                    (0, None) => stage.to_owned(),
                    (_, None) => format!("{stage}: {done}"),
                });
                self.bar.tick();
            }
            thread::sleep(REDRAW);
        }
    }

    pub fn hidden_during<T>(&self, write: impl FnOnce() -> T) -> T {
        self.bar.suspend(write)
    }

    pub fn finish(&self) {
        self.bar.finish_and_clear();
    }
}

impl Observer for Meter {
    fn proceed(&self, progress: Progress) -> bool {
        if let Ok(mut latest) = self.latest.try_lock() {
            *latest = Some(progress);
        }
        true
    }
}
