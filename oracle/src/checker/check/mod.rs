//! The checker of evidence. It trusts the model, and nothing in the file.

mod rejection;
mod v1;

pub use rejection::{Place, Reason, Rejection};
pub use v1::{Fact, Limits, Verified, replay, verify, verify_within};
