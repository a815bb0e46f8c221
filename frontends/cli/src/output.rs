//! Answers to standard output, errors to standard error, and the exit status.

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::process;
use std::sync::Arc;

use groupsift_io::{Error, Report, Style};

use crate::progress::Meter;

/// The exit status.
#[derive(Clone, Copy)]
pub enum Status {
    Answered = 0,
    BadInput = 2,
    OutOfTime = 3,
}

/// Where the program writes, with the progress line kept out of the way.
#[derive(Clone)]
pub struct Output {
    style: Style,
    meter: Option<Arc<Meter>>,
}

impl Output {
    pub fn new(style: Style) -> Self {
        Self { style, meter: io::stderr().is_terminal().then(Meter::start) }
    }

    pub fn meter(&self) -> Option<&Meter> {
        self.meter.as_deref()
    }

    pub fn report(&self, report: &Report) {
        let mut text = Vec::new();
        match self.style {
            Style::Json => report.write_json(&mut text),
            _ => text = report.lines().join("\n").into_bytes(),
        }
        text.push(b'\n');
        self.write(&text);
    }

    /// Writes whole lines, or ends the process if nobody is reading them.
    pub fn write(&self, lines: &[u8]) {
        let mut stdout = io::stdout().lock();
        let mut write = || stdout.write_all(lines).and_then(|()| stdout.flush());
        let written = match &self.meter {
            Some(meter) => meter.hidden_during(write),
            None => write(),
        };
        match written {
            Ok(()) => {}
            Err(cause) if cause.kind() == ErrorKind::BrokenPipe => {
                self.finish();
                process::exit(Status::Answered as i32)
            }
            Err(cause) => {
                self.complain(format_args!("cannot write the answer: {cause}"));
                process::exit(Status::BadInput as i32)
            }
        }
    }

    pub fn fail(&self, error: &Error) -> Status {
        if error.is_interruption() {
            self.complain(format_args!("the time limit was reached with no answer"));
            Status::OutOfTime
        } else {
            self.complain(format_args!("{error}"));
            Status::BadInput
        }
    }

    pub fn count_bad_lines(&self, count: usize) -> Status {
        if count == 0 {
            return Status::Answered;
        }
        self.complain(format_args!("{count} of the lines could not be answered"));
        Status::BadInput
    }

    pub fn finish(&self) {
        if let Some(meter) = &self.meter {
            meter.finish();
        }
    }

    fn complain(&self, message: std::fmt::Arguments) {
        self.finish();
        // With standard error closed too, the exit status is all that is left.
        _ = writeln!(io::stderr(), "groupsift: {message}");
    }
}
