//! Pumping cycles: propagation cycles that can be repeated for ever, so the map is infinite.
//!
//! The paper waits until a growing cycle has only constants above M and L. It is enough that no
//! guard on the cycle could ever stop the growth, because the constants that pass a step of
//! Table 1 unchanged form an interval. A cycle above M and L has that property, so an infinite
//! map always yields one.

use super::fixpoint::{Fact, FactId};
use super::pre::is_capped;
use super::{ArcId, Graph, MapKind, NodeId};
use crate::clock::Atom;
use rustc_hash::FxHashMap;

/// A path along which an atom propagates backwards, and which starts with a pumping cycle.
#[derive(Clone, Debug)]
pub(crate) struct Pumping {
    /// Each node on the path with its atom. The last atom is one that its node starts with.
    pub atoms: Vec<(NodeId, Atom)>,
    /// `arcs[k]` leads from `atoms[k]` to `atoms[k + 1]`.
    pub arcs: Vec<ArcId>,
    /// The cycle is the first `length` arcs.
    pub length: usize,
}

impl Pumping {
    /// How much the size of the constant grows with each round.
    pub(crate) fn growth(&self) -> u64 {
        self.atoms[0]
            .1
            .bound
            .constant()
            .abs_diff(self.atoms[self.length].1.bound.constant())
    }

    /// Looks for a pumping cycle among the causes of `last`, nearest to the seed first.
    pub(super) fn find(graph: &Graph, kind: MapKind, facts: &[Fact], last: FactId) -> Option<Self> {
        let cause = |fact: &Fact| fact.cause.map(|(_, from)| facts[from.index()]);
        let chain: Vec<Fact> = std::iter::successors(Some(facts[last.index()]), cause).collect();
        let mut seen = FxHashMap::default();
        // Per direction, down and up: the nearest step so far that would stop such growth.
        let mut obstacle = [chain.len(); 2];
        for (position, fact) in chain.iter().enumerate().rev() {
            if let Some((arc, _)) = fact.cause {
                let transition = graph.transition_of(arc);
                let changed = transition.update.inverse(chain[position + 1].atom) != fact.atom;
                let guard = graph.guard_for(transition, fact.atom, kind);
                for upwards in [false, true] {
                    if changed || is_capped(fact.atom, guard, upwards) {
                        obstacle[usize::from(upwards)] = position;
                    }
                }
            }
            let Some(earlier) = seen.insert((fact.node, fact.atom.context()), position) else {
                continue;
            };
            let growth = fact.atom.bound.constant() - chain[earlier].atom.bound.constant();
            if growth != 0 && obstacle[usize::from(growth > 0)] >= earlier {
                let path = &chain[position..];
                return Some(Self {
                    atoms: path.iter().map(|fact| (fact.node, fact.atom)).collect(),
                    arcs: path.iter().filter_map(|fact| Some(fact.cause?.0)).collect(),
                    length: earlier - position,
                });
            }
        }
        None
    }
}
