//! The network of section 7 of the paper: a scheduler per core, a handler per task, and the releases.
//!
//! Task `i` has the computation time `Ci` and the deadline `Di`; [`super::handler`] has its clocks.
//!
//! **Every miss is reached.** All locations of an unfinished job have the invariant `di <= Di` and
//! an edge to `late` at `di = Di`, which needs no partner. Only a running job with `ci = Ci` lacks
//! it, and that job ends on time. A release needs `ci < Ci` of the running job (the event
//! `settled`), so a waiting job always has work left, and `late` is a true miss.
//!
//! **Time stops only at a miss**, or where a blocking or a reduction ends the run. In the
//! scheduler's committed locations some edge leads to `idle` or `busy`, without a cycle. Otherwise,
//! one of these holds time up:
//!
//! - `ci = Ci`. Then `donei` is enabled, since no other job of the core is running.
//! - `di = Di`. Then `late` or `donei` is enabled.
//! - A job's jitter is over. Then `readyi` is enabled, unless a job is about to end.
//! - An arrival is due. The first one due is enabled, unless a job is about to end or the task has
//!   no room. It has room for the arrivals of a time `Di`, so its oldest job then has `di = Di`.
//!
//! Each job can take `Ci > 0`, and then finitely many such steps fit in a bounded time. Thus every
//! run that cannot reach `late` can go on for ever. For a user's automaton, see [`super::time_lock`].

use super::automaton::{self, Automaton};
use super::handler::{self, MISS};
use super::layout::{Early, Layout, Slot};
use super::reduction::Reduction;
use super::text::Text;
use super::{releases, scheduler, time_lock};
use crate::schedule::task::TaskId;

/// The label that a [`Probe`] leads to.
pub(super) const SEEN: &str = "seen";

/// Asks for a job of `task` that takes its wcet and ends more than `after` units after it arrived.
#[derive(Clone, Copy)]
pub(super) struct Probe {
    pub task: TaskId,
    pub after: i128,
}

fn preamble(text: &mut Text) {
    let layout = text.layout;
    text.line(&match layout.early {
        None => format!("# A deadline can be missed exactly if the label `{MISS}` is reachable."),
        Some(Early::Sampled) => format!(
            "# A deadline can be missed if the label `{MISS}` is reachable.\n\
             # Jobs take only some of the times between bcet and wcet."
        ),
        Some(Early::Covered) => format!(
            "# No deadline can be missed unless the label `{MISS}` is reachable.\n\
             # A preempted job's work is known only between two bounds."
        ),
    });
    let window = match layout.reduction {
        Reduction::None => None,
        Reduction::Synchronous => Some("time 0"),
        Reduction::Packed(_) => Some("any instant"),
    };
    if let Some(start) = window {
        text.line(&format!(
            "# Only the worst case is kept: sporadic tasks are periodic from {start} on,\n\
             # and a run ends when the processor is next idle. --method exhaustive keeps all."
        ));
    }
    let unit = layout.set.scale.show(layout.unit);
    text.line(&format!(
        "# One unit of time here is {unit} in the task table.\nsystem:schedule"
    ));
}

fn declare(text: &mut Text) {
    let layout = text.layout;
    let mut lines = ["tau", "settled", "preempt"]
        .map(|e| format!("event:{e}"))
        .to_vec();
    let counter = |most: usize, name: String| format!("int:1:0:{most}:0:{name}");
    for slot in &layout.slots {
        let (i, depth) = (slot.id, slot.depth);
        lines.push(format!(
            "event:release{i}\nevent:run{i}\nevent:done{i}\nevent:miss{i}\n\
             clock:1:c{i}\nclock:1:d{i}\nint:1:0:{depth}:0:queued{i}"
        ));
        lines.extend((0..slot.ends.len() - 1).map(|way| format!("event:{}", slot.done(way))));
        lines.extend((1..depth).map(|place| format!("clock:1:{}", slot.age(place))));
        lines.extend(slot.blurred.then(|| format!("clock:1:u{i}")));
        lines.extend(
            slot.commits
                .then(|| counter(slot.ends.len(), format!("way{i}"))),
        );
        lines.extend(layout.excuse(slot).map(|name| counter(1, name)));
        if slot.is_split() {
            lines.push(format!("event:arrive{i}\nevent:ready{i}"));
            lines.push(counter(1, slot.ready()));
        }
        if slot.stacked {
            let height = counter(layout.slots.len(), handler::height(slot));
            lines.extend((!lines.contains(&height)).then_some(height));
            lines.push(counter(layout.slots.len(), format!("place{i}")));
        }
    }
    let cores = layout.set.used_cores().into_iter();
    let blocked = cores.filter(|&core| layout.blockings(core).next().is_some());
    lines.extend(blocked.map(|core| counter(layout.slots.len(), format!("blocked{core}"))));
    lines.extend((layout.slots.len() > layout.set.tasks.len()).then(|| "event:yield".to_owned()));
    if let Reduction::Packed(_) = layout.reduction {
        lines.push(counter(1, "rush".to_owned()));
    }
    lines.iter().for_each(|line| text.line(line));
}

fn synchronise(text: &mut Text, slot: &Slot, has_automaton: bool) {
    let (layout, i) = (text.layout, slot.id);
    let scheduler = scheduler::name(layout, slot.core);
    let others = || layout.slots.iter().filter(move |other| other.id != i);
    let own = |event: &str| [format!("{scheduler}@{event}"), format!("Task{i}@{event}")];
    let neighbours = |event: &str| -> Vec<_> {
        let neighbours = others().filter(|other| other.core == slot.core);
        neighbours
            .map(|other| format!("Task{}@{event}", other.id))
            .collect()
    };
    let settled = || {
        others().map(
            |other| match slot.blocking.is_some() && layout.yields(other, slot) {
                true => format!("Task{}@yield", other.id),
                false => format!("Task{}@settled", other.id),
            },
        )
    };
    let releaser = slot
        .blocking
        .is_none()
        .then(|| releases::releaser(layout.set, i));
    let mut releases = releaser
        .as_ref()
        .map(|(name, _)| format!("{name}@release{i}"));
    if slot.is_split() {
        let arrives = [format!("Task{i}@arrive{i}")].into_iter();
        text.sync(arrives.chain(settled()).chain(releases.take()));
    }
    text.sync(
        own(&slot.wakes())
            .into_iter()
            .chain(settled())
            .chain(releases),
    );
    text.sync(
        own(&format!("run{i}"))
            .into_iter()
            .chain(neighbours("preempt?")),
    );
    let waits = releaser.filter(|(_, hears_ends)| *hears_ends);
    let waits = waits.map(|(name, _)| format!("{name}@done{i}"));
    let listens = has_automaton.then(|| format!("{}@done{i}?", automaton::PROCESS));
    for way in 0..slot.ends.len() {
        let event = slot.done(way);
        let own = [format!("{scheduler}@done{i}"), format!("Task{i}@{event}")];
        let listeners = waits.clone().into_iter().chain(listens.clone());
        text.sync(own.into_iter().chain(neighbours(&event)).chain(listeners));
    }
}

/// The network's text.
pub(super) fn write(
    layout: &Layout,
    automaton: Option<&Automaton>,
    probe: Option<Probe>,
) -> String {
    let mut text = Text::new(layout);
    preamble(&mut text);
    declare(&mut text);
    for core in layout.set.used_cores() {
        scheduler::write(&mut text, core);
    }
    for slot in &layout.slots {
        handler::write(&mut text, slot);
        if let Some(Probe { task: i, after }) = probe.filter(|probe| probe.task == slot.id) {
            text.line(&format!("event:{SEEN}{i}"));
            text.location(SEEN, &["committed:", &format!("labels: {SEEN}")], "");
            let guard = format!("c{i}>={} && d{i}>{after}", slot.wcet);
            text.edge(["running", SEEN], &format!("{SEEN}{i}"), &guard, "");
        }
    }
    releases::write(&mut text);
    if let Some(automaton) = automaton {
        automaton.write(&mut text);
        time_lock::write_probes(automaton, &mut text);
    }
    text.line("");
    for slot in &layout.slots {
        synchronise(&mut text, slot, automaton.is_some());
    }
    if automaton.is_some() {
        let handlers = layout
            .slots
            .iter()
            .map(|slot| format!("Task{}@settled", slot.id));
        text.sync(handlers.chain([format!("{}@settled", automaton::PROCESS)]));
    }
    text.finish()
}
