//! The oracle's opinion on a question.

use super::opinion::{Knowledge, Opinion, sorted};
use crate::harness::decide::subject::Subject;
use crate::harness::generate::inquiry::Ask;
use uta_oracle::decide::{self, Answer, Decision, Estimate, Extreme, Limits, Unused};
use uta_oracle::evidence::v2::Verdict;
use uta_oracle::language::uppaal::tchecker_query;
use uta_oracle::query::{Extremum, Property};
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
        let system = &self.network();
        (self.model.check_labels(ask.labels())).map_err(|error| error.to_string())?;
        Ok(match ask {
            Ask::Query(tree, _) => {
                let query = tchecker_query(&self.reference, tree, non_zeno);
                let query = query.map_err(|error| error.to_string())?;
                let decision = decide::query(system, &query, limits);
                let results = match (&decision.answer, &query.property) {
                    (Answer::Truth(holds), _) => vec![truth(*holds)],
                    (Answer::Bounds(all), Property::Bound(extremum, ..)) => {
                        all.iter().map(|&each| bound(each, *extremum)).collect()
                    }
                    _ => return Err("the oracle's answer is of an unknown kind".to_owned()),
                };
                opinion(&decision, results)
            }
            Ask::Live { labels, at_once } => {
                let decision = decide::live(system, labels, *at_once, non_zeno, limits);
                opinion(&decision, vec![truth(decision.answer)])
            }
            Ask::Reach {
                labels,
                fastest,
                coverage,
            } => {
                let decision = decide::earliest(system, labels, limits);
                let Estimate { found, exact, .. } = decision.answer;
                let reached = found != Extreme::None;
                let mut results = vec![truth((reached || exact).then_some(reached))];
                results.extend(fastest.then(|| bound(decision.answer, Extremum::Infimum)));
                results.extend(coverage.then(|| unused(system, &decide::coverage(system, limits))));
                opinion(&decision, results)
            }
        })
    }
}
