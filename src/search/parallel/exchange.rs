//! Carries batches between threads, so that what a thread gets in a round does not depend on timing.

use super::batch::Batch;
use super::rounds::Round;
use crate::search::store::passed::ThreadId;
use crate::zone::Width;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// Batches, each with the round at whose start it had been sent, and its sender.
pub(crate) type Inbox<B> = Vec<((Round, ThreadId), Box<Batch<B>>)>;

/// An inbox for each thread.
pub(crate) struct Exchange<B>(Vec<Mutex<Inbox<B>>>);

impl<B: Width> Exchange<B> {
    pub(crate) fn new(threads: usize) -> Self {
        Self((0..threads).map(|_| Mutex::default()).collect())
    }

    fn inbox(&self, owner: ThreadId) -> MutexGuard<'_, Inbox<B>> {
        self.0[owner].lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// One thread's end of the exchange.
pub(crate) struct Endpoint<B> {
    owner: ThreadId,
    /// By receiver.
    outgoing: Vec<Option<Box<Batch<B>>>>,
    spare: Inbox<B>,
    /// The batches that it has sent, less those that it has collected.
    pub balance: i64,
}

impl<B: Width> Endpoint<B> {
    pub(crate) fn new(owner: ThreadId, threads: usize) -> Self {
        Self {
            owner,
            outgoing: (0..threads).map(|_| None).collect(),
            spare: Vec::new(),
            balance: 0,
        }
    }

    #[inline]
    pub(crate) fn batch_for(&mut self, receiver: ThreadId) -> &mut Batch<B> {
        self.outgoing[receiver].get_or_insert_with(|| self.spare.pop().unwrap_or_default().1)
    }

    /// Sends what has been added, before the start of `round`, and says whether there was any.
    pub(crate) fn send(&mut self, exchange: &Exchange<B>, round: Round) -> bool {
        let before = self.balance;
        for (receiver, slot) in self.outgoing.iter_mut().enumerate() {
            if let Some(batch) = slot.take() {
                exchange
                    .inbox(ThreadId::new(receiver))
                    .push(((round, self.owner), batch));
                self.balance += 1;
            }
        }
        self.balance > before
    }

    /// What was sent here before the start of `round`, which every thread must have reached.
    pub(crate) fn collect(&mut self, exchange: &Exchange<B>, round: Round) -> Inbox<B> {
        let mut inbox: Inbox<B> = exchange
            .inbox(self.owner)
            .extract_if(.., |sent| sent.0.0 <= round)
            .collect();
        inbox.sort_unstable_by_key(|sent| sent.0);
        self.balance -= inbox.len() as i64;
        inbox
    }

    pub(crate) fn recycle(&mut self, mut inbox: Inbox<B>) {
        inbox.iter_mut().for_each(|(_, batch)| batch.clear());
        self.spare.append(&mut inbox);
        self.spare.truncate(2 * self.outgoing.len());
    }

    /// About the size of what waits to be sent.
    pub(crate) fn bytes(&self) -> usize {
        self.outgoing
            .iter()
            .flatten()
            .map(|batch| batch.bytes())
            .sum()
    }
}
