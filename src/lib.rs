//! A model checker for updatable timed automata.
