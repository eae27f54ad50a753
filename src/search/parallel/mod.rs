//! How threads exchange successors and keep in step.

pub(super) mod batch;
pub(super) mod exchange;
pub(super) mod partition;
pub(super) mod rounds;
