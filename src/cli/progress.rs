//! What a running search shows on standard error.

use super::output::{CLEAR_LINE, note};
use super::process;
use crate::Diagnostic;
use crate::gmap::Unavailable;
use crate::search::Event;
use std::fmt::Arguments;
use std::io::{self, IsTerminal, Write};
use std::sync::Mutex;
use std::time::{Duration, Instant};
use uta_oracle::check::v2;

const INTERVAL: Duration = Duration::from_millis(500);

/// Shows a line of progress if standard error is a terminal, and clears it when dropped.
pub(super) struct Progress {
    started: Instant,
    shown: Option<Mutex<Option<Instant>>>,
    by_inclusion: Mutex<Option<&'static str>>,
}

impl Progress {
    pub(super) fn new() -> Self {
        Self {
            started: Instant::now(),
            shown: io::stderr().is_terminal().then(Mutex::default),
            by_inclusion: Mutex::default(),
        }
    }

    /// Why the search had no G-map, if it had none.
    pub(super) fn why_inclusion(&self) -> Option<&'static str> {
        *self.by_inclusion.lock().ok()?
    }

    /// Prints `warning` in place of the line of progress.
    pub(super) fn warn(&self, warning: &Diagnostic) {
        self.clear();
        note(&warning.to_string());
    }

    pub(super) fn report(&self, event: Event) {
        match event {
            Event::ByInclusion(why) => {
                let why = if why == Unavailable::Infinite {
                    "the G-map is infinite"
                } else {
                    "the G-map is too large to compute"
                };
                if self
                    .by_inclusion
                    .lock()
                    .is_ok_and(|mut known| known.replace(why).is_none())
                {
                    note(&format!(
                        "warning: {why}, so zones are compared by inclusion and the search may not finish; see `uta gmap` and --clock-bound"
                    ));
                }
            }
            // It takes the model to word this one.
            Event::NegativeValue(_) => {}
            Event::Decided(_, statistics) => process::searched(statistics, self.started.elapsed()),
            Event::Progress(statistics) => {
                process::searched(statistics, self.started.elapsed());
                let (visited, stored) = (statistics.visited, statistics.stored);
                self.show(format_args!("{visited} visited, {stored} stored"));
            }
        }
    }

    pub(super) fn report_checking(&self, done: v2::Progress) {
        match done {
            v2::Progress::Reading { bytes } => {
                self.show(format_args!("{} MB read", bytes / 1_000_000))
            }
            v2::Progress::Checking { done, total } => {
                self.show(format_args!("{done} of {total} zones checked"))
            }
            _ => {}
        }
    }

    fn show(&self, line: Arguments) {
        if let Some(Ok(mut shown)) = self.shown.as_ref().map(Mutex::try_lock)
            && shown.unwrap_or(self.started).elapsed() >= INTERVAL
        {
            *shown = Some(Instant::now());
            let seconds = self.started.elapsed().as_secs();
            let _ = write!(io::stderr(), "{CLEAR_LINE}{seconds} s: {line}");
        }
    }

    pub(super) fn clear(&self) {
        if let Some(Ok(mut shown)) = self.shown.as_ref().map(Mutex::lock)
            && shown.take().is_some()
        {
            let _ = write!(io::stderr(), "{CLEAR_LINE}");
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.clear();
    }
}
