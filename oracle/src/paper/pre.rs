//! How an atom propagates backward over a step: `up^-1`, and `pre` with the cuts of Table 1.

use crate::language::atom::{Atom, Comparison};
use crate::language::ids::ClockId;
use crate::language::step::{Assignment, Transition};
use crate::language::tchecker::network::Network;
use serde::{Deserialize, Serialize};

/// Which of the paper's two G-maps is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum MapKind {
    /// Atoms propagate by `pre`, with the cuts of Table 1.
    Reduced,
    /// Atoms propagate by `up^-1`.
    Plain,
}

/// The paper's simultaneous update: each clock becomes an old value plus an offset.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Update(Vec<(ClockId, i128)>);

impl Update {
    /// The update of this many clocks that changes nothing.
    pub fn identity(clocks: usize) -> Update {
        Update((0..=clocks).map(|x| (ClockId(x), 0)).collect())
    }

    /// The update with `up_x = source + offset` for each clock, starting with `ClockId(1)`.
    pub fn new(sides: impl IntoIterator<Item = (ClockId, i128)>) -> Update {
        Update([(ClockId::ZERO, 0)].into_iter().chain(sides).collect())
    }

    /// `up_x`, as a clock and an offset.
    pub fn of(&self, clock: ClockId) -> (ClockId, i128) {
        self.0[clock.0]
    }

    /// Lets an assignment run after the update. Gives the atom, over the clocks before the update,
    /// which says that the assigned value is not negative.
    pub fn then(&mut self, assignment: Assignment) -> Atom {
        let (source, offset) = self.of(assignment.source);
        let offset = offset + assignment.offset;
        self.0[assignment.target.0] = (source, offset);
        Atom::new(ClockId::ZERO, source, Comparison::Le, offset)
    }

    /// `up^-1`: the atom with `up_x` in place of each clock `x`.
    pub fn inverse(&self, atom: Atom) -> Atom {
        let ((left, plus), (right, minus)) = (self.of(atom.left), self.of(atom.right));
        let bound = atom.bound.shifted(minus - plus);
        Atom { left, right, bound }
    }
}

/// What becomes of `up^-1` of an atom.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pre {
    /// It is trivial, so the table is not consulted.
    Trivial,
    /// No case of the table applies.
    Kept(Atom),
    /// Case 1: it is an upper bound on a clock that the context bounds from above.
    UpperDropped,
    /// Case 2: it is a lower bound above the context's upper bound, and this one, which may be
    /// trivial, replaces it.
    LowerReplaced(Atom),
    /// Case 3: it is a diagonal that the context decides.
    DiagonalDropped,
}

impl Pre {
    /// The atom that joins the source's set, if any.
    pub fn atom(self) -> Option<Atom> {
        match self {
            Pre::Kept(atom) | Pre::LowerReplaced(atom) if !atom.is_trivial() => Some(atom),
            _ => None,
        }
    }
}

/// `pre(atom, context, update)`, where the context holds whenever the step is taken.
pub fn pre(atom: Atom, context: &[Atom], update: &Update) -> Pre {
    table_1(update.inverse(atom), context)
}

/// Table 1, for an atom that is already written over the clocks before the step.
pub fn table_1(atom: Atom, context: &[Atom]) -> Pre {
    const ZERO: ClockId = ClockId::ZERO;
    if atom.is_trivial() {
        return Pre::Trivial;
    }
    // The least constant by which the context bounds `x - y`.
    let least = |x, y| {
        let bounds = context.iter().filter(|g| (g.left, g.right) == (x, y));
        bounds.map(|g| g.constant()).min()
    };
    let below = |x, y, d| least(x, y).is_some_and(|c| c < d);
    let d = atom.constant();
    match (atom.left, atom.right) {
        (x, ZERO) if least(x, ZERO).is_some() => Pre::UpperDropped,
        (_, ZERO) => Pre::Kept(atom),
        (ZERO, x) => match least(x, ZERO) {
            Some(c) if c < -d => Pre::LowerReplaced(Atom::new(ZERO, x, Comparison::Le, -c)),
            _ => Pre::Kept(atom),
        },
        (x, y) if below(x, ZERO, d) || below(x, y, d) => Pre::DiagonalDropped,
        (x, y) if below(y, ZERO, -d) || below(y, x, -d) => Pre::DiagonalDropped,
        _ => Pre::Kept(atom),
    }
}

/// `c <= x` for `c < x`, if the context bounds `x` by `c`. Table 1 keeps `c < x` but turns every
/// larger bound into `c <= x`, so a map that propagates only its largest bounds has just that.
pub fn stand_in(atom: Atom, context: &[Atom]) -> Option<Atom> {
    let (x, c) = (atom.right, -atom.constant());
    let bounds = |g: &Atom| (g.left, g.right, g.constant()) == (x, ClockId::ZERO, c);
    (atom.left == ClockId::ZERO && context.iter().any(bounds))
        .then(|| Atom::new(ClockId::ZERO, x, Comparison::Le, -c))
}

/// A step of the flattened network: a transition in the paper's form.
#[derive(Clone, Debug, PartialEq)]
pub struct FlatStep {
    /// The transition.
    pub transition: Transition,
    /// The composition of its assignments.
    pub update: Update,
    /// For each assignment, the atom which says that its value is not negative.
    pub non_negative: Vec<Atom>,
    /// The context of Table 1: its guard, and the invariant of its source.
    pub context: Vec<Atom>,
}

impl FlatStep {
    /// The flat form of a transition whose source has this invariant.
    pub fn new(network: &Network, invariant: &[Atom], transition: Transition) -> FlatStep {
        FlatStep::of(network.model().clock_count(), invariant, transition)
    }

    /// The same in any system with this many clocks.
    pub fn of(clocks: usize, invariant: &[Atom], transition: Transition) -> FlatStep {
        let mut update = Update::identity(clocks);
        let assignments = transition.assignments.iter();
        FlatStep {
            non_negative: assignments.map(|&a| update.then(a)).collect(),
            update,
            context: [&transition.guard, invariant].concat(),
            transition,
        }
    }

    /// What an atom of the target's set becomes in the source's.
    pub fn pre(&self, kind: MapKind, atom: Atom) -> Pre {
        pre(atom, self.context_for(kind), &self.update)
    }

    /// The step's share of `G^0` of its source.
    pub fn seeds(&self, kind: MapKind) -> Vec<Atom> {
        let reduce = |&atom| table_1(atom, self.context_for(kind)).atom();
        let mut seeds: Vec<_> = non_trivial(&self.transition.guard).collect();
        seeds.extend(self.non_negative.iter().filter_map(reduce));
        if self.transition.target.is_err() {
            seeds.extend(self.pre_of_arrival(kind));
        }
        seeds
    }

    /// `pre` of the new invariant, which stands in for the set of a target that has none.
    pub(crate) fn pre_of_arrival(&self, kind: MapKind) -> impl Iterator<Item = Atom> {
        non_trivial(&self.transition.arrival).filter_map(move |atom| self.pre(kind, atom).atom())
    }

    /// With no context no case of the table applies, which is the plain propagation.
    fn context_for(&self, kind: MapKind) -> &[Atom] {
        match kind {
            MapKind::Reduced => &self.context,
            MapKind::Plain => &[],
        }
    }
}

pub(crate) fn non_trivial(atoms: &[Atom]) -> impl Iterator<Item = Atom> {
    atoms.iter().copied().filter(|atom| !atom.is_trivial())
}
