//! Smaller sets for a process that does not hold its *token*.
//!
//! A token is a value of a shared variable that no other process ever assigns, such as the process's
//! own number in Fischer's protocol. Without it, the edges that test for it stay shut until the
//! process itself assigns it, so their clock constraints matter only from there on.
//!
//! Each location of such a process gets a second node, for the states without the token. It lacks the
//! shut edges, and its other edges lead to second nodes unless they may assign the token.

use super::effects::{Cells, Effects, Footprint};
use super::graph::{Arc, Graph, NodeId, Transition};
use crate::model::{
    CompiledEdge, Field, Machine, Part, PlaceId, ProcessId, Seed, VariableId, Word,
};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Token {
    field: Field,
    value: i64,
    variable: VariableId,
}

/// Per process that has one: its token, and how far its second nodes are from the first.
#[derive(Default)]
pub(crate) struct Tokens(Vec<Option<(Token, usize)>>);

/// The values that an edge tests for before anything can fault.
fn keys(edge: &CompiledEdge) -> impl Iterator<Item = (Field, i64)> {
    let ranges = edge.guard.parts.iter().map_while(|part| match *part {
        Part::Within {
            field,
            least,
            greatest,
        } => Some((field, least, greatest)),
        _ => None,
    });
    ranges
        .filter(|range| range.1 == range.2)
        .map(|range| (range.0, range.1))
}

/// Per process, the token that most of its edges test for. Of equals none is chosen, so that
/// interchangeable processes choose alike.
fn choose(machine: &Machine, footprints: &[Footprint]) -> Vec<Option<Token>> {
    let (cells, mut tests) = (Cells::new(machine), FxHashMap::<_, usize>::default());
    let mut writers = vec![Vec::new(); machine.network.variables.len()];
    for (edge, footprint) in machine.edges.iter().zip(footprints) {
        footprint
            .writes
            .iter()
            .for_each(|&variable| writers[variable].push((edge.process, footprint)));
        for (field, value) in keys(edge) {
            if let Some((_, variable)) = cells.find(field) {
                *tests
                    .entry((
                        edge.process,
                        Token {
                            field,
                            value,
                            variable,
                        },
                    ))
                    .or_default() += 1;
            }
        }
    }
    let around = machine.around.each_ref().map(|block| Footprint::of(block));
    let mut best = vec![(0, None); machine.processes.len()];
    for ((process, token), count) in tests {
        let others = writers[token.variable]
            .iter()
            .filter(|writer| writer.0 != process);
        let mut others = others.map(|writer| writer.1).peekable();
        let is_token = others.peek().is_some()
            && !others
                .chain(&around)
                .any(|other| other.may_assign(token.variable, token.value));
        let best: &mut (usize, Option<Token>) = &mut best[process];
        if is_token && count >= best.0 {
            *best = (count, Some(token).filter(|_| count > best.0));
        }
    }
    best.into_iter().map(|best| best.1).collect()
}

impl Tokens {
    /// Adds the second nodes to a per-process `graph`, if there are any.
    pub(super) fn add(
        graph: impl FnOnce() -> Option<Graph>,
        machine: &Machine,
        effects: &Effects,
        observed: &[Seed],
    ) -> Option<(Self, Graph)> {
        let footprints: Vec<_> = machine
            .edges
            .iter()
            .map(|edge| Footprint::of(&edge.statements))
            .collect();
        let chosen = choose(machine, &footprints);
        let mut graph = chosen.iter().any(Option::is_some).then(graph)??;
        let mut tokens = Self::default();
        for (process, token) in chosen.into_iter().enumerate() {
            let places = machine.place_range(ProcessId::new(process));
            tokens
                .0
                .push(token.map(|token| (token, graph.nodes - places.start)));
            graph.nodes += token.map_or(0, |_| places.len());
        }
        let second = |node: usize| {
            let (token, distance) = tokens.0[machine.places.get(node)?.process]?;
            Some((token, NodeId::new(node + distance)))
        };
        let is_shut = |edge: &CompiledEdge, token: Token| {
            keys(edge).any(|key| key == (token.field, token.value))
        };
        for number in 0..graph.arcs.len() {
            let arc = graph.arcs[number];
            let (Some((token, source)), edge) =
                (second(arc.source.index()), &machine.edges[arc.label])
            else {
                continue;
            };
            let is_own = edge.process == machine.places[arc.source.index()].process;
            if !(is_own && is_shut(edge, token)) {
                let stays = !footprints[arc.label].may_assign(token.variable, token.value);
                let target = arc.target.map(|target| {
                    second(target.index())
                        .filter(|_| stays)
                        .map_or(target, |second| second.1)
                });
                graph.arcs.push(Arc {
                    source,
                    target,
                    ..arc
                });
            }
        }
        for (edge, effect) in machine.edges.iter().zip(&effects.edges) {
            if let Some((_, node)) =
                second(edge.source.index()).filter(|second| !is_shut(edge, second.0))
            {
                graph
                    .seeds
                    .extend(effect.guard.possible.iter().map(|&atom| (node, atom)));
            }
        }
        let losing = graph.transition(&Transition::default());
        for (place, tests) in effects.invariants.iter().enumerate() {
            if let Some((_, node)) = second(place) {
                graph
                    .seeds
                    .extend(tests.possible.iter().map(|&atom| (node, atom)));
                // Another process may take the token away at any time.
                graph.arcs.push(Arc {
                    source: NodeId::new(place),
                    target: Some(node),
                    transition: losing,
                    label: 0,
                });
            }
        }
        graph.seeds.extend(
            observed
                .iter()
                .filter_map(|&(place, atom)| Some((second(place?.index())?.1, atom))),
        );
        Some((tokens, graph))
    }

    /// The node of `place` in `state`.
    #[inline]
    pub(super) fn node(&self, process: usize, place: PlaceId, state: &[Word]) -> NodeId {
        match self.0.get(process) {
            Some(&Some((token, distance))) if token.field.get(state) != token.value => {
                NodeId::new(place.index() + distance)
            }
            _ => NodeId::new(place.index()),
        }
    }

    /// The first and the second node of each location that has two.
    pub(super) fn pairs<'a>(&'a self, machine: &'a Machine) -> impl Iterator<Item = [NodeId; 2]> {
        machine
            .places
            .iter()
            .enumerate()
            .filter_map(|(node, place)| {
                Some([node, node + self.0[place.process]?.1].map(NodeId::new))
            })
    }
}
