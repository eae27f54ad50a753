//! What an exploration for goals has found, as far as its caller wants to keep it.

use super::end::End;
use super::engine::Search;
use super::goals::Find;
use super::proof::{Basis, Invariant, Proof};
use super::{Explored, Keep};
use crate::limits::Reason;
use crate::model::{EdgeId, PlaceId};
use crate::run::Path;
use crate::symmetry::Canon;
use crate::zone::Width;
use num_bigint::BigUint;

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
    /// If representatives were stored: how many discrete states they stand for.
    pub discrete: Option<BigUint>,
    pub explored: Option<Explored>,
    /// If everything was explored.
    pub proof: Option<Box<dyn Proof>>,
}

impl<B: Width> Search<'_, B> {
    pub(super) fn count_images(&self) -> Option<BigUint> {
        let lists = self.workers.iter().map(|worker| worker.passed());
        let states =
            lists.flat_map(|passed| passed.reached().map(|id| passed.states.get(id.index())));
        Some(Canon::new(self.setting.machine, self.setting.group?.clone()).count(states))
    }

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

    pub(super) fn into_findings(mut self, end: End) -> Findings {
        let (keep, is_whole) = (self.setting.keep, matches!(end, End::Exhausted));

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
