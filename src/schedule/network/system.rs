//! One network, and the search for a miss in it.

use super::automaton::{self, Automaton};
use super::compose::{self, Probe};
use super::handler::MISS;
use super::layout::{Early, Layout};
use super::reduction::Reduction;
use super::time_lock::{self, DEFECT};
use super::trace;
use crate::schedule::Refusal;
use crate::schedule::task::{TaskId, TaskSet};
use crate::schedule::time::{Ticks, show};
use crate::schedule::timeline::Schedule;
use crate::search::Keep;
use crate::{Evidence, Model, Options, Reason, Report, Verdict};
use num_traits::ToPrimitive;

/// Which of a task set's networks is meant.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Plan {
    pub reduction: Reduction,
    pub early: Early,
    /// Whether the release automaton is [loosened](Automaton::loosen).
    pub loosened: bool,
}

pub(super) struct System<'a> {
    pub layout: Layout<'a>,
    automaton: Option<Automaton>,
    /// It is read from its text, so evidence about it holds for that text.
    pub model: Model,
}

pub(super) enum Finding {
    NoMiss,
    Miss(Box<Schedule>),
    /// No miss is reachable, but this defect of the release automaton may hide one.
    Defect(String),
    Stopped(Reason),
}

/// The release automaton in a network whose unit is `unit`.
pub(super) fn bind(model: &Model, set: &TaskSet, unit: Ticks) -> Result<Automaton, Refusal> {
    if model.network.has_channels() {
        let message = "a release automaton is written in TChecker's format";
        return Err(Refusal::of(&model.source.name, message));
    }
    let factor = set.scale.exact(unit).recip().to_integer().to_i64();
    let too_fine = || {
        Refusal::of(
            &set.file,
            "the times have too many digits for a release automaton",
        )
    };
    Automaton::new(model, set, factor.ok_or_else(too_fine)?)
}

impl<'a> System<'a> {
    /// The automaton, as it is given, watches `watched`.
    pub(super) fn new(
        set: &'a TaskSet,
        automaton: Option<&Model>,
        watched: &[TaskId],
        plan: Plan,
        probe: Option<(TaskId, Ticks)>,
    ) -> Result<Self, Refusal> {
        let unit = Layout::unit(set, automaton.is_some());
        let watched = if plan.loosened { &[] } else { watched };
        let layout = Layout::new(set, unit, watched, plan.reduction, plan.early)?;
        let mut automaton = automaton
            .map(|model| bind(model, set, layout.unit))
            .transpose()?;
        automaton
            .iter_mut()
            .filter(|_| plan.loosened)
            .for_each(Automaton::loosen);
        let probe = probe.map(|(task, time)| Probe {
            task,
            after: (time - 1).div_euclid(layout.unit),
        });
        let text = compose::write(&layout, automaton.as_ref(), probe);
        Ok(Self {
            model: Model::from_bytes("<emitted model>", text.as_bytes())?,
            layout,
            automaton,
        })
    }

    /// Also gives the evidence of the first search, which looks for a miss.
    pub(super) fn look<E>(
        &self,
        options: &Options,
        mut search: impl FnMut(&Model, &Options) -> Result<Report, E>,
    ) -> Result<(Finding, Option<Evidence>), E> {
        let mut look_for = |label, keep| {
            let options = Options {
                keep,
                ..options.clone()
            };
            search(&self.model, &options.labels([label]))
        };
        let unconfirmed = Finding::Stopped(Reason::Unconfirmed);
        let report = look_for(MISS, options.keep.max(Keep::Path))?;
        let finding = match (report.verdict, &self.automaton) {
            (Verdict::Unknown(reason), _) => Finding::Stopped(reason),
            (Verdict::Reachable, _) => {
                let schedule = self.schedule(report.evidence.as_ref());
                schedule.map(Box::new).map_or(unconfirmed, Finding::Miss)
            }
            (Verdict::Unreachable, None) => Finding::NoMiss,
            (Verdict::Unreachable, Some(automaton)) => {
                let probe = look_for(DEFECT, Keep::Path)?;
                match probe.verdict {
                    Verdict::Unknown(reason) => Finding::Stopped(reason),
                    Verdict::Reachable => {
                        let defect = self.defect(automaton, probe.evidence.as_ref());
                        defect.map_or(unconfirmed, Finding::Defect)
                    }
                    Verdict::Unreachable => {
                        time_lock::zeno_cycle(automaton).map_or(Finding::NoMiss, Finding::Defect)
                    }
                }
            }
        };
        Ok((finding, report.evidence))
    }

    pub(super) fn schedule(&self, run: Option<&Evidence>) -> Option<Schedule> {
        trace::schedule(&self.layout, &trace::replay(&self.model, run)?)
    }

    /// The defect that a run leads to.
    fn defect(&self, automaton: &Automaton, run: Option<&Evidence>) -> Option<String> {
        let (set, last) = (self.layout.set, trace::replay(&self.model, run)?.pop()?);
        let [_, _, probe] = last.parties.iter().find(|p| p[0] == automaton::PROCESS)?;
        let time = show(&(last.time * set.scale.exact(self.layout.unit)));
        Some(time_lock::explain(automaton, set, probe, &time))
    }
}
