//! Successors on their way to the thread that owns their discrete state.
//!
//! A store that all threads share costs several transfers between cores per successor, one
//! after the other. Batches cross in bulk, and every store stays in its own core's cache.

use crate::clock::{Assignment, ClockId};
use crate::model::{EdgeId, Variant, Word};
use crate::search::store::passed::{Link, ThreadId};
use crate::search::successor::Successor;
use crate::zone::{LANES, View, Width};
use std::sync::{Mutex, MutexGuard, PoisonError};

struct Header {
    parent: Option<Link>,
    dimension: u16,
    assignments: u16,
    edges: u32,
    has_variant: bool,
    turn: u32,
}

/// Successors, back to back.
#[derive(Default)]
pub(crate) struct Batch<B> {
    headers: Vec<Header>,
    clocks: Vec<ClockId>,
    /// Never shrinks; the matrices take the first `used` entries.
    bounds: Vec<B>,
    used: usize,
    targets: Vec<Word>,
    assignments: Vec<Assignment>,
    edges: Vec<EdgeId>,
    variants: Vec<Variant>,
}

impl<B: Width> Batch<B> {
    /// Adds a successor, and returns the place to pack its matrix, with a spare group after it.
    #[inline]
    pub(crate) fn add(
        &mut self,
        &Successor {
            parent,
            target,
            update,
            edges,
            variant,
            turn,
        }: &Successor,
        clocks: impl Iterator<Item = ClockId>,
    ) -> &mut [B] {
        let before = self.clocks.len();
        self.clocks.extend(clocks);
        let dimension = self.clocks.len() - before;
        // There are fewer than 2^16 clocks and 2^32 processes.
        self.headers.push(Header {
            parent,
            dimension: dimension as u16,
            assignments: update.len() as u16,
            edges: edges.len() as u32,
            has_variant: variant.is_some(),
            turn,
        });

        target.iter().for_each(|&word| self.targets.push(word));
        update
            .iter()
            .for_each(|&assignment| self.assignments.push(assignment));
        edges.iter().for_each(|&edge| self.edges.push(edge));
        self.variants.extend(variant.cloned());
        let start = self.used;
        self.used += dimension * dimension;
        if self.bounds.len() < self.used + LANES {
            self.bounds.resize(self.used + LANES, B::default());
        }
        &mut self.bounds[start..]
    }

    /// Each successor with its zone and that zone's clocks. States have `words` words.
    pub(crate) fn successors(
        &self,
        words: usize,
    ) -> impl Iterator<Item = (Successor<'_>, View<'_, B>, &[ClockId])> {
        fn take<'a, T>(rest: &mut &'a [T], count: usize) -> &'a [T] {
            rest.split_off(..count).expect("the header counted them")
        }
        let (mut clocks, mut bounds) = (&self.clocks[..], &self.bounds[..]);
        let (mut assignments, mut edges) = (&self.assignments[..], &self.edges[..]);
        let mut variants = self.variants.iter();
        self.headers
            .iter()
            .zip(self.targets.chunks_exact(words))
            .map(move |(header, target)| {
                let dimension = usize::from(header.dimension);
                let zone = View::packed(bounds, dimension);
                take(&mut bounds, dimension * dimension);
                let (update, edges) = (
                    take(&mut assignments, header.assignments.into()),
                    take(&mut edges, header.edges as usize),
                );
                (
                    Successor {
                        parent: header.parent,
                        target,
                        update,
                        edges,
                        variant: header.has_variant.then(|| variants.next()).flatten(),
                        turn: header.turn,
                    },
                    zone,
                    take(&mut clocks, dimension),
                )
            })
    }

    fn clear(&mut self) {
        self.headers.clear();
        self.clocks.clear();
        self.used = 0;
        self.targets.clear();
        self.assignments.clear();
        self.edges.clear();
        self.variants.clear();
    }
}

/// Batches with their senders.
pub(crate) type Inbox<B> = Vec<(ThreadId, Box<Batch<B>>)>;

/// An inbox per thread for even rounds and one for odd, so that a batch is never read in the
/// round in which it was sent.
pub(crate) struct Exchange<B>(Vec<[Mutex<Inbox<B>>; 2]>);

impl<B: Width> Exchange<B> {
    pub(crate) fn new(threads: usize) -> Self {
        Self((0..threads).map(|_| Default::default()).collect())
    }

    fn inbox(&self, owner: ThreadId, odd: bool) -> MutexGuard<'_, Inbox<B>> {
        self.0[owner][usize::from(odd)]
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }
}

/// One thread's end of the exchange.
pub(crate) struct Endpoint<B> {
    owner: ThreadId,
    odd: bool,
    /// By receiver.
    outgoing: Vec<Option<Box<Batch<B>>>>,
    spare: Inbox<B>,
}

impl<B: Width> Endpoint<B> {
    pub(crate) fn new(owner: ThreadId, threads: usize) -> Self {
        Self {
            owner,
            odd: false,
            outgoing: (0..threads).map(|_| None).collect(),
            spare: Vec::new(),
        }
    }

    #[inline]
    pub(crate) fn batch_for(&mut self, receiver: ThreadId) -> &mut Batch<B> {
        self.outgoing[receiver].get_or_insert_with(|| self.spare.pop().unwrap_or_default().1)
    }

    /// Ends this thread's round, and returns whether it sent anything.
    pub(crate) fn send(&mut self, exchange: &Exchange<B>) -> bool {
        self.odd = !self.odd;
        let mut any = false;
        for (receiver, slot) in self.outgoing.iter_mut().enumerate() {
            if let Some(batch) = slot.take() {
                exchange
                    .inbox(ThreadId::new(receiver), self.odd)
                    .push((self.owner, batch));
                any = true;
            }
        }
        any
    }

    /// What was sent here in the last round, in an order that does not depend on timing.
    pub(crate) fn collect(&mut self, exchange: &Exchange<B>) -> Inbox<B> {
        let mut inbox = std::mem::take(&mut *exchange.inbox(self.owner, self.odd));
        inbox.sort_unstable_by_key(|(sender, _)| *sender);
        inbox
    }

    pub(crate) fn recycle(&mut self, mut inbox: Inbox<B>) {
        inbox.iter_mut().for_each(|(_, batch)| batch.clear());
        self.spare.append(&mut inbox);
        self.spare.truncate(2 * self.outgoing.len());
    }

    /// About the size of what waits to be sent.
    pub(crate) fn bytes(&self) -> usize {
        let size = |batch: &Batch<B>| {
            batch.used * size_of::<B>()
                + size_of_val(&batch.headers[..])
                + size_of_val(&batch.targets[..])
        };
        self.outgoing
            .iter()
            .flatten()
            .map(|batch| size(batch))
            .sum()
    }
}
