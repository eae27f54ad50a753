//! A model checker for updatable timed automata.

mod clock;
mod index;
mod intern;
mod model;
mod suggest;
mod syntax;

pub use syntax::Diagnostic;
