//! Any bytes are refused as a model, or read, printed and read again.
#![no_main]

use uta::harness::FuzzTarget;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| FuzzTarget::Parser.fuzz(bytes));
