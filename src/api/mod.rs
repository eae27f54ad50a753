//! The public face of the library.

mod error;
mod evidence;
mod gmap;
mod model;
mod reach;

pub use error::Error;
pub use evidence::Evidence;
pub use gmap::GMap;
pub use model::Model;
pub use reach::{Options, Report};
