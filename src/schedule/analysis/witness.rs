//! The schedule of a miss that a formula has proved.

use super::effort::{Effort, Halt};
use super::load::{time_for, within_horizon};
use super::scenario::{Holder, Scenario};
use super::simulation::{EVENT, Event, Simulation};
use super::window::{Stream, cycle, length};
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
    fn jump(&self, lead: &mut Lead, effort: &mut Effort) -> Result<Option<Schedule>, Halt> {
        let set = self.set;
        if self.is_synchronous() {
            lead.late = self.first_late(effort)?.or(lead.late);
        }
        let Some(scenario) = lead.scenario() else {
            return Ok(None);
        };
        let (start, shown, backlogs) = match lead.late {
            Some((place, arrival)) if self.is_synchronous() => {
                let due = arrival + set.tasks[place].deadline;
                let start = (due - time_for(&set.tasks, JOBS_AFTER_LEAP)).max(0);
                (start, start, leap::backlogs(set, &scenario, start, effort)?)
            }
            _ if self.load.total >= self.load.whole => return Ok(None),
            // The processor is idle at some time in any stretch as long as a window can be. So is
            // one that starts the stretch without work, and from then on the two agree.
            _ => {
                let densest: Vec<_> = set.tasks.iter().map(Stream::densest).collect();
                let longest = length(&densest, 0, effort)?;
                let jitter = set.tasks.iter().map(|task| task.jitter).max().unwrap_or(0);
                let shown = scenario.instant - jitter - longest;
                (shown - longest, shown, vec![0; set.tasks.len()])
            }
        };
        if start <= 0 {
            return Ok(None);
        }
        let mut simulation = Simulation::new(set, scenario).recording(shown);
        simulation.skip_to(start, &backlogs);
        run_to_miss(&mut simulation, NEVER, effort)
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
            run_to_miss(&mut simulation, NEVER, &mut self.effort(events * EVENT)).ok()?
        };
        let found = follow(EVENTS[0])
            .or_else(|| self.jump(&mut lead, &mut self.effort(JUMP_EFFORT)).ok()?)
            .or_else(|| follow(EVENTS[1]));
        match found {
            Some(schedule) => Miss::shown_by(schedule),
            None => Miss {
                job: self.late_job(&lead),
                schedule: None,
            },
        }
    }
}
