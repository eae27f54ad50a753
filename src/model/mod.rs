//! The checked network, its queries and its discrete steps. Nothing here knows a text format.

mod arithmetic;
mod channels;
mod code;
mod compile;
mod describe;
mod eval;
mod expr;
mod fault;
mod ids;
mod layout;
mod machine;
mod network;
mod predicate;
mod probe;
mod property;
mod query;
mod step;
mod steps;
mod store;
mod tables;

pub(crate) use arithmetic::{apply, constant_value};
pub(crate) use code::{ClockCode, Code, Condition, Instruction, Part, Slot, push_atoms};
pub(crate) use compile::evaluate_constant;
pub(crate) use expr::*;
pub(crate) use fault::{Fault, FaultKind, FaultSite, MAX_CLOCK_CONSTANT, NegativeValue};
pub(crate) use ids::*;
pub(crate) use layout::{Field, Word};
pub(crate) use machine::{Invariant, Machine, Target};
pub(crate) use network::*;
pub(crate) use predicate::{CompiledMeasure, CompiledPredicate, PredicateCode, Reading, Residual};
pub(crate) use probe::{Choice, Probe};
pub(crate) use property::{Gauge, Property, Seed};
pub(crate) use query::{Extremum, Measure, Predicate, Query};
pub(crate) use step::{Step, Variant};
pub(crate) use steps::Stepper;
pub(crate) use tables::{CompiledEdge, CompiledPort};
