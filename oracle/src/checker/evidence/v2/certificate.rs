//! Certificates: discrete states with their sets of atoms and their nodes, in flat arrays.

use super::symmetry::{PermutationId, Symmetry};
use super::tables::{Lists, Table};
use crate::checker::evidence::v1::Atom;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// How a zone covers another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Covering {
    /// It includes it. The sets `g` play no part.
    Inclusion,
    /// It simulates it, for the set `g` of their state.
    Simulation,
    /// It simulates it for `g` together with the negation of each atom of `g`.
    Mutual,
}

/// The number of a node. Nodes count from 0 through all states of a certificate, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct NodeId(pub u32);

/// The number of a set of atoms, from [`Certificate::set`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct SetId(pub(crate) u32);

/// Zones that cover all reachable configurations, or all that a watched run goes through.
///
/// A *node* is a zone with *hints*: the nodes, in any order, that cover its successors. The nodes
/// without a rank cover what is reachable. Those with one cover the watched runs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Certificate {
    /// How a zone covers another.
    pub covering: Covering,
    /// Whether there is one more clock, after the model's, which starts at 0.
    pub timer: bool,
    /// A bound on the timer that is added to every invariant. Such a certificate only speaks of
    /// the time up to then, so it serves only for an earliest time that is no later.
    pub deadline: Option<i64>,
    /// The hints for the beginnings of runs.
    pub start: Vec<NodeId>,
    /// The symmetry by which each node also stands for its images, if there is one.
    pub symmetry: Option<Symmetry>,
    pub(crate) renamed_start: Vec<(NodeId, PermutationId)>,
    pub(crate) atoms: Table<Atom>,
    /// Lists of positions in `atoms`.
    pub(crate) sets: Table<Vec<u32>>,
    pub(crate) states: States,
}

/// The states and their nodes, one array for each field.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct States {
    pub locations: Lists<u32>,
    pub values: Lists<i64>,
    pub g: Vec<SetId>,
    pub cuts: Vec<Option<SetId>>,
    first_node: Vec<usize>,
    /// For each node, positions in the table of atoms.
    pub zones: Lists<u32>,
    pub ranks: Vec<Option<u32>>,
    /// For each node; sorted, so that those of one state are side by side.
    pub hints: Lists<NodeId>,
    /// For each node, the hints that have a permutation.
    pub renamed: Lists<(NodeId, PermutationId)>,
}

impl Certificate {
    /// A certificate with no timer and no states.
    pub fn new(covering: Covering) -> Certificate {
        Certificate {
            covering,
            timer: false,
            deadline: None,
            start: Vec::new(),
            symmetry: None,
            renamed_start: Vec::new(),
            atoms: Vec::new().into(),
            sets: Vec::new().into(),
            states: States::default(),
        }
    }

    /// The number of a set of atoms, which is added if it is new.
    pub fn set(&mut self, atoms: impl IntoIterator<Item = Atom>) -> SetId {
        let mut numbers: Vec<_> = atoms.into_iter().map(|a| self.atoms.number(a)).collect();
        numbers.sort_unstable();
        numbers.dedup();
        SetId(self.sets.number(numbers))
    }

    /// Adds a discrete state, with its set of the G-map and the cuts that divide it into cells.
    /// Locations are positions in the document's lists of names.
    pub fn push_state(
        &mut self,
        locations: impl IntoIterator<Item = u32>,
        values: impl IntoIterator<Item = i64>,
        g: SetId,
        cuts: Option<SetId>,
    ) {
        self.states.push_state(locations, values, g, cuts);
    }

    /// Adds the next node to the last state. Clocks that the zone does not mention are free.
    ///
    /// # Panics
    ///
    /// If there is no state yet.
    pub fn push_node(
        &mut self,
        zone: impl IntoIterator<Item = Atom>,
        rank: Option<u32>,
        hints: impl IntoIterator<Item = NodeId>,
    ) {
        assert!(self.state_count() > 0, "a node belongs to a state");
        let zone = zone.into_iter().map(|atom| self.atoms.number(atom));
        self.states.push_node(zone, rank, hints, []);
    }

    /// The same as [`push_node`](Self::push_node), where each hint is the image of a node under a
    /// permutation of the certificate's symmetry.
    ///
    /// # Panics
    ///
    /// If there is no state yet.
    pub fn push_renamed_node(
        &mut self,
        zone: impl IntoIterator<Item = Atom>,
        rank: Option<u32>,
        hints: impl IntoIterator<Item = (NodeId, PermutationId)>,
    ) {
        assert!(self.state_count() > 0, "a node belongs to a state");
        let zone = zone.into_iter().map(|atom| self.atoms.number(atom));
        self.states.push_node(zone, rank, [], hints);
    }

    /// Adds the image of a node under a permutation to the hints for the beginnings of runs.
    pub fn push_renamed_start(&mut self, node: NodeId, permutation: PermutationId) {
        self.renamed_start.push((node, permutation));
    }

    pub(crate) fn has_renamed_hints(&self) -> bool {
        let mut nodes = 0..self.node_count();
        !self.renamed_start.is_empty() || nodes.any(|node| !self.states.renamed[node].is_empty())
    }

    /// The number of discrete states.
    pub fn state_count(&self) -> usize {
        self.states.g.len()
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.states.zones.len()
    }
}

impl States {
    pub fn push_state(
        &mut self,
        locations: impl IntoIterator<Item = u32>,
        values: impl IntoIterator<Item = i64>,
        g: SetId,
        cuts: Option<SetId>,
    ) {
        self.locations.push(locations);
        self.values.push(values);
        self.g.push(g);
        self.cuts.push(cuts);
        self.first_node.push(self.zones.len());
    }

    pub fn push_node(
        &mut self,
        zone: impl IntoIterator<Item = u32>,
        rank: Option<u32>,
        hints: impl IntoIterator<Item = NodeId>,
        renamed: impl IntoIterator<Item = (NodeId, PermutationId)>,
    ) {
        self.zones.push(zone);
        self.renamed.push(renamed);
        self.ranks.push(rank);
        self.hints.push(hints).sort_unstable();
    }

    /// The state that has a node.
    pub fn state_of(&self, node: usize) -> usize {
        self.first_node.partition_point(|&first| first <= node) - 1
    }

    /// The numbers of a state's nodes.
    pub fn nodes(&self, state: usize) -> Range<usize> {
        let next = self.first_node.get(state + 1);
        self.first_node[state]..next.copied().unwrap_or(self.zones.len())
    }
}
