//! Queries, in UPPAAL's syntax, on models of either format.

mod formula;
#[cfg(test)]
mod tests;
mod text;

pub(crate) use text::QueryText;
