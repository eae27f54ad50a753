//! One search, with one map and one width of bounds: the shared store and its threads.

use super::queue::{Batch, End, Queue};
use super::shard::{Link, Shard, ShardId};
use super::worker::Worker;
use super::{Event, Path, Query};
use crate::clock::ClockId;
use crate::gmap::WorkingMap;
use crate::limits::Reason;
use crate::model::{Machine, Target};
use crate::zone::Width;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard};

/// Enough that two threads rarely want the same one.
const SHARDS_PER_THREAD: usize = 64;
/// How much work, in matrix entries, is done between two measurements of the store.
const WORK_PER_MEASUREMENT: usize = 1 << 22;
/// Splitting on diagonals recurses.
const STACK_BYTES: usize = 8 << 20;

/// Keeps neighbouring shards' locks on different cache lines.
#[repr(align(128))]
struct Locked<B>(Mutex<Shard<B>>);

pub(super) struct Search<'a, B> {
    pub machine: &'a Machine<'a>,
    pub query: &'a Query<'a>,
    /// Without one, zones are compared by inclusion.
    pub map: Option<&'a WorkingMap>,
    pub representatives: &'a [ClockId],
    pub target: Target,
    pub queue: Queue,
    shards: Vec<Locked<B>>,
    work: AtomicUsize,
}

/// Ends the search if its thread panics, so that the others do not wait for it.
struct Alarm<'a>(&'a Queue);

impl Drop for Alarm<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.0.leave(
                &mut Batch::default(),
                Some(End::Stopped(Reason::Interrupted)),
            );
        }
    }
}

impl<'a, B: Width> Search<'a, B> {
    /// Stores the initial nodes.
    pub(super) fn new(
        machine: &'a Machine<'a>,
        query: &'a Query<'a>,
        map: Option<&'a WorkingMap>,
        representatives: &'a [ClockId],
    ) -> Self {
        let shards = if query.threads > 1 {
            query.threads * SHARDS_PER_THREAD
        } else {
            1
        };
        let search = Self {
            machine,
            query,
            map,
            representatives,
            target: machine.target(query.labels),
            queue: Queue::new(query.threads.max(1), query.tuning),
            shards: (0..shards)
                .map(|_| Locked(Mutex::new(Shard::new(machine.words))))
                .collect(),
            work: AtomicUsize::new(0),
        };
        let mut worker = Worker::new(&search);
        let end = worker.start().err();
        search.queue.leave(worker.batch(), end);
        drop(worker);
        search
    }

    pub(super) fn shard_ids(&self) -> impl Iterator<Item = ShardId> + use<B> {
        (0..self.shards.len()).map(ShardId::new)
    }

    #[inline]
    pub(super) fn shard_of(&self, hash: u64) -> ShardId {
        // The hash table inside a shard uses the lowest and the highest bits.
        ShardId::new((((hash >> 32 & 0xFF_FFFF) * self.shards.len() as u64) >> 24) as usize)
    }

    #[inline]
    pub(super) fn lock(&self, shard: ShardId) -> MutexGuard<'_, Shard<B>> {
        self.shards[shard]
            .0
            .lock()
            .expect("another thread of the search panicked")
    }

    /// Called with the `work` done since the last call, and with no shard locked.
    pub(super) fn check_limits(&self, work: usize) -> Result<(), Reason> {
        self.query.stop.check()?;
        let before = self.work.fetch_add(work, Ordering::Relaxed);
        if before / WORK_PER_MEASUREMENT == before.wrapping_add(work) / WORK_PER_MEASUREMENT {
            return Ok(());
        }
        if let Some(listener) = self.query.listener {
            listener(Event::Progress(self.queue.statistics()));
        }
        let mut bytes = 0;
        for shard in self.shard_ids().map(|shard| self.lock(shard)) {
            bytes += self.query.max_memory.map_or(0, |_| shard.bytes());
            if shard.is_full() || self.query.max_memory.is_some_and(|limit| bytes > limit) {
                return Err(Reason::MemoryLimit);
            }
        }
        Ok(())
    }

    /// Runs until the search ends or has visited `pause_at` nodes in all.
    pub(super) fn run(&self, pause_at: u64) -> End {
        std::thread::scope(|scope| {
            for thread in 1..self.query.threads {
                let builder = std::thread::Builder::new().stack_size(STACK_BYTES);
                if builder
                    .spawn_scoped(scope, move || self.work(thread, pause_at))
                    .is_err()
                {
                    self.queue.leave(
                        &mut Batch::default(),
                        Some(End::Stopped(Reason::MemoryLimit)),
                    );
                }
            }
            self.work(0, pause_at);
        });
        self.queue
            .take_end()
            .expect("threads return only once the search has ended")
    }

    fn work(&self, thread: usize, pause_at: u64) {
        let (_alarm, mut worker) = (Alarm(&self.queue), Worker::new(self));
        while let Some(count) = self.queue.exchange(thread, worker.batch(), pause_at) {
            if let Err(end) = worker.visit_batch(count) {
                return self.queue.leave(worker.batch(), Some(end));
            }
        }
    }

    /// The steps that led to the trail's entry `link`.
    pub(super) fn path(&self, mut link: Link) -> Path {
        let mut steps = Vec::new();
        loop {
            let shard = self.lock(link.0);
            let trace = &shard.trail[link.1];
            let Some(parent) = trace.parent else {
                steps.reverse();
                return Path {
                    initial: shard.states.get(trace.state.index()).to_vec(),
                    steps,
                };
            };
            steps.push(shard.steps.get(trace.edges as usize).to_vec());
            link = parent;
        }
    }
}
