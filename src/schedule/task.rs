//! Tasks, the ways in which their jobs are released, and the scheduling policies.

use super::time::{Scale, Ticks};
use crate::index::index_type;
use std::fmt;

index_type! {
    /// A task, in the order of its set. It displays as its number in the network, from 1.
    TaskId(u32)
}

impl fmt::Display for TaskId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.index() + 1)
    }
}

/// A way to release jobs, as the `release` column names it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Pattern {
    /// At the offset, and then once in each period
    #[default]
    Periodic,
    /// At any times that are at least a period apart
    Sporadic,
    /// At any time when the task has no unfinished job
    Flower,
    /// At time 0, and then as soon as the previous job ends
    WorstCase,
    /// In each period, `burst` jobs that are `separation` apart
    Burst,
    /// As the automaton of --release-model says
    Automaton,
}

/// Which unfinished job has the processor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Policy {
    /// The earliest deadline
    #[default]
    Edf,
    /// The highest priority in the `priority` column
    #[value(alias = "fp")]
    Fixed,
    /// The shortest period
    #[value(alias = "rm")]
    RateMonotonic,
    /// The shortest relative deadline
    #[value(alias = "dm")]
    DeadlineMonotonic,
}

impl fmt::Display for Policy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = clap::ValueEnum::to_possible_value(self).ok_or(fmt::Error)?;
        f.write_str(value.get_name())
    }
}

/// Arrivals that repeat: from `offset` on, each period starts with `jobs` that are `separation` apart.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cycle {
    pub period: Ticks,
    pub offset: Ticks,
    pub jobs: i128,
    /// The least time between two arrivals: `jobs * separation <= period`.
    pub separation: Ticks,
}

/// `a / b` for numbers that are not negative. Most fit the processor's own division.
#[inline]
fn quotient(a: i128, b: i128) -> i128 {
    match (a | b) >> 64 {
        0 => (a as u64 / b as u64).into(),
        _ => a / b,
    }
}

impl Cycle {
    /// When the job with this number, from 0, arrives.
    #[inline]
    pub(super) fn arrival(&self, job: i128) -> Ticks {
        match self.jobs {
            1 => self.offset + job * self.period,
            jobs => self.offset + job / jobs * self.period + job % jobs * self.separation,
        }
    }

    /// How many jobs arrive strictly before `time`.
    #[inline]
    pub(super) fn before(&self, time: Ticks) -> i128 {
        let last = time - 1 - self.offset;
        if last < 0 {
            return 0;
        }
        let rounds = quotient(last, self.period);
        match self.jobs {
            1 => rounds + 1,
            jobs => {
                let within = quotient(last - rounds * self.period, self.separation);
                rounds * jobs + jobs.min(within + 1)
            }
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Release {
    Periodic(Cycle),
    /// The cycle is the densest pattern.
    Sporadic(Cycle),
    Burst(Cycle),
    Flower,
    WorstCase,
    Automaton,
}

/// A job *arrives* by the pattern, is *ready* up to `jitter` later, and is due `deadline` after
/// its arrival. The jobs of one task run in order.
#[derive(Clone, Debug)]
pub(super) struct Task {
    /// Its place in the whole table, from 0.
    pub row: usize,
    pub name: String,
    pub bcet: Ticks,
    pub wcet: Ticks,
    pub deadline: Ticks,
    pub jitter: Ticks,
    pub blocking: Ticks,
    pub preemptive: bool,
    /// An index of [`TaskSet::cores`], or 0 if there are none.
    pub core: usize,
    /// Its fixed priority: 0 is the most urgent, and equal levels come in any order. 0 under EDF.
    pub level: usize,
    pub release: Release,
}

impl Task {
    /// Its densest arrivals, if the table fixes them.
    pub(super) fn cycle(&self) -> Option<Cycle> {
        match self.release {
            Release::Periodic(cycle) | Release::Sporadic(cycle) | Release::Burst(cycle) => {
                Some(cycle)
            }
            Release::Flower | Release::WorstCase | Release::Automaton => None,
        }
    }

    pub(super) fn is_sporadic(&self) -> bool {
        matches!(self.release, Release::Sporadic(_))
    }

    pub(super) fn times(&self) -> impl Iterator<Item = Ticks> + use<> {
        let cycle = self.cycle().into_iter();
        let own = [
            self.bcet,
            self.wcet,
            self.deadline,
            self.jitter,
            self.blocking,
        ];
        (cycle.flat_map(|cycle| [cycle.period, cycle.offset, cycle.separation])).chain(own)
    }
}

/// At least one task, in the order of the table.
#[derive(Clone, Debug)]
pub(crate) struct TaskSet {
    /// What messages call the table.
    pub(super) file: String,
    pub(super) tasks: Vec<Task>,
    pub(super) edf: bool,
    /// Every time of a task is an even number of steps, so that one step can stand for "an instant
    /// earlier".
    pub scale: Scale,
    /// The names of the cores, if the table has any.
    pub(super) cores: Vec<String>,
}

impl TaskSet {
    pub(super) fn ids(&self) -> impl Iterator<Item = TaskId> + Clone + use<> {
        (0..self.tasks.len()).map(TaskId::new)
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.tasks.iter().map(|task| task.name.as_str())
    }

    pub(crate) fn deadlines(&self) -> impl Iterator<Item = Ticks> {
        self.tasks.iter().map(|task| task.deadline)
    }

    /// The cores that have tasks, in order.
    pub(super) fn used_cores(&self) -> Vec<usize> {
        let mut cores: Vec<_> = self.tasks.iter().map(|task| task.core).collect();
        cores.sort_unstable();
        cores.dedup();
        cores
    }

    /// The tasks of `cores`, of which there must be one.
    pub(super) fn on(&self, cores: &[usize]) -> Self {
        let tasks = self.tasks.iter().filter(|task| cores.contains(&task.core));
        Self {
            file: self.file.clone(),
            tasks: tasks.cloned().collect(),
            edf: self.edf,
            scale: self.scale.clone(),
            cores: self.cores.clone(),
        }
    }

    /// Whether another task of its core has the same fixed priority.
    pub(super) fn is_tied(&self, task: &Task) -> bool {
        let equal = |other: &Task| (other.core, other.level) == (task.core, task.level);
        !self.edf && (self.tasks.iter()).any(|other| other.row != task.row && equal(other))
    }

    /// With fixed priorities, for each core the names of each level from the most urgent on.
    pub(crate) fn names_by_priority(&self) -> Option<Vec<Vec<Vec<&str>>>> {
        let mut tasks: Vec<_> = self.tasks.iter().collect();
        tasks.sort_by_key(|task| (task.core, task.level));
        let cores = tasks.chunk_by(|a, b| a.core == b.core).map(|core| {
            let levels = core.chunk_by(|a, b| a.level == b.level);
            levels
                .map(|level| level.iter().map(|task| task.name.as_str()).collect())
                .collect()
        });
        (!self.edf).then(|| cores.collect())
    }
}
