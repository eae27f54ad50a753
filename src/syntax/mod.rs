//! TChecker's text format: text to a tree with spans, the tree to a checked network, and back.

mod check;
mod declarations;
mod decode;
mod lexer;
mod lower;
mod parser;
mod print;
mod screen;
mod source;

pub(crate) use check::parse;
pub(crate) use declarations::{is_label, is_name, is_value};
pub(crate) use decode::decode;
pub(crate) use print::{Printer, Spelling};
pub use source::Diagnostic;
pub(crate) use source::{Source, abridged};

/// The largest model file, in bytes.
pub(crate) const MAX_FILE_BYTES: usize = 128 << 20;
