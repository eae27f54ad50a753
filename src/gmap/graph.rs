//! The automaton that the propagation runs on: nodes with atoms, arcs with guards and updates.

use super::MapKind;
use crate::clock::{Atom, ClockId, Update};
use crate::index::{grouped, index_type};
use crate::model::ProcessId;
use rustc_hash::FxHashMap;

index_type! { NodeId(u32) }
index_type! { ArcId(u32) }
index_type! { TransitionId(u32) }

/// What an arc does to clocks. Many arcs share one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Transition {
    /// What holds when the arc is taken, for Table 1: the guard and the source's invariant.
    pub guard: Vec<Atom>,
    /// Atoms over the clocks before the arc, such as non-negativity, that Table 1 applies to.
    pub required: Vec<Atom>,
    pub update: Update,
    /// Set when the arc is only this process's share of a synchronised step.
    pub party: Option<ProcessId>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Arc {
    pub source: NodeId,
    /// A step that faults leads nowhere.
    pub target: Option<NodeId>,
    pub transition: TransitionId,
    /// Lets the graph's maker tell which step or edge this is.
    pub label: usize,
}

/// Which processes do something to a clock during synchronised steps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Writers {
    #[default]
    Nobody,
    One(ProcessId),
    Many,
}

impl Writers {
    pub(super) fn add(&mut self, process: ProcessId) {
        *self = if self.other_than(process) {
            Self::Many
        } else {
            Self::One(process)
        };
    }

    pub(super) fn other_than(self, process: ProcessId) -> bool {
        self != Self::Nobody && self != Self::One(process)
    }
}

#[derive(Default)]
pub(crate) struct Graph {
    pub nodes: usize,
    /// The atoms that each node tests itself.
    pub seeds: Vec<(NodeId, Atom)>,
    pub arcs: Vec<Arc>,
    pub transitions: Vec<Transition>,
    known: FxHashMap<Transition, TransitionId>,
    /// Per clock, who assigns it in synchronised steps. Empty unless arcs have a `party`.
    pub(super) assigners: Vec<Writers>,
    /// Likewise, who assigns it from a clock.
    pub(super) copiers: Vec<Writers>,
}

impl Graph {
    pub(crate) fn transition(&mut self, transition: &Transition) -> TransitionId {
        if let Some(&id) = self.known.get(transition) {
            return id;
        }
        let id = TransitionId::new(self.transitions.len());
        self.transitions.push(transition.clone());
        self.known.insert(transition.clone(), id);
        id
    }

    pub(super) fn transition_of(&self, arc: ArcId) -> &Transition {
        &self.transitions[self.arcs[arc].transition]
    }

    fn partner_writes(writers: &[Writers], transition: &Transition, atom: Atom) -> bool {
        let written = |clock: ClockId, party| writers[clock.index()].other_than(party);
        transition
            .party
            .is_some_and(|party| written(atom.left, party) || written(atom.right, party))
    }

    /// The guard that may cut `atom`, an `up^-1` across `transition`.
    ///
    /// A guard reads the clocks before the whole step, so it says nothing about a clock
    /// that an earlier party of the step may have assigned.
    pub(super) fn guard_for<'a>(
        &self,
        transition: &'a Transition,
        atom: Atom,
        kind: MapKind,
    ) -> &'a [Atom] {
        if kind == MapKind::Plain || Self::partner_writes(&self.assigners, transition, atom) {
            &[]
        } else {
            &transition.guard
        }
    }

    /// Whether an earlier party's subtraction could make the trivial `atom` matter again.
    pub(super) fn may_revive(&self, transition: &Transition, atom: Atom) -> bool {
        atom.left != atom.right && Self::partner_writes(&self.copiers, transition, atom)
    }

    /// The arcs into each node: those of node `n` are `arcs[starts[n]..starts[n + 1]]`.
    pub(super) fn incoming(&self) -> (Vec<usize>, Vec<ArcId>) {
        let into = self
            .arcs
            .iter()
            .enumerate()
            .filter_map(|(id, arc)| Some((arc.target?, ArcId::new(id))));
        group_by_node(self.nodes, into)
    }
}

/// Sorts items by node, and gives the offset at which each node's items start.
pub(super) fn group_by_node<T: Copy>(
    nodes: usize,
    items: impl Iterator<Item = (NodeId, T)> + Clone,
) -> (Vec<usize>, Vec<T>) {
    grouped(nodes, items.map(|(node, item)| (node.index(), item)))
}
