//! Any bytes are refused as evidence, or prove something true.
#![no_main]

use uta::harness::FuzzTarget;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| FuzzTarget::Evidence.fuzz(bytes));
