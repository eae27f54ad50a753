//! The textbook tests for periodic and sporadic tasks whose deadlines are within their periods.

use super::tasks::{HYPERPERIOD, Task, Tasks};
use crate::schedule::Policy;

/// Offsets are allowed only if all tasks are periodic and the policy is EDF. Sporadic tasks are at
/// their worst when they are periodic and start together.
pub(super) fn schedulable(set: &Tasks) -> bool {
    match set.policy {
        Policy::Edf => processor_demand(set),
        _ => (0..set.tasks.len()).all(|index| responds_in_time(set, index)),
    }
}

/// Baruah, Rosier and Howell: the utilisation is at most 1, and no interval before the last offset
/// plus two hyperperiods is shorter than the jobs that lie within it.
fn processor_demand(set: &Tasks) -> bool {
    let horizon = set.tasks.iter().map(|task| task.offset).max().unwrap_or(0) + 2 * HYPERPERIOD;
    let demand = |task: &Task, from: i64, to: i64| {
        let releases = (task.offset..=to - task.deadline).step_by(task.period as usize);
        releases.filter(|&release| release >= from).count() as i64 * task.wcet
    };
    let fits = |from, to| {
        set.tasks
            .iter()
            .map(|task| demand(task, from, to))
            .sum::<i64>()
            <= to - from
    };
    set.load() <= HYPERPERIOD && (0..=horizon).all(|to| (0..to).all(|from| fits(from, to)))
}

/// Joseph and Pandya: the least R with R = C + the sum of ceil(R / T) * C over the more urgent tasks.
fn responds_in_time(set: &Tasks, index: usize) -> bool {
    let task = &set.tasks[index];
    let mut response = task.wcet;
    while response <= task.deadline {
        let urgent = (0..set.tasks.len()).filter(|&other| set.rank(other) < set.rank(index));
        let interference = urgent.map(|other| {
            let Task { wcet, period, .. } = set.tasks[other];
            (response + period - 1) / period * wcet
        });
        let next = task.wcet + interference.sum::<i64>();
        if next == response {
            return true;
        }
        response = next;
    }
    false
}
