//! The waiting list that threads share, and the decision that the search is over.

use super::Statistics;
use super::nodes::{Level, NodeId};
use super::shard::{Link, ShardId, StateId, TraceId};
use crate::limits::Reason;
use crate::model::Fault;
use crate::zone::Overflow;
use std::collections::VecDeque;
use std::num::Wrapping;
use std::sync::{Condvar, Mutex, MutexGuard};

/// A stored node that is yet to be visited.
#[derive(Clone, Copy)]
pub(super) struct Item {
    pub shard: ShardId,
    pub state: StateId,
    pub node: NodeId,
    /// In the same shard, if paths are kept.
    pub trace: TraceId,
}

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
    /// What is left of the current level of a breadth-first search.
    items: VecDeque<Item>,
    overtaking: Vec<Item>,
    later: Vec<Item>,
    level: Level,
    statistics: Statistics,
    removed: u64,
    idle: usize,
    end: Option<End>,
}

#[derive(Default)]
pub(super) struct Queue {
    shared: Mutex<Shared>,
    wake: Condvar,
}

/// The terms on which threads take work.
#[derive(Clone, Copy)]
pub(super) struct Terms {
    pub threads: usize,
    pub batch: usize,
    pub grouped: bool,
    pub pause_at: u64,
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
        self.later.append(&mut batch.later);
        self.overtaking.append(&mut batch.overtaking);
    }

    /// Starts the next level once the current one has been handed out.
    fn refill(&mut self, grouped: bool) {
        self.level += Wrapping((self.overtaking.is_empty() && !self.later.is_empty()).into());
        let next = if self.overtaking.is_empty() {
            &mut self.later
        } else {
            &mut self.overtaking
        };
        if grouped {
            // Zones of one state go to the same few states, whose zones then stay in the cache.
            next.sort_unstable_by_key(|item| (item.shard, item.state, item.node));
        }
        self.items = std::mem::replace(next, std::mem::take(&mut self.items).into()).into();
    }

    fn give_back(&mut self, batch: &mut Batch, keep: usize) {
        batch
            .now
            .drain(keep..)
            .rev()
            .for_each(|item| self.items.push_front(item));
    }
}

impl Queue {
    fn lock(&self) -> MutexGuard<'_, Shared> {
        self.shared
            .lock()
            .unwrap_or_else(|poisoned| poisoned.into_inner())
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

    /// Hands in what a thread has produced and gives it work. Returns how many nodes it may
    /// visit before it must come back, or nothing if the search is over.
    pub(super) fn exchange(&self, batch: &mut Batch, terms: Terms) -> Option<usize> {
        let mut shared = self.lock();
        shared.absorb(batch);
        while shared.end.is_none() {
            let allowed = terms.pause_at.saturating_sub(shared.statistics.visited);
            if shared.items.is_empty() && batch.now.is_empty() {
                shared.refill(terms.grouped);
            }
            if shared.items.is_empty() && batch.now.is_empty() {
                if shared.idle + 1 == terms.threads {
                    shared.end = Some(End::Exhausted);
                    break;
                }
                shared.idle += 1;
                shared = self
                    .wake
                    .wait(shared)
                    .unwrap_or_else(|poisoned| poisoned.into_inner());
                shared.idle -= 1;
            } else if allowed == 0 {
                shared.end = Some(End::Paused);
            } else {
                if batch.now.is_empty() {
                    let share = shared.items.len().div_ceil(terms.threads).min(terms.batch);
                    batch.now.extend(shared.items.drain(..share));
                } else if shared.idle > 0 && shared.items.is_empty() {
                    shared.give_back(batch, batch.now.len().div_ceil(2));
                }
                if shared.idle > 0 && !shared.items.is_empty() {
                    self.wake.notify_one();
                }
                batch.level = shared.level;
                return Some(allowed.min(terms.batch as u64) as usize);
            }
        }
        shared.give_back(batch, 0);
        if shared.idle > 0 {
            self.wake.notify_all();
        }
        None
    }

    /// Hands in a thread's work, and ends the search if it has met a reason to.
    pub(super) fn leave(&self, batch: &mut Batch, end: Option<End>) {
        let mut shared = self.lock();
        shared.absorb(batch);
        shared.give_back(batch, 0);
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
