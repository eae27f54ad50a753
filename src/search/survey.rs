//! One exploration that serves several goals at once.

use super::driver::{Run, Strategy, explore};
use super::end::End;
use super::engine::Search;
use super::goals::{Find, Goal, Survey};
use super::proof::{Basis, Invariant, Proof};
use super::setting::Setting;
use super::{Covering, Ending, Event, Explored, Keep, Query, Statistics, Verdict};
use crate::gmap::Observed;
use crate::limits::Reason;
use crate::model::{EdgeId, Fault, Machine, PlaceId};
use crate::run::Path;
use crate::zone::Width;

/// Which places and edges some run uses.
pub(crate) struct Usage {
    places: Vec<bool>,
    edges: Vec<bool>,
}

impl Usage {
    pub(crate) fn unreached(&self) -> impl Iterator<Item = PlaceId> {
        (0..self.places.len())
            .map(PlaceId::new)
            .filter(|&place| !self.places[place])
    }

    pub(crate) fn unused(&self) -> impl Iterator<Item = EdgeId> {
        (0..self.edges.len())
            .map(EdgeId::new)
            .filter(|&edge| !self.edges[edge])
    }
}

/// As much as [`Keep`] asked for.
#[derive(Default)]
pub(crate) struct Findings {
    /// One for each goal.
    pub finds: Vec<Find<Option<Path>>>,
    /// Its last step, or else its initial state, runs into the fault that ended the search.
    pub path_to_fault: Option<Path>,
    pub usage: Option<Usage>,
    pub explored: Option<Explored>,
    /// If everything was explored.
    pub proof: Option<Box<dyn Proof>>,
}

impl Strategy for Survey<'_> {
    type Findings = Findings;

    fn observed(&self, _: &Machine) -> Observed<'_> {
        let conditions = self.goals.iter().map(|goal| goal.condition);
        Observed {
            properties: conditions
                .chain(self.also_observed.iter().copied())
                .collect(),
            ..Observed::default()
        }
    }

    fn start<'a, B: Width>(&'a self, setting: &'a Setting<'a>) -> impl Run<Findings = Findings> {
        Search::<B>::new(setting, self)
    }
}

impl<B: Width> Search<'_, B> {
    fn usage(&self) -> Option<Usage> {
        let machine = self.setting.machine;
        let mut usage = Usage {
            places: vec![false; machine.places.len()],
            edges: vec![false; machine.edges.len()],
        };
        for inserter in self.workers.iter().map(|worker| worker.inserter()) {
            let used = usage.edges.iter_mut().zip(inserter.used_edges.as_ref()?);
            used.for_each(|(used, here)| *used |= here);
            for state in inserter.passed.reached() {
                let places = machine.places_of(inserter.passed.states.get(state.index()));
                places.for_each(|place| usage.places[place] = true);
            }
        }
        Some(usage)
    }
}

impl<B: Width> Run for Search<'_, B> {
    type Findings = Findings;

    fn run(&mut self, pause_at: u64) -> End {
        self.run_rounds(pause_at)
    }

    fn statistics(&self) -> Statistics {
        self.summary().statistics
    }

    fn finish(mut self, end: End) -> Findings {
        let (keep, is_whole) = (self.setting.query.keep, matches!(end, End::Exhausted));
        if let (End::Exhausted | End::Settled, Some(listener)) = (
            end,
            self.setting
                .query
                .listener
                .filter(|_| self.survey.announces),
        ) {
            let verdict = if is_whole {
                Verdict::Unreachable
            } else {
                Verdict::Reachable
            };
            listener(Event::Decided(verdict, self.statistics()));
        }
        let inserters = || self.workers.iter().map(|worker| worker.inserter());
        let find = |goal: usize| {
            let best = inserters().map(|inserter| inserter.lookout.finds[goal].clone());
            let best = best.reduce(Find::or).expect("there is a thread");
            best.map(|link| (keep >= Keep::Path).then(|| self.path(link)))
        };
        let faulted = self
            .workers
            .iter()
            .find(|worker| worker.summary().end.is_some());
        let last_step = faulted.and_then(|worker| worker.inserter().faulty_step.as_ref());
        let mut findings = Findings {
            finds: (0..self.survey.goals.len()).map(find).collect(),
            path_to_fault: last_step
                .filter(|_| keep >= Keep::Path)
                .map(|step| self.path_across(step)),
            usage: self.usage(),
            ..Findings::default()
        };
        let is_sound = !matches!(end, End::Stopped(Reason::Overflow) | End::Fault(_));
        if keep >= Keep::Graph && is_sound || keep >= Keep::States && is_whole {
            findings.explored = Some(self.snapshot());
        }
        if keep >= Keep::Zones && is_whole {
            findings.proof = Some(Box::new(Invariant {
                basis: Basis::of(self.setting),
                lists: self
                    .workers
                    .into_iter()
                    .map(|worker| worker.into_passed())
                    .collect(),
            }));
        }
        findings
    }
}

/// The result of a search for labels.
pub(crate) struct Outcome {
    pub verdict: Verdict,
    pub statistics: Statistics,
    pub covering: Covering,
    pub path: Option<Path>,
    pub explored: Option<Explored>,
    pub proof: Option<Box<dyn Proof>>,
    pub usage: Option<Usage>,
}

/// Searches for a state that carries all of `labels`. A fault comes with its path, if paths are kept.
pub(crate) fn reach(
    machine: &Machine,
    query: &Query,
    labels: &[String],
    coverage: bool,
) -> Result<Outcome, (Fault, Option<Path>)> {
    let target = machine.target(labels);
    let goal = (!labels.is_empty()).then_some(Goal {
        condition: &target,
        measure: None,
    });
    let survey = Survey {
        goals: goal.as_slice(),
        coverage,
        announces: true,
        ..Survey::default()
    };
    let result = explore(machine, query, &survey);
    let mut findings = result.findings.unwrap_or_default();
    let (verdict, path) = match (result.ending, findings.finds.pop()) {
        (_, Some(Find::Met { at, .. })) => (Verdict::Reachable, at),
        (Ending::Complete, _) => (Verdict::Unreachable, None),
        (Ending::Stopped(reason), _) => (Verdict::Unknown(reason), None),
        (Ending::Fault(fault), _) => return Err((fault, findings.path_to_fault)),
    };
    Ok(Outcome {
        verdict,
        statistics: result.statistics,
        covering: result.covering,
        path,
        explored: findings.explored,
        proof: findings.proof,
        usage: findings.usage,
    })
}
