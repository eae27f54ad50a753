//! The signals that have arrived. A handler only records them; the watchdog acts.

use std::sync::atomic::{AtomicBool, AtomicI32, AtomicU32, Ordering::SeqCst};
use std::sync::{Arc, OnceLock};

static INTERRUPTS: AtomicU32 = AtomicU32::new(0);
static TYPED: AtomicBool = AtomicBool::new(false);
static TERMINATION: AtomicI32 = AtomicI32::new(0);
static FLAG: OnceLock<Arc<AtomicBool>> = OnceLock::new();

/// A flag that Ctrl-C sets. A command that takes it promises to poll it, and has its own exit
/// status after Ctrl-C unless it runs on a terminal.
pub(in crate::cli) fn interrupt_flag() -> Arc<AtomicBool> {
    let flag = FLAG.get_or_init(Arc::default);
    flag.fetch_or(interrupts() > 0, SeqCst);
    Arc::clone(flag)
}

pub(super) fn is_polled() -> bool {
    FLAG.get().is_some()
}

/// `typed` if it is known to come from a keyboard.
pub(super) fn record_interrupt(typed: bool) {
    TYPED.fetch_or(typed, SeqCst);
    INTERRUPTS.fetch_add(1, SeqCst);
    FLAG.get().inspect(|flag| flag.store(true, SeqCst));
}

pub(super) fn interrupts() -> u32 {
    INTERRUPTS.load(SeqCst)
}

pub(super) fn was_typed() -> bool {
    TYPED.load(SeqCst)
}

#[cfg(unix)]
pub(super) fn record_termination(signal: i32) {
    TERMINATION.store(signal, SeqCst);
}

/// The signal that asked the process to end, other than Ctrl-C.
pub(super) fn termination() -> Option<i32> {
    Some(TERMINATION.load(SeqCst)).filter(|&signal| signal != 0)
}
