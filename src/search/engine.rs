//! One search, with one map and one width of bounds, on any number of threads.
//!
//! Each thread owns the discrete states with certain hashes, and alone touches their zones.

use super::Event;
use super::end::End;
use super::explore::insert::FaultyStep;
use super::explore::worker::Worker;
use super::goals::Survey;
use super::parallel::exchange::Exchange;
use super::parallel::rounds::{Ledger, Round, Summary};
use super::setting::Setting;
use super::store::passed::{Link, ThreadId};
use super::store::waiting::Pending;
use crate::limits::Reason;
use crate::run::Path;
use crate::symmetry::Stage;
use crate::zone::Width;
use std::time::Instant;

/// Splitting on diagonals recurses.
pub(super) const STACK_BYTES: usize = 8 << 20;

pub(super) struct Search<'a, B> {
    pub setting: &'a Setting<'a>,
    pub workers: Vec<Worker<'a, B>>,
    pub survey: &'a Survey<'a>,
    exchange: Exchange<B>,
    round: Round,
}

/// Does `work` on each of several items in a thread of its own. `None` if one could not start.
///
/// The calling thread only waits. What it allocated would lie among the model's tables, and each write
/// there would take a cache line from the threads that read them.
fn side_by_side<T: Send, U: Send>(
    items: Vec<T>,
    work: impl Fn(T) -> U + Sync,
    abandon: impl Fn(),
) -> Option<Vec<U>> {
    if items.len() == 1 {
        return Some(items.into_iter().map(work).collect());
    }
    std::thread::scope(|scope| {
        let (work, mut threads) = (&work, Vec::new());
        for item in items {
            let thread = std::thread::Builder::new()
                .stack_size(STACK_BYTES)
                .spawn_scoped(scope, move || work(item));
            threads.push(thread.inspect_err(|_| abandon()).ok()?);
        }
        let results = threads.into_iter().map(|thread| thread.join());
        Some(
            results
                .map(|result| result.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
                .collect(),
        )
    })
}

/// Ends the search if its thread panics, so that the others do not wait for it.
struct Alarm<'a>(&'a Ledger);

impl Drop for Alarm<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.0.abandon();
        }
    }
}

impl<'a, B: Width> Search<'a, B> {
    pub(super) fn new(setting: &'a Setting<'a>, survey: &'a Survey<'a>) -> Self {
        let exchange = Exchange::new(setting.threads);
        let (ids, make) = (
            Vec::from_iter((0..setting.threads).map(ThreadId::new)),
            |id| Worker::new(setting, id, survey),
        );
        let mut workers = side_by_side(ids.clone(), make, || ())
            .unwrap_or_else(|| ids.into_iter().map(make).collect());
        let start = |worker: &mut Worker<B>| worker.start(&exchange);
        if side_by_side(workers.iter_mut().collect(), start, || ()).is_none() {
            workers[0].stop(Reason::OutOfMemory);
        }
        Self {
            setting,
            workers,
            survey,
            exchange,
            round: 0,
        }
    }

    pub(super) fn summary(&self) -> Summary {
        Summary::sum(self.workers.iter().map(Worker::summary))
    }

    /// Takes the goals with these bits as settled, and returns whether all now are.
    pub(super) fn settle(&mut self, goals: u64) -> bool {
        self.workers
            .iter_mut()
            .for_each(|worker| worker.settle(goals));
        let settled = self.summary().settled;
        self.workers[0].inserter().lookout.has_settled(settled)
    }

    /// Runs until the search ends or has visited about `pause_at` nodes in all.
    pub(super) fn run_rounds(&mut self, pause_at: u64) -> End {
        let (setting, exchange, first) = (self.setting, &self.exchange, self.round);
        let ledger = Ledger::new(self.workers.len(), setting.slack, first);
        let work = |thread: usize, worker: &mut Worker<B>| {
            let (_alarm, mut round) = (Alarm(&ledger), first);
            loop {
                ledger.report(thread, round, worker.summary());
                let known = first.max(round.saturating_sub(setting.slack));
                // A panic is passed on by the scope, so only a thread that could not start shows here.
                let Some(all) = ledger.wait(known) else {
                    return (Reason::OutOfMemory.into(), round);
                };
                if all.end.is_none() && worker.inserter().lookout.has_settled(all.settled) {
                    return (End::Settled, round);
                }
                match decide(setting, &all, pause_at) {
                    Ok(quota) => worker.round(exchange, (known, &all), quota),
                    Err(end) => return (end, round),
                }
                round += 1;
                worker.send(exchange, round);
                if let (0, Some(listener)) = (thread, setting.query.listener)
                    && setting.order == setting.query.order
                {
                    listener(Event::Progress(all.statistics));
                }
            }
        };
        let workers = self.workers.iter_mut().enumerate().collect();
        let ends = side_by_side(
            workers,
            |(thread, worker)| work(thread, worker),
            || ledger.abandon(),
        );
        let end;
        (end, self.round) = ends.map_or((Reason::OutOfMemory.into(), first), |ends| ends[0]);
        // A thread may have ended in the rounds that the others had not heard of.
        self.summary().end.unwrap_or(end)
    }

    /// The steps that led to `last`, and that step.
    pub(super) fn path_across(&self, last: &FaultyStep) -> Path {
        let Some(parent) = last.parent else {
            let (initial, steps) = (last.target.clone(), Vec::new());
            return Path { initial, steps };
        };
        let mut path = self.path(parent);
        path.steps.push(last.step.clone());
        path
    }

    /// The steps that led to the trail's entry `link`.
    pub(super) fn path(&self, mut link: Link) -> Path {
        let (mut steps, mut stages) = (Vec::new(), Vec::new());
        let initial = loop {
            let passed = self.workers[link.0].passed();
            let trace = &passed.trail[link.1];
            let state = passed.states.get(trace.state.index());
            if let Some(id) = passed.trail_arrangements.get(link.1.index()) {
                let arrangement = passed.arrangements.get(id.index());
                stages.push(Stage { state, arrangement });
            }
            let Some(parent) = trace.parent else {
                break state.to_vec();
            };
            let variant = (trace.variant.checked_sub(1))
                .map(|variant| passed.variants.get(variant as usize).clone());
            steps.push((passed.steps.get(trace.edges as usize).to_vec(), variant));
            link = parent;
        };
        steps.reverse();
        stages.reverse();
        let mut path = Path { initial, steps };
        if let Some(group) = self.setting.group {
            group.unfold(self.setting.machine, &mut path, &stages);
        }
        path
    }
}

/// How many nodes each thread may visit in the next round. All threads decide alike.
fn decide(setting: &Setting, all: &Summary, pause_at: u64) -> Result<u64, End> {
    match (all.end, pause_at.saturating_sub(all.statistics.visited)) {
        (Some(end), _) => Err(end),
        _ if all.work() == Pending::Nothing => Err(End::Exhausted),
        _ if setting
            .query
            .max_memory
            .is_some_and(|limit| all.bytes > limit) =>
        {
            Err(Reason::MemoryLimit.into())
        }
        _ if setting
            .query
            .explore_until
            .is_some_and(|end| Instant::now() >= end) =>
        {
            Err(Reason::Timeout.into())
        }
        (None, 0) => Err(End::Paused),
        (None, allowed) => Ok(allowed
            .div_ceil(setting.threads as u64 * (setting.slack + 1))
            .min(setting.query.tuning.round())),
    }
}
