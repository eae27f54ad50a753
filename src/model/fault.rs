//! What can go wrong while a guard, a statement or an invariant runs.

use super::{Array, ClockArrayId, EdgeId, PlaceId};
use crate::clock::ClockId;

/// The largest size of a clock bound or offset.
pub(crate) const MAX_CLOCK_CONSTANT: i64 = 1_000_000_000_000;
/// The most loop iterations in the statements of one edge.
pub(super) const MAX_ITERATIONS: u32 = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FaultKind {
    ValueOutOfRange { cell: u32, value: i64 },
    IndexOutOfRange { array: Array, index: i64 },
    ClockIndexOutOfRange { array: ClockArrayId, index: i64 },
    DivisionByZero,
    Overflow,
    ClockConstantTooLarge(i64),
    EndlessLoop,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FaultSite {
    Guard(EdgeId),
    Statement(EdgeId),
    Invariant(PlaceId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Fault {
    pub site: FaultSite,
    pub kind: FaultKind,
}

/// A negative integer that an edge assigns to a clock. It is no fault, but disables the step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct NegativeValue {
    pub edge: EdgeId,
    pub clock: ClockId,
    pub value: i64,
}
