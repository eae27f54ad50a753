//! Threads work in rounds. After each they meet, and the last to come decides on the next.

use crate::search::Statistics;
use crate::search::end::End;
use crate::search::store::waiting::Pending;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

/// How often a thread offers its core to others before it sleeps. Most waits are shorter.
const YIELDS: usize = 1000;

/// What one thread has done and has left, or all together.
#[derive(Clone, Copy, Default)]
pub(crate) struct Summary {
    pub statistics: Statistics,
    pub bytes: usize,
    /// A count that grows about as the time does: one for each step, and more for comparing zones.
    pub effort: u64,
    pub pending: Pending,
    /// A bit for each goal that is settled.
    pub settled: u64,
    pub end: Option<End>,
}

impl Summary {
    /// Of two ends the first counts, so the outcome does not depend on who was faster.
    pub(crate) fn sum(summaries: impl IntoIterator<Item = Self>) -> Self {
        summaries
            .into_iter()
            .fold(Self::default(), |all, one| Self {
                statistics: all.statistics.plus(one.statistics),
                settled: all.settled | one.settled,
                bytes: all.bytes + one.bytes,
                effort: all.effort + one.effort,
                pending: all.pending.max(one.pending),
                end: all.end.or(one.end),
            })
    }
}

#[derive(Default)]
struct Table {
    summaries: Vec<Summary>,
    arrived: usize,
    asleep: usize,
    total: Summary,
    abandoned: bool,
}

/// A barrier that sums the threads' summaries.
#[derive(Default)]
pub(crate) struct Barrier {
    table: Mutex<Table>,
    /// Changes only under the lock.
    round: AtomicUsize,
    wake: Condvar,
}

impl Barrier {
    pub(crate) fn new(threads: usize) -> Self {
        let table = Table {
            summaries: vec![Summary::default(); threads],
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
    pub(crate) fn wait(&self, thread: usize, summary: Summary) -> Option<Summary> {
        let mut table = self.lock();
        let round = self.round.load(Ordering::Relaxed);
        let is_over = || self.round.load(Ordering::Relaxed) != round;
        table.summaries[thread] = summary;
        table.arrived += 1;
        if table.arrived == table.summaries.len() {
            (table.total, table.arrived) = (Summary::sum(table.summaries.iter().copied()), 0);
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
    pub(crate) fn abandon(&self) {
        self.lock().abandoned = true;
        self.wake.notify_all();
    }
}
