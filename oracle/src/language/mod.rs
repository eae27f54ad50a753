//! What a model means.

pub mod uppaal;
