//! Why a text is not read.

use crate::syntax::source::{self, Diagnostic, Source};
use uta_oracle::language::uppaal::tree::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::syntax) enum Cause {
    Mistake,
    /// UPPAAL has this, for other analyses than ours.
    Unsupported,
    NotConstant,
    /// A query names a process such as `P(-1)`, which is no mistake where it is never read.
    NoSuchProcess,
    Limit,
}

#[derive(Debug)]
pub(in crate::syntax) struct Refusal {
    pub cause: Cause,
    pub span: Span,
    pub message: String,
}

pub(in crate::syntax) type Read<T> = Result<T, Box<Refusal>>;

impl Cause {
    pub(in crate::syntax) fn at<T>(self, span: Span, message: impl Into<String>) -> Read<T> {
        Err(Box::new(Refusal {
            cause: self,
            span,
            message: message.into(),
        }))
    }
}

pub(in crate::syntax) fn mistake<T>(span: Span, message: impl Into<String>) -> Read<T> {
    Cause::Mistake.at(span, message)
}

/// Starts the message of a refusal with the template and the label that it is about.
pub(in crate::syntax) fn inside<T>(result: Read<T>, part: impl FnOnce() -> String) -> Read<T> {
    result.map_err(|mut refusal| {
        refusal.message = format!("{}: {}", part(), refusal.message);
        refusal
    })
}

impl Refusal {
    pub(in crate::syntax) fn diagnostic(self, source: &Source) -> Diagnostic {
        let Span { start, end } = self.span;
        source.diagnostic(source::Span { start, end }.problem(self.message), false)
    }
}
