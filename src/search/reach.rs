//! Goals as a strategy, and the search for labels.

use super::driver::{Run, Strategy, explore};
use super::findings::{Findings, Usage};
use super::goals::{Find, Goal, Survey};
use super::proof::Proof;
use super::scouts::Scouted;
use super::setting::Setting;
use super::{Covering, Ending, Explored, Query, Statistics, Verdict};
use crate::gmap::Observed;
use crate::limits::Reason;
use crate::model::{Fault, Machine};
use crate::run::Path;
use crate::symmetry::Subject;
use crate::zone::Width;
use num_bigint::BigUint;

impl Strategy for Survey<'_> {
    type Findings = Findings;
    const UNFOLDS: bool = true;

    fn observed(&self, _: &Machine) -> Observed<'_> {
        let conditions = self.goals.iter().map(|goal| goal.condition);
        Observed {
            properties: conditions
                .chain(self.also_observed.iter().copied())
                .collect(),
            ..Observed::default()
        }
    }

    fn subjects(&self) -> Option<&[Subject<'_>]> {
        self.subjects.filter(|_| !self.coverage)
    }

    fn start<'a, B: Width>(
        &'a self,
        setting: &'a Setting<'a>,
        scouting: &'a Setting<'a>,
    ) -> impl Run<Findings = Findings> {
        Scouted::<B>::new(setting, scouting, self)
    }
}

/// The result of a search for labels.
pub(crate) struct Outcome {
    pub verdict: Verdict,
    pub statistics: Statistics,
    /// If the count of discrete states is too large for the statistics.
    pub discrete: Option<BigUint>,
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
    let predicate = machine.network.carrying(labels);
    let survey = Survey {
        goals: goal.as_slice(),
        subjects: Some(&[Subject::Predicate(&predicate)]),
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
        discrete: findings.discrete.filter(|count| *count > u64::MAX.into()),
        covering: result.covering,
        path,
        explored: findings.explored,
        proof: findings.proof,
        usage: findings.usage,
    })
}

/// Some fault and the way to it, in a model that is known to have one.
pub(crate) fn find_fault(
    machine: &Machine,
    query: &Query,
) -> Result<(Fault, Option<Path>), Reason> {
    let survey = Survey {
        subjects: Some(&[]),
        expects_fault: true,
        ..Survey::default()
    };
    let result = explore(machine, query, &survey);
    match result.ending {
        Ending::Fault(fault) => Ok((fault, result.findings.and_then(|it| it.path_to_fault))),
        Ending::Stopped(reason) => Err(reason),
        Ending::Complete => Err(Reason::Unconfirmed),
    }
}
