//! The public face of the library.

mod builder;
mod error;
mod evidence;
mod gmap;
mod model;
mod reach;
mod warnings;

pub use builder::{Builder, Edge, Location, Party};
pub use error::Error;
pub use evidence::Evidence;
pub(crate) use evidence::MAX_EVIDENCE_BYTES;
pub use gmap::GMap;
pub use model::Model;
pub use reach::{Options, Report};
