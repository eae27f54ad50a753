//! Any bytes are a file of queries, each of which is refused or can be evaluated.
#![no_main]

use uta::harness::FuzzTarget;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| FuzzTarget::Queries.fuzz(bytes));
