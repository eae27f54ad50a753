//! The question whether a task set is schedulable, as one search or two.

use super::Refusal;
use super::automaton::{self, Automaton};
use super::network::{self, MISS};
use super::task::{Task, TaskSet};
use super::time::{Time, show};
use super::time_lock::{self, DEFECT};
use super::timeline::Schedule;
use crate::evidence::oracle_model;
use crate::model::MAX_CLOCK_CONSTANT;
use crate::search::Keep;
use crate::{Error, Evidence, Model, Options, Reason, Report, Verdict};
use std::time::Instant;

/// A task set with its network.
pub(crate) struct System {
    pub set: TaskSet,
    /// Read from [`Self::text`], so evidence about it holds for that text.
    pub model: Model,
    tick: Time,
    automaton: Option<Automaton>,
}

pub(crate) enum Answer {
    Schedulable,
    Miss(Schedule),
    /// A search ended early.
    Unknown(Reason),
    /// No miss is reachable, but this defect of the release automaton may hide one.
    Defect(String),
}

impl Answer {
    pub(crate) fn schedulable(&self) -> Option<bool> {
        match self {
            Self::Schedulable => Some(true),
            Self::Miss(_) => Some(false),
            Self::Unknown(_) | Self::Defect(_) => None,
        }
    }
}

impl System {
    /// `automaton` is the one that `set` was read with.
    pub(crate) fn new(set: TaskSet, automaton: Option<&Model>) -> Result<Self, Refusal> {
        let times = || set.tasks.iter().flat_map(Task::times);
        // An automaton's times are whole numbers.
        let tick = times().fold(automaton.map_or(Time::ZERO, |_| Time::ONE), Time::gcd);
        if let Some(long) = times().find(|time| time.count(tick) > MAX_CLOCK_CONSTANT as u128) {
            let message = format!(
                "the time {long} is more than {MAX_CLOCK_CONSTANT} steps of {tick}; use fewer digits"
            );
            return Err(Refusal::of(&set.file, message));
        }
        let automaton = automaton
            .map(|model| Automaton::new(model, &set, tick))
            .transpose()?;
        let text = network::write(&set, tick, automaton.as_ref());
        Ok(Self {
            model: Model::from_bytes("<emitted model>", text.as_bytes())?,
            set,
            tick,
            automaton,
        })
    }

    /// The network in the model language.
    pub(crate) fn text(&self) -> &str {
        &self.model.source.text
    }

    /// Decides by calling `search` on [`Self::model`]. Also gives the report of the first call,
    /// which looks for a miss.
    pub(crate) fn decide<E: From<Error>>(
        &self,
        options: &Options,
        mut search: impl FnMut(&Options) -> Result<Report, E>,
    ) -> Result<(Answer, Report), E> {
        let started = Instant::now();
        let mut look_for = |label, keep| {
            let timeout = options
                .timeout
                .map(|limit| limit.saturating_sub(started.elapsed()));
            search(
                &Options {
                    keep,
                    timeout,
                    ..options.clone()
                }
                .labels([label]),
            )
        };
        let report = look_for(MISS, options.keep.max(Keep::Path))?;
        let answer = match (report.verdict, &self.automaton) {
            (Verdict::Unknown(reason), _) => Answer::Unknown(reason),
            (Verdict::Reachable, _) => {
                let schedule = self.schedule(report.evidence.as_ref());
                schedule.map_or(Answer::Unknown(Reason::Unconfirmed), Answer::Miss)
            }
            (Verdict::Unreachable, None) => Answer::Schedulable,
            (Verdict::Unreachable, Some(automaton)) => {
                let probe = look_for(DEFECT, Keep::Path)?;
                match probe.verdict {
                    Verdict::Unknown(reason) => Answer::Unknown(reason),
                    Verdict::Reachable => {
                        let defect = self.defect(automaton, probe.evidence.as_ref());
                        defect.map_or(Answer::Unknown(Reason::Unconfirmed), Answer::Defect)
                    }
                    Verdict::Unreachable => {
                        time_lock::zeno_cycle(automaton).map_or(Answer::Schedulable, Answer::Defect)
                    }
                }
            }
        };
        Ok((answer, report))
    }

    /// The schedule of a run to a miss, if the oracle can replay it.
    fn schedule(&self, run: Option<&Evidence>) -> Option<Schedule> {
        let model = oracle_model(&self.model.network);
        let moments = self.model.moments(run?)?;
        let tick = self.tick.exact();
        let events = moments.iter().filter_map(|moment| {
            let &(process, edge) = moment.step.first()?;
            let event = model.processes[process.0].edges[edge.0].event;
            Some((&moment.time * &tick, model.events[event.0].as_str()))
        });
        Schedule::new(&self.set, events)
    }

    /// The defect that a run leads to, if the oracle can replay it.
    fn defect(&self, automaton: &Automaton, run: Option<&Evidence>) -> Option<String> {
        let model = oracle_model(&self.model.network);
        let last = self.model.moments(run?)?.pop()?;
        let mut places = model.processes.iter().zip(&last.state.locations);
        let (process, location) = places.find(|(process, _)| process.name == automaton::PROCESS)?;
        let (probe, time) = (
            &process.locations[location.0].name,
            last.time * self.tick.exact(),
        );
        Some(time_lock::explain(
            automaton,
            &self.set,
            probe,
            &show(&time),
        ))
    }
}
