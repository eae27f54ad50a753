//! The reference semantics of updatable timed automata.

pub mod evidence;
pub mod model;
