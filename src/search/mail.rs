//! Successors on their way to the thread that owns their discrete state.
//!
//! A store that all threads share costs several transfers between cores per successor, one
//! after the other. Parcels cross in bulk, and every store stays in its own core's cache.

use super::shard::{Link, ShardId};
use crate::clock::{Assignment, ClockId};
use crate::model::{EdgeId, Word};
use crate::zone::{LANES, View, Width};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// What is left of a step once its guard has been applied.
pub(super) struct Departure<'a> {
    pub parent: Option<Link>,
    pub target: &'a [Word],
    pub update: &'a [Assignment],
    pub edges: &'a [EdgeId],
}

struct Label {
    parent: Option<Link>,
    dimension: u16,
    assignments: u16,
    edges: u32,
}

/// Departures, back to back.
#[derive(Default)]
pub(super) struct Parcel<B> {
    labels: Vec<Label>,
    clocks: Vec<ClockId>,
    /// Never shrinks; the matrices take the first `used` entries.
    bounds: Vec<B>,
    used: usize,
    targets: Vec<Word>,
    assignments: Vec<Assignment>,
    edges: Vec<EdgeId>,
}

impl<B: Width> Parcel<B> {
    /// Adds a departure, and returns the place to pack its matrix, with a spare group after it.
    #[inline]
    pub(super) fn add(
        &mut self,
        &Departure {
            parent,
            target,
            update,
            edges,
        }: &Departure,
        clocks: &[ClockId],
    ) -> &mut [B] {
        // There are fewer than 2^16 clocks and 2^32 processes.
        self.labels.push(Label {
            parent,
            dimension: clocks.len() as u16,
            assignments: update.len() as u16,
            edges: edges.len() as u32,
        });
        self.clocks.extend_from_slice(clocks);
        target.iter().for_each(|&word| self.targets.push(word));
        update
            .iter()
            .for_each(|&assignment| self.assignments.push(assignment));
        edges.iter().for_each(|&edge| self.edges.push(edge));
        let start = self.used;
        self.used += clocks.len() * clocks.len();
        if self.bounds.len() < self.used + LANES {
            self.bounds.resize(self.used + LANES, B::default());
        }
        &mut self.bounds[start..]
    }

    /// Each departure with its zone and that zone's clocks. States have `words` words.
    pub(super) fn departures(
        &self,
        words: usize,
    ) -> impl Iterator<Item = (Departure<'_>, View<'_, B>, &[ClockId])> {
        fn take<'a, T>(rest: &mut &'a [T], count: usize) -> &'a [T] {
            rest.split_off(..count).expect("the label counted them")
        }
        let (mut clocks, mut bounds) = (&self.clocks[..], &self.bounds[..]);
        let (mut assignments, mut edges) = (&self.assignments[..], &self.edges[..]);
        self.labels
            .iter()
            .zip(self.targets.chunks_exact(words))
            .map(move |(label, target)| {
                let dimension = usize::from(label.dimension);
                let zone = View::packed(bounds, dimension);
                take(&mut bounds, dimension * dimension);
                let (update, edges) = (
                    take(&mut assignments, label.assignments.into()),
                    take(&mut edges, label.edges as usize),
                );
                (
                    Departure {
                        parent: label.parent,
                        target,
                        update,
                        edges,
                    },
                    zone,
                    take(&mut clocks, dimension),
                )
            })
    }

    fn clear(&mut self) {
        self.labels.clear();
        self.clocks.clear();
        self.used = 0;
        self.targets.clear();
        self.assignments.clear();
        self.edges.clear();
    }
}

/// Parcels with their senders.
pub(super) type Pile<B> = Vec<(ShardId, Box<Parcel<B>>)>;

/// A pile per thread for even rounds and one for odd, so that a parcel is never read in the
/// round in which it was sent.
pub(super) struct Post<B>(Vec<[Mutex<Pile<B>>; 2]>);

impl<B: Width> Post<B> {
    pub(super) fn new(threads: usize) -> Self {
        Self((0..threads).map(|_| Default::default()).collect())
    }

    fn pile(&self, owner: ShardId, odd: bool) -> MutexGuard<'_, Pile<B>> {
        self.0[owner][usize::from(odd)]
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }
}

/// One thread's end of the post.
pub(super) struct Mailbox<B> {
    owner: ShardId,
    odd: bool,
    /// By addressee.
    outgoing: Vec<Option<Box<Parcel<B>>>>,
    spare: Pile<B>,
}

impl<B: Width> Mailbox<B> {
    pub(super) fn new(owner: ShardId, threads: usize) -> Self {
        Self {
            owner,
            odd: false,
            outgoing: (0..threads).map(|_| None).collect(),
            spare: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn parcel_for(&mut self, addressee: ShardId) -> &mut Parcel<B> {
        self.outgoing[addressee].get_or_insert_with(|| self.spare.pop().unwrap_or_default().1)
    }

    /// Ends this thread's round, and returns whether it sent anything.
    pub(super) fn send(&mut self, post: &Post<B>) -> bool {
        self.odd = !self.odd;
        let mut any = false;
        for (addressee, slot) in self.outgoing.iter_mut().enumerate() {
            if let Some(parcel) = slot.take() {
                post.pile(ShardId::new(addressee), self.odd)
                    .push((self.owner, parcel));
                any = true;
            }
        }
        any
    }

    /// What was sent here in the last round, in an order that does not depend on timing.
    pub(super) fn collect(&mut self, post: &Post<B>) -> Pile<B> {
        let mut pile = std::mem::take(&mut *post.pile(self.owner, self.odd));
        pile.sort_unstable_by_key(|(sender, _)| *sender);
        pile
    }

    pub(super) fn recycle(&mut self, mut pile: Pile<B>) {
        pile.iter_mut().for_each(|(_, parcel)| parcel.clear());
        self.spare.append(&mut pile);
        self.spare.truncate(2 * self.outgoing.len());
    }

    /// About the size of what waits to be sent.
    pub(super) fn bytes(&self) -> usize {
        let size = |parcel: &Parcel<B>| {
            parcel.used * size_of::<B>()
                + size_of_val(&parcel.labels[..])
                + size_of_val(&parcel.targets[..])
        };
        self.outgoing
            .iter()
            .flatten()
            .map(|parcel| size(parcel))
            .sum()
    }
}
