//! Boolean combinations of atoms, in negation normal form.

use super::{Atom, AtomKind};

/// A set of valuations. The constructors fold constants, so none stands inside a combination.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Formula {
    Constant(bool),
    Atom(Atom),
    And(Vec<Formula>),
    Or(Vec<Formula>),
}

/// What is known of a formula from what is known of its atoms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Decision {
    Known(bool),
    /// It depends on this atom, and if `forced` it cannot hold without it.
    Open {
        atom: Atom,
        forced: bool,
    },
}

impl Formula {
    pub(crate) const TRUE: Self = Self::Constant(true);
    pub(crate) const FALSE: Self = Self::Constant(false);

    pub(crate) fn atom(atom: Atom) -> Self {
        match atom.kind() {
            AtomKind::True => Self::TRUE,
            AtomKind::False => Self::FALSE,
            _ => Self::Atom(atom),
        }
    }

    pub(crate) fn all(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::combine(parts, true, Self::And)
    }

    pub(crate) fn any(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::combine(parts, false, Self::Or)
    }

    pub(crate) fn conjunction(atoms: &[Atom]) -> Self {
        Self::all(atoms.iter().copied().map(Self::atom))
    }

    fn combine(
        parts: impl IntoIterator<Item = Self>,
        neutral: bool,
        join: fn(Vec<Self>) -> Self,
    ) -> Self {
        let mut kept = Vec::new();
        for part in parts {
            match part {
                Self::Constant(value) if value == neutral => {}
                Self::Constant(_) => return part,
                _ => kept.push(part),
            }
        }
        match kept.len() {
            0 | 1 => kept.pop().unwrap_or(Self::Constant(neutral)),
            _ => join(kept),
        }
    }

    pub(crate) fn negated(&self) -> Self {
        match self {
            Self::Constant(value) => Self::Constant(!value),
            Self::Atom(atom) => Self::Atom(atom.negated()),
            Self::And(parts) => Self::Or(parts.iter().map(Self::negated).collect()),
            Self::Or(parts) => Self::And(parts.iter().map(Self::negated).collect()),
        }
    }

    pub(crate) fn collect_atoms(&self, atoms: &mut Vec<Atom>) {
        match self {
            Self::Constant(_) => {}
            Self::Atom(atom) => atoms.push(*atom),
            Self::And(parts) | Self::Or(parts) => {
                parts.iter().for_each(|part| part.collect_atoms(atoms));
            }
        }
    }

    /// Evaluates the formula as far as `known` tells the truth of its atoms.
    pub(crate) fn decide(&self, known: &impl Fn(Atom) -> Option<bool>) -> Decision {
        let (parts, neutral) = match self {
            Self::Constant(value) => return Decision::Known(*value),
            &Self::Atom(atom) => {
                return known(atom).map_or(Decision::Open { atom, forced: true }, Decision::Known);
            }
            Self::And(parts) => (parts, true),
            Self::Or(parts) => (parts, false),
        };
        let mut result = Decision::Known(neutral);
        for part in parts {
            result = match (result, part.decide(known)) {
                (_, Decision::Known(value)) if value == neutral => result,
                (_, decisive @ Decision::Known(_)) => return decisive,
                (Decision::Known(_), open) => open,
                (Decision::Open { atom, .. }, _) if !neutral => Decision::Open {
                    atom,
                    forced: false,
                },
                (
                    Decision::Open { forced: false, .. },
                    open @ Decision::Open { forced: true, .. },
                ) => open,
                _ => result,
            };
        }
        result
    }
}

/// The valuations from which some delay leads to `atoms`. Eliminating the delay keeps upper bounds
/// and diagonals, and asks that each lower bound be met before each upper bound is passed.
pub(crate) fn past(atoms: &[Atom]) -> Vec<Atom> {
    let is_lower = |atom: &&Atom| matches!(atom.kind(), AtomKind::Lower(_));
    let mut result: Vec<Atom> = atoms.iter().filter(|a| !is_lower(a)).copied().collect();
    for lower in atoms.iter().filter(is_lower) {
        let uppers = atoms.iter().filter(|atom| atom.is_upper());
        result.extend(uppers.map(|upper| Atom {
            left: upper.left,
            right: lower.right,
            bound: upper.bound.plus(lower.bound),
        }));
    }
    result
}
