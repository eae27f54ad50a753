//! Tests of the oracle's UPPAAL interpreter. They are here because only this crate reads text.

mod corpus;
mod data;
mod guards;
mod instances;
mod priorities;
mod queries;
mod regions;
mod support;
mod symmetry;
mod synchronisation;
