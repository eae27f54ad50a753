//! The textbook tests, written as they are printed, with no shortcut.

use super::tasks::{HYPERPERIOD, Task, Tasks};
use crate::schedule::Policy;

/// For preemptive tasks with deadlines within their periods, and no jitter or blocking.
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

/// The least fixed point of `demand` from `start` on.
fn least(start: i64, demand: impl Fn(i64) -> i64) -> i64 {
    let mut time = start;
    while demand(time) > time {
        time = demand(time);
    }
    time
}

/// How many jobs of `task` can be ready in the first `time` of a window, or with `closed` by its end.
fn jobs_in(task: &Task, time: i64, closed: bool) -> i64 {
    (time + task.jitter + task.period - i64::from(!closed)) / task.period
}

/// The end of a job that has `ahead` of its task before it, and at most `limit` jobs of each other.
/// A non-preemptive job that `blockers` name has begun a little before the window, and so ends a
/// little before its wcet.
fn end_of(
    set: &Tasks,
    (index, ahead): (usize, i64),
    blocking: i64,
    blockers: impl Fn(usize) -> bool,
    limit: impl Fn(usize) -> i64,
) -> i64 {
    let (task, all) = (&set.tasks[index], 0..set.tasks.len());
    let rigid = all
        .clone()
        .filter(|&k| !set.tasks[k].preemptive && blockers(k));
    let held = rigid.map(|k| set.tasks[k].wcet).max().unwrap_or(0);
    let closed = !task.preemptive && held <= blocking;
    let before_end = if task.preemptive { task.wcet } else { 0 };
    let own = blocking.max(held) + ahead * task.wcet + before_end;
    let others = |time| {
        let work =
            |k: usize| jobs_in(&set.tasks[k], time, closed).min(limit(k)) * set.tasks[k].wcet;
        all.clone().filter(|&k| k != index).map(work).sum::<i64>()
    };
    least(own, |time| own + others(time)) + task.wcet - before_end
}

/// The response time of a sporadic task among others on one core, at a utilisation below 1: Tindell's
/// analysis for fixed priorities and Spuri's for EDF, at every arrival of the longest busy period.
pub(super) fn response_time(set: &Tasks, index: usize) -> i64 {
    let (task, all) = (&set.tasks[index], || 0..set.tasks.len());
    let most = set
        .tasks
        .iter()
        .map(|task| task.blocking.max(task.wcet))
        .max();
    let work = |time| {
        set.tasks
            .iter()
            .map(|t| jobs_in(t, time, false) * t.wcet)
            .sum::<i64>()
    };
    let longest = least(1, |time| most.unwrap_or(0) + work(time));
    let response = |arrival: i64| {
        let job = (index, (arrival + task.jitter) / task.period);
        let Some(rank) = set.rank(index) else {
            let deadline = arrival + task.deadline;
            let fits = |k: usize| set.class(k).0 <= deadline;
            let last = all().filter(|&k| fits(k)).max_by_key(|&k| set.class(k));
            let due = |k: usize| match fits(k) {
                true => (deadline - set.class(k).0) / set.tasks[k].period + 1,
                false => 0,
            };
            return end_of(
                set,
                job,
                set.blocking(last.unwrap_or(index)).0,
                |k| !fits(k),
                due,
            ) - arrival;
        };
        let is_lower = |k: usize| set.rank(k) > Some(rank);
        let limit = |k: usize| if is_lower(k) { 0 } else { i64::MAX };
        end_of(set, job, set.blocking(index).0, is_lower, limit) - arrival
    };
    let step = if set.policy == Policy::Edf {
        1
    } else {
        task.period
    };
    let arrivals = (-task.jitter..longest).step_by(step as usize);
    arrivals.map(response).max().unwrap_or(0)
}
