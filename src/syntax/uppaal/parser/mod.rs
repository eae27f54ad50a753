//! Tokens to trees, by recursive descent.

mod cursor;
mod declaration;
mod expression;
mod payload;
mod process;
mod statement;

pub(in crate::syntax) use cursor::Parser;
