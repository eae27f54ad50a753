//! The differential harness: random cases, the properties they must have, and shrinking.
//!
//! Tests, fuzz targets and `uta difftest` all come in through [`Family::check`]. None of this is
//! part of the library's API.

mod agreement;
mod benchmarks;
mod campaign;
mod case;
mod choices;
mod crosscheck;
mod deciders;
mod family;
mod findings;
mod generator;
mod maps;
mod replay;
mod shrink;
#[cfg(test)]
mod strategies;
mod subject;
#[cfg(test)]
mod tests;
mod tool;
mod variation;
mod walk;

pub(crate) use benchmarks::Benchmark;
pub(crate) use campaign::{Campaign, Shard};
pub use case::Case;
pub use choices::Choices;
pub(crate) use crosscheck::crosscheck;
pub use family::{FAMILIES, Family};
pub(crate) use findings::silence_panics;
pub use findings::{Coverage, Disagreement};
pub(crate) use replay::Replay;
pub(crate) use tool::Tool;
