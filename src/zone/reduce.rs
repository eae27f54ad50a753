//! A zone as few constraints, for people and for certificates.

use super::{Constraint, Slot, View, Width};
use crate::clock::Bound;

/// Constraints that, with all clocks non-negative, describe the zone (Larsen, Larsson,
/// Pettersson and Yi, RTSS 1997).
pub(crate) fn minimal_constraints<B: Width>(zone: View<B>) -> Vec<Constraint> {
    let constraint = |left, right| {
        zone.bound(left, right)
            .map(|bound| Constraint { left, right, bound })
    };
    let path = |from, via, to| Some(zone.bound(from, via)?.plus(zone.bound(via, to)?));
    let mut constraints = Vec::new();
    // Slots a fixed distance apart imply each other's bounds, so only one of them leads.
    let mut leaders: Vec<Slot> = Vec::new();
    for slot in (0..zone.dimension()).map(Slot::new) {
        match leaders
            .iter()
            .find(|&&leader| path(leader, slot, leader) == Some(Bound::ZERO))
        {
            Some(&leader) => constraints.extend(
                constraint(slot, leader)
                    .into_iter()
                    .chain(constraint(leader, slot)),
            ),
            None => leaders.push(slot),
        }
    }
    for &left in &leaders {
        for direct in leaders
            .iter()
            .filter(|&&right| right != left)
            .filter_map(|&right| constraint(left, right))
        {
            let mut others = leaders
                .iter()
                .filter(|&&via| via != left && via != direct.right);
            if !others.any(|&via| path(left, via, direct.right) == Some(direct.bound)) {
                constraints.push(direct);
            }
        }
    }
    constraints.retain(|c| c.left != Slot::ZERO || c.bound != Bound::ZERO);
    constraints
}
