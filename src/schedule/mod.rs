//! Schedulability of a task table.
//!
//! [`table`] reads it. [`decide`] asks scheduling theory, in [`analysis`], and for what that cannot
//! say the timed automata of [`network`]. [`chart`] draws the schedules.

mod analysis;
mod answer;
mod blocking;
mod chart;
mod decide;
mod network;
pub(crate) mod paper;
mod table;
mod task;
mod time;
mod timeline;

pub(crate) use answer::{Answer, Response};
pub(crate) use chart::{gantt, last_slices, terminal_chart};
pub(crate) use decide::{Approach, Outcome, Question};
pub(crate) use table::{
    DecimalMark, MAX_TABLE_BYTES, Mapping, PriorityOrder, Reading, Table, read_table,
};
pub(crate) use task::{Pattern, Policy, TaskSet};
pub(crate) use time::show;
pub(crate) use timeline::{Job, Schedule};

/// Why a task table or a release automaton is refused.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Refusal {
    /// A message for each fault, with the file's name and the row.
    #[error("{}", .0.join("\nerror: "))]
    Table(Vec<String>),
    #[error(transparent)]
    Model(#[from] crate::Error),
}

impl Refusal {
    fn of(file: &str, message: impl std::fmt::Display) -> Self {
        Self::Table(vec![format!("{file}: {message}")])
    }
}

/// At most `length` characters of `text`.
fn shortened(text: &str, length: usize) -> String {
    match text.chars().nth(length) {
        None => text.to_owned(),
        Some(_) => text.chars().take(length - 1).chain(['…']).collect(),
    }
}

/// A user's text, fit for a message.
fn quoted(text: &str) -> String {
    format!("`{}`", shortened(text, 40).replace(char::is_control, " "))
}
