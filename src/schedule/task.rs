//! Tasks, the ways in which their jobs are released, and the scheduling policies.

use super::time::Time;
use crate::index::index_type;
use std::fmt;

index_type! {
    /// A task, in the order of the table. It displays as its number in the network, from 1.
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
    /// The least number in the `priority` column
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

/// Instants that are a period apart, from an offset on.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cycle {
    pub period: Time,
    pub offset: Time,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Release {
    Periodic(Cycle),
    Sporadic(Cycle),
    Flower,
    WorstCase,
    Burst {
        cycle: Cycle,
        jobs: u32,
        separation: Time,
    },
    Automaton,
}

#[derive(Clone, Debug)]
pub(super) struct Task {
    pub name: String,
    pub wcet: Time,
    /// Never longer than the least time between two releases, where the table fixes one.
    pub deadline: Time,
    pub release: Release,
}

impl Task {
    /// Every time that the network needs.
    pub(super) fn times(&self) -> Vec<Time> {
        let mut times = vec![self.wcet, self.deadline];
        match self.release {
            Release::Periodic(cycle) | Release::Sporadic(cycle) => {
                times.extend([cycle.period, cycle.offset]);
            }
            Release::Burst {
                cycle, separation, ..
            } => times.extend([cycle.period, cycle.offset, separation]),
            Release::Flower | Release::WorstCase | Release::Automaton => {}
        }
        times
    }
}

/// The checked contents of a table: at least one task.
#[derive(Clone, Debug)]
pub(crate) struct TaskSet {
    /// What messages call the table.
    pub(super) file: String,
    pub(super) tasks: Vec<Task>,
    /// With fixed priorities, the tasks from the most urgent on. `None` is EDF.
    pub(super) priorities: Option<Vec<TaskId>>,
    /// What was ignored while reading.
    pub warnings: Vec<String>,
}

impl TaskSet {
    pub(super) fn ids(&self) -> impl Iterator<Item = TaskId> + Clone + use<> {
        (0..self.tasks.len()).map(TaskId::new)
    }

    /// With fixed priorities, the names from the most urgent on.
    pub(crate) fn names_by_priority(&self) -> Option<Vec<&str>> {
        let name = |&task: &TaskId| self.tasks[task].name.as_str();
        Some(self.priorities.as_ref()?.iter().map(name).collect())
    }
}
