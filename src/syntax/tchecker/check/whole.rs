//! The rules that only the whole model can break.

use crate::model::{Conjunct, Edge, Network, constant_value};
use crate::syntax::source::{Problem, Span};
use crate::syntax::tchecker::warnings::{Slip, Warnings};
use rustc_hash::FxHashSet;

/// Warns of a model in which nothing can happen. `spans` are those of the processes' names.
pub(super) fn check_start(network: &Network, spans: &[Span], warnings: &mut Warnings) {
    if network.processes.is_empty() {
        let message = || "the model has no process".to_owned();
        warnings.add(Slip::NeverHappens, Span::default(), message);
    }
    for (process, &span) in network.processes.iter().zip(spans) {
        if !process.locations.iter().any(|location| location.initial) {
            warnings.add(Slip::NeverHappens, span, || {
                format!(
                    "process `{}` has no initial location, so no state at all is reachable; \
                     give one `{{initial:}}`",
                    process.name
                )
            });
        }
    }
}

/// Whether the guard holds, if that is the same in every configuration.
fn constant_guard(edge: &Edge) -> Option<bool> {
    edge.guard
        .iter()
        .try_fold(true, |all, conjunct| match conjunct {
            Conjunct::Test(test) => Some(constant_value(test)? != 0 && all),
            _ => None,
        })
}

/// The errors in the guards of weak parties, which must be constant.
pub(super) fn check_weak_guards(network: &Network, warnings: &mut Warnings) -> Vec<Problem> {
    let parties = network.syncs.iter().flatten();
    let weak: FxHashSet<_> = parties
        .filter(|party| party.weak)
        .map(|party| (party.process.index(), party.event))
        .collect();
    let mut errors = Vec::new();
    for (index, process) in network.processes.iter().enumerate() {
        let edges = process.edges.iter();
        for edge in edges.filter(|edge| weak.contains(&(index, edge.event))) {
            let span = Span::at(edge.origin.index(), 0);
            let party = || format!("`{}@{}?`", process.name, network.events[edge.event]);
            match constant_guard(edge) {
                Some(true) => {}
                Some(false) => warnings.add(Slip::NeverHappens, span, || {
                    format!(
                        "this guard is never true, yet the edge makes {} take part, \
                         which can block the whole synchronisation",
                        party()
                    )
                }),
                None => errors.push(span.problem(format!(
                    "an edge that synchronises weakly ({}) cannot have a guard \
                     that reads a variable or a clock",
                    party()
                ))),
            }
        }
    }
    errors
}
