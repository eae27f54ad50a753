//! How threads get work, and the decision that the search is over.

use super::nodes::Level;
use super::shard::Link;
use super::waiting::{Item, Waiting};
use super::{Optimisation, Statistics, Tuning};
use crate::limits::Reason;
use crate::model::Fault;
use crate::zone::Overflow;
use std::collections::VecDeque;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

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

/// What a thread holds between two trips to the queue.
#[derive(Default)]
pub(super) struct Batch {
    /// To visit now, from the front.
    pub now: VecDeque<Item>,
    /// To go to the next level.
    pub later: Vec<Item>,
    /// To go before the next level.
    pub overtaking: Vec<Item>,
    pub level: Level,
    /// Not yet added to the totals. `stored` does not yet discount `removed`.
    pub counts: Statistics,
    pub removed: u64,
}

#[derive(Default)]
struct Shared {
    waiting: Waiting,
    /// Per thread: what it held when the search was paused.
    parked: Vec<VecDeque<Item>>,
    statistics: Statistics,
    removed: u64,
    idle: usize,
    end: Option<End>,
}

pub(super) struct Queue {
    shared: Mutex<Shared>,
    wake: Condvar,
    batch: usize,
}

impl Shared {
    fn absorb(&mut self, batch: &mut Batch) {
        let (total, counts) = (&mut self.statistics, std::mem::take(&mut batch.counts));
        total.visited += counts.visited;
        total.stored += counts.stored;
        total.covered += counts.covered;
        total.discrete += counts.discrete;
        total.splits += counts.splits;
        self.removed += std::mem::take(&mut batch.removed);
        self.waiting.later.append(&mut batch.later);
        self.waiting.overtaking.append(&mut batch.overtaking);
    }
}

impl Queue {
    pub(super) fn new(threads: usize, tuning: Tuning) -> Self {
        let waiting = Waiting::new(threads, tuning.uses(Optimisation::Grouping));
        let shared = Shared {
            waiting,
            parked: vec![VecDeque::new(); threads],
            ..Shared::default()
        };
        Self {
            shared: Mutex::new(shared),
            wake: Condvar::new(),
            batch: tuning.batch(),
        }
    }

    fn lock(&self) -> MutexGuard<'_, Shared> {
        self.shared.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn statistics(&self) -> Statistics {
        let Shared {
            statistics,
            removed,
            ..
        } = *self.lock();
        // One thread may report a removal before another reports the node.
        Statistics {
            stored: statistics.stored.saturating_sub(removed),
            covered: statistics.covered + removed,
            ..statistics
        }
    }

    /// Hands in what `thread` has produced and gives it work. Returns how many nodes it may
    /// visit before it must come back, or nothing if the search is over or has visited `pause_at`.
    pub(super) fn exchange(
        &self,
        thread: usize,
        batch: &mut Batch,
        pause_at: u64,
    ) -> Option<usize> {
        let mut shared = self.lock();
        shared.absorb(batch);
        batch.now.append(&mut shared.parked[thread]);
        while shared.end.is_none() {
            if batch.now.is_empty() {
                batch.now.extend(shared.waiting.take(thread, self.batch));
            }
            let allowed = pause_at.saturating_sub(shared.statistics.visited);
            if batch.now.is_empty() && shared.idle + 1 == shared.parked.len() {
                shared.end = Some(End::Exhausted);
            } else if batch.now.is_empty() {
                shared.idle += 1;
                shared = self
                    .wake
                    .wait(shared)
                    .unwrap_or_else(PoisonError::into_inner);
                shared.idle -= 1;
            } else if allowed == 0 {
                shared.end = Some(End::Paused);
            } else {
                if shared.idle > 0 {
                    if shared.waiting.is_empty() {
                        shared
                            .waiting
                            .overtaking
                            .extend(batch.now.drain(batch.now.len().div_ceil(2)..));
                    }
                    if !shared.waiting.is_empty() {
                        self.wake.notify_one();
                    }
                }
                batch.level = shared.waiting.level;
                return Some(allowed.min(self.batch as u64) as usize);
            }
        }
        shared.parked[thread] = std::mem::take(&mut batch.now);
        if shared.idle > 0 {
            self.wake.notify_all();
        }
        None
    }

    /// Hands in work outside an exchange, and ends the search if there is a reason to.
    pub(super) fn leave(&self, batch: &mut Batch, end: Option<End>) {
        let mut shared = self.lock();
        shared.absorb(batch);
        shared.parked[0].append(&mut batch.now);
        // A thread that stops midway loses successors, so a mere pause must not hide that.
        if end.is_some() && matches!(shared.end, None | Some(End::Paused)) {
            shared.end = end;
            self.wake.notify_all();
        }
    }

    pub(super) fn take_end(&self) -> Option<End> {
        self.lock().end.take()
    }
}
