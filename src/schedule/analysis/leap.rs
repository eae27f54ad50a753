//! The state of a preemptive schedule at a late time, without the events before it.
//!
//! The jobs up to some urgency have the processor whenever one of them is ready. By time `t` they
//! have left it idle for `x` or more exactly if `x` and the work that arrives before some `s <= t`
//! fit in `s`. That gives their backlog, and the difference of two backlogs is what one job has left.

use super::effort::{Effort, Halt};
use super::scenario::Scenario;
use super::window::{cycle, served};
use crate::schedule::task::TaskSet;
use crate::schedule::time::Ticks;

/// The work that each task has left at `now`. All tasks are preemptive and have neither offset nor
/// jitter, and no job has been late by then.
pub(super) fn backlogs(
    set: &TaskSet,
    scenario: &Scenario,
    now: Ticks,
    effort: &mut Effort,
) -> Result<Vec<Ticks>, Halt> {
    let tasks = &set.tasks;
    let cycles: Vec<_> = tasks.iter().map(cycle).collect();
    let mut open = Vec::new();
    for (place, (task, cycle)) in tasks.iter().zip(&cycles).enumerate() {
        for job in cycle.before(now - task.deadline + 1)..cycle.before(now) {
            effort.spend(4 * tasks.len())?;
            open.push((scenario.urgency(set, place, cycle.arrival(job)), place, job));
        }
    }
    open.sort_unstable();
    let (mut backlogs, mut ahead) = (vec![0; tasks.len()], 0);
    for (urgency, place, job) in open {
        // How many jobs of each task are at least as urgent as this one.
        let limit = |k: usize| match set.edf {
            _ if k == place => job + 1,
            true => cycles[k].before(urgency / 4 - tasks[k].deadline + i128::from(k < place)),
            false if (scenario.urgency(set, k, 0), k) < (urgency, place) => i128::MAX,
            false => 0,
        };
        let limits = (0..tasks.len()).map(|k| (&cycles[k], tasks[k].wcet, limit(k)));
        let limits: Vec<_> = limits.filter(|limit| limit.2 > 0).collect();
        let work = |time| -> Ticks {
            let each = limits
                .iter()
                .map(|(cycle, wcet, jobs)| cycle.before(time).min(*jobs) * wcet);
            each.sum()
        };
        let least_idle = now - work(now) + ahead;
        let mut has_left = |left: Ticks| {
            let idle = least_idle + left;
            let end = served(idle.max(0), now, limits.len(), effort, |time| {
                idle + work(time)
            })?;
            Ok(end <= now)
        };
        // Most jobs have ended or have not begun.
        let wcet = tasks[place].wcet;
        let (mut low, mut high) = match has_left(1)? {
            false => (0, 0),
            true if has_left(wcet)? => (wcet, wcet),
            true => (1, wcet - 1),
        };
        while low < high {
            let middle = high - (high - low) / 2;
            match has_left(middle)? {
                true => low = middle,
                false => high = middle - 1,
            }
        }
        backlogs[place] += low;
        ahead += low;
    }
    Ok(backlogs)
}

#[cfg(test)]
mod tests {
    use super::super::simulation::{Event, Simulation};
    use super::*;
    use crate::limits::Stop;
    use crate::schedule::{Policy, Reading, read_table};

    #[test]
    fn a_leap_lands_where_the_simulation_does() {
        let table = "name,wcet,period,deadline,burst,separation\n\
                     a,1,7,7\nb,3,11,20\nc,1,30,9,3,4\nd,13,61,150\ne,40,190,400";
        for policy in [Policy::Edf, Policy::RateMonotonic] {
            let reading = Reading {
                policy,
                ..Reading::default()
            };
            let set = read_table("t", table.as_bytes(), reading).unwrap().set;
            let (stop, scenario) = (Stop::default(), Scenario::default());
            let effort = &mut Effort::new(u64::MAX, &stop);
            let mut walked = Simulation::new(&set, scenario);
            for now in (2..3_000).step_by(14) {
                assert_eq!(walked.run(now, effort), Ok(Event::Reached));
                let mut leapt = Simulation::new(&set, scenario);
                leapt.skip_to(now, &backlogs(&set, &scenario, now, effort).unwrap());
                assert_eq!(leapt.state(), walked.state(), "{policy} at {now}");
            }
        }
    }
}
