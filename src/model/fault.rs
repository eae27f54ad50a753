//! What can go wrong while a guard, a statement or an invariant runs.

use super::expr::{Array, Check};
use super::ids::{ClockArrayId, EdgeId, PlaceId};
use crate::clock::ClockId;

/// The largest size of a clock bound or offset.
pub(crate) const MAX_CLOCK_CONSTANT: i64 = 1_000_000_000_000;
/// The most loop iterations and calls in one guard, invariant or list of statements.
pub(super) const MAX_ITERATIONS: u32 = 1_000_000;
/// The most steps from one zone of a network with priorities.
pub(super) const MAX_COMPETING_STEPS: usize = 1 << 18;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FaultKind {
    ValueOutOfRange {
        cell: u32,
        value: i64,
    },
    IndexOutOfRange {
        array: Array,
        index: i64,
    },
    ClockIndexOutOfRange {
        array: ClockArrayId,
        index: i64,
    },
    /// A value is outside the range of a check.
    Failed(Check, i64),
    DivisionByZero,
    /// A shift or a power by this negative number.
    NegativeExponent(i64),
    Overflow,
    ClockConstantTooLarge(i64),
    EndlessLoop,
    /// No fault of the model: there are too many steps to compare their priorities.
    TooManySteps,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FaultSite {
    Guard(EdgeId),
    Channel(EdgeId),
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
