//! The checked network and its discrete steps. Nothing here knows the text format.

mod code;
mod compile;
mod describe;
mod fault;
mod layout;
mod machine;
mod network;
mod property;
mod steps;

pub(crate) use code::{
    ClockCode, Code, Condition, Instruction, Part, Slot, constant_value, push_atoms,
};
pub(crate) use fault::{Fault, FaultKind, FaultSite, MAX_CLOCK_CONSTANT, NegativeValue};
pub(crate) use layout::Word;
pub(crate) use machine::{EdgeId, Invariant, Machine, PlaceId, Target};
pub(crate) use network::*;
pub(crate) use property::{Gauge, Property, Reading, Seed};
pub(crate) use steps::{Step, Stepper};
