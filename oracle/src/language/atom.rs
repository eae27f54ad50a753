//! Atomic constraints, all written as `xi - xj < c` or `xi - xj <= c`.

use crate::language::ids::ClockId;
use serde::{Deserialize, Serialize};
use std::fmt;
use std::ops::Add;

/// The comparison in an atom. The stricter one sorts first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Comparison {
    /// `<`
    #[serde(rename = "<")]
    Lt,
    /// `<=`
    #[serde(rename = "<=")]
    Le,
}

/// `< c` or `<= c`. Of two bounds, the one that allows less is the smaller.
///
/// It is kept as `2c` for `<` and `2c + 1` for `<=`. Constants enter the oracle with at most 64
/// bits and are only ever added up, so it would take 2^62 of them to overflow.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Bound(i128);

impl Bound {
    /// `<= 0`
    pub const ZERO: Bound = Bound(1);
    /// No bound at all, which only a zone's matrix holds.
    pub(crate) const INFINITY: Bound = Bound(i128::MAX);

    /// The bound `COMPARISON constant`.
    pub fn new(comparison: Comparison, constant: i128) -> Bound {
        Bound(2 * constant + i128::from(comparison == Comparison::Le))
    }

    /// Its constant.
    pub fn constant(self) -> i128 {
        self.0 >> 1
    }

    /// Its comparison.
    pub fn comparison(self) -> Comparison {
        match self.0 & 1 {
            0 => Comparison::Lt,
            _ => Comparison::Le,
        }
    }

    /// The same comparison, with `amount` added to the constant.
    pub(crate) fn shifted(self, amount: i128) -> Bound {
        self + Bound::new(Comparison::Le, amount)
    }
}

/// The bound on a sum, which is strict if either term's is.
impl Add for Bound {
    type Output = Bound;

    #[inline]
    fn add(self, other: Bound) -> Bound {
        if self == Bound::INFINITY || other == Bound::INFINITY {
            return Bound::INFINITY;
        }
        Bound(self.0 + other.0 - ((self.0 | other.0) & 1))
    }
}

impl fmt::Debug for Bound {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.comparison() {
            Comparison::Lt => write!(f, "<{}", self.constant()),
            Comparison::Le => write!(f, "<={}", self.constant()),
        }
    }
}

/// A bound on `left - right`.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Atom {
    /// The clock that counts positively; [`ClockId::ZERO`] in a lower bound.
    pub left: ClockId,
    /// The clock that is subtracted; [`ClockId::ZERO`] in an upper bound.
    pub right: ClockId,
    /// The bound on the difference.
    pub bound: Bound,
}

impl Atom {
    /// The atom `left - right COMPARISON constant`.
    pub fn new(left: ClockId, right: ClockId, comparison: Comparison, constant: i128) -> Atom {
        let bound = Bound::new(comparison, constant);
        Atom { left, right, bound }
    }

    /// Its constant.
    pub fn constant(self) -> i128 {
        self.bound.constant()
    }

    /// Whether it compares two real clocks.
    pub fn is_diagonal(self) -> bool {
        self.left != ClockId::ZERO && self.right != ClockId::ZERO
    }

    /// Whether all valuations agree on it. A trivial atom is never in a set of a G-map.
    pub fn is_trivial(self) -> bool {
        self.left == self.right
            || (self.right == ClockId::ZERO && self.bound < Bound::ZERO)
            || (self.left == ClockId::ZERO && self.bound >= Bound::ZERO)
    }

    /// The atom that holds exactly when this one does not.
    pub fn negated(self) -> Atom {
        let comparison = match self.bound.comparison() {
            Comparison::Lt => Comparison::Le,
            Comparison::Le => Comparison::Lt,
        };
        Atom::new(self.right, self.left, comparison, -self.constant())
    }
}

impl fmt::Debug for Atom {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "x{}-x{}{:?}", self.left.0, self.right.0, self.bound)
    }
}

/// The largest absolute value among the atoms' constants, or 0.
pub(crate) fn largest_constant<'a>(atoms: impl IntoIterator<Item = &'a Atom>) -> i128 {
    let sizes = atoms.into_iter().map(|atom| atom.constant().abs());
    sizes.max().unwrap_or(0)
}
