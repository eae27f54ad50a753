//! The stored nodes of a search, with a dashed edge where a successor is covered.

use super::dot::{Attributes, Dot};
use super::states::{Node, Vocabulary};
use crate::clock::Atom;
use crate::model::Machine;
use crate::search::Explored;
use rustc_hash::FxHashSet;
use uta_oracle::atom as oracle;
use uta_oracle::model::ClockId;

fn oracle_atom(&Atom { left, right, bound }: &Atom) -> oracle::Atom {
    let comparison = match bound.is_strict() {
        true => oracle::Comparison::Lt,
        false => oracle::Comparison::Le,
    };
    let (left, right) = (ClockId(left.index()), ClockId(right.index()));
    oracle::Atom::new(left, right, comparison, bound.constant().into())
}

/// `labels` are those of the search's target.
pub(crate) fn zone_graph(machine: &Machine, labels: &[String], explored: &Explored) -> String {
    let (vocabulary, target) = (Vocabulary::new(machine), machine.target(labels));
    let beginnings = explored.steps.iter().filter(|step| step.source.is_none());
    let initial: FxHashSet<_> = beginnings.map(|step| step.target).collect();
    let mut dot = Dot::new(&machine.network.name);

    let (mut first_nodes, mut count) = (Vec::new(), 0);
    for (position, state) in explored.states.iter().enumerate() {
        first_nodes.push(count);
        for (number, zone) in state.zones.iter().enumerate() {
            let node = Node {
                places: machine.places_of(&state.state).collect(),
                values: machine.values_of(&state.state).collect(),
                zone: &zone.iter().map(oracle_atom).collect::<Vec<_>>(),
                is_initial: initial.contains(&(position, number)),
                is_target: machine.is_target(&target, &state.state),
            };
            dot.statement(count, &vocabulary.node(&node, String::new()));
            count += 1;
        }
    }
    for step in &explored.steps {
        let Some(source) = step.source else { continue };
        let [source, target] = [source, step.target].map(|(state, zone)| first_nodes[state] + zone);
        let (mut attributes, vedge) = (Attributes::default(), vocabulary.step(&step.edges));
        match step.covered {
            true => attributes
                .set("edge_type", "subsumption")
                .set("style", "dashed"),
            false => attributes.set("edge_type", "actual"),
        };
        attributes.set("vedge", &vedge).label([vedge]);
        dot.statement(format_args!("{source} -> {target}"), &attributes);
    }
    dot.finish()
}
