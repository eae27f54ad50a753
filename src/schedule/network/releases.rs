//! The automata of the built-in release patterns.

use super::automaton;
use super::reduction::Reduction;
use super::text::{Text, all, then};
use crate::schedule::task::{Cycle, Release, TaskId, TaskSet};

/// The process that releases the periodic, sporadic and flower tasks.
const PROCESS: &str = "Releases";

/// The process that releases `task`, and whether it must take part when a job ends.
pub(super) fn releaser(set: &TaskSet, task: TaskId) -> (String, bool) {
    match set.tasks[task].release {
        Release::Periodic(_) | Release::Sporadic(_) | Release::Flower => {
            (PROCESS.to_owned(), false)
        }
        Release::WorstCase => (format!("WorstCase{task}"), true),
        Release::Burst(_) => (format!("Burst{task}"), false),
        Release::Automaton => (automaton::PROCESS.to_owned(), false),
    }
}

/// A clock that reaches `limit` at each instant of a cycle.
struct Timer {
    clock: String,
    limit: i128,
    /// The assignment at time 0, and the one at each instant.
    start: String,
    restart: String,
}

impl Timer {
    /// If every arrival is an instant, the handler's clock of the last one can serve, unless the
    /// offset is longer than the period.
    fn declare(text: &mut Text, task: TaskId, cycle: Cycle, times_every_release: bool) -> Self {
        let (period, offset) = (
            cycle.period / text.layout.unit,
            cycle.offset / text.layout.unit,
        );
        let limit = period.max(offset);
        let (clock, restart) = if times_every_release && limit == period {
            (text.layout.slots[task].last_arrival(), String::new())
        } else {
            text.line(&format!("clock:1:p{task}"));
            (format!("p{task}"), format!("p{task}={}", limit - period))
        };
        Self {
            start: format!("{clock}={}", limit - offset),
            clock,
            limit,
            restart,
        }
    }

    fn is(&self, relation: &str) -> String {
        format!("{}{relation}{}", self.clock, self.limit)
    }
}

/// A task that [`PROCESS`] releases.
struct Entry {
    task: TaskId,
    timer: Option<Timer>,
    /// Whether it is released as soon as it may be, before and after the packing begins.
    forced: [bool; 2],
    packed: bool,
}

/// Location `on`, or with `packing` location `rush`.
fn phase(text: &mut Text, entries: &[Entry], packing: bool) {
    let name = if packing { "rush" } else { "on" };
    let forced = |entry: &&Entry| entry.forced[usize::from(packing)];
    let timers = |count: usize, relation| {
        let timers = entries[..count]
            .iter()
            .filter(forced)
            .flat_map(|e| &e.timer);
        all(timers.map(|timer| timer.is(relation)))
    };
    text.location(name, &[], &timers(entries.len(), "<="));
    if !packing {
        return;
    }
    let packed = entries.iter().filter(|entry| entry.packed);
    let due = packed
        .flat_map(|entry| &entry.timer)
        .map(|t| t.start.clone());
    text.edge(
        ["on", name],
        "tau",
        "",
        &then(due.chain(["rush=1".to_owned()])),
    );
}

fn release_edges(text: &mut Text, entries: &[Entry], packing: bool) {
    let (name, phase) = (if packing { "rush" } else { "on" }, usize::from(packing));
    for (place, entry) in entries.iter().enumerate() {
        let event = format!("release{}", entry.task);
        match &entry.timer {
            _ if entry.packed && !packing => {}
            None => text.edge([name; 2], &event, &format!("queued{}==0", entry.task), ""),
            Some(timer) => {
                // Releases that are due together come in one order, not in all of them.
                let earlier = entries[..place].iter();
                let earlier = earlier.filter(|other| other.forced[phase] && entry.forced[phase]);
                let waits = earlier.flat_map(|other| &other.timer).map(|t| t.is("<"));
                let guard = all([timer.is(">=")].into_iter().chain(waits));
                text.edge([name; 2], &event, &guard, &timer.restart);
            }
        }
    }
}

pub(super) fn write(text: &mut Text) {
    let (set, reduction) = (text.layout.set, &text.layout.reduction);
    let (mut starts, mut entries, mut worst_cases) = (Vec::new(), Vec::new(), Vec::new());
    for task in set.ids() {
        match set.tasks[task].release {
            release @ (Release::Periodic(cycle) | Release::Sporadic(cycle)) => {
                let timer = Timer::declare(text, task, cycle, true);
                starts.push(timer.start.clone());
                let periodic = matches!(release, Release::Periodic(_));
                let always = periodic || *reduction == Reduction::Synchronous;
                let packed = matches!(reduction, Reduction::Packed(tasks) if tasks.contains(&task));
                entries.push(Entry {
                    task,
                    timer: Some(timer),
                    forced: [always, always || packed],
                    packed,
                });
            }
            Release::Flower => entries.push(Entry {
                task,
                timer: None,
                forced: [false; 2],
                packed: false,
            }),
            Release::WorstCase => {
                worst_case(text, task, &worst_cases);
                worst_cases.push(task);
            }
            Release::Burst(cycle) => {
                let timer = Timer::declare(text, task, cycle, false);
                burst(text, task, &timer, cycle);
                starts.push(timer.start);
            }
            Release::Automaton => {}
        }
    }
    text.process(
        PROCESS,
        "Sets the offsets, then releases periodic, sporadic and flower tasks.",
    );
    text.location("setup", &["initial:", "committed:"], "");
    phase(text, &entries, false);
    text.edge(["setup", "on"], "tau", "", &starts.join("; "));
    release_edges(text, &entries, false);
    if let Reduction::Packed(_) = reduction {
        phase(text, &entries, true);
        release_edges(text, &entries, true);
    }
}

fn worst_case(text: &mut Text, i: TaskId, earlier: &[TaskId]) {
    text.process(
        &releaser(text.layout.set, i).0,
        "Releases a job as soon as the last one ends.",
    );
    text.location("due", &["initial:", "urgent:"], "");
    text.location("waiting", &[], "");
    let in_order = all(earlier.iter().map(|j| format!("queued{j}==1")));
    text.edge(["due", "waiting"], &format!("release{i}"), &in_order, "");
    text.edge(["waiting", "due"], &format!("done{i}"), "", "");
}

fn burst(text: &mut Text, i: TaskId, timer: &Timer, cycle: Cycle) {
    let (jobs, separation) = (cycle.jobs, cycle.separation / text.layout.unit);
    let last = text.layout.slots[i].last_arrival();
    let release = format!("release{i}");
    text.process(
        &releaser(text.layout.set, i).0,
        "Releases a burst of jobs in each period.",
    );
    text.location("rest", &["initial:"], &timer.is("<="));
    if jobs == 1 {
        return text.edge(["rest"; 2], &release, &timer.is(">="), &timer.restart);
    }
    text.line(&format!("int:1:1:{jobs}:1:n{i}"));
    text.location("burst", &[], &format!("{last}<={separation}"));
    text.edge(["rest", "burst"], &release, &timer.is(">="), &timer.restart);
    let next = |relation| format!("{last}>={separation} && n{i}{relation}{}", jobs - 1);
    text.edge(["burst"; 2], &release, &next("<"), &format!("n{i}=n{i}+1"));
    text.edge(["burst", "rest"], &release, &next("=="), &format!("n{i}=1"));
}
