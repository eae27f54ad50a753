//! The per-process graph: a node per location, closed under the other processes' updates.
//!
//! The union of the sets of a state's locations is then a G-map of the flattened network,
//! also with shared clocks: a step is a sequence of edges, and an atom passes each of them
//! either along its own process's arc or along a loop added for the foreign edge.

use super::effects::Effects;
use super::graph::{Arc, Graph, NodeId, Transition, TransitionId, Writers};
use crate::clock::{Atom, ClockId};
use crate::limits::Stop;
use crate::model::{EdgeId, Machine, ProcessId, Seed};
use rustc_hash::FxHashSet;
use std::ops::Range;

/// The most loops added for foreign edges.
const MAX_LOOPS: usize = 4_000_000;

/// An edge that assigns some clock, as other processes see it.
#[derive(Clone, Copy)]
struct Write {
    process: ProcessId,
    edge: EdgeId,
    transition: TransitionId,
    source: ClockId,
}

/// The node that holds the clock bound and whatever else belongs to no process. Node `k` is place `k`.
pub(super) fn global_node(machine: &Machine) -> NodeId {
    NodeId::new(machine.places.len())
}

/// `observed` are the atoms of a query. Arcs are labelled with their edge. `None` if the graph would be too large.
pub(super) fn per_process(
    machine: &Machine,
    effects: &Effects,
    observed: &[Seed],
    stop: &Stop,
) -> Option<Graph> {
    let mut graph = Graph::default();
    graph.nodes = machine.places.len() + 1;
    graph.assigners = vec![Writers::Nobody; machine.dimension];
    graph.copiers = graph.assigners.clone();
    let mut writes: Vec<Vec<Write>> = vec![Vec::new(); machine.dimension];
    let mut known = FxHashSet::default();
    // Per process, and last for the clock bound: the atoms that its sets start with.
    let mut tested: Vec<Vec<Atom>> = vec![Vec::new(); machine.processes.len()];
    for (place, tests) in effects.invariants.iter().enumerate() {
        graph.seeds.extend(
            tests
                .possible
                .iter()
                .map(|&atom| (NodeId::new(place), atom)),
        );
        tested[machine.places[place].process].extend(&tests.possible);
    }
    for (label, (edge, effect)) in machine.edges.iter().zip(&effects.edges).enumerate() {
        let (id, process, source) = (
            EdgeId::new(label),
            edge.process,
            NodeId::new(edge.source.index()),
        );
        graph
            .seeds
            .extend(effect.guard.possible.iter().map(|&atom| (source, atom)));
        tested[process].extend(effect.guard.possible.iter().chain(&effect.non_negative));
        let party = edge.synchronous.then_some(process);
        let mut transition = Transition {
            guard: effects.context(machine, id),
            party,
            ..Transition::default()
        };
        if !effect.non_negative.is_empty() {
            let transition = graph.transition(&Transition {
                required: effect.non_negative.clone(),
                ..transition.clone()
            });
            graph.arcs.push(Arc {
                source,
                target: None,
                transition,
                label,
            });
        }
        for update in &effect.updates {
            transition.update.clone_from(update);
            let transition = graph.transition(&transition);
            graph.arcs.push(Arc {
                source,
                target: Some(NodeId::new(edge.target.index())),
                transition,
                label,
            });
            if !known.insert((process, transition)) {
                continue;
            }
            for assignment in update.assignments() {
                writes[assignment.clock].push(Write {
                    process,
                    edge: id,
                    transition,
                    source: assignment.source,
                });
                if edge.synchronous {
                    graph.assigners[assignment.clock].add(process);
                    if !assignment.source.is_zero() {
                        graph.copiers[assignment.clock].add(process);
                    }
                }
            }
        }
    }
    let mut bounds: Vec<_> = machine.clock_bound_atoms().collect();
    for &(place, atom) in observed {
        match place {
            Some(place) => {
                graph.seeds.push((NodeId::new(place.index()), atom));
                tested[machine.places[place].process].push(atom);
            }
            None => bounds.push(atom),
        }
    }
    let mut loops = Loops {
        writes: &writes,
        left: stop.max_work(MAX_LOOPS),
    };
    for (process, tested) in tested.iter().enumerate() {
        let process = ProcessId::new(process);
        loops.add(
            &mut graph,
            Some(process),
            machine.place_range(process),
            tested,
        )?;
    }
    let global = global_node(machine);
    graph
        .seeds
        .extend(bounds.iter().map(|&atom| (global, atom)));
    loops.add(
        &mut graph,
        None,
        global.index()..global.index() + 1,
        &bounds,
    )?;
    Some(graph)
}

struct Loops<'a> {
    writes: &'a [Vec<Write>],
    /// How many more may be added.
    left: usize,
}

impl Loops<'_> {
    /// Adds to `nodes` a loop for each foreign edge that assigns a clock their sets may mention.
    fn add(
        &mut self,
        graph: &mut Graph,
        owner: Option<ProcessId>,
        nodes: Range<usize>,
        tested: &[Atom],
    ) -> Option<()> {
        let mut waiting: Vec<ClockId> = tested
            .iter()
            .flat_map(|atom| [atom.left, atom.right])
            .collect();
        let (mut clocks, mut added) = (FxHashSet::default(), FxHashSet::default());
        while let Some(clock) = waiting.pop() {
            if !clocks.insert(clock) {
                continue;
            }
            for write in &self.writes[clock.index()] {
                waiting.push(write.source);
                if Some(write.process) == owner || !added.insert(write.transition) {
                    continue;
                }
                self.left = self.left.checked_sub(nodes.len())?;
                let (transition, label) = (write.transition, write.edge.index());
                let looping = |node| Arc {
                    source: node,
                    target: Some(node),
                    transition,
                    label,
                };
                graph
                    .arcs
                    .extend(nodes.clone().map(NodeId::new).map(looping));
            }
        }
        Some(())
    }
}
