//! A thread that watches the time, the memory and the signals.

use super::memory::{Gauge, Level};
use super::{ending, signals, system};
use crate::Reason;
use crate::cli::output::Output;
use crate::limits;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

/// How long a command has to wind up by itself, once its time has passed or Ctrl-C was pressed.
const GRACE: Duration = Duration::from_secs(1);
/// The same for one of several questions. It is longer, since the others are given up with it.
const GRACE_OF_A_PART: Duration = Duration::from_secs(5);
/// The longest that a signal or the deadline goes unnoticed.
const TICK: Duration = Duration::from_millis(25);
const STACK_BYTES: usize = 256 << 10;

static DEADLINE: OnceLock<Instant> = OnceLock::new();
static LIFTED: AtomicBool = AtomicBool::new(false);
static BACKSTOP: Mutex<Option<Instant>> = Mutex::new(None);

/// When the `--timeout` of the whole command passes.
pub(in crate::cli) fn deadline() -> Option<Instant> {
    DEADLINE.get().copied().filter(|_| !LIFTED.load(Relaxed))
}

/// For a command whose `--timeout` is for each of its parts, which then must poll.
pub(in crate::cli) fn lift_deadline() {
    LIFTED.store(true, Relaxed);
}

/// Lifts the deadline, but still ends the command if this part of it takes over twice its `timeout`.
pub(in crate::cli) fn begin_part(timeout: Option<Duration>) {
    lift_deadline();
    let allowed = timeout.map(|timeout| timeout.saturating_mul(2).saturating_add(GRACE_OF_A_PART));
    *backstop() = allowed.and_then(|allowed| Instant::now().checked_add(allowed));
}

fn backstop() -> std::sync::MutexGuard<'static, Option<Instant>> {
    BACKSTOP.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Starts watching a command that writes to `output`. A `patient` one, if it polls for Ctrl-C,
/// may take as long as it likes over what it has found by then.
pub(in crate::cli) fn start(output: &Output, timeout: Option<Duration>, patient: bool) {
    if let Some(deadline) = timeout.and_then(|timeout| Instant::now().checked_add(timeout)) {
        let _ = DEADLINE.set(deadline);
    }
    ending::prepare(output);
    if system::address_limits() != [None; 2] {
        system::spare_address_space();
        limits::spare_address_space();
    }
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
    // Without the thread nobody would act on a signal, so it is left to end the process.
    if thread.spawn(move || watch(patient)).is_ok() {
        system::catch_signals();
    }
}

fn watch(patient: bool) -> ! {
    let (mut gauge, mut measure_at) = (Gauge::of_this_process(), Instant::now());
    let mut interrupted_at = None;
    loop {
        let now = Instant::now();
        let overdue = |since| now.saturating_duration_since(since) >= GRACE;
        if let Some(signal) = signals::termination() {
            ending::terminate(signal);
        }
        if signals::interrupts() > 0 {
            let since = *interrupted_at.get_or_insert(now);
            if signals::interrupts() > 1 || !signals::is_polled() || overdue(since) && !patient {
                ending::cut_short(Reason::Interrupted);
            }
        }
        let is_stuck = backstop().is_some_and(|backstop| now >= backstop);
        if is_stuck || deadline().is_some_and(overdue) {
            ending::cut_short(Reason::Timeout);
        }
        if now >= measure_at {
            let (level, safe_for) = gauge.measure();
            match level {
                Level::Enough => {}
                Level::Short => limits::report_shortage(),
                Level::Exhausted => ending::cut_short(Reason::OutOfMemory),
            }
            measure_at = now + safe_for;
        }
        std::thread::sleep(TICK.min(measure_at - now));
    }
}
