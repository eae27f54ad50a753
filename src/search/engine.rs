//! One search, with one map and one width of bounds, on any number of threads.
//!
//! Each thread owns the discrete states with certain hashes, and alone touches their zones.

use super::mail::Post;
use super::rounds::{End, Meeting, Pending, Standing};
use super::shard::{Link, ShardId};
use super::worker::Worker;
use super::{Event, Keep, Optimisation, Path, Query, Statistics};
use crate::clock::ClockId;
use crate::gmap::WorkingMap;
use crate::limits::Reason;
use crate::model::{Machine, Target};
use crate::zone::Width;

/// Splitting on diagonals recurses.
const STACK_BYTES: usize = 8 << 20;

/// What all threads of a search read.
pub(super) struct Setting<'a> {
    pub machine: &'a Machine<'a>,
    pub query: &'a Query<'a>,
    /// Without one, zones are compared by inclusion.
    pub map: Option<&'a WorkingMap>,
    pub representatives: &'a [ClockId],
    pub target: Target,
    pub threads: usize,
    pub keeps_paths: bool,
    /// The most states passed through at a time.
    pub passes: usize,
}

impl<'a> Setting<'a> {
    pub(super) fn new(
        machine: &'a Machine<'a>,
        query: &'a Query<'a>,
        map: Option<&'a WorkingMap>,
        representatives: &'a [ClockId],
    ) -> Self {
        // A certificate needs every zone, and the graph is read off a single shard.
        let passes = query.tuning.uses(Optimisation::PassThrough) && query.keep < Keep::Zones;
        Self {
            machine,
            query,
            map,
            representatives,
            target: machine.target(query.labels),
            threads: if query.keep < Keep::Graph {
                query.threads.max(1)
            } else {
                1
            },
            keeps_paths: query.keep >= Keep::Path && !query.labels.is_empty(),
            passes: if passes { query.tuning.passes() } else { 0 },
        }
    }

    /// The thread that owns the state with this hash.
    #[inline]
    pub(super) fn owner(&self, hash: u64) -> ShardId {
        // The hash table inside a shard uses the lowest and the highest bits.
        ShardId::new((((hash >> 32 & 0xFF_FFFF) * self.threads as u64) >> 24) as usize)
    }
}

pub(super) struct Search<'a, B> {
    pub setting: &'a Setting<'a>,
    pub workers: Vec<Worker<'a, B>>,
    post: Post<B>,
}

/// Ends the search if its thread panics, so that the others do not wait for it.
struct Alarm<'a>(&'a Meeting);

impl Drop for Alarm<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.0.abandon();
        }
    }
}

impl<'a, B: Width> Search<'a, B> {
    pub(super) fn new(setting: &'a Setting<'a>) -> Self {
        let post = Post::new(setting.threads);
        let mut workers: Vec<_> = (0..setting.threads)
            .map(|id| Worker::new(setting, ShardId::new(id)))
            .collect();
        workers.iter_mut().for_each(|worker| worker.start(&post));
        Self {
            setting,
            workers,
            post,
        }
    }

    pub(super) fn statistics(&self) -> Statistics {
        Standing::sum(self.workers.iter().map(Worker::standing)).statistics
    }

    /// Runs until the search ends or has visited about `pause_at` nodes in all.
    pub(super) fn run(&mut self, pause_at: u64) -> End {
        let (setting, post, meeting) = (self.setting, &self.post, Meeting::new(self.workers.len()));
        let work = |thread: usize, worker: &mut Worker<B>| {
            let _alarm = Alarm(&meeting);
            loop {
                // A panic is passed on by the scope, so only a thread that could not start shows here.
                let Some(all) = meeting.meet(thread, worker.standing()) else {
                    return Reason::MemoryLimit.into();
                };
                match decide(setting, &all, pause_at) {
                    Ok(quota) => worker.round(post, all.pending, quota),
                    Err(end) => return end,
                }
                if let (0, Some(listener)) = (thread, setting.query.listener) {
                    listener(Event::Progress(all.statistics));
                }
            }
        };
        let (first, others) = self.workers.split_first_mut().expect("there is a thread");
        std::thread::scope(|scope| {
            for (thread, worker) in (1..).zip(others) {
                let builder = std::thread::Builder::new().stack_size(STACK_BYTES);
                if builder
                    .spawn_scoped(scope, move || work(thread, worker))
                    .is_err()
                {
                    meeting.abandon();
                }
            }
            work(0, first)
        })
    }

    /// The steps that led to the trail's entry `link`.
    pub(super) fn path(&self, mut link: Link) -> Path {
        let mut steps = Vec::new();
        loop {
            let shard = self.workers[link.0].shard();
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

/// How many nodes each thread may visit in the next round. All threads decide alike.
fn decide(setting: &Setting, all: &Standing, pause_at: u64) -> Result<u64, End> {
    match (all.end, pause_at.saturating_sub(all.statistics.visited)) {
        (Some(end), _) => Err(end),
        _ if all.pending == Pending::Nothing => Err(End::Exhausted),
        _ if setting
            .query
            .max_memory
            .is_some_and(|limit| all.bytes > limit) =>
        {
            Err(Reason::MemoryLimit.into())
        }
        (None, 0) => Err(End::Paused),
        (None, allowed) => Ok(allowed
            .div_ceil(setting.threads as u64)
            .min(setting.query.tuning.round())),
    }
}
