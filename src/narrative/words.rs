//! Edges, locations and lists, as a person reads them.

use crate::model::{Choice, Direction, Machine, PlaceId, Probe, ProcessId, Word};

/// How many items a list within a sentence shows.
pub(super) const LISTED: usize = 8;

/// The first few items, and the number of the rest.
pub(super) fn listed(items: impl IntoIterator<Item = String>, separator: &str) -> String {
    let mut items = items.into_iter();
    let text = items
        .by_ref()
        .take(LISTED)
        .collect::<Vec<_>>()
        .join(separator);
    match items.count() {
        0 => text,
        rest => format!("{text}{separator}and {rest} more"),
    }
}

pub(super) fn process<'a>(machine: &Machine<'a>, process: ProcessId) -> &'a str {
    &machine.network.processes[process].name
}

/// `P.location`, as in a query.
pub(super) fn place(machine: &Machine, place: PlaceId) -> String {
    let owner = process(machine, machine.places[place].process);
    format!("{owner}.{}", machine.location(place).name)
}

/// The event of an edge taken in `state`, or its channel with the real index, as in `go[2]!`.
pub(super) fn event(machine: &Machine, state: &[Word], choice: Choice) -> String {
    let (network, edge) = (machine.network, &machine.edges[choice.edge]);
    let probe = Probe {
        machine,
        state,
        choice: Some(choice),
    };
    match (&network.channels, &edge.port, probe.channel()) {
        (Some(channels), Some(port), Some(channel)) => {
            let name = channels.arrays[port.array].naming.cell(channel);
            match port.direction {
                Direction::Send => name + "!",
                Direction::Receive => name + "?",
                Direction::Join => name,
            }
        }
        _ => network.events[edge.event].clone(),
    }
}

/// `{i=1,j=2}`, or nothing for an edge without a `select`.
pub(super) fn selection(machine: &Machine, choice: Choice) -> String {
    let named = machine.selected_by(choice).into_iter();
    let named: Vec<_> = named
        .map(|(s, value)| format!("{}={value}", s.name))
        .collect();
    match named.is_empty() {
        true => String::new(),
        false => format!("{{{}}}", named.join(",")),
    }
}

/// `P@event`, or `Gate@go[2]!{i=2}`.
pub(crate) fn action(machine: &Machine, state: &[Word], choice: Choice) -> String {
    format!(
        "{}@{}{}",
        process(machine, machine.edges[choice.edge].process),
        event(machine, state, choice),
        selection(machine, choice)
    )
}

/// `P: source -> target`.
pub(super) fn arrow(machine: &Machine, choice: Choice) -> String {
    let edge = &machine.edges[choice.edge];
    let [source, target] = [edge.source, edge.target].map(|place| &machine.location(place).name);
    format!("{}: {source} -> {target}", process(machine, edge.process))
}
