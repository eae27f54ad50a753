//! The differential harness: random cases, the properties they must have, and shrinking.
//!
//! Tests, fuzz targets and `uta difftest` all come in through [`Family::check`]. None of this is
//! part of the library's API.

mod campaign;
mod decide;
mod findings;
mod generate;
#[cfg(test)]
mod interpreter;
#[cfg(test)]
mod proofs;
mod properties;
#[cfg(test)]
mod tests;
pub mod workload;

pub use campaign::family::{FAMILIES, Family};
pub use campaign::fuzz::FuzzTarget;
pub(crate) use campaign::fuzz::fuzzed_model;
pub(crate) use campaign::replay::Replay;
pub(crate) use campaign::run::{Campaign, Shard};
pub(crate) use decide::crosscheck::crosscheck;
pub(crate) use decide::queries::crosscheck_queries;
pub(crate) use decide::tool::Tool;
pub(crate) use findings::silence_panics;
pub use findings::{Coverage, Disagreement};
pub(crate) use generate::benchmarks::Benchmark;
pub use generate::case::Case;
pub use generate::choices::Choices;
use properties::property::ensure;
#[cfg(test)]
use properties::property::seeded;
pub(crate) use properties::reduction::draw_counter;
