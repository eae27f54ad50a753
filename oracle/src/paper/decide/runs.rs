//! Maximal and endless runs.
//!
//! A maximal run is a path that has no end or ends in a node that is stuck. An endless path has
//! endless steps or else waits for ever. A stuck node is the last region of a deadlock's wait,
//! whether the invariant that ends it is strict or not. Time diverges on a path exactly if the
//! timer completes endlessly many units. In a timed graph only those paths count.

use super::components::components;
use super::graph::{Arc, Graph, Literal, Node};
use crate::language::step::State;
use std::collections::BTreeMap;

/// What an endless path can meet again and again within one component.
#[derive(Default)]
struct Recurrent<'a> {
    states: Vec<&'a State>,
    steps: bool,
    time: bool,
}

impl Graph {
    /// Whether some maximal run from one of the nodes satisfies the literal throughout.
    pub fn stays(&self, from: &[usize], literal: Literal) -> Option<bool> {
        let mut inside = vec![false; self.nodes.len()];
        let (mut met, mut pending) = (Vec::new(), from.to_vec());
        while let Some(n) = pending.pop() {
            let node = &self.nodes[n];
            if !inside[n] && node.discrete.satisfies(&node.clocks, literal) {
                inside[n] = true;
                met.push(node);
                pending.extend(node.arcs.iter().map(|arc| arc.target));
            }
        }
        // Where the graph is whole, a wait without end is one of its cycles.
        let waits_beyond_the_graph = |node: &&Node| {
            let holds = |clocks: &_| node.discrete.satisfies(clocks, literal);
            let wait = || node.discrete.endless_wait(&node.clocks);
            node.cut && wait().is_some_and(|stages| stages.iter().all(holds))
        };
        let found = !self.recurrent(&inside).is_empty()
            || (self.timer.is_none() && met.iter().any(|node| node.stuck))
            || met.iter().any(waits_beyond_the_graph);
        (found || !met.iter().any(|node| node.cut)).then_some(found)
    }

    /// Whether a path with endless steps meets endlessly often some states that `accept` takes.
    /// It must take any more states too.
    pub fn has_endless_steps(&self, accept: impl Fn(&[&State]) -> bool) -> bool {
        let all = self.recurrent(&vec![true; self.nodes.len()]);
        all.iter().any(|part| part.steps && accept(&part.states))
    }

    /// The components of the nodes inside in which a path that counts can stay for ever.
    fn recurrent(&self, inside: &[bool]) -> Vec<Recurrent<'_>> {
        let arcs = || {
            let nodes = self.nodes.iter().enumerate();
            let all = nodes.flat_map(|(n, node)| node.arcs.iter().map(move |arc| (n, arc)));
            all.filter(|(n, arc): &(usize, &Arc)| inside[*n] && inside[arc.target])
        };
        let component = components(inside.len(), arcs().map(|(n, arc)| (n, arc.target)));
        let mut parts: BTreeMap<usize, Recurrent> = BTreeMap::new();
        for (n, arc) in arcs().filter(|(n, arc)| component[*n] == component[arc.target]) {
            let part = parts.entry(component[n]).or_default();
            part.states.push(&self.nodes[n].discrete.state);
            part.steps |= arc.transition.is_some();
            part.time |= self.timer.is_some_and(|timer| arc.folded[timer.0] > 0);
        }
        let counts = |part: &Recurrent| part.time || self.timer.is_none();
        parts.into_values().filter(counts).collect()
    }
}
