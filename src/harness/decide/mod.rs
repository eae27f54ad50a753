//! Deciders of a question about a whole model, and their comparison.

pub(super) mod agreement;
pub(super) mod configuration;
pub(super) mod convert;
pub(super) mod corners;
pub(super) mod crosscheck;
pub(super) mod deciders;
pub(super) mod maps;
pub(super) mod queries;
pub(super) mod subject;
pub(super) mod tool;
pub(super) mod uppaal;
