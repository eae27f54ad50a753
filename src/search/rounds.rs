//! Threads work in rounds. After each they meet, and the last to come decides on the next.

use super::Statistics;
use super::shard::Link;
use crate::limits::Reason;
use crate::model::Fault;
use crate::zone::Overflow;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

/// How often a thread offers its core to others before it sleeps. Most waits are shorter.
const YIELDS: usize = 1000;

/// Why a search is no longer running.
#[derive(Clone, Copy, Debug)]
pub(super) enum End {
    Exhausted,
    Target(Link),
    Fault(Fault),
    Overflow,
    Stopped(Reason),
    /// It has visited as many nodes as it was asked to, and can go on.
    Paused,
}

impl From<Overflow> for End {
    fn from(_: Overflow) -> Self {
        Self::Overflow
    }
}

impl From<Reason> for End {
    fn from(reason: Reason) -> Self {
        Self::Stopped(reason)
    }
}

/// The work that is left, from the least urgent to the most.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Pending {
    #[default]
    Nothing,
    NextLevel,
    Overtaking,
    /// Nodes of this level, or successors on their way to another thread.
    ThisLevel,
}

/// Where one thread stands, or all together.
#[derive(Clone, Copy, Default)]
pub(super) struct Standing {
    pub statistics: Statistics,
    pub bytes: usize,
    pub pending: Pending,
    pub end: Option<End>,
}

impl Standing {
    /// Of two ends the first counts, so the outcome does not depend on who was faster.
    pub(super) fn sum(standings: impl IntoIterator<Item = Self>) -> Self {
        standings.into_iter().fold(Self::default(), |all, one| {
            let (a, b) = (all.statistics, one.statistics);
            let statistics = Statistics {
                visited: a.visited + b.visited,
                stored: a.stored + b.stored,
                covered: a.covered + b.covered,
                discrete: a.discrete + b.discrete,
                splits: a.splits + b.splits,
            };
            Self {
                statistics,
                bytes: all.bytes + one.bytes,
                pending: all.pending.max(one.pending),
                end: all.end.or(one.end),
            }
        })
    }
}

#[derive(Default)]
struct Table {
    standings: Vec<Standing>,
    arrived: usize,
    asleep: usize,
    total: Standing,
    abandoned: bool,
}

/// A barrier that sums the threads' standings.
#[derive(Default)]
pub(super) struct Meeting {
    table: Mutex<Table>,
    /// Changes only under the lock.
    round: AtomicUsize,
    wake: Condvar,
}

impl Meeting {
    pub(super) fn new(threads: usize) -> Self {
        let table = Table {
            standings: vec![Standing::default(); threads],
            ..Table::default()
        };
        Self {
            table: Mutex::new(table),
            ..Self::default()
        }
    }

    fn lock(&self) -> MutexGuard<'_, Table> {
        self.table.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Waits for all threads and gives their sum, or nothing if one of them will never come.
    pub(super) fn meet(&self, thread: usize, standing: Standing) -> Option<Standing> {
        let mut table = self.lock();
        let round = self.round.load(Ordering::Relaxed);
        let is_over = || self.round.load(Ordering::Relaxed) != round;
        table.standings[thread] = standing;
        table.arrived += 1;
        if table.arrived == table.standings.len() {
            (table.total, table.arrived) = (Standing::sum(table.standings.iter().copied()), 0);
            self.round.store(round.wrapping_add(1), Ordering::Relaxed);
            if table.asleep > 0 {
                self.wake.notify_all();
            }
        } else {
            drop(table);
            (0..YIELDS)
                .take_while(|_| !is_over())
                .for_each(|_| std::thread::yield_now());
            table = self.lock();
            table.asleep += 1;
            table = self
                .wake
                .wait_while(table, |table| !is_over() && !table.abandoned)
                .unwrap_or_else(PoisonError::into_inner);
            table.asleep -= 1;
        }
        (!table.abandoned).then_some(table.total)
    }

    /// Releases the others from waiting for a thread that has panicked or did not start.
    pub(super) fn abandon(&self) {
        self.lock().abandoned = true;
        self.wake.notify_all();
    }
}
