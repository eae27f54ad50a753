//! The schedule that leads to a miss: which job ran when, in the table's unit.

use super::task::TaskSet;
use super::time::show;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};
use std::ops::Range;

/// A picture shows this many of the last jobs, and the whole life of the one that misses.
const JOBS_SHOWN: usize = 30;

#[derive(Clone, Debug)]
pub(crate) struct Job {
    /// Its task, in the order of the table, from 0.
    pub task: usize,
    /// Which job of its task it is, from 1.
    pub number: usize,
    pub release: BigRational,
    pub deadline: BigRational,
    /// When it had the processor. These are not empty and do not touch.
    pub slices: Vec<Range<BigRational>>,
    /// The work left at the end of the schedule.
    pub remaining: BigRational,
}

impl Job {
    pub(crate) fn end(&self) -> Option<&BigRational> {
        let last = self.slices.last().filter(|_| self.remaining.is_zero());
        last.map(|slice| &slice.end)
    }

    fn run(&mut self, from: &BigRational, to: &BigRational) {
        self.remaining -= to - from;
        match self.slices.last_mut() {
            Some(last) if last.end == *from => last.end = to.clone(),
            _ => self.slices.push(from.clone()..to.clone()),
        }
    }
}

/// Everything from time 0 to a missed deadline.
#[derive(Clone, Debug)]
pub(crate) struct Schedule {
    /// The name of each task.
    pub names: Vec<String>,
    /// In the order of release.
    pub jobs: Vec<Job>,
    missed: usize,
}

impl Schedule {
    /// Follows the network's events, such as `run2`, to the first miss.
    pub(super) fn new<'a>(
        set: &TaskSet,
        events: impl Iterator<Item = (BigRational, &'a str)>,
    ) -> Option<Self> {
        let mut jobs: Vec<Job> = Vec::new();
        let mut latest: Vec<Option<usize>> = vec![None; set.tasks.len()];
        let (mut running, mut before) = (None::<usize>, BigRational::zero());
        for (now, event) in events {
            if let Some(job) = running.filter(|_| now > before) {
                jobs[job].run(&before, &now);
            }
            before = now.clone();
            let Some(digits) = event.find(|c: char| c.is_ascii_digit()) else {
                continue;
            };
            let task = event[digits..].parse::<usize>().ok()? - 1;
            match &event[..digits] {
                "release" => {
                    let previous = latest[task].replace(jobs.len());
                    jobs.push(Job {
                        task,
                        number: previous.map_or(1, |job| jobs[job].number + 1),
                        deadline: &now + set.tasks[task].deadline.exact(),
                        release: now,
                        slices: Vec::new(),
                        remaining: set.tasks[task].wcet.exact(),
                    });
                }
                "run" => running = latest[task],
                "done" => running = None,
                _ => {
                    return Some(Self {
                        names: set.tasks.iter().map(|task| task.name.clone()).collect(),
                        jobs,
                        missed: latest[task]?,
                    });
                }
            }
        }
        None
    }

    /// The job that misses its deadline, which is the end of the schedule.
    pub(crate) fn missed(&self) -> &Job {
        &self.jobs[self.missed]
    }

    /// The miss as a sentence.
    pub(crate) fn headline(&self) -> String {
        let job = self.missed();
        format!(
            "Job {} of {}, released at {}, misses its deadline at {} with {} left to run.",
            job.number,
            self.names[job.task],
            show(&job.release),
            show(&job.deadline),
            show(&job.remaining)
        )
    }

    /// The last part of the schedule, which fits in a picture.
    pub(super) fn window(&self) -> Window {
        let missed = self.missed();
        let start = match self.jobs.len().checked_sub(JOBS_SHOWN) {
            None | Some(0) => BigRational::zero(),
            Some(first) => (&self.jobs[first].release).min(&missed.release).clone(),
        };
        Window {
            start,
            end: missed.deadline.clone(),
        }
    }
}

/// A stretch of time that is not empty.
pub(super) struct Window {
    pub start: BigRational,
    pub end: BigRational,
}

impl Window {
    pub(super) fn contains(&self, time: &BigRational) -> bool {
        (&self.start..=&self.end).contains(&time)
    }

    /// Where `time` is, from 0 at or before the start to 1 at the end.
    pub(super) fn fraction(&self, time: &BigRational) -> f64 {
        let fraction = (time - &self.start) / (&self.end - &self.start);
        fraction.to_f64().unwrap_or_default().clamp(0.0, 1.0)
    }

    /// The least of 1, 2 and 5 times a power of ten that cuts the window in at most `parts`.
    pub(super) fn step(&self, parts: usize) -> BigRational {
        let whole = |number: usize| BigRational::from_integer(number.into());
        let least = (&self.end - &self.start) / whole(parts);
        let mut power = whole(1);
        while power > least {
            power /= whole(10);
        }
        loop {
            let mut steps = [1, 2, 5].map(|factor| &power * whole(factor)).into_iter();
            match steps.find(|step| *step >= least) {
                Some(step) => return step,
                None => power *= whole(10),
            }
        }
    }

    /// Round times for an axis that is `width` characters long.
    pub(super) fn marks(&self, width: usize) -> Vec<BigRational> {
        let with_parts = |parts| {
            let step = self.step(parts);
            let first = (&self.start / &step).ceil() * &step;
            let times = std::iter::successors(Some(first), |time| Some(time + &step));
            times
                .take_while(|time| *time <= self.end)
                .collect::<Vec<_>>()
        };
        let longest = with_parts(width / 6)
            .iter()
            .map(|time| show(time).len())
            .max();
        with_parts((width / (longest.unwrap_or(0).max(3) + 3)).max(2))
    }
}
