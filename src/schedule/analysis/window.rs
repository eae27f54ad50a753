//! The jobs that can come into a *busy window*: a stretch in which the processor always has work of
//! some urgency. Times count from its start.
//!
//! A job belongs to the window if it can become ready in it, so it arrives no more than its jitter
//! before the start. The most work comes if those that arrive early are all ready at the start, the
//! others at once, and sporadic tasks arrive as densely as they may.

use super::effort::{Effort, Halt};
use super::load::hyperperiod;
use crate::schedule::task::{Cycle, Task};
use crate::schedule::time::{MAX_HORIZON, NEVER, Ticks};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

/// The analyses take only tasks that have a cycle.
pub(super) fn cycle(task: &Task) -> Cycle {
    task.cycle().expect("the table fixes its arrivals")
}

/// One task's jobs in a window.
#[derive(Clone, Copy)]
pub(super) struct Stream {
    cycle: Cycle,
    /// The jobs of the cycle that are too early.
    skipped: i128,
    pub wcet: Ticks,
    pub deadline: Ticks,
}

impl Stream {
    /// The worst of all phases: the first job has had its whole jitter. No window has more jobs.
    pub(super) fn densest(task: &Task) -> Self {
        let offset = -task.jitter;
        Self {
            cycle: Cycle {
                offset,
                ..cycle(task)
            },
            skipped: 0,
            wcet: task.wcet,
            deadline: task.deadline,
        }
    }

    /// In the window that starts at `start`, which is not before the task's offset and jitter.
    pub(super) fn at(task: &Task, start: Ticks) -> Self {
        let mut stream = Self::densest(task);
        if !task.is_sporadic() {
            let own = cycle(task);
            stream.cycle.offset -= (start - own.offset - task.jitter).rem_euclid(own.period);
            stream.skipped = stream.cycle.before(-task.jitter);
        }
        stream
    }

    #[inline]
    pub(super) fn arrival(&self, job: i128) -> Ticks {
        self.cycle.arrival(job + self.skipped)
    }

    #[inline]
    pub(super) fn before(&self, time: Ticks) -> i128 {
        (self.cycle.before(time) - self.skipped).max(0)
    }

    /// How many jobs have their deadline at `time` or earlier.
    #[inline]
    pub(super) fn due(&self, time: Ticks) -> i128 {
        self.before(time - self.deadline + 1)
    }
}

/// The work that arrives before `time`.
pub(super) fn work(streams: &[Stream], time: Ticks) -> Ticks {
    streams.iter().map(|s| s.before(time) * s.wcet).sum()
}

/// The least time from `start` on by which `demand`, a sum of `terms` terms that never falls, has
/// been served. Gives some time that it is known to exceed as soon as that is beyond `cap`.
pub(super) fn served(
    start: Ticks,
    cap: Ticks,
    terms: usize,
    effort: &mut Effort,
    demand: impl Fn(Ticks) -> Ticks,
) -> Result<Ticks, Halt> {
    let mut time = start;
    while time <= cap {
        effort.spend(terms + 1)?;
        match demand(time) {
            next if next <= time => break,
            next if next > MAX_HORIZON => return Err(Halt::Spent),
            next => time = next,
        }
    }
    Ok(time)
}

/// When the window ends that starts with `blocking`.
pub(super) fn length(
    streams: &[Stream],
    blocking: Ticks,
    effort: &mut Effort,
) -> Result<Ticks, Halt> {
    let demand = |time| blocking + work(streams, time);
    served(1, NEVER, streams.len(), effort, demand)
}

/// The starts of the windows among which one is the worst, if they can be counted: the instants of
/// one hyperperiod at which a job of a strictly periodic task has had its whole jitter.
///
/// Any other window can be moved to the next such instant, with its sporadic jobs. It loses no job
/// at the front, and the rest come earlier in it. Before the last offset there are only fewer jobs.
pub(super) struct Instants<'a> {
    timed: Vec<&'a Task>,
    next: Ticks,
    end: Option<Ticks>,
}

impl<'a> Instants<'a> {
    pub(super) fn new(tasks: impl Iterator<Item = &'a Task> + Clone) -> Self {
        let starts = tasks.clone().map(|task| cycle(task).offset + task.jitter);
        let first = starts.max().unwrap_or(0);
        let timed: Vec<_> = tasks.filter(|task| !task.is_sporadic()).collect();
        Self {
            end: hyperperiod(timed.iter().copied()).map(|whole| first + whole),
            next: first,
            timed,
        }
    }

    pub(super) fn next(&mut self, effort: &mut Effort) -> Result<Option<Ticks>, Halt> {
        effort.spend(3 * self.timed.len() + 1)?;
        let own = |task: &&Task| {
            let cycle = cycle(task);
            cycle.arrival(cycle.before(self.next - task.jitter)) + task.jitter
        };
        let instant = self.timed.iter().map(own).min().unwrap_or(self.next);
        self.next = instant + 1;
        match self.end {
            None if instant > MAX_HORIZON => Err(Halt::Spent),
            Some(end) if instant >= end => Ok(None),
            _ => Ok(Some(instant)),
        }
    }
}

/// An instant at which all tasks have their densest stream, by the Chinese remainder theorem, or
/// else one at which each comes as close to that as the tasks before it allow.
#[derive(Clone)]
pub(super) struct Alignment {
    residue: BigInt,
    modulus: BigInt,
    earliest: Ticks,
    pub exact: bool,
}

impl Alignment {
    pub(super) fn of<'a>(tasks: impl IntoIterator<Item = &'a Task>) -> Self {
        let mut alignment = Self {
            residue: BigInt::zero(),
            modulus: 1.into(),
            earliest: 0,
            exact: true,
        };
        tasks.into_iter().for_each(|task| alignment.add(task));
        alignment
    }

    pub(super) fn add(&mut self, task: &Task) {
        let (wanted, period) = (cycle(task).offset + task.jitter, cycle(task).period);
        self.earliest = self.earliest.max(wanted);
        if task.is_sporadic() {
            return;
        }
        let bezout = (&self.modulus % period).extended_gcd(&period.into());
        let gap = (wanted - &self.residue).mod_floor(&period.into());
        let (steps, late) = gap.div_rem(&bezout.gcd);
        self.exact &= late.is_zero();
        let rounds = period / bezout.gcd;
        self.residue += &self.modulus * (steps * bezout.x).mod_floor(&rounds);
        self.modulus *= rounds;
    }

    pub(super) fn instant(&self) -> BigInt {
        self.earliest + (&self.residue - self.earliest).mod_floor(&self.modulus)
    }
}

/// [`Stream::at`] for a start of any size.
pub(super) fn stream_at(task: &Task, start: &BigInt) -> Stream {
    let phase = (start % cycle(task).period).to_i128();
    Stream::at(task, phase.expect("it is less than a period"))
}
