//! From trees to terms: names are looked up and types worked out, once.

mod expression;
mod name;
mod operators;
mod resolver;
mod types;

pub(super) use resolver::{Budget, Resolver};
