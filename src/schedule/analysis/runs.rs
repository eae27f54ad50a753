//! What simulations tell: everything if a set has only one schedule, and otherwise lower bounds.

use super::Analysis;
use super::effort::{Effort, Halt};
use super::load::{hyperperiod, time_for};
use super::scenario::Scenario;
use super::simulation::{Event, Simulation};
use super::window::cycle;
use super::witness::run_to_miss;
use crate::schedule::task::TaskSet;
use crate::schedule::time::{MAX_HORIZON, NEVER, Ticks};
use crate::schedule::timeline::Schedule;
use rustc_hash::FxHashSet;

/// About how many jobs a trial has at most.
const JOBS_PER_TRIAL: u32 = 20_000;
/// A chart has about the first number of jobs, or up to the second to show every task's deadline.
const JOBS_SHOWN: [u32; 2] = [60, 400];

fn last_offset(set: &TaskSet) -> Ticks {
    let offsets = set.tasks.iter().map(|task| cycle(task).offset);
    offsets.max().unwrap_or(0)
}

/// How long a chart of `set` should be.
pub(in crate::schedule) fn chart_length(set: &TaskSet) -> Ticks {
    let [usual, most] = JOBS_SHOWN.map(|jobs| time_for(&set.tasks, jobs));
    let first = set
        .tasks
        .iter()
        .map(|task| cycle(task).offset + task.deadline);
    let whole = hyperperiod(&set.tasks).map_or(NEVER, |whole| last_offset(set) + whole);
    whole.min(first.max().unwrap_or(0).clamp(usual, most))
}

impl Analysis<'_> {
    /// Whether one schedule is the worst for every job. Among preemptive jobs, one that ends early
    /// makes none later.
    pub(in crate::schedule) fn is_deterministic(&self) -> bool {
        let tasks = || self.set.tasks.iter();
        tasks().all(|task| {
            !task.is_sporadic() && task.jitter + task.blocking == 0 && !self.set.is_tied(task)
        }) && (tasks().all(|task| task.preemptive) || tasks().all(|task| task.bcet == task.wcet))
    }

    fn learn(&mut self, simulation: &Simulation) {
        for (span, &worst) in self.spans.iter_mut().zip(&simulation.worst) {
            span.at_least(worst);
        }
    }

    /// Follows the one schedule until it repeats: until two states are equal that are whole
    /// hyperperiods apart, from the last offset on. With `until_late` it ends with the schedule of a
    /// miss, and without it as soon as every response has reached its bound.
    pub(super) fn follow(
        &mut self,
        until_late: bool,
        effort: &mut Effort,
    ) -> Result<Option<Schedule>, Halt> {
        let mut simulation = Simulation::new(self.set, Scenario::default());
        if until_late {
            simulation = simulation.recording(0);
        }
        let (whole, mut states) = (hyperperiod(&self.set.tasks), FxHashSet::default());
        let (mut checkpoint, stride) = (last_offset(self.set), time_for(&self.set.tasks, 1_000));
        loop {
            let event = simulation.run(checkpoint.min(simulation.now + stride), effort);
            if let Ok(Event::Miss(place)) = event {
                match until_late {
                    true => return Ok(simulation.schedule(Some(place))),
                    false => continue,
                }
            }
            self.learn(&simulation);
            event?;
            if !until_late && self.spans.iter().all(|span| span.is_settled()) {
                return Ok(None);
            } else if simulation.now == checkpoint {
                if !states.insert(simulation.state()) {
                    self.spans
                        .iter_mut()
                        .for_each(|span| span.at_most(span.low));
                    return Ok(None);
                }
                effort.spend(100 * self.spans.len())?;
                checkpoint = whole.map_or(NEVER, |whole| checkpoint + whole);
            }
        }
    }

    /// Tries `scenarios` and then up to `scattered` others, and gives the first miss.
    pub(super) fn trials(
        &mut self,
        scenarios: impl IntoIterator<Item = Scenario>,
        scattered: u64,
        effort: &mut Effort,
    ) -> Option<Schedule> {
        let (set, count) = (self.set, self.set.tasks.len());
        let seeded = (1..=scattered).map(|seed| Scenario {
            last: Some(seed as usize % count),
            seed: Some(seed),
            ..Scenario::default()
        });
        let deadline = set.tasks.iter().map(|task| task.deadline).max()?;
        let rounds = hyperperiod(&set.tasks).map_or(MAX_HORIZON, |whole| 2 * whole);
        let length = last_offset(set) + deadline + rounds.min(time_for(&set.tasks, JOBS_PER_TRIAL));
        for scenario in scenarios.into_iter().chain(seeded) {
            let mut simulation = Simulation::new(set, scenario).recording(0);
            let until = length + scenario.instant.min(length);
            let missed = run_to_miss(&mut simulation, until, effort);
            self.learn(&simulation);
            if let Some(schedule) = missed.ok()? {
                return Some(schedule);
            }
        }
        None
    }

    /// The start of the schedule in which every job is as early and as long as it can be.
    pub(in crate::schedule) fn example(&self, length: Ticks) -> Option<Schedule> {
        let mut simulation = Simulation::new(self.set, Scenario::default()).recording(0);
        simulation.run(length, &mut self.effort(u64::MAX)).ok()?;
        simulation.schedule(None)
    }
}
