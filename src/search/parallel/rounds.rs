//! Threads work in rounds of counted work. Each acts on what all had done some rounds ago, the *slack*.
//!
//! So they all decide alike whatever the timing, and yet seldom wait for each other.

use crate::search::Statistics;
use crate::search::end::End;
use crate::search::store::waiting::Pending;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

/// How often a thread offers its core to others before it sleeps. Most waits are shorter.
const YIELDS: usize = 1000;

pub(crate) type Round = u64;

/// What one thread has done and has left, or all together.
#[derive(Clone, Copy, Default)]
pub(crate) struct Summary {
    pub statistics: Statistics,
    pub bytes: usize,
    /// A count that grows about as the time does: one for each step, and more for comparing zones.
    pub effort: u64,
    pub pending: Pending,
    /// The least level at which a node waits.
    pub depth: Option<u64>,
    /// The batches that are on their way, once all threads are summed.
    pub in_transit: i64,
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
                depth: all.depth.into_iter().chain(one.depth).min(),
                in_transit: all.in_transit + one.in_transit,
                end: all.end.or(one.end),
            })
    }

    /// The most urgent work that is left anywhere.
    pub(crate) fn work(&self) -> Pending {
        if self.in_transit > 0 {
            Pending::ThisLevel
        } else {
            self.pending
        }
    }
}

#[derive(Default)]
struct Table {
    /// A ring, by round: the summaries so far, how many they are, and their sum once all are there.
    rounds: Vec<(Vec<Summary>, usize, Summary)>,
    asleep: usize,
    abandoned: bool,
}

/// Sums the summaries that the threads have at the start of each round.
pub(crate) struct Ledger {
    table: Mutex<Table>,
    /// The first round that some thread has yet to reach. It changes only under the lock.
    open: AtomicU64,
    wake: Condvar,
}

impl Ledger {
    /// No thread may wait for a round that is more than `slack` before its own.
    pub(crate) fn new(threads: usize, slack: Round, first: Round) -> Self {
        let round = (vec![Summary::default(); threads], 0, Summary::default());
        let table = Table {
            rounds: vec![round; 2 * slack as usize + 2],
            ..Table::default()
        };
        Self {
            table: Mutex::new(table),
            open: first.into(),
            wake: Condvar::new(),
        }
    }

    fn lock(&self) -> MutexGuard<'_, Table> {
        self.table.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn report(&self, thread: usize, round: Round, summary: Summary) {
        let mut table = self.lock();
        let slot = round as usize % table.rounds.len();
        let (summaries, arrived, total) = &mut table.rounds[slot];
        summaries[thread] = summary;
        *arrived += 1;
        if *arrived == summaries.len() {
            (*total, *arrived) = (Summary::sum(summaries.iter().copied()), 0);
            self.open.store(round + 1, Ordering::Relaxed);
            if table.asleep > 0 {
                self.wake.notify_all();
            }
        }
    }

    /// Waits until all threads have reached `round` and gives their sum there, or nothing if one of them never will.
    pub(crate) fn wait(&self, round: Round) -> Option<Summary> {
        let is_open = || self.open.load(Ordering::Relaxed) <= round;
        (0..YIELDS)
            .take_while(|_| is_open())
            .for_each(|_| std::thread::yield_now());
        let mut table = self.lock();
        table.asleep += 1;
        table = self
            .wake
            .wait_while(table, |table| is_open() && !table.abandoned)
            .unwrap_or_else(PoisonError::into_inner);
        table.asleep -= 1;
        (!table.abandoned).then(|| table.rounds[round as usize % table.rounds.len()].2)
    }

    /// Releases the others from waiting for a thread that has panicked or did not start.
    pub(crate) fn abandon(&self) {
        self.lock().abandoned = true;
        self.wake.notify_all();
    }
}
