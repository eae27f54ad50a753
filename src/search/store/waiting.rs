//! One thread's waiting list: a stack, or the levels of a breadth-first search.

use super::covering::Removed;
use super::nodes::{Level, NodeId};
use super::passed::{StateId, TraceId};
use crate::search::setting::Setting;
use crate::search::{Optimisation, Order};
use std::cmp::Reverse;
use std::num::Wrapping;

/// A node overtakes only one visited this recently. An older one's successors have spread too
/// far to catch, and chasing them repeats work.
const OVERTAKING_LEVELS: u16 = 3;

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
    /// Adds a node that has just been stored, and has `removed` others.
    #[inline]
    pub(crate) fn push(&mut self, item: Item, removed: &Removed, order: Order, setting: &Setting) {
        // The successors of the replaced node are waiting, and this one's will replace them
        // too if they get there first. Without a map that chase could starve the rest for ever.
        let overtakes = (removed.visited)
            .is_some_and(|level| (self.level - level).0 < OVERTAKING_LEVELS)
            && setting.map.is_some()
            && setting.query.tuning.uses(Optimisation::Overtaking);
        match order {
            Order::DepthFirst => self.current.push(item),
            Order::BreadthFirst if overtakes => self.overtaking.push(item),
            Order::BreadthFirst => self.next_level.push(item),
        }
    }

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
    pub(crate) fn turn_to(&mut self, pending: Pending, setting: &Setting) {
        match pending {
            Pending::Nothing | Pending::ThisLevel => return,
            Pending::Overtaking => std::mem::swap(&mut self.current, &mut self.overtaking),
            Pending::NextLevel => {
                std::mem::swap(&mut self.current, &mut self.next_level);
                self.level += Wrapping(1);
            }
        }
        if setting.query.tuning.uses(Optimisation::Grouping) {
            // Zones of one state go to the same few states, whose zones then stay in the cache.
            self.current
                .sort_unstable_by_key(|item| Reverse((item.state, item.node)));
        } else {
            self.current.reverse();
        }
    }
}
