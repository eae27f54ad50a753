//! Tests of the checker on symmetries and their certificates, for models of both formats.

mod brute_force;
mod certificates;
mod evaluation;
mod models;
mod near_misses;
mod prover;
mod ranks;
mod support;
