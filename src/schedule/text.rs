//! Writes the declarations of a network, with times counted in ticks.

use super::task::{TaskId, TaskSet};
use super::time::Time;

pub(super) struct Text<'a> {
    pub set: &'a TaskSet,
    /// Every time of the set is a multiple of this, and within the limit on clock constants.
    pub tick: Time,
    /// The process that locations and edges belong to.
    process: String,
    lines: String,
}

fn braces<'a>(attributes: impl IntoIterator<Item = (&'a str, &'a str)>) -> String {
    let given = attributes.into_iter().filter(|(_, text)| !text.is_empty());
    let attributes: Vec<_> = given.map(|(key, text)| format!("{key}{text}")).collect();
    format!("{{{}}}", attributes.join(" : "))
}

/// The conjunction of the `parts` that are not empty.
pub(super) fn all(parts: impl IntoIterator<Item = String>) -> String {
    let parts: Vec<_> = parts.into_iter().filter(|part| !part.is_empty()).collect();
    parts.join(" && ")
}

impl<'a> Text<'a> {
    pub(super) fn new(set: &'a TaskSet, tick: Time) -> Self {
        Self {
            set,
            tick,
            process: String::new(),
            lines: String::new(),
        }
    }

    pub(super) fn ticks(&self, time: Time) -> i128 {
        time.count(self.tick) as i128
    }

    pub(super) fn wcet(&self, task: TaskId) -> i128 {
        self.ticks(self.set.tasks[task].wcet)
    }

    pub(super) fn deadline(&self, task: TaskId) -> i128 {
        self.ticks(self.set.tasks[task].deadline)
    }

    pub(super) fn line(&mut self, line: &str) {
        self.lines.extend([line, "\n"]);
    }

    pub(super) fn process(&mut self, name: &str, comment: &str) {
        self.process = name.to_owned();
        self.line(&format!("\n# {comment}\nprocess:{name}"));
    }

    /// `flags` are attributes as they are written, such as `initial:`.
    pub(super) fn location(&mut self, name: &str, flags: &[&str], invariant: &str) {
        let flags = flags.iter().map(|&flag| ("", flag));
        let attributes = braces(flags.chain([("invariant: ", invariant)]));
        self.line(&format!("location:{}:{name}{attributes}", self.process));
    }

    pub(super) fn edge(
        &mut self,
        [source, target]: [&str; 2],
        event: &str,
        guard: &str,
        update: &str,
    ) {
        let attributes = braces([("provided: ", guard), ("do: ", update)]);
        let process = &self.process;
        self.line(&format!(
            "edge:{process}:{source}:{target}:{event}{attributes}"
        ));
    }

    pub(super) fn sync(&mut self, parties: impl IntoIterator<Item = String>) {
        let parties: Vec<_> = parties.into_iter().collect();
        self.line(&format!("sync:{}", parties.join(":")));
    }

    pub(super) fn finish(self) -> String {
        self.lines
    }
}
