//! Zone operations and the simulation test agree with the oracle.
#![no_main]

use uta::harness::FuzzTarget;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| FuzzTarget::Zones.fuzz(bytes));
