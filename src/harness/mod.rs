//! The differential harness: random cases, the properties they must have, and shrinking.
//!
//! Tests, fuzz targets and `uta difftest` all come in through [`Family::check`]. None of this is
//! part of the library's API.

mod agreement;
mod benchmarks;
mod campaign;
mod case;
mod choices;
mod convert;
mod crosscheck;
mod deciders;
mod family;
mod findings;
mod fuzz;
mod generator;
mod inputs;
mod lemmas;
mod maps;
mod property;
mod reduction;
mod replay;
mod schedule;
mod shrink;
#[cfg(test)]
mod strategies;
mod subject;
#[cfg(test)]
mod tests;
mod tool;
mod variation;
mod walk;
pub mod workload;
#[cfg(test)]
mod zone_graphs;
mod zones;

pub(crate) use benchmarks::Benchmark;
pub(crate) use campaign::{Campaign, Shard};
pub use case::Case;
pub use choices::Choices;
pub(crate) use crosscheck::crosscheck;
pub use family::{FAMILIES, Family};
pub(crate) use findings::silence_panics;
pub use findings::{Coverage, Disagreement};
pub use fuzz::FuzzTarget;
pub(crate) use fuzz::fuzzed_model;
use property::ensure;
#[cfg(test)]
use property::seeded;
pub(crate) use reduction::draw_counter;
pub(crate) use replay::Replay;
pub(crate) use tool::Tool;
