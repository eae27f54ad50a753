//! What the `blocking` column means: the term B of the textbook tests, as something that can happen.
//!
//! A *blocking* is work that the table does not list: the rest of a less urgent job's critical
//! section. It starts when no job that it delays is ready and no non-preemptive job has begun, and
//! it is served ahead of those jobs. It is part of some other job's wcet, so it counts only against
//! the jobs in its *scope*, and only until none of them is ready. Then the run is over; what follows
//! is covered by the runs without it.
//!
//! - Under fixed priorities it belongs to a level. Its scope is that level and the more urgent ones,
//!   which it does not delay.
//! - Under EDF it belongs to a value of `deadline - jitter`, and is due that long after its start.
//!   Its scope is the jobs that were not ready at its start and are due before the next such value
//!   has passed. This is Baker's test: the demand in an interval, plus the blocking of the least
//!   urgent task that fits in it, is at most its length.
//!
//! Tasks of one rank can stand in each other's way, so they share their longest blocking.

use super::task::{Task, TaskSet};
use super::time::Ticks;

/// The tasks of one core with the same level, or under EDF the same `deadline - jitter`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rank {
    /// That level or difference.
    pub key: i128,
    /// The key of the next less urgent rank.
    pub next: Option<i128>,
    pub blocking: Ticks,
    /// The place in the set of a task that has this blocking.
    pub task: usize,
}

pub(super) fn key(set: &TaskSet, task: &Task) -> i128 {
    match set.edf {
        true => task.deadline - task.jitter,
        false => task.level as i128,
    }
}

/// From the most urgent on.
pub(super) fn ranks(set: &TaskSet, core: usize) -> Vec<Rank> {
    let tasks = set.tasks.iter().enumerate();
    let mut ranks: Vec<_> = (tasks.filter(|(_, task)| task.core == core))
        .map(|(place, task)| Rank {
            key: key(set, task),
            next: None,
            blocking: task.blocking,
            task: place,
        })
        .collect();
    ranks.sort_by_key(|rank| (rank.key, -rank.blocking));
    ranks.dedup_by_key(|rank| rank.key);
    for place in 1..ranks.len() {
        ranks[place - 1].next = Some(ranks[place].key);
    }
    ranks
}
