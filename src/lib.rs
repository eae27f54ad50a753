//! A model checker for updatable timed automata.

mod clock;
mod evidence;
mod gmap;
mod index;
mod intern;
mod limits;
mod model;
mod search;
mod suggest;
mod syntax;
mod zone;

pub use syntax::Diagnostic;
