//! The `groupsift` program.

mod arguments;
mod help;
mod memory;
mod output;
mod progress;

use std::process::ExitCode;
use std::thread;
use std::time::Duration;

use arguments::Request;
use groupsift_io::{Job, Report, Result, Source};
use output::{Output, Status};

/// How long a driver is given to notice the time limit before the process is ended. Longer lets more
/// drivers stop in good order, but overruns the limit by more.
const GRACE: Duration = Duration::from_millis(100);

fn main() -> ExitCode {
    memory::refuse_when_short();
    let request = Request::from_command_line();
    let output = Output::new(request.style);
    let status = answer(request, &output).unwrap_or_else(|error| output.fail(&error));
    // The answer stands from here on, so the thread that keeps the time limit must not speak.
    std::mem::forget(std::io::stdout().lock());
    output.finish();
    ExitCode::from(status as u8)
}

fn answer(request: Request, output: &Output) -> Result<Status> {
    let show = |stage: &Report| output.report(stage, true);
    let mut job = Job::new(request.command, request.settings)?;
    if let Some(meter) = output.meter() {
        job = job.with_observer(meter);
    }
    if let Some(limit) = job.time_limit() {
        stop_after(limit, output.clone());
    }
    if request.batch {
        let mut bad_lines = 0;
        for word in &request.inputs {
            bad_lines += job.run_batch(word, request.style, |records| output.write(records))?;
        }
        return Ok(output.count_bad_lines(bad_lines));
    }
    let job = job.with_listener(&show);
    job.on_threads(|| {
        for report in job.run(request.inputs.iter().map(|word| Source::argument(word)))? {
            let report = report?;
            output.report(&report, false);
            if !report.is_complete() {
                return Ok(output.out_of_time(true));
            }
        }
        Ok(Status::Answered)
    })
}

/// Makes the time limit hold where no observer is asked: in reading, and within one long step.
fn stop_after(limit: Duration, output: Output) {
    thread::spawn(move || {
        thread::sleep(limit.saturating_add(GRACE));
        let _between_answers = std::io::stdout().lock();
        std::process::exit(output.fail(&groupsift::Error::Interrupted.into()) as i32);
    });
}
