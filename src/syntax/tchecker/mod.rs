//! TChecker's text format: text to a tree with spans, the tree to a checked network, and back.

mod check;
mod declarations;
mod lexer;
mod locals;
mod lower;
mod parser;
mod print;
mod screen;
mod warnings;

pub(crate) use check::parse;
pub(crate) use declarations::{is_label, is_name, is_value};
pub(crate) use print::{Printer, Spelling};
