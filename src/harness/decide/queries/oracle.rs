//! The oracle's opinion on a question.

use super::opinion::{Knowledge, Opinion, sorted};
use crate::evidence::Meaning;
use crate::harness::decide::subject::Subject;
use crate::harness::generate::inquiry::Ask;
use uta_oracle::decide::{self, Answer, Decision, Estimate, Extreme, Limits, Unused};
use uta_oracle::evidence::v2::Verdict;
use uta_oracle::query::{Extremum, Property, Query};
use uta_oracle::system::System;

fn truth(holds: Option<bool>) -> Knowledge {
    holds.map_or(Knowledge::Unknown(None), |holds| {
        Knowledge::Exact(holds.into())
    })
}

fn known(verdict: Verdict, exact: bool) -> Knowledge {
    match exact {
        true => Knowledge::Exact(verdict),
        false => Knowledge::Partial(verdict),
    }
}

fn bound(estimate: Estimate, extremum: Extremum) -> Knowledge {
    let verdict = match (estimate.found, extremum) {
        (Extreme::Attained(c), Extremum::Supremum) => c.try_into().map(Verdict::AtMost),
        (Extreme::Approached(c), Extremum::Supremum) => c.try_into().map(Verdict::Below),
        (Extreme::Attained(c), Extremum::Infimum) => c.try_into().map(Verdict::AtLeast),
        (Extreme::Approached(c), Extremum::Infimum) => c.try_into().map(Verdict::Above),
        (Extreme::Unbounded, _) => Ok(Verdict::Unbounded),
        _ => Ok(Verdict::None),
    };
    verdict.map_or(Knowledge::Unknown(None), |verdict| {
        known(verdict, estimate.exact)
    })
}

fn unused(system: &dyn System, decision: &Decision<Unused>) -> Knowledge {
    let (
        processes,
        Unused {
            locations, edges, ..
        },
    ) = (system.process_names(), &decision.answer);
    let locations = locations.iter().map(|&(p, l)| {
        let name = system.location_names(p).swap_remove(l.0);
        (processes[p.0].clone(), name)
    });
    let verdict = Verdict::Unused {
        locations: locations.collect(),
        edges: edges.clone(),
    };
    known(sorted(verdict), decision.exhaustive)
}

fn opinion<T>(decision: &Decision<T>, results: Vec<Knowledge>) -> Opinion {
    let known = |found: bool| (found || decision.exhaustive).then_some(found);
    let stopped = format!("stopped after {} regions", decision.configurations);
    Opinion {
        decider: "oracle".to_owned(),
        results,
        fault: known(decision.fault.is_some()),
        query_fault: known(decision.query_fault.is_some()),
        notes: Vec::from_iter((!decision.exhaustive).then_some(stopped)),
    }
}

impl Subject {
    /// Fails if the question makes no sense for the model.
    pub(crate) fn decide(
        &self,
        ask: &Ask,
        non_zeno: bool,
        limits: Limits,
    ) -> Result<Opinion, String> {
        (self.model.check_labels(ask.labels())).map_err(|error| error.to_string())?;
        let decided =
            self.with_system(|system, meaning| Ok(decide(system, meaning, ask, non_zeno, limits)));
        decided.map_err(|error| error.to_string())?
    }
}

fn decide_query(system: &dyn System, query: &Query, limits: Limits) -> Opinion {
    let decision = decide::query(system, query, limits);
    let results = match (&decision.answer, &query.property) {
        (Answer::Truth(holds), _) => vec![truth(*holds)],
        (Answer::Bounds(all), Property::Bound(extremum, ..)) => {
            all.iter().map(|&each| bound(each, *extremum)).collect()
        }
        _ => unreachable!("only a bound has bounds"),
    };
    opinion(&decision, results)
}

fn decide(
    system: &dyn System,
    meaning: Meaning,
    ask: &Ask,
    non_zeno: bool,
    limits: Limits,
) -> Result<Opinion, String> {
    Ok(match ask {
        Ask::Query(tree, _) => decide_query(system, &meaning(tree, non_zeno)?, limits),
        Ask::Live { labels, at_once } => {
            let decision = decide::live(system, labels, *at_once, non_zeno, limits);
            opinion(&decision, vec![truth(decision.answer)])
        }
        Ask::Reach {
            labels,
            fastest,
            coverage,
        } => {
            let target = Box::new(|state: &_| Ok(system.is_target(state, labels).into()));
            let reached = Query::new(Property::Possibly(target), false);
            let mut opinion = decide_query(system, &reached, limits);
            let earliest = || decide::earliest(system, labels, limits).answer;
            let results = &mut opinion.results;
            results.extend(fastest.then(|| bound(earliest(), Extremum::Infimum)));
            results.extend(coverage.then(|| unused(system, &decide::coverage(system, limits))));
            opinion
        }
    })
}
