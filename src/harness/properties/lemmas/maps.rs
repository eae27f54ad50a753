//! The results on G-maps as a whole, from sections 2 to 4.

use super::Instance::Vacuous;
use super::automaton::{Automaton, Map, Valuation, ZERO, draw_atom, is_within, valuations_with};
use super::iteration::{End, iterate};
use super::{Outcome, conclude};
use crate::MapKind::{Plain, Reduced};
use crate::gmap::Precision::{Least, Working};
use crate::harness::Choices;
use num_rational::Ratio;
use uta_oracle::atom::Atom;
use uta_oracle::preorder::is_simulated;

fn is_simulated_at(map: &Map, q: usize, v: &Valuation, w: &Valuation) -> bool {
    map[q].iter().all(|&atom| is_simulated(&[atom], v, w))
}

/// For the engine's plain and reduced maps, both the least ones and those that searches use.
pub(super) fn a_map_gives_a_simulation(choices: &mut Choices) -> Outcome {
    let a = Automaton::draw(choices);
    let (kind, precision) = (
        choices.pick(&[Reduced, Reduced, Plain]),
        choices.pick(&[Least, Working]),
    );
    let Some(map) = a.map(kind, precision) else {
        return Ok(Vacuous);
    };
    let mut instance = Vacuous;
    for t in &a.transitions {
        let step = |v: &Valuation| v.violated(&t.guard).is_none().then(|| t.apply(v)).flatten();
        let hypothesis = |v: &_, w: &_| step(v).is_some() && is_simulated_at(&map, t.source, v, w);
        let Some([v, w]) = valuations_with(a.clocks, choices, hypothesis) else {
            continue;
        };
        let delay = Ratio::new(choices.range(0..=24).into(), 6);
        let waits = is_simulated_at(&map, t.source, &v.delayed(&delay), &w.delayed(&delay));
        let steps =
            (step(&v).zip(step(&w))).is_some_and(|(v, w)| is_simulated_at(&map, t.target, &v, &w));
        instance = conclude(waits && steps, (&a, kind, precision, t, v, w))?;
    }
    Ok(instance)
}

/// Some finite reduced map, which is seldom the smallest.
fn draw_map(a: &Automaton, choices: &mut Choices) -> Option<Map> {
    let extra = [0, 1].map(|_| (choices.below(a.states), draw_atom(a.clocks, 5, choices)));
    match iterate(a, Reduced, &extra, 20).0 {
        End::Stable(map) => Some(map),
        End::Exceeds(_) => None,
    }
}

pub(super) fn reduced_maps_are_closed_under_intersection(choices: &mut Choices) -> Outcome {
    let a = Automaton::draw(choices);
    let Some((first, second)) = draw_map(&a, choices).zip(draw_map(&a, choices)) else {
        return Ok(Vacuous);
    };
    let both = first
        .iter()
        .zip(&second)
        .map(|(first, second)| first & second)
        .collect();
    conclude(a.has_map(Reduced, &both), (&a, first, second))
}

pub(super) fn the_least_fixpoint_is_the_smallest_reduced_map(choices: &mut Choices) -> Outcome {
    let a = Automaton::draw(choices);
    let Some(other) = draw_map(&a, choices) else {
        return Ok(Vacuous);
    };
    let is_least =
        |least: Map| a.required_by(Reduced, &least) == least && is_within(&least, &other);
    conclude(a.map(Reduced, Least).is_some_and(is_least), (&a, &other))
}

/// The reduced map is finite too, with no other diagonal and no larger `L` or `U`.
pub(super) fn a_finite_plain_map_bounds_the_reduced_one(choices: &mut Choices) -> Outcome {
    let a = Automaton::draw(choices);
    let Some(plain) = a.map(Plain, Least) else {
        return Ok(Vacuous);
    };
    let is_bounded = |q: usize, atom: &Atom| match atom.left {
        ZERO => (plain[q].iter())
            .any(|p| (p.left, p.right) == (ZERO, atom.right) && p.bound <= atom.bound),
        _ => plain[q].contains(atom),
    };
    let all_bounded =
        |map: Map| (0..a.states).all(|q| map[q].iter().all(|atom| is_bounded(q, atom)));
    conclude(a.map(Reduced, Least).is_some_and(all_bounded), &a)
}

pub(super) fn the_reduced_simulation_is_coarser(choices: &mut Choices) -> Outcome {
    let a = Automaton::draw(choices);
    let Some((plain, reduced)) = a.map(Plain, Least).zip(a.map(Reduced, Least)) else {
        return Ok(Vacuous);
    };
    let q = a.transitions[0].source;
    match valuations_with(a.clocks, choices, |v, w| is_simulated_at(&plain, q, v, w)) {
        Some([v, w]) => conclude(is_simulated_at(&reduced, q, &v, &w), (&a, q, v, w)),
        None => Ok(Vacuous),
    }
}
