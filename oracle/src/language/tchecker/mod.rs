//! TChecker's modelling language.

mod eval;
mod extent;
pub mod model;
pub mod network;
mod offers;
mod symbolic;
