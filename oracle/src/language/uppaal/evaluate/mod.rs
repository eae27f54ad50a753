//! What terms and statements come to in a discrete state. Nothing here reads a clock's value.

mod arithmetic;
mod clocks;
mod data;
mod formula;
mod machine;
mod statement;

pub(super) use machine::Machine;
