//! Timed runs and certificates as the engine writes them, and their way to the oracle.

mod answers;
mod bridge;
mod reference;
mod story;

mod symmetry;
mod writer;

pub(crate) use answers::{Answers, verdict};
pub(crate) use bridge::oracle_model;
pub(crate) use reference::{Meaning, Reference};
pub(crate) use story::{Sequel, Story};
pub(crate) use writer::Writer;
