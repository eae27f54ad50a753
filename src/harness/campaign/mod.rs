//! Running many cases, shrinking those that fail, and replaying them.

pub(super) mod family;
pub(super) mod fuzz;
pub(super) mod replay;
pub(super) mod run;
pub(super) mod shrink;
mod shrink_inquiry;
mod shrink_uppaal;
#[cfg(test)]
pub(super) mod strategies;
