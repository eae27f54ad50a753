//! Direct tests of the static analysis, for what random models seldom reach.

mod classes;
mod equal_clocks;
mod fixpoint;
mod flatten;
mod per_process;
mod report;

use super::{MapKind, analyse};
use crate::clock::Atom;
use crate::limits::Stop;
use crate::model::Machine;
use crate::{GMap, Model};

/// A model in shorthand. It has the clocks `x` and `y`, and declares a process, a location or an
/// event where it is first used. The first location of a process is initial. A line is one of
///
/// - `P a b e | guard | statements`, an edge, whose event may be left out;
/// - `P a | invariant`;
/// - a `clock:`, `int:` or `sync:` declaration.
pub(super) fn model(lines: &[&str]) -> Model {
    let (mut head, mut tail) = ("system:s\nclock:1:x\nclock:1:y\n".to_owned(), String::new());
    let mut declared = std::collections::HashSet::new();
    for line in lines {
        if line.contains(':') {
            *(if line.starts_with("sync") {
                &mut tail
            } else {
                &mut head
            }) += &format!("{line}\n");
            continue;
        }
        let parts: Vec<_> = line.split('|').map(str::trim).chain(["", ""]).collect();
        let words: Vec<_> = parts[0].split(' ').collect();
        let (process, is_edge) = (words[0], words.len() > 2);
        let mut declare = |name: String, attributes: &[(&str, &str)]| {
            let new = declared.insert(name.clone());
            if new {
                head += &format!("{name}{}\n", braces(attributes));
            }
            new
        };
        let mut first = declare(format!("process:{process}"), &[]);
        for location in words[1..].iter().take(2) {
            let initial = ("initial", if std::mem::take(&mut first) { " " } else { "" });
            let invariant = ("invariant", if is_edge { "" } else { parts[1] });
            declare(
                format!("location:{process}:{location}"),
                &[initial, invariant],
            );
        }
        if is_edge {
            let event = words.get(3).unwrap_or(&"tau");
            declare(format!("event:{event}"), &[]);
            let attributes = braces(&[("provided", parts[1]), ("do", parts[2])]);
            tail += &format!("edge:{}:{event}{attributes}\n", words[..3].join(":"));
        }
    }
    Model::parse(&(head + &tail)).unwrap_or_else(|error| panic!("{error}"))
}

fn braces(attributes: &[(&str, &str)]) -> String {
    let given = attributes.iter().filter(|(_, value)| !value.is_empty());
    let given: Vec<_> = given.map(|(key, value)| format!("{key}:{value}")).collect();
    format!("{{{}}}", given.join(" : "))
}

pub(super) fn machine(model: &Model) -> Machine<'_> {
    Machine::new(&model.network, None)
}

pub(super) fn show(machine: &Machine, atoms: &[Atom]) -> String {
    let names = machine.network.clock_names();
    let atoms: Vec<_> = atoms.iter().map(|atom| atom.display(&names)).collect();
    atoms.join(" ")
}

/// Each node with its least set, or the pumping cycle after the word `pumps`.
fn describe(machine: &Machine, kind: MapKind, flatten: bool) -> Vec<String> {
    let report = analyse(machine, kind, flatten, &Stop::default()).unwrap();
    let map = GMap::new(machine, &report, false);
    let sets = (map.sets().iter()).map(|(node, atoms)| format!("{node} {{{}}}", atoms.join(" ")));
    let cycle = (map.cycle().iter()).map(|(node, atom)| format!("pumps {node} {atom}"));
    sets.chain(cycle).collect()
}

fn reduced(lines: &[&str]) -> Vec<String> {
    describe(&machine(&model(lines)), MapKind::Reduced, false)
}
