//! Bounds and atoms between the engine's types and the oracle's.

use crate::clock::{Atom, Bound, ClockId};
use crate::model::{Machine, Word};
use crate::symmetry::Group;
use std::collections::BTreeSet;
use uta_oracle::atom::{self as exact, Comparison};
use uta_oracle::model;

pub(crate) fn engine_bound(bound: exact::Bound) -> Bound {
    let constant = i64::try_from(bound.constant()).expect("generators draw 64-bit constants");
    Bound::new(constant, bound.comparison() == Comparison::Lt)
}

pub(crate) fn exact_bound(bound: Bound) -> exact::Bound {
    let comparison = match bound.is_strict() {
        true => Comparison::Lt,
        false => Comparison::Le,
    };
    exact::Bound::new(comparison, bound.constant().into())
}

pub(crate) fn engine_atom(atom: exact::Atom) -> Atom {
    Atom {
        left: ClockId::new(atom.left.0),
        right: ClockId::new(atom.right.0),
        bound: engine_bound(atom.bound),
    }
}

pub(crate) fn exact_atom(atom: Atom) -> exact::Atom {
    exact::Atom {
        left: model::ClockId(atom.left.index()),
        right: model::ClockId(atom.right.index()),
        bound: exact_bound(atom.bound),
    }
}

/// All the states that these representatives stand for, found one swap at a time.
pub(crate) fn images(
    machine: &Machine,
    group: &Group,
    mut states: Vec<Vec<Word>>,
) -> Vec<Vec<Word>> {
    let mut known: BTreeSet<_> = states.iter().cloned().collect();
    for next in 0.. {
        let Some(state) = states.get(next).cloned() else {
            break;
        };
        for word in group.generators(&state) {
            let mut image = state.clone();
            word.iter()
                .for_each(|&swap| group.swaps[swap].rename_state(machine, &mut image));
            if known.insert(image.clone()) {
                states.push(image);
            }
        }
    }
    states
}
