//! The work of one thread: computing successors and inserting them.

mod firing;
pub(super) mod insert;
mod recall;
pub(super) mod worker;
