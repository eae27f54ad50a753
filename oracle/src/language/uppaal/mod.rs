//! UPPAAL's modelling language, and the queries that both model formats share.

pub mod tree;
