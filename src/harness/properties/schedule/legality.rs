//! Checks that a reported schedule can happen and ends in a miss.

use super::tasks::{Kind, Tasks};
use crate::schedule::{Job, Schedule};
use num_rational::BigRational;

fn require(holds: bool, otherwise: &'static str) -> Result<(), &'static str> {
    holds.then_some(()).ok_or(otherwise)
}

pub(super) fn check(set: &Tasks, schedule: &Schedule) -> Result<(), &'static str> {
    let time = |time: i64| BigRational::new((time * set.hundredths).into(), 100.into());
    let work = |job: &Job| {
        job.slices
            .iter()
            .map(|slice| &slice.end - &slice.start)
            .sum::<BigRational>()
    };
    let end = &schedule.missed().deadline;
    require(
        schedule.missed().remaining > time(0),
        "the job that misses has ended",
    )?;
    for (index, task) in set.tasks.iter().enumerate() {
        let jobs: Vec<_> = schedule
            .jobs
            .iter()
            .filter(|job| job.task == index)
            .collect();
        let mut previous: Option<&Job> = None;
        // The earliest time of the next release, and whether it must come then.
        let next = |number: usize, previous: Option<&Job>| match (task.kind, previous) {
            (Kind::Sporadic, Some(job)) => (&job.release + time(task.period), false),
            (Kind::Flower | Kind::WorstCase, Some(job)) => (
                job.end().unwrap_or(end).clone(),
                task.kind == Kind::WorstCase,
            ),
            (kind, _) => (
                time(task.release(number as i64).unwrap_or(task.offset)),
                !matches!(kind, Kind::Sporadic | Kind::Flower),
            ),
        };
        for (number, &job) in jobs.iter().enumerate() {
            let (earliest, forced) = next(number, previous.replace(job));
            require(
                job.release == earliest || !forced && job.release > earliest,
                "a release is at a wrong time",
            )?;
            require(
                job.deadline == &job.release + time(task.deadline),
                "a deadline is wrong",
            )?;
            require(
                work(job) + &job.remaining == time(task.wcet),
                "work is lost",
            )?;
            require(job.remaining >= time(0), "a job runs too long")?;
            require(
                job.end().unwrap_or(end) <= &job.deadline,
                "there is an earlier miss",
            )?;
        }
        let (earliest, forced) = next(jobs.len(), previous);
        require(!forced || earliest >= *end, "a release is missing")?;
    }

    let changes = schedule.jobs.iter().flat_map(|job| {
        let borders = job
            .slices
            .iter()
            .flat_map(|slice| [&slice.start, &slice.end]);
        borders.chain([&job.release])
    });
    for now in changes.filter(|&now| now < end) {
        let urgency = |job: &Job| {
            set.rank(job.task)
                .ok_or_else(|| (job.deadline.clone(), job.task))
        };
        let unfinished = |job: &&Job| job.release <= *now && now < job.end().unwrap_or(end);
        let most_urgent = schedule.jobs.iter().filter(unfinished).map(urgency).min();
        let running = schedule
            .jobs
            .iter()
            .filter(|job| job.slices.iter().any(|slice| slice.contains(now)));
        require(
            running.clone().all(|job| unfinished(&job)),
            "a job runs before its release",
        )?;
        require(
            running.map(urgency).eq(most_urgent),
            "the most urgent job is not the one that runs",
        )?;
    }
    Ok(())
}
