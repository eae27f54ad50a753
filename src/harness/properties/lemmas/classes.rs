//! The classes of section 4, whose reduced maps are finite.

use super::Instance::Vacuous;
use super::automaton::{Automaton, Transition, ZERO, draw_atom, draw_clock, draw_upper};
use super::{Outcome, conclude};
use crate::MapKind::Reduced;
use crate::gmap::Precision::Least;
use crate::harness::Choices;
use uta_oracle::atom::{Atom, Comparison};
use uta_oracle::model::ClockId;
use uta_oracle::zone::Zone;

/// Every update is `x:=0` or `x:=y-c`, which is the paper's extension of `x:=x-c`.
fn draw_with_subtraction(choices: &mut Choices) -> Automaton {
    let mut a = Automaton::draw(choices);
    for (source, offset) in a.transitions.iter_mut().flat_map(|t| &mut t.sides) {
        *offset = if *source == ZERO { 0 } else { -offset.abs() };
    }
    a
}

fn subtracted(t: &Transition) -> Vec<ClockId> {
    t.sides
        .iter()
        .filter(|side| side.1 < 0)
        .map(|side| side.0)
        .collect()
}

/// Each sequence of up to three transitions that a run takes, as its last transition with the
/// zone that it is taken from.
fn unfold(a: &Automaton) -> Vec<(usize, Zone)> {
    let (mut taken, mut nodes) = (Vec::new(), vec![(0, Zone::zero(a.clocks).delay())]);
    for _ in 0..3 {
        for (q, zone) in std::mem::take(&mut nodes) {
            for (k, t) in a
                .transitions
                .iter()
                .enumerate()
                .filter(|(_, t)| t.source == q)
            {
                if let Some(enabled) = zone.clone().constrain(&t.guard) {
                    nodes.extend(
                        enabled
                            .update(&t.update())
                            .map(|next| (t.target, next.delay())),
                    );
                    taken.push((k, enabled));
                }
            }
        }
    }
    taken
}

/// With the bounds `M_x` that hold in the first three steps, those steps stay the same.
pub(super) fn known_bounds_can_become_guards(choices: &mut Choices) -> Outcome {
    let mut a = draw_with_subtraction(choices);
    for t in &mut a.transitions {
        t.guard
            .push(draw_upper(draw_clock(a.clocks, choices), choices));
    }
    let (runs, mut bounds) = (unfold(&a), vec![None; a.clocks + 1]);
    for (k, zone) in &runs {
        for x in subtracted(&a.transitions[*k]) {
            let Some(bound) = zone.bound(x, ZERO) else {
                return Ok(Vacuous);
            };
            bounds[x.0] = bounds[x.0].max(Some(bound.constant()));
        }
    }
    if bounds.iter().all(Option::is_none) {
        return Ok(Vacuous);
    }
    let mut guarded = a.clone();
    for t in &mut guarded.transitions {
        let guard = |x: ClockId| Atom::new(x, ZERO, Comparison::Le, bounds[x.0].unwrap_or(0));
        t.guard.extend(subtracted(t).into_iter().map(guard));
    }
    conclude(
        unfold(&guarded) == runs && guarded.map(Reduced, Least).is_some(),
        a,
    )
}

/// As in both proofs: `pre` keeps to the atoms with constants up to `largest`, and so does the map.
fn stays_within(a: &Automaton, largest: i128, choices: &mut Choices) -> Outcome {
    let small = |atom: &Atom| atom.constant().abs() <= largest;
    let atom = draw_atom(a.clocks, largest, choices);
    let closed = (a.transitions.iter()).all(|t| t.engine_pre(atom).iter().all(small));
    let finite = (a.map(Reduced, Least)).is_some_and(|map| map.iter().flatten().all(small));
    conclude(closed && finite, (a, atom))
}

pub(super) fn bounded_subtraction_has_a_finite_map(choices: &mut Choices) -> Outcome {
    let mut a = draw_with_subtraction(choices);
    for t in &mut a.transitions {
        t.guard
            .extend(subtracted(t).into_iter().map(|x| draw_upper(x, choices)));
    }
    stays_within(&a, a.m().max(a.l()), choices)
}

pub(super) fn bounded_clocks_have_a_finite_map(choices: &mut Choices) -> Outcome {
    let mut a = Automaton::draw(choices);
    for t in &mut a.transitions {
        t.guard
            .extend((1..=a.clocks).map(|x| draw_upper(ClockId(x), choices)));
    }
    stays_within(&a, a.m(), choices)
}
