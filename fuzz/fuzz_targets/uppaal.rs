//! Any bytes are refused as a UPPAAL model, or read, analysed and stepped.
#![no_main]

use uta::harness::FuzzTarget;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| FuzzTarget::Uppaal.fuzz(bytes));
