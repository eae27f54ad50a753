//! A tree to a checked network: names resolved, types checked, and templates instantiated.
//!
//! An array of records becomes one flat array for each field (`object`). A function is lowered
//! once for each set of variables that its reference parameters are bound to (`call`), so that
//! code always names the array that it touches, and the analysis of clocks can follow it.

mod alphabet;
mod argument;
mod assign;
mod builder;
mod call;
mod constant;
mod context;
mod declare;
mod doubles;
mod edge;
mod expression;
mod flat;
mod formula;
mod function;
mod member;
mod names;
mod object;
mod quantifier;
mod query;
mod resolve;
mod statement;
mod store;
mod symbols;
mod system;
mod types;
mod value;

pub(in crate::syntax) use query::lower_query;
pub(crate) use symbols::Symbols;
pub(super) use system::lower_model;
