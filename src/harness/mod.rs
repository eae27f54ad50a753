//! The differential harness: random cases, the properties they must have, and shrinking.
//!
//! Tests, fuzz targets and `uta difftest` all come in through [`Family::check`]. None of this is
//! part of the library's API.

mod case;
mod choices;
mod family;
mod findings;
mod generator;

pub use case::Case;
pub use choices::Choices;
pub use family::{FAMILIES, Family};
pub use findings::{Coverage, Disagreement};
