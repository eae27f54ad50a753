//! The engine's matrices against the oracle's zones, at every width and with every kernel build.

pub(crate) mod operations;
pub(crate) mod simulation;
pub(crate) mod splits;
#[cfg(test)]
mod tests;

use crate::clock::Bound;
use crate::harness::decide::convert::{engine_bound, exact_bound};
use crate::harness::{Choices, Coverage, Disagreement};
use crate::zone::{Constraint, Isa, LANES, Slot, View, Width};
use uta_oracle::atom::{self as exact, Atom, Comparison};
use uta_oracle::model::ClockId;

fn builds() -> [Isa; 2] {
    [Isa::PORTABLE, Isa::detect()]
}

/// How large the matrices and the sets G of a case are.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Size {
    /// Mostly small, and sometimes on either side of one, two or four groups of lanes.
    Usual,
    /// On either side of four and eight groups, and with more diagonals than a word has bits.
    Large,
}

pub(crate) fn check_large(
    choices: &mut Choices,
    coverage: &mut Coverage,
) -> Result<(), Disagreement> {
    match choices.chance(15) {
        true => operations::check_at(Size::Large, choices, coverage),
        false => (0..4).try_for_each(|_| simulation::check_at(Size::Large, choices, coverage)),
    }
}

fn draw_dimension(size: Size, choices: &mut Choices, least: usize) -> usize {
    if size == Size::Large {
        return choices.pick(&[24, 48, 63, 64, 65, 66, 80, 128, 129, 131]);
    }
    match choices.chance(15) {
        true if choices.chance(4) => choices.pick(&[64, 65]),
        true => choices.pick(&[15, 16, 17, 18, 31, 32, 33, 34]),
        false => least + choices.below(4),
    }
}

fn draw_comparison(choices: &mut Choices) -> Comparison {
    choices.pick(&[Comparison::Le, Comparison::Lt])
}

fn constraint(atom: Atom) -> Constraint {
    Constraint {
        left: Slot::new(atom.left.0),
        right: Slot::new(atom.right.0),
        bound: engine_bound(atom.bound),
    }
}

fn exact_atom(Constraint { left, right, bound }: Constraint) -> Atom {
    Atom {
        left: ClockId(left.index()),
        right: ClockId(right.index()),
        bound: exact_bound(bound),
    }
}

fn fits<B: Width>(bound: exact::Bound) -> bool {
    engine_bound(bound).raw().abs() <= B::LIMIT
}

fn pairs(dimension: usize) -> impl Iterator<Item = (ClockId, ClockId)> {
    (0..dimension).flat_map(move |x| (0..dimension).map(move |y| (ClockId(x), ClockId(y))))
}

fn entry<B: Width>(view: View<B>, (x, y): (ClockId, ClockId)) -> Option<Bound> {
    view.bound(Slot::new(x.0), Slot::new(y.0))
}

/// A packed matrix, followed by values that no kernel may take for a part of it.
struct Packed<B> {
    data: Vec<B>,
    dimension: usize,
}

impl<B: Width> Packed<B> {
    /// `None` if a bound does not fit.
    fn new(
        dimension: usize,
        bound: impl Fn(ClockId, ClockId) -> Option<exact::Bound>,
        choices: &mut Choices,
    ) -> Option<Self> {
        let encode = |(x, y)| match bound(x, y) {
            Some(bound) => B::checked(engine_bound(bound).raw()).ok(),
            None => Some(B::INFINITY),
        };
        let entries: Option<Vec<B>> = pairs(dimension).map(encode).collect();
        Some(Self::of(&entries?, dimension, choices))
    }

    fn of(entries: &[B], dimension: usize, choices: &mut Choices) -> Self {
        let junk = [choices.pick(&[B::MIN, B::INFINITY, B::ZERO]); LANES];
        Self {
            data: [entries, &junk].concat(),
            dimension,
        }
    }

    fn view(&self) -> View<'_, B> {
        View::packed(&self.data, self.dimension)
    }
}
