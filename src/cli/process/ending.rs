//! The two ways in which the process ends: the command returns, or it is cut short.

use super::{signals, system};
use crate::cli::destination::withdraw_all;
use crate::cli::lock::lock_soon;
use crate::cli::output::Output;
use crate::cli::{Failure, Status};
use crate::{Reason, Statistics};
use std::cell::Cell;
use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, OnceLock};
use std::time::Duration;

static RESULT: OnceLock<Output> = OnceLock::new();
static SEARCHED: Mutex<Option<(Statistics, Duration)>> = Mutex::new(None);
static ENDING: AtomicBool = AtomicBool::new(false);

thread_local! {
    static ENDS_HERE: Cell<bool> = const { Cell::new(false) };
}

/// Makes `output` what is printed at the end.
pub(super) fn prepare(output: &Output) {
    // Its buffer is allocated on first use, when there may be no memory.
    let _ = io::stdout();
    let _ = RESULT.set(output.clone());
}

/// Says what to print after the result so far, and before `REASON`, if the command is cut short.
/// Each key stands until the result gets it, or until the next call.
pub(in crate::cli) fn if_cut_short(write: impl FnOnce(&mut Output)) {
    if let Some(result) = RESULT.get() {
        result.set_provisional(write);
    }
}

/// Records how far the search has come, to be printed if the command is cut short.
pub(in crate::cli) fn searched(statistics: Statistics, time: Duration) {
    if let Some(mut searched) = lock_soon(&SEARCHED) {
        *searched = Some((statistics, time));
    }
}

/// Lets one thread through, and tidies the output files. That thread comes again if it runs out
/// of memory on the way.
fn begin(patience: Duration) {
    if ENDS_HERE.replace(true) {
        return;
    }
    while ENDING.swap(true, Ordering::SeqCst) {
        std::thread::sleep(Duration::from_secs(1));
    }
    withdraw_all(patience);
    // Printing may block for as long as the reader likes.
    system::release_signals();
}

/// Prints the result of a command that has returned, or panicked if there is no `result`.
pub(in crate::cli) fn finish(result: Option<Result<Status, Failure>>) -> ExitCode {
    const PANICKED: u8 = 101;
    begin(Duration::ZERO);
    let Some(result) = result else {
        return unless_signalled(PANICKED).into();
    };
    let printed = RESULT.get().map_or(Ok(()), Output::flush_last);
    let status = result.and_then(|status| printed.map(|()| status));
    unless_signalled(status.unwrap_or_else(Failure::report) as u8).into()
}

/// Ends the command from any thread, whatever the others are doing. It needs no memory to print.
#[cold]
pub(super) fn cut_short(reason: Reason) -> ! {
    const FOR_A_LATE_READER: Duration = Duration::from_millis(200);
    begin(FOR_A_LATE_READER);
    if io::stderr().is_terminal() {
        let _ = write!(io::stderr(), "{}", crate::cli::output::CLEAR_LINE);
    }
    if let Some(result) = RESULT.get() {
        let searched = lock_soon(&SEARCHED).and_then(|searched| *searched);
        let _ = result.print_cut_short(reason, searched);
    }
    let _ = writeln!(
        io::stderr(),
        "warning: the command did not finish, and what it had not yet written is left out: {reason}"
    );
    system::exit(unless_signalled(Status::Unknown as u8).into())
}

/// Ends by a signal that asks for no result.
pub(super) fn terminate(signal: i32) -> ! {
    begin(Duration::ZERO);
    system::exit_by(signal)
}

/// A shell leaves a loop only if the program that it waited for died of the signal. Scripts that
/// send the signal themselves get the exit status.
fn unless_signalled(status: u8) -> u8 {
    let on_terminal = || {
        signals::was_typed()
            || io::stdin().is_terminal()
            || io::stdout().is_terminal()
            || io::stderr().is_terminal()
    };
    match (signals::termination(), signals::interrupts()) {
        (Some(signal), _) => system::exit_by(signal),
        (None, 0) => status,
        _ if on_terminal() || !signals::is_polled() => system::exit_interrupted(),
        (None, 1) => status,
        (None, _) => 130,
    }
}
