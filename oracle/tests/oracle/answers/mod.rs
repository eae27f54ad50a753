//! The checker of version 2: each kind of answer verifies, and each way to spoil it is rejected.

mod bounds;
mod build;
mod endless;
mod ranks;
mod reach;
mod safety;
