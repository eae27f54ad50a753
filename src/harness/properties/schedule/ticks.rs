//! Runs the processor tick by tick, with every choice of releases at whole times.

use super::tasks::{HYPERPERIOD, Kind, Tasks};
use rustc_hash::FxHashSet;

/// What happened in some run.
#[derive(Default)]
pub(super) struct Seen {
    pub miss: bool,
    pub ends_at_deadline: bool,
    /// Only their rows told two unfinished jobs apart.
    pub tie: bool,
    pub nested_preemption: bool,
}

/// One task's countdowns.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Left {
    work: i64,
    to_deadline: i64,
    /// Until a sporadic task may be released.
    to_release: i64,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    now: i64,
    left: Vec<Left>,
    running: Option<usize>,
}

impl State {
    fn urgency(&self, set: &Tasks, task: usize) -> (i64, usize) {
        set.rank(task)
            .unwrap_or((self.left[task].to_deadline, task))
    }

    fn unfinished(&self) -> impl Iterator<Item = usize> {
        (0..self.left.len()).filter(|&task| self.left[task].work > 0)
    }

    /// Whether `task` is released now: the one answer, or both.
    fn options(&self, set: &Tasks, index: usize) -> &'static [bool] {
        let (task, left) = (&set.tasks[index], self.left[index]);
        let mut times = (0..).map_while(|job| task.release(job));
        match task.kind {
            Kind::Sporadic if left.to_release == 0 => &[false, true],
            Kind::Flower if left.work == 0 => &[false, true],
            Kind::WorstCase if left.work == 0 => &[true],
            _ if times.find(|&time| time >= self.now) == Some(self.now) => &[true],
            _ => &[false],
        }
    }

    fn release(&mut self, set: &Tasks, index: usize) {
        let task = &set.tasks[index];
        self.left[index] = Left {
            work: task.wcet,
            to_deadline: task.deadline,
            to_release: if task.kind == Kind::Sporadic {
                task.period
            } else {
                0
            },
        };
        if self
            .running
            .is_none_or(|other| self.urgency(set, index) < self.urgency(set, other))
        {
            self.running = Some(index);
        }
    }

    fn tick(&mut self, set: &Tasks, seen: &mut Seen) {
        let tied = |a| {
            self.unfinished()
                .any(|b| a < b && self.urgency(set, a).0 == self.urgency(set, b).0)
        };
        seen.tie |= self.unfinished().any(tied);
        for (task, left) in self.left.iter_mut().enumerate() {
            left.to_release = (left.to_release - 1).max(0);
            if left.work > 0 {
                left.to_deadline -= 1;
                left.work -= i64::from(self.running == Some(task));
                seen.miss |= left.to_deadline == 0 && left.work > 0;
                seen.ends_at_deadline |= left.to_deadline == 0 && left.work == 0;
                left.to_deadline *= i64::from(left.work > 0);
            }
        }
        let preempted = |&task: &usize| {
            self.running != Some(task) && self.left[task].work < set.tasks[task].wcet
        };
        seen.nested_preemption |= self.unfinished().filter(preempted).count() >= 2;
        if self.running.is_some_and(|task| self.left[task].work == 0) {
            self.running = self
                .unfinished()
                .min_by_key(|&task| self.urgency(set, task));
        }
    }
}

/// Stops at the first miss.
pub(super) fn explore(set: &Tasks) -> Seen {
    // From the last offset on, the fixed release times repeat.
    let fixed = set.tasks.iter().filter_map(|task| task.release(0)).max();
    let after = |now: i64| match fixed {
        Some(last) if now + 1 == last + HYPERPERIOD => last,
        Some(_) => now + 1,
        None => 0,
    };
    let left = set.tasks.iter().map(|task| Left {
        to_release: task.offset,
        ..Left::default()
    });
    let mut waiting = vec![State {
        now: 0,
        left: left.collect(),
        running: None,
    }];
    let (mut seen, mut known) = (Seen::default(), FxHashSet::default());
    while let Some(state) = waiting.pop().filter(|_| !seen.miss) {
        let mut branches = vec![state.clone()];
        for task in 0..set.tasks.len() {
            let options = state.options(set, task);
            let branch = |state: State| {
                options.iter().map(move |&released| {
                    let mut state = state.clone();
                    if released {
                        state.release(set, task);
                    }
                    state
                })
            };
            branches = branches.into_iter().flat_map(branch).collect();
        }
        for mut next in branches {
            next.tick(set, &mut seen);
            next.now = after(next.now);
            if known.insert(next.clone()) {
                waiting.push(next);
            }
        }
    }
    seen
}
