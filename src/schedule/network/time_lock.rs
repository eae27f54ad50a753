//! The defects of a user's release automaton that could hide a miss.
//!
//! The automaton never keeps a job from ending, so it can spoil the network in three ways only.
//!
//! - It releases a task whose job is unfinished, which the handler cannot take.
//! - It holds time up, by an invariant or by urgency, and none of its edges is enabled.
//! - It holds time up and takes infinitely many steps in a bounded time.
//!
//! The first two are reachability questions, for which probes lead to the label `defect`. The
//! third is excluded if every cycle that the automaton can be forced through takes a fixed time.
//! Without all three, taking an enabled edge whenever time is held up makes time diverge.

use super::automaton::{Automaton, Role};
use super::obstacles::{ceiling, compare, obstacles, value_after};
use super::text::{Text, all};
use crate::model::{ClockRef, Conjunct, Edge, Expr, Location, LocationId, Relation};
use crate::schedule::quoted;
use crate::schedule::task::TaskSet;

pub(super) const DEFECT: &str = "defect";

fn holds_time_up(location: &Location) -> bool {
    location.urgent || location.committed || !location.invariant.is_empty()
}

/// Adds the probes. They branch off the automaton's runs and change nothing in them.
pub(super) fn write_probes(automaton: &Automaton, text: &mut Text) {
    let (process, printer) = (automaton.process(), automaton.printer());
    let edges = || process.edges.iter().zip(&automaton.roles);
    let found = ["committed:", &format!("labels: {DEFECT}")];
    for i in text.layout.set.ids() {
        let releases: Vec<_> = edges()
            .filter(|(_, role)| **role == Role::Release(i))
            .collect();
        let overrun = format!("overrun{i}");
        if !releases.is_empty() {
            text.location(&overrun, &found, "");
        }
        for (edge, _) in releases {
            let excuse = text.layout.excuse(&text.layout.slots[i]);
            let guard = all([
                printer.condition(&edge.guard),
                format!("queued{i}==1"),
                excuse.map_or(String::new(), |name| name + "==0"),
            ]);
            text.edge(
                [&automaton.place(edge.source), &overrun],
                "settled",
                &guard,
                "",
            );
        }
    }
    for (index, location) in process.locations.iter().enumerate() {
        if !holds_time_up(location) {
            continue;
        }
        // A chain whose link k says that the first k edges are disabled.
        let here = LocationId::new(index);
        let exits =
            edges().filter(|(edge, role)| edge.source == here && !matches!(role, Role::Done(_)));
        let exits: Vec<_> = exits.map(|(edge, _)| edge).collect();
        let link = |k: usize| match k == exits.len() {
            true => format!("stuck{index}"),
            false => format!("probe{index}_{k}"),
        };
        (0..exits.len()).for_each(|k| text.location(&link(k), &["committed:"], ""));
        text.location(&link(exits.len()), &found, "");
        let limits = location.invariant.iter().filter_map(ceiling);
        let at_limit = limits.map(|(clock, limit)| vec![compare(clock, Relation::Ge, limit)]);
        for guard in at_limit.chain((location.urgent || location.committed).then(Vec::new)) {
            text.edge(
                [&automaton.place(here), &link(0)],
                "settled",
                &printer.condition(&guard),
                "",
            );
        }
        for (k, edge) in exits.iter().enumerate() {
            for guard in obstacles(&process.locations, edge) {
                text.edge(
                    [&link(k), &link(k + 1)],
                    "tau",
                    &printer.condition(&guard),
                    "",
                );
            }
        }
    }
}

/// What it means that a probe reached the location called `probe`, at `time`.
pub(super) fn explain(automaton: &Automaton, set: &TaskSet, probe: &str, time: &str) -> String {
    let number = |prefix| probe.strip_prefix(prefix)?.parse::<usize>().ok();
    if let Some(task) = number("overrun") {
        let name = quoted(&set.tasks[task - 1].name);
        return format!(
            "at time {time} the release automaton can release {name} while its previous job is unfinished"
        );
    }
    let location = number("stuck").expect("there are two kinds of probe");
    let name = quoted(&automaton.process().locations[location].name);
    format!(
        "the release automaton has a time-lock: at time {time} it must leave {name}, and no edge is enabled"
    )
}

/// Whether `edges` lead from the target of `edge` back to its source.
fn closes_cycle<'a>(edge: &Edge, edges: impl Iterator<Item = &'a Edge>) -> bool {
    let mut rest: Vec<_> = edges.collect();
    let mut reached = vec![edge.target];
    while let Some(location) = reached.pop() {
        if location == edge.source {
            return true;
        }
        reached.extend(
            rest.extract_if(.., |next| next.source == location)
                .map(|next| next.target),
        );
    }
    false
}

/// Why the automaton might be forced through infinitely many steps in a bounded time.
pub(super) fn zeno_cycle(automaton: &Automaton) -> Option<String> {
    let process = automaton.process();
    // A task's releases, and its ends, can be its wcet apart.
    let forced = process
        .edges
        .iter()
        .zip(&automaton.roles)
        .filter(|(edge, role)| {
            **role == Role::Private && holds_time_up(&process.locations[edge.source])
        });
    let forced: Vec<_> = forced.map(|(edge, _)| edge).collect();
    // The edge waits for a clock to pass every value that it is set to, and each cycle sets it.
    let takes_time = |edge: &Edge| {
        edge.guard.iter().any(|conjunct| {
            let Conjunct::Clock {
                left:
                    clock @ ClockRef {
                        index: Expr::Const(_),
                        ..
                    },
                right: None,
                relation: Relation::Eq | Relation::Ge | Relation::Gt,
                bound: Expr::Const(least),
            } = conjunct
            else {
                return false;
            };
            let mut values = forced.iter().filter_map(|edge| value_after(edge, clock));
            let keeping = forced
                .iter()
                .copied()
                .filter(|edge| value_after(edge, clock).is_none());
            values.all(|value| value < *least)
                && (value_after(edge, clock).is_some() || !closes_cycle(edge, keeping))
        })
    };
    let quick: Vec<_> = forced
        .iter()
        .copied()
        .filter(|edge| !takes_time(edge))
        .collect();
    let edge = quick
        .iter()
        .find(|edge| closes_cycle(edge, quick.iter().copied()))?;
    Some(format!(
        "the release automaton may have a time-lock: a cycle through {} has no release, and no clock that it resets and waits for",
        quoted(&process.locations[edge.source].name)
    ))
}
