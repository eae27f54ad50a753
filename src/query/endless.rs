//! Questions about maximal runs: `E[]`, `A<>`, leads-to, and labels that recur.

use super::{Defect, Finding, Reply, Support, Value};
use crate::limits::Reason;
use crate::model::{CompiledPredicate, Machine, Predicate, Query};
use crate::search::{self, Ending, Keep, Optimisation, Sighting, Statistics, Watch, explore};
use crate::symmetry::Subject;
use std::rc::Rc;

/// `None` for a query that is not about maximal runs.
pub(super) fn check(
    machine: &Machine,
    search: &search::Query,
    query: &Query,
    non_zeno: bool,
) -> Option<Reply> {
    let not = |p: &Predicate| p.clone().negated();
    let (always, trigger, holds) = match query {
        Query::Always(p) => (p.clone(), None, true),
        Query::Eventually(p) => (not(p), None, false),
        Query::LeadsTo(p, q) => (not(q), Some(p.clone().and(not(q))), false),
        Query::Possibly(_) | Query::Invariantly(_) | Query::Bound { .. } => return None,
    };
    let mut search = search.clone();
    // The cuts that `deadlock` makes are not in G, so the checker must see the very same zones.
    if trigger.as_ref().unwrap_or(&always).mentions_deadlock() {
        search.tuning = search.tuning.without(Optimisation::DeadClocks);
        if search.keep >= Keep::Zones {
            search.tuning = search.tuning.without(Optimisation::Symmetry);
        }
    }
    let subjects: Vec<_> = [&always]
        .into_iter()
        .chain(&trigger)
        .map(Subject::Predicate)
        .collect();
    let always = CompiledPredicate::new(machine, &always);
    let trigger = trigger
        .as_ref()
        .map(|trigger| CompiledPredicate::new(machine, trigger));
    let watch = Watch {
        always: Some(&always),
        trigger: trigger.as_ref().map(|trigger| trigger as _),
        recurring: &[],
        finite: true,
        subjects: &subjects,
        non_zeno,
    };
    Some(find_run(machine, search, &watch, holds))
}

/// Whether some run has endless steps and meets each of `labels`, or all `at_once`, endlessly often.
pub(crate) fn live(
    machine: &Machine,
    search: &search::Query,
    labels: &[String],
    at_once: bool,
    non_zeno: bool,
) -> Reply {
    let sets = labels.chunks(if at_once { labels.len().max(1) } else { 1 });
    let predicates: Vec<_> = sets
        .clone()
        .map(|labels| machine.network.carrying(labels))
        .collect();
    let subjects: Vec<_> = predicates.iter().map(Subject::Predicate).collect();
    let recurring: Vec<_> = sets.map(|labels| machine.target(labels)).collect();
    let watch = Watch {
        recurring: &recurring,
        subjects: &subjects,
        non_zeno,
        ..Watch::default()
    };
    find_run(machine, search.clone(), &watch, true)
}

/// `holds` is the value if there is such a run. Each search is the cheapest that may still tell.
fn find_run(machine: &Machine, mut search: search::Query, watch: &Watch, holds: bool) -> Reply {
    let (mut timed, mut statistics) = (None, Statistics::default());
    let finding = loop {
        let result = explore(timed.as_ref().unwrap_or(machine), &search, watch);
        statistics = statistics.followed_by(result.statistics);
        let (holds, support) = match (result.ending, result.findings.unwrap_or(Sighting::Nothing)) {
            (Ending::Stopped(reason), _) => break Ok(reason.into()),
            (Ending::Fault(fault), _) => {
                // Any search for a fault finds one, and this one keeps the way there.
                let again =
                    (search.keep >= Keep::Path).then(|| search::find_fault(machine, &search));
                break match again {
                    Some(Ok((fault, path))) => Err(Defect::Model(fault, path)),
                    // As with any answer whose evidence meets a limit.
                    Some(Err(reason)) if search.keep >= Keep::Zones => Ok(reason.into()),
                    _ => Err(Defect::Model(fault, None)),
                };
            }
            (_, Sighting::Faulty(message)) => break Err(Defect::Query(message)),
            (_, Sighting::Nothing) => break Ok(Reason::Unconfirmed.into()),
            (_, Sighting::NeedsMutual) => {
                search.mutual = true;
                continue;
            }
            (_, Sighting::NeedsTimer) => {
                timed = Some(machine.with_timer(None));
                continue;
            }
            (_, Sighting::Run(run)) => (holds, Support::Maximal(run)),
            (_, Sighting::NoRun(proof)) => (
                !holds,
                proof.map(Rc::from).map_or(Support::Nothing, Support::Proof),
            ),
        };
        let value = Value::Holds(holds);
        break Ok(Finding { value, support });
    };
    Reply {
        findings: finding.map(|finding| vec![finding]),
        statistics,
    }
}
