//! One way through some code, with what is known of the integers along it.

use super::values::Values;
use crate::clock::Update;
use crate::model::Jump;
use std::collections::BTreeMap;

/// The most alternatives for one edge or one constraint. Beyond it only flattening helps.
pub(super) const MAX_ALTERNATIVES: usize = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Cell {
    State(usize),
    Scratch(usize),
}

#[derive(Clone, Default, PartialEq)]
pub(super) struct Path {
    /// Set while the path is on its way out of a loop or a function.
    pub jump: Option<Jump>,
    pub update: Update,
    /// A cell that is missing may have any value that it ever has.
    pub known: BTreeMap<Cell, Values>,
}

impl Path {
    /// Makes this stand for `other` too, which has the same update.
    pub(super) fn absorb(&mut self, other: &Self) {
        self.known
            .retain(|cell, values| match other.known.get(cell) {
                Some(more) if more != values => {
                    *values = values.union(more);
                    true
                }
                more => more.is_some(),
            });
    }
}

/// Joins the paths that have the same update. `None` if too many are left.
pub(super) fn merged(mut paths: Vec<Path>) -> Option<Vec<Path>> {
    paths.sort_by(|a, b| (a.jump, &a.update).cmp(&(b.jump, &b.update)));
    paths.dedup_by(|path, kept| {
        let same = (path.jump, &path.update) == (kept.jump, &kept.update);
        if same {
            kept.absorb(path);
        }
        same
    });
    (paths.len() <= MAX_ALTERNATIVES).then_some(paths)
}
