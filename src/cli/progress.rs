//! What a running search shows on standard error.

use super::output::{CLEAR_LINE, note};
use super::process;
use crate::Diagnostic;
use crate::gmap::Unavailable;
use crate::search::Event;
use std::io::{self, IsTerminal, Write};
use std::sync::Mutex;
use std::time::{Duration, Instant};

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
        let shown = self.shown.as_ref().and_then(|shown| shown.lock().ok());
        let is_shown = shown.as_ref().is_some_and(|shown| shown.is_some());
        note(&format!(
            "{}{warning}",
            if is_shown { CLEAR_LINE } else { "" }
        ));
    }

    pub(super) fn report(&self, event: Event) {
        match event {
            Event::ByInclusion(why) => {
                let why = if why == Unavailable::Infinite {
                    "the G-map is infinite"
                } else {
                    "the G-map is too large to compute"
                };
                note(&format!(
                    "warning: {why}, so zones are compared by inclusion and the search may not finish; see `uta gmap` and --clock-bound"
                ));
                self.by_inclusion
                    .lock()
                    .iter_mut()
                    .for_each(|reason| **reason = Some(why));
            }
            // It takes the model to word this one.
            Event::NegativeValue(_) => {}
            Event::Decided(_, statistics) => process::searched(statistics, self.started.elapsed()),
            Event::Progress(statistics) => {
                process::searched(statistics, self.started.elapsed());
                let Some(Ok(mut shown)) = self.shown.as_ref().map(Mutex::try_lock) else {
                    return;
                };
                if shown.unwrap_or(self.started).elapsed() >= INTERVAL {
                    *shown = Some(Instant::now());
                    let (seconds, visited, stored) = (
                        self.started.elapsed().as_secs(),
                        statistics.visited,
                        statistics.stored,
                    );
                    let _ = write!(
                        io::stderr(),
                        "{CLEAR_LINE}{seconds} s: {visited} visited, {stored} stored"
                    );
                }
            }
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some(Ok(Some(_))) = self.shown.as_mut().map(Mutex::get_mut) {
            let _ = write!(io::stderr(), "{CLEAR_LINE}");
        }
    }
}
