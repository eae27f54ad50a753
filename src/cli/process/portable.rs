//! What `unix.rs` offers, for systems that have only Ctrl-C.

use super::signals::record_interrupt;

pub(super) fn catch_signals() {
    // If no handler can be set, Ctrl-C still ends the process.
    let _ = ctrlc::set_handler(|| record_interrupt(false));
}

pub(super) fn release_signals() {}

pub(super) fn exit(status: i32) -> ! {
    std::process::exit(status)
}

pub(super) fn exit_by(signal: i32) -> ! {
    exit(128 + signal)
}

pub(super) fn exit_interrupted() -> ! {
    /// How Windows reports a program that Ctrl-C ended.
    const STATUS_CONTROL_C_EXIT: u32 = 0xC000_013A;
    exit(STATUS_CONTROL_C_EXIT.cast_signed())
}

pub(super) fn address_limits() -> [Option<u64>; 2] {
    [None; 2]
}

pub(super) fn spare_address_space() {}
