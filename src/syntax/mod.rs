//! Text to checked networks: one reader per language, and the positions and messages they share.

mod decode;
mod query;
mod source;
mod tchecker;
mod uppaal;

pub(crate) use decode::decode;
pub(crate) use query::QueryText;
pub use source::Diagnostic;
pub(crate) use source::{Source, abridged};
pub(crate) use tchecker::{Printer, Spelling, is_label, is_name, is_value, parse};
pub(crate) use uppaal::{Uppaal, is_uppaal, read_model};
#[cfg(feature = "cli")]
pub(crate) use uppaal::{excerpt, limits::expect_shallow_texts, parse_document};

/// The largest model file, in bytes.
pub(crate) const MAX_FILE_BYTES: usize = 128 << 20;
