//! Simultaneous updates, built by composing assignments.

use super::{Atom, Bound, ClockId};

/// `clock := source + offset`, where the zero clock as source gives a constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Assignment {
    pub clock: ClockId,
    pub source: ClockId,
    pub offset: i64,
}

impl Assignment {
    pub(crate) fn reset(clock: ClockId) -> Self {
        Self {
            clock,
            source: ClockId::ZERO,
            offset: 0,
        }
    }
}

/// The paper's `up`: at most one assignment per clock, all reading the old values.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Update(Vec<Assignment>);

impl Update {
    pub(crate) fn assignments(&self) -> &[Assignment] {
        &self.0
    }

    pub(crate) fn clear(&mut self) {
        self.0.clear();
    }

    /// Replaces the assignments. No two may be to one clock.
    #[inline]
    pub(crate) fn set(&mut self, assignments: impl Iterator<Item = Assignment>) {
        self.0.clear();
        self.0.extend(assignments);
    }

    /// The paper's `up_x`, as a source and an offset.
    #[inline]
    pub(crate) fn of(&self, clock: ClockId) -> (ClockId, i64) {
        Self::lookup(&self.0, clock)
    }

    /// [`of`](Self::of), for an update's [`assignments`](Self::assignments).
    #[inline]
    pub(crate) fn lookup(assignments: &[Assignment], clock: ClockId) -> (ClockId, i64) {
        let assignment = assignments.iter().find(|a| a.clock == clock);
        assignment.map_or((clock, 0), |a| (a.source, a.offset))
    }

    /// Runs `next` after this update. Returns the condition, over the clocks before the
    /// whole update, for the assigned value to be non-negative.
    #[inline]
    pub(crate) fn then(&mut self, next: Assignment) -> Atom {
        let (source, offset) = if next.source.is_zero() {
            (next.source, 0)
        } else {
            self.of(next.source)
        };
        // A saturated offset stays saturated, so that it is noticed.
        let offset = if offset.abs() >= Bound::HUGE {
            offset
        } else {
            offset
                .saturating_add(next.offset)
                .clamp(-Bound::HUGE, Bound::HUGE)
        };
        let composed = Assignment {
            clock: next.clock,
            source,
            offset,
        };
        match self.0.iter_mut().find(|a| a.clock == next.clock) {
            Some(earlier) => *earlier = composed,
            None => self.0.push(composed),
        }
        Atom::at_least(source, -offset)
    }

    /// The paper's `up^-1`: what must hold before the update for `atom` to hold after it.
    #[inline]
    pub(crate) fn inverse(&self, atom: Atom) -> Atom {
        let (left, added) = self.of(atom.left);
        let (right, subtracted) = self.of(atom.right);
        let saturated = added.abs().max(subtracted.abs()) >= Bound::HUGE;
        let shift = if saturated {
            Bound::HUGE
        } else {
            subtracted - added
        };
        Atom {
            left,
            right,
            bound: atom.bound.shifted(shift),
        }
    }
}
