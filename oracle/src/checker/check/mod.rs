//! The checker of evidence. It trusts the model, and nothing in the file.
//!
//! [`v2`] checks version 2, and the functions here check version 1.

mod maps;
mod moves;
mod names;
mod rejection;
mod sets;
mod v1;
pub mod v2;

pub use rejection::{Place, Reason, Rejection};
pub use v1::{Fact, Limits, Verified, replay, verify, verify_within};
