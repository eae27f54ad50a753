//! Signals and resource limits on Unix.

// These are plain calls of the C library. The crates that wrap them cannot tell that a signal
// was inherited as ignored, or tune `malloc`.
#![allow(unsafe_code)]

use super::signals::{record_interrupt, record_termination};
use libc::{SIG_DFL, SIG_IGN, SIGHUP, SIGINT, SIGTERM, c_int, c_void, sighandler_t, siginfo_t};
use std::{mem, ptr};

const CAUGHT: [c_int; 3] = [SIGINT, SIGTERM, SIGHUP];

extern "C" fn record(signal: c_int, information: *mut siginfo_t, _: *mut c_void) {
    if signal == SIGINT {
        /// Linux's mark on a signal that no process sent.
        const SI_KERNEL: c_int = 0x80;
        // SAFETY: the handler is installed with `SA_SIGINFO`, so the pointer is valid.
        let code = unsafe { (*information).si_code };
        record_interrupt(cfg!(target_os = "linux") && code == SI_KERNEL);
    } else {
        record_termination(signal);
    }
}

/// A signal that was inherited as ignored, as after `nohup` or a script's `&`, stays so.
fn handle_unless_ignored(signal: c_int, handler: sighandler_t) {
    // SAFETY: zeroes are a valid `sigaction`, and `record` touches only atomics.
    unsafe {
        let mut action: libc::sigaction = mem::zeroed();
        if libc::sigaction(signal, ptr::null(), &mut action) == 0 && action.sa_sigaction != SIG_IGN
        {
            action.sa_sigaction = handler;
            action.sa_flags = libc::SA_RESTART;
            if ![SIG_DFL, SIG_IGN].contains(&handler) {
                action.sa_flags |= libc::SA_SIGINFO;
            }
            libc::sigaction(signal, &action, ptr::null_mut());
        }
    }
}

pub(super) fn catch_signals() {
    for signal in CAUGHT {
        handle_unless_ignored(signal, record as *const () as sighandler_t);
    }
    // A file past `ulimit -f` is then an error like a full disk.
    handle_unless_ignored(libc::SIGXFSZ, SIG_IGN);
}

/// From now on a signal ends the process at once.
pub(super) fn release_signals() {
    for signal in CAUGHT {
        handle_unless_ignored(signal, SIG_DFL);
    }
}

/// Ends the process without waiting for other threads.
pub(super) fn exit(status: i32) -> ! {
    // SAFETY: it has no precondition.
    unsafe { libc::_exit(status) }
}

/// Ends the process so that its parent sees the signal.
pub(super) fn exit_by(signal: c_int) -> ! {
    release_signals();
    // SAFETY: it has no precondition.
    unsafe { libc::raise(signal) };
    // The first process of a container is immune.
    exit(128 + signal)
}

pub(super) fn exit_interrupted() -> ! {
    exit_by(SIGINT)
}

/// The limits in bytes on the address space and on its writable part: `ulimit -v` and `-d`.
pub(super) fn address_limits() -> [Option<u64>; 2] {
    [libc::RLIMIT_AS, libc::RLIMIT_DATA].map(|resource| {
        let mut limit = libc::rlimit {
            rlim_cur: libc::RLIM_INFINITY,
            rlim_max: libc::RLIM_INFINITY,
        };
        // SAFETY: the pointer is valid. If the call fails, there is no limit to know of.
        unsafe { libc::getrlimit(resource, &mut limit) };
        #[allow(clippy::unnecessary_cast, reason = "its width varies by system")]
        (limit.rlim_cur != libc::RLIM_INFINITY).then_some(limit.rlim_cur as u64)
    })
}

/// Left alone, glibc reserves 64 MiB for each thread, and keeps large blocks that were freed.
pub(super) fn spare_address_space() {
    // SAFETY: there is no other thread yet.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    unsafe {
        libc::mallopt(libc::M_ARENA_MAX, 1);
        libc::mallopt(libc::M_MMAP_THRESHOLD, 256 << 10);
        // Setting that threshold freezes this one so low that the heap shrinks and grows all the time.
        libc::mallopt(libc::M_TRIM_THRESHOLD, 8 << 20);
    }
}
