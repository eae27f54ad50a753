//! Folding large clock values back, where that loses nothing, so that a search can end.
//!
//! Let `M` bound the size of every constant that clocks are compared with, and `C` every constant
//! that a clock is set to. A fold subtracts an integer `s(x)` from each clock `x`. It is exact
//! because the two valuations are related by a bisimulation that keeps the delays:
//!
//! - **No diagonals, and updates `x = c` or `x = y + d` with `d >= 0`.** Relate two valuations if
//!   each clock with `s(x) != 0` is above `M` in both. They satisfy the same atoms. Delays and
//!   copies keep a value above `M`, and `x = c` makes `s(x) = 0`.
//! - **Diagonals, and updates `x = c` or `x = y`.** Count zero as a clock, with `s(0) = 0`. Relate
//!   two valuations if, whenever `s(x) != s(y)`, one of the two, say `x`, has `x > max(y, C) + M`
//!   in both. They satisfy the same atoms, and delays and copies keep the relation. `z = c` makes
//!   `s(z) = 0`, and each `x` with `s(x) != 0` is already above `C + M`, by comparison with zero.

use crate::language::system::Extent;
use crate::language::valuation::Valuation;

/// What the two arguments need to know about a model.
pub(crate) struct Fold {
    /// `M`.
    compared: i128,
    /// `C`.
    assigned: i128,
    diagonals: bool,
}

impl Fold {
    /// The fold of a model that one of the arguments covers with constants within `horizon`.
    pub fn of(extent: Extent, horizon: i128) -> Option<Fold> {
        let Extent {
            compared,
            assigned,
            diagonals,
            increases,
        } = extent;
        let covered = !(diagonals && increases) && compared.max(assigned) <= horizon;
        covered.then_some(Fold {
            compared,
            assigned,
            diagonals,
        })
    }

    /// Subtracts as much from the clocks as the relation allows.
    pub fn apply(&self, valuation: &mut Valuation<i128>) {
        let unit = valuation.denominator;
        // The whole number of units that brings `value` down to at most `M + 1` above `floor`.
        let excess = |value: i128, floor: i128| match value - floor - (self.compared + 1) * unit {
            ..=0 => 0,
            over => (over + unit - 1) / unit * unit,
        };
        if !self.diagonals {
            for value in &mut valuation.numerators {
                *value -= excess(*value, 0);
            }
            return;
        }
        let mut ascending: Vec<&mut i128> = valuation.numerators.iter_mut().collect();
        ascending.sort_unstable();
        let (mut floor, mut shift) = (self.assigned * unit, 0);
        for value in ascending {
            shift += excess(*value - shift, floor);
            *value -= shift;
            floor = floor.max(*value);
        }
    }
}
