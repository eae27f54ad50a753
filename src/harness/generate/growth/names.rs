//! Labels that several locations share, and names that are easy to confuse.

use crate::harness::generate::case::Case;
use crate::harness::generate::choices::Choices;
use crate::model::Network;

/// One starts another, or differs from it only in case.
const LABELS: [&str; 7] = ["goal", "goal 2", "goal2", "Goal", "p0!", "1", "é-(x<3)"];

/// They start alike, look like keywords, or have each kind of letter that a name may have.
const NAMES: [&str; 17] = [
    "x", "X", "xx", "x1", "x01", "x.1", "_", "$", "a$b", "é", "Δt", "iff", "end_", "done", "nop1",
    "do$it", "i0",
];

/// Puts several labels on a location and a label on several locations, and asks for some of them.
pub(super) fn share_labels(case: &mut Case, choices: &mut Choices) {
    let mut given = Vec::new();
    for process in &mut case.network.processes {
        for location in &mut process.locations {
            let most = if location.initial { 2 } else { 4 };
            for _ in 0..choices.below(most) {
                let (label, count) = (choices.pick(&LABELS), location.labels.len());
                location
                    .labels
                    .insert(choices.below(count + 1), label.to_owned());
                given.push(label.to_owned());
            }
        }
    }
    choices.shuffle(&mut given);
    given.truncate(1 + choices.below(3));
    given.sort_unstable();
    given.dedup();
    if !given.is_empty() && choices.chance(50) {
        case.labels.clear();
    }
    case.labels.extend(given);
}

/// The names of each kind of thing, with a plain name's first letter.
fn name_spaces(network: &mut Network) -> Vec<Vec<(char, &mut String)>> {
    let clocks = network
        .clocks
        .iter_mut()
        .map(|array| ('c', &mut array.name));
    let variables = network
        .variables
        .iter_mut()
        .map(|array| ('n', &mut array.name));
    let events = network.events.iter_mut().map(|name| ('e', name));
    let mut spaces = vec![
        clocks.chain(variables).collect(),
        events.collect(),
        Vec::new(),
    ];
    for process in &mut network.processes {
        spaces[2].push(('P', &mut process.name));
        spaces.push(
            process
                .locations
                .iter_mut()
                .map(|l| ('l', &mut l.name))
                .collect(),
        );
    }
    spaces
}

/// Each kind of thing has names of its own, so a clock, an event and a location may share one.
pub(super) fn rename(case: &mut Case, choices: &mut Choices) {
    for space in name_spaces(&mut case.network) {
        let mut pool = NAMES;
        choices.shuffle(&mut pool);
        for (number, (_, name)) in space.into_iter().enumerate() {
            *name = pool
                .get(number)
                .map_or(format!("x.x{number}"), |&name| name.to_owned());
        }
    }
}

pub(crate) fn has_odd_names(network: &mut Network) -> bool {
    let mut names = name_spaces(network).into_iter().flatten();
    names.any(|(_, name)| name != "x" && NAMES.contains(&&name[..]))
}

pub(crate) fn name_plainly(network: &mut Network) {
    for space in name_spaces(network) {
        for (number, (letter, name)) in space.into_iter().enumerate() {
            *name = format!("{letter}{number}");
        }
    }
}
