//! What a model means: a [`system::System`], for each of the two languages.

pub mod atom;
pub(crate) mod ids;
pub(crate) mod moment;
pub mod query;
pub(crate) mod step;
pub(crate) mod symbolic;
pub mod system;
pub(crate) mod tchecker;
pub mod uppaal;
pub mod valuation;
