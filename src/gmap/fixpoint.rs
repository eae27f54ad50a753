//! The least fixpoint of the paper's equations, by propagating one atom at a time.

use super::graph::{ArcId, Graph, NodeId, group_by_node};
use super::pre::{Case, ceiling, is_capped, table_1};
use super::{MapKind, Pumping};
use crate::clock::{Atom, AtomKind, Bound, ClockId};
use crate::index::index_type;
use crate::limits::{Reason, Stop};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use std::collections::hash_map::Entry;

/// After this many rises of one lower bound, the working map jumps to the guard's ceiling.
const RISES_BEFORE_JUMP: u32 = 32;

index_type! { FactId(u32) }

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Precision {
    /// The least sets.
    Least,
    /// Sets that keep only the strongest upper and lower bound per clock. They give a sound
    /// simulation, and are finite exactly when the least sets are.
    Working,
}

/// One sorted set of atoms per node.
pub(crate) struct Sets {
    starts: Vec<usize>,
    atoms: Vec<Atom>,
}

impl Sets {
    #[inline]
    pub(crate) fn of(&self, node: NodeId) -> &[Atom] {
        &self.atoms[self.starts[node.index()]..self.starts[node.index() + 1]]
    }
}

pub(crate) enum Solution {
    Finite(Sets),
    Infinite(Pumping),
}

/// An atom in a node's set, and the arc and the fact that it was propagated from.
#[derive(Clone, Copy)]
pub(super) struct Fact {
    pub node: NodeId,
    pub atom: Atom,
    pub cause: Option<(ArcId, FactId)>,
}

/// A node and an atom, without the constant where only the strongest atom is kept.
type Key = (NodeId, ClockId, ClockId, Bound);

struct Solver<'a> {
    graph: &'a Graph,
    kind: MapKind,
    precision: Precision,
    max_atoms: usize,
    facts: Vec<Fact>,
    /// Per fact: whether a stronger one has replaced it.
    replaced: Vec<bool>,
    /// The current fact of each key, and how many it has had.
    current: FxHashMap<Key, (FactId, u32)>,
    /// How many facts of each node and context came from a change of constant.
    shifts: FxHashMap<(NodeId, ClockId, ClockId), u32>,
    /// Facts whose growth a guard will stop. They wait, so that a long climb to a large
    /// ceiling does not delay finding a cycle that has none.
    capped: VecDeque<Fact>,
}

/// Why the propagation ends early.
enum Halt {
    Pumps(Pumping),
    GaveUp(Reason),
}

/// Computes the map of `graph`, or gives up once it has more than `max_atoms` atoms.
pub(crate) fn solve(
    graph: &Graph,
    kind: MapKind,
    precision: Precision,
    max_atoms: usize,
    stop: &Stop,
) -> Result<Solution, Reason> {
    let mut solver = Solver {
        graph,
        kind,
        precision,
        max_atoms: stop.max_atoms(max_atoms),
        facts: Vec::new(),
        replaced: Vec::new(),
        current: FxHashMap::default(),
        shifts: FxHashMap::default(),
        capped: VecDeque::new(),
    };
    match solver.run(stop) {
        Ok(()) => Ok(Solution::Finite(solver.sets())),
        Err(Halt::Pumps(pumping)) => Ok(Solution::Infinite(pumping)),
        Err(Halt::GaveUp(reason)) => Err(reason),
    }
}

/// Whether `atom` makes `other`, a bound on the same side of the same clock, unnecessary.
pub(super) fn at_least_as_strong(atom: Atom, other: Atom) -> bool {
    if atom.left.is_zero() {
        atom.bound <= other.bound
    } else {
        atom.bound >= other.bound
    }
}

impl Solver<'_> {
    fn run(&mut self, stop: &Stop) -> Result<(), Halt> {
        let graph = self.graph;
        for &(node, atom) in graph.seeds.iter().filter(|(_, atom)| !atom.is_trivial()) {
            self.add(Fact {
                node,
                atom,
                cause: None,
            })?;
        }
        for id in (0..graph.arcs.len()).map(ArcId::new) {
            for &required in &graph.transition_of(id).required {
                if let Some(atom) = self.pre(id, required)? {
                    self.add(Fact {
                        node: graph.arcs[id].source,
                        atom,
                        cause: None,
                    })?;
                }
            }
        }
        let (starts, incoming) = graph.incoming();
        let mut next = 0;
        loop {
            while next == self.facts.len() {
                let Some(fact) = self.capped.pop_front() else {
                    return Ok(());
                };
                self.add(fact)?;
            }
            stop.check_sometimes(next).map_err(Halt::GaveUp)?;
            let node = self.facts[next].node.index();
            if !self.replaced[next] {
                for &arc in &incoming[starts[node]..starts[node + 1]] {
                    self.propagate(FactId::new(next), arc)?;
                }
            }
            next += 1;
        }
    }

    /// Table 1 on `atom`, which is an `up^-1` across `arc`.
    fn pre(&self, arc: ArcId, atom: Atom) -> Result<Option<Atom>, Halt> {
        let transition = self.graph.transition_of(arc);
        if atom.bound.is_huge() || atom.is_trivial() && self.graph.may_revive(transition, atom) {
            return Err(Halt::GaveUp(Reason::MapTooLarge));
        }
        Ok(table_1(atom, self.graph.guard_for(transition, atom, self.kind)).apply(atom))
    }

    fn propagate(&mut self, from: FactId, arc: ArcId) -> Result<(), Halt> {
        let (transition, before) = (self.graph.transition_of(arc), self.facts[from].atom);
        let after = transition.update.inverse(before);
        // Most arcs of a per-process graph are loops that leave most atoms alone. A guard can then only weaken one.
        let returns = self.graph.arcs[arc].source == self.facts[from].node;
        if returns && after == before && self.precision == Precision::Working {
            return Ok(());
        }
        let Some(atom) = self.pre(arc, after)? else {
            return Ok(());
        };
        let mut fact = Fact {
            node: self.graph.arcs[arc].source,
            atom,
            cause: Some((arc, from)),
        };
        if returns && atom == before {
            return Ok(());
        }
        let guard = self.graph.guard_for(transition, atom, self.kind);
        if let AtomKind::Lower(clock) = atom.kind()
            && let Some(top) = ceiling(guard, clock, ClockId::ZERO)
            && self
                .current
                .get(&self.key(fact))
                .is_some_and(|&(_, rises)| rises > RISES_BEFORE_JUMP)
        {
            fact.atom.bound = atom.bound.min(Atom::at_least(clock, top).bound);
        }
        if atom.bound == before.bound || !is_capped(atom, guard, atom.bound > before.bound) {
            return self.add(fact);
        }
        if self.capped.len() > self.max_atoms {
            return Err(Halt::GaveUp(Reason::MapTooLarge));
        }
        self.capped.push_back(fact);
        Ok(())
    }

    fn key(&self, Fact { node, atom, .. }: Fact) -> Key {
        let strongest_only =
            self.precision == Precision::Working && atom.kind() != AtomKind::Diagonal;
        (
            node,
            atom.left,
            atom.right,
            if strongest_only {
                Bound::ZERO
            } else {
                atom.bound
            },
        )
    }

    fn add(&mut self, fact: Fact) -> Result<(), Halt> {
        let id = FactId::new(self.facts.len());
        match self.current.entry(self.key(fact)) {
            Entry::Vacant(entry) => drop(entry.insert((id, 1))),
            Entry::Occupied(mut entry) => {
                let (old, rises) = *entry.get();
                if at_least_as_strong(self.facts[old].atom, fact.atom) {
                    return Ok(());
                }
                self.replaced[old] = true;
                entry.insert((id, rises + 1));
            }
        }
        self.facts.push(fact);
        self.replaced.push(false);
        if self.facts.len() > self.max_atoms {
            return Err(Halt::GaveUp(Reason::MapTooLarge));
        }
        // An infinite map shifts some context for ever, and looking at ever rarer
        // intervals keeps the cost of looking logarithmic.
        if fact
            .cause
            .is_some_and(|(_, from)| self.facts[from].atom.bound != fact.atom.bound)
        {
            let count = self
                .shifts
                .entry((fact.node, fact.atom.left, fact.atom.right))
                .or_default();
            *count += 1;
            if *count > 1
                && count.is_power_of_two()
                && let Some(pumping) = Pumping::find(self.graph, self.kind, &self.facts, id)
            {
                return Err(Halt::Pumps(pumping));
            }
        }
        Ok(())
    }

    fn sets(&self) -> Sets {
        let kept = self
            .facts
            .iter()
            .zip(&self.replaced)
            .filter(|(_, replaced)| !**replaced);
        let (starts, mut atoms) = group_by_node(
            self.graph.nodes,
            kept.map(|(fact, _)| (fact.node, fact.atom)),
        );
        starts
            .windows(2)
            .for_each(|range| atoms[range[0]..range[1]].sort_unstable());
        Sets { starts, atoms }
    }
}

/// How often each case of Table 1 applies when `sets` are propagated once more.
pub(crate) fn count_cases(graph: &Graph, sets: &Sets) -> [u64; 3] {
    let mut counts = [0; 3];
    for arc in &graph.arcs {
        let transition = &graph.transitions[arc.transition];
        let propagated = arc.target.into_iter().flat_map(|target| sets.of(target));
        for atom in propagated.map(|&atom| transition.update.inverse(atom)) {
            match table_1(atom, graph.guard_for(transition, atom, MapKind::Reduced)) {
                Case::None => {}
                Case::Upper => counts[0] += 1,
                Case::Lower(_) => counts[1] += 1,
                Case::Diagonal => counts[2] += 1,
            }
        }
    }
    counts
}
