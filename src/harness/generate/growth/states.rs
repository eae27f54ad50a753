//! More events, variables, processes and locations than fit one word.
//!
//! The additions go before and between the model's own parts. What decides the answer therefore
//! lies past the boundary, or on both sides of it.

use crate::harness::generate::case::Case;
use crate::harness::generate::choices::Choices;
use crate::harness::generate::walk::{Part, walk};
use crate::model::*;

/// Moves the items to `positions`, and fills the gaps with what `filler` makes of their position.
fn spread<T>(items: &mut Vec<T>, positions: &[usize], filler: impl FnMut(usize) -> T) {
    let length = positions.iter().max().map_or(0, |last| last + 1);
    let own = std::mem::replace(items, (0..length).map(filler).collect());
    for (item, &position) in own.into_iter().zip(positions) {
        items[position] = item;
    }
}

/// `count` different positions, as many as possible of them from `wanted`.
fn positions(count: usize, wanted: &[usize], choices: &mut Choices) -> Vec<usize> {
    let mut all = wanted.to_vec();
    choices.shuffle(&mut all);
    let others = (0..).filter(|position| !wanted.contains(position));
    all.into_iter().chain(others).take(count).collect()
}

/// A `sync` line with one party.
pub(super) fn add_lone_party(case: &mut Case, choices: &mut Choices) {
    let network = &mut case.network;
    let process = ProcessId::new(choices.below(network.processes.len()));
    let event = EventId::new(choices.below(network.events.len()));
    let mut edges = network.processes[process].edges.iter();
    let weak = edges.all(|edge| edge.event != event || edge.guard.is_empty()) && choices.chance(50);
    network.syncs.push(vec![Party {
        process,
        event,
        weak,
    }]);
}

/// Numbers the events around the ends of a 64-bit mask, often so that they share a bit.
pub(super) fn spread_events(case: &mut Case, choices: &mut Choices) {
    let network = &mut case.network;
    if network.syncs.is_empty() {
        return;
    }
    let wanted = choices.pick(&[[0, 64, 128], [1, 65, 33], [63, 64, 65], [31, 63, 127]]);
    let positions = positions(network.events.len(), &wanted, choices);
    spread(&mut network.events, &positions, |k| format!("e{k}"));
    let edges = network.processes.iter_mut().flat_map(|p| &mut p.edges);
    let parties = network
        .syncs
        .iter_mut()
        .flatten()
        .map(|party| &mut party.event);
    for event in edges.map(|edge| &mut edge.event).chain(parties) {
        *event = EventId::new(positions[*event]);
    }
}

/// Puts variables of any width among the model's own. Some edges set one, so that states differ
/// in a late word alone, and each shows which edge led to it.
pub(super) fn fill_words(case: &mut Case, choices: &mut Choices) {
    let network = &mut case.network;
    let count = network.variables.len() + 3 + choices.below(5);
    let positions = positions(count, &Vec::from_iter(0..count), choices);
    let (own, added) = positions.split_at(network.variables.len());
    walk(network, |part| {
        if let Part::Place(place) = part
            && let Array::Global(id) = &mut place.array
        {
            *id = VariableId::new(own[id.index()]);
        }
    });
    for number in 0..added.len() {
        let any = choices.range(1..=32);
        let bits = choices.pick(&[32, 32, 31, 30, 29, 28, any, any, any, 0]);
        let min = if bits == 32 || choices.chance(30) {
            i32::MIN.into()
        } else {
            0
        };
        let max = min + (1 << bits) - 1;
        network.variables.push(Variable {
            name: format!("f{number}"),
            size: choices.pick(&[1, 1, 1, 2]),
            min,
            max,
            initial: choices.pick(&[min, max]),
            ..Variable::default()
        });
    }
    let first = network.variables[0].clone();
    spread(&mut network.variables, &positions, |_| first.clone());
    let edges = network.processes.iter_mut().flat_map(|p| &mut p.edges);
    for edge in edges {
        if choices.chance(30) {
            let id = VariableId::new(choices.pick(added));
            let Variable { min, max, size, .. } = network.variables[id];
            let place = Place {
                array: Array::Global(id),
                index: Expr::Const(size as i64 - 1),
            };
            let value = choices.pick(&[min, max, min + (max - min + 1) / 2]);
            edge.statements
                .push(Statement::Assign(place, Expr::Const(value)));
        }
    }
}

/// Puts dozens of processes before the model's own. They all take part in one of its steps, in
/// which a few of them move. One may refuse from then on.
pub(super) fn add_bystanders(case: &mut Case, choices: &mut Choices) {
    let network = &mut case.network;
    let (count, size) = choices.pick(&[
        (20, 5),
        (21, 5),
        (31, 3),
        (32, 3),
        (63, 2),
        (64, 2),
        (66, 1),
    ]);
    if network.syncs.is_empty() {
        let (process, event, weak) = (ProcessId::new(0), EventId::new(0), false);
        network.syncs.push(vec![Party {
            process,
            event,
            weak,
        }]);
    }
    for party in network.syncs.iter_mut().flatten() {
        party.process = ProcessId::new(party.process.index() + count);
    }
    let (line, event) = (choices.below(network.syncs.len()), EventId::new(0));
    let (refuser, mut bystanders) = (count - 1 + choices.below(3), Vec::new());
    for number in 0..count {
        let location = |k| Location {
            name: format!("l{k}"),
            initial: k == 0,
            ..Location::default()
        };
        let edge = |source, target| Edge {
            source: LocationId::new(source),
            target: LocationId::new(target),
            event,
            ..Edge::default()
        };
        let edges = match number == refuser || choices.chance(15) {
            true if number == refuser => vec![edge(0, size - 1)],
            true if size > 1 => vec![edge(0, size - 1), edge(size - 1, size - 1)],
            _ => vec![edge(0, 0)],
        };
        bystanders.push(Process {
            name: format!("B{number}"),
            locations: (0..size).map(location).collect(),
            edges,
            ..Process::default()
        });
        let (process, weak) = (ProcessId::new(number), choices.chance(20));
        let parties = &mut network.syncs[line];
        let position = choices.pick(&[0, parties.len()]);
        parties.insert(
            position,
            Party {
                process,
                event,
                weak,
            },
        );
    }
    network.processes.splice(..0, bystanders);
}

/// Numbers the locations of a process around the sizes at which its field gains a bit.
pub(super) fn spread_locations(case: &mut Case, choices: &mut Choices) {
    let processes = &mut case.network.processes;
    let last = processes.len() - 1;
    let process = &mut processes[last];
    let size = choices.pick(&[16, 64, 256]);
    let wanted = [0, 1, size / 2, size - 1, size, size + 1];
    let wanted = &wanted[..4 + choices.below(3)];
    let positions = positions(process.locations.len(), wanted, choices);
    spread(&mut process.locations, &positions, |k| Location {
        name: format!("unused{k}"),
        ..Location::default()
    });
    for edge in &mut process.edges {
        for end in [&mut edge.source, &mut edge.target] {
            *end = LocationId::new(positions[*end]);
        }
    }
}
