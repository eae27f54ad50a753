//! Every kind of question, decided on the graph of regions by its definition.
//!
//! The valuations of a region satisfy the same predicates and take the same steps and delays into
//! the same regions. So the runs of a system are the paths of the graph, endless ones included.
//! A graph that a limit cut still has only real paths: what it shows to exist does exist, and what
//! it cannot settle is `None` or not `exact`.
//!
//! A step into a fault is no deadlock, and no run goes on after it. A predicate is neither true
//! nor false where it has a fault. Both kinds of fault are reported beside the answer.

mod answer;
mod bounds;
mod components;
mod discrete;
mod graph;
mod runs;

pub use answer::{Answer, Decision, Estimate, Extreme, Limits, Unused};

use crate::language::ids::{LocationId, ProcessId};
use crate::language::query::{Extremum, Predicate, Property, Quantity, Query};
use crate::language::step::State;
use crate::language::system::System;
use graph::{Graph, Literal};
use rustc_hash::FxHashSet;

/// Decides a query.
pub fn query(system: &dyn System, query: &Query, limits: Limits) -> Decision<Answer> {
    let non_zeno = query.non_zeno;
    let explore =
        |predicates: &[&dyn Predicate], timed| Graph::of(system, predicates, timed, limits);
    let (p, not_p, not_q) = (Literal(0, true), Literal(0, false), Literal(1, false));
    let opposite = |truth: Option<bool>| Answer::Truth(truth.map(|holds| !holds));
    match &query.property {
        Property::Possibly(predicate) => {
            let graph = explore(&[&**predicate], false);
            graph.decision(Answer::Truth(graph.reaches(p)))
        }
        Property::Invariantly(predicate) => {
            let graph = explore(&[&**predicate], false);
            graph.decision(opposite(graph.reaches(not_p)))
        }
        Property::Always(predicate) => {
            let graph = explore(&[&**predicate], non_zeno);
            graph.decision(Answer::Truth(graph.stays(&graph.initial, p)))
        }
        Property::Eventually(predicate) => {
            let graph = explore(&[&**predicate], non_zeno);
            graph.decision(opposite(graph.stays(&graph.initial, not_p)))
        }
        Property::LeadsTo(trigger, response) => {
            let graph = explore(&[&**trigger, &**response], non_zeno);
            let avoids = graph.stays(&graph.satisfying(p), not_q);
            graph.decision(opposite(graph.settle(avoids == Some(true))))
        }
        Property::Bound(extremum, condition, measures) => {
            let graph = explore(&[&**condition], false);
            let faults = measures.iter().filter_map(|m| graph.fault_of(&**m));
            let query_fault = graph.query_fault().or(faults.into_iter().next());
            let estimates = measures.iter().map(|m| graph.bound(*extremum, p, &**m));
            Decision {
                query_fault,
                ..graph.decision(Answer::Bounds(estimates.collect()))
            }
        }
    }
}

/// Whether some run has endless steps and meets each label endlessly often, or with `at_once` all
/// of them together. With `non_zeno`, time must diverge on it.
pub fn live(
    system: &dyn System,
    labels: &[String],
    at_once: bool,
    non_zeno: bool,
    limits: Limits,
) -> Decision<Option<bool>> {
    let graph = Graph::of(system, &[], non_zeno, limits);
    let together = if at_once { labels.len().max(1) } else { 1 };
    let found = graph.has_endless_steps(|states| {
        let carries = |state, group: &[String]| system.is_target(state, group);
        let mut groups = labels.chunks(together);
        groups.all(|group| states.iter().any(|state| carries(state, group)))
    });
    graph.decision(graph.settle(found))
}

/// The greatest lower bound on the time at which a state carries all the labels.
pub fn earliest(system: &dyn System, labels: &[String], limits: Limits) -> Decision<Estimate> {
    let target = |state: &State| Ok(system.is_target(state, labels).into());
    let graph = Graph::of(system, &[&target], true, limits);
    let timer = graph.timer.expect("the graph is timed");
    let time = |_: &State| Ok(Quantity::Clock(timer));
    let mut estimate = graph.bound(Extremum::Infimum, Literal(0, true), &time);
    estimate.exact |= graph.is_cut_only_after(estimate.found);
    graph.decision(estimate)
}

/// The locations and edges that the graph does not show in use. All others are.
pub fn coverage(system: &dyn System, limits: Limits) -> Decision<Unused> {
    let graph = Graph::of(system, &[], false, limits);
    let mut taken = FxHashSet::default();
    for node in &graph.nodes {
        for transition in node.arcs.iter().filter_map(|arc| arc.transition) {
            taken.extend(&node.discrete.transitions[transition].step);
        }
    }
    let taken: FxHashSet<_> = (taken.into_iter().map(|(p, e)| system.edge_ref(p, e))).collect();
    let mut unused = Unused::default();
    for p in (0..system.process_names().len()).map(ProcessId) {
        for l in (0..system.location_names(p).len()).map(LocationId) {
            if !graph.states.iter().any(|d| d.state.locations[p.0] == l) {
                unused.locations.push((p, l));
            }
        }
        let edges = system.edges(p).into_iter();
        unused.edges.extend(edges.filter(|e| !taken.contains(e)));
    }
    graph.decision(unused)
}
