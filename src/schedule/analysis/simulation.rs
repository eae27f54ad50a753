//! Runs one core through a scenario, from event to event.
//!
//! The jobs of a task run in order, so only its oldest unfinished job, its *head*, is kept.

use super::effort::{Effort, Halt};
use super::record::Record;
use super::scenario::{Holder, Scenario};
use super::tournament::Tournament;
use crate::schedule::blocking::Rank;
use crate::schedule::task::{Cycle, TaskSet};
use crate::schedule::time::{MAX_HORIZON, NEVER, Ticks};
use crate::schedule::timeline::Schedule;

/// What one event costs, in the units of [`Effort`].
pub(super) const EVENT: u64 = 20;

#[derive(Clone, Copy, Default)]
struct Head {
    job: i128,
    arrival: Ticks,
    left: Ticks,
    ready: bool,
    late: bool,
}

/// A blocking that has begun; see [`crate::schedule::blocking`].
struct Episode {
    rank: Rank,
    /// Jobs with this urgency or more are out of its scope.
    limit: i128,
    /// Under EDF, so are those of these tasks, which were ready at its start.
    frozen: Vec<bool>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Event {
    /// The head of the task at this place is late.
    Miss(usize),
    Reached,
    /// The scope of the blocking is over.
    Over,
}

pub(super) struct Simulation<'a> {
    set: &'a TaskSet,
    scenario: Scenario,
    cycles: Vec<Cycle>,
    pub now: Ticks,
    /// One for each task, and a last one for the blocking.
    heads: Vec<Head>,
    /// When a head becomes ready, or else when it is due.
    timers: Tournament,
    /// The urgency of each head that is ready.
    queue: Tournament,
    /// The non-preemptive job that has begun.
    holder: Option<usize>,
    episode: Option<Episode>,
    /// The longest response of each task so far.
    pub worst: Vec<Ticks>,
    pub record: Option<Record>,
}

impl<'a> Simulation<'a> {
    pub(super) fn new(set: &'a TaskSet, scenario: Scenario) -> Self {
        let count = set.tasks.len();
        let cycles = (set.tasks.iter().enumerate()).map(|(k, task)| scenario.arrivals(k, task));
        let mut simulation = Self {
            set,
            scenario,
            cycles: cycles.collect(),
            now: 0,
            heads: vec![Head::default(); count + 1],
            timers: Tournament::new(count),
            queue: Tournament::new(count + 1),
            holder: None,
            episode: None,
            worst: vec![0; count],
            record: None,
        };
        (0..count).for_each(|place| simulation.set_head(place, 0));
        simulation
    }

    /// Keeps what runs from `start` on.
    pub(super) fn recording(self, start: Ticks) -> Self {
        let record = Some(Record::new(start));
        Self { record, ..self }
    }

    /// Jumps to `now`, when each task has this much left of the jobs that arrived before.
    pub(super) fn skip_to(&mut self, now: Ticks, backlogs: &[Ticks]) {
        self.now = now;
        for (place, &backlog) in backlogs.iter().enumerate() {
            let wcet = self.set.tasks[place].wcet;
            let unfinished = (backlog + wcet - 1) / wcet;
            self.set_head(place, self.cycles[place].before(now) - unfinished);
            self.heads[place].left -= unfinished * wcet - backlog;
        }
    }

    fn set_head(&mut self, place: usize, job: i128) {
        let (task, arrival) = (&self.set.tasks[place], self.cycles[place].arrival(job));
        self.heads[place] = Head {
            job,
            arrival,
            left: self.scenario.work(place, task, job),
            ready: false,
            late: false,
        };
        self.queue.set(place, NEVER);
        let ready = self.scenario.ready(place, task, arrival);
        match ready < self.now {
            true => self.make_ready(place),
            false => self.timers.set(place, ready.min(arrival + task.deadline)),
        }
    }

    fn make_ready(&mut self, place: usize) {
        let head = &mut self.heads[place];
        head.ready = true;
        let urgency = self.scenario.urgency(self.set, place, head.arrival);
        self.queue.set(place, urgency);
        let due = head.arrival + self.set.tasks[place].deadline;
        self.timers.set(place, if head.late { NEVER } else { due });
    }

    /// Begins the scenario's blocking, if that is allowed now.
    fn block(&mut self, rank: Rank) {
        let (tasks, base) = (&self.set.tasks, if self.set.edf { self.now } else { 0 });
        let urgency = 4 * (base + rank.key);
        // Work that is waiting does no harm unless it has been blocked already: the blocking could
        // have begun before it, with the same end.
        let delayed = match self.set.edf {
            true => self.queue.least().0 < urgency,
            false => self.queue.least().0 < urgency + 4 && tasks.iter().any(|t| !t.preemptive),
        };
        if self.holder.is_none() && !delayed {
            self.heads[tasks.len()].left = rank.blocking;
            self.queue.set(tasks.len(), urgency);
            self.episode = Some(Episode {
                rank,
                limit: rank.next.map_or(NEVER, |next| 4 * (base + next)),
                frozen: self
                    .heads
                    .iter()
                    .map(|head| self.set.edf && head.ready)
                    .collect(),
            });
        }
    }

    fn is_in_scope(&self, urgency: i128, place: usize) -> bool {
        (self.episode.as_ref())
            .is_none_or(|episode| urgency < episode.limit && !episode.frozen[place])
    }

    /// Handles the timers that are due, up to the first miss.
    fn ring(&mut self) -> Option<Event> {
        let mut over = false;
        while let (time, place) = self.timers.least()
            && time <= self.now
        {
            let (task, head) = (&self.set.tasks[place], self.heads[place]);
            let ready = self.scenario.ready(place, task, head.arrival);
            if !head.ready && ready <= self.now {
                self.make_ready(place);
                continue;
            }
            self.heads[place].late = true;
            self.timers
                .set(place, if head.ready { NEVER } else { ready });
            let recorded = self
                .record
                .as_ref()
                .is_none_or(|record| time > record.start);
            if !self.is_in_scope(self.scenario.urgency(self.set, place, head.arrival), place) {
                over |= self.set.edf;
            } else if recorded {
                return Some(Event::Miss(place));
            }
        }
        over.then_some(Event::Over)
    }

    /// Gives the processor to the head at `place`, until `limit` or its end.
    fn serve(&mut self, place: usize, limit: Ticks) {
        let (start, head) = (self.now, &mut self.heads[place]);
        self.now = limit.min(start + head.left);
        head.left -= self.now - start;
        let Head {
            job, arrival, left, ..
        } = *head;
        if let Some(record) = &mut self.record {
            record.push(place, job, start..self.now);
        }
        let task = self.set.tasks.get(place);
        self.holder = task
            .filter(|task| left > 0 && !task.preemptive)
            .map(|_| place);
        match task {
            _ if left > 0 => {}
            None => self.queue.set(place, NEVER),
            Some(_) => {
                self.worst[place] = self.worst[place].max(self.now - arrival);
                self.set_head(place, job + 1);
            }
        }
    }

    /// Runs to the next miss, or to `until`. It can be called again after either.
    pub(super) fn run(&mut self, until: Ticks, effort: &mut Effort) -> Result<Event, Halt> {
        loop {
            effort.spend(EVENT as usize)?;
            let instant = self.scenario.instant;
            let pending = match self.scenario.holder {
                Holder::Blocking(rank) if self.episode.is_none() => Some(rank),
                _ => None,
            };
            if let Some(rank) = pending.filter(|_| self.now == instant) {
                self.block(rank);
            }
            let (urgency, first) = self.queue.least();
            let ends = self.holder.is_none() && !self.is_in_scope(urgency, first);
            match self.ring() {
                Some(event) => return Ok(event),
                None if ends => return Ok(Event::Over),
                None if self.now >= until => return Ok(Event::Reached),
                None if self.now > MAX_HORIZON => return Err(Halt::Spent),
                None => {}
            }
            let mut limit = until.min(self.timers.least().0);
            if pending.is_some() && self.now < instant {
                limit = limit.min(instant);
            }
            match (self.holder, self.queue.least()) {
                (None, (NEVER, _)) => self.now = limit,
                (Some(place), _) | (None, (_, place)) => self.serve(place, limit),
            }
        }
    }

    /// All that the future depends on, if the scenario repeats itself from now on.
    pub(super) fn state(&self) -> (Vec<[Ticks; 2]>, Option<usize>) {
        let heads = self.heads[..self.cycles.len()].iter();
        let ages = heads.map(|head| [self.now - head.arrival, head.left]);
        (ages.collect(), self.holder)
    }

    /// What has been recorded, which ends with a miss of the task at `missed` if there is one.
    pub(super) fn schedule(&self, missed: Option<usize>) -> Option<Schedule> {
        let heads: Vec<_> = self
            .heads
            .iter()
            .map(|head| (head.job, head.left))
            .collect();
        let blocked = self.episode.as_ref().map(|episode| episode.rank.task);
        let record = self.record.as_ref()?;
        Some(record.schedule(self.set, &self.scenario, &heads, self.now, blocked, missed))
    }
}
