//! A graph with no accepting cycle, as a proof: nodes are ranked by their components.

use super::graph::Graph;
use crate::clock::Atom;
use crate::index::grouped;
use crate::limits::{Reason, Stop};
use crate::model::Machine;
use crate::search::proof::{Basis, Listing, NodeNumber, Proof};
use crate::search::store::nodes::NodeId;
use crate::search::store::passed::{ArrangementId, Kind, PassedList, StateId};
use crate::zone::Width;
use rustc_hash::FxHashMap;

struct Ranked {
    state: StateId,
    node: NodeId,
    rank: Option<u32>,
}

struct RankedGraph<B> {
    basis: Basis,
    passed: PassedList<B>,
    /// The states without a cell, each with the end of its nodes.
    bases: Vec<(StateId, usize)>,
    cuts: FxHashMap<StateId, Vec<Atom>>,
    nodes: Vec<Ranked>,
    beginnings: Vec<(NodeNumber, Option<ArrangementId>)>,
    /// Those of node `k` end at `hint_ends[k]`.
    hints: Vec<NodeNumber>,
    /// Under symmetry, that of each hint.
    arrangements: Vec<ArrangementId>,
    hint_ends: Vec<usize>,
}

impl<B: Width> Graph<'_, B> {
    pub(super) fn into_proof(self) -> Box<dyn Proof> {
        let (components, mover) = (self.components(), &self.mover);
        let stored = (0..self.vertices.len())
            .map(NodeId::new)
            .filter(|&node| self.is_stored(node));
        let by_base =
            stored.map(|node| (mover.places[self.vertices[node].state].base.index(), node));
        let (starts, order) = grouped(mover.places.len(), by_base);
        let mut numbers = vec![NodeNumber::default(); self.vertices.len()];
        (order.iter().enumerate())
            .for_each(|(number, &node)| numbers[node] = NodeNumber::new(number));
        let number = |node: NodeId| numbers[components.survivors[node]];
        let (mut nodes, mut hints, mut hint_ends) = (Vec::new(), Vec::new(), Vec::new());
        let mut arrangements = Vec::new();
        for &node in &order {
            let state = self.vertices[node].state;
            let rank = (mover.is_watched(state)).then(|| components.ranks[node].index() as u32);
            nodes.push(Ranked { state, node, rank });
            hints.extend(self.arcs(node).iter().map(|arc| number(arc.target)));
            hint_ends.push(hints.len());
            arrangements.extend(self.arrangements(node));
        }
        let is_base = |&state: &StateId| {
            mover.places[state].base == state && mover.passed.records[state].kind == Kind::Ordinary
        };
        let bases = (0..mover.places.len()).map(StateId::new).filter(is_base);
        let cuts = |state| Some((state, mover.scene(state).ok()?.cuts.clone()));
        Box::new(RankedGraph {
            basis: Basis::of(self.setting),
            cuts: (bases.clone().filter_map(cuts))
                .filter(|(_, cuts)| !cuts.is_empty())
                .collect(),
            bases: bases
                .map(|state| (state, starts[state.index() + 1]))
                .collect(),
            beginnings: self
                .beginnings
                .iter()
                .map(|&(node, arrangement)| (number(node), arrangement))
                .collect(),
            arrangements,
            nodes,
            hints,
            hint_ends,
            passed: self.mover.passed,
        })
    }
}

impl<B: Width> Proof for RankedGraph<B> {
    fn basis(&self) -> &Basis {
        &self.basis
    }

    fn list(
        &self,
        machine: &Machine,
        listing: &mut dyn Listing,
        stop: &Stop,
    ) -> Result<(), Reason> {
        let (mut frame, mut next, mut hints) = (self.basis.frame(), 0, 0);
        listing.beginnings(&Vec::from_iter(
            self.beginnings
                .iter()
                .map(|&(node, arrangement)| self.passed.hint(node, arrangement)),
        ));
        for &(base, end) in &self.bases {
            let state = &self.passed.states.get(base.index())[..machine.words];
            let cuts = self.cuts.get(&base).map_or(&[][..], |cuts| cuts);
            listing.state(state, &self.basis.set(machine, state), cuts);
            frame.set(self.passed.shape(base).clocks());
            for number in std::mem::replace(&mut next, end)..end {
                stop.check_sometimes(number)?;
                let (Ranked { state, node, rank }, end) =
                    (&self.nodes[number], self.hint_ends[number]);
                let zone = frame.atoms(self.passed.zone(*state, *node));
                let hint = |k: usize| {
                    self.passed
                        .hint(self.hints[k], self.arrangements.get(k).copied())
                };
                listing.node(
                    &zone,
                    *rank,
                    &Vec::from_iter((std::mem::replace(&mut hints, end)..end).map(hint)),
                );
            }
        }
        Ok(())
    }
}
