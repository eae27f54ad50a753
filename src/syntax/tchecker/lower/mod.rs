//! Resolves the names in conditions and statements, and separates clocks from integers.

mod clocks;
mod scope;
mod statements;

pub(super) use scope::{Budget, Globals, Scope, Symbol};
