//! Valuations that tell zones apart: one per region, or those around a zone's boundary.

use crate::language::atom::{Atom, Comparison};
use crate::language::ids::ClockId;
use crate::language::valuation::Valuation;
use crate::paper::zone::Zone;

/// One valuation for each region in which no clock is above `limit`.
pub fn regions(clocks: usize, limit: i128) -> Vec<Valuation<i128>> {
    regions_of(&Zone::all(clocks), limit)
}

/// One valuation for each region of the zone in which no clock is above `limit`.
pub fn regions_of(zone: &Zone, limit: i128) -> Vec<Valuation<i128>> {
    let unit = zone.clocks() as i128 + 1;
    let choices = vec![(0..=limit * unit).collect(); zone.clocks()];
    let mut found = Vec::new();
    any_point(&choices, unit, &zone.atoms(), &mut |v| {
        // Of a region's points on this grid, one has the fractions 0, 1, 2, ... with none left out.
        let has = |fraction| v.numerators.iter().any(|x| x % unit == fraction);
        if (1..unit).all(|fraction| !has(fraction) || has(fraction - 1)) {
            found.push(v.clone());
        }
        false
    });
    found
}

/// A valuation of the zone.
pub fn point(zone: &Zone) -> Valuation<i128> {
    // A cycle has at most `n + 1` strict bounds, so each can give up `1 / (n + 1)`.
    let unit = zone.clocks() as i128 + 1;
    let scaled = relaxed(zone, |atom| {
        atom.constant() * unit - i128::from(atom.bound.comparison() == Comparison::Lt)
    });
    let least = |x| -scaled.at(ClockId::ZERO, ClockId(x)).constant();
    Valuation {
        numerators: (0..=zone.clocks()).map(least).collect(),
        denominator: unit,
    }
}

/// For each bound of the zone: a valuation on it, one of the zone less than 1 away from it, and
/// one just beyond it, unless a clock would be negative there. This suits any number of clocks.
pub fn boundary_points(zone: &Zone) -> Vec<Valuation<i128>> {
    let closure = relaxed(zone, |atom| atom.constant());
    let mut points = Vec::new();
    for atom in zone.atoms() {
        let beyond = |zone: &Zone, comparison, c| {
            let far_side = Atom::new(atom.left, atom.right, comparison, c).negated();
            point(
                &zone
                    .clone()
                    .constrain(&[far_side])
                    .expect("bounds are tight"),
            )
        };
        let on = beyond(&closure, Comparison::Lt, atom.constant());
        let mut outside = on.clone();
        match atom.left {
            ClockId::ZERO => outside.numerators[atom.right.0] -= 1,
            left => outside.numerators[left.0] += 1,
        }
        points.extend([on, beyond(zone, Comparison::Le, atom.constant() - 1)]);
        points.extend(Some(outside).filter(|v| v.numerators[atom.right.0] >= 0));
    }
    points
}

/// The zone with each atom made weak and given a new constant, which must leave it non-empty.
fn relaxed(zone: &Zone, constant: impl Fn(Atom) -> i128) -> Zone {
    let weak = |atom: Atom| Atom::new(atom.left, atom.right, Comparison::Le, constant(atom));
    let atoms: Vec<_> = zone.atoms().into_iter().map(weak).collect();
    let relaxed = Zone::all(zone.clocks()).constrain(&atoms);
    relaxed.expect("no cycle becomes negative")
}

/// Whether `accept` takes some valuation that satisfies the atoms and has, over the denominator
/// `unit`, one of each clock's `choices` as its numerator.
pub(crate) fn any_point(
    choices: &[Vec<i128>],
    unit: i128,
    atoms: &[Atom],
    accept: &mut dyn FnMut(&Valuation<i128>) -> bool,
) -> bool {
    fn extend(
        v: &mut Valuation<i128>,
        choices: &[Vec<i128>],
        by_last_clock: &[Vec<Atom>],
        accept: &mut dyn FnMut(&Valuation<i128>) -> bool,
    ) -> bool {
        let Some((values, later)) = choices.split_first() else {
            return accept(v);
        };
        let x = v.numerators.len() - choices.len();
        values.iter().any(|&value| {
            v.numerators[x] = value;
            v.violated(&by_last_clock[x]).is_none() && extend(v, later, by_last_clock, accept)
        })
    }
    let mut by_last_clock = vec![Vec::new(); choices.len() + 1];
    for &atom in atoms {
        by_last_clock[atom.left.max(atom.right).0].push(atom);
    }
    let mut v = Valuation::zero(choices.len());
    v.denominator = unit;
    extend(&mut v, choices, &by_last_clock, accept)
}
