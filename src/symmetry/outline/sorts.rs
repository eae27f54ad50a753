//! Sorts: which integers are compared with or copied to each other, and which are real numbers.
//!
//! A value of any sort but [`Sorts::number`] is only copied, tested for equality, used as an index
//! and checked against ranges. Such values are *identities*: two that no range tells apart can swap.

use crate::index::index_type;

index_type! { SortId(u32) }

pub(super) struct Sorts {
    /// A union-find forest, in which the least of each sort is the root.
    parents: Vec<SortId>,
    /// Some range begins at this value, or ends just before it.
    cuts: Vec<(SortId, i64)>,
}

impl Sorts {
    pub(super) fn new() -> Self {
        Self {
            parents: vec![Self::number()],
            cuts: Vec::new(),
        }
    }

    /// The sort of all that takes part in arithmetic or in an order.
    pub(super) fn number() -> SortId {
        SortId::default()
    }

    pub(super) fn fresh(&mut self) -> SortId {
        let sort = SortId::new(self.parents.len());
        self.parents.push(sort);
        sort
    }

    pub(super) fn root(&mut self, mut sort: SortId) -> SortId {
        while self.parents[sort] != sort {
            self.parents[sort] = self.parents[self.parents[sort]];
            sort = self.parents[sort];
        }
        sort
    }

    pub(super) fn unify(&mut self, a: SortId, b: SortId) {
        let (a, b) = (self.root(a), self.root(b));
        self.parents[a.max(b)] = a.min(b);
    }

    /// Notes that it matters whether a value of `sort` lies from `min` to `max`.
    pub(super) fn tell_apart(&mut self, sort: SortId, min: i64, max: i64) {
        self.cuts
            .extend([(sort, min), (sort, max.saturating_add(1))]);
    }

    /// Ends the inference.
    pub(super) fn settle(&mut self) {
        for position in 0..self.cuts.len() {
            self.cuts[position].0 = self.root(self.cuts[position].0);
        }
        self.cuts.sort_unstable();
        self.cuts.dedup();
    }

    /// A number that two values of the root `sort` share if no range tells them apart.
    pub(super) fn stretch(&self, sort: SortId, value: i64) -> i64 {
        let below = &self.cuts[..self.cuts.partition_point(|&cut| cut <= (sort, value))];
        below
            .last()
            .filter(|cut| cut.0 == sort)
            .map_or(i64::MIN, |cut| cut.1)
    }
}
