//! Atomic constraints in the normal form `left - right < c` or `<= c`.

use super::{Bound, ClockId};

/// The constraint that `left - right` is within `bound`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Atom {
    pub left: ClockId,
    pub right: ClockId,
    pub bound: Bound,
}

/// What an atom says about non-negative clocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum AtomKind {
    True,
    False,
    Upper(ClockId),
    Lower(ClockId),
    Diagonal,
}

impl Atom {
    pub(crate) fn upper(clock: ClockId, bound: Bound) -> Self {
        Self {
            left: clock,
            right: ClockId::ZERO,
            bound,
        }
    }

    /// `constant <= clock`.
    pub(crate) fn at_least(clock: ClockId, constant: i64) -> Self {
        Self {
            left: ClockId::ZERO,
            right: clock,
            bound: Bound::weak(-constant),
        }
    }

    #[inline]
    pub(crate) fn kind(self) -> AtomKind {
        let holds_at_zero = self.bound >= Bound::ZERO;
        match (self.left.is_zero(), self.right.is_zero(), holds_at_zero) {
            (_, _, true) if self.left == self.right => AtomKind::True,
            (_, _, false) if self.left == self.right => AtomKind::False,
            (true, _, true) => AtomKind::True,
            (true, _, false) => AtomKind::Lower(self.right),
            (_, true, true) => AtomKind::Upper(self.left),
            (_, true, false) => AtomKind::False,
            _ => AtomKind::Diagonal,
        }
    }

    /// The two atoms which say that the clocks are equal.
    pub(crate) fn equalities(a: ClockId, b: ClockId) -> [Self; 2] {
        let bound = Bound::ZERO;
        [(a, b), (b, a)].map(|(left, right)| Self { left, right, bound })
    }

    /// The atom that holds exactly when this one does not.
    #[inline]
    pub(crate) fn negated(self) -> Self {
        Self {
            left: self.right,
            right: self.left,
            bound: self.bound.negated(),
        }
    }

    /// The same atom with `<=`.
    pub(crate) fn weakened(self) -> Self {
        let bound = Bound::weak(self.bound.constant());
        Self { bound, ..self }
    }

    /// Whether it bounds one clock from above, so that waiting makes it false.
    pub(crate) fn is_upper(self) -> bool {
        matches!(self.kind(), AtomKind::Upper(_))
    }

    pub(crate) fn is_trivial(self) -> bool {
        matches!(self.kind(), AtomKind::True | AtomKind::False)
    }

    /// The paper's context: the atom without its constant.
    pub(crate) fn context(self) -> (ClockId, ClockId) {
        (self.left, self.right)
    }

    /// Sorts upper bounds, lower bounds, then diagonals; by clock; by growing constant.
    pub(crate) fn reading_order(&self) -> impl Ord + use<> {
        let (group, bound) = match self.kind() {
            AtomKind::Upper(_) => (0, self.bound),
            AtomKind::Lower(_) => (1, self.bound.negated()),
            _ => (2, self.bound),
        };
        (group, self.context(), bound)
    }

    /// The atom as the paper writes it, with no negative constant. `names` starts at clock 0.
    pub(crate) fn display(self, names: &[String]) -> String {
        let relation = if self.bound.is_strict() { "<" } else { "<=" };
        let (left, right) = (&names[self.left.index()], &names[self.right.index()]);
        let constant = self.bound.constant();
        match (self.left.is_zero(), self.right.is_zero()) {
            (_, true) => format!("{left}{relation}{constant}"),
            (true, _) => format!("{}{relation}{right}", -constant),
            _ if constant < 0 => format!("{}{relation}{right}-{left}", -constant),
            _ => format!("{left}-{right}{relation}{constant}"),
        }
    }
}
