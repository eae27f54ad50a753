//! Text to checked networks: one reader per language, and the positions and messages they share.

mod decode;
mod source;
mod tchecker;

pub(crate) use decode::decode;
pub use source::Diagnostic;
pub(crate) use source::{Source, abridged};
pub(crate) use tchecker::{Printer, Spelling, is_label, is_name, is_value, parse};

/// The largest model file, in bytes.
pub(crate) const MAX_FILE_BYTES: usize = 128 << 20;
