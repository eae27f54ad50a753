//! Zones as difference-bound matrices (DBMs), and the G-simulation test on them.
//!
//! Matrices are generic over the [`Width`] of their bounds. Every operation keeps all finite
//! bounds within a quarter of the width's range, so that its own sums cannot wrap, and reports
//! [`Overflow`] where the exact result does not fit.

mod dbm;
mod frame;
mod isa;
mod kernels;
mod parts;
mod preorder;
mod reduce;
mod shuffle;
mod signature;
mod simulation;
#[cfg(test)]
mod tests;
mod view;
mod width;

pub(crate) use dbm::Dbm;
pub(crate) use frame::Frame;
pub(crate) use isa::Isa;
pub(crate) use parts::Splitter;
pub(crate) use preorder::{Glance, Preorder, PreorderBuilder};
pub(crate) use reduce::minimal_constraints;
pub(crate) use signature::{SIGNATURE_LANES, Signature};
pub(crate) use simulation::Simulator;
pub(crate) use view::{Constraint, Pick, View};
pub(crate) use width::{LANES, Overflow, Width, padded};

crate::index::index_type! {
    /// A row and column of a matrix. Slot 0 is the zero clock.
    Slot(u16)
}

impl Slot {
    pub(crate) const ZERO: Self = Self(0);
}
