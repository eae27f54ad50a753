//! Reachability of labels, with the earliest time and the unused parts of the model if they are wanted.

use super::fastest::fastest;
use super::{Defect, Finding, Support, Value};
use crate::limits::Reason;
use crate::model::Machine;
use crate::run::Route;
use crate::search::{
    self, Ending, Explored, Keep, Outcome, Proof, Statistics, Survey, Usage, Verdict, explore,
};
use std::rc::Rc;

/// What to find out besides the verdict.
#[derive(Clone, Copy, Default)]
pub(crate) struct Extras {
    pub fastest: bool,
    pub coverage: bool,
}

pub(crate) struct Coverage {
    pub usage: Usage,
    pub proof: Option<Rc<dyn Proof>>,
}

pub(crate) struct Reached {
    /// Its path and its proof have gone into the other fields.
    pub outcome: Outcome,
    /// With the earliest run, if that was found.
    pub finding: Finding,
    pub earliest: Option<Finding>,
    pub coverage: Option<Result<Coverage, Reason>>,
}

impl Finding {
    /// The verdict of a search for labels, with what the search has kept for it.
    pub(crate) fn of_outcome(machine: &Machine, outcome: &mut Outcome) -> Self {
        let value = match outcome.verdict {
            Verdict::Unknown(reason) => Value::Unknown(reason),
            verdict => Value::Holds(verdict == Verdict::Reachable),
        };
        let support = match (&outcome.path, outcome.proof.take()) {
            (Some(path), _) => match Route::of_path(machine, path) {
                Some(route) => Support::Run(route),
                None => return Reason::Unconfirmed.into(),
            },
            (None, proof) => proof.map(Rc::from).map_or(Support::Nothing, Support::Proof),
        };
        Self { value, support }
    }
}

pub(crate) fn reach(
    machine: &Machine,
    search: &search::Query,
    labels: &[String],
    extras: Extras,
) -> Result<Reached, Defect> {
    let search = search::Query {
        keep: search.keep.max(if extras.fastest {
            Keep::Path
        } else {
            Keep::Nothing
        }),
        ..search.clone()
    };
    let found = search::reach(machine, &search, labels, extras.coverage);
    let mut outcome = found.map_err(|(fault, path)| Defect::Model(fault, path))?;
    let mut finding = Finding::of_outcome(machine, &mut outcome);
    let search = search::Query {
        keep: search.keep.min(Keep::Zones),
        ..search
    };
    let earliest = match (&finding.support, finding.value) {
        _ if !extras.fastest => None,
        (Support::Run(route), _) => Some(fastest(
            machine,
            &search,
            labels,
            route,
            &mut outcome.statistics,
        )?),
        (support, Value::Holds(false)) => Some(Finding {
            value: Value::None,
            support: support.clone(),
        }),
        _ => Some(finding.clone()),
    };
    if let Some(Support::Bound(route, _)) = earliest.as_ref().map(|earliest| &earliest.support) {
        finding.support = Support::Run(route.clone());
    }
    let coverage = match (outcome.verdict, outcome.usage.take()) {
        _ if !extras.coverage => None,
        (Verdict::Unknown(reason), _) => Some(Err(reason)),
        (Verdict::Unreachable, Some(usage)) => Some(Ok(Coverage {
            usage,
            proof: finding.support.proof().cloned(),
        })),
        _ => Some(cover(machine, &search, &mut outcome.statistics)?),
    };
    Ok(Reached {
        outcome,
        finding,
        earliest,
        coverage,
    })
}

/// The zone graph of all that is reachable, or the limit that its search met.
pub(crate) fn whole_graph(
    machine: &Machine,
    search: &search::Query,
) -> Result<Result<Explored, Reason>, Defect> {
    let search = search::Query {
        keep: Keep::Graph,
        ..search.clone()
    };
    let found = search::reach(machine, &search, &[], false);
    let outcome = found.map_err(|(fault, path)| Defect::Model(fault, path))?;
    Ok(match outcome.verdict {
        Verdict::Unknown(reason) => Err(reason),
        _ => search
            .stop
            .check()
            .map(|()| outcome.explored.unwrap_or_default()),
    })
}

/// An exploration of everything, for when the search for the labels has ended early.
fn cover(
    machine: &Machine,
    search: &search::Query,
    statistics: &mut Statistics,
) -> Result<Result<Coverage, Reason>, Defect> {
    let survey = Survey {
        coverage: true,
        ..Survey::default()
    };
    let result = explore(machine, search, &survey);
    *statistics = statistics.followed_by(result.statistics);
    let findings = result.findings.unwrap_or_default();
    match result.ending {
        Ending::Fault(fault) => Err(Defect::Model(fault, findings.path_to_fault)),
        Ending::Stopped(reason) => Ok(Err(reason)),
        Ending::Complete => {
            let proof = findings.proof.map(Rc::from);
            Ok((findings.usage.map(|usage| Coverage { usage, proof })).ok_or(Reason::Unconfirmed))
        }
    }
}
