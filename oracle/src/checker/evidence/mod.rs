//! Evidence files, as plain data: [`v2`] is what `uta` writes, and the types here are version 1.
//! `docs/evidence.md` describes both formats.

mod read_v1;
mod v1;
pub mod v2;

pub use crate::language::atom::Comparison;
pub use crate::language::step::EdgeRef;
pub use crate::paper::pre::MapKind;
pub use v1::{
    Atom, Certificate, Claim, ClosedMap, CoveredState, Covering, Cycle, Evidence, FORMAT,
    MappedState, Pump, ReadError, Run, TimedStep, VERSION,
};
