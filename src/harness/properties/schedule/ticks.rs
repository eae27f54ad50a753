//! Runs a core tick by tick, with every choice of arrivals, jitter, execution times, blocking and
//! order among equals at whole times.

use super::tasks::{Kind, Tasks};
use rustc_hash::FxHashSet;

/// What happened in some run.
#[derive(Clone, Default)]
pub(super) struct Seen {
    pub miss: bool,
    /// The longest response of each task.
    pub responses: Vec<i64>,
    pub ends_at_deadline: bool,
    /// Only their rows told two unfinished jobs apart.
    pub tie: bool,
    pub nested_preemption: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Job {
    task: usize,
    age: i64,
    done: i64,
    ready: bool,
    /// Whether it may now go ahead of a job of equal priority that has begun.
    fresh: bool,
    /// Whether it was ready when a blocking began.
    frozen: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Blocking {
    task: usize,
    left: i64,
    /// Counted only under EDF, and only as long as it matters.
    age: i64,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct State {
    now: i64,
    /// The unfinished jobs, by task and then by age.
    jobs: Vec<Job>,
    /// For each task, the time until it may arrive.
    waits: Vec<i64>,
    /// The tasks whose oldest job has begun, in that order.
    begun: Vec<usize>,
    blocking: Option<Blocking>,
}

/// Less for a more urgent job. Under fixed priorities it can be equal.
fn urgency(set: &Tasks, job: &Job) -> (i64, usize) {
    (set.rank(job.task)).unwrap_or((set.tasks[job.task].deadline - job.age, job.task))
}

impl State {
    /// The places of the jobs that can run: the oldest of each task, if it is ready.
    fn heads(&self) -> impl Iterator<Item = usize> {
        let is_oldest = |k: usize| k == 0 || self.jobs[k - 1].task != self.jobs[k].task;
        (0..self.jobs.len()).filter(move |&k| is_oldest(k) && self.jobs[k].ready)
    }

    fn most_urgent(&self, set: &Tasks) -> Option<&Job> {
        self.heads()
            .map(|k| &self.jobs[k])
            .min_by_key(|job| urgency(set, job))
    }

    fn is_held(&self, set: &Tasks) -> bool {
        self.begun
            .last()
            .is_some_and(|&task| !set.tasks[task].preemptive)
    }

    /// Whether `job` goes before the blocking.
    fn precedes(set: &Tasks, job: &Job, blocking: Blocking) -> bool {
        match set.rank(blocking.task) {
            Some(rank) => urgency(set, job) < rank,
            None => urgency(set, job).0 < set.class(blocking.task).0 - blocking.age,
        }
    }

    fn counts(&self, set: &Tasks, job: &Job) -> bool {
        self.blocking
            .is_none_or(|blocking| match set.rank(blocking.task) {
                Some(rank) => urgency(set, job) <= rank,
                None => {
                    let next = set.blocking(blocking.task).1;
                    !job.frozen && next.is_none_or(|next| urgency(set, job).0 + blocking.age < next)
                }
            })
    }

    /// This state, unless its blocking is over, and one for each blocking that can begin.
    fn block(self, set: &Tasks, core: usize, next: &mut Vec<Self>) {
        let first = self.most_urgent(set);
        if let Some(blocking) = self.blocking {
            let goes_on = blocking.left > 0
                || self.is_held(set)
                || first.is_some_and(|job| self.counts(set, job));
            return next.extend(goes_on.then_some(self));
        }
        for task in set
            .on(core)
            .filter(|&task| set.tasks[task].blocking > 0 && !self.is_held(set))
        {
            let (left, mut state) = (set.blocking(task).0, self.clone());
            let blocking = Blocking { task, left, age: 0 };
            state.blocking = Some(blocking);
            let is_delayed = |job: &Job| match set.rank(task) {
                Some(_) => state.counts(set, job),
                None => Self::precedes(set, job, blocking),
            };
            if !first.is_some_and(is_delayed) {
                self.heads().for_each(|k| state.jobs[k].frozen = true);
                next.push(state);
            }
        }
        next.push(self);
    }

    fn arrive(mut self, set: &Tasks, index: usize, next: &mut Vec<Self>) {
        let task = &set.tasks[index];
        let is_free = self.jobs.iter().all(|job| job.task != index);
        let mut times = (0..).map_while(|job| task.arrival(job));
        let (may, must) = match task.kind {
            Kind::Sporadic => (self.waits[index] == 0, false),
            Kind::Pausing => (self.waits[index] == 0 && is_free, false),
            Kind::Flower => (is_free, false),
            Kind::WorstCase => (is_free, is_free),
            _ => [times.find(|&time| time >= self.now) == Some(self.now); 2].into(),
        };
        let job = Job {
            task: index,
            age: 0,
            done: 0,
            ready: false,
            fresh: false,
            frozen: false,
        };
        // What is less urgent than a blocking never runs again.
        if !may || set.rank(index).is_some() && !self.counts(set, &job) {
            return next.push(self);
        }
        next.extend((!must).then(|| self.clone()));
        self.jobs
            .insert(self.jobs.partition_point(|job| job.task <= index), job);
        self.waits[index] = if task.kind == Kind::Sporadic {
            task.period
        } else {
            0
        };
        next.push(self);
    }

    /// The jobs of a task become ready in order, each when its jitter is over or before.
    fn wake(mut self, set: &Tasks, index: usize, next: &mut Vec<Self>) {
        while let Some(k) = self
            .jobs
            .iter()
            .position(|job| job.task == index && !job.ready)
        {
            next.extend((self.jobs[k].age < set.tasks[index].jitter).then(|| self.clone()));
            (self.jobs[k].ready, self.jobs[k].fresh) = (true, true);
        }
        next.push(self);
    }

    /// The places of the jobs that may have the next tick. `None` is the blocking, or nothing.
    fn choices(&self, set: &Tasks) -> Vec<Option<usize>> {
        if self.is_held(set) {
            return vec![
                self.heads()
                    .find(|&k| Some(&self.jobs[k].task) == self.begun.last()),
            ];
        }
        let blocking = self.blocking.filter(|blocking| blocking.left > 0);
        let first = self.most_urgent(set);
        let Some(first) = first.filter(|job| blocking.is_none_or(|b| Self::precedes(set, job, b)))
        else {
            return vec![None];
        };
        let equals = || {
            self.heads()
                .filter(|&k| urgency(set, &self.jobs[k]) == urgency(set, first))
        };
        let on_top = |k: &usize| Some(&self.jobs[*k].task) == self.begun.last();
        let resumes = equals().any(|k| on_top(&k));
        let may_run = |k: &usize| match self.jobs[*k] {
            Job { done: 0, fresh, .. } => fresh || !resumes,
            _ => on_top(k),
        };
        equals().filter(may_run).map(Some).collect()
    }

    fn tick(mut self, set: &Tasks, chosen: Option<usize>, seen: &mut Seen, next: &mut Vec<Self>) {
        self.waits
            .iter_mut()
            .for_each(|wait| *wait = (*wait - 1).max(0));
        for job in &mut self.jobs {
            (job.age, job.fresh) = (job.age + 1, false);
        }
        if let Some(blocking) = &mut self.blocking {
            blocking.left -= i64::from(chosen.is_none());
            let matters = blocking.left > 0 || set.blocking(blocking.task).1.is_some();
            blocking.age += i64::from(set.rank(0).is_none() && matters);
        }
        let Some(place) = chosen else {
            return next.push(self);
        };
        self.jobs[place].done += 1;
        let Job {
            task: index,
            age,
            done,
            ..
        } = self.jobs[place];
        let task = &set.tasks[index];
        self.begun.extend((done == 1).then_some(index));
        seen.nested_preemption |= self.begun.len() > 2;
        next.extend((done < task.wcet).then(|| self.clone()));
        if done >= task.bcet {
            seen.responses[index] = seen.responses[index].max(age);
            seen.ends_at_deadline |= age == task.deadline;
            self.begun.pop();
            self.end(set, place);
            next.push(self);
        }
    }

    fn end(&mut self, set: &Tasks, place: usize) {
        let index = self.jobs.remove(place).task;
        self.jobs
            .iter_mut()
            .for_each(|job| job.fresh = job.done == 0);
        if set.tasks[index].kind == Kind::Pausing {
            self.waits[index] += set.tasks[index].period;
        }
    }

    /// This state, and those in which the next jobs take no time. No finer ticks come near that,
    /// since it can end a busy period before what arrives at this instant.
    fn vanish(self, set: &Tasks, next: &mut Vec<Self>) {
        for place in self.choices(set).into_iter().flatten() {
            let job = self.jobs[place];
            if job.done == 0 && set.tasks[job.task].bcet == 0 {
                let mut state = self.clone();
                state.end(set, place);
                state.vanish(set, next);
            }
        }
        next.push(self);
    }
}

/// Stops at the first miss unless it is to go `on`. `None` if there are more than `limit` states.
pub(super) fn explore(set: &Tasks, core: usize, on: bool, limit: usize) -> Option<Seen> {
    // From the last offset on, the fixed arrival times repeat.
    let timed = || {
        set.on(core)
            .map(|k| &set.tasks[k])
            .filter(|task| task.arrival(0).is_some())
    };
    let whole = timed().fold(1, |whole, task| num_integer::lcm(whole, task.period));
    let last = timed().map(|task| task.offset).max().unwrap_or(0);
    let wait = |k: usize| match set.tasks[k].kind {
        Kind::Sporadic | Kind::Pausing if set.tasks[k].core == core => set.tasks[k].offset,
        _ => 0,
    };
    let mut waiting = vec![State {
        waits: (0..set.tasks.len()).map(wait).collect(),
        ..State::default()
    }];
    let mut seen = Seen {
        responses: vec![0; set.tasks.len()],
        ..Seen::default()
    };
    let mut known = FxHashSet::default();
    while let Some(state) = waiting.pop().filter(|_| on || !seen.miss) {
        let is_due = |job: &&Job| job.age == set.tasks[job.task].deadline;
        seen.miss |= state
            .jobs
            .iter()
            .filter(is_due)
            .any(|job| state.counts(set, job));
        if state
            .jobs
            .iter()
            .filter(is_due)
            .any(|job| set.rank(0).is_none() && !state.counts(set, job))
            && !on
        {
            continue;
        }
        let keys = || state.heads().map(|k| urgency(set, &state.jobs[k]).0);
        seen.tie |= keys().any(|key| keys().filter(|&other| other == key).count() > 1);
        let mut branches = Vec::new();
        state.vanish(set, &mut branches);
        for state in std::mem::take(&mut branches) {
            state.block(set, core, &mut branches);
        }
        for step in [State::arrive, State::wake] {
            for task in set.on(core) {
                for state in std::mem::take(&mut branches) {
                    step(state, set, task, &mut branches);
                }
            }
        }
        for state in std::mem::take(&mut branches) {
            for chosen in state.choices(set) {
                state.clone().tick(set, chosen, &mut seen, &mut branches);
            }
        }
        for mut next in branches {
            next.now = if next.now + 1 == last + whole {
                last
            } else {
                next.now + 1
            };
            if known.insert(next.clone()) {
                waiting.push(next);
            }
        }
        if known.len() > limit {
            return None;
        }
    }
    Some(seen)
}

#[cfg(test)]
mod tests {
    use super::super::tasks::Task;
    use super::*;
    use crate::schedule::Policy;

    #[test]
    fn a_job_that_takes_no_time_can_make_way_for_a_blocking() {
        let misses = |bcet| {
            let burst = Task {
                bcet,
                blocking: 3,
                separation: 1,
                ..Task::new(Kind::Burst, [1, 2, 24, 4, 1])
            };
            let tasks = [burst, Task::new(Kind::Periodic, [5, 8, 8, 0, 2])];
            let set = Tasks {
                tasks: tasks
                    .map(|task| Task {
                        preemptive: false,
                        ..task
                    })
                    .into(),
                policy: Policy::DeadlineMonotonic,
                hundredths: 100,
                spelling: Default::default(),
            };
            explore(&set, 0, false, 10_000).unwrap().miss
        };
        assert!(misses(0) && !misses(1));
    }
}
