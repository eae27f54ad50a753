//! A schedule: which job ran when.

use super::time::{Scale, Ticks};
use std::ops::Range;

#[derive(Clone, Debug)]
pub(crate) struct Job {
    /// An index of [`Schedule::names`].
    pub task: usize,
    /// Which job of its task it is, from 1.
    pub number: i128,
    pub arrival: Ticks,
    /// When its jitter is over, unless the schedule ends first.
    pub ready: Option<Ticks>,
    pub deadline: Ticks,
    /// When it had the processor. These are not empty and do not touch.
    pub slices: Vec<Range<Ticks>>,
    /// The work left at the end of the schedule.
    pub remaining: Ticks,
    pub end: Option<Ticks>,
}

/// Adds a slice that is not before any other.
pub(super) fn append(slices: &mut Vec<Range<Ticks>>, slice: Range<Ticks>) {
    match slices.last_mut() {
        Some(last) if last.end == slice.start => last.end = slice.end,
        _ => slices.extend((!slice.is_empty()).then_some(slice)),
    }
}

/// When the `blocking` of a task began, and when it had the processor.
#[derive(Clone, Debug)]
pub(crate) struct Blocked {
    pub task: usize,
    pub start: Ticks,
    pub slices: Vec<Range<Ticks>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Schedule {
    /// The name of each task.
    pub names: Vec<String>,
    /// The place of each task in the table.
    pub rows: Vec<usize>,
    pub scale: Scale,
    /// If its times would be too long to read, the instant from which they and the jobs count.
    pub origin: Option<String>,
    /// What ran before the start is left out, with the jobs that had ended by then.
    pub span: Range<Ticks>,
    /// In the order of arrival.
    pub jobs: Vec<Job>,
    pub blocked: Vec<Blocked>,
    /// The job whose deadline is the end of the schedule, if that is a miss.
    pub(super) missed: Option<usize>,
}

impl Schedule {
    pub(crate) fn missed(&self) -> Option<&Job> {
        Some(&self.jobs[self.missed?])
    }

    pub(crate) fn show(&self, time: Ticks) -> String {
        self.scale.show(time)
    }

    /// What the schedule shows, as a sentence.
    pub(crate) fn headline(&self) -> String {
        let Some(job) = self.missed() else {
            return "Every deadline is met. This is one of the schedules.".to_owned();
        };
        format!(
            "Job {} of {}, released at {}, misses its deadline at {} with {} left to run.{}",
            job.number,
            self.names[job.task],
            self.show(job.arrival),
            self.show(job.deadline),
            self.show(job.remaining),
            if self.origin.is_some() {
                " Times and jobs count from a late instant."
            } else {
                ""
            }
        )
    }
}
