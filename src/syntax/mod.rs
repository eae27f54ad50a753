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
#[cfg(feature = "cli")]
pub(crate) use uppaal::excerpt;
#[cfg(all(test, feature = "cli"))]
pub(crate) use uppaal::parse_document;
pub(crate) use uppaal::{Uppaal, is_uppaal, read_model};

/// The largest model file, in bytes.
pub(crate) const MAX_FILE_BYTES: usize = 128 << 20;
