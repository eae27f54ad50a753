//! What a search needs to know of a predicate or a measure, whatever it was made from.

use super::{CompiledPredicate, Machine, PlaceId, Reading, Target, Word};
use crate::clock::{Atom, ClockId, Formula};

/// An atom, and a place that is occupied whenever it matters, if one is known.
pub(crate) type Seed = (Option<PlaceId>, Atom);

/// A set of configurations.
pub(crate) trait Property: Sync {
    /// Its valuations in `state`, or the message for its fault. The atoms that it tests go to
    /// `tested`. It asks `deadlock` for the deadlocked valuations, saying whether they count for it.
    fn at(
        &self,
        machine: &Machine,
        state: &[Word],
        tested: &mut Vec<Atom>,
        deadlock: &mut dyn FnMut(bool) -> Formula,
    ) -> Result<Formula, String>;

    /// Groups of places such that it helps to be at one of each. It is only a hint.
    fn beacons(&self, machine: &Machine) -> Vec<Vec<PlaceId>> {
        self.predicate()
            .map_or(Vec::new(), |predicate| predicate.beacons(machine))
    }

    /// The predicate that its atoms come from, unless it tests no clock.
    fn predicate(&self) -> Option<&CompiledPredicate>;
}

/// What `sup` and `inf` ask about.
pub(crate) trait Gauge: Sync {
    /// An error is the message for its fault.
    fn read(&self, machine: &Machine, state: &[Word]) -> Result<Reading, String>;
}

impl Gauge for ClockId {
    fn read(&self, _: &Machine, _: &[Word]) -> Result<Reading, String> {
        Ok(Reading::Clock(*self))
    }
}

impl Property for Target {
    fn at(
        &self,
        machine: &Machine,
        state: &[Word],
        _: &mut Vec<Atom>,
        _: &mut dyn FnMut(bool) -> Formula,
    ) -> Result<Formula, String> {
        Ok(Formula::Constant(machine.is_target(self, state)))
    }

    fn beacons(&self, _: &Machine) -> Vec<Vec<PlaceId>> {
        self.carriers().to_vec()
    }

    fn predicate(&self) -> Option<&CompiledPredicate> {
        None
    }
}
