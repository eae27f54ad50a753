//! Simulation tests that only several atoms of G together can fail.
//!
//! Between random zones one atom nearly always decides, before any split. Here G has a chain such
//! as `x-y<=1`, `y-z<2`, and one zone lacks about those valuations that meet all its links. Other
//! atoms cut across the links, so those valuations may lie in either half of a split.

use super::simulation::{Question, draw_atom, zone_of};
use super::{Size, draw_comparison};
use crate::harness::{Choices, Coverage, Disagreement};
use uta_oracle::atom::Atom;
use uta_oracle::model::ClockId;

const QUESTIONS: usize = 12;

/// `left - right` is at most, or less than, `constant`.
fn atom(left: ClockId, right: ClockId, constant: i128, choices: &mut Choices) -> Atom {
    Atom::new(left, right, draw_comparison(choices), constant)
}

/// About the negation of `left - right <= constant`.
fn opposite(left: ClockId, right: ClockId, constant: i128, choices: &mut Choices) -> Atom {
    atom(
        right,
        left,
        choices.pick(&[0, 0, 1, -1]) - constant,
        choices,
    )
}

fn draw(choices: &mut Choices) -> Question {
    let clocks = choices.pick(&[3, 3, 4]);
    let mut path: Vec<_> = (usize::from(!choices.chance(25))..=clocks)
        .map(ClockId)
        .collect();
    choices.shuffle(&mut path);
    path.truncate(choices.range(3..=4) as usize);
    let (mut g, mut sum) = (Vec::new(), 0);
    for link in path.windows(2) {
        let constant = i128::from(choices.range(-1..=1));
        sum += constant;
        g.push(atom(link[0], link[1], constant, choices));
        if choices.chance(50) {
            g.push(opposite(link[0], link[1], constant, choices));
        }
        if choices.chance(30) {
            g.push(atom(link[0], link[1], constant - 1, choices));
        }
    }
    g.extend((0..choices.below(3)).map(|_| draw_atom(clocks, choices)));
    g.retain(|atom| !atom.is_trivial());
    choices.shuffle(&mut g);

    let mut atoms: Vec<_> = (0..choices.below(3))
        .map(|_| draw_atom(clocks, choices))
        .collect();
    let whole = zone_of(clocks, &atoms);
    atoms.insert(0, opposite(path[0], path[path.len() - 1], sum, choices));
    Question {
        g,
        zones: [whole, zone_of(clocks, &atoms)],
        size: Size::Usual,
    }
}

pub(crate) fn check(choices: &mut Choices, coverage: &mut Coverage) -> Result<(), Disagreement> {
    (0..QUESTIONS).try_for_each(|_| draw(choices).check(false, choices, coverage))
}
