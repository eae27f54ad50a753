//! What code runs on: a state that it may only read or may change, and scratch cells.

use super::layout::{Field, Word};
use crate::clock::{Assignment, Atom, AtomKind, Update};
use std::cell::RefCell;

/// Lends at least `size` scratch cells to a caller that keeps none.
#[inline]
pub(super) fn with_scratch<T>(size: usize, work: impl FnOnce(&mut [i64]) -> T) -> T {
    thread_local! {
        static SCRATCH: RefCell<Vec<i64>> = const { RefCell::new(Vec::new()) };
    }
    if size == 0 {
        return work(&mut []);
    }
    SCRATCH.with_borrow_mut(|scratch| {
        scratch.resize(size.max(scratch.len()), 0);
        work(scratch)
    })
}

/// The state that code runs on.
pub(super) trait Store {
    fn state(&self) -> &[Word];
    fn set(&mut self, field: Field, value: i64);
    fn assign_clock(&mut self, assignment: Assignment);
}

/// A state as guards, invariants and queries see it.
impl Store for &[Word] {
    #[inline]
    fn state(&self) -> &[Word] {
        self
    }

    fn set(&mut self, _: Field, _: i64) {
        unreachable!("a condition has no side effects")
    }

    fn assign_clock(&mut self, _: Assignment) {
        unreachable!("a condition has no side effects")
    }
}

/// A step in the making.
pub(super) struct Change<'a> {
    pub state: &'a mut [Word],
    pub update: &'a mut Update,
    pub non_negative: &'a mut Vec<Atom>,
    /// The first assignment of a negative integer to a clock.
    pub negative: &'a mut Option<Assignment>,
}

impl Store for Change<'_> {
    #[inline]
    fn state(&self) -> &[Word] {
        self.state
    }

    #[inline]
    fn set(&mut self, field: Field, value: i64) {
        field.set(self.state, value);
    }

    #[inline]
    fn assign_clock(&mut self, assignment: Assignment) {
        let condition = self.update.then(assignment);
        if condition.kind() == AtomKind::True {
            return;
        }
        if assignment.source.is_zero() {
            self.negative.get_or_insert(assignment);
        }
        if self.non_negative.last() != Some(&condition) {
            self.non_negative.push(condition);
        }
    }
}
