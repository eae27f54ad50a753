//! The last part of a simulation, kept to be shown.

use super::scenario::Scenario;
use crate::schedule::task::TaskSet;
use crate::schedule::time::Ticks;
use crate::schedule::timeline::{Blocked, Job, Schedule};
use std::collections::VecDeque;
use std::ops::Range;

const MAX_SLICES: usize = 50_000;

pub(super) struct Record {
    /// Everything from here on is in `slices`.
    pub start: Ticks,
    /// The place of a task, a job of it, and when that ran.
    slices: VecDeque<(usize, i128, Range<Ticks>)>,
}

impl Record {
    pub(super) fn new(start: Ticks) -> Self {
        let slices = VecDeque::new();
        Self { start, slices }
    }

    #[inline]
    pub(super) fn push(&mut self, place: usize, job: i128, slice: Range<Ticks>) {
        match self.slices.back_mut() {
            _ if slice.end <= self.start => {}
            Some(last) if (last.0, last.1, last.2.end) == (place, job, slice.start) => {
                last.2.end = slice.end;
            }
            _ => self
                .slices
                .push_back((place, job, slice.start.max(self.start)..slice.end)),
        }
        if self.slices.len() > MAX_SLICES {
            self.start = self.slices.pop_front().map_or(0, |dropped| dropped.2.end);
        }
    }

    /// `heads` has the oldest unfinished job of each task at `end`, and the work that it has left.
    pub(super) fn schedule(
        &self,
        set: &TaskSet,
        scenario: &Scenario,
        heads: &[(i128, Ticks)],
        end: Ticks,
        blocked: Option<usize>,
        missed: Option<usize>,
    ) -> Schedule {
        let mut slices = vec![Vec::new(); heads.len()];
        for (place, job, slice) in &self.slices {
            slices[*place].push((*job, slice.clone()));
        }
        let mut jobs = Vec::new();
        for (place, task) in set.tasks.iter().enumerate() {
            let (cycle, (head, left)) = (scenario.arrivals(place, task), heads[place]);
            let mut own = slices[place].drain(..).peekable();
            let first = own.peek().map_or(head, |slice| slice.0);
            // Under overload, more jobs can be waiting than anybody wants to see.
            let waiting = (MAX_SLICES / heads.len()) as i128;
            for job in first..cycle.before(end).min(head + waiting) {
                let next = || own.next_if(|slice| slice.0 == job).map(|slice| slice.1);
                let slices: Vec<_> = std::iter::from_fn(next).collect();
                let arrival = cycle.arrival(job);
                jobs.push(Job {
                    task: place,
                    number: job + 1,
                    arrival,
                    ready: Some(scenario.ready(place, task, arrival)).filter(|&time| time <= end),
                    deadline: arrival + task.deadline,
                    remaining: match job.cmp(&head) {
                        std::cmp::Ordering::Less => 0,
                        std::cmp::Ordering::Equal => left,
                        std::cmp::Ordering::Greater => scenario.work(place, task, job),
                    },
                    end: slices.last().filter(|_| job < head).map(|slice| slice.end),
                    slices,
                });
            }
        }
        jobs.sort_by_key(|job| (job.arrival, job.task));
        let blocked = blocked.map(|task| Blocked {
            task,
            start: scenario.instant,
            slices: slices[set.tasks.len()]
                .drain(..)
                .map(|slice| slice.1)
                .collect(),
        });
        Schedule {
            names: set.names().map(str::to_owned).collect(),
            rows: set.tasks.iter().map(|task| task.row).collect(),
            scale: set.scale.clone(),
            origin: None,
            span: self.start..end,
            missed: (jobs.iter()).position(|job| Some(job.task) == missed && job.end.is_none()),
            jobs,
            blocked: blocked.into_iter().collect(),
        }
    }
}
