//! Why an analysis may end without an answer, and the limits that cause it.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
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
    /// The G-map is infinite, and a loop could be neither confirmed nor excluded.
    UndecidedLoop,
    /// A clock grew past every bound that was tried, and no proof was found that it has none.
    UndecidedBound,
    /// The search found a path that no timed run follows. That is a bug in this library.
    Unconfirmed,
    /// The process used nearly all the memory that the system lets it have.
    OutOfMemory,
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
            Self::OutOfMemory => write!(
                f,
                "the memory limit of the process was reached (ulimit, cgroup or the machine's memory)"
            ),
            Self::Overflow => write!(f, "a clock value grew beyond 64-bit bounds"),
            Self::MapTooLarge => write!(
                f,
                "the G-map or the flattened network is too large to compute"
            ),
            Self::UndecidedLoop => write!(f, "a loop could be neither confirmed nor excluded"),
            Self::UndecidedBound => write!(
                f,
                "the clock passed every bound tried, but no loop was found that makes it grow for ever (--max-states tries further)"
            ),
            Self::Unconfirmed => write!(
                f,
                "no timed run follows the path found, which is a bug in uta"
            ),
        }
    }
}

/// How often memory has run short. Only the `uta` command watches for that.
static SHORTAGES: AtomicUsize = AtomicUsize::new(0);
static SPARES_ADDRESSES: AtomicBool = AtomicBool::new(false);

/// Stops the computations that are running. Later ones start afresh, with what those have freed.
pub(crate) fn report_shortage() {
    SHORTAGES.fetch_add(1, Ordering::Relaxed);
}

/// Tells [`make_room`] that addresses count against a limit even before they are touched.
pub(crate) fn spare_address_space() {
    SPARES_ADDRESSES.store(true, Ordering::Relaxed);
}

/// `reserve`, for a vector that may come to fill the memory. Under a limit on addresses it grows
/// in small steps, since doubling would fail with half of them unused.
#[inline]
pub(crate) fn make_room<T>(vector: &mut Vec<T>, additional: usize) {
    #[cold]
    fn grow<T>(vector: &mut Vec<T>, additional: usize) {
        const LARGE: usize = 256 << 10;
        if SPARES_ADDRESSES.load(Ordering::Relaxed) && size_of_val(&vector[..]) >= LARGE {
            vector.reserve_exact(additional.max(vector.len() / 16));
        } else {
            vector.reserve(additional);
        }
    }
    if vector.capacity() - vector.len() < additional {
        grow(vector, additional);
    }
}

/// Tells long computations when to stop.
#[derive(Clone, Debug, Default)]
pub(crate) struct Stop {
    deadline: Option<Instant>,
    interrupted: Option<Arc<AtomicBool>>,
    max_atoms: Option<usize>,
    /// The number of shortages before the start.
    shortages: Option<usize>,
    max_work: Option<usize>,
}

impl Stop {
    pub(crate) fn new(timeout: Option<Duration>, interrupted: Option<Arc<AtomicBool>>) -> Self {
        Self {
            deadline: timeout.and_then(|timeout| Instant::now().checked_add(timeout)),
            interrupted,
            max_atoms: None,
            shortages: Some(SHORTAGES.load(Ordering::Relaxed)),
            max_work: None,
        }
    }

    /// The earlier deadline counts.
    pub(crate) fn with_deadline(self, deadline: Option<Instant>) -> Self {
        Self {
            deadline: deadline.into_iter().chain(self.deadline).min(),
            ..self
        }
    }

    pub(crate) fn deadline(&self) -> Option<Instant> {
        self.deadline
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

    /// Lowers each limit on the work of building a G-map's graph, so that small models meet them.
    /// Inner loops then check at every turn.
    pub(crate) fn with_max_work(self, max_work: Option<usize>) -> Self {
        Self { max_work, ..self }
    }

    pub(crate) fn max_work(&self, usual: usize) -> usize {
        self.max_work.map_or(usual, |limit| limit.min(usual))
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
        } else if self
            .shortages
            .is_some_and(|before| before != SHORTAGES.load(Ordering::Relaxed))
        {
            Err(Reason::OutOfMemory)
        } else {
            Ok(())
        }
    }

    /// For inner loops: reads the time only once in many calls, counted by `count`.
    #[inline]
    pub(crate) fn check_sometimes(&self, count: usize) -> Result<(), Reason> {
        if count % 256 == 255 || self.max_work.is_some() {
            self.check()
        } else {
            Ok(())
        }
    }
}
