//! Schedulability on one preemptive processor: a task table becomes a network, and a run to its
//! `miss` label becomes a schedule.

mod automaton;
mod chart;
mod columns;
mod decide;
mod gantt;
mod network;
mod obstacles;
pub(crate) mod paper;
mod releases;
mod table;
mod task;
mod text;
mod time;
mod time_lock;
mod timeline;

pub(crate) use chart::{last_slices, terminal_chart};
pub(crate) use decide::{Answer, System};
pub(crate) use gantt::gantt;
pub(crate) use table::{MAX_TABLE_BYTES, Reading, read_table};
pub(crate) use task::{Pattern, Policy};
pub(crate) use time::{DecimalMark, show};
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
