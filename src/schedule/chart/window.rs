//! The part of a schedule that a picture shows, and the marks of its axis.

use crate::schedule::time::{Scale, Ticks, show};
use crate::schedule::timeline::Schedule;
use num_rational::BigRational;
use num_traits::ToPrimitive;

/// A picture of a miss shows this many of the last jobs, and the whole life of the one that misses.
const JOBS_SHOWN: usize = 30;

/// A stretch of time that is not empty.
pub(super) struct Window<'a> {
    pub start: Ticks,
    pub end: Ticks,
    scale: &'a Scale,
}

impl<'a> Window<'a> {
    pub(super) fn of(schedule: &'a Schedule) -> Self {
        let first = schedule.jobs.len().saturating_sub(JOBS_SHOWN);
        let start = match schedule.missed().filter(|_| first > 0) {
            Some(missed) => schedule.jobs[first].arrival.min(missed.arrival),
            None => 0,
        };
        let start = start.max(schedule.span.start);
        Self {
            start,
            end: schedule.span.end.max(start + 1),
            scale: &schedule.scale,
        }
    }

    pub(super) fn contains(&self, time: Ticks) -> bool {
        (self.start..=self.end).contains(&time)
    }

    /// Where `time` is, from 0 at or before the start to 1 at or after the end.
    pub(super) fn fraction(&self, time: Ticks) -> f64 {
        ((time - self.start) as f64 / (self.end - self.start) as f64).clamp(0.0, 1.0)
    }

    /// In the table's unit.
    pub(super) fn length(&self) -> BigRational {
        self.scale.exact(self.end - self.start)
    }

    /// The least of 1, 2 and 5 times a power of ten that cuts the window in at most `parts`.
    pub(super) fn step(&self, parts: usize) -> BigRational {
        let whole = |number: usize| BigRational::from_integer(number.into());
        let least = self.length() / whole(parts);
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

    /// Round times for an axis that is `width` characters long: the fraction and the text of each.
    pub(super) fn marks(&self, width: usize) -> Vec<(f64, String)> {
        let (start, end) = (self.scale.exact(self.start), self.scale.exact(self.end));
        let with_parts = |parts: usize| {
            let step = self.step(parts.max(2));
            let first = (&start / &step).ceil() * &step;
            let times = std::iter::successors(Some(first), |time| Some(time + &step));
            let mark = |time: BigRational| {
                let fraction = ((&time - &start) / self.length()).to_f64();
                (fraction.unwrap_or_default(), show(&time))
            };
            times
                .take_while(|time| *time <= end)
                .map(mark)
                .collect::<Vec<_>>()
        };
        let longest = with_parts(width / 6).iter().map(|mark| mark.1.len()).max();
        with_parts(width / (longest.unwrap_or(0).max(3) + 3))
    }
}
