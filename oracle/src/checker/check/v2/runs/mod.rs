//! The checks of proofs that are a run, perhaps with a way to go on from its end.

pub(super) mod endless;
pub(super) mod growth;
mod path;
pub(super) mod replay;
