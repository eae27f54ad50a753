//! The search: zones explored forwards, each dropped if a stored one simulates it.

mod cycles;
mod distance;
mod driver;
mod end;
mod engine;
mod explore;
mod findings;
mod goals;
mod parallel;
mod predicates;
mod proof;
mod reach;
mod scouts;
mod setting;
mod snapshot;
mod sorter;
mod store;
mod successor;
mod tuning;
mod walks;

pub(crate) use cycles::{MaximalRun, Sighting, Tail, Watch};
pub(crate) use driver::explore;
pub(crate) use findings::Usage;
pub(crate) use goals::{Direction, Find, Goal, MAX_GOALS, Score, Survey};
pub(crate) use proof::{Hint, Listing, Proof};
pub(crate) use reach::{Outcome, find_fault, reach};
pub(crate) use snapshot::Explored;
pub(crate) use tuning::{Optimisation, Tuning};

use crate::gmap::{MapKind, Unavailable};
use crate::limits::{Reason, Stop};
use crate::model::{Fault, Machine, NegativeValue};
use crate::symmetry::Group;
use std::time::Instant;

/// The order in which waiting nodes are visited.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Order {
    /// Oldest first.
    #[default]
    #[cfg_attr(feature = "cli", value(name = "bfs"))]
    BreadthFirst,
    /// Newest first.
    #[cfg_attr(feature = "cli", value(name = "dfs"))]
    DepthFirst,
}

/// Counts from a search. A node is a discrete state with a zone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// Nodes whose successors were computed.
    pub visited: u64,
    /// Nodes in the store at the end.
    pub stored: u64,
    /// Nodes that were dropped or removed because another simulates them.
    pub covered: u64,
    /// Pairs of locations and integer values that were reached.
    pub discrete: u64,
    /// Times that a simulation test split a zone on a diagonal.
    pub splits: u64,
    /// Nodes that a depth-first search visited beside the exhaustive one, in the hope of a deep target.
    pub scouted: u64,
    /// Steps of single runs that were tried for the same reason.
    pub walked: u64,
    /// Parts of the model that were found to be interchangeable with others. A stored node then
    /// stands for all its images, and only `discrete` counts those, up to `u64::MAX`.
    pub symmetric: u64,
}

impl Statistics {
    /// The counts of two searches, one after the other: the work of both, and what the last holds.
    pub(crate) fn followed_by(self, last: Self) -> Self {
        Self {
            stored: last.stored,
            discrete: last.discrete,
            ..self.plus(last)
        }
    }

    pub(crate) fn plus(self, other: Self) -> Self {
        Self {
            visited: self.visited + other.visited,
            stored: self.stored + other.stored,
            covered: self.covered + other.covered,
            discrete: self.discrete + other.discrete,
            splits: self.splits + other.splits,
            scouted: self.scouted + other.scouted,
            walked: self.walked + other.walked,
            symmetric: self.symmetric.max(other.symmetric),
        }
    }
}

/// Whether a target is reachable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Some run reaches a target.
    Reachable,
    /// No run does.
    Unreachable,
    /// The search ended first.
    Unknown(Reason),
}

impl Verdict {
    /// Whether a target is reachable, if that is known.
    pub fn answer(self) -> Option<bool> {
        match self {
            Self::Reachable => Some(true),
            Self::Unreachable => Some(false),
            Self::Unknown(_) => None,
        }
    }
}

/// What to keep of a search besides its verdict. Each level includes the earlier ones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Keep {
    #[default]
    Nothing,
    /// The path to the target.
    Path,
    /// The discrete states reached.
    States,
    /// Zones that cover everything reached, as a certificate needs.
    Zones,
    /// The steps between those zones.
    Graph,
}

/// What a search tells its caller while it runs.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Event {
    /// No map is available, so zones are compared by inclusion and the search may not end.
    ByInclusion(Unavailable),
    /// A zone met the guard of a step that this value disables. Any thread may say so, and often.
    NegativeValue(NegativeValue),
    Progress(Statistics),
    /// The verdict is final, and what remains is to copy out what the caller wants to keep.
    Decided(Verdict, Statistics),
}

/// A group that a search would like to use for the questions with these numbers.
pub(crate) struct Proposal<'a> {
    pub machine: &'a Machine<'a>,
    pub group: &'a Group,
    pub questions: &'a [usize],
    pub stop: &'a Stop,
}

/// Says whether the checker would accept that in a certificate.
pub(crate) type Referee<'a> = &'a (dyn Fn(Proposal) -> bool + Sync);

#[derive(Clone, Default)]
pub(crate) struct Query<'a> {
    pub order: Order,
    pub map: MapKind,
    /// Whether a zone covers only valuations that also simulate their partners in it.
    pub mutual: bool,
    pub threads: usize,
    pub max_states: Option<u64>,
    pub max_memory: Option<usize>,
    pub stop: Stop,
    /// Only for one thread, since several would not read the time alike.
    pub explore_until: Option<Instant>,
    pub keep: Keep,
    pub tuning: Tuning,
    pub listener: Option<&'a (dyn Fn(Event) + Sync)>,
    /// A search that keeps its zones uses symmetry only if this allows it.
    pub referee: Option<Referee<'a>>,
    /// The numbers of the questions that the search serves, if there are several.
    pub questions: Vec<usize>,
}

impl<'a> Query<'a> {
    pub(crate) fn refereed(self, referee: Referee<'a>) -> Self {
        Self {
            referee: Some(referee),
            ..self
        }
    }

    fn accepts(&self, machine: &Machine, group: &Group) -> bool {
        let accepts = |referee: Referee| {
            referee(Proposal {
                machine,
                group,
                questions: &self.questions,
                stop: &self.stop,
            })
        };
        self.keep < Keep::Zones || self.referee.is_some_and(accepts)
    }
}

/// What zones were compared by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Covering {
    PerProcessMap,
    FlattenedMap,
    Inclusion,
}

/// Why a search ended.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Ending {
    /// It has explored everything, or found all that it was looking for.
    Complete,
    Fault(Fault),
    Stopped(Reason),
}
