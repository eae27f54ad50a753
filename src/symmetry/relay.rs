//! A *relay*: one process meets others in a fixed order, one after the other, while no time passes.
//!
//! That is how a broadcast is often written, and the order keeps any two partners from swapping. But
//! if the meetings commute and nothing comes between them, every order has the same outcome. The
//! reachable states outside the relay are then symmetric all the same. So are those inside, among the
//! partners that have had their turn, and among those that come after the next.
//!
//! `candidates` finds what looks like a relay. The outline checks that the meetings commute, and the
//! search that nothing comes between them.

mod candidates;

use crate::model::*;
use rustc_hash::FxHashSet;

/// What one meeting goes by.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Line {
    /// The events of the relaying process and of its partner.
    Events(EventId, EventId),
    Channel(ChannelArrayId, i64),
}

/// One meeting.
#[derive(Clone)]
pub(super) struct Post {
    pub edge: EdgeId,
    pub line: Line,
    pub partner: ProcessId,
    /// The edges by which the partner can take part.
    pub answers: Vec<EdgeId>,
    /// Whether `edge` comes before the partner's in their step.
    pub leads: bool,
}

/// How a state shows which meeting is next.
#[derive(Clone)]
enum Progress {
    /// For each location, the post that starts there.
    Locations(Vec<Option<usize>>),
    /// In one location, by a cell that counts up from `first`.
    Counter {
        location: i64,
        cell: usize,
        field: Field,
        first: i64,
    },
}

#[derive(Clone)]
pub(crate) struct Relay {
    pub process: ProcessId,
    pub(super) posts: Vec<Post>,
    location: Field,
    progress: Progress,
    /// The variables that were taken to keep their initial values, since they name channels.
    pub(super) presumed: FxHashSet<Field>,
}

impl Relay {
    /// The meeting that is next in `state`, unless that is outside the relay.
    #[inline]
    pub(crate) fn post(&self, state: &[Word]) -> Option<usize> {
        match self.progress {
            Progress::Locations(ref starts) => starts[self.location.get(state) as usize],
            Progress::Counter {
                location,
                field,
                first,
                ..
            } => {
                let post = usize::try_from(field.get(state).checked_sub(first)?).ok()?;
                (self.location.get(state) == location && post < self.posts.len()).then_some(post)
            }
        }
    }

    /// Copies of `state` with the relaying process in each of its locations, and at each post.
    pub(crate) fn stations(&self, machine: &Machine, state: &[Word]) -> Vec<Vec<Word>> {
        let with = |location, count: Option<(Field, i64)>| {
            let mut state = state.to_vec();
            self.location.set(&mut state, location);
            count.inspect(|&(field, value)| field.set(&mut state, value));
            state
        };
        let mut states: Vec<_> = (0..machine.place_range(self.process).len() as i64)
            .map(|location| with(location, None))
            .collect();
        if let Progress::Counter {
            location,
            field,
            first,
            ..
        } = self.progress
        {
            let counts = (first.max(field.min())..=field.max()).take(self.posts.len() + 1);
            states.extend(counts.map(|count| with(location, Some((field, count)))));
        }
        states
    }

    /// The cell that counts the meetings, if one does.
    pub(crate) fn counter(&self) -> Option<usize> {
        match self.progress {
            Progress::Counter { cell, .. } => Some(cell),
            Progress::Locations(_) => None,
        }
    }

    /// The meeting that a step with these edges is, from a state at `post`.
    #[inline]
    pub(super) fn meeting(&self, post: Option<usize>, edges: &[EdgeId]) -> Option<usize> {
        post.filter(|&post| edges.contains(&self.posts[post].edge))
    }

    /// Whether `step` from a state at `post` neither interrupts the relay nor skips a part of it.
    #[inline]
    pub(super) fn allows(&self, post: Option<usize>, step: &Step) -> bool {
        let is_outside = |post: Option<usize>| post.is_none_or(|post| post == 0);
        let (meeting, target) = (self.meeting(post, &step.edges), self.post(&step.target));
        let next = meeting
            .map(|post| post + 1)
            .filter(|&next| next < self.posts.len());
        let arrives = step.fault.is_some()
            || if next.is_some() {
                target == next
            } else {
                is_outside(target)
            };
        arrives && (meeting.is_some() || is_outside(post))
    }
}
