//! Table 1 of the paper: how a guard cuts or weakens a propagated atom.

use crate::clock::{Atom, AtomKind, ClockId};

/// The case of Table 1 that applies to an atom.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Case {
    /// The atom stays.
    None,
    /// Case 1: an upper bound on a clock that the guard bounds is dropped.
    Upper,
    /// Case 2: a lower bound beyond the guard's upper bound becomes this one.
    Lower(Atom),
    /// Case 3: a diagonal that the guard decides is dropped.
    Diagonal,
}

/// The least constant by which `guard` bounds `left - right` or `left` itself from above.
pub(super) fn ceiling(guard: &[Atom], left: ClockId, right: ClockId) -> Option<i64> {
    let bounds = |atom: &&Atom| atom.left == left && (atom.right == right || atom.right.is_zero());
    guard
        .iter()
        .filter(bounds)
        .map(|atom| atom.bound.constant())
        .min()
}

/// Looks up `atom`, which is already some `up^-1(φ)`, in Table 1.
pub(crate) fn table_1(atom: Atom, guard: &[Atom]) -> Case {
    let d = atom.bound.constant();
    let below = |left, right, limit: i64| ceiling(guard, left, right).filter(|&c| c < limit);
    match atom.kind() {
        AtomKind::Upper(x) if ceiling(guard, x, ClockId::ZERO).is_some() => Case::Upper,
        AtomKind::Lower(x) => {
            below(x, ClockId::ZERO, -d).map_or(Case::None, |c| Case::Lower(Atom::at_least(x, c)))
        }
        AtomKind::Diagonal
            if below(atom.left, atom.right, d)
                .or(below(atom.right, atom.left, -d))
                .is_some() =>
        {
            Case::Diagonal
        }
        _ => Case::None,
    }
}

impl Case {
    /// The paper's `pre`, unless it is trivial.
    pub(crate) fn apply(self, atom: Atom) -> Option<Atom> {
        let result = match self {
            Self::None => atom,
            Self::Lower(weaker) => weaker,
            Self::Upper | Self::Diagonal => return None,
        };
        (!result.is_trivial()).then_some(result)
    }
}

/// Whether Table 1 stops `atom` once its constant has moved far enough, up or down.
pub(super) fn is_capped(atom: Atom, guard: &[Atom], upwards: bool) -> bool {
    let (left, right) = if upwards {
        (atom.left, atom.right)
    } else {
        (atom.right, atom.left)
    };
    // With no clock on that side, the atom ends up trivial.
    left.is_zero() || ceiling(guard, left, right).is_some()
}
