//! Checks that a reported schedule can happen, and that it ends in a miss if it says so.

use super::tasks::{Kind, Tasks};
use crate::schedule::{Job, Schedule};
use num_rational::BigRational;
use std::ops::Range;

type Verdict = Result<(), &'static str>;

fn require(holds: bool, otherwise: &'static str) -> Verdict {
    holds.then_some(()).ok_or(otherwise)
}

fn work(slices: &[Range<i128>]) -> i128 {
    slices.iter().map(|slice| slice.end - slice.start).sum()
}

struct Audit<'a> {
    set: &'a Tasks,
    schedule: &'a Schedule,
    /// One unit of the set in the schedule's steps.
    unit: BigRational,
}

impl Audit<'_> {
    /// The times of the tasks in the schedule are whole numbers of its steps.
    fn steps(&self, time: i64) -> i128 {
        let steps = &self.unit * num_bigint::BigInt::from(time);
        num_traits::ToPrimitive::to_i128(&steps.floor()).unwrap_or(i128::MAX)
    }

    fn row(&self, job: &Job) -> usize {
        self.schedule.rows[job.task]
    }

    fn end(&self, job: &Job) -> i128 {
        job.end.unwrap_or(self.schedule.span.end)
    }

    fn urgency(&self, job: &Job) -> (i128, usize) {
        let rank = self.set.rank(self.row(job));
        rank.map_or((job.deadline, self.row(job)), |(key, row)| {
            (key.into(), row)
        })
    }

    /// Whether the deadline of `job` is in the scope of every blocking of its core.
    fn counts(&self, job: &Job) -> bool {
        self.schedule.blocked.iter().all(|blocked| {
            let (set, row) = (self.set, self.schedule.rows[blocked.task]);
            let next = set
                .blocking(row)
                .1
                .map(|next| blocked.start + self.steps(next));
            set.tasks[row].core != set.tasks[self.row(job)].core
                || job.deadline < blocked.start
                || match set.rank(row) {
                    Some(rank) => set.rank(self.row(job)) <= Some(rank),
                    None => {
                        job.ready.is_none_or(|ready| ready >= blocked.start)
                            && next.is_none_or(|next| job.deadline < next)
                    }
                }
        })
    }

    fn check_jobs(&self, place: usize) -> Verdict {
        let (task, end) = (
            &self.set.tasks[self.schedule.rows[place]],
            self.schedule.span.end,
        );
        let jobs: Vec<_> = self
            .schedule
            .jobs
            .iter()
            .filter(|job| job.task == place)
            .collect();
        // The earliest time of the next arrival, and whether it must come then.
        let next = |number: usize| match (task.kind, number.checked_sub(1).map(|k| jobs[k])) {
            (Kind::Sporadic, Some(job)) => (job.arrival + self.steps(task.period), false),
            (Kind::Pausing, Some(job)) => (self.end(job) + self.steps(task.period), false),
            (Kind::Flower, Some(job)) => (self.end(job), false),
            (Kind::WorstCase, Some(job)) => (self.end(job), true),
            (kind, _) => (
                self.steps(task.arrival(number as i64).unwrap_or(task.offset)),
                matches!(kind, Kind::Periodic | Kind::Burst | Kind::WorstCase),
            ),
        };
        for (number, &job) in jobs.iter().enumerate() {
            let (earliest, forced) = next(number);
            require(job.number == number as i128 + 1, "a job has a wrong number")?;
            require(
                job.arrival == earliest || !forced && job.arrival > earliest,
                "an arrival is at a wrong time",
            )?;
            let latest = job.arrival + self.steps(task.jitter);
            require(
                job.ready.map_or(latest >= end, |ready| {
                    (job.arrival..=latest).contains(&ready)
                }),
                "a job is ready at a wrong time",
            )?;
            require(
                job.deadline == job.arrival + self.steps(task.deadline),
                "a deadline is wrong",
            )?;
            let total = work(&job.slices) + job.remaining;
            require(
                job.remaining >= 0
                    && (self.steps(task.bcet)..=self.steps(task.wcet)).contains(&total),
                "a job has the wrong amount of work",
            )?;
            let last = job.slices.last().map(|slice| slice.end);
            require(
                job.end
                    .is_none_or(|end| job.remaining == 0 && last.is_none_or(|last| last == end)),
                "a job ends at a wrong time",
            )?;
            require(
                task.preemptive || job.slices.iter().all(|slice| slice.end == self.end(job)),
                "a non-preemptive job is preempted",
            )?;
            require(
                self.end(job) <= job.deadline || !self.counts(job),
                "there is an earlier miss",
            )?;
        }
        let (earliest, forced) = next(jobs.len());
        require(!forced || earliest >= end, "an arrival is missing")
    }

    /// Who has `core` just after `now`.
    fn check_instant(&self, core: usize, now: i128) -> Verdict {
        let (set, schedule) = (self.set, self.schedule);
        let jobs = schedule
            .jobs
            .iter()
            .filter(|job| set.tasks[self.row(job)].core == core);
        let mut heads: Vec<_> = jobs.clone().filter(|job| now < self.end(job)).collect();
        heads.sort_by_key(|job| job.task);
        heads.dedup_by_key(|job| job.task);
        heads.retain(|job| job.ready.is_some_and(|ready| ready <= now));
        let slice_of = |job: &Job| {
            job.slices
                .iter()
                .find(|slice| slice.contains(&now))
                .cloned()
        };
        let running: Vec<_> = jobs.filter(|job| slice_of(job).is_some()).collect();
        let best = heads.iter().map(|job| self.urgency(job)).min();
        let blocked =
            (schedule.blocked.iter()).find(|b| set.tasks[schedule.rows[b.task]].core == core);
        if let Some(blocked) = blocked.filter(|b| b.slices.iter().any(|slice| slice.contains(&now)))
        {
            let (key, row) = set.class(schedule.rows[blocked.task]);
            let own = match set.rank(0) {
                Some(_) => (key.into(), row),
                None => (blocked.start + self.steps(key), 0),
            };
            return require(
                running.is_empty() && best.is_none_or(|best| best >= own),
                "a blocking delays a more urgent job",
            );
        }
        let [job] = running[..] else {
            return require(running.is_empty() && best.is_none(), "not one job runs");
        };
        require(
            heads.iter().any(|head| std::ptr::eq(*head, job)),
            "a job runs before its turn",
        )?;
        let holds =
            !set.tasks[self.row(job)].preemptive && slice_of(job).is_some_and(|s| s.start < now);
        require(
            holds || Some(self.urgency(job)) == best,
            "the most urgent job is not the one that runs",
        )
    }
}

pub(super) fn check(set: &Tasks, schedule: &Schedule) -> Verdict {
    let unit = BigRational::new(set.hundredths.into(), 100.into()) / schedule.scale.exact(1);
    let audit = Audit {
        set,
        schedule,
        unit,
    };
    require(schedule.span.start == 0, "the schedule is cut short")?;
    if let Some(job) = schedule.missed() {
        require(
            job.remaining > 0 && job.end.is_none() && job.deadline == schedule.span.end,
            "the job that misses has ended, or has time left",
        )?;
        require(
            audit.counts(job),
            "the miss is outside the scope of a blocking",
        )?;
    }
    for blocked in &schedule.blocked {
        let most = audit.steps(set.blocking(schedule.rows[blocked.task]).0);
        require(work(&blocked.slices) <= most, "a blocking is too long")?;
    }
    (0..schedule.rows.len()).try_for_each(|place| audit.check_jobs(place))?;

    let of_jobs = schedule.jobs.iter().flat_map(|job| &job.slices);
    let slices = of_jobs.chain(schedule.blocked.iter().flat_map(|blocked| &blocked.slices));
    let borders = slices.flat_map(|slice| [slice.start, slice.end]);
    let mut changes: Vec<_> = borders
        .chain(schedule.jobs.iter().filter_map(|job| job.ready))
        .collect();
    changes.sort_unstable();
    changes.dedup();
    changes.retain(|&now| now < schedule.span.end);
    (0..2).try_for_each(|core| {
        changes
            .iter()
            .try_for_each(|&now| audit.check_instant(core, now))
    })
}
