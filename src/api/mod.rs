//! The public face of the library.

mod asked;
mod builder;
mod check;
mod error;
mod evidence;
mod gmap;
mod model;
mod query;
mod reach;
mod warnings;

pub(crate) use asked::Asked;
pub use builder::{Builder, Edge, Location, Party};
pub use check::{Answer, Checked};
pub use error::Error;
pub use evidence::Evidence;

pub use gmap::GMap;
pub use model::Model;
pub use reach::{Options, Report};
pub(crate) use warnings::Warnings;
