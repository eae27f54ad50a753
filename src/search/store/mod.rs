//! The passed and waiting lists of one thread.

pub(super) mod covering;
mod index;
pub(super) mod nodes;
pub(super) mod passed;
pub(super) mod shape;
pub(super) mod waiting;
