//! The reference semantics of updatable timed automata.
