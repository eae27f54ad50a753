//! Inputs: random models, their variations, and benchmarks of any size.

pub(super) mod benchmarks;
pub(super) mod case;
pub(super) mod choices;
pub(super) mod enlargement;
pub(super) mod growth;
pub(super) mod inquiry;
pub(super) mod models;
pub(super) mod queries;
pub(super) mod spelling;
pub(super) mod uppaal;
pub(super) mod variation;
pub(super) mod walk;
