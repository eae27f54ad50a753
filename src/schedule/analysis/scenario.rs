//! One way for things to go: a choice of every arrival, jitter and execution time that the table
//! allows. Whatever the choice, a miss in it is real.

use super::window::cycle;
use crate::schedule::blocking::Rank;
use crate::schedule::task::{Cycle, Task, TaskSet};
use crate::schedule::time::Ticks;
use std::hash::BuildHasher;

/// What has the processor when a window starts.
#[derive(Clone, Copy, Default)]
pub(super) enum Holder {
    #[default]
    Nothing,
    /// A non-preemptive job of the task at this place, which began a step earlier.
    Job(usize),
    Blocking(Rank),
}

impl Holder {
    /// The longer of the blocking of `rank` and a job of one of the tasks at `rigid`.
    pub(super) fn longest(
        set: &TaskSet,
        rank: Rank,
        rigid: impl Iterator<Item = usize>,
    ) -> (Ticks, Self) {
        match rigid.map(|place| (set.tasks[place].wcet - 1, place)).max() {
            Some((time, place)) if time > rank.blocking => (time, Self::Job(place)),
            _ if rank.blocking > 0 => (rank.blocking, Self::Blocking(rank)),
            _ => (0, Self::Nothing),
        }
    }
}

/// The default has every job as early and as long as it can be.
#[derive(Clone, Copy, Default)]
pub(super) struct Scenario {
    /// The start of the window. Sporadic tasks wait for it, and jitter puts jobs off until it.
    pub instant: Ticks,
    pub holder: Holder,
    /// The place of the task that loses against equal fixed priorities.
    pub last: Option<usize>,
    /// With a seed, the other choices are scattered, and often at an end of their range.
    pub seed: Option<u64>,
}

impl Scenario {
    pub(super) fn window(instant: Ticks, holder: Holder, last: Option<usize>) -> Self {
        Self {
            // A job that holds the processor must have arrived by the step before.
            instant: instant
                + if matches!(holder, Holder::Job(_)) {
                    2
                } else {
                    0
                },
            holder,
            last,
            seed: None,
        }
    }

    /// A time in `0..=most`; without a seed, 0.
    fn scattered(&self, what: (u8, usize, i128), most: Ticks) -> Ticks {
        let Some(seed) = self.seed.filter(|_| most > 0) else {
            return 0;
        };
        let hash = |salt: u64| rustc_hash::FxBuildHasher.hash_one((seed, what, salt)) >> 8;
        // Some runs keep to one end throughout.
        match if seed % 8 < 2 { seed } else { hash(0) } % 4 {
            0 => 0,
            1 => most,
            _ => Ticks::from(hash(1)) % (most + 1),
        }
    }

    pub(super) fn arrivals(&self, place: usize, task: &Task) -> Cycle {
        let mut own = cycle(task);
        if task.is_sporadic() {
            let wanted = match self.holder {
                Holder::Job(holder) if holder == place => self.instant - 1,
                _ => self.instant - task.jitter,
            };
            own.offset = own.offset.max(wanted) + self.scattered((0, place, 0), own.period);
        }
        own
    }

    /// When the job that arrives at `arrival` is ready.
    #[inline]
    pub(super) fn ready(&self, place: usize, task: &Task, arrival: Ticks) -> Ticks {
        match self.holder {
            _ if task.jitter == 0 => arrival,
            Holder::Job(holder) if holder == place => arrival,
            _ if self.seed.is_some() => arrival + self.scattered((1, place, arrival), task.jitter),
            _ if (arrival..=arrival + task.jitter).contains(&self.instant) => self.instant,
            _ => arrival,
        }
    }

    #[inline]
    pub(super) fn work(&self, place: usize, task: &Task, job: i128) -> Ticks {
        task.wcet - self.scattered((2, place, job), task.wcet - task.bcet.max(1))
    }

    /// Less for a more urgent job; the earlier row wins if that is equal. A blocking at `base` has
    /// the urgency `4 * base`.
    #[inline]
    pub(super) fn urgency(&self, set: &TaskSet, place: usize, arrival: Ticks) -> i128 {
        let task = &set.tasks[place];
        match set.edf {
            true => 4 * (arrival + task.deadline) + 1,
            false => 4 * task.level as i128 + 1 + i128::from(self.last == Some(place)),
        }
    }
}
