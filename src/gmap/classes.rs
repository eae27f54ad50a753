//! The paper's syntactic classes whose reduced map is always finite.

use super::effects::Effects;
use super::pre::ceiling;
use crate::clock::ClockId;
use crate::model::{EdgeId, Machine};

/// A source location's invariant counts as part of an edge's guard.
#[derive(Debug)]
pub(crate) struct Classes {
    /// Every update is `x=0`.
    pub resets_only: bool,
    /// Every update is `x=0` or `x=y-c` with `c>=0`.
    only_subtracts: bool,
    /// Every guard bounds every clock from above.
    pub clock_bounded: bool,
    /// The edges that subtract from a clock that they do not bound from above.
    pub unbounded_subtractions: Vec<(EdgeId, ClockId)>,
}

impl Classes {
    pub(crate) fn of(machine: &Machine, effects: &Effects) -> Self {
        let mut classes = Self {
            resets_only: true,
            only_subtracts: true,
            clock_bounded: true,
            unbounded_subtractions: Vec::new(),
        };
        for (edge, effect) in effects.edges.iter().enumerate() {
            let edge = EdgeId::new(edge);
            let guard = effects.context(machine, edge);
            let bounded = |clock| ceiling(&guard, clock, ClockId::ZERO).is_some();
            classes.clock_bounded =
                classes.clock_bounded && (1..machine.dimension).map(ClockId::new).all(bounded);
            for assignment in effect
                .updates
                .iter()
                .flat_map(|update| update.assignments())
            {
                let (source, offset) = (assignment.source, assignment.offset);
                let reset = source.is_zero() && offset == 0;
                classes.resets_only &= reset || source == assignment.clock && offset == 0;
                classes.only_subtracts &= reset || !source.is_zero() && offset <= 0;
                if !source.is_zero() && offset < 0 && !bounded(source) {
                    classes.unbounded_subtractions.push((edge, source));
                }
            }
        }
        classes.unbounded_subtractions.sort_unstable();
        classes.unbounded_subtractions.dedup();
        classes
    }

    /// Whether a theorem of the paper says that the reduced map is finite. In a network, the
    /// subtractions of several parties could add up to one that no guard bounds.
    pub(crate) fn imply_finite(&self, machine: &Machine) -> bool {
        let ports = machine.edges.iter().any(|edge| edge.port.is_some());
        let alone = machine.network.syncs.is_empty() && !ports;
        self.clock_bounded || self.bounded_subtraction() && alone
    }

    /// Syntactically bounded subtraction, extended to `x=y-c`.
    pub(crate) fn bounded_subtraction(&self) -> bool {
        self.only_subtracts && self.unbounded_subtractions.is_empty()
    }
}
