//! What a network needs for each task: its times in the network's unit, its clocks, and the ways in
//! which its jobs can end.

use super::reduction::{Reduction, feeds_back};
use crate::model::MAX_CLOCK_CONSTANT;
use crate::schedule::Refusal;
use crate::schedule::blocking::ranks;
use crate::schedule::task::{Release, Task, TaskId, TaskSet};
use crate::schedule::time::Ticks;
use num_integer::Integer;
use num_traits::ToPrimitive;

const MAX_TASKS: usize = 200;
/// Each unfinished job of a task takes a clock.
const MAX_DEPTH: i128 = 64;
/// Into how many parts a range of execution times is cut, for each way to approximate it.
const SAMPLED_PARTS: i128 = 8;
const COVERING_PARTS: i128 = 4;

/// What to do about a job that can end early while another is preempted. That one would have to lose
/// a time that is not a constant, which no clock update can say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Early {
    /// The job takes one of a few times. Every run is real.
    Sampled,
    /// The preempted job keeps a lower and an upper bound on its work. Every real run is there.
    Covered,
}

/// A task, or a blocking, which the scheduler treats like one.
#[derive(Clone, Default)]
pub(super) struct Slot {
    pub id: TaskId,
    pub core: usize,
    pub level: usize,
    pub wcet: i128,
    pub deadline: i128,
    pub jitter: i128,
    /// How many of its jobs can be unfinished before one is late.
    pub depth: i128,
    pub preemptive: bool,
    /// The least and the most work of each way to end. The last reaches the wcet.
    pub ends: Vec<[i128; 2]>,
    /// Whether the way is chosen when the job starts.
    pub commits: bool,
    /// Whether clock `ci` is only a lower bound on the work done, and `ui` an upper bound.
    pub blurred: bool,
    /// Whether it shares its level and can be preempted.
    pub stacked: bool,
    pub blocking: Option<Blocking>,
}

#[derive(Clone, Copy)]
pub(super) struct Blocking {
    /// A task that suffers it.
    pub task: usize,
    /// Under EDF, how long its scope lasts at most.
    pub horizon: Option<i128>,
}

impl Slot {
    /// Whether a job can have arrived without being the one that the scheduler sees.
    pub(super) fn is_split(&self) -> bool {
        self.jitter > 0 || self.depth > 1
    }

    /// The variable that is 1 while the scheduler may choose it.
    pub(super) fn ready(&self) -> String {
        let name = if self.is_split() { "ready" } else { "queued" };
        format!("{name}{}", self.id)
    }

    /// The event on which the scheduler learns of a job.
    pub(super) fn wakes(&self) -> String {
        let name = if self.is_split() { "ready" } else { "release" };
        format!("{name}{}", self.id)
    }

    /// The clock that has the age of the unfinished job at `place`, from 0. The clocks of the
    /// places that are not taken equal that of the last arrival.
    pub(super) fn age(&self, place: i128) -> String {
        match place {
            0 => format!("d{}", self.id),
            _ => format!("d{}_{place}", self.id),
        }
    }

    pub(super) fn last_arrival(&self) -> String {
        self.age(self.depth - 1)
    }

    /// The handlers' event for the way to end at `way`.
    pub(super) fn done(&self, way: usize) -> String {
        match way + 1 == self.ends.len() {
            true => format!("done{}", self.id),
            false => format!("done{}_{way}", self.id),
        }
    }
}

pub(super) struct Layout<'a> {
    pub set: &'a TaskSet,
    /// One unit of the network, in the steps of the set.
    pub unit: Ticks,
    /// The tasks in their order, then the blockings.
    pub slots: Vec<Slot>,
    pub reduction: Reduction,
    /// `None` if the execution times are exactly those of the table, or as bad.
    pub early: Option<Early>,
}

/// Whether a job of `task` that ends early can make another later. A preemptive one changes only
/// when the jobs that are not more urgent run, which harms nobody unless one of them then begins
/// without preemption, or causes an arrival.
fn has_anomalies(set: &TaskSet, watched: &[TaskId], task: &Task) -> bool {
    let passes_on = |id: TaskId| {
        let other = &set.tasks[id];
        (other.core == task.core && other.level >= task.level)
            && (!other.preemptive || feeds_back(set, watched, id))
    };
    task.bcet < task.wcet && set.ids().any(passes_on)
}

/// Whether a job of `top` can run while one of `task` is preempted.
fn can_bury(set: &TaskSet, top: &Task, task: &Task) -> bool {
    let is_behind = match set.edf {
        true => task.deadline >= top.deadline - top.jitter,
        false => task.level >= top.level,
    };
    task.preemptive && task.core == top.core && task.row != top.row && is_behind
}

/// Whether the job's clock alone can tell every end of a job of `task`.
fn ends_freely(set: &TaskSet, task: &Task) -> bool {
    let is_buried = |other: &Task| {
        let is_behind = other.core == task.core && (set.edf || other.level > task.level);
        can_bury(set, task, other) || other.blocking > 0 && is_behind
    };
    !task.preemptive && !set.tasks.iter().any(is_buried)
}

/// The ends of `parts` parts of a range, or of fewer if it is short.
fn cuts([low, high]: [i128; 2], parts: i128) -> Vec<i128> {
    let parts = parts.min(high - low);
    (0..=parts)
        .map(|k| low + (high - low) * k / parts)
        .collect()
}

impl<'a> Layout<'a> {
    /// The longest unit in which the times of `set`, and with `whole` the number 1, are whole.
    pub(super) fn unit(set: &TaskSet, whole: bool) -> Ticks {
        let one = set.scale.exact(1).recip().to_integer().to_i128();
        let times = set.tasks.iter().flat_map(Task::times);
        times
            .chain(one.filter(|_| whole))
            .fold(0, |unit, time| unit.gcd(&time))
    }

    /// Whether [`Early`] matters.
    pub(super) fn approximates(set: &TaskSet, watched: &[TaskId]) -> bool {
        (set.tasks.iter()).any(|task| has_anomalies(set, watched, task) && !ends_freely(set, task))
    }

    pub(super) fn new(
        set: &'a TaskSet,
        mut unit: Ticks,
        watched: &[TaskId],
        reduction: Reduction,
        early: Early,
    ) -> Result<Self, Refusal> {
        let early = Some(early).filter(|_| Self::approximates(set, watched));
        if early == Some(Early::Sampled) {
            // A job often does harm only if it ends between two whole times.
            unit /= 2;
        }
        let varies = |task: &Task| has_anomalies(set, watched, task);
        let covered = early == Some(Early::Covered);
        let slot = |id: TaskId| {
            let task = &set.tasks[id];
            let range = [task.bcet / unit, task.wcet / unit];
            let ends = match early {
                _ if !varies(task) => vec![[range[1]; 2]],
                Some(Early::Sampled) if !ends_freely(set, task) => cuts(range, SAMPLED_PARTS)
                    .into_iter()
                    .map(|time| [time; 2])
                    .collect(),
                Some(Early::Covered) if !ends_freely(set, task) => cuts(range, COVERING_PARTS)
                    .windows(2)
                    .map(|cut| [cut[0], cut[1]])
                    .collect(),
                _ => vec![range],
            };
            let blurs = |top: &Task| varies(top) && can_bury(set, top, task);
            Slot {
                id,
                core: task.core,
                level: task.level,
                wcet: range[1],
                deadline: task.deadline / unit,
                jitter: task.jitter / unit,
                depth: (task.cycle()).map_or(1, |cycle| {
                    Integer::div_ceil(&task.deadline, &cycle.separation)
                }),
                preemptive: task.preemptive,
                commits: task.preemptive && ends.len() > 1 && !covered,
                blurred: covered && set.tasks.iter().any(blurs),
                stacked: task.preemptive && set.is_tied(task),
                blocking: None,
                ends,
            }
        };
        let mut slots: Vec<_> = set.ids().map(slot).collect();
        for core in set.used_cores() {
            for rank in ranks(set, core)
                .into_iter()
                .filter(|rank| rank.blocking > 0)
            {
                let wcet = rank.blocking / unit;
                slots.push(Slot {
                    id: TaskId::new(slots.len()),
                    core,
                    level: set.tasks[rank.task].level,
                    wcet,
                    deadline: if set.edf { rank.key / unit } else { 0 },
                    depth: 1,
                    preemptive: true,
                    // Its clock is then only a lower bound, so it may end at any time.
                    ends: vec![[if covered { 0 } else { wcet }, wcet]],
                    blocking: Some(Blocking {
                        task: rank.task,
                        horizon: rank.next.filter(|_| set.edf).map(|next| next / unit),
                    }),
                    ..Slot::default()
                });
            }
        }
        let layout = Self {
            set,
            unit,
            slots,
            reduction,
            early,
        };
        layout.check().map_err(|why| Refusal::of(&set.file, why))?;
        Ok(layout)
    }

    fn check(&self) -> Result<(), String> {
        let (set, limit) = (self.set, Ticks::from(MAX_CLOCK_CONSTANT));
        let mut times = set.tasks.iter().flat_map(Task::times);
        if let Some(long) = times.find(|time| time / self.unit > limit) {
            let (long, unit) = (set.scale.show(long), set.scale.show(self.unit));
            Err(format!(
                "the time {long} is more than {limit} steps of {unit}, too many for a network; use fewer digits"
            ))
        } else if set.tasks.len() > MAX_TASKS {
            Err(format!("a network is limited to {MAX_TASKS} tasks"))
        } else if self.slots.iter().any(|slot| slot.depth > MAX_DEPTH) {
            Err(format!(
                "in a network a deadline is limited to {MAX_DEPTH} periods"
            ))
        } else {
            Ok(())
        }
    }

    /// The slots of `core` in the order in which they win a tie under EDF: blockings first.
    pub(super) fn on(&self, core: usize) -> Vec<&Slot> {
        let (tasks, blockings) = self.slots.split_at(self.set.tasks.len());
        let slots = blockings.iter().chain(tasks);
        slots.filter(|slot| slot.core == core).collect()
    }

    pub(super) fn blockings(&self, core: usize) -> impl Iterator<Item = &Slot> {
        (self.slots[self.set.tasks.len()..].iter()).filter(move |slot| slot.core == core)
    }

    /// The variable that is 1 once a blocking has put a task of the release automaton out of the
    /// run. Its job is then unfinished for no fault of the automaton.
    pub(super) fn excuse(&self, slot: &Slot) -> Option<String> {
        let task = self.set.tasks.get(slot.id.index())?;
        let yields = (self.blockings(slot.core)).any(|blocking| self.yields(slot, blocking));
        (yields && matches!(task.release, Release::Automaton)).then(|| format!("out{}", slot.id))
    }

    /// Whether the start of `blocking` can put `slot` out of the run.
    pub(super) fn yields(&self, slot: &Slot, blocking: &Slot) -> bool {
        (slot.core == blocking.core && slot.blocking.is_none())
            && (self.set.edf || slot.level > blocking.level)
    }
}
