//! The waiting list: the levels of a breadth-first search, shared out among threads.

use super::nodes::{Level, NodeId};
use super::shard::{ShardId, StateId, TraceId};
use std::num::Wrapping;
use std::ops::Range;

/// A stored node that is yet to be visited.
#[derive(Clone, Copy)]
pub(super) struct Item {
    pub shard: ShardId,
    pub state: StateId,
    pub node: NodeId,
    /// In the same shard, if paths are kept.
    pub trace: TraceId,
}

#[derive(Default)]
pub(super) struct Waiting {
    pub level: Level,
    current: Vec<Item>,
    /// Per thread, its stretch of `current`. Threads that work far apart rarely meet in a state.
    shares: Vec<Range<usize>>,
    /// To go before the next level.
    pub overtaking: Vec<Item>,
    /// The next level.
    pub later: Vec<Item>,
    grouped: bool,
}

impl Waiting {
    pub(super) fn new(threads: usize, grouped: bool) -> Self {
        Self {
            shares: vec![0..0; threads],
            grouped,
            ..Self::default()
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.overtaking.is_empty()
            && self.later.is_empty()
            && self.shares.iter().all(Range::is_empty)
    }

    /// Up to `count` items for `thread`; none only if nothing is waiting.
    pub(super) fn take(&mut self, thread: usize, count: usize) -> &[Item] {
        if self.shares[thread].is_empty() {
            self.shares[thread] = match self.shares.iter_mut().max_by_key(|share| share.len()) {
                Some(longest) if longest.start < longest.end => {
                    let middle = longest.start.midpoint(longest.end);
                    middle..std::mem::replace(&mut longest.end, middle)
                }
                _ => self.next_level(),
            };
        }
        let share = &mut self.shares[thread];
        let taken = share.start..share.end.min(share.start + count);
        share.start = taken.end;
        &self.current[taken]
    }

    fn next_level(&mut self) -> Range<usize> {
        self.current.clear();
        if !self.overtaking.is_empty() {
            std::mem::swap(&mut self.current, &mut self.overtaking);
        } else if !self.later.is_empty() {
            std::mem::swap(&mut self.current, &mut self.later);
            self.level += Wrapping(1);
        }
        if self.grouped {
            // Zones of one state go to the same few states, whose zones then stay in the cache.
            self.current
                .sort_unstable_by_key(|item| (item.shard, item.state, item.node));
        }
        0..self.current.len()
    }
}
