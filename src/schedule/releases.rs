//! The automata of the built-in release patterns.

use super::automaton;
use super::task::{Cycle, Release, TaskId, TaskSet};
use super::text::{Text, all};

/// The process that releases the periodic, sporadic and flower tasks.
const PROCESS: &str = "Releases";

/// The process that releases `task`, and whether it must take part when a job ends.
pub(super) fn releaser(set: &TaskSet, task: TaskId) -> (String, bool) {
    match set.tasks[task].release {
        Release::Periodic(_) | Release::Sporadic(_) | Release::Flower => {
            (PROCESS.to_owned(), false)
        }
        Release::WorstCase => (format!("WorstCase{task}"), true),
        Release::Burst { .. } => (format!("Burst{task}"), false),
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
    /// If every release is an instant, `di` can serve, unless the offset is longer than the period.
    fn declare(text: &mut Text, task: TaskId, cycle: Cycle, times_every_release: bool) -> Self {
        let (period, offset) = (text.ticks(cycle.period), text.ticks(cycle.offset));
        let limit = period.max(offset);
        let (clock, restart) = if times_every_release && limit == period {
            (format!("d{task}"), String::new())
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

pub(super) fn write(text: &mut Text) {
    let set = text.set;
    let (mut starts, mut edges, mut periodic) = (Vec::new(), Vec::new(), Vec::<Timer>::new());
    let mut worst_cases = Vec::new();
    for i in set.ids() {
        match set.tasks[i].release {
            release @ (Release::Periodic(cycle) | Release::Sporadic(cycle)) => {
                let timer = Timer::declare(text, i, cycle, true);
                let (mut guard, restart) = (vec![timer.is(">=")], timer.restart.clone());
                starts.push(timer.start.clone());
                if let Release::Periodic(_) = release {
                    // Releases that are due together come in one order, not in all of them.
                    guard.extend(periodic.iter().map(|earlier| earlier.is("<")));
                    periodic.push(timer);
                }
                edges.push((i, all(guard), restart));
            }
            Release::Flower => edges.push((i, format!("queued{i}==0"), String::new())),
            Release::WorstCase => {
                worst_case(text, i, &worst_cases);
                worst_cases.push(i);
            }
            Release::Burst {
                cycle,
                jobs,
                separation,
            } => {
                let timer = Timer::declare(text, i, cycle, false);
                burst(text, i, &timer, jobs, text.ticks(separation));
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
    text.location("on", &[], &all(periodic.iter().map(|timer| timer.is("<="))));
    text.edge(["setup", "on"], "tau", "", &starts.join("; "));
    for (i, guard, restart) in edges {
        text.edge(["on"; 2], &format!("release{i}"), &guard, &restart);
    }
}

fn worst_case(text: &mut Text, i: TaskId, earlier: &[TaskId]) {
    text.process(
        &releaser(text.set, i).0,
        "Releases a job as soon as the last one ends.",
    );
    text.location("due", &["initial:", "urgent:"], "");
    text.location("waiting", &[], "");
    let in_order = all(earlier.iter().map(|j| format!("queued{j}==1")));
    text.edge(["due", "waiting"], &format!("release{i}"), &in_order, "");
    text.edge(["waiting", "due"], &format!("done{i}"), "", "");
}

fn burst(text: &mut Text, i: TaskId, timer: &Timer, jobs: u32, separation: i128) {
    let release = format!("release{i}");
    text.process(
        &releaser(text.set, i).0,
        "Releases a burst of jobs in each period.",
    );
    text.location("rest", &["initial:"], &timer.is("<="));
    if jobs == 1 {
        return text.edge(["rest"; 2], &release, &timer.is(">="), &timer.restart);
    }
    text.line(&format!("int:1:1:{jobs}:1:n{i}"));
    text.location("burst", &[], &format!("d{i}<={separation}"));
    text.edge(["rest", "burst"], &release, &timer.is(">="), &timer.restart);
    let next = |relation| format!("d{i}>={separation} && n{i}{relation}{}", jobs - 1);
    text.edge(["burst"; 2], &release, &next("<"), &format!("n{i}=n{i}+1"));
    text.edge(["burst", "rest"], &release, &next("=="), &format!("n{i}=1"));
}
