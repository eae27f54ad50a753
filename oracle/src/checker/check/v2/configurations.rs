//! The sets of configurations that questions are about.

use super::constraint::Constraint;
use super::context::Context;
use super::error::Error;
use crate::checker::check::names::{show_edge, unknown};
use crate::checker::check::rejection::Reason;
use crate::language::ids::ProcessId;
use crate::language::query::Predicate;
use crate::language::step::{EdgeRef, FaultKind, State};
use rustc_hash::FxHashSet;

/// A set of configurations, given for one discrete state at a time.
pub(super) type Configurations<'a> = Box<dyn Fn(&State) -> Result<Constraint, Error> + 'a>;

pub(super) fn faulty(kind: FaultKind) -> Error {
    let by = "the query".to_owned();
    Reason::Fault { by, kind }.into()
}

pub(super) fn holds(predicate: &dyn Predicate) -> Configurations<'_> {
    Box::new(|state| Ok(Constraint::new(&predicate.at(state).map_err(faulty)?)))
}

pub(super) fn fails(predicate: &dyn Predicate) -> Configurations<'_> {
    Box::new(|state| Ok(Constraint::new(&!predicate.at(state).map_err(faulty)?)))
}

pub(super) fn discrete<'a>(holds: impl Fn(&State) -> bool + 'a) -> Configurations<'a> {
    Box::new(move |state| Ok(Constraint::new(&holds(state).into())))
}

/// The second is only worked out where the first may hold.
pub(super) fn both<'a>(
    first: Configurations<'a>,
    second: Configurations<'a>,
) -> Configurations<'a> {
    Box::new(move |state| match first(state)? {
        set if set == Constraint::FALSE => Ok(set),
        set => Ok(Constraint::all([set, second(state)?])),
    })
}

/// The states with one of the locations, once it is confirmed that those and the edges exist.
pub(super) fn unreached<'a>(
    context: &Context,
    locations: &[(String, String)],
    edges: &[EdgeRef],
) -> Result<Configurations<'a>, Reason> {
    let processes = &context.document.processes;
    let written = (0..processes.len()).flat_map(|p| context.system.edges(ProcessId(p)));
    let written: FxHashSet<_> = written.collect();
    if let Some(edge) = edges.iter().find(|edge| !written.contains(edge)) {
        return Err(unknown("edge", &show_edge(edge)));
    }
    let mut ids = FxHashSet::default();
    for (process, location) in locations {
        let position = processes.iter().position(|name| name == process);
        ids.insert(context.names.location(
            position.ok_or_else(|| unknown("process", process))?,
            location,
        )?);
    }
    Ok(discrete(move |state| {
        let mut locations = state.locations.iter().enumerate();
        locations.any(|(p, &l)| ids.contains(&(ProcessId(p), l)))
    }))
}
