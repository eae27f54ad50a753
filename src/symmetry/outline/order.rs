//! Whether the order matters in which the parties of a step run their statements.

use super::draft::Store;
use rustc_hash::FxHashMap;

/// What statements touch of the state.
#[derive(Default)]
pub(super) struct Footprint {
    /// An array, its cell if that is fixed, and whether it is written.
    pub cells: Vec<(Store, Option<usize>, bool)>,
    pub reads_locations: bool,
    /// Whether a clock might get a negative value. That hides the faults of later parties only.
    pub may_disable: bool,
}

impl Footprint {
    pub(super) fn note(&mut self, store: Store, cell: Option<usize>, is_written: bool) {
        // Scratch cells hold nothing from one party to the next.
        if matches!(store, Store::Variable(_) | Store::Clock(_)) {
            self.cells.push((store, cell, is_written));
        }
    }
}

/// Whether any two footprints with different owners commute.
pub(super) fn commute(footprints: &[(usize, &Footprint)]) -> bool {
    let mut users: FxHashMap<Store, Vec<_>> = FxHashMap::default();
    for &(owner, footprint) in footprints {
        if footprint.may_disable || footprint.reads_locations {
            return false;
        }
        for &(store, cell, is_written) in &footprint.cells {
            users
                .entry(store)
                .or_default()
                .push((cell, owner, is_written));
        }
    }
    users.into_values().all(|mut users| {
        users.sort_unstable();
        let is_computed = users[0].0.is_none();
        users
            .chunk_by(|a, b| is_computed || a.0 == b.0)
            .all(|users| {
                users.iter().all(|user| user.1 == users[0].1) || users.iter().all(|user| !user.2)
            })
    })
}
