//! Everything that the library refuses or fails at.

use crate::{Diagnostic, Reason};

/// Why a call gave no result.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The model is not well formed. There is at least one diagnostic.
    #[error("{}", .0.iter().map(Diagnostic::to_string).collect::<Vec<_>>().join("\n"))]
    Syntax(Vec<Diagnostic>),
    /// A [`Builder`](crate::Builder) was given text that cannot stand in its place.
    #[error("{text:?} is not a {role}")]
    Malformed {
        /// `name`, `label`, `condition` or `statement`.
        role: &'static str,
        /// The text that was given.
        text: String,
    },
    /// A reachable step divides by zero, leaves a variable's range, or the like.
    #[error("{0}")]
    Fault(Diagnostic),
    /// A query divides by zero or the like, in a reachable state.
    #[error("{0}")]
    QueryFault(String),
    /// No location carries a label that was asked for.
    #[error("no location carries the label `{label}`{}", match .nearest {
        _ if .label == "deadlock" => "; to look for a deadlock, use `uta check -q 'A[] not deadlock'`".to_owned(),
        Some(nearest) => format!("; the nearest known one is `{nearest}`"),
        None => "; the model has no labels".to_owned(),
    })]
    UnknownLabel {
        /// The label that was asked for.
        label: String,
        /// The most similar label of the model.
        nearest: Option<String>,
    },
    /// A file or an option is past a limit, which the message states.
    #[error("{0}")]
    Limit(String),
    /// The analysis ended without an answer.
    #[error("{0}")]
    Unknown(Reason),
    /// The bytes are not evidence that this version reads.
    #[error("{0}")]
    UnreadableEvidence(String),
    /// The evidence does not prove its claim. The message names the step or state that fails.
    #[error("{0}")]
    Rejected(String),
    /// The checker gave up on the evidence, which may or may not prove its claim.
    #[error("{0}")]
    Unchecked(String),
}
