//! One exact valuation, and the delays after which it meets some atoms.

use crate::clock::{Atom, Update};

/// Time passes in ticks, of which this many make a unit.
const TICKS: i64 = 1 << 12;
/// No value, constant or offset has more ticks, so that sums of three cannot overflow.
const MAX_TICKS: i64 = 1 << 60;

/// A number is too large for a walk.
pub(super) struct TooLarge;

fn ticks(units: i64) -> Result<i64, TooLarge> {
    let ticks = units.checked_mul(TICKS).ok_or(TooLarge)?;
    (ticks.unsigned_abs() <= MAX_TICKS as u64)
        .then_some(ticks)
        .ok_or(TooLarge)
}

/// An interval of real delays. Its ends count half ticks, and an odd one is just inside an open end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Window {
    first: i64,
    last: i64,
}

impl Window {
    pub(super) const NOW: Self = Self { first: 0, last: 0 };
    pub(super) const ANY: Self = Self {
        first: 0,
        last: i64::MAX,
    };

    pub(super) fn is_empty(self) -> bool {
        self.first > self.last
    }

    /// The shortest delay in whole ticks. It is in the window if any such delay is.
    pub(super) fn earliest(self) -> i64 {
        (self.first + 1) / 2
    }

    /// The longest one, or else one that is `patience` units later than the shortest.
    pub(super) fn latest(self, patience: i64) -> i64 {
        match self.last {
            i64::MAX => self.earliest() + patience * TICKS,
            last => last / 2,
        }
    }
}

/// The value of each clock in ticks, the zero clock included.
#[derive(Clone, Default)]
pub(super) struct Point {
    values: Vec<i64>,
    assigned: Vec<i64>,
}

impl Point {
    pub(super) fn reset(&mut self, dimension: usize) {
        self.values.clear();
        self.values.resize(dimension, 0);
    }

    pub(super) fn dimension(&self) -> usize {
        self.values.len()
    }

    /// The delays of `window` after which all of `atoms` hold.
    #[inline]
    pub(super) fn narrow(
        &self,
        mut window: Window,
        atoms: impl IntoIterator<Item = Atom>,
    ) -> Result<Window, TooLarge> {
        for Atom { left, right, bound } in atoms {
            let room = ticks(bound.constant())? - self.values[left] + self.values[right];
            let room = 2 * room - i64::from(bound.is_strict());
            match (left.is_zero(), right.is_zero()) {
                (false, true) => window.last = window.last.min(room),
                (true, false) => window.first = window.first.max(-room),
                _ if room < 0 => window.last = -1,
                _ => {}
            }
            if window.is_empty() {
                break;
            }
        }
        Ok(window)
    }

    pub(super) fn holds(&self, atom: Atom) -> Result<bool, TooLarge> {
        Ok(!self.narrow(Window::NOW, [atom])?.is_empty())
    }

    pub(super) fn wait(&mut self, delay: i64) -> Result<(), TooLarge> {
        for value in &mut self.values[1..] {
            *value = bounded(value.checked_add(delay))?;
        }
        Ok(())
    }

    pub(super) fn update(&mut self, update: &Update) -> Result<(), TooLarge> {
        self.assigned.clear();
        for assignment in update.assignments() {
            let value = self.values[assignment.source].checked_add(ticks(assignment.offset)?);
            self.assigned.push(bounded(value)?);
        }
        for (assignment, &value) in update.assignments().iter().zip(&self.assigned) {
            self.values[assignment.clock] = value;
        }
        Ok(())
    }
}

fn bounded(value: Option<i64>) -> Result<i64, TooLarge> {
    value.filter(|&value| value <= MAX_TICKS).ok_or(TooLarge)
}
