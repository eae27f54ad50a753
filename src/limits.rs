//! Why an analysis may end without an answer, and the limits that cause it.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// Why the answer is `unknown`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// The time limit passed.
    Timeout,
    /// The user interrupted the run.
    Interrupted,
    /// The search visited as many nodes as it was allowed to.
    StateLimit(u64),
    /// The search used as much memory as it was allowed to.
    MemoryLimit,
    /// A clock value grew past what 64-bit bounds hold.
    Overflow,
    /// The G-map, or the flattened network that it needs, is too large to compute.
    MapTooLarge,
    /// The search found a path that no timed run follows. That is a bug in this library.
    Unconfirmed,
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Timeout => write!(f, "the time limit passed (--timeout)"),
            Self::Interrupted => write!(f, "interrupted"),
            Self::StateLimit(limit) => write!(
                f,
                "the limit of {limit} visited states was reached (--max-states)"
            ),
            Self::MemoryLimit => write!(f, "the memory limit was reached (--max-memory)"),
            Self::Overflow => write!(f, "a clock value grew beyond 64-bit bounds"),
            Self::MapTooLarge => write!(
                f,
                "the G-map or the flattened network is too large to compute"
            ),
            Self::Unconfirmed => write!(
                f,
                "no timed run follows the path found, which is a bug in uta"
            ),
        }
    }
}

/// Tells long computations when to stop.
#[derive(Clone, Debug, Default)]
pub(crate) struct Stop {
    deadline: Option<Instant>,
    interrupted: Option<Arc<AtomicBool>>,
    max_atoms: Option<usize>,
}

impl Stop {
    pub(crate) fn new(timeout: Option<Duration>, interrupted: Option<Arc<AtomicBool>>) -> Self {
        Self {
            deadline: timeout.and_then(|timeout| Instant::now().checked_add(timeout)),
            interrupted,
            max_atoms: None,
        }
    }

    /// Gives up on a G-map sooner than usual. Unlike a time limit, this is reproducible.
    pub(crate) fn with_max_atoms(self, max_atoms: Option<usize>) -> Self {
        Self {
            max_atoms: max_atoms.into_iter().chain(self.max_atoms).min(),
            ..self
        }
    }

    pub(crate) fn max_atoms(&self, usual: usize) -> usize {
        self.max_atoms.map_or(usual, |limit| limit.min(usual))
    }

    pub(crate) fn check(&self) -> Result<(), Reason> {
        if self
            .interrupted
            .as_ref()
            .is_some_and(|flag| flag.load(Ordering::Relaxed))
        {
            Err(Reason::Interrupted)
        } else if self
            .deadline
            .is_some_and(|deadline| Instant::now() >= deadline)
        {
            Err(Reason::Timeout)
        } else {
            Ok(())
        }
    }

    /// For inner loops: reads the time only once in many calls, counted by `count`.
    #[inline]
    pub(crate) fn check_sometimes(&self, count: usize) -> Result<(), Reason> {
        if count % 256 == 255 {
            self.check()
        } else {
            Ok(())
        }
    }
}
