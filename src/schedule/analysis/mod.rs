//! Scheduling theory for one core whose tasks are periodic, sporadic or come in bursts.
//!
//! Every result is exact or says on which side it errs: [`fixed`] and [`edf`] have the arguments.
//! [`verdict`] has the order of the tests.

mod edf;
mod effort;
mod far;
mod fixed;
mod leap;
mod load;
mod record;
mod runs;
mod scenario;
mod simulation;
mod tournament;
mod verdict;
mod window;
mod witness;

pub(super) use load::{Load, jobs_per_hyperperiod};
pub(super) use runs::chart_length;

use super::answer::{Answer, Method, Span};
use super::task::TaskSet;
use crate::limits::Stop;
use effort::{Effort, Halt};
use scenario::Scenario;
use window::{Stream, stream_at};

/// For the formulas' response times, and for each way to tighten a bound. Cores share them.
const RESPONSE_EFFORT: u64 = 40_000_000;
const TIGHTENING_EFFORT: u64 = 20_000_000;
const WINDOW_EFFORT: u64 = 2_000_000;

type Decision = (Method, Answer);

pub(super) struct Analysis<'a> {
    set: &'a TaskSet,
    stop: &'a Stop,
    load: Load,
    all_sporadic: bool,
    /// Under fixed priorities, one for each task.
    cases: Vec<fixed::Case<'a>>,
    demand: Option<edf::Demand<'a>>,
    pub spans: Vec<Span>,
}

impl<'a> Analysis<'a> {
    /// `None` unless `set` has one core, and arrivals that do not depend on its schedule.
    pub(super) fn new(set: &'a TaskSet, stop: &'a Stop) -> Option<Self> {
        let tasks = || set.tasks.iter();
        if !tasks().all(|task| task.cycle().is_some() && task.core == set.tasks[0].core) {
            return None;
        }
        let load = Load::of(&set.tasks);
        let own = tasks().map(|task| Span {
            low: task.jitter + task.wcet,
            high: None,
            unbounded: set.edf && load.is_overload(),
        });
        let mut spans: Vec<_> = own.collect();
        let cases = if set.edf {
            Vec::new()
        } else {
            fixed::cases(set, &load)
        };
        for case in &cases {
            spans[case.place].unbounded = case.overloaded;
            case.bound
                .inspect(|&bound| spans[case.place].at_most(bound));
        }
        let effort = &mut Effort::new(WINDOW_EFFORT, stop);
        Some(Self {
            set,
            stop,
            all_sporadic: tasks().all(|task| task.is_sporadic()),
            demand: set.edf.then(|| edf::Demand::new(set, &load, effort)),
            load,
            cases,
            spans,
        })
    }

    fn effort(&self, units: u64) -> Effort<'a> {
        Effort::new(units, self.stop)
    }

    fn is_settled(&self) -> bool {
        self.spans.iter().all(Span::is_settled)
    }

    /// The formulas' upper bounds, and the lower bounds that come with them.
    fn bound_responses(&mut self, effort: &mut Effort) -> Result<(), Halt> {
        let (spans, attained) = (&mut self.spans, self.all_sporadic);
        if let Some(demand) = self.demand.as_ref().filter(|_| !self.load.is_overload()) {
            return demand.responses(effort, |place, time| {
                spans[place].at_most(time);
                spans[place].at_least(if attained { time } else { 0 });
            });
        }
        for case in self.cases.iter().filter(|case| !case.overloaded) {
            let (span, worst) = (
                &mut spans[case.place],
                case.in_window(Stream::densest, false, effort)?,
            );
            span.at_most(worst.time);
            if attained || case.by_demand && case.alignment.exact {
                span.at_least(worst.time);
            } else if case.by_demand {
                let start = case.alignment.instant();
                span.at_least(
                    case.in_window(|task| stream_at(task, &start), false, effort)?
                        .time,
                );
            }
        }
        Ok(())
    }

    /// The worst over all instants is exact where demand alone decides, and else an upper bound.
    fn sweep_responses(&mut self, effort: &mut Effort) -> Result<(), Halt> {
        for case in &self.cases {
            let (span, mut most) = (&mut self.spans[case.place], 0);
            if !span.is_settled() {
                let enough = case.sweep(false, effort, |worst| {
                    most = most.max(worst.time);
                    span.at_least(if case.by_demand { most } else { 0 });
                    span.is_within(most)
                })?;
                if enough.is_none() {
                    span.at_most(most);
                }
            }
        }
        Ok(())
    }

    /// Narrows [`Self::spans`] with a share of the work that `cores` cores may take. A method that
    /// runs out of it leaves the bounds that are known by then.
    pub(super) fn find_responses(&mut self, cores: usize) {
        let share = |units: u64| units / cores as u64;
        let tightening = share(TIGHTENING_EFFORT);
        let _ = self.bound_responses(&mut self.effort(share(RESPONSE_EFFORT)));
        if !self.is_settled() && self.is_deterministic() && !self.load.is_overload() {
            let _ = self.follow(false, &mut self.effort(tightening));
        }
        let _ = self.sweep_responses(&mut self.effort(tightening));
        if !self.is_settled() && !self.is_deterministic() {
            self.trials([Scenario::default()], 8, &mut self.effort(tightening / 4));
        }
    }
}
