//! The schedule of a miss that a formula has proved.

use super::effort::{Effort, Halt};
use super::load::{time_for, within_horizon};
use super::scenario::{Holder, Scenario};
use super::simulation::{EVENT, Event, Simulation};
use super::window::{Stream, cycle};
use super::{Analysis, leap};
use crate::schedule::answer::{Miss, MissedJob};
use crate::schedule::time::{NEVER, Ticks};
use crate::schedule::timeline::Schedule;
use num_bigint::BigInt;

/// The events that are followed from time 0, before and after trying to jump ahead.
const EVENTS: [u64; 2] = [500_000, 4_000_000];
const JUMP_EFFORT: u64 = 60_000_000;
/// About how many jobs are shown after a leap.
const JOBS_AFTER_LEAP: u32 = 2_000;

/// A window in which a job is late.
#[derive(Clone, Default)]
pub(super) struct Lead {
    pub instant: BigInt,
    pub holder: Holder,
    /// Under fixed priorities, the place of that job's task and its arrival in the window.
    pub late: Option<(usize, Ticks)>,
}

impl Lead {
    pub(super) fn scenario(&self) -> Option<Scenario> {
        let last = self.late.map(|late| late.0);
        Some(Scenario::window(
            within_horizon(&self.instant)?,
            self.holder,
            last,
        ))
    }
}

/// The schedule up to the next miss, if one comes.
pub(super) fn run_to_miss(
    simulation: &mut Simulation,
    until: Ticks,
    effort: &mut Effort,
) -> Result<Option<Schedule>, Halt> {
    Ok(match simulation.run(until, effort)? {
        Event::Miss(place) => simulation.schedule(Some(place)),
        Event::Reached | Event::Over => None,
    })
}

impl Analysis<'_> {
    /// Whether time 0 is the worst instant, and nothing but the jobs' arrivals matters.
    fn is_synchronous(&self) -> bool {
        self.set.tasks.iter().all(|task| {
            let fits = cycle(task).period / cycle(task).jobs >= task.wcet;
            task.preemptive && fits && [cycle(task).offset, task.jitter, task.blocking] == [0; 3]
        })
    }

    /// The first job that is late in a synchronous set: the place of its task, and its arrival.
    fn first_late(&self, effort: &mut Effort) -> Result<Option<(usize, Ticks)>, Halt> {
        let tasks = &self.set.tasks;
        if let Some(demand) = &self.demand {
            // It is the least urgent job that is due at the first excess. Had that one ended, a
            // shorter window after its end would have an excess.
            let excess = demand.first_excess(&demand.densest, effort)?;
            return Ok(excess.and_then(|excess| {
                let is_due = |s: &Stream| s.due(excess.time) > s.due(excess.time - 1);
                let place = demand.densest.iter().rposition(is_due)?;
                Some((place, excess.time - tasks[place].deadline))
            }));
        }
        let mut first: Option<(Ticks, usize)> = None;
        for case in &self.cases {
            let deadline = case.task().deadline;
            if !self.spans[case.place].is_within(deadline) && first.is_none_or(|f| deadline <= f.0)
            {
                let late = case.in_window(Stream::densest, true, effort)?.late;
                let due = late.map(|arrival| (arrival + deadline, case.place));
                first = first.into_iter().chain(due).min();
            }
        }
        Ok(first.map(|(due, place)| (place, due - tasks[place].deadline)))
    }

    /// The end of a schedule that is too long to follow from time 0.
    fn jump(&self, lead: &mut Lead, effort: &mut Effort) -> Result<Option<Miss>, Halt> {
        if !self.is_synchronous() {
            // The lead of an overload, or of sporadic tasks, is at the start.
            let is_ahead = lead.instant > BigInt::ZERO && !self.all_sporadic;
            return if is_ahead {
                self.miss_near(lead, effort)
            } else {
                Ok(None)
            };
        }
        lead.late = self.first_late(effort)?.or(lead.late);
        let (set, Some((scenario, (place, arrival)))) = (self.set, lead.scenario().zip(lead.late))
        else {
            return Ok(None);
        };
        let due = arrival + set.tasks[place].deadline;
        let start = (due - time_for(&set.tasks, JOBS_AFTER_LEAP)).max(0);
        let mut simulation = Simulation::new(set, scenario).recording(start);
        simulation.skip_to(start, &leap::backlogs(set, &scenario, start, effort)?);
        Ok(run_to_miss(&mut simulation, NEVER, effort)?.map(Miss::shown_by))
    }

    /// The job that `lead` names, if it names one.
    fn late_job(&self, lead: &Lead) -> Option<MissedJob> {
        let (place, arrival) = lead.late?;
        let task = &self.set.tasks[place];
        let (mut own, start) = match lead.scenario() {
            Some(scenario) => (scenario.arrivals(place, task), scenario.instant.into()),
            None if task.is_sporadic() => return None,
            None => (cycle(task), lead.instant.clone()),
        };
        let since = &start + arrival - std::mem::take(&mut own.offset);
        let within = own.before(within_horizon(&(&since % own.period))?);
        Some(MissedJob {
            task: task.name.clone(),
            number: since / own.period * own.jobs + within + 1,
            deadline: self.set.scale.exact(1) * (start + arrival + task.deadline),
        })
    }

    /// Finds the first miss in the scenario of `lead`, or else the one that it leads to.
    pub(super) fn witness(&self, mut lead: Lead) -> Miss {
        let scenario = lead.scenario().unwrap_or_default();
        let mut simulation = Simulation::new(self.set, scenario).recording(0);
        let mut follow = |events: u64| {
            let found = run_to_miss(&mut simulation, NEVER, &mut self.effort(events * EVENT));
            found.ok()?.map(Miss::shown_by)
        };
        follow(EVENTS[0])
            .or_else(|| self.jump(&mut lead, &mut self.effort(JUMP_EFFORT)).ok()?)
            .or_else(|| follow(EVENTS[1]))
            .unwrap_or_else(|| Miss {
                job: self.late_job(&lead),
                schedule: None,
            })
    }
}
