//! Clocks, and the paper's atomic constraints and updates over them.

mod atom;
mod bound;
mod formula;
#[cfg(test)]
mod laws;
mod update;

pub(crate) use atom::{Atom, AtomKind};
pub(crate) use bound::Bound;
pub(crate) use formula::{Decision, Formula, past};
pub(crate) use update::{Assignment, Update};

crate::index::index_type! {
    /// A clock of the network, counted from 1.
    ClockId(u16)
}

impl ClockId {
    /// The clock that is always zero.
    pub(crate) const ZERO: Self = Self(0);

    #[inline]
    pub(crate) fn is_zero(self) -> bool {
        self == Self::ZERO
    }
}
