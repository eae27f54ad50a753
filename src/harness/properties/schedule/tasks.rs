//! Small random task sets near the edge of schedulability.

use crate::harness::Choices;
use crate::schedule::Policy;

/// Every period divides this.
pub(super) const HYPERPERIOD: i64 = 24;
const PERIODS: [i64; 7] = [4, 6, 12, 8, 3, 24, 2];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Periodic,
    Sporadic,
    Flower,
    WorstCase,
    Burst,
    /// At any time from a period after the previous job's end on. Only an automaton can say that.
    Pausing,
}

#[derive(Clone)]
pub(super) struct Task {
    pub kind: Kind,
    pub bcet: i64,
    pub wcet: i64,
    pub deadline: i64,
    pub period: i64,
    pub offset: i64,
    pub priority: i64,
    pub jitter: i64,
    pub blocking: i64,
    pub preemptive: bool,
    pub core: usize,
    /// The jobs in each period, and the time between them.
    pub jobs: i64,
    pub separation: i64,
}

impl Task {
    /// A preemptive task that has nothing else special.
    pub(super) fn new(kind: Kind, [wcet, deadline, period, offset, priority]: [i64; 5]) -> Self {
        let is_burst = kind == Kind::Burst;
        Self {
            kind,
            bcet: wcet,
            wcet,
            deadline,
            period,
            offset,
            priority,
            jitter: 0,
            blocking: 0,
            preemptive: true,
            core: 0,
            jobs: if is_burst { 2 } else { 1 },
            separation: if is_burst { deadline } else { period },
        }
    }

    /// For the kinds with fixed arrival times: that of the job with this number, from 0.
    pub(super) fn arrival(&self, job: i64) -> Option<i64> {
        let time = self.offset + job / self.jobs * self.period + job % self.jobs * self.separation;
        matches!(self.kind, Kind::Periodic | Kind::Burst).then_some(time)
    }
}

/// Displays as a task table.
#[derive(Clone)]
pub(super) struct Tasks {
    pub tasks: Vec<Task>,
    pub policy: Policy,
    /// The table's times are these times this many hundredths.
    pub hundredths: i64,
    pub spelling: Spelling,
}

/// Ways to write the same tasks.
#[derive(Clone, Copy, Default)]
pub(super) struct Spelling {
    /// The first task's releases are an automaton.
    pub by_automaton: bool,
    /// That asks whether the last job has ended, although it must have.
    pub cautious: bool,
    pub larger_is_higher: bool,
    /// Other headings, with several units and a rate.
    pub with_units: bool,
}

impl Tasks {
    /// Without `any_offsets`, only periodic sets under EDF have offsets, as the formulas need.
    pub(super) fn draw(choices: &mut Choices, kinds: &[Kind], any_offsets: bool) -> Self {
        use Policy::*;
        let policy = choices.pick(&[Edf, Edf, Edf, Fixed, RateMonotonic, DeadlineMonotonic]);
        let periodic = !any_offsets && choices.chance(70);
        let offsets = (any_offsets || periodic && policy == Edf) && choices.chance(40);
        // Free releases multiply the zones, so such sets are smaller.
        let count = choices.pick(if periodic {
            &[1, 2, 3, 3, 4, 4, 5]
        } else {
            &[1, 2, 2, 2, 3, 3, 3]
        });
        let mut priorities: Vec<i64> = (1..=count).collect();
        choices.shuffle(&mut priorities);
        // The work in a hyperperiod that is still to be shared out.
        let (mut spare, mut tasks) = (HYPERPERIOD, Vec::new());
        for (place, priority) in (0..).zip(priorities) {
            let mut kind = if periodic {
                Kind::Periodic
            } else {
                choices.pick(kinds)
            };
            let period = choices
                .pick(&PERIODS)
                .max(if count > 3 { 6 } else { count + 1 });
            let share = (spare * period / HYPERPERIOD / (count - place)).max(1);
            let wcet = (share + choices.pick(&[0, 0, 0, 0, -1, -1, 1])).max(1);
            spare -= wcet * HYPERPERIOD / period;
            let mut deadline = match choices.chance(45) {
                true => choices
                    .range((wcet - 1).clamp(1, period)..=period)
                    .max(choices.range(1..=period)),
                false => period,
            };
            if kind == Kind::Burst {
                deadline = deadline.min(period / 2);
                kind = if wcet > deadline {
                    Kind::Periodic
                } else {
                    kind
                };
            }
            let timed = offsets && !matches!(kind, Kind::Flower | Kind::WorstCase);
            let offset = if timed {
                choices.range(0..=period + 2)
            } else {
                0
            };
            tasks.push(Task::new(kind, [wcet, deadline, period, offset, priority]));
        }
        let by_automaton = tasks[0].kind != Kind::Burst && choices.chance(15);
        Self {
            tasks,
            policy,
            hundredths: if by_automaton {
                100
            } else {
                choices.pick(&[100, 100, 10, 25, 300])
            },
            spelling: Spelling {
                by_automaton,
                ..Spelling::default()
            },
        }
    }

    /// Under fixed priorities, a key that is less for a more urgent task.
    pub(super) fn rank(&self, index: usize) -> Option<(i64, usize)> {
        let task = &self.tasks[index];
        match self.policy {
            Policy::Edf => None,
            Policy::Fixed => Some((task.priority, 0)),
            Policy::RateMonotonic => Some((task.separation, index)),
            Policy::DeadlineMonotonic => Some((task.deadline, index)),
        }
    }

    /// What a blocking belongs to: a fixed priority, or under EDF a deadline less its jitter.
    pub(super) fn class(&self, index: usize) -> (i64, usize) {
        let task = &self.tasks[index];
        self.rank(index).unwrap_or((task.deadline - task.jitter, 0))
    }

    pub(super) fn on(&self, core: usize) -> impl Iterator<Item = usize> + Clone {
        (0..self.tasks.len()).filter(move |&index| self.tasks[index].core == core)
    }

    /// The longest blocking in the class of the task at `index`, and the next class of its core.
    pub(super) fn blocking(&self, index: usize) -> (i64, Option<i64>) {
        let (core, class) = (self.on(self.tasks[index].core), self.class(index));
        let equals = core.clone().filter(|&other| self.class(other) == class);
        let later = core
            .map(|other| self.class(other).0)
            .filter(|&key| key > class.0);
        (
            equals
                .map(|other| self.tasks[other].blocking)
                .max()
                .unwrap_or(0),
            later.min(),
        )
    }

    /// The work that periodic releases bring in a hyperperiod.
    pub(super) fn load(&self) -> i64 {
        let work = |task: &Task| task.jobs * task.wcet * HYPERPERIOD / task.period;
        self.tasks.iter().map(work).sum()
    }

    pub(super) fn is_saturated(&self) -> bool {
        let regular = |task: &Task| matches!(task.kind, Kind::Periodic | Kind::Sporadic);
        self.tasks.iter().all(regular) && self.load() == HYPERPERIOD
    }

    /// The same tasks in a unit that is `parts` times as short.
    pub(super) fn finer(&self, parts: i64) -> Self {
        let mut set = self.clone();
        for task in &mut set.tasks {
            let Task {
                bcet,
                wcet,
                deadline,
                period,
                offset,
                jitter,
                blocking,
                separation,
                ..
            } = task;
            for time in [
                bcet, wcet, deadline, period, offset, jitter, blocking, separation,
            ] {
                *time *= parts;
            }
        }
        set
    }
}
