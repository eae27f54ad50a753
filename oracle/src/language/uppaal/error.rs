//! Why a tree has no meaning.

use super::tree::Span;

/// A model or a query that breaks a rule of the language, or is too large to interpret.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Error {
    /// What is wrong.
    pub message: String,
    /// Where.
    pub span: Span,
}

pub(super) type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(super) fn new(span: Span, message: impl Into<String>) -> Error {
        let message = message.into();
        Error { message, span }
    }
}

/// Fails with the message unless the rule holds.
pub(super) fn require(rule: bool, span: Span, message: &str) -> Result<()> {
    rule.then_some(()).ok_or_else(|| Error::new(span, message))
}
