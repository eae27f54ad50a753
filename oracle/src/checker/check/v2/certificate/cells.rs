//! Cells: a state's cuts are atoms, and a cell is a choice of each cut or its negation.

use crate::checker::check::v2::constraint::Constraint;
use crate::checker::check::v2::context::Context;
use crate::checker::check::v2::error::Error;
use crate::language::atom::{Atom, Comparison};
use crate::language::ids::ClockId;
use crate::paper::zone::Zone;

/// The cell that holds the whole zone, if there is one.
pub(super) fn cell_of(zone: &Zone, cuts: &[Atom]) -> Option<Vec<Atom>> {
    let side = |&cut: &Atom| [cut, cut.negated()].into_iter().find(|&a| zone.implies(a));
    cuts.iter().map(side).collect()
}

/// The cells in which the zone meets `good`, each with the zone's part in it.
pub(super) fn split(
    context: &Context,
    zone: Zone,
    cuts: &[Atom],
    good: &Constraint,
) -> Result<Vec<(Vec<Atom>, Zone)>, Error> {
    let (mut parts, mut pending) = (Vec::new(), vec![zone]);
    while let Some(zone) = pending.pop() {
        if !good.meets(context, &zone)? {
            continue;
        }
        match cuts
            .iter()
            .find(|&&cut| !zone.implies(cut) && !zone.excludes(cut))
        {
            Some(&cut) => {
                pending.extend(zone.clone().constrain(&[cut]));
                pending.extend(zone.constrain(&[cut.negated()]));
            }
            None => parts.push((cell_of(&zone, cuts).expect("no cut divides it"), zone)),
        }
    }
    Ok(parts)
}

/// Where time leads straight from `zone`, which is closed under delay in the cell `from`, into the
/// cell `into`. `future` is where time leads from it in that cell. There is a first moment in the
/// new cell, or else a last one in the old.
pub(super) fn crossings(zone: &Zone, from: &[Atom], into: &[Atom], future: &Zone) -> Vec<Zone> {
    let first = future.clone().constrain(&weakened(from, |atom| atom.right));
    let last = zone.clone().constrain(&weakened(into, |atom| atom.left));
    let after_last = last.and_then(|last| last.delay().constrain(&future.atoms()));
    first.into_iter().chain(after_last).collect()
}

/// The cell with each bound made weak that has zero on this side.
fn weakened(cell: &[Atom], side: fn(Atom) -> ClockId) -> Vec<Atom> {
    let weaken = |&atom: &Atom| match side(atom) {
        ClockId::ZERO => Atom::new(atom.left, atom.right, Comparison::Le, atom.constant()),
        _ => atom,
    };
    cell.iter().map(weaken).collect()
}
