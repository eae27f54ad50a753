//! From trees to terms: names are looked up and types worked out, once.

mod declaration;
mod expression;
mod guard;
mod name;
mod operators;
mod resolver;
mod types;

pub(super) use resolver::{Budget, Resolver};
