//! The oracle and every configuration of the engine agree on a model.
#![no_main]

use uta::harness::FuzzTarget;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| FuzzTarget::Models.fuzz(bytes));
