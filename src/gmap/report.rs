//! The analysis as a user asks for it: the least sets, or why they are infinite.

use super::flatten::is_lone_automaton;
use super::per_process::per_process;
use super::working::{MAX_ATOMS, solve_flattened};
use super::{ArcId, Effects, Flattening, Graph, MapKind, NodeId, Precision, Solution, solve};
use crate::limits::{Reason, Stop};
use crate::model::{EdgeId, Machine, PlaceId};

/// What the nodes of a map stand for.
pub(crate) enum Scope<'a> {
    /// Node `k` is place `k`, and one last node holds the clock bound.
    PerProcess(Graph),
    Flattened(Box<Flattening<'a>>),
}

pub(crate) struct MapReport<'a> {
    pub scope: Scope<'a>,
    pub solution: Solution,
    /// `Working` if the least sets, though finite, are too many to list.
    pub precision: Precision,
}

impl Scope<'_> {
    pub(crate) fn graph(&self) -> &Graph {
        match self {
            Self::PerProcess(graph) => graph,
            Self::Flattened(flattening) => &flattening.graph,
        }
    }

    pub(crate) fn edges(&self, arc: ArcId) -> Vec<EdgeId> {
        match self {
            Self::PerProcess(graph) => vec![EdgeId::new(graph.arcs[arc].label)],
            Self::Flattened(flattening) => flattening.edges(arc),
        }
    }

    /// The places that `node` is about.
    pub(crate) fn places(&self, machine: &Machine, node: NodeId) -> Vec<PlaceId> {
        match self {
            Self::PerProcess(_) => (node.index() < machine.places.len())
                .then(|| PlaceId::new(node.index()))
                .into_iter()
                .collect(),
            Self::Flattened(flattening) => machine
                .places_of(flattening.states.get(node.index()))
                .collect(),
        }
    }

    pub(crate) fn describe(
        &self,
        machine: &Machine,
        node: NodeId,
        variable_names: &[String],
    ) -> String {
        match (self, &self.places(machine, node)[..]) {
            (Self::Flattened(flattening), _) => {
                machine.describe_state(flattening.states.get(node.index()), variable_names)
            }
            (Self::PerProcess(_), &[place]) => machine.describe_place(place),
            (Self::PerProcess(_), _) => "everywhere".to_owned(),
        }
    }
}

/// Decides whether the map of the flattened network is finite.
///
/// Unless `flatten` is set, a finite per-process map answers that and is short to read. An
/// infinite one is the answer only if the flattened network is too large.
pub(crate) fn analyse<'a>(
    machine: &'a Machine<'a>,
    kind: MapKind,
    flatten: bool,
    stop: &Stop,
) -> Result<MapReport<'a>, Reason> {
    let mut fallback = None;
    if !flatten
        && !is_lone_automaton(machine)
        && let Some(graph) = Effects::within(machine, stop)
            .and_then(|effects| per_process(machine, &effects, &[], stop))
    {
        match solve(&graph, kind, Precision::Working, MAX_ATOMS, stop) {
            Ok(solution @ Solution::Finite(_)) => {
                return with_least_sets(Scope::PerProcess(graph), solution, kind, stop);
            }
            Ok(solution) => fallback = Some((Scope::PerProcess(graph), solution)),
            Err(Reason::MapTooLarge) => {}
            Err(reason) => return Err(reason),
        }
    }
    let mut flattening = Flattening::of_paper(machine);
    match (solve_flattened(&mut flattening, kind, stop), fallback) {
        (Ok(solution), _) => {
            with_least_sets(Scope::Flattened(Box::new(flattening)), solution, kind, stop)
        }
        (Err(Reason::MapTooLarge), Some((scope, solution))) => {
            with_least_sets(scope, solution, kind, stop)
        }
        (Err(reason), _) => Err(reason),
    }
}

fn with_least_sets<'a>(
    scope: Scope<'a>,
    working: Solution,
    kind: MapKind,
    stop: &Stop,
) -> Result<MapReport<'a>, Reason> {
    if let Solution::Infinite(_) = working {
        return Ok(MapReport {
            scope,
            solution: working,
            precision: Precision::Least,
        });
    }
    match solve(scope.graph(), kind, Precision::Least, MAX_ATOMS / 4, stop) {
        Ok(solution) => Ok(MapReport {
            scope,
            solution,
            precision: Precision::Least,
        }),
        Err(Reason::MapTooLarge) => Ok(MapReport {
            scope,
            solution: working,
            precision: Precision::Working,
        }),
        Err(reason) => Err(reason),
    }
}
