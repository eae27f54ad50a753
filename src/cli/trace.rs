//! The keys under which `--trace` prints a run.

use super::{Failure, Output};
use crate::narrative::Narrative;
use crate::{Evidence, Model};
use uta_oracle::run::Moment;

/// What `--trace` puts first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    /// The table, and then why it ends.
    TableFirst,
    /// The keys, for programs that read the table to the end of the output.
    TableLast,
}

/// The configurations of a run that the search found.
pub(super) fn replay(model: &Model, run: &Evidence) -> Result<Vec<Moment>, Failure> {
    model
        .moments(run)
        .ok_or_else(|| Failure::new("the oracle rejects the run, which is a bug in uta"))
}

fn print_deadlock(run: &Narrative, output: &mut Output) {
    if let Some(deadlock) = &run.deadlock {
        let lines = || {
            let blocked = deadlock
                .lines()
                .into_iter()
                .map(|line| format!("BLOCKED {line}"));
            [format!("DEADLOCK {}", deadlock.summary())]
                .into_iter()
                .chain(blocked)
        };
        output.section("DEADLOCK", lines, || deadlock.json());
    }
}

pub(super) fn print(run: &Narrative, layout: Layout, output: &mut Output) {
    if layout == Layout::TableLast {
        print_deadlock(run, output);
    }
    let gap = (layout == Layout::TableFirst).then(String::new);
    let lines = || [String::new()].into_iter().chain(run.table()).chain(gap);
    output.section("TRACE", lines, || run.json_rows());
    for (key, value) in run.json_remarks() {
        output.section(key, || None, || value);
    }
    if layout == Layout::TableFirst {
        print_deadlock(run, output);
    }
}
