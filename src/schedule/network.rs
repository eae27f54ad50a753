//! The network of section 7 of the paper: a scheduler, a handler per task, and the releases.
//!
//! Task `i` has the computation time `Ci` and the deadline `Di`. Clock `di` is the time since its
//! last release, and `queuedi` is 1 from a job's release to its end.
//!
//! **Clock `ci` is the work done, whenever the job runs.** It starts with the job and loses `Cj`
//! when a job of `j` ends while this one is preempted. A job that starts later was preferred to
//! this one, and jobs never change places, so it ends before this one resumes. Hence all the time
//! that this job did not get is taken off, and nothing else: a job that started earlier cannot end
//! meanwhile. That holds for a job preempted at `ci = 0` too. Since `ci <= di <= Di`, the guard
//! `ci <= Di`, which makes the subtraction bounded, blocks nothing.
//!
//! **Every miss is reached.** All three locations of an unfinished job have the invariant
//! `di <= Di` and an edge to `late` at `di = Di`, which needs no partner. Only a running job with
//! `ci = Ci` lacks it, and that job ends on time. A release needs `ci < Ci` of the running job (the
//! event `settled`), so a waiting job always has work left, and `late` is a true miss.
//!
//! **Time stops only at a miss.** In the scheduler's committed locations the guards are
//! exhaustive and lead to `idle` or `busy` without a cycle. Otherwise, one of these holds time up:
//!
//! - `ci = Ci`. Then `donei` is enabled: every other handler is `free`, `queued` or `preempted`.
//! - `di = Di`. Then `late` or `donei` is enabled.
//! - A release is due. The first one due is enabled, unless a job is about to end or the task's
//!   previous job is unfinished. Releases are at least `Di` apart, so that job has `di = Di`.
//!
//! Each job takes `Ci > 0`, so finitely many such steps fit in a bounded time. Thus every run that
//! cannot reach `late` goes on for ever. For a user's automaton, see [`super::time_lock`].

use super::automaton::{self, Automaton};
use super::task::{TaskId, TaskSet};
use super::text::{Text, all};
use super::time::Time;
use super::{releases, time_lock};

/// The label of a missed deadline.
pub(super) const MISS: &str = "miss";
const SCHEDULER: &str = "Scheduler";

/// The network's text.
pub(super) fn write(set: &TaskSet, tick: Time, automaton: Option<&Automaton>) -> String {
    let mut text = Text::new(set, tick);
    text.line(&format!(
        "# A deadline can be missed exactly if the label `{MISS}` is reachable.\n\
         # One unit of time here is {tick} in the task table.\n\
         system:schedule"
    ));
    for event in ["tau", "settled", "preempt"] {
        text.line(&format!("event:{event}"));
    }
    for i in set.ids() {
        text.line(&format!(
            "event:release{i}\nevent:run{i}\nevent:done{i}\nevent:miss{i}\n\
             clock:1:c{i}\nclock:1:d{i}\nint:1:0:1:0:queued{i}"
        ));
    }
    scheduler(&mut text);
    set.ids().for_each(|task| handler(&mut text, task));
    releases::write(&mut text);
    if let Some(automaton) = automaton {
        automaton.write(&mut text);
        time_lock::write_probes(automaton, &mut text);
    }
    synchronise(&mut text, automaton.is_some());
    text.finish()
}

fn scheduler(text: &mut Text) {
    let set = text.set;
    text.process(SCHEDULER, "Chooses the job that runs.");
    text.location("idle", &["initial:"], "");
    text.location("choose", &["committed:"], "");
    for i in set.ids() {
        text.location(&format!("start{i}"), &["committed:"], "");
        text.location(&format!("busy{i}"), &[], "");
    }
    for i in set.ids() {
        let (start, busy) = (format!("start{i}"), format!("busy{i}"));
        text.edge(["idle", &start], &format!("release{i}"), "", "");
        text.edge([&start, &busy], &format!("run{i}"), "", "");
        text.edge([&busy, "choose"], &format!("done{i}"), "", "");
        for j in set.ids().filter(|&j| j != i) {
            let (release, preempt) = (format!("release{j}"), format!("start{j}"));
            let lead = text.deadline(i) - text.deadline(j);
            let rank = |task| set.priorities.iter().flatten().position(|&t| t == task);
            if set.priorities.is_none() && (lead > 0 || lead == 0 && j < i) {
                // Of two jobs with the same deadline, that of the earlier row runs.
                let (wins, loses) = if j < i { ("<=", ">") } else { ("<", ">=") };
                text.edge(
                    [&busy, &preempt],
                    &release,
                    &format!("d{i}{wins}{lead}"),
                    "",
                );
                text.edge([&busy, &busy], &release, &format!("d{i}{loses}{lead}"), "");
            } else if rank(j) < rank(i) {
                text.edge([&busy, &preempt], &release, "", "");
            } else {
                text.edge([&busy, &busy], &release, "", "");
            }
        }
    }
    // The first queued task is the choice, or under EDF the first candidate.
    let order = set.priorities.clone().unwrap_or(set.ids().collect());
    let none_of = |tasks: &[TaskId]| all(tasks.iter().map(|j| format!("queued{j}==0")));
    if set.priorities.is_none() {
        earliest_deadline(text);
    }
    for (place, &i) in order.iter().enumerate() {
        let guard = all([none_of(&order[..place]), format!("queued{i}==1")]);
        let target = match set.priorities {
            Some(_) => format!("start{i}"),
            None => best(set, i, i),
        };
        text.edge(["choose", &target], "tau", &guard, "");
    }
    text.edge(["choose", "idle"], "tau", &none_of(&order), "");
}

/// The location in which `i` has the earliest deadline of the tasks up to `last`.
fn best(set: &TaskSet, last: TaskId, i: TaskId) -> String {
    if last.index() + 1 == set.tasks.len() {
        format!("start{i}")
    } else {
        format!("best{last}_{i}")
    }
}

/// The paper's triangle, which compares the best job so far with that of the next task.
fn earliest_deadline(text: &mut Text) {
    let set = text.set;
    let layers = set.ids().zip(set.ids().skip(1));
    let corners = layers.flat_map(|(last, j)| set.ids().take(j.index()).map(move |i| (last, j, i)));
    for (last, _, i) in corners.clone() {
        text.location(&best(set, last, i), &["committed:"], "");
    }
    for (last, j, i) in corners {
        let (here, kept, beaten) = (best(set, last, i), best(set, j, i), best(set, j, j));
        let lead = text.deadline(j) - text.deadline(i);
        let compared = |relation| format!("queued{j}==1 && d{j}-d{i}{relation}{lead}");
        text.edge([&here, &kept], "tau", &format!("queued{j}==0"), "");
        text.edge([&here, &kept], "tau", &compared("<="), "");
        text.edge([&here, &beaten], "tau", &compared(">"), "");
    }
}

fn handler(text: &mut Text, i: TaskId) {
    let (set, wcet, deadline) = (text.set, text.wcet(i), text.deadline(i));
    let (in_time, due) = (format!("d{i}<={deadline}"), format!("d{i}>={deadline}"));
    let (unfinished, miss) = (format!("c{i}<{wcet}"), format!("miss{i}"));
    text.process(&format!("Task{i}"), &format!("Task {}.", set.tasks[i].name));
    text.location("free", &["initial:"], "");
    text.location("queued", &[], &in_time);
    text.location("running", &[], &format!("c{i}<={wcet} && {in_time}"));
    text.location("preempted", &[], &in_time);
    text.location("late", &[&format!("labels: {MISS}")], "");

    let (release, run, done) = (format!("release{i}"), format!("run{i}"), format!("done{i}"));
    text.edge(
        ["free", "queued"],
        &release,
        "",
        &format!("d{i}=0; queued{i}=1"),
    );
    text.edge(["queued", "running"], &run, "", &format!("c{i}=0"));
    // An event that is in no synchronisation would be free to happen.
    if set.tasks.len() > 1 {
        text.edge(["running", "preempted"], "preempt", "", "");
    }
    text.edge(["preempted", "running"], &run, "", "");
    text.edge(
        ["running", "free"],
        &done,
        &format!("c{i}>={wcet}"),
        &format!("queued{i}=0"),
    );
    text.edge(["queued", "late"], &miss, &due, "");
    text.edge(["preempted", "late"], &miss, &due, "");
    text.edge(
        ["running", "late"],
        &miss,
        &format!("{due} && {unfinished}"),
        "",
    );
    text.edge(["running"; 2], "settled", &unfinished, "");
    for location in ["free", "queued", "preempted"] {
        text.edge([location; 2], "settled", "", "");
    }
    for j in set.ids().filter(|&j| j != i) {
        let (done, subtract) = (format!("done{j}"), format!("c{i}=c{i}-{}", text.wcet(j)));
        text.edge(["free"; 2], &done, "", "");
        text.edge(["queued"; 2], &done, "", "");
        text.edge(
            ["preempted"; 2],
            &done,
            &format!("c{i}<={deadline}"),
            &subtract,
        );
    }
}

fn synchronise(text: &mut Text, has_automaton: bool) {
    let (set, own) = (text.set, automaton::PROCESS);
    text.line("");
    for i in set.ids() {
        let parties = |event: &str, others: &str| {
            let mut parties = vec![
                format!("{SCHEDULER}@{event}{i}"),
                format!("Task{i}@{event}{i}"),
            ];
            parties.extend(
                set.ids()
                    .filter(|&j| j != i)
                    .map(|j| format!("Task{j}@{others}")),
            );
            parties.into_iter()
        };
        let (releaser, hears_ends) = releases::releaser(set, i);
        let listeners = hears_ends
            .then(|| format!("{releaser}@done{i}"))
            .into_iter();
        let listeners = listeners.chain(has_automaton.then(|| format!("{own}@done{i}?")));
        text.sync(parties("release", "settled").chain([format!("{releaser}@release{i}")]));
        text.sync(parties("run", "preempt?"));
        text.sync(parties("done", &format!("done{i}")).chain(listeners));
    }
    if has_automaton {
        let handlers = set.ids().map(|i| format!("Task{i}@settled"));
        text.sync(handlers.chain([format!("{own}@settled")]));
    }
}
