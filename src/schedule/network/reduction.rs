//! Leaves out of a network the runs that cannot be the worst.
//!
//! A late job ends in a *busy window*: a stretch in which the processor always has work at least as
//! urgent. If all jobs are preemptive, its end depends only on how much such work arrives from the
//! start of the window on. So drop the sporadic jobs before that start, and let the others arrive
//! from then on as densely as they may. No job of another task ends sooner, and some job is still
//! late. The processor is not idle before it is, so the run can stop at the first idle instant.
//!
//! This needs the other arrivals to stay where they were. They do unless they depend on the progress
//! of a job that a sporadic one can delay. Where the argument fails, the reduced network still has
//! only real runs, so a miss in it counts.

use crate::schedule::task::{Release, Task, TaskId, TaskSet};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Reduction {
    None,
    /// The window starts at time 0, where every task is at its densest.
    Synchronous,
    /// These sporadic tasks are silent until some instant, and strictly periodic from then on.
    Packed(Vec<TaskId>),
}

/// Whether the progress of its jobs can change an arrival. A release automaton watches `watched`.
pub(super) fn feeds_back(set: &TaskSet, watched: &[TaskId], task: TaskId) -> bool {
    matches!(
        set.tasks[task].release,
        Release::Flower | Release::WorstCase
    ) || watched.contains(&task)
}

impl Reduction {
    /// The strongest reduction, and whether it keeps the verdict. With `measured` it is to keep
    /// that task's response time.
    pub(super) fn of(set: &TaskSet, watched: &[TaskId], measured: Option<TaskId>) -> (Self, bool) {
        if set.used_cores().len() > 1 {
            return (Self::None, true);
        }
        let preemptive = set.tasks.iter().all(|task| task.preemptive);
        let is_prompt = |task: &Task| task.cycle().is_some_and(|c| c.offset + task.jitter == 0);
        // Under EDF a job can be slowest when it arrives after the others, with a later deadline.
        let free = measured.filter(|_| set.edf);
        if preemptive && free.is_none() && set.tasks.iter().all(is_prompt) {
            return (Self::Synchronous, true);
        }
        let can_pack = |&id: &TaskId| {
            let task = &set.tasks[id];
            task.is_sporadic() && is_prompt(task) && Some(id) != free && !watched.contains(&id)
        };
        let packed: Vec<_> = set.ids().filter(can_pack).collect();
        let Some(top) = packed.iter().map(|&task| set.tasks[task].level).min() else {
            return (Self::None, true);
        };
        let mut loops = set.ids().filter(|&task| feeds_back(set, watched, task));
        let exact = preemptive && loops.all(|task| set.tasks[task].level < top);
        (Self::Packed(packed), exact)
    }
}
