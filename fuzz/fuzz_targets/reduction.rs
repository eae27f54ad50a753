//! A counter automaton reaches its target exactly when its reduction's map is infinite.
#![no_main]

use uta::harness::FuzzTarget;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| FuzzTarget::Reduction.fuzz(bytes));
