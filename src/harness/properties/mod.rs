//! Properties of the parts: zones, lemmas, readers, reductions and schedules.

pub(super) mod inputs;
pub(super) mod lemmas;
pub(super) mod loops;
pub(super) mod models;
pub(super) mod patterns;
pub(super) mod property;
pub(super) mod reader;
pub(super) mod reduction;
pub(super) mod schedule;
pub(super) mod symmetry;
pub(super) mod uppaal_inputs;
#[cfg(test)]
pub(super) mod zone_graphs;
pub(super) mod zones;
