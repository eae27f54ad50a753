//! The checked network, its queries and its discrete steps. Nothing here knows a text format.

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
#[allow(dead_code)]
mod predicate;
mod probe;
mod property;
#[allow(dead_code)]
mod query;
mod step;
mod steps;

pub(crate) use code::{ClockCode, Code, Condition, Instruction, Part, Slot, push_atoms};
pub(crate) use compile::evaluate_constant;
pub(crate) use eval::{apply, constant_value};
pub(crate) use expr::*;
pub(crate) use fault::{Fault, FaultKind, FaultSite, MAX_CLOCK_CONSTANT, NegativeValue};
pub(crate) use ids::*;
pub(crate) use layout::{Field, Word};
pub(crate) use machine::{CompiledEdge, CompiledPort, Invariant, Machine, Target};
pub(crate) use network::*;
#[allow(unused_imports)]
pub(crate) use predicate::{CompiledMeasure, CompiledPredicate, PredicateCode, Reading, Residual};
pub(crate) use probe::{Choice, Probe};
pub(crate) use property::{Gauge, Property, Seed};
#[allow(unused_imports)]
pub(crate) use query::{Extremum, Measure, Predicate, Query};
pub(crate) use step::{Step, Variant};
pub(crate) use steps::Stepper;
