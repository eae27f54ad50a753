//! The order in which the tests are tried: the cheapest first, each only where it is exact or decides.

use super::effort::{Effort, Halt};
use super::load::jobs_per_hyperperiod;
use super::scenario::{Holder, Scenario};
use super::window::{Alignment, Stream, cycle, stream_at};
use super::witness::Lead;
use super::{Analysis, Decision};
use crate::schedule::answer::{Answer, Method, Miss};
use crate::schedule::timeline::Schedule;

/// For the formulas. It is never reached below a utilisation of 0.999 with ordinary periods.
const FORMULA_EFFORT: u64 = 400_000_000;
/// For each of the exact methods whose work grows with the hyperperiod: a first try, and a second
/// if none of them decides.
const SEARCH_EFFORT: [u64; 2] = [10_000_000, 400_000_000];
/// With more jobs in a hyperperiod, the second try could not finish.
const MAX_JOBS: f64 = 2e7;
const TRIAL_EFFORT: u64 = 20_000_000;
const SCATTERED_TRIALS: u64 = 24;

/// What a test says.
enum Says {
    Schedulable,
    Miss(Lead),
    Shown(Schedule),
    /// A bound is exceeded, perhaps only in a case that cannot happen.
    Maybe(Vec<Lead>),
}

impl Analysis<'_> {
    fn is_met(&self, place: usize) -> bool {
        self.spans[place].is_within(self.set.tasks[place].deadline)
    }

    fn by_response_times(&mut self, effort: &mut Effort) -> Result<Says, Halt> {
        let mut leads = Vec::new();
        for case in &self.cases {
            if self.is_met(case.place) {
                continue;
            }
            let worst = case.in_window(Stream::densest, true, effort)?;
            let Some(arrival) = worst.late else {
                self.spans[case.place].at_most(worst.time);
                continue;
            };
            let mut lead = Lead {
                instant: case.alignment.instant(),
                holder: case.holder,
                late: Some((case.place, arrival)),
            };
            if self.all_sporadic {
                lead.instant = Alignment::of(&self.set.tasks).instant();
                return Ok(Says::Miss(lead));
            } else if case.by_demand {
                let real = case.in_window(|task| stream_at(task, &lead.instant), true, effort)?;
                if let Some(arrival) = real.late {
                    lead.late = Some((case.place, arrival));
                    return Ok(Says::Miss(lead));
                }
            }
            leads.push(lead);
        }
        Ok(if leads.is_empty() {
            Says::Schedulable
        } else {
            Says::Maybe(leads)
        })
    }

    fn by_demand(&self, effort: &mut Effort) -> Result<Says, Halt> {
        let (tasks, demand) = (&self.set.tasks, self.demand.as_ref().ok_or(Halt::Spent)?);
        let Some(excess) = demand.first_excess(&demand.densest, effort)? else {
            return Ok(Says::Schedulable);
        };
        let mut lead = Lead {
            instant: Alignment::of(tasks).instant(),
            holder: excess.holder,
            late: None,
        };
        // At time 0 nothing is ready yet, so a blocking can begin.
        let at_zero = tasks
            .iter()
            .all(|task| cycle(task).offset + task.jitter == 0);
        if self.all_sporadic || at_zero && !matches!(excess.holder, Holder::Job(_)) {
            return Ok(Says::Miss(lead));
        }
        let streams: Vec<_> = tasks
            .iter()
            .map(|task| stream_at(task, &lead.instant))
            .collect();
        Ok(
            match demand
                .first_excess(&streams, effort)?
                .map(|excess| excess.holder)
            {
                Some(Holder::Nothing) => {
                    lead.holder = Holder::Nothing;
                    Says::Miss(lead)
                }
                _ => Says::Maybe(vec![lead]),
            },
        )
    }

    fn by_instants(&mut self, effort: &mut Effort) -> Result<Says, Halt> {
        if let Some(demand) = &self.demand {
            let Some((start, excess)) = demand.sweep(effort)? else {
                return Ok(Says::Schedulable);
            };
            let lead = Lead {
                instant: start.into(),
                holder: excess.holder,
                late: None,
            };
            return Ok(match excess.holder {
                Holder::Nothing => Says::Miss(lead),
                _ => Says::Maybe(vec![lead]),
            });
        }
        let mut leads = Vec::new();
        for case in &self.cases {
            if self.is_met(case.place) {
                continue;
            }
            let (span, mut late, mut most) = (&mut self.spans[case.place], None, 0);
            let start = case.sweep(true, effort, |worst| {
                (late, most) = (worst.late, most.max(worst.time));
                late.is_some()
            })?;
            if case.by_demand {
                span.at_least(most);
            }
            let Some((start, arrival)) = start.zip(late) else {
                span.at_most(most);
                continue;
            };
            let lead = Lead {
                instant: start.into(),
                holder: case.holder,
                late: Some((case.place, arrival)),
            };
            if case.by_demand {
                return Ok(Says::Miss(lead));
            }
            leads.push(lead);
        }
        Ok(if leads.is_empty() {
            Says::Schedulable
        } else {
            Says::Maybe(leads)
        })
    }

    fn by_simulation(&mut self, effort: &mut Effort) -> Result<Says, Halt> {
        if !self.is_deterministic() {
            return Err(Halt::Spent);
        }
        Ok(self
            .follow(true, effort)?
            .map_or(Says::Schedulable, Says::Shown))
    }

    /// A job cannot meet a deadline that its own jitter and work exceed.
    fn by_itself(&self) -> Option<Lead> {
        let mut tasks = self.set.tasks.iter().enumerate();
        let (place, task) = tasks.find(|(_, task)| task.jitter + task.wcet > task.deadline)?;
        Some(Lead {
            instant: (cycle(task).offset + task.jitter).into(),
            holder: Holder::Nothing,
            late: Some((place, -task.jitter)),
        })
    }

    /// A miss that comes soon, or else one near an instant that is like that of one of `leads`.
    fn try_leads(&mut self, leads: &[Lead]) -> Option<Miss> {
        let stop = self.stop;
        let scenarios = leads.iter().rev().take(8).filter_map(Lead::scenario);
        let scenarios = [Scenario::default()].into_iter().chain(scenarios);
        if let Some(schedule) = self.trials(scenarios, 0, &mut Effort::new(TRIAL_EFFORT, stop)) {
            return Some(Miss::shown_by(schedule));
        }
        let effort = &mut Effort::new(TRIAL_EFFORT, stop);
        let mut tried = leads.iter().take(8);
        tried.find_map(|lead| self.miss_near(&self.sharpened(lead), effort).ok()?)
    }

    /// `Ok` is a decision. `Err(true)` says that a bound is exceeded.
    fn conclude(&mut self, method: Method, says: Result<Says, Halt>) -> Result<Decision, bool> {
        let answer = match says {
            Ok(Says::Schedulable) => Answer::Schedulable,
            Ok(Says::Miss(lead)) => Answer::Miss(self.witness(lead)),
            Ok(Says::Shown(schedule)) => Answer::Miss(Miss::shown_by(schedule)),
            Ok(Says::Maybe(leads)) => {
                let miss = self.try_leads(&leads).ok_or(true)?;
                return Ok((Method::Simulation, Answer::Miss(miss)));
            }
            Err(_) => return Err(false),
        };
        Ok((method, answer))
    }

    /// The verdict, if a test gives one. A `thorough` analysis may take seconds. The error says
    /// whether the set would miss a deadline if its tasks were sporadic.
    pub(in crate::schedule) fn decide(&mut self, thorough: bool) -> Result<Decision, bool> {
        let (stop, edf) = (self.stop, self.set.edf);
        let formula = if edf {
            Method::ProcessorDemand
        } else {
            Method::ResponseTimeAnalysis
        };
        if self.load.is_overload() {
            return self.conclude(Method::Utilisation, Ok(Says::Miss(Lead::default())));
        }
        let effort = &mut Effort::new(FORMULA_EFFORT, stop);
        let says = match self.by_itself() {
            Some(lead) => Ok(Says::Miss(lead)),
            None if edf => self.by_demand(effort),
            None => self.by_response_times(effort),
        };
        let fragile = match self.conclude(formula, says) {
            Ok(decision) => return Ok(decision),
            Err(fragile) => fragile,
        };
        // A user who sets a time limit lets the exact methods use it.
        let endless = stop.deadline().map(|_| u64::MAX);
        let rounds = SEARCH_EFFORT.into_iter().chain(endless);
        let thorough =
            thorough && (endless.is_some() || jobs_per_hyperperiod(&self.set.tasks) <= MAX_JOBS);
        let mut swept = false;
        for (round, units) in rounds.take(if thorough { 3 } else { 1 }).enumerate() {
            let says = self.by_simulation(&mut Effort::new(units, stop));
            if let Ok(decision) = self.conclude(Method::Simulation, says) {
                return Ok(decision);
            }
            if !swept && units < u64::MAX {
                let says = self.by_instants(&mut Effort::new(units, stop));
                match self.conclude(Method::CriticalInstants, says) {
                    Ok(decision) => return Ok(decision),
                    Err(finished) => swept = finished,
                }
            }
            if round == 0 && !self.is_deterministic() {
                let effort = &mut Effort::new(TRIAL_EFFORT, stop);
                if let Some(missed) = self.trials([Scenario::default()], SCATTERED_TRIALS, effort) {
                    return Ok((Method::Simulation, Answer::Miss(Miss::shown_by(missed))));
                }
            }
        }
        Err(fragile)
    }
}
