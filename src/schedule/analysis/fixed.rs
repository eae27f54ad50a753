//! Response-time analysis for fixed priorities (Joseph and Pandya; Lehoczky and Tindell for jitter
//! and late deadlines; Davis, Burns, Bril and Lukkien for non-preemptive jobs).
//!
//! A job ends in a busy window of its level, once the blocking, its task's earlier jobs and the jobs
//! of the other tasks at least as urgent have been served. Equal levels count as more urgent, which
//! is the worst order for this task. With the densest streams that is an **upper bound**, whatever
//! the offsets and execution times.
//!
//! It is **attained** in two cases.
//!
//! - This task and all that are not more urgent are preemptive. Then the job's end depends only on
//!   how much more urgent work arrives, so the streams of any real instant give a lower bound, and
//!   the worst instant the exact time. Less work never makes it later, so `bcet` plays no part.
//! - All tasks are sporadic. Then the longest less urgent non-preemptive job can begin an instant
//!   before all the others arrive together.
//!
//! That job blocks for one step less than its wcet. A table's times are even, so in these sums one
//! step does what any shorter time would: an arrival at the very end of the wcet comes too late.

use super::effort::{Effort, Halt};
use super::load::{Load, hyperperiod, within_horizon};
use super::scenario::Holder;
use super::window::{Alignment, Instants, Stream, cycle, length, served, work};
use crate::schedule::blocking::ranks;
use crate::schedule::task::{Task, TaskSet};
use crate::schedule::time::{MAX_HORIZON, NEVER, Ticks};
use num_bigint::BigInt;
use num_integer::Integer;

/// The analysis of one task.
pub(super) struct Case<'a> {
    set: &'a TaskSet,
    pub place: usize,
    blocking: Ticks,
    /// What causes that blocking.
    pub holder: Holder,
    /// Whether its level asks for more than the whole processor.
    pub overloaded: bool,
    /// Bini and Baruah's bound, which needs no iteration.
    pub bound: Option<Ticks>,
    /// Whether this is the first case in which the analysis is attained.
    pub by_demand: bool,
    /// Of the tasks at least as urgent.
    pub alignment: Alignment,
}

/// The longest response in a window, and the first job that is late.
#[derive(Clone, Copy, Default)]
pub(super) struct Worst {
    pub time: Ticks,
    /// Its arrival in the window.
    pub late: Option<Ticks>,
}

/// From the most urgent task on.
pub(super) fn cases<'a>(set: &'a TaskSet, load: &Load) -> Vec<Case<'a>> {
    let tasks = &set.tasks;
    // A task brings at most `share * time + surplus` work into a window, in parts of `load.whole`.
    let surplus = |place: usize| {
        let task = &tasks[place];
        &load.whole * cycle(task).jobs * task.wcet + &load.shares[place] * task.jitter
    };
    let (mut shares, mut surpluses) = (BigInt::ZERO, BigInt::ZERO);
    let (mut alignment, mut cases) = (Alignment::of([]), Vec::new());
    for rank in ranks(set, tasks[0].core) {
        let level = || (0..tasks.len()).filter(|&place| tasks[place].level as i128 == rank.key);
        for place in level() {
            shares += &load.shares[place];
            surpluses += surplus(place);
            alignment.add(&tasks[place]);
        }
        let rigid = |least: i128| {
            let places = 0..tasks.len();
            places.filter(move |&k| !tasks[k].preemptive && tasks[k].level as i128 >= least)
        };
        let (blocking, holder) = Holder::longest(set, rank, rigid(rank.key + 1));
        for place in level() {
            let task = &tasks[place];
            let bound = || {
                let own = &load.shares[place] * task.jitter;
                let demand = &surpluses - own + &load.whole * (blocking + task.wcet);
                let spare = &load.whole - &shares + &load.shares[place];
                within_horizon(&(demand.div_ceil(&spare) + task.jitter))
            };
            cases.push(Case {
                set,
                place,
                blocking,
                holder,
                overloaded: shares > load.whole,
                bound: (shares <= load.whole).then(bound).flatten(),
                by_demand: rigid(rank.key).next().is_none(),
                alignment: alignment.clone(),
            });
        }
    }
    cases
}

impl<'a> Case<'a> {
    pub(super) fn task(&self) -> &'a Task {
        &self.set.tasks[self.place]
    }

    /// The tasks at least as urgent, this one first.
    fn level(&self) -> impl Iterator<Item = &'a Task> + Clone + use<'a> {
        let own = self.task();
        let others = self.set.tasks.iter();
        let others = others.filter(move |task| task.level <= own.level && task.row != own.row);
        [own].into_iter().chain(others)
    }

    /// Follows the task's jobs through a window, with `until_late` only to the first that is late.
    /// Without it the level must not be overloaded.
    pub(super) fn in_window(
        &self,
        stream: impl Fn(&Task) -> Stream,
        until_late: bool,
        effort: &mut Effort,
    ) -> Result<Worst, Halt> {
        let streams: Vec<_> = self.level().map(stream).collect();
        effort.spend(4 * streams.len())?;
        let (task, own, others) = (self.task(), streams[0], &streams[1..]);
        let mut worst = Worst::default();
        if own.arrival(0) > 0 && length(&streams, self.blocking, effort)? <= own.arrival(0) {
            return Ok(worst);
        }
        // At full load a window may never end, but a hyperperiod later nothing is worse.
        let whole = hyperperiod(self.level()).filter(|_| !self.overloaded);
        let horizon = whole.map_or(NEVER, |whole| own.arrival(0) + whole);
        let mut done = 0;
        for job in 0.. {
            let arrival = own.arrival(job);
            if job > 0 && (done <= arrival || arrival >= horizon) {
                break;
            } else if arrival > MAX_HORIZON {
                return Err(Halt::Spent);
            }
            let earlier = self.blocking + job * task.wcet;
            let mut after = |from: Ticks, needed: Ticks, cap| {
                let demand = |time| earlier + needed + work(others, time);
                served(
                    from.max(earlier) + needed,
                    cap,
                    others.len(),
                    effort,
                    demand,
                )
            };
            let cap = if until_late {
                arrival + task.deadline
            } else {
                NEVER
            };
            // A non-preemptive job ends a wcet after it has been given its first step.
            let first = if task.preemptive { task.wcet } else { 1 };
            let end = after(done, first, cap)? - first + task.wcet;
            worst.time = worst.time.max(end - arrival);
            if end - arrival > task.deadline {
                worst.late = worst.late.or(Some(arrival));
                if until_late {
                    break;
                }
            }
            done = if task.preemptive {
                end
            } else {
                after(done, task.wcet, NEVER)?
            };
        }
        Ok(worst)
    }

    /// Tries every instant, if [`Self::by_demand`]. `enough` sees each response, and the start of
    /// the window at which it says so is the result.
    pub(super) fn sweep(
        &self,
        until_late: bool,
        effort: &mut Effort,
        mut enough: impl FnMut(Worst) -> bool,
    ) -> Result<Option<Ticks>, Halt> {
        let mut instants = Instants::new(self.level());
        while let Some(start) = instants.next(effort)? {
            if enough(self.in_window(|task| Stream::at(task, start), until_late, effort)?) {
                return Ok(Some(start));
            }
        }
        Ok(None)
    }
}
