//! UPPAAL's modelling language, and the queries that both model formats share.
//!
//! `resolve/` turns a [`tree`] into terms, which are the same expressions with each name replaced
//! by what it stands for. `evaluate/` says what a term comes to in a discrete state. `network/`
//! makes the processes and says which steps they take. Nothing is unrolled, inlined or simplified.

mod error;
mod evaluate;
mod network;
mod query;
mod resolve;
mod scope;
mod symbolic;
mod tchecker_names;
mod term;
pub mod tree;
mod types;

pub use error::Error;
pub(crate) use evaluate::binary;
pub use network::Interpreter;
pub use tchecker_names::tchecker_query;
