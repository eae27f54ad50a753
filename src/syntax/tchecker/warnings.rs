//! What is read although it looks like a slip.

use crate::syntax::source::{Problem, Span};

/// The most warnings of each kind.
const MAX_WARNINGS: usize = 20;

/// Each kind has its own limit, so that an editor's `layout` attributes hide nothing graver.
#[derive(Clone, Copy)]
pub(super) enum Slip {
    UnknownAttribute,
    Value,
    Name,
    NeverHappens,
}

#[derive(Default)]
pub(super) struct Warnings([Vec<Problem>; 4]);

impl Warnings {
    pub(super) fn add(&mut self, slip: Slip, span: Span, message: impl FnOnce() -> String) {
        let kept = &mut self.0[slip as usize];
        // The middle of a chain of comparisons is read twice.
        if kept.len() < MAX_WARNINGS && kept.iter().all(|other| other.span.start != span.start) {
            kept.push(span.problem(message()));
        }
    }

    /// In the order of the text.
    pub(super) fn sorted(self) -> Vec<Problem> {
        let mut all: Vec<_> = self.0.into_iter().flatten().collect();
        all.sort_by_key(|problem| problem.span.start);
        all
    }
}
