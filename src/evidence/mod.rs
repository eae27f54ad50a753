//! Timed runs and certificates as the engine writes them, and their way to the oracle.

mod bridge;

mod writer;

pub(crate) use bridge::oracle_model;
pub(crate) use writer::Writer;
