//! A model's code, evaluated for all configurations at once. This is how a symmetry is confirmed.
//!
//! A [`Value`] is a function of the configuration, kept as a decision diagram. Each language has a
//! second interpreter that follows its first one rule by rule, on values in place of numbers.

mod code;
mod diagram;
mod linear;
mod path;

pub(crate) use code::{Code, Manner, Offer, Part, Role, Rule, RuleKind};
pub(crate) use diagram::{Diagrams, Value};
pub(crate) use path::{Conjunction, Path, Store};
