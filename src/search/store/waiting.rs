//! One thread's waiting list: a stack, or the levels of a breadth-first search.

use super::nodes::{Level, NodeId};
use super::passed::{StateId, TraceId};
use std::cmp::Reverse;
use std::num::Wrapping;

/// The work that is left, from the least urgent to the most.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Pending {
    #[default]
    Nothing,
    NextLevel,
    Overtaking,
    /// Nodes of this level, or successors on their way to another thread.
    ThisLevel,
}

/// A stored node that is yet to be visited.
#[derive(Clone, Copy)]
pub(crate) struct Item {
    pub state: StateId,
    pub node: NodeId,
    /// If paths are kept.
    pub trace: TraceId,
}

#[derive(Default)]
pub(crate) struct Waiting {
    pub level: Level,
    /// To visit now, from the end.
    pub current: Vec<Item>,
    /// To go before the next level.
    pub overtaking: Vec<Item>,
    pub next_level: Vec<Item>,
}

impl Waiting {
    pub(crate) fn pending(&self) -> Pending {
        let lists = [
            (&self.current, Pending::ThisLevel),
            (&self.overtaking, Pending::Overtaking),
            (&self.next_level, Pending::NextLevel),
        ];
        lists
            .into_iter()
            .find(|(list, _)| !list.is_empty())
            .map_or(Pending::Nothing, |(_, pending)| pending)
    }

    /// Turns to the most urgent work that any thread has.
    pub(crate) fn turn_to(&mut self, pending: Pending, grouped: bool) {
        match pending {
            Pending::Nothing | Pending::ThisLevel => return,
            Pending::Overtaking => std::mem::swap(&mut self.current, &mut self.overtaking),
            Pending::NextLevel => {
                std::mem::swap(&mut self.current, &mut self.next_level);
                self.level += Wrapping(1);
            }
        }
        if grouped {
            // Zones of one state go to the same few states, whose zones then stay in the cache.
            self.current
                .sort_unstable_by_key(|item| Reverse((item.state, item.node)));
        } else {
            self.current.reverse();
        }
    }
}
