//! The evidence file, as plain data. `docs/evidence.md` describes the format.

mod v1;

pub use crate::language::atom::Comparison;
pub use crate::language::step::EdgeRef;
pub use crate::paper::pre::MapKind;
pub use v1::*;
