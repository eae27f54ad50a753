//! The rules of `evaluate/`, file by file, for all configurations at once.

mod clocks;
mod data;
mod formula;
mod machine;
mod statement;

pub(super) use machine::Machine;
