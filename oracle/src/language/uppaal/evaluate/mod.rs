//! What terms and statements come to in a discrete state. Nothing here reads a clock's value.

mod arithmetic;
mod clocks;
mod data;
mod formula;
mod guard;
mod machine;
mod statement;

pub(crate) use arithmetic::binary;
pub(super) use guard::Conjunction;
pub(super) use machine::{Address, Machine};
