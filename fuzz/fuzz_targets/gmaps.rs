//! The paper's results on G-maps hold of the engine's propagation.
#![no_main]

use uta::harness::FuzzTarget;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| FuzzTarget::Gmaps.fuzz(bytes));
