//! The scheduler of one core. It chooses at once whenever a job ends or becomes ready.
//!
//! A non-preemptive job that has had no time yet has not begun, and gives way like any other. So
//! the choice that lasts has seen all that happens at its instant.

use super::layout::{Layout, Slot};
use super::reduction::Reduction;
use super::text::{Text, all, when};

pub(super) fn name(layout: &Layout, core: usize) -> String {
    match layout.set.used_cores().len() {
        1 => "Scheduler".to_owned(),
        _ => format!("Scheduler{}", core + 1),
    }
}

/// The guards under which a new job of `new` is, and is not, preferred to that of `old`.
/// `first` says whether `new` wins a tie under EDF.
fn contest(layout: &Layout, old: &Slot, new: &Slot, first: bool) -> [Option<String>; 2] {
    let always = |holds: bool| holds.then(String::new);
    if !layout.set.edf {
        // A blocking is ahead of its level, and starts only while a less urgent job runs.
        let tie = old.level == new.level && old.blocking.is_none() && new.blocking.is_none();
        return [
            always(new.level < old.level || tie),
            always(new.level >= old.level),
        ];
    }
    let (i, j, lead) = (old.id, new.id, old.deadline - new.deadline);
    let (wins, loses) = if first { ("<=", ">") } else { ("<", ">=") };
    if new.jitter > 0 {
        [wins, loses].map(|relation| Some(format!("d{i}-d{j}{relation}{lead}")))
    } else if lead > 0 || lead == 0 && first {
        [wins, loses].map(|relation| Some(format!("d{i}{relation}{lead}")))
    } else {
        [None, always(true)]
    }
}

/// The edges on which `slot` gets the processor, keeps it and gives it up.
fn serve(text: &mut Text, slots: &[&Slot], place: usize) {
    let (layout, slot) = (text.layout, slots[place]);
    let (i, core) = (slot.id, slot.core);
    let (start, busy, run) = (format!("start{i}"), format!("busy{i}"), format!("run{i}"));
    text.edge(["idle", &start], &slot.wakes(), "", "");
    let horizons = layout
        .blockings(core)
        .filter_map(|k| Some((k.id, k.blocking?.horizon?)));
    let horizons: Vec<_> = horizons.filter(|_| slot.blocking.is_none()).collect();
    let others = horizons.iter().map(|(k, _)| format!("blocked{core}!={k}"));
    text.edge([&start, &busy], &run, &all(others), "");
    for (k, horizon) in horizons {
        let guard = format!(
            "blocked{core}=={k} && d{k}-d{i}<{}",
            horizon - slot.deadline
        );
        text.edge([&start, &busy], &run, &guard, "");
    }
    text.edge([&busy, "choose"], &format!("done{i}"), "", "");
    for (other, new) in slots
        .iter()
        .enumerate()
        .filter(|(other, _)| *other != place)
    {
        let [wins, loses] = contest(layout, slot, new, other < place);
        let (event, can_wait) = (new.wakes(), new.blocking.is_none());
        if let Some(wins) = wins {
            let guard = all([wins.clone(), when(!slot.preemptive, format!("c{i}<=0"))]);
            text.edge([&busy, &format!("start{}", new.id)], &event, &guard, "");
            if !slot.preemptive && can_wait {
                text.edge(
                    [&busy; 2].map(|b| &**b),
                    &event,
                    &all([wins, format!("c{i}>0")]),
                    "",
                );
            }
        }
        if let Some(loses) = loses.filter(|_| can_wait) {
            text.edge([&busy, &busy], &event, &loses, "");
        }
    }
}

/// The location in which the slot at `best` has the earliest deadline of those up to `last`.
fn corner(slots: &[&Slot], last: usize, best: usize) -> String {
    match last + 1 == slots.len() {
        true => format!("start{}", slots[best].id),
        false => format!("best{}_{}", slots[last].id, slots[best].id),
    }
}

/// The paper's triangle, which compares the best job so far with that of the next task.
fn earliest_deadline(text: &mut Text, slots: &[&Slot]) {
    let corners = (1..slots.len()).flat_map(|next| (0..next).map(move |best| (next, best)));
    for (next, best) in corners.clone() {
        text.location(&corner(slots, next - 1, best), &["committed:"], "");
    }
    for (next, best) in corners {
        let here = corner(slots, next - 1, best);
        let (kept, beaten) = (corner(slots, next, best), corner(slots, next, next));
        let (i, j, ready) = (slots[best].id, slots[next].id, slots[next].ready());
        let lead = slots[next].deadline - slots[best].deadline;
        let compared = |relation| format!("{ready}==1 && d{j}-d{i}{relation}{lead}");
        text.edge([&here, &kept], "tau", &format!("{ready}==0"), "");
        text.edge([&here, &kept], "tau", &compared("<="), "");
        text.edge([&here, &beaten], "tau", &compared(">"), "");
    }
}

pub(super) fn write(text: &mut Text, core: usize) {
    let (layout, edf) = (text.layout, text.layout.set.edf);
    let mut slots = layout.on(core);
    text.process(&name(layout, core), "Chooses the job that runs.");
    text.location("idle", &["initial:"], "");
    text.location("choose", &["committed:"], "");
    for slot in &slots {
        text.location(&format!("start{}", slot.id), &["committed:"], "");
        text.location(&format!("busy{}", slot.id), &[], "");
    }
    (0..slots.len()).for_each(|place| serve(text, &slots, place));

    // The first ready task is the choice, or under EDF the first candidate.
    let rank = |slot: &Slot| (slot.level, slot.blocking.is_none());
    match edf {
        true => earliest_deadline(text, &slots),
        false => slots.sort_by_key(|slot| rank(slot)),
    }
    let none_of = |slots: &[&Slot]| all(slots.iter().map(|slot| format!("{}==0", slot.ready())));
    for (place, slot) in slots.iter().enumerate() {
        let (ahead, target) = match edf {
            true => (place, corner(&slots, place, place)),
            false => (
                slots.partition_point(|other| rank(other) < rank(slot)),
                format!("start{}", slot.id),
            ),
        };
        let guard = all([none_of(&slots[..ahead]), format!("{}==1", slot.ready())]);
        text.edge(["choose", &target], "tau", &guard, "");
    }
    // The end of a blocking's scope, or of the one window that matters, is the end of the run.
    if layout.reduction != Reduction::Synchronous {
        let blocks = layout.blockings(core).next().is_some();
        let guard = all([
            none_of(&slots),
            when(blocks, format!("blocked{core}==0")),
            when(layout.reduction != Reduction::None, "rush==0".to_owned()),
        ]);
        text.edge(["choose", "idle"], "tau", &guard, "");
    }
}
