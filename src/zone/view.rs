//! Reading a matrix, and the constraints and assignments over its slots.

use super::{Slot, Width};
use crate::clock::Bound;

/// `left - right` is within `bound`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Constraint {
    pub left: Slot,
    pub right: Slot,
    pub bound: Bound,
}

impl Constraint {
    #[inline]
    pub(crate) fn negated(self) -> Self {
        Self {
            left: self.right,
            right: self.left,
            bound: self.bound.negated(),
        }
    }
}

/// The new value of a slot: the old value of `source`, plus `offset`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Pick {
    pub source: Slot,
    pub offset: i64,
}

/// A matrix that someone else stores. A whole group can be read from any of its entries.
#[derive(Clone, Copy)]
pub(crate) struct View<'a, B> {
    pub(super) data: &'a [B],
    pub(super) dimension: usize,
    pub(super) stride: usize,
}

impl<'a, B: Width> View<'a, B> {
    /// A matrix written by `Dbm::pack`, followed by at least one group of anything.
    #[inline]
    pub(crate) fn packed(data: &'a [B], dimension: usize) -> Self {
        Self {
            data,
            dimension,
            stride: dimension,
        }
    }

    #[inline]
    pub(crate) fn dimension(self) -> usize {
        self.dimension
    }

    #[inline]
    fn entry(self, left: Slot, right: Slot) -> B {
        self.data[left.index() * self.stride + right.index()]
    }

    /// The tightest bound on `left - right`, if there is one.
    #[inline]
    pub(crate) fn bound(self, left: Slot, right: Slot) -> Option<Bound> {
        self.entry(left, right).bound()
    }

    /// Whether every valuation meets `constraint`.
    #[inline]
    pub(crate) fn implies(self, constraint: Constraint) -> bool {
        let entry = self.entry(constraint.left, constraint.right);
        (entry != B::INFINITY) & (entry.raw() <= constraint.bound.raw())
    }

    /// Whether no valuation meets `constraint`.
    #[inline]
    pub(crate) fn excludes(self, constraint: Constraint) -> bool {
        self.implies(constraint.negated())
    }
}
