//! The work of one thread: computing successors and inserting them.

pub(super) mod insert;
pub(super) mod worker;
