//! The results on single atoms and valuations, from sections 2 and 3.

use super::Instance::Vacuous;
use super::automaton::{Transition, Valuation, ZERO};
use super::automaton::{draw_atom, draw_clock, draw_upper, draw_valuations, valuations_with};
use super::{Outcome, conclude};
use crate::MapKind;
use crate::harness::Choices;
use uta_oracle::atom::{Atom, Comparison};
use uta_oracle::preorder::is_simulated;

const CLOCKS: usize = 2;

/// It is reflexive and transitive, and fewer atoms make it coarser.
pub(super) fn the_relation_is_a_preorder(choices: &mut Choices) -> Outcome {
    let g = [0, 1].map(|_| draw_atom(CLOCKS, 4, choices));
    let [u, v] = draw_valuations(CLOCKS, choices);
    let [w, _] = draw_valuations(CLOCKS, choices);
    if !(is_simulated(&g, &u, &v) && is_simulated(&g, &v, &w)) {
        return Ok(Vacuous);
    }
    let holds = is_simulated(&g, &u, &u) && is_simulated(&g, &u, &w);
    conclude(holds && is_simulated(&g[1..], &u, &v), (g, u, v, w))
}

pub(super) fn the_inverse_of_an_atom_carries_the_preorder(choices: &mut Choices) -> Outcome {
    let (t, atom) = (
        Transition::draw(1, CLOCKS, choices),
        draw_atom(CLOCKS, 4, choices),
    );
    let inverse = [t.update().inverse(atom)];
    let Some([v, w]) = valuations_with(CLOCKS, choices, |v, w| is_simulated(&inverse, v, w)) else {
        return Ok(Vacuous);
    };
    match (t.apply(&v), t.apply(&w)) {
        (Some(up_v), Some(up_w)) => conclude(is_simulated(&[atom], &up_v, &up_w), (t, atom, v, w)),
        _ => Ok(Vacuous),
    }
}

pub(super) fn bounds_are_like_lu(choices: &mut Choices) -> Outcome {
    let x = draw_clock(CLOCKS, choices);
    let upper = draw_upper(x, choices);
    let lower = upper.negated();
    let [v, w] = draw_valuations(CLOCKS, choices);
    let holds = is_simulated(&[upper], &v, &w) == (!v.satisfies(upper) || w.get(x) <= v.get(x))
        && is_simulated(&[lower], &v, &w) == (w.satisfies(lower) || v.get(x) <= w.get(x));
    conclude(holds, (upper, v, w))
}

/// A transition and an atom, with a guard that often bounds a clock.
fn draw_propagation(choices: &mut Choices) -> (Transition, Atom) {
    let mut t = Transition::draw(1, CLOCKS, choices);
    if choices.chance(50) {
        t.guard
            .push(draw_upper(draw_clock(CLOCKS, choices), choices));
    }
    (t, draw_atom(CLOCKS, 5, choices))
}

/// For the engine's `pre`, which is also the oracle's.
pub(super) fn pre_is_sound(choices: &mut Choices) -> Outcome {
    let (t, atom) = draw_propagation(choices);
    let pre = t.engine_pre(atom);
    conclude(pre == t.pre(MapKind::Reduced, atom), (&t, atom, pre))?;
    let g: Vec<_> = t.guard.iter().copied().chain(pre).collect();
    let hypothesis =
        |v: &Valuation, w: &_| v.violated(&t.guard).is_none() && is_simulated(&g, v, w);
    match valuations_with(CLOCKS, choices, hypothesis) {
        Some([v, w]) => conclude(
            is_simulated(&[t.update().inverse(atom)], &v, &w),
            (t, atom, v, w),
        ),
        None => Ok(Vacuous),
    }
}

/// Wherever Table 1 applies letter by letter, the engine's `pre` gives what it says.
pub(super) fn the_normal_form_cuts_what_table_1_cuts(choices: &mut Choices) -> Outcome {
    let (t, atom) = draw_propagation(choices);
    let inverse = t.update().inverse(atom);
    // As the paper writes it: about `x` or `x - y`, with a constant that is not negative.
    let written = |atom: Atom| match atom.left == ZERO || atom.constant() < 0 {
        true => (atom.right, atom.left, -atom.constant(), false),
        false => (atom.left, atom.right, atom.constant(), true),
    };
    let (x, y, d, is_upper) = written(inverse);
    let constants = |y, upper| {
        let guard = t.guard.iter().map(|&atom| written(atom));
        guard
            .filter(move |g| (g.0, g.1, g.3) == (x, y, upper))
            .map(|g| g.2)
    };
    let printed = match constants(ZERO, true).min() {
        _ if inverse.is_trivial() => return Ok(Vacuous),
        Some(_) if y == ZERO && is_upper => None,
        Some(c) if y == ZERO && c < d => Some(Atom::new(ZERO, x, Comparison::Le, -c)),
        _ if y == ZERO => return Ok(Vacuous),
        Some(c) if c < d => None,
        _ if constants(y, true).any(|c| c < d) || constants(y, false).any(|e| d < e) => None,
        _ => return Ok(Vacuous),
    };
    conclude(
        t.engine_pre(atom) == printed.filter(|atom| !atom.is_trivial()),
        (&t, atom),
    )
}
