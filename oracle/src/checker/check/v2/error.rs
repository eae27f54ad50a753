//! Why a document is not confirmed.

use crate::checker::check::rejection::{Reason, Rejection};
use std::fmt::Display;

/// Why a document is not confirmed. Its answers may still be true.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// It does not show them. The text says which part fails, and how.
    #[error("{0}")]
    Rejected(String),
    /// A number in it is too long to work with.
    #[error("{0}")]
    TooLarge(String),
    /// The observer stopped the check.
    #[error("the check was stopped")]
    Stopped,
}

impl Error {
    pub(super) fn rejected(why: impl Into<String>) -> Error {
        Error::Rejected(why.into())
    }
}

/// Rejects the evidence unless the condition holds.
pub(super) fn ensure(condition: bool, why: &str) -> Result<(), Error> {
    condition.then_some(()).ok_or_else(|| Error::rejected(why))
}

pub(super) fn mismatch() -> Error {
    Error::rejected(
        "the evidence: the question, the result and the kind of proof do not go together",
    )
}

impl From<Reason> for Error {
    fn from(reason: Reason) -> Error {
        match reason {
            Reason::TooLarge(_) => Error::TooLarge(reason.to_string()),
            _ => Error::Rejected(reason.to_string()),
        }
    }
}

impl From<Rejection> for Error {
    fn from(rejection: Rejection) -> Error {
        prefixed(rejection.reason.into(), rejection.place)
    }
}

fn prefixed(error: Error, place: impl Display) -> Error {
    match error {
        Error::Rejected(why) => Error::Rejected(format!("{place}: {why}")),
        Error::TooLarge(why) => Error::TooLarge(format!("{place}: {why}")),
        Error::Stopped => Error::Stopped,
    }
}

/// Puts the part of the evidence that fails in front of a message.
pub(super) trait Locate<T> {
    fn at<P: Display>(self, place: impl FnOnce() -> P) -> Result<T, Error>;
    fn within(self, place: &Option<String>) -> Result<T, Error>;
}

impl<T, E: Into<Error>> Locate<T> for Result<T, E> {
    fn at<P: Display>(self, place: impl FnOnce() -> P) -> Result<T, Error> {
        self.map_err(|error| prefixed(error.into(), place()))
    }

    fn within(self, place: &Option<String>) -> Result<T, Error> {
        match place {
            Some(place) => self.at(|| place),
            None => self.map_err(Into::into),
        }
    }
}
