//! Where each clock is in a matrix.

use super::{Constraint, Dbm, Isa, Overflow, Pick, Slot, View, Width, minimal_constraints};
use crate::clock::{Assignment, Atom, ClockId, Update};

/// A clock that is left out reads as slot 0. G does not mention it, so a valuation in which it
/// is zero simulates, and is simulated by, the true one.
#[derive(Clone)]
pub(crate) struct Frame {
    /// For each clock, the one that stands for all that equal it.
    representatives: Vec<ClockId>,
    slots: Vec<Slot>,
    clocks: Vec<ClockId>,
}

impl Frame {
    pub(crate) fn new(representatives: &[ClockId]) -> Self {
        Self {
            representatives: representatives.to_vec(),
            slots: vec![Slot::ZERO; representatives.len()],
            clocks: Vec::new(),
        }
    }

    /// Every clock in the slot of its own number.
    pub(crate) fn whole(dimension: usize) -> Self {
        let clocks: Vec<_> = (0..dimension).map(ClockId::new).collect();
        let mut frame = Self::new(&clocks);
        frame.set(clocks.into_iter());
        frame
    }

    /// Makes `clocks`, which are representatives, the slots in order.
    #[inline]
    pub(crate) fn set(&mut self, clocks: impl Iterator<Item = ClockId>) {
        for clock in self.clocks.drain(..) {
            self.slots[clock] = Slot::ZERO;
        }
        for clock in clocks {
            self.slots[clock] = Slot::new(self.clocks.len());
            self.clocks.push(clock);
        }
    }

    /// The clock in each slot.
    #[inline]
    pub(crate) fn clocks(&self) -> &[ClockId] {
        &self.clocks
    }

    #[inline]
    pub(crate) fn slot(&self, clock: ClockId) -> Slot {
        self.slots[self.representatives[clock]]
    }

    #[inline]
    pub(crate) fn constraint(&self, atom: Atom) -> Constraint {
        Constraint {
            left: self.slot(atom.left),
            right: self.slot(atom.right),
            bound: atom.bound,
        }
    }

    /// Whether all of `zone` meets `atom`, or none of it.
    #[inline]
    pub(crate) fn truth<B: Width>(&self, zone: View<B>, atom: Atom) -> Option<bool> {
        let constraint = self.constraint(atom);
        match zone.implies(constraint) {
            true => Some(true),
            false => zone.excludes(constraint).then_some(false),
        }
    }

    /// Intersects `zone` with `atoms`, and returns whether anything is left.
    pub(crate) fn constrain<B: Width>(
        &self,
        isa: Isa,
        zone: &mut Dbm<B>,
        atoms: impl IntoIterator<Item = Atom>,
    ) -> Result<bool, Overflow> {
        for atom in atoms {
            if !zone.constrain(isa, self.constraint(atom))? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Where the value that `update` gives `clock` comes from.
    #[inline]
    pub(crate) fn pick(&self, update: &[Assignment], clock: ClockId) -> Pick {
        let (from, offset) = Update::lookup(update, clock);
        Pick {
            source: self.slot(from),
            offset,
        }
    }

    /// `zone` as few atoms. A clock that is left out is free in them.
    pub(crate) fn atoms<B: Width>(&self, zone: View<B>) -> Vec<Atom> {
        let atom = |c: Constraint| Atom {
            left: self.clocks[c.left],
            right: self.clocks[c.right],
            bound: c.bound,
        };
        let mut atoms: Vec<_> = minimal_constraints(zone).into_iter().map(atom).collect();
        for (clock, &first) in self.representatives.iter().enumerate() {
            let clock = ClockId::new(clock);
            if clock != first && self.slot(first) != Slot::ZERO {
                atoms.extend(Atom::equalities(clock, first));
            }
        }
        atoms
    }
}
